"""The paper's notation."""

from __future__ import annotations

import sympy

from corrigenda.numerics import normal_order
from corrigenda.numerics.elementary import Undefined, whole
from corrigenda.numerics.values import Number

n, k = sympy.symbols("n k", integer=True, positive=True)
r = sympy.Symbol("r", integer=True, nonnegative=True)
rho, z = sympy.symbols("rho z", real=True)
sigma_x, sigma_y = sympy.symbols("sigma_x sigma_y", positive=True)

u_sum = sympy.Symbol("u′1", real=True)
omega_sum = sympy.Symbol("ω′1", positive=True)


class psi(sympy.Function):
    """ψ(n, k; a, b, c, d) of (4.4): the mean of φ^a Φ^−b (1 − Φ)^−c Z^d at Z = Z_{n,k}."""

    nargs = 6

    @staticmethod
    def numeric(*arguments: Number) -> Number:
        size, rank, *powers = map(whole, arguments)
        if not 1 <= rank <= size or min(powers) < 0:
            raise Undefined("ψ needs 1 ≤ k ≤ n and no negative power")
        return normal_order.psi(size, rank, *powers)


class truncated_moment(sympy.Function):
    """E(S^r | Z_{n,k} = z): the r-th moment of a standard normal variable known to lie below z."""
