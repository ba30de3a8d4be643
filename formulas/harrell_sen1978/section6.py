"""Section 6: the test of independence."""

from __future__ import annotations

import sympy

from corrigenda.formulas.harrell_sen1978.symbols import k, n, psi, rho
from corrigenda.proving.entry import Definition, Entry


def _psi(a: int, b: int) -> sympy.Expr:
    return psi(n, k, a, a, 0, b)


MEAN_U = Entry(
    "mean-U",
    "The mean of U*",
    Definition(
        sympy.Symbol("EU"),
        (k - 1) / k * ((k - 1) - (k - 3) * _psi(1, 1) + _psi(0, 2) - (k - 2) * _psi(2, 0)),
        ("6.15",),
    ),
)
_SQUARE = (
    (k - 1)
    / k**2
    * (
        (k - 4) * (k - 3) * (k - 2) * _psi(4, 0)
        + 2 * (k - 5) * (k - 3) * (k - 2) * _psi(3, 1)
        + (k - 2) * (k**2 - 12 * k + 25) * _psi(2, 2)
        - (3 * k**2 - 14 * k + 15) * _psi(1, 3)
        + (k - 1) * _psi(0, 4)
        - (k**2 - 2 * k + 5) * (2 * (k - 2) * _psi(2, 0) + (2 * k - 5) * _psi(1, 1))
        + 2 * (k**2 - 2 * k + 3) * _psi(0, 2)
        + k**3
        - k**2
        + k
        - 3
    )
)
VARIANCE_U = Entry(
    "variance-U",
    "The variance of U*",
    Definition(sympy.Symbol("VU"), _SQUARE - MEAN_U.form**2, ("6.15",)),
)
_zeta = rho**2 / (1 - rho**2)
SCALE_A = 1 + _zeta * MEAN_U.form
"""a of (6.15), as an expression in n, k, ρ and ψ."""
FREEDOM_B = 2 * SCALE_A**2 / (_zeta**2 * VARIANCE_U.form + 4 * _zeta * MEAN_U.form + 2)
"""b of (6.15), likewise."""
