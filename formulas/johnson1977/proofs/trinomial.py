"""Samples of two: the sums (22) and (23), and that the coefficients (24) and (25) equal them."""

from __future__ import annotations

import sympy
from sympy import Rational, Sum, factorial, floor

from corrigenda.formulas.johnson1977.notation import Coefficient, Decimal
from corrigenda.formulas.johnson1977.symbols import h, j, m, t
from corrigenda.numerics.notation import Choose
from corrigenda.proving.binomial_sums import equal_termwise, flattened
from corrigenda.proving.entry import Proof
from corrigenda.proving.hypergeometric import vanishes
from corrigenda.proving.linear_region import Limit, Region
from corrigenda.proving.steps import ProofFailed, Steps

_ALL_TERMS = ((h, 0, j), (j, 0, m))
_MAJORITY = ((h, floor(j / 2) + 1, j), (j, 1, m))
_START = "The chance that D₁ − D₂ is not 0 in j pairs, and is −2 in h (claim trinomial-term)."
TRINOMIAL = (
    factorial(m)
    / (factorial(h) * factorial(j - h) * factorial(m - j))
    * Rational(1, 5) ** h
    * Rational(1, 10) ** (j - h)
    * Rational(7, 10) ** (m - j)
)
_TOTAL = -2 * h + 2 * (j - h)


def _correct(form: sympy.Basic, steps: Steps) -> None:
    _same(form, _majority(TRINOMIAL, (-_TOTAL - 1,), "The total is negative", steps), steps)


def _undecided(form: sympy.Basic, steps: Steps) -> None:
    _same(form, _balanced(TRINOMIAL, _TOTAL, "The total is zero", steps), steps)


CORRECT_BY_TRINOMIAL = Proof(_START, _correct)
UNDECIDED_BY_TRINOMIAL = Proof(_START, _undecided)


def generating_function(pairs: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        x = sympy.Symbol("x", positive=True)
        single = sympy.factor(x**-2 / 5 + Rational(7, 10) + x**2 / 10)
        steps.require(
            vanishes(form.xreplace({t: x}) - single**pairs, Region()),
            "The form is the mean of t to the power D₁ − D₂, multiplied over the pairs.",
        )

    return Proof("The law of D₁ − D₂ in each independent pair (claim ten-configurations).", derive)


def coefficients_equal(label: str, sums: sympy.Expr) -> Proof:
    """The form, a coefficient or a sum of them, equals the given sum of trinomial terms."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        pieces = list(flattened(form))
        if len(pieces) != 1:
            raise ProofFailed("the form is not one sum of coefficients")
        ((summand, limits),) = pieces
        constant, wanted = summand.as_independent(Coefficient, as_Add=False)
        term, degree = _expansion(wanted, steps)
        if not limits:
            condition = degree - wanted.args[3]
            picked = _balanced(constant * term, condition, "The degree is the one wanted", steps)
        elif len(limits) == 1 and limits[0][0] == wanted.args[3] and not constant.has(limits[0][0]):
            bounds = (degree - limits[0][1], limits[0][2] - degree)
            picked = _majority(constant * term, bounds, "The degree is among those wanted", steps)
        else:
            raise ProofFailed("the sum does not run over the degree")
        _same(sums, picked, steps, f"({label})")

    return Proof(f"Equation ({label}), and the binomial theorem.", derive)


def _expansion(wanted: sympy.Expr, steps: Steps) -> tuple[sympy.Expr, sympy.Expr]:
    """The coefficient and the degree of term (j, h) of the power."""
    if not isinstance(wanted, Coefficient):
        raise ProofFailed("the form does not take one coefficient")
    base, variable, power, _ = wanted.args
    is_polynomial = variable.is_Symbol and base.is_polynomial(variable)
    terms = sympy.Poly(base, variable).terms() if is_polynomial else []
    steps.require(
        len(terms) == 3 and power == m,
        "The m-th power of three terms is expanded by the binomial theorem, twice: m − j factors "
        "give the middle term, and h of the other j give the lowest.",
    )
    ((top,), highest), ((middle,), central), ((bottom,), lowest) = terms
    term = Choose(m, j) * Choose(j, h) * central ** (m - j) * lowest**h * highest ** (j - h)
    return term, middle * (m - j) + bottom * h + top * (j - h)


def _majority(term: sympy.Expr, bounds: tuple[sympy.Expr, ...], what: str, steps: Steps) -> Sum:
    """The sum of the terms at which all the bounds are at least 0."""
    n = sympy.Symbol("n", integer=True)
    for parity, value in (("even", 2 * n), ("odd", 2 * n + 1)):
        picked, stated = (
            Region(tuple(bound.subs(j, value) for bound in region))
            for region in (_bounds(_ALL_TERMS) + bounds, _bounds(_MAJORITY))
        )
        steps.require(
            picked.same_as(stated),
            f"{what} just when h runs from [j/2] + 1 to j, for {parity} j.",
        )
    return Sum(term, *_MAJORITY)


def _balanced(term: sympy.Expr, condition: sympy.Expr, what: str, steps: Steps) -> Sum:
    """The sum of the terms at which the condition is 0."""
    multiple = sympy.cancel(condition / (j - 2 * h))
    steps.require(
        multiple.is_Rational and multiple != 0,
        f"{what} just when j = 2h, so that h runs from 0 to [m/2].",
    )
    return Sum(term.xreplace({j: 2 * j, h: j}), (j, 0, floor(m / 2)))


def _bounds(limits: tuple[Limit, ...]) -> tuple[sympy.Expr, ...]:
    return tuple(gap for index, low, high in limits for gap in (index - low, high - index))


def _same(form: sympy.Expr, picked: Sum, steps: Steps, name: str = "the stated form") -> None:
    plain = form.replace(Decimal, lambda value: value)
    steps.require(equal_termwise(plain, picked, Region()), f"Term by term, their sum is {name}.")
