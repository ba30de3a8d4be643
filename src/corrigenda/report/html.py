"""A document as one HTML page that needs no network: MathML, and inline styles and figures."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Sequence
from functools import cache

from jinja2 import Environment, PackageLoader, pass_context
from jinja2.runtime import Context
from markupsafe import Markup, escape

from corrigenda.report.document import (
    Block,
    Box,
    Document,
    Grid,
    Heading,
    Section,
    spans,
    walk,
)

# One letter, with any accent or star, then a short subscript: `μ*_X` and `Y_{j+1}`, not `s_low`.
_SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})(?<=\S)_(?:([A-Za-z]|XY)(?![A-Za-z_])|\{([^}]*)\})")


def to_html(document: Document) -> str:
    blocks = list(walk(document.blocks))
    sections = [block for block in blocks if isinstance(block, Section)]
    grids = [block for block in blocks if isinstance(block, Grid)]
    boxes = [box for grid in grids for row in grid.rows for box in row if isinstance(box, Box)]
    verdicts = {box.verdict for box in boxes} | {v for part in sections for v in part.verdicts}
    page = _environment().get_template("page.html")
    return page.render(
        document=document,
        has_subscripts=document.has_subscripts,
        contents=[b for b in blocks if isinstance(b, Heading) and b.level == 2 and b.anchor],
        papers=list(dict.fromkeys(section.paper for section in sections if section.paper)),
        verdicts=sorted(verdicts - {""}),
    )


def to_html_fragment(blocks: Sequence[Block]) -> str:
    """The blocks with styles that touch nothing else, for a notebook."""
    return _environment().get_template("fragment.html").render(blocks=blocks)


@pass_context
def _prose(context: Context, text: str) -> Markup:
    safe = str(escape(text))
    if context.get("has_subscripts"):
        safe = _SUBSCRIPT.sub(lambda found: f"<sub>{found[1] or found[2]}</sub>", safe)
    return Markup(safe)


def _mathml(latex: str) -> Markup:
    from latex2mathml.converter import convert

    return Markup(convert(latex, display="block"))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("corrigenda.report"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        kind=lambda value: type(value).__name__,
        spans=spans,
        prose=_prose,
        mathml=_mathml,
        base64=lambda text: b64encode(text.encode()).decode(),
    )
    return environment
