"""Proofs of (31) to (39)."""

from __future__ import annotations

import sympy

from corrigenda.formulas.johnson1980.notation import X, Y, stated
from corrigenda.formulas.johnson1980.proofs.tools import agree, integrated, plain
from corrigenda.formulas.johnson1980.symbols import (
    C,
    C_prime,
    bound,
    bound_prime,
    greatest,
    j,
    lam,
    least,
    r,
    s,
    s_high,
    s_low,
    theta,
    x_1,
    x_2,
    z_2,
)
from corrigenda.proving.steps import ProofFailed, Steps


def regression_of_z(form: sympy.Expr, steps: Steps) -> None:
    mean = integrated((1 - 2 * x_1) * stated("11", 0), x_1, 0, 1).subs(x_2, (1 - z_2) / 2)
    done = form.replace(sympy.Integral, lambda integrand, limits: integrated(integrand, *limits))
    steps.equal(done, mean, "It is the integral of 1 − 2x₁ against (11).")


def regression_of_x(form: sympy.Expr, steps: Steps) -> None:
    mean = integrated(x_1 * stated("11", 0), x_1, 0, 1)
    steps.equal(form, mean, "It is the integral of x₁ against (11).")


def _factors_of_criterion() -> tuple[sympy.Expr, sympy.Expr]:
    return stated("32").subs(x_2, least), 1 - stated("32").subs(x_2, greatest)


def simple_criterion(form: sympy.Expr, steps: Steps) -> None:
    slope = stated("32").diff(x_2).subs(theta, sympy.Dummy(positive=True))
    steps.require(slope.is_positive, "For θ > 0, (32) increases with X₂, so (7) applies.")
    low, high = _factors_of_criterion()
    agree(steps, form, low**s_low * high**s_high, "It is (7) with (32) and F₁(x) = x.")


def _statistic(region: sympy.Basic) -> sympy.Expr:
    """What is large in the region."""
    strict = isinstance(region, sympy.StrictGreaterThan | sympy.StrictLessThan)
    if not strict or region.rhs not in (bound, bound_prime, C, C_prime):
        raise ProofFailed(f"{region} does not compare a statistic with a constant")
    return region.lhs if isinstance(region, sympy.StrictGreaterThan) else -region.lhs


def symmetrical(form: sympy.Basic, steps: Steps) -> None:
    low, high = _factors_of_criterion()
    criterion = stated("33").subs({s_low: s, s_high: s})
    agree(steps, criterion, (low * high) ** s, "L₁ is the s-th power of a product of two chances.")
    rest = sympy.expand(low * high - _statistic(form))
    steps.require(not rest.has(least, greatest), "The left side is that product, less a constant.")


def first_term(label: str, sign: int, form: sympy.Basic, steps: Steps) -> None:
    (total,) = stated(label).atoms(sympy.Sum)
    term = plain(total.function.subs(total.variables[0], 1))
    (y,) = term.atoms(Y)
    value = sympy.Dummy(real=True)
    as_value = {y: value, sympy.Sum(X(j), (j, 1, r)): (r - Y(1).xreplace({y: value})) / 2}
    statistic = _statistic(form).xreplace(as_value)
    slope = statistic.diff(value)
    steps.require(
        bool(slope.is_number and slope != 0),
        "The left side is linear in the Y of the first term of L; ΣX₂ⱼ* is (r − Y₁)/2.",
    )
    size, removed = sympy.Dummy(positive=True), sympy.Dummy(positive=True)
    for side in (sign,) if sign else (1, -1):
        assumed = {theta: side * size, **dict.fromkeys((s, s_low, s_high), removed)}
        steps.require(
            (term / y / slope).xreplace(assumed).is_positive,
            f"For θ {'>' if side > 0 else '<'} 0, that term is larger inside the region.",
        )


def critical_value(label: str, side: int, form: sympy.Expr, steps: Steps) -> None:
    mean, variance = stated(label, 0), stated(label, 1)
    steps.equal(
        form.doit(),
        mean + side * lam * sympy.sqrt(variance),
        f"It lies λ standard deviations {'above' if side > 0 else 'below'} the mean.",
    )
