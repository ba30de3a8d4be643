"""sympy functions for notation that several papers share."""

from __future__ import annotations

import math
from typing import Any

import mpmath
import sympy

from corrigenda.numerics.elementary import whole
from corrigenda.numerics.values import Number, to_mpf


class Choose(sympy.Function):
    """The number of ways to pick `bottom` of `top`: zero unless 0 ≤ bottom ≤ top.

    `sympy.binomial(-2, 1)` is −2, where a counting argument needs 0.
    """

    is_integer = True
    is_nonnegative = True

    @classmethod
    def eval(cls, top: sympy.Expr, bottom: sympy.Expr) -> sympy.Expr | None:
        if top.is_Integer and bottom.is_Integer:
            return sympy.Integer(cls.numeric(int(top), int(bottom)))
        return None

    @staticmethod
    def numeric(top: Number, bottom: Number) -> int:
        n, k = whole(top), whole(bottom)
        return math.comb(n, k) if 0 <= k <= n else 0

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return printer._print_binomial(self, exp)

    def _pretty(self, printer: Any) -> Any:
        return printer._print_binomial(self)


class phi(sympy.Function):
    """The standard normal density."""

    is_positive = True

    @staticmethod
    def numeric(z: Number) -> Number:
        return mpmath.npdf(to_mpf(z))

    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return -self.args[0] * self

    def _eval_evalf(self, prec: int) -> sympy.Expr:
        return (sympy.exp(-(self.args[0] ** 2) / 2) / sympy.sqrt(2 * sympy.pi))._eval_evalf(prec)


class Phi(sympy.Function):
    """The standard normal distribution function."""

    is_positive = True

    @staticmethod
    def numeric(z: Number) -> Number:
        return mpmath.ncdf(to_mpf(z))

    def fdiff(self, argindex: int = 1) -> sympy.Expr:
        return phi(self.args[0])

    def _eval_evalf(self, prec: int) -> sympy.Expr:
        return (sympy.erfc(-self.args[0] / sympy.sqrt(2)) / 2)._eval_evalf(prec)
