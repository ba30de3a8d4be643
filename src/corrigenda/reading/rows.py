"""What every format is first read into, the options of reading, and the limits of size."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corrigenda.errors import InputError

MAX_BYTES = 64 * 2**20
MAX_ROWS = 1_100_000
MAX_COLUMNS = 2_000
MAX_CELLS = 5_000_000
MAX_WORKBOOK_BYTES = 32 * 2**20
"""Of a workbook once unpacked, which is far slower to read than text."""


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What a file may leave open. None means: tell it from the file, or refuse."""

    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    header_line: int | None = None


class Row(NamedTuple):
    line: int
    cells: Sequence[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class StoredNumber(str):
    """The digits shown for a binary number, whose decimal mark is never in doubt."""

    full: str
    """All its digits, before a number format rounded them."""
    formatted: bool
    """False if nothing says how many digits were printed, so that trailing zeros are lost."""

    def __new__(cls, shown: str, full: str, formatted: bool) -> StoredNumber:
        number = super().__new__(cls, shown)
        number.full, number.formatted = full, formatted
        return number


def require_size(source: str, rows: int, columns: int, cells: int) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (cells, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(f"{source} is past the limit of {limit:,} {what}")


def quoted(text: str) -> str:
    """A user's text for a one-line message: short, and with control characters escaped."""
    return repr(text[:57] + "..." if len(text) > 60 else str(text))


def listed(items: Sequence[object], most: int = 8) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + more


def lines_text(lines: Sequence[int]) -> str:
    return f"line{'s' if len(lines) > 1 else ''} {listed(lines)}"
