"""Proofs of the Bessel forms of the limiting level and power of T₁."""

from __future__ import annotations

import sympy
from sympy import exp

from corrigenda.formulas.johnson1970.proofs.algebra import same, split, volume
from corrigenda.formulas.johnson1970.symbols import A_limit, j, s_high, s_low, u
from corrigenda.proving.entry import Proof
from corrigenda.proving.steps import Steps

_LIMIT = (
    "By (10)′ and the law of large numbers, r²T₁ tends to the product of independent gamma "
    "variables V₀/2 and V_r/2, of shapes s₀ + 1 and s_r + 1"
)
_START = f"{_LIMIT}; K_ν(z) = ½ ∫ exp(νt − z cosh t) dt over the real line, for z > 0"
_ZERO = sympy.S.Zero


def _poisson(count: sympy.Expr, x: sympy.Expr) -> sympy.Expr:
    """Also the gamma density of shape count + 1."""
    return volume(count, x) * exp(-x)


def _tail_term(index: sympy.Expr, above: sympy.Expr, steps: Steps) -> sympy.Expr:
    """The chance is the sum, for index = 0 … s₀, of the integrals of this over u = V_r/2 > 0."""
    count = sympy.Dummy("count", integer=True, nonnegative=True)
    next_term = _poisson(count + 1, u)
    steps.require(
        same(-_poisson(_ZERO, u).diff(u), _poisson(_ZERO, u))
        and same(sympy.factor_terms(next_term.diff(u) + next_term), _poisson(count, u)),
        "by induction on s₀, the upper tail of V₀/2 at x is the sum of e⁻ˣ xʲ/j! for j ≤ s₀",
    )
    return _poisson(above, u) * _poisson(index, A_limit / u)


def _bessel_term(form: sympy.Expr, integrand: sympy.Expr, steps: Steps) -> None:
    factor, bessel = split(form, sympy.besselk)
    order, z = bessel.args
    x = sympy.Dummy("x", positive=True)  # e^t, so that du = u dt
    represented = factor * x**order * exp(sympy.expand(-z * (x + 1 / x) / 2)) / 2
    steps.require(
        same((integrand * u).subs(u, sympy.sqrt(A_limit) * x), represented),
        "u = √A′ eᵗ turns the integral over u into that for the Bessel term",
    )


def _level_integral(form: sympy.Basic, steps: Steps) -> None:
    factor, integral = split(form, sympy.Integral)
    term = _tail_term(_ZERO, _ZERO, steps)
    steps.require(
        integral.limits == ((u, 0, sympy.oo),) and same(factor * integral.function, term),
        "the integral is that tail at A′/u, averaged over u = V_r/2",
    )


def _one_term(above: sympy.Expr) -> Proof:
    return Proof(
        _START, lambda form, steps: _bessel_term(form, _tail_term(_ZERO, above, steps), steps)
    )


def _power(form: sympy.Basic, steps: Steps) -> None:
    factor, series = split(form, sympy.Sum)
    term = _tail_term(j, s_high, steps)
    steps.require(series.limits == ((j, 0, s_low),), "the form sums over the same j")
    _bessel_term(factor * series.function, term, steps)


LEVEL_INTEGRAL = Proof(_LIMIT, _level_integral)
LEVEL = _one_term(_ZERO)
POWER = Proof(_START, _power)
POWER_FROM_ABOVE = _one_term(s_high)
