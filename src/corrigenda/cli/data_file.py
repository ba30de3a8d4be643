"""The options of every command that reads a user's file, and the way to read it.

A command takes `file: DataFile` and the five options, each with the default None:

    with read_data(file, sheet, encoding, decimal, delimiter, header_line, names=[column]) as data:
        column = column or data.only_numeric_column("--column")
        x = data.floats(column)  # finite floats; allow_gaps=True gives NaN for a gap
        groups = data.texts("group")
        if x[3] < 0:
            raise InputError(f"{data.place(column, 3)}: ...")  # data.csv, line 5, column 'x': ...

A gap, a non-number, an ambiguous number or an unknown column raises an InputError that names the
file, line and column. `data.lines` has each row's line; `data.has(name)` tests for a column.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from corrigenda.reading import DataTable

DataFile = Annotated[
    str,
    typer.Argument(
        metavar="FILE",
        help="CSV, TSV, Markdown, text in columns or xlsx; - for standard input.",
        show_default=False,
    ),
]
Sheet = Annotated[
    str | None, typer.Option("--sheet", metavar="NAME", help="A workbook's sheet, or its number.")
]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The file's encoding, such as cp1251."),
]
DecimalMark = Annotated[
    str | None,
    typer.Option("--decimal", metavar="point|comma", help="The decimal mark; settles 1,234."),
]
Delimiter = Annotated[
    str | None,
    typer.Option(
        "--delimiter",
        metavar="NAME",
        help="What parts the fields: comma, semicolon, tab, pipe, space or none.",
    ),
]
HeaderLine = Annotated[
    int | None,
    typer.Option("--header-line", metavar="N", help="The line of the header; 0 if there is none."),
]


@contextmanager
def read_data(
    file: str,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    header_line: int | None = None,
    *,
    names: Sequence[str | None] = (),
) -> Iterator[DataTable]:
    """Read the file; at the end of the block, tell standard error what the reader assumed.

    `names` are the columns that the user asked for, which help to find the header.
    """
    from corrigenda.reading import ReadOptions, read_table

    options = ReadOptions(
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
        delimiter=delimiter,
        header_line=header_line,
    )
    data = read_table(file, options, names=[name for name in names if name])
    yield data
    for note in data.notes:
        print(f"note: {note}", file=sys.stderr)
