"""Where a table's printed values and their parameters stand, in long and in wide form."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from corrigenda.errors import InputError
from corrigenda.numerics.values import Point
from corrigenda.reading.header import heading_value, is_heading_value, name_key
from corrigenda.reading.numbers import Form, Mark, NotANumber, is_blank, is_number
from corrigenda.reading.rows import StoredNumber, lines_text, quoted
from corrigenda.reading.table import DataTable

MAX_CELLS = 200_000
_ACROSS = -1
"""Stands for the column of the parameter that runs across the top."""
_DITTOS = ("", "〃", "″", "”", ",,")


class Entry(NamedTuple):
    """One place for a printed value."""

    line: int
    column: int
    text: str
    point: Point
    problem: str
    """Why a parameter is absent from `point`, if one is."""


@dataclass(frozen=True)
class Layout:
    table: DataTable
    parameters: Mapping[str, int]
    """The column of each parameter that a formula may use."""
    value_columns: Sequence[int]

    @property
    def is_wide(self) -> bool:
        return _ACROSS in self.parameters.values()

    @property
    def label_columns(self) -> list[int]:
        return [column for column in self.parameters.values() if column != _ACROSS]

    def numeric_parameters(self) -> list[str]:
        return [
            name
            for name, column in self.parameters.items()
            if column == _ACROSS or _holds_numbers(self.table, column)
        ]

    def entries(self, used: Mapping[str, str], fill_down: bool) -> Iterator[Entry]:
        """Every place, row by row; `used` maps the formula's names to the table's."""
        table = self.table
        columns = {name: self.parameters[own] for name, own in used.items()}
        down = {name: column for name, column in columns.items() if column != _ACROSS}
        across = [name for name in columns if name not in down]
        marks = {column: table.mark_of([column]) for column in down.values()}
        headings = self._headings(table.header.line, table.names) if across else {}
        above: dict[str, Any] = {}
        block_lines = self._block_lines() if self.is_wide else set()
        for line, cells in table.rows:
            if line in block_lines:
                headings = self._headings(line, cells) if across else {}
                continue
            point, problem = {}, ""
            for name, column in down.items():
                if not (fill_down and name in above and cells[column] in _DITTOS):
                    label = _without_name(cells[column], used[name])
                    above[name] = self._parameter(label, marks[column], line, column)
                if isinstance(above[name], str):
                    advice = " (see --fill-down)" if cells[column] in _DITTOS else ""
                    problem = problem or f"{name} {above[name]}{advice}"
                else:
                    point[name] = above[name]
            for column in self.value_columns:
                if across and isinstance(heading := headings[column], str):
                    yield Entry(line, column, cells[column], point, f"{across[0]} {heading}")
                else:
                    whole = point | dict.fromkeys(across, heading) if across else point
                    yield Entry(line, column, cells[column], whole, problem)

    def _block_lines(self) -> set[int]:
        """A table too wide for its page goes on below, under new headings.

        They have the same corner; or no label, and then the same headings or old labels below.
        """
        table, rows = self.table, self.table.rows
        corner, *labels = (
            tuple(name_key(row.cells[column]) for column in self.label_columns)
            for row in (table.header, *rows)
        )
        headings = [table.names[column] for column in self.value_columns]
        lines, seen = [], set()
        for (line, cells), own, below in zip(rows, labels, [*labels[1:], None], strict=True):
            if any(is_heading_value(cells[column]) for column in self.label_columns):
                seen.add(own)
                continue
            values = [cells[column] for column in self.value_columns]
            goes_on = below in seen or values == headings
            are_headings = any(values) and all(map(is_heading_value, filter(None, values)))
            if (any(corner) and own == corner) or (goes_on and are_headings):
                lines.append(line)
                headings = values
        if lines:
            table.notes.append(f"Taken as headings, not data: {lines_text(lines)}.")
        return set(lines)

    def _headings(self, line: int, cells: Sequence[str]) -> dict[int, Any]:
        texts = {column: heading_value(cells[column]) for column in self.value_columns}
        mark = self.table.mark_among(list(texts.values()))
        return {column: self._parameter(text, mark, line, column) for column, text in texts.items()}

    def _parameter(self, text: str, mark: Mark | None, line: int, column: int) -> Any:
        """An int, a Fraction or an infinity; or else the end of a sentence on why it is none."""
        try:
            number = self.table.number(text, mark, line, column, in_full=True)
        except NotANumber as error:
            return f"= {quoted(text)} {error}"
        if number.form is Form.INFINITY:
            return math.inf * number.value
        if number.form in (Form.DECIMAL, Form.FRACTION):
            value = _meant(number.value) if isinstance(text, StoredNumber) else number.value
            return value.numerator if value.denominator == 1 else value
        return f"= {quoted(text)} is a bound" if number.form is Form.BOUND else "has no value"


def long_layout(table: DataTable, value: str | None) -> Layout:
    if value is None and not table.has("printed"):
        raise InputError(
            f"{table.source} has no column 'printed'; {table.columns_text()}; name the column of "
            "printed values with --value, or a wide table's parameters with --down and --across"
        )
    column = table.index(value or "printed")
    others = [i for i, name in enumerate(table.names) if name and i != column]
    return _limited(Layout(table, {table.names[i]: i for i in others}, [column]))


def wide_layout(table: DataTable, down: Sequence[str], across: str) -> Layout:
    sides = {
        name: _label_column(table, name) if table.has(name) else position
        for position, name in enumerate(down or _corner_names(table))
    }
    if across in sides or len(set(sides.values())) < max(len(sides), len(down)):
        raise InputError("--down and --across must name different parameters and columns")
    labels = set(map(name_key, sides))
    values = []
    for column, heading in enumerate(table.names):
        if column in sides.values():
            continue
        is_label = name_key(heading) in labels or not _holds_numbers(table, column)
        if not is_label or is_heading_value(heading):
            values.append(column)
        elif name_key(heading) not in labels:
            table.notes.append(f"The column {quoted(heading)} is no value of {across}: unchecked.")
    if not any(is_heading_value(table.names[column]) for column in values):
        raise InputError(
            f"{table.source} has no values of {across} across the top; {table.columns_text()}"
        )
    return _limited(Layout(table, {**sides, across: _ACROSS}, values))


def _label_column(table: DataTable, name: str) -> int:
    """Wide pages repeat their labels in the right margin."""
    first, *others = (i for i, own in enumerate(table.names) if name_key(own) == name_key(name))
    if all(row.cells[i] == row.cells[first] for i in others for row in table.rows):
        return first
    return table.index(name)


def _without_name(label: str, name: str) -> str:
    """`5` from `n = 5`, as the first label is often printed."""
    is_named = "=" in label and name_key(label.partition("=")[0]) == name_key(name)
    return heading_value(label) if is_named else label


def _meant(stored: Fraction) -> Fraction:
    """A float's 0.333333333333333 is 1/3."""
    simple = stored.limit_denominator(1000)
    return simple if abs(stored) < 1000 and abs(simple - stored) * 10**14 < abs(stored) else stored


def _corner_names(table: DataTable) -> list[str]:
    if split := re.fullmatch(r"(\w+) ?\\ ?\w+", table.names[0]):  # df \ p
        return [split[1]]
    names: list[str] = []
    for name in table.names:
        is_word = name.isidentifier() and not is_blank(name)
        if not name or is_heading_value(name) or (names and not is_word):
            break
        names.append(name)
    if not names:
        raise InputError(f"name the parameter down the side of {table.source} with --down")
    return names


def _holds_numbers(table: DataTable, column: int) -> bool:
    return any(is_number(row.cells[column]) for row in table.rows)


def _limited(layout: Layout) -> Layout:
    count = len(layout.table.rows) * len(layout.value_columns)
    if count > MAX_CELLS:
        raise InputError(
            f"{layout.table.source} has {count:,} printed values, which is past the limit of "
            f"{MAX_CELLS:,}; check it in parts"
        )
    return layout
