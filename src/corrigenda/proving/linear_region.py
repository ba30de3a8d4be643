"""Sets of integer points cut out by linear inequalities, and what provably holds on them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from typing import TypeAlias

import sympy

from corrigenda.proving.steps import ProofFailed

Limit: TypeAlias = tuple[sympy.Symbol, sympy.Expr, sympy.Expr]
_Row: TypeAlias = frozenset[tuple[sympy.Expr, int]]
"""Σ coefficient · symbol ≥ 0, where the constant term has the symbol 1."""


@dataclass(frozen=True)
class Region:
    """The integer points at which every bound is at least 0.

    What the symbols declare, such as being positive, holds as well. A bound that is not linear in
    integer symbols is ignored, which can only make less provable.
    """

    bounds: tuple[sympy.Expr, ...] = ()

    def given(self, *bounds: sympy.Expr) -> Region:
        return Region((*self.bounds, *map(sympy.S, bounds)))

    def over(self, *limits: Limit) -> Region:
        """With each index in its range; a bound with a floor in it is loosened to a linear one.

        Nothing else may be known of an index, or it would seem to hold of the whole range.
        """
        bounds = []
        for index, low, high in limits:
            require_range(index, low, high)
            if any(bound.has(index) for bound in self.bounds):
                raise ProofFailed(f"the index {index} is also a parameter")
            bounds += [index - _without_floor(low, 1), _without_floor(high, 0) - index]
        return self.given(*bounds)

    def nonnegative(self, expression: sympy.Expr) -> bool:
        """True only if the expression is provably at least 0 throughout."""
        terms = linear_terms(sympy.S(expression))
        if terms is None:
            return False
        scale = math.lcm(*(coefficient.denominator for coefficient in terms.values()))
        return self.given(-scale * expression - 1).is_empty()

    def same_as(self, other: Region) -> bool:
        """True only if both provably have the same points."""
        return all(map(self.nonnegative, other.bounds)) and all(map(other.nonnegative, self.bounds))

    def is_empty(self) -> bool:
        """True only if there is provably no point."""
        return _is_empty(self.bounds)


@cache
def require_range(index: sympy.Symbol, low: sympy.Expr, high: sympy.Expr) -> None:
    """The ends are whole and free of the index, and all that the index declares is true there."""
    low, high = sympy.S(low), sympy.S(high)
    if not all(end.is_integer and not end.has(index) for end in (low, high)):
        raise ProofFailed(f"{index} does not run between two whole numbers")
    signs = {sign: True for sign in ("positive", "nonnegative") if getattr(low, f"is_{sign}")}
    if not index.assumptions0.items() <= sympy.Dummy(integer=True, **signs).assumptions0.items():
        raise ProofFailed(f"what {index} declares may be false between {low} and {high}")


@cache
def linear_terms(expression: sympy.Expr) -> dict[sympy.Expr, Fraction] | None:
    """The rational coefficient of each integer symbol and of 1; None if there is anything else."""
    terms = {}
    for symbol, coefficient in sympy.expand_mul(expression).as_coefficients_dict().items():
        if not (
            coefficient.is_Rational and (symbol == 1 or (symbol.is_Symbol and symbol.is_integer))
        ):
            return None
        terms[symbol] = Fraction(int(coefficient.p), int(coefficient.q))
    return terms


def _without_floor(bound: sympy.Expr, slack: int) -> sympy.Expr:
    """floor(x) lies between x − 1 and x."""
    constant, rest = sympy.S(bound).as_coeff_Add()
    return rest.args[0] + constant - slack if isinstance(rest, sympy.floor) else bound


@cache
def _is_empty(bounds: tuple[sympy.Expr, ...]) -> bool:
    """Fourier–Motzkin elimination, rounding each inequality to the integers."""
    rows = {_row(terms.items()) for terms in map(linear_terms, bounds) if terms is not None}
    symbols = {symbol for row in rows for symbol, _ in row if symbol != 1}
    for symbol in symbols:
        if symbol.is_nonnegative:
            rows.add(_row([(symbol, 1), (sympy.S.One, -1 if symbol.is_positive else 0)]))
    for symbol in sorted(symbols, key=str):
        rows = _eliminated(rows, symbol)
    return any(constant < 0 for row in rows for _, constant in row)


def _eliminated(rows: set[_Row], symbol: sympy.Symbol) -> set[_Row]:
    slopes = {row: dict(row).get(symbol, 0) for row in rows}
    kept = {row for row in rows if slopes[row] == 0}
    lower, upper = ([row for row in rows if sign * slopes[row] > 0] for sign in (1, -1))
    for below, above in product(lower, upper):
        scaled = [(name, -slopes[above] * c) for name, c in below]
        kept.add(_row(scaled + [(name, slopes[below] * c) for name, c in above]))
    return kept


def _row(terms: Iterable[tuple[sympy.Expr, Fraction | int]]) -> _Row:
    """Like terms added, the symbols' coefficients made coprime, and the constant rounded down."""
    added: dict[sympy.Expr, Fraction | int] = {}
    for symbol, coefficient in terms:
        added[symbol] = added.get(symbol, 0) + coefficient
    scale = math.lcm(*(coefficient.denominator for coefficient in added.values()))
    divisor = math.gcd(*(int(c * scale) for symbol, c in added.items() if symbol != 1)) or 1
    rounded = ((symbol, int(c * scale) // divisor) for symbol, c in added.items())
    return frozenset(term for term in rounded if term[1])
