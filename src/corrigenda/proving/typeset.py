"""Formulas as LaTeX that GitHub renders, and as drawings for a terminal."""

from __future__ import annotations

from collections.abc import Mapping

import sympy

from corrigenda.proving.entry import Garbled

_TERMINAL_WIDTH = 92


def as_latex(
    subject: sympy.Basic | None, form: sympy.Basic | Garbled, names: Mapping[sympy.Symbol, str]
) -> str:
    def latex(expression: sympy.Basic) -> str:
        text = sympy.latex(expression, symbol_names=dict(names))
        return str(text).replace(r"\operatorname", r"\mathrm")

    right = form.latex if isinstance(form, Garbled) else latex(form)
    return right if subject is None else f"{latex(subject)} = {right}"


def as_drawing(subject: sympy.Basic | None, form: sympy.Basic | Garbled) -> str:
    if isinstance(form, Garbled):
        return form.latex
    # sympy draws the product of a sum with no bracket, which reads as another formula.
    of_sums = [product for product in form.atoms(sympy.Product) if product.function.is_Add]
    bracket = sympy.Function(" ")
    form = form.xreplace({p: sympy.Product(bracket(p.function), *p.limits) for p in of_sums})
    shown = form if subject is None else sympy.Equality(subject, form, evaluate=False)
    drawing = sympy.pretty(shown, use_unicode=True, num_columns=_TERMINAL_WIDTH)
    return "\n".join(line.rstrip() for line in drawing.splitlines())
