"""A document that is neither Markdown nor HTML yet. A `str` is always text, never markup."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Link:
    text: str
    anchor: str


Span: TypeAlias = str | Strong | Code | Link
Text: TypeAlias = Span | tuple[Span, ...]


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]
    numbered: bool = False


@dataclass(frozen=True)
class Formula:
    caption: str
    latex: str
    plain: str
    """The same for a terminal; it may take several lines."""


@dataclass(frozen=True)
class Box:
    """One cell of a `Grid`."""

    text: Text
    verdict: str = ""
    shade: int = 0
    """How large the error is, from 0 to 3."""
    tip: str = ""


@dataclass(frozen=True)
class Grid:
    header: Sequence[str]
    rows: Sequence[Sequence[Box | Text]]
    numeric: bool = False
    """Figures are set flush right and never wrapped."""


@dataclass(frozen=True)
class Figure:
    path: str
    """Where the Markdown finds it; the HTML holds it."""
    description: str
    svg: str


@dataclass(frozen=True)
class Section:
    """Blocks that the HTML page's filter shows or hides together."""

    blocks: Sequence[Block]
    paper: str = ""
    verdicts: tuple[str, ...] = ()
    folded: str = ""
    """If given, the blocks open from under this line."""


Block: TypeAlias = Heading | Paragraph | Bullets | Formula | Grid | Figure | Section


@dataclass(frozen=True)
class Document:
    title: str
    blocks: Sequence[Block]
    has_subscripts: bool = False
    """Its text writes subscripts as `μ_X`, which HTML can lower. Never for a user's text."""


def spans(text: Box | Text) -> tuple[Span, ...]:
    text = text.text if isinstance(text, Box) else text
    return text if isinstance(text, tuple) else (text,)


def plain(text: Box | Text) -> str:
    return "".join(span if isinstance(span, str) else span.text for span in spans(text))


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
