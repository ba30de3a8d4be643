"""Proofs of the moments (26) to (30), (38) and (41) to (46).

They rest on Π(1 + aZⱼ) = Σ aʰYₕ: the mean of YₘYₙ is the coefficient of aᵐbⁿ in the mean of
Π(1 + aZⱼ)(1 + bZⱼ), whose factors are independent once the X₁'s are given.
"""

from __future__ import annotations

from functools import cache

import sympy

from corrigenda.formulas.johnson1980.notation import T, Y, stated
from corrigenda.formulas.johnson1980.proofs.tools import agree, in_full, integrated, summand
from corrigenda.formulas.johnson1980.symbols import (
    h,
    k,
    p,
    q,
    r,
    s,
    s_high,
    s_low,
    theta,
    x_1,
    x_2,
)
from corrigenda.proving.steps import Steps

NULL_START = "(27); Π(1 + aZⱼ) = Σ aʰYₕ, with independent factors; the binomial theorem"
START = "(11) and the definition (40); Π(1 + aZⱼ) = Σ aʰYₕ; T₁ to T₄ from (41) as corrected"

_a, _b, _z = sympy.symbols("a b z", cls=sympy.Dummy, real=True)


def powers_of_z(form: sympy.Expr, steps: Steps) -> None:
    primitive = _z ** (q + 1) / (2 * (q + 1))
    agree(steps, primitive.diff(_z), _z**q / 2, "z^(q + 1)/(2(q + 1)) is a primitive of z^q/2.")
    mean = primitive.subs(_z, 1) - primitive.subs(_z, -1)
    for parity, order in (("even", 2 * k), ("odd", 2 * k + 1)):
        what = f"From −1 to 1 it gives the formula for {parity} q."
        agree(steps, form.subs(q, order), mean.subs(q, order), what)


def _null_weight(steps: Steps) -> sympy.Expr:
    """The c for which the null mean of Π(1 + aZⱼ)(1 + bZⱼ) is (1 + c·ab)ʳ."""
    powers = sympy.Poly((1 + _a * _z) * (1 + _b * _z), _z).terms()
    mean = sympy.Add(*(c * stated("27").subs(q, power) for (power,), c in powers))
    weight = mean.diff(_a, _b)
    steps.equal(mean, 1 + weight * _a * _b, f"The mean of (1 + aZ)(1 + bZ) is 1 + ({weight})ab.")
    return weight


def unlike_orders(form: sympy.Expr, steps: Steps) -> None:
    _null_weight(steps)
    steps.equal(form, 0, "Its r-th power has no term in which a and b have different powers.")


def like_orders(form: sympy.Expr, steps: Steps) -> None:
    term = sympy.binomial(r, h) * _null_weight(steps) ** h
    agree(steps, form, term, "The formula is the coefficient of aʰbʰ in its r-th power.")


def mean_of_ratio(form: sympy.Expr, steps: Steps) -> None:
    term = summand(stated("16"), h, 0, r)
    steps.equal(term.xreplace({Y(h): stated("28", 0)}), 0, "Each term with h ≥ 1 has mean 0.")
    agree(steps, form, in_full(term.subs(h, 0)), "The term with h = 0 is the formula.")


def _null_variance(term: sympy.Expr, order: sympy.Expr) -> sympy.Expr:
    """Of a multiple of one Y."""
    return (term / Y(order)) ** 2 * stated("28").subs(h, order)


def _uncorrelated(steps: Steps) -> None:
    steps.equal(stated("28", 1), 0, "The Yₕ are uncorrelated, so the variances of the terms add.")


def one_sided_variance(form: sympy.Expr, steps: Steps) -> None:
    _uncorrelated(steps)
    for label, removed in (("23", s_low), ("24", s_high)):
        term = summand(stated(label) - 1, h, 1, r).subs(removed, s)
        what = f"The terms are the variances of those of ({label})."
        agree(steps, summand(form, h, 1, r), _null_variance(term, h), what)


def symmetrical_variance(form: sympy.Expr, steps: Steps) -> None:
    _uncorrelated(steps)
    limits = (k, 1, sympy.floor(r / 2))
    of_term = _null_variance(summand(stated("25") - 1, *limits), 2 * k)
    agree(steps, summand(form, *limits), of_term, "The terms are the variances of those of (25).")


