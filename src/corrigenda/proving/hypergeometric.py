"""Identities between sums of products of factorials, `Choose` and powers, on a region.

For a top that is at least 0, Choose(a, b) = a! · (1/b!) · (1/(a − b)!) at every integer b, where
1/x! is 0 for a negative x. The rule 1/(x − 1)! = x · (1/x!) holds at every integer too. So all the
factorials whose arguments differ by constants are polynomial multiples of the reciprocal of the
largest, or one over such a multiple, and an identity becomes one between rational functions. It is
then true at the edges as well, provided that each top and each factorial has an argument that is at
least 0 and that no divisor vanishes. Those conditions are proved on the region, never assumed.
"""

from __future__ import annotations

import math
from functools import cache

import sympy
from flint import fmpz_mpoly, fmpz_mpoly_ctx

from corrigenda.numerics.notation import Choose
from corrigenda.proving.linear_region import Region, linear_terms


class _NotProvable(Exception):
    """Some part of the expression may have no value on the region."""


def vanishes(expression: sympy.Expr, region: Region) -> bool:
    """True only if the expression is 0 throughout; other functions count as unknown numbers."""
    for choose in sorted(expression.atoms(Choose), key=sympy.default_sort_key):
        top = choose.args[0]
        if _is_whole(top) and not (region.nonnegative(top) or region.nonnegative(-top - 1)):
            cases = region.given(-top - 1), region.given(top)
            return all(case.is_empty() or vanishes(expression, case) for case in cases)
    try:
        return _numerator(_rational(expression, region)) == 0
    except _NotProvable:
        return False


def positive(expression: sympy.Expr, region: Region) -> bool:
    """True only if the expression is provably above 0 throughout."""
    if linear_terms(expression) is not None:
        return expression.is_positive is True or region.nonnegative(expression - 1)
    if isinstance(expression, sympy.factorial):
        return region.nonnegative(expression.args[0])
    if isinstance(expression, Choose):
        top, bottom = expression.args
        return region.nonnegative(bottom) and region.nonnegative(top - bottom)
    if expression.is_Pow:
        return positive(expression.base, region) and expression.exp.is_real is True
    if expression.is_Mul or expression.is_Add:
        return all(positive(part, region) for part in expression.args)
    return expression.is_Symbol and expression.is_positive is True


def _rational(node: sympy.Expr, region: Region) -> sympy.Expr:
    """The node as a rational function of its symbols and of stand-ins for what is not rational."""
    if node.is_Rational or node.is_Symbol:
        return node
    if node.is_Add or node.is_Mul:
        return node.func(*(_rational(part, region) for part in node.args))
    if node.is_Pow:
        return _power(node.base, node.exp, region)
    if isinstance(node, sympy.factorial):
        return _factorial(node.args[0], region)
    if isinstance(node, Choose):
        top, bottom = node.args
        if _is_whole(top) and _is_whole(bottom) and not region.nonnegative(top):
            return sympy.S.Zero  # `vanishes` has split the region, so the top is negative
        return _factorial(top, region) * _reciprocal(bottom) * _reciprocal(top - bottom)
    if node.has(sympy.Sum, sympy.Product) or (node.is_Atom and not node.is_NumberSymbol):
        raise _NotProvable  # a bound index, an infinity or a float
    return _stand_in(node)


def _factorial(argument: sympy.Expr, region: Region) -> sympy.Expr:
    if not region.nonnegative(argument):
        raise _NotProvable
    return 1 / _reciprocal(argument)


@cache
def _reciprocal(argument: sympy.Expr) -> sympy.Expr:
    """1/x!. Which shift is named does not change whether a rational function is zero."""
    shift, rest = _whole_parts(argument)
    if rest == 0:
        return sympy.Rational(1, math.factorial(shift)) if shift >= 0 else sympy.S.Zero
    above = sympy.Mul(*(rest + step for step in range(1, shift + 1)))
    below = sympy.Mul(*(rest - step for step in range(-shift)))
    return _stand_in(rest, "reciprocal factorial") * below / above


def _power(base: sympy.Expr, exponent: sympy.Expr, region: Region) -> sympy.Expr:
    shift, rest = _whole_parts(exponent)
    nonzero = positive(base, region) or positive(-base, region)
    if (shift < 0 or rest != 0) and not nonzero:
        raise _NotProvable
    value = _rational(base, region) ** shift
    if rest == 0:
        return value
    number, product = base.as_coeff_Mul()
    factors = {**sympy.factorrat(number), **product.as_powers_dict()}
    for factor, multiplicity in factors.items():
        if not sympy.S(multiplicity).is_Integer:
            raise _NotProvable
        for symbol, slope in rest.as_coefficients_dict().items():
            if factor != 1:
                value *= _stand_in(sympy.S(factor), symbol) ** (multiplicity * slope)
    return value


def _whole_parts(expression: sympy.Expr) -> tuple[int, sympy.Expr]:
    """The constant term and the rest of an expression that is always a whole number."""
    if not _is_whole(expression):
        raise _NotProvable
    shift, rest = sympy.expand_mul(expression).as_coeff_Add()
    return int(shift), rest


def _is_whole(expression: sympy.Expr) -> bool:
    terms = linear_terms(expression)
    return terms is not None and all(c.denominator == 1 for c in terms.values())


@cache
def _stand_in(*key: object) -> sympy.Dummy:
    return sympy.Dummy()


def _numerator(expression: sympy.Expr) -> fmpz_mpoly:
    symbols = list(expression.free_symbols)
    ring = fmpz_mpoly_ctx.get(("x", max(len(symbols), 1)))
    generators = dict(zip(symbols, ring.gens(), strict=False))
    one = ring.constant(1)

    def fraction(node: sympy.Expr) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        if node.is_Rational:
            return one * int(node.p), one * int(node.q)
        if node.is_Symbol:
            return generators[node], one
        if node.is_Pow:
            top, bottom = fraction(node.base)[:: 1 if node.exp > 0 else -1]
            return top ** abs(int(node.exp)), bottom ** abs(int(node.exp))
        top, bottom = fraction(node.args[0])
        for other_top, other_bottom in map(fraction, node.args[1:]):
            top = top * other_top if node.is_Mul else top * other_bottom + other_top * bottom
            bottom *= other_bottom
            common = top.gcd(bottom)
            top, bottom = top / common, bottom / common
        return top, bottom

    return fraction(expression)[0]
