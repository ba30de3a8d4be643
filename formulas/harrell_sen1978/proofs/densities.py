"""The densities (2.1), (4.2) and (4.5), and the moments of Section 2."""

from __future__ import annotations

from collections.abc import Callable

import sympy

from corrigenda.formulas.harrell_sen1978.abbreviations import written_out
from corrigenda.formulas.harrell_sen1978.proofs.algebra import (
    ERROR_VARIANCE,
    centre,
    log_of,
)
from corrigenda.formulas.harrell_sen1978.symbols import (
    X,
    Y,
    Z,
    i,
    j,
    k,
    mu_y,
    n,
    phi_theta,
    sigma_y,
    u,
    v,
    z,
)
from corrigenda.numerics.notation import Phi, phi
from corrigenda.proving.entry import Proof
from corrigenda.proving.steps import Steps


def _conditional_density(form: sympy.Basic, steps: Steps) -> None:
    each = phi_theta(X[i], Y[i]) / (phi(Z[i]) / sigma_y)
    steps.equal(
        log_of(form),
        log_of(sympy.Product(each, (i, 1, k))),
        "the logarithm is that of the product of the conditional densities",
    )


CONDITIONAL_DENSITY = Proof(
    "Given Y, each X_n[i] is independent of the others and has the law of X given Y_n,i.",
    _conditional_density,
)


def product_of(*densities: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        steps.equal(log_of(form), sum(map(log_of, densities)), "the logarithms add up")

    return Proof("The densities (2.1) of X given Y, and (4.1) of Y.", derive)


def of_last(joint: sympy.Expr) -> Proof:
    """`joint` is the density of the first k order statistics."""

    def volume(count: sympy.Expr) -> sympy.Expr:
        return Phi(z) ** count / sympy.factorial(count)

    def derive(form: sympy.Basic, steps: Steps) -> None:
        standard = joint.subs({mu_y: 0, sigma_y: 1}).xreplace({Y[k]: z})
        rest = standard / sympy.Product(phi(Y[i]), (i, 1, k))
        steps.require(not rest.has(Y), "the k − 1 smaller values enter only through their φ")
        steps.require(
            sympy.gammasimp(volume(j).diff(z) / (phi(z) * volume(j - 1))) == 1,
            "by induction, j ordered values below z integrate to Φ(z)^j / j!",
        )
        density = rest * volume(k - 1) * phi(z)
        steps.equal(log_of(form), log_of(density), "what is left is the density")

    return Proof("The joint density (4.1), integrated over all but Z_n,k.", derive)


def _over_y(polynomial: sympy.Expr) -> sympy.Expr:
    """The mean of a polynomial in Y_n,i and Y_n,j of degree one in each, by (2.3)."""
    first, second = sympy.Dummy(), sympy.Dummy()
    in_z = polynomial.xreplace({Y[i]: mu_y + sigma_y * first, Y[j]: mu_y + sigma_y * second})
    at_means = in_z.xreplace({first: u(n, i), second: u(n, j)})
    return at_means + in_z.diff(first, second) * v(n, i, j)


def _product_given_y() -> sympy.Expr:
    return centre(i) * centre(j) + ERROR_VARIANCE * sympy.KroneckerDelta(i, j)


def covariance() -> sympy.Expr:
    """Of X_n[i] and X_n[j]."""
    return _over_y(_product_given_y()) - _over_y(centre(i)) * _over_y(centre(j))


def mean() -> sympy.Expr:
    """Of X_n[i]."""
    return _over_y(centre(i))


def read_off_law(steps: Steps) -> None:
    """A normal log-density has the slope −(x − mean) / variance."""
    slope = log_of(phi_theta(X[i], Y[i])).diff(X[i])
    steps.equal(
        slope,
        -(X[i] - centre(i)) / ERROR_VARIANCE,
        "given Y, X_n[i] is normal with mean μ_X + ρσ_X Z_n,i and variance σ_X²(1 − ρ²)",
    )


def _moment(expected: Callable[[], sympy.Expr], what: str) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        read_off_law(steps)
        steps.equal(written_out(form), expected(), what)

    return Proof("Given Y, the X_n[i] are independent, each with the law of X given Y_n,i.", derive)


MEAN_GIVEN_Y = _moment(lambda: centre(i), "that is the mean")
PRODUCT_GIVEN_Y = _moment(_product_given_y, "independence leaves a variance on the diagonal only")
MEAN = _moment(mean, "average over Y by (2.3)")
COVARIANCE = _moment(covariance, "average over Y by (2.3), and subtract the product of the means")
