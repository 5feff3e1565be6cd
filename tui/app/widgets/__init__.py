"""Widgets and dialogs that every screen uses."""
