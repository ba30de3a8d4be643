"""The scores and the information matrix, by differentiating the log-likelihood."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

import sympy

from corrigenda.formulas.harrell_sen1978.abbreviations import written_out
from corrigenda.formulas.harrell_sen1978.proofs.algebra import (
    ERROR_VARIANCE,
    Meaning,
    centre,
    log_of,
    summed,
)
from corrigenda.formulas.harrell_sen1978.symbols import (
    THETA,
    X,
    Y,
    i,
    k,
    mu_y,
    n,
    omega_sum,
    psi,
    rho,
    sigma_x,
    sigma_y,
    u_sum,
    z,
)
from corrigenda.numerics.notation import Phi, phi
from corrigenda.proving.entry import Proof
from corrigenda.proving.sample_sums import Total, collapse
from corrigenda.proving.steps import ProofFailed, Steps, is_zero

_START = "The logarithm of the joint density (4.2), for any n and k."
_LAST = (Y[k] - mu_y) / sigma_y


@cache
def score(density: sympy.Expr, parameter: sympy.Symbol) -> sympy.Expr:
    return log_likelihood(density).diff(parameter)


log_likelihood = cache(log_of)


def of_score(density: sympy.Expr, parameter: sympy.Symbol) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        steps.equal(
            collapse(written_out(form), k),
            score(density, parameter),
            "the derivative, in the sample's power sums, is the form",
        )

    return Proof(_START, derive)


def over_last(expression: sympy.Expr) -> sympy.Expr:
    """The mean over z = Z_n,k of a polynomial in z, φ(z), 1/Φ(z) and 1/(1 − Φ(z)), by (4.4)."""
    density, inverse_below, inverse_above = sympy.symbols("a b c", cls=sympy.Dummy)
    polynomial = (
        expression.xreplace({phi(z): density, Phi(z): 1 - 1 / inverse_above})
        if expression.has(1 - Phi(z))
        else expression.xreplace({phi(z): density, Phi(z): 1 / inverse_below})
    ).as_poly(density, inverse_below, inverse_above, z)
    if polynomial is None or any(factor.has(z) for factor in polynomial.coeffs()):
        raise ProofFailed("the function of Z_n,k is not a combination of the integrands of (4.4)")
    return sympy.Add(
        *(
            factor * (psi(n, k, *powers) if any(powers) else 1)
            for powers, factor in polynomial.terms()
        )
    )


@cache
def _expected_power_sums() -> dict[sympy.Expr, sympy.Expr]:
    """First over X given Y, then over Y, where Σ Z has the mean u′1 and Σ Z² has ω′1."""
    given_y = {
        X[i]: centre(i),
        X[i] ** 2: centre(i) ** 2 + ERROR_VARIANCE,
        X[i] * Y[i]: centre(i) * Y[i],
        Y[i]: Y[i],
        Y[i] ** 2: Y[i] ** 2,
    }
    standard = sympy.IndexedBase("Z")[i]
    means = {summed(standard): u_sum, summed(standard**2): omega_sum}
    return {
        summed(term): summed(mean.xreplace({Y[i]: mu_y + sigma_y * standard})).xreplace(means)
        for term, mean in given_y.items()
    }


def of_information(density: sympy.Expr, row: int, column: int) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        curvature = -score(density, THETA[row]).diff(THETA[column])
        censored, observed = curvature.as_independent(Y[k], as_Add=True)[::-1]
        sums = _expected_power_sums()
        steps.require(
            observed.atoms(Total) <= set(sums)
            and not any(observed.diff(part).has(Total) for part in observed.atoms(Total))
            and not censored.has(Total),
            "the second derivative is linear in five power sums, plus a function of Y_n,k",
        )
        expected = observed.xreplace(sums) + over_last(
            censored.xreplace({Y[k]: mu_y + sigma_y * z})
        )
        steps.equal(form, expected, "its mean, by (2.2), (2.3) and (4.4), is minus the form")

    return Proof(_START, derive)


def y_bounds(
    entries: Mapping[tuple[int, int], sympy.Expr], bound: type[sympy.Function], changes: Meaning
) -> Proof:
    """`changes` turns the form into combinations of bounds, each of which should be zero."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        def block(rows: tuple[int, ...], columns: tuple[int, ...]) -> sympy.Matrix:
            cells = [[entries.get((a, b), entries.get((b, a))) for b in columns] for a in rows]
            return sympy.Matrix(cells)

        own, others = (2, 4), (1, 3, 5)
        explained = sympy.Matrix(
            [
                [-rho * sigma_x / sigma_y, 0],
                [0, -(rho**2) * sigma_x / sigma_y],
                [0, -rho * (1 - rho**2) / sigma_y],
            ]
        )
        steps.require(
            all(map(is_zero, block(others, others) * explained - block(others, own))),
            "the columns of μ_Y and σ_Y are regressed on those of μ_X, σ_X and ρ",
        )
        complement = block(own, own) - block(own, others) * explained
        steps.require(
            all(map(is_zero, complement - complement.subs(rho, 0))),
            "the Schur complement, whose inverse holds the two bounds, is free of ρ",
        )
        at_zero = {
            part: part.func(*part.args[:-1], 0)
            for part in form.atoms(bound)
            if part.args[0] in own and part.args[-1] == rho
        }
        left = changes(form).xreplace(at_zero)
        steps.require(
            isinstance(left, sympy.Tuple) and all(map(is_zero, left)),
            "so neither bound moves with ρ",
        )

    return Proof("The information matrix (4.6)–(4.20).", derive)
