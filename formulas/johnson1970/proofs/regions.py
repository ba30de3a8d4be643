"""Proofs of the critical regions, and of the events that restate them."""

from __future__ import annotations

import sympy

from corrigenda.formulas.johnson1970.notation import Pr
from corrigenda.formulas.johnson1970.proofs.algebra import (
    COMPLETE,
    DENSITY,
    high,
    low,
    quotient,
    same,
)
from corrigenda.formulas.johnson1970.symbols import (
    V_0,
    Y_1,
    A,
    A_limit,
    V_inner,
    V_r,
    Y_r,
    alpha,
    k,
    r,
    s_high,
    s_low,
    theta,
)
from corrigenda.proving.entry import Proof
from corrigenda.proving.steps import Steps

_NEYMAN_PEARSON = "The density (5), and the lemma of Neyman and Pearson"
_GAPS = "The gaps are V_j/ΣV, so that Y₁ = V₀/ΣV and Y_r = (V₀ + V′)/ΣV"
_count = sympy.Dummy("count", integer=True, positive=True)
_FIRST, _LAST = V_0 / (V_0 + V_inner + V_r), (V_0 + V_inner) / (V_0 + V_inner + V_r)


def _likelihood_ratio(below: sympy.Expr, above: sympy.Expr) -> sympy.Expr:
    return DENSITY.xreplace({s_low: below, s_high: above}) / DENSITY.xreplace(COMPLETE)


def _statistic(region: sympy.Basic, steps: Steps) -> sympy.Expr:
    """What is large in the region, in terms of the two end gaps."""
    steps.require(
        isinstance(region, sympy.Gt | sympy.Lt) and region.rhs.is_Symbol,
        "the region compares a statistic with a free constant",
    )
    large = region.lhs if isinstance(region, sympy.Gt) else 1 - region.lhs
    return large.xreplace({Y_1: low, Y_r: 1 - high})


def _most_powerful(below: sympy.Expr, above: sympy.Expr) -> Proof:
    def derive(region: sympy.Basic, steps: Steps) -> None:
        rest = quotient(_likelihood_ratio(below, above), _statistic(region, steps) ** _count)
        steps.require(
            not rest.has(low, high),
            "the likelihood ratio is a constant times a positive power of the statistic",
        )

    return Proof(_NEYMAN_PEARSON, derive)


def _any_split(region: sympy.Basic, steps: Steps) -> None:
    statistic = _statistic(region, steps)
    binomial_term = sympy.binomial(_count, k) * low**k * high ** (_count - k)
    steps.require(
        not quotient(_likelihood_ratio(k, _count - k), binomial_term).has(k, low, high),
        "with k of m removed below, the likelihood ratio is a constant times "
        "C(m, k) Y₁ᵏ (1 − Y_r)ᵐ⁻ᵏ",
    )
    steps.equal(statistic, low + high, "by the binomial theorem, these sum to a power of T₃")


def _same_event(bound: sympy.Symbol, scale: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        event = form.args[0] if isinstance(form, Pr) else None
        steps.require(
            isinstance(event, sympy.Gt) and event.rhs == bound,
            "the event is that a statistic exceeds its critical value",
        )
        steps.equal(
            form.args[0].lhs,
            scale * _FIRST * (1 - _LAST),
            "the statistic is T₁, on the same scale as that value",
        )

    return Proof(_GAPS, derive)


def _maximum_at_level(region: sympy.Basic, steps: Steps) -> None:
    steps.require(isinstance(region, sympy.Lt) and region.lhs == Y_r, "the region has the form (3)")
    steps.require(
        region.rhs.is_positive is True and same(region.rhs**r, alpha),
        "the r-th power of its bound is α",
    )


ANY_RATIO = _most_powerful(theta * _count, _count)
SYMMETRIC = _most_powerful(_count, _count)
ABOVE = _most_powerful(sympy.S.Zero, _count)
BELOW = _most_powerful(_count, sympy.S.Zero)
GENERAL = Proof(_NEYMAN_PEARSON, _any_split)
IN_CHI_SQUARES = _same_event(A, sympy.S.One)
SCALED = _same_event(A_limit, r**2)
SUM_IN_CHI_SQUARES = Proof(
    _GAPS, lambda form, steps: steps.equal(form, _FIRST + 1 - _LAST, "it is Y₁ + (1 − Y_r)")
)
MAXIMUM_AT_LEVEL = Proof("r uniform values all fall below y with chance yʳ", _maximum_at_level)
