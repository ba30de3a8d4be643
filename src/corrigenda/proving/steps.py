"""The record of a proof. A step is recorded only after the machine has checked it."""

from __future__ import annotations

import sympy


class ProofFailed(Exception):
    """A step could not be checked."""


class Steps:
    def __init__(self) -> None:
        self.checked: list[str] = []

    def require(self, holds: bool, what: str) -> None:
        """Record a step that the caller has decided for symbolic parameters."""
        if holds is not True and holds is not sympy.true:
            raise ProofFailed(what)
        self.checked.append(what)

    def equal(self, left: sympy.Expr, right: sympy.Expr, what: str) -> None:
        """Both sides are the same rational function of their symbols and function values."""
        self.require(is_zero(left - right), what)


def is_zero(expression: sympy.Expr) -> bool:
    """True only if the numerator expands to zero; False may mean only that it did not."""
    numerator, _ = sympy.together(expression).as_numer_denom()
    return bool(sympy.expand(numerator) == 0)
