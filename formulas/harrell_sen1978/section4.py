"""Section 4: the information matrix.

The forms keep the paper's abbreviations u′1 and ω′1; `Entry.at(n=, k=, rho=, sigma_x=, sigma_y=)`
writes them out by (4.23) and (4.24).
"""

from __future__ import annotations

import sympy

from corrigenda.formulas.harrell_sen1978.symbols import (
    k,
    n,
    omega_sum,
    psi,
    r,
    rho,
    sigma_x,
    sigma_y,
    truncated_moment,
    u_sum,
    z,
)
from corrigenda.numerics.notation import Phi, phi
from corrigenda.proving.entry import Check, Definition, Entry, Grid, Statement

TRUNCATED_MOMENTS = Entry(
    "4.21",
    "The first two moments of a truncated normal variable",
    Definition(truncated_moment(1, z), -phi(z) / Phi(z), ("4.23",)),
    Definition(truncated_moment(2, z), 1 - z * phi(z) / Phi(z), ("4.24",)),
)
MOMENT_RECURRENCE = Entry(
    "4.22",
    "The higher moments",
    Definition(
        truncated_moment(r + 2, z),
        (r + 1) * truncated_moment(r, z) - z ** (r + 1) * phi(z) / Phi(z),
        ("4.24",),
    ),
)
SUM_OF_MEANS = Entry(
    "4.23",
    "The sum of the means",
    Definition(u_sum, psi(n, k, 0, 0, 0, 1) - (k - 1) * psi(n, k, 1, 1, 0, 0), ("4.7",)),
)
SUM_OF_SQUARES = Entry(
    "4.24",
    "The sum of the mean squares",
    Definition(omega_sum, psi(n, k, 0, 0, 0, 2) + (k - 1) * (1 - psi(n, k, 1, 1, 0, 1)), ("4.11",)),
)


def in_psi(form: sympy.Basic) -> sympy.Basic:
    return form.xreplace({u_sum: SUM_OF_MEANS.form, omega_sum: SUM_OF_SQUARES.form})


_q = 1 - rho**2
_FORMS = {
    (1, 1): k / (sigma_x**2 * _q),
    (1, 3): u_sum * rho / (sigma_x**2 * _q),
    (1, 5): u_sum / (sigma_x * _q),
    (1, 2): -k * rho / (sigma_x * sigma_y * _q),
    (1, 4): -rho * u_sum / (sigma_x * sigma_y * _q),
    (3, 3): (2 * k * _q + rho**2 * omega_sum) / (sigma_x**2 * _q),
    (2, 3): -(rho**2) * u_sum / (sigma_x * sigma_y * _q),
    (3, 5): rho * (omega_sum - 2 * k) / (sigma_x * _q),
    (3, 4): -(rho**2) * omega_sum / (sigma_x * sigma_y * _q),
    (5, 5): (2 * k * rho**2 + _q * omega_sum) / _q**2,
    (5, 2): -rho * u_sum / (sigma_y * _q),
    (5, 4): -rho * omega_sum / (sigma_y * _q),
    (2, 2): ((n - k) * (psi(n, k, 2, 0, 2, 0) - psi(n, k, 1, 0, 1, 1)) + k / _q) / sigma_y**2,
    (2, 4): (
        (n - k) * (psi(n, k, 1, 0, 1, 0) - psi(n, k, 1, 0, 1, 2) + psi(n, k, 2, 0, 2, 1))
        + u_sum * (2 - rho**2) / _q
    )
    / sigma_y**2,
    (4, 4): (
        (n - k) * (2 * psi(n, k, 1, 0, 1, 1) - psi(n, k, 1, 0, 1, 3) + psi(n, k, 2, 0, 2, 2))
        - k
        - (2 * rho**2 - 3) * omega_sum / _q
    )
    / sigma_y**2,
}
_UNCHECKED = Check("not yet checked", float, Grid(()))
INFORMATION = {
    (i, j): Entry(
        f"4.{number}",
        "An entry of the information matrix",
        Statement(sympy.Symbol(f"I_{i}{j}"), form, _UNCHECKED, meaning=in_psi),
    )
    for number, ((i, j), form) in enumerate(_FORMS.items(), 6)
}
"""The 15 entries, keyed as the paper prints them: 1 to 5 stand for μ_X, μ_Y, σ_X, σ_Y and ρ."""
