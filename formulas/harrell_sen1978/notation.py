"""sympy objects that print as the paper writes them. In a template, #2 is the second argument."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar, TypeAlias

import mpmath
import sympy
from sympy.printing.pretty.stringpict import prettyForm, stringPict

from corrigenda.numerics.evaluate import evaluate
from corrigenda.numerics.values import Number, to_mpf

Formula: TypeAlias = tuple[tuple[sympy.Symbol, ...], sympy.Expr]
"""Its arguments, and its value."""

_PLACE = re.compile(r"#(\d)")


def _latex(template: str, arguments: tuple[sympy.Basic, ...], printer: Any) -> str:
    return _PLACE.sub(lambda place: printer._print(arguments[int(place[1]) - 1]), template)


def _pretty(template: str, arguments: tuple[sympy.Basic, ...], printer: Any) -> prettyForm:
    pieces = [
        printer._print(arguments[int(piece) - 1]) if position % 2 else piece
        for position, piece in enumerate(_PLACE.split(template))
        if piece
    ]
    return prettyForm(*stringPict.next(*pieces))


class Notation(sympy.Function):
    """A function of the paper; with a static `numeric`, it has a value at numbers."""

    tex: ClassVar[str]
    text: ClassVar[str]
    _diff_wrt = True

    def templates(self) -> tuple[str, str]:
        return self.tex, self.text

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        body = _latex(self.templates()[0], self.args, printer)
        return body if exp is None else f"{{{body}}}^{{{exp}}}"

    def _pretty(self, printer: Any) -> prettyForm:
        return _pretty(self.templates()[1], self.args, printer)

    def _eval_evalf(self, prec: int) -> sympy.Expr | None:
        if not hasattr(self, "numeric") or not all(argument.is_number for argument in self.args):
            return None
        with mpmath.workprec(prec):
            exact = [a if a.is_Rational else sympy.Rational(a._evalf(prec)) for a in self.args]
            value = self.numeric(*(Fraction(int(a.p), int(a.q)) for a in exact))
            return sympy.Float(to_mpf(value), precision=prec)


class Abbreviation(Notation):
    """A function that stands for a formula in its arguments. Its values are remembered."""

    @staticmethod
    def definition() -> Formula:
        raise NotImplementedError

    @classmethod
    def numeric(cls, *arguments: Number) -> Number:
        return _remembered(cls.definition, arguments, mpmath.mp.prec)

    def unfolded(self) -> sympy.Expr:
        parameters, formula = self.definition()
        return formula.xreplace(dict(zip(parameters, self.args, strict=True)))


@lru_cache(maxsize=4096)
def _remembered(
    definition: Callable[[], Formula], arguments: tuple[Number, ...], bits: int
) -> Number:
    parameters, formula = definition()
    return evaluate(formula, {p.name: a for p, a in zip(parameters, arguments, strict=True)})


class Vector(sympy.IndexedBase):
    """Data, or a vector or matrix made from data."""

    templates: ClassVar[dict[str, tuple[str, str]]] = {}

    @classmethod
    def printed_as(cls, name: str, tex: str, text: str) -> Vector:
        cls.templates[name] = tex, text
        return cls(name, real=True)

    def __getitem__(self, indices: Any) -> Element:
        return Element(self, *(indices if isinstance(indices, tuple) else (indices,)))


class Element(sympy.Indexed):
    def _latex(self, printer: Any) -> str:
        return _latex(Vector.templates[self.base.name][0], self.indices, printer)

    def _pretty(self, printer: Any) -> prettyForm:
        return _pretty(Vector.templates[self.base.name][1], self.indices, printer)