def null_variance_of_y2(form: sympy.Expr, steps: Steps) -> None:
    agree(steps, form, stated("28").subs(h, 2), "It is (28) at h = 2.")


def mean_of_sum(form: sympy.Expr, steps: Steps) -> None:
    agree(steps, form, (r - stated("28", 0)) / 2, "It is the mean of (r − Y₁)/2.")


def variance_of_sum(form: sympy.Expr, steps: Steps) -> None:
    agree(steps, form, _null_variance(Y(1) / 2, sympy.S.One), "It is the variance of (r − Y₁)/2.")


def _conditional_factor(steps: Steps) -> tuple[sympy.Expr, sympy.Expr]:
    """A and B for which E[(1 + aZ₂)(1 + bZ₂) | X₁] = A + B·Z₁."""
    z_2 = 1 - 2 * x_2
    mean = integrated((1 + _a * z_2) * (1 + _b * z_2) * stated("11", 1), x_2, 0, 1)
    constant, slope = 1 + _a * _b / 3, (_a + _b) * theta / 3
    steps.equal(
        mean,
        constant + slope * (1 - 2 * x_1),
        "Given X₁, the mean of (1 + aZ₂)(1 + bZ₂) is 1 + ab/3 + (a + b)θZ₁/3.",
    )
    return constant, slope


def any_hidden_moment(form: sympy.Expr, steps: Steps) -> None:
    constant, slope = (part.subs({_a: 1, _b: 0}) for part in _conditional_factor(steps))
    agree(
        steps,
        constant ** (r - p) * slope**p,
        (theta / 3) ** p,
        "With b = 0, the product of these gives E[Yₚ | H] = (θ/3)ᵖTₚ.",
    )
    steps.equal(stated("28", 1), 0, "In the null mean of L·Yₚ, only the term of (16) in Yₚ counts.")
    in_ratio = summand(stated("16"), h, 0, r) / Y(h)
    agree(
        steps,
        (theta / 3) ** p * form,
        (in_ratio * stated("28", 2)).subs(h, p),
        "By (28), that mean is (θ/3)ᵖ times the formula; and Tₚ is free of θ.",
    )


def hidden_moment(order: int, form: sympy.Expr, steps: Steps) -> None:
    what = f"It is C(r, {order}) K(r, s₀, sᵣ; {order}), written out."
    agree(steps, form, in_full(T(order, r, s_low, s_high)), what)


@cache
def _product_moment(factor: tuple[sympy.Expr, sympy.Expr], first: int, second: int) -> sympy.Expr:
    """The mean of the product is Σ A^(r − p) Bᵖ Tₚ, and Bᵖ has degree p in a and b."""
    constant, slope = factor
    moment = sympy.S.Zero
    for order in range(first + second + 1):
        term = (constant ** (r - order) * slope**order).diff(_a, first).diff(_b, second)
        moment += term.subs({_a: 0, _b: 0}) * (T(order, r, s_low, s_high) if order else 1)
    return moment / (sympy.factorial(first) * sympy.factorial(second))


def product_moment(first: int, second: int, form: sympy.Expr, steps: Steps) -> None:
    agree(
        steps,
        in_full(form),
        in_full(_product_moment(_conditional_factor(steps), first, second)),
        f"The formula is the coefficient of a^{first} b^{second} in the mean of their product, "
        "Σ (1 + ab/3)^(r − p) ((a + b)θ/3)ᵖ Tₚ.",
    )


def variance(order: int, form: sympy.Expr, steps: Steps) -> None:
    factor = _conditional_factor(steps)
    square, mean = _product_moment(factor, order, order), _product_moment(factor, order, 0)
    agree(
        steps,
        in_full(form),
        in_full(square - mean**2),
        "The mean of their product, Σ (1 + ab/3)^(r − p) ((a + b)θ/3)ᵖ Tₚ, gives the first two "
        "moments, and the formula is the second less the square of the first.",
    )


def one_sided_mean(
    low: sympy.Expr | int, high: sympy.Expr | int, sign: int, form: sympy.Expr, steps: Steps
) -> None:
    special = stated("42").subs({s_low: low, s_high: high})
    steps.equal(form, sign * special, f"It follows from (42) at s₀ = {low}, sᵣ = {high}.")
