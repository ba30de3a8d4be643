"""What the paper's abbreviations stand for, in terms of the data X and Y and the parameters."""

from __future__ import annotations

from collections.abc import Callable, Collection

import sympy

from corrigenda.formulas.harrell_sen1978.notation import Element
from corrigenda.formulas.harrell_sen1978.symbols import (
    S_X,
    S_XY,
    S_Y,
    X0_X0,
    X0_Z,
    Z_Z,
    A,
    T_star,
    U,
    U_star,
    X,
    X0_sum,
    X_bar,
    Y,
    Y_bar,
    Z,
    Z_sum,
    gamma,
    i,
    k,
    mu_x,
    mu_y,
    over_sample,
    phi_theta,
    r_star,
    rho,
    sigma_x,
    sigma_y,
    zeta,
)

STATISTICS = {
    X_bar: over_sample(X[i]) / k,
    Y_bar: over_sample(Y[i]) / k,
    S_X: sympy.sqrt(over_sample((X[i] - X_bar) ** 2) / k),
    S_Y: sympy.sqrt(over_sample((Y[i] - Y_bar) ** 2) / k),
    S_XY: over_sample((X[i] - X_bar) * (Y[i] - Y_bar)) / k,
}
"""(5.1)."""

SCALARS = {
    **STATISTICS,
    X0_sum: over_sample(X[i] - mu_x),
    X0_X0: over_sample((X[i] - mu_x) ** 2),
    X0_Z: over_sample((X[i] - mu_x) * Z[i]),
    Z_sum: over_sample(Z[i]),
    Z_Z: over_sample(Z[i] ** 2),
    r_star: S_XY / (S_X * S_Y),
    T_star: (k - 2) * r_star**2 / (1 - r_star**2),
    U_star: k * S_Y**2 / sigma_y**2,
    zeta: rho**2 / (1 - rho**2),
}

SCALE = sigma_x**2 * sigma_y**2 * (1 - rho**2) * U_star
"""The denominator of (6.7) to (6.11)."""

ELEMENTS: dict[sympy.Basic, Callable[..., sympy.Expr]] = {
    Z: lambda row: (Y[row] - mu_y) / sigma_y,
    A: lambda row, column: (
        sigma_y**2 * U_star * (sympy.KroneckerDelta(row, column) - 1 / k)
        - (Y[row] - Y_bar) * (Y[column] - Y_bar)
    ),
    U: lambda row: X[row] / sympy.sqrt(SCALE),
    gamma: lambda row: (mu_x + rho * sigma_x * (Y[row] - mu_y) / sigma_y) / sympy.sqrt(SCALE),
}


def bivariate_density(x: sympy.Expr, y: sympy.Expr) -> sympy.Expr:
    first, second = (x - mu_x) / sigma_x, (y - mu_y) / sigma_y
    exponent = -(first**2 - 2 * rho * first * second + second**2) / (1 - rho**2) / 2
    return sympy.exp(exponent) / (2 * sympy.pi * sigma_x * sigma_y * sympy.sqrt(1 - rho**2))


def written_out(form: sympy.Basic, keep: Collection[sympy.Symbol] = ()) -> sympy.Basic:
    """The form with every abbreviation but those to keep replaced by what it stands for."""
    while True:
        rules = {s: SCALARS[s] for s in form.atoms(sympy.Symbol) if s in SCALARS and s not in keep}
        rules |= {
            e: ELEMENTS[e.base](*e.indices) for e in form.atoms(Element) if e.base in ELEMENTS
        }
        rules |= {f: bivariate_density(*f.args) for f in form.atoms(phi_theta)}
        if not rules:
            return form
        form = form.xreplace(rules)
