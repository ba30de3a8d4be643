"""Plain text and tables as LaTeX that needs no package."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from corrigenda.report.document import Box, Grid, Span, Strong, Text, spans

_SYMBOLS = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    **{character: f"${character}$" for character in "<>|"},
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "′": "$'$",
    "″": "$''$",
    "−": "$-$",
    "–": "--",
    "∞": r"$\infty$",
    "×": r"$\times$",
    "·": r"$\cdot$",
    "≈": r"$\approx$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "±": r"$\pm$",
    "→": r"$\to$",
    "√": r"$\surd$",
    "é": r"\'e",
}
_ACCENTS = {"\u0302": "hat", "\u0303": "tilde", "\u0304": "bar"}
_LETTER_WITH_ACCENT = re.compile(f"(.)([{''.join(_ACCENTS)}]?)", re.DOTALL)
_BREAK = r"\\ "
_SCRIPTS = {"<sub>": "_", "<super>": "^"}


def latex_table(grid: Grid, caption: str) -> str:
    def line(row: Sequence[Box | Text]) -> str:
        return " & ".join("".join(map(_span, spans(box))) for box in row) + r" \\"

    lines = [
        r"\begin{table}",
        r"\centering\footnotesize\setlength{\tabcolsep}{3pt}",
        rf"\caption{{{escape(caption)}}}",
        rf"\begin{{tabular}}{{{'r' * len(grid.header)}}}",
        r"\hline",
        " & ".join(map(_heading, grid.header)) + r" \\",
        r"\hline",
        *map(line, grid.rows),
        r"\hline",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _heading(text: str) -> str:
    """On several lines, so that a wide table fits the page."""
    lines = re.split(r"(?<=[:,]) |(?<=[a-z]{3}) ", text)
    return rf"\shortstack[r]{{{_BREAK.join(map(escape, lines))}}}" if lines[1:] else escape(text)


def escape(text: str) -> str:
    escaped = _LETTER_WITH_ACCENT.sub(lambda found: _letter(*found.groups()), text)
    escaped = re.sub(r"\\_([XY])\b", r"$_\1$", escaped)
    return re.sub(r"(?<![\w}])-(?=[\d.])", "$-$", escaped)


def _span(span: Span) -> str:
    if isinstance(span, str):
        return escape(span)
    return rf"\textbf{{{escape(span.text)}}}" if isinstance(span, Strong) else escape(span.text)


def _letter(letter: str, accent: str) -> str:
    if accent:
        return rf"$\{_ACCENTS[accent]}{{{_letter(letter, '').strip('$')}}}$"
    if letter in _SYMBOLS:
        return _SYMBOLS[letter]
    kind, _, _ = unicodedata.decomposition(letter).partition(" ")
    if kind in _SCRIPTS:
        base = _letter(unicodedata.normalize("NFKC", letter), "").strip("$")
        return f"${{}}{_SCRIPTS[kind]}{{{base}}}$"
    match unicodedata.name(letter, "").split():
        case ["GREEK", size, "LETTER", name]:
            name = name.lower().replace("lamda", "lambda")
            return f"$\\{name if size == 'SMALL' else name.title()}$"
    return letter
