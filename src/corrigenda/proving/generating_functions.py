"""Identities between sequences, proved by their exponential generating functions.

Parameters are generic here: an identity is one between products of gamma functions and powers, so
by continuity it holds wherever both sides are finite, as ascending factorials always are.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import product

import sympy
from sympy import gamma

from corrigenda.proving.steps import ProofFailed

_AS_GAMMAS: dict[type, Callable[..., sympy.Expr]] = {
    sympy.factorial: lambda n: gamma(n + 1),
    sympy.binomial: lambda n, k: gamma(n + 1) / (gamma(k + 1) * gamma(n - k + 1)),
    sympy.RisingFactorial: lambda a, n: gamma(a + n) / gamma(a),
    sympy.FallingFactorial: lambda a, n: gamma(a + 1) / gamma(a - n + 1),
    sympy.beta: lambda a, b: gamma(a) * gamma(b) / gamma(a + b),
}


def same_term(left: sympy.Expr, right: sympy.Expr) -> bool:
    """True only if the two agree once factorials and powers are shifted to common arguments."""
    return bool(_reduced(sympy.S(left - right)) == 0)


def exponential_series(term: sympy.Expr, n: sympy.Symbol, x: sympy.Expr) -> sympy.Expr:
    """Σ term·xⁿ/n!, for a term of a binomial series or a convolution of two over 0 ≤ i ≤ n."""
    factor, total = term.as_independent(sympy.Sum, as_Add=False)
    if total == 1:
        indices, summand = [n], term / sympy.factorial(n)
    elif isinstance(total, sympy.Sum) and [limit[1:] for limit in total.limits] == [(0, n)]:
        indices = [total.variables[0], sympy.Dummy(integer=True, nonnegative=True)]
        summand = (factor * total.function / sympy.factorial(n)).xreplace({n: sum(indices)})
    else:
        raise ProofFailed(f"{term} is not one sum from 0 to {n}")
    factors = (_binomial_series(summand, index, indices, x) for index in indices)
    return sympy.Mul(summand.xreplace(dict.fromkeys(indices, sympy.S.Zero)), *factors)


def same_series(left: sympy.Expr, right: sympy.Expr, x: sympy.Symbol) -> bool:
    """True only if two products of powers agree at 0 and in their logarithmic derivatives."""
    start = left.subs(x, 0)
    return (
        start != 0
        and same_term(start, right.subs(x, 0))
        and same_term(_log_derivative(left, x), _log_derivative(right, x))
    )


def next_term(
    series: sympy.Expr, x: sympy.Symbol, n: sympy.Symbol, term: Callable[[sympy.Expr], sympy.Expr]
) -> sympy.Expr:
    """term(n + 1) in earlier terms, from the differential equation of a product of powers."""
    top, bottom = sympy.cancel(_log_derivative(series, x)).as_numer_denom()

    def multiplied(polynomial: sympy.Expr, index: sympy.Expr) -> sympy.Expr:
        monomials = sympy.Poly(polynomial, x).terms()
        return sum(c * sympy.ff(n, m) * term(index - m) for (m,), c in monomials)

    lead = bottom.subs(x, 0)
    return (multiplied(top, n) - multiplied(bottom - lead, n + 1)) / lead


def _binomial_series(
    summand: sympy.Expr, index: sympy.Symbol, indices: list[sympy.Symbol], x: sympy.Expr
) -> sympy.Expr:
    """Terms whose ratio is c(a + i)/(i + 1) are those of (1 − cx)^−a."""
    ratio = _reduced((index + 1) * summand.xreplace({index: index + 1}) / summand)
    slope, parameters = ratio.diff(index), summand.free_symbols - set(indices)
    start = sympy.expand(ratio - slope * index)
    if slope == 0 or not (slope.free_symbols | start.free_symbols) <= parameters:
        raise ProofFailed(f"{summand} is not a term of a binomial series in {index}")
    return (1 - slope * x) ** sympy.expand(-start / slope)


def _log_derivative(series: sympy.Expr, x: sympy.Symbol) -> sympy.Expr:
    powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(series)]
    if any(exponent.has(x) for _, exponent in powers):
        raise ProofFailed(f"{x} stands in an exponent of {series}")
    return sympy.Add(*(exponent * base.diff(x) / base for base, exponent in powers))


def _reduced(expression: sympy.Expr) -> sympy.Expr:
    rational = _rational(expression)
    if rational.has(sympy.zoo, sympy.nan):
        raise ProofFailed(f"{expression} has no value")
    if rational.is_Rational:
        return rational
    field, *_ = sympy.field(list(rational.free_symbols), sympy.QQ)
    return field.from_expr(rational).as_expr()


@cache
def _rational(node: sympy.Expr) -> sympy.Expr:
    """The node as a rational function of its symbols and of stand-ins for all else."""
    if node.is_Rational or node.is_Symbol or node in (sympy.zoo, sympy.nan):
        return node
    if node.is_Add or node.is_Mul:
        return node.func(*map(_rational, node.args))
    if node.func in _AS_GAMMAS:
        return _rational(_AS_GAMMAS[node.func](*node.args))
    if isinstance(node, gamma):
        return _gamma(sympy.expand(node.args[0]))
    if node.is_Pow and node.exp.is_integer:
        return _power(node.base, sympy.expand(node.exp))
    return _stand_in(node)


def _gamma(argument: sympy.Expr) -> sympy.Expr:
    shift, rest = argument.as_coeff_Add()
    if rest == 0 or not shift.is_Integer:
        return _rational(gamma(argument)) if argument.is_Integer else _stand_in(gamma(argument))
    return _stand_in(gamma, rest) * _rational(sympy.rf(rest, shift))


def _power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    shift, rest = exponent.as_coeff_Add()
    slopes = {} if rest == 0 else rest.as_coefficients_dict()
    if not all(sympy.S(c).is_Integer and m.is_integer for m, c in slopes.items()):
        return _stand_in(base, exponent)
    value = _rational(base) ** shift
    if slopes:
        for sign, side in zip((1, -1), _reduced(base).as_numer_denom(), strict=True):
            for (factor, count), (monomial, slope) in product(_factors(side), slopes.items()):
                value *= _stand_in(factor, monomial) ** (sign * count * slope)
    return value


def _factors(polynomial: sympy.Expr) -> list[tuple[sympy.Expr, int]]:
    """The primes, −1 and the irreducible polynomials that divide it, with their multiplicities."""
    number, factors = (polynomial, []) if polynomial.is_Rational else sympy.factor_list(polynomial)
    return [*sympy.factorrat(number).items(), *factors]


class _Sign(sympy.Dummy):
    """Stands for (−1)ⁿ, whose square is 1."""

    def _eval_power(self, exponent: sympy.Expr) -> sympy.Expr | None:
        return (self if exponent % 2 else sympy.S.One) if exponent.is_Integer else None


@cache
def _stand_in(*key: object) -> sympy.Dummy:
    is_sign = key[0] == -1 and sympy.S(key[-1]).is_integer
    return _Sign() if is_sign else sympy.Dummy()
