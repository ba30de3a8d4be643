"""A document as Markdown for GitHub."""

from __future__ import annotations

import html
import re

from corrigenda.report.document import (
    Block,
    Box,
    Bullets,
    Code,
    Document,
    Figure,
    Formula,
    Grid,
    Heading,
    Link,
    Paragraph,
    Section,
    Span,
    Strong,
    Text,
    spans,
)

# An underscore inside a word is not markup, and is left alone for the sake of the raw text.
_MARKUP = re.compile(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])")
_BLOCK_START = re.compile(r"^(\d+(?=[.)](?:\s|$))|(?=[#=]|[+-](?:[\s-]|$)))")


def to_markdown(document: Document) -> str:
    blocks = [Heading(1, document.title), *document.blocks]
    return "\n\n".join(map(block_markdown, blocks)) + "\n"


def block_markdown(block: Block) -> str:
    match block:
        case Heading(level, text, anchor):
            target = f'<a id="{html.escape(anchor)}"></a>\n\n' if anchor else ""
            return f"{target}{'#' * level} {escape(text)}"
        case Paragraph(text):
            return _opening(text)
        case Bullets(items, numbered):
            marks = [f"{n}." if numbered else "-" for n in range(1, len(items) + 1)]
            return "\n".join(f"{m} {_opening(item)}" for m, item in zip(marks, items, strict=True))
        case Formula(caption, latex):
            formula = f"```math\n{latex}\n```"
            return f"{_opening(caption)}\n\n{formula}" if caption else formula
        case Grid(header, rows, numeric):
            rule = "|" + ("--:|" if numeric else "---|") * len(header)
            lines = ["| " + " | ".join(map(_inline, row)) + " |" for row in (header, *rows)]
            return "\n".join([lines[0], rule, *lines[1:]])
        case Figure(path, description):
            return f"![{escape(description)}]({path})"
        case Section(blocks, folded=folded):
            body = "\n\n".join(map(block_markdown, blocks))
            if folded:
                return f"<details><summary>{html.escape(folded)}</summary>\n\n{body}\n\n</details>"
            return body


def escape(text: str) -> str:
    one_line = re.sub(r"[\r\n]+", " ", text)
    return html.escape(_MARKUP.sub(r"\\\g<0>", one_line), quote=False)


def _opening(text: Text) -> str:
    """Text that starts a line, where a number or a dash could start a list."""
    return _BLOCK_START.sub(r"\1\\", _inline(text).lstrip())


def _inline(text: Box | Text) -> str:
    return "".join(map(_span, spans(text)))


def _span(span: Span) -> str:
    match span:
        case Strong(text):
            return f"**{escape(text)}**"
        case Code(text) if not re.search(r"[`|\r\n<]", text):
            return f"`{text}`"
        case Code(text):
            return escape(text)
        case Link(text, anchor):
            return f"[{escape(text)}](#{anchor})"
        case _:
            return escape(span)
