"""The paper's notation as sympy objects: how each is printed, and its value at numbers."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, ClassVar

import sympy
from sympy.printing.pretty.stringpict import prettyForm

from corrigenda.numerics.elementary import FUNCTIONS
from corrigenda.numerics.values import Number, parameter_text

"""Captions for what is not on the page as we show it."""


class _Templated:
    """Printed by putting the arguments in place of #0, #1, ... in a template."""

    args: tuple[sympy.Basic, ...]
    tex: ClassVar[str]
    text: ClassVar[str]

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        filled = self.tex
        for position, argument in enumerate(self.args):
            filled = filled.replace(f"#{position}", printer._print(argument))
        return filled if exp is None else rf"\left\{{{filled}\right\}}^{{{exp}}}"

    def _pretty(self, printer: Any) -> prettyForm:
        first, *rest = self.text.split("#")
        picture = prettyForm(first)
        for piece in rest:
            picture = prettyForm(
                *picture.right(printer._print(self.args[int(piece[0])]), piece[1:])
            )
        return picture


class _Notation(_Templated, sympy.Function):
    is_commutative = True


class _Standard(_Notation):
    """The paper's way of writing one of sympy's functions."""

    standard: ClassVar[Any]

    @classmethod
    def eval(cls, *arguments: sympy.Expr) -> sympy.Expr | None:
        return cls.standard(*arguments).doit() if all(x.is_number for x in arguments) else None

    @classmethod
    def numeric(cls, *arguments: Number) -> Number:
        return FUNCTIONS[cls.standard](*arguments)


class Ascending(_Standard):
    """x (x + 1) ... (x + s − 1)."""

    standard, tex, text = sympy.RisingFactorial, r"\left(#0\right)^{[#1]}", "(#0)^[#1]"


class Beta(_Standard):
    standard, tex, text = sympy.beta, r"B\left(#0, #1\right)", "B(#0, #1)"


class Psi(_Standard):
    """A derivative of the digamma function, by its order and then its argument."""

    standard, tex, text = sympy.polygamma, r"\psi^{(#0)}\left(#1\right)", "ψ^(#0)(#1)"


class Decimal(_Notation):
    """A rational number that the paper writes as a decimal."""

    is_real = True

    @staticmethod
    def numeric(value: Number) -> Number:
        return value

    def _eval_evalf(self, prec: int) -> sympy.Expr:
        return self.args[0]._eval_evalf(prec)

    def _digits(self) -> str:
        return parameter_text(Fraction(str(self.args[0])))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return self._digits() if exp is None else f"({self._digits()})^{{{exp}}}"

    def _pretty(self, printer: Any) -> prettyForm:
        return prettyForm(self._digits())


class Half(_Notation):
    """A factor followed by ½, as the second line of (23) has it."""

    tex, text = r"\left(#0\right) \frac{1}{2}", "(#0)½"

    @classmethod
    def eval(cls, value: sympy.Expr) -> sympy.Expr | None:
        return value / 2 if value.is_number else None

    @staticmethod
    def numeric(value: Number) -> Number:
        return Fraction(value, 2)


class Either(_Notation):
    """The assumption that one of two equations holds, which reads as such in plain text."""

    tex, text = r"#0 = #1 \text{ or } #2 = #3", "#0 = #1 or #2 = #3"

    @staticmethod
    def numeric(*sides: Number) -> bool:
        return sides[0] == sides[1] or sides[2] == sides[3]

    def _sympystr(self, printer: Any) -> str:
        return "{} = {} or {} = {}".format(*self.args)


class Coefficient(_Notation):
    """Takes a polynomial, its variable, a power to raise it to, and the degree that is wanted."""

    tex, text = r"[#1^{#3}]\left(#0\right)^{#2}", "[#1^(#3)](#0)^#2"

    @classmethod
    def eval(cls, base: sympy.Expr, x: sympy.Expr, power: sympy.Expr, degree: sympy.Expr) -> Any:
        if power.is_Integer and degree.is_Integer:
            return sympy.expand(base**power).coeff(x, degree)
        return None


class BothEnds(_Notation):
    """The paper's Σ′. Takes a term, its variable, and the two values at which it is added."""

    tex, text = r"\sum_{#1 = #2,\, #3} \left\{#0\right\}", "Σ[#1 = #2, #3] {#0}"

    @classmethod
    def eval(cls, term: sympy.Expr, x: sympy.Expr, *ends: sympy.Expr) -> sympy.Expr | None:
        return cls._added(term, x, *ends) if all(end.is_number for end in ends) else None

    @staticmethod
    def _added(term: sympy.Expr, x: sympy.Expr, *ends: sympy.Expr) -> sympy.Expr:
        return sympy.Add(*(term.xreplace({x: end}) for end in ends)) if x.is_Symbol else sympy.nan

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        return self.doit(deep=False).free_symbols

    def doit(self, **hints: Any) -> sympy.Expr:
        return self._added(*self.args)


def both_ends_added(form: sympy.Basic) -> sympy.Basic:
    return form.xreplace({node: node.doit() for node in form.atoms(BothEnds)})


class AtGreatest(_Templated, sympy.Indexed):
    """The distribution function at the greatest value of a sample, by sample and pair."""

    tex, text = r"F(X_{#1#2,r_{#1#2}})", "F(X[#1,#2, greatest])"


class Averaged(_Notation):
    """Something found by going through the equally likely orderings."""

    censored: ClassVar[int] = 1


class E(Averaged):
    tex, text = r"E\left[#0 \mid H_1\right]", "E[#0 | H₁]"


class EUnderH2(E):
    censored, tex, text = 2, r"E\left[#0 \mid H_2\right]", "E[#0 | H₂]"


class Pr(E):
    tex, text = r"\Pr\left[#0 \mid H_1\right]", "Pr[#0 | H₁]"


class PrUnderH2(E):
    censored, tex, text = 2, r"\Pr\left[#0 \mid H_2\right]", "Pr[#0 | H₂]"


class PrOfRatios(_Notation):
    """The chance of an event in the ratios V, which no ordering settles."""

    tex, text = Pr.tex, Pr.text


class EStar(Averaged):
    """The total over all orderings, where `E` is the mean."""

    tex, text = r"E^{*}\left[#0 \mid H_1\right]", "E*[#0 | H₁]"


class Ways(EStar):
    """The number of orderings in which an event happens."""

    tex = r"\binom{2r+s'+s''}{r} \Pr\left[#0 \mid H_1\right]"
    text = "C(2r + s_low + s_high, r)⋅Pr[#0 | H₁]"


class Var(Averaged):
    tex, text = r"\mathrm{var}\left(#0 \mid H_1\right)", "var(#0 | H₁)"


class VarUnderH2(Var):
    censored, tex, text = 2, r"\mathrm{var}\left(#0 \mid H_2\right)", "var(#0 | H₂)"


def named(tex: str, text: str) -> sympy.Expr:
    """A subject that is only ever printed."""
    return type(text, (_Notation,), {"tex": tex, "text": text})()


CORRECT = named(r"\Pr[\text{correct decision}]", "Pr[correct decision]")
CORRECT_UNDER_H1 = named(r"\Pr[\text{correct decision} \mid H_1]", "Pr[correct decision | H₁]")
NO_DECISION = named(r"\Pr[\text{no decision}]", "Pr[no decision]")
LIKELIHOOD_RATIO = named("L_1/L_2", "L₁/L₂")
