"""Limits, checked by evaluating the finite model very far along."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import comb, prod

from flint import arb

from corrigenda.formulas.johnson1970.model.enclosures import as_number, product_tail
from corrigenda.numerics.values import Exact, Number
from corrigenda.proving.entry import Approximate

HUGE_R = 10**12
HUGE_S = 10**8
"""The binomial tail in floats still has its digits here."""
AT_HUGE_R = "at r = 10¹², to within 10⁻⁹"
AT_HUGE_S = "with 10⁸ values removed, to within 10⁻⁹"


def near(value: Number) -> Approximate:
    return Approximate(value, 1e-9)


def at_huge_r(power: Callable[..., arb]) -> Callable[..., Approximate]:
    def model(s_low: int, s_high: int, alpha: Exact) -> Approximate:
        return near(as_number(power, HUGE_R, s_low, s_high, alpha))

    return model


def scaled_product_tail(A_limit: Exact, s_low: int = 0, s_high: int = 0) -> Approximate:
    """Pr[r²T₁ > A′]."""
    return near(as_number(product_tail, HUGE_R, s_low, s_high, Fraction(A_limit, HUGE_R**2)))


def order_moment(n: int, rank: int, power: int) -> Fraction:
    """E U^power is the chance that `power` further uniform values all fall below U."""
    return prod((Fraction(rank + i, n + 1 + i) for i in range(power)), start=Fraction(1))


def scaled_product_moment(power: int) -> Approximate:
    """E (r²T₁)^power for a complete sample, as the sum's moment times that of the share."""
    share = Fraction(1, (2 * power + 1) * comb(2 * power, power))
    return near(HUGE_R ** (2 * power) * order_moment(HUGE_R, 2, 2 * power) * share)


def maximum_power_in_floats(r: int, s_low: int, s_high: int, alpha: Exact) -> float:
    """At most s_high of all the values exceed the α point of the largest of r."""
    return _binomial_cdf(s_high, r + s_low + s_high, 1 - float(alpha) ** (1 / r))


def sum_tail_in_floats(r: int, removed: int, C: Exact) -> float:
    return _binomial_cdf(removed + 1, r + removed, float(C))


def _binomial_cdf(count: int, n: int, chance: float) -> float:
    from scipy.special import bdtr

    return float(bdtr(count, n, chance))
