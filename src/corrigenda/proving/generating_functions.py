"""Identities between sequences, proved by their exponential generating functions.

An identity is checked as one between gamma functions and powers of generic parameters. It then
holds by continuity wherever both sides are finite, provided that each factorial is the limit of
its gamma functions; `_require_continuity` refuses those that may not be.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import product

import sympy
from sympy import gamma

from corrigenda.proving.steps import ProofFailed

_GAMMAS: dict[type, Callable[..., tuple[list[sympy.Expr], list[sympy.Expr]]]] = {
    gamma: lambda a: ([a], []),
    sympy.factorial: lambda n: ([n + 1], []),
    sympy.binomial: lambda n, k: ([n + 1], [k + 1, n - k + 1]),
    sympy.RisingFactorial: lambda a, n: ([a + n], [a]),
    sympy.FallingFactorial: lambda a, n: ([a + 1], [a - n + 1]),
    sympy.beta: lambda a, b: ([a, b], [a + b]),
}
"""The arguments of the gamma functions above the line, and of those below it."""
_WITH_LENGTH = (sympy.binomial, sympy.RisingFactorial, sympy.FallingFactorial)


def same_term(left: sympy.Expr, right: sympy.Expr) -> bool:
    """True only if the two agree once factorials and powers are shifted to common arguments."""
    _require_continuity(sympy.Tuple(left, right))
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
    if total != 1 and (indices[0] == n or factor.has(indices[0])):
        raise ProofFailed(f"the index of {total} is in use outside it")
    if any(index.is_zero is False for index in (n, *indices)) or term.has(*x.free_symbols):
        raise ProofFailed(f"{term} has no term of order 0, or is not free of {x}")
    factors = (_binomial_series(summand, index, indices, x) for index in indices)
    return sympy.Mul(summand.xreplace(dict.fromkeys(indices, sympy.S.Zero)), *factors)


def same_series(left: sympy.Expr, right: sympy.Expr, x: sympy.Symbol) -> bool:
    """True only if two products of powers agree at 0 and in their logarithmic derivatives."""
    start = left.subs(x, 0)
    return (
        same_term(start, right.subs(x, 0))
        and not same_term(start, sympy.S.Zero)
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
    if lead == 0:
        raise ProofFailed(f"{series} has a zero or a pole at {x} = 0")
    return (multiplied(top, n) - multiplied(bottom - lead, n + 1)) / lead


def _binomial_series(
    summand: sympy.Expr, index: sympy.Symbol, indices: list[sympy.Symbol], x: sympy.Expr
) -> sympy.Expr:
    """Terms whose ratio is c(a + i)/(i + 1) are those of (1 − cx)^−a."""
    _require_continuity(summand)
    ratio = _reduced((index + 1) * summand.xreplace({index: index + 1}) / summand)
    slope, parameters = ratio.diff(index), summand.free_symbols - set(indices)
    start = sympy.expand(ratio - slope * index)
    if slope == 0 or not (slope.free_symbols | start.free_symbols) <= parameters:
        raise ProofFailed(f"{summand} is not a term of a binomial series in {index}")
    return (1 - slope * x) ** sympy.expand(-start / slope)


def _log_derivative(series: sympy.Expr, x: sympy.Symbol) -> sympy.Expr:
    powers = [factor.as_base_exp() for factor in sympy.Mul.make_args(series)]
    if any(exponent.has(x) or not base.is_rational_function(x) for base, exponent in powers):
        raise ProofFailed(f"{series} is not a product of powers of rational functions of {x}")
    return sympy.Add(*(exponent * base.diff(x) / base for base, exponent in powers))


def _require_continuity(expression: sympy.Basic) -> None:
    """Where Γ(a + n) and Γ(a) both have poles, their ratio tends to a^[n] only if n settles first.

    So the base needs a symbol that is in no such length. Otherwise (n + 1)^[n] = 2·n^[n] would
    pass, which is false at n = 0.
    """
    at_risk = [
        node
        for node in expression.atoms(*_WITH_LENGTH)
        if not node.args[1].is_Integer and not _GAMMAS[node.func](*node.args)[0][0].is_positive
    ]
    in_lengths = set().union(*(node.args[1].free_symbols for node in at_risk))
    for node in at_risk:
        base = sympy.expand(node.args[0])
        free = base.free_symbols - in_lengths
        if not any(base.as_independent(s, as_Add=True)[1].as_coeff_Mul()[1] == s for s in free):
            raise ProofFailed(f"{node} may differ from its gamma functions at their poles")


def _reduced(expression: sympy.Expr) -> sympy.Expr:
    rational = _rational(expression)
    if rational.is_Rational:
        return rational
    field, *_ = sympy.field(list(rational.free_symbols), sympy.QQ)
    try:
        return field.from_expr(rational).as_expr()
    except ZeroDivisionError as error:
        raise ProofFailed(f"{expression} divides by zero") from error


@cache
def _rational(node: sympy.Expr) -> sympy.Expr:
    """The node as a rational function of its symbols and of stand-ins for all else."""
    if node.has(sympy.zoo, sympy.nan):
        raise ProofFailed(f"{node} has no value")
    if node.is_Rational or node.is_Symbol:
        return node
    if node.is_Add or node.is_Mul:
        return node.func(*map(_rational, node.args))
    if node.func in _GAMMAS:
        above, below = (sympy.Mul(*map(_gamma, side)) for side in _GAMMAS[node.func](*node.args))
        return above / below
    if node.is_Pow and node.exp.is_integer:
        return _power(node.base, sympy.expand(node.exp))
    return _stand_in(node)


def _gamma(argument: sympy.Expr) -> sympy.Expr:
    shift, rest = sympy.expand(argument).as_coeff_Add()
    if not shift.is_Integer:
        return _stand_in(gamma, rest + shift)
    if rest == 0:
        return _rational(gamma(shift))
    # A whole argument in disguise, such as Γ(n + 1)/Γ(n) − n, could be a pole.
    if not rest.is_polynomial() and _reduced(rest).is_Rational:
        raise ProofFailed(f"{rest} is a constant")
    return _stand_in(gamma, rest) * _rational(sympy.rf(rest, shift))


def _power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    shift, rest = exponent.as_coeff_Add()
    slopes = {} if rest == 0 else rest.as_coefficients_dict()
    if not all(sympy.S(c).is_Integer and m.is_integer for m, c in slopes.items()):
        return _stand_in(base, exponent)
    if (slopes or shift < 0) and _reduced(base) == 0:
        raise ProofFailed(f"a power of {base}, which is zero, may have no value")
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
