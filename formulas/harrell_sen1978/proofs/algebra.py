"""The sample algebra that the proofs share: the statistics (5.1), and moments given Y."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, wraps
from itertools import product
from typing import Any, TypeVar

import sympy

from corrigenda.formulas.harrell_sen1978.abbreviations import STATISTICS, written_out
from corrigenda.formulas.harrell_sen1978.symbols import (
    S_X,
    S_XY,
    S_Y,
    X,
    X_bar,
    Y,
    Y_bar,
    i,
    j,
    k,
    mu_x,
    mu_y,
    rho,
    sigma_x,
    sigma_y,
)
from corrigenda.numerics.notation import phi
from corrigenda.proving.entry import Proof, unchanged
from corrigenda.proving.sample_sums import collapse, logarithm, total
from corrigenda.proving.steps import Steps, is_zero

Result = TypeVar("Result")
Meaning = Callable[[sympy.Basic], sympy.Basic]

GIVEN_Y = "Given Y, the X_n[i] are independent and normal, with the density (2.1)."
ERROR_VARIANCE = sigma_x**2 * (1 - rho**2)
RANKS = (i, j)
"""Where these stand free in a formula, they lie between 1 and k."""


def lemma(derive: Callable[..., Result]) -> Callable[..., Result]:
    """Check the steps once, and record them in every proof that uses them."""

    @cache
    def once(*arguments: Any) -> tuple[Result, list[str]]:
        own = Steps()
        return derive(own, *arguments), own.checked

    @wraps(derive)
    def use(steps: Steps, *arguments: Any) -> Result:
        result, checked = once(*arguments)
        steps.checked.extend(step for step in checked if step not in steps.checked)
        return result

    return use


def plain(form: sympy.Basic) -> sympy.Expr:
    """Without the wrappers that only keep the paper's layout."""
    return form.replace(sympy.UnevaluatedExpr, lambda inside: inside)


def summed(term: sympy.Expr) -> sympy.Expr:
    return total(term, i, k)


def centre(index: sympy.Symbol) -> sympy.Expr:
    """E(X_n[index] | Y)."""
    return mu_x + rho * sigma_x * (Y[index] - mu_y) / sigma_y


def log_of(density: sympy.Expr) -> sympy.Expr:
    """The logarithm of a density, in the sample's power sums."""
    explicit = written_out(density).replace(
        phi, lambda z: sympy.exp(-(z**2) / 2) / sympy.sqrt(2 * sympy.pi)
    )
    return logarithm(explicit, k)


@lemma
def _power_sums(steps: Steps) -> dict[sympy.Expr, sympy.Expr]:
    sums = {
        summed(X[i]): k * X_bar,
        summed(Y[i]): k * Y_bar,
        summed(X[i] ** 2): k * (S_X**2 + X_bar**2),
        summed(Y[i] ** 2): k * (S_Y**2 + Y_bar**2),
        summed(X[i] * Y[i]): k * (S_XY + X_bar * Y_bar),
    }
    powers = {symbol: 2 if symbol in (S_X, S_Y) else 1 for symbol in STATISTICS}
    residues = (collapse(STATISTICS[s] ** p, k).xreplace(sums) - s**p for s, p in powers.items())
    steps.require(all(map(is_zero, residues)), "the five power sums are given by (5.1)")
    return sums


def in_statistics(steps: Steps, form: sympy.Basic) -> sympy.Expr:
    return collapse(written_out(form, keep=STATISTICS), k, RANKS).xreplace(_power_sums(steps))


def mean_given_y(steps: Steps, statistic: sympy.Expr) -> sympy.Expr:
    """For a statistic that is quadratic in X̄ and S_XY, with a multiple of S_X² besides."""
    square = sympy.Dummy()
    statistic = statistic.subs(S_X**2, square - X_bar**2)
    loadings = {X_bar: 1 / k, S_XY: (Y[i] - Y_bar) / k}
    means = {name: summed(loading * centre(i)) for name, loading in loadings.items()}
    means[square] = summed(centre(i) ** 2 + ERROR_VARIANCE) / k
    curvatures = {pair: statistic.diff(*pair) for pair in product(loadings, repeat=2)}
    constants = sympy.Tuple(statistic.diff(square), *curvatures.values())
    steps.require(
        not statistic.has(S_X) and not constants.has(*means), "the statistic is quadratic in X"
    )
    spread = sum(
        curvature * ERROR_VARIANCE * summed(loadings[a] * loadings[b]) / 2
        for (a, b), curvature in curvatures.items()
    )
    return in_statistics(steps, statistic.xreplace(means) + spread)


def variance_given_y(steps: Steps, statistic: sympy.Expr) -> sympy.Expr:
    return mean_given_y(steps, statistic**2) - mean_given_y(steps, statistic) ** 2


def identity(other: sympy.Expr, what: str, meaning: Meaning = unchanged) -> Proof:
    """The form is `other`, for every sample."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        steps.equal(in_statistics(steps, meaning(form)), in_statistics(steps, other), what)

    return Proof("The definitions of the symbols, for any sample.", derive)
