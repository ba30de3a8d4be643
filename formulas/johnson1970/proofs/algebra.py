"""What the proofs share: the density that they start from, and the comparing of products."""

from __future__ import annotations

import sympy
from sympy import factorial

from corrigenda.formulas.johnson1970.symbols import r, s_high, s_low
from corrigenda.proving.steps import ProofFailed, Steps

low, middle, high = sympy.symbols("low middle high", positive=True, cls=sympy.Dummy)
"""The lengths Y_1, Y_r − Y_1 and 1 − Y_r."""


def volume(count: sympy.Expr, length: sympy.Expr) -> sympy.Expr:
    """Of the ways to put `count` ordered values in an interval; `prove_volume` shows it."""
    return length**count / factorial(count)


DENSITY = (
    factorial(r + s_low + s_high)
    * volume(s_low, low)
    * volume(r - 2, middle)
    * volume(s_high, high)
)
"""(5), as its own proof derives it."""
COMPLETE = {s_low: 0, s_high: 0}


def prove_volume(steps: Steps) -> None:
    count = sympy.Dummy("count", integer=True, nonnegative=True)
    steps.require(
        volume(0, low) == 1 and same(volume(count + 1, low).diff(low), volume(count, low)),
        "by induction, m ordered values in a length x have volume xᵐ/m!",
    )


def quotient(left: sympy.Expr, right: sympy.Expr) -> sympy.Expr:
    """The quotient of two products of powers and factorials, with what is common cancelled."""
    gammas = sympy.expand_func((left / right).rewrite(sympy.gamma))
    powers = sympy.powsimp(sympy.expand_power_base(gammas))
    return powers.replace(lambda node: node.is_Pow, lambda node: node.base ** node.exp.expand())


def same(left: sympy.Expr, right: sympy.Expr) -> bool:
    return bool(sympy.cancel(quotient(left, right)) == 1)


def split(form: sympy.Basic, kind: type) -> tuple[sympy.Expr, sympy.Expr]:
    """The form as (factor, part), where it is a multiple of exactly one part of that kind."""
    parts = [factor for factor in sympy.Mul.make_args(form) if isinstance(factor, kind)]
    if len(parts) != 1:
        raise ProofFailed(f"the form is a multiple of one {kind.__name__}")
    return form / parts[0], parts[0]
