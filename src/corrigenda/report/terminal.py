"""Blocks of a document as plain text for a terminal or a pipe."""

from __future__ import annotations

import shutil
import textwrap
from collections.abc import Sequence

from tabulate import tabulate

from corrigenda.report.document import (
    Block,
    Box,
    Bullets,
    Figure,
    Formula,
    Grid,
    Heading,
    Paragraph,
    Section,
    Text,
    plain,
)

_WIDEST = 100


def to_text(blocks: Sequence[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def _block(block: Block) -> str:
    match block:
        case Heading(_, text):
            lines = _wrap(text)
            return f"{lines}\n{'=' * max(map(len, lines.splitlines()))}"
        case Paragraph(text):
            return _wrap(text)
        case Bullets(items):
            return "\n".join(_wrap(item, "- ") for item in items)
        case Formula(caption, _, drawn):
            return "\n\n".join(filter(None, [_wrap(caption), textwrap.indent(drawn, "    ")]))
        case Grid(header, rows, numeric):
            texts = [[_safe(box) for box in row] for row in rows]
            side = "right" if numeric else "left"
            return tabulate(texts, list(map(_safe, header)), disable_numparse=True, stralign=side)
        case Figure():
            return ""
        case Section(blocks, folded=folded):
            return to_text([Paragraph(folded and f"{folded}:"), *blocks])


def _wrap(text: Text, mark: str = "") -> str:
    return textwrap.fill(
        _safe(text),
        min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST),
        initial_indent=mark,
        subsequent_indent=" " * len(mark),
        break_on_hyphens=False,
        break_long_words=False,
    )


def _safe(text: Box | Text) -> str:
    """A user's text must not drive the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in plain(text))
