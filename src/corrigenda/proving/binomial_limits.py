"""Limits of sums of products of factorials and `Choose`, as one integer grows.

Two standard facts are used. (cn + a)! / (cn)! is asymptotic to (cn)ᵃ. And by Stirling's formula, a
product of powers ((cn)!)ᵉ with Σ ce = 0 grows as (Π cᶜᵉ)ⁿ, to within a power of n.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

import sympy

from corrigenda.numerics.notation import Choose
from corrigenda.proving.linear_region import Region, linear_terms
from corrigenda.proving.steps import ProofFailed


def limit_at_infinity(expression: sympy.Expr, n: sympy.Symbol) -> sympy.Expr:
    """The limit for fixed values of the other symbols; every term must have a finite one."""
    opaque = {part: sympy.Dummy() for part in expression.atoms(Choose, sympy.factorial)}
    expanded = sympy.expand_mul(expression.xreplace(opaque))
    terms = sympy.Add.make_args(expanded.xreplace({dummy: part for part, dummy in opaque.items()}))
    return sympy.Add(*(_term_limit(term, n) for term in terms if term != 0))


def _term_limit(term: sympy.Expr, n: sympy.Symbol) -> sympy.Expr:
    coefficient, varying = term.as_independent(n, as_Add=False)
    degree = sympy.S.Zero
    powers: Counter[int] = Counter()  # of (cn)!, by c
    known_up_to_a_constant = False
    for base, exponent in varying.as_powers_dict().items():
        if not sympy.S(exponent).is_Integer:
            raise ProofFailed(f"{term} is not a product of whole powers")
        if base in (n, 1):
            degree += exponent if base == n else 0
            continue
        for argument, power in _factorials(base, int(exponent)):
            slope = _slope(argument, n)
            if slope > 0:
                shift = argument - slope * n
                coefficient *= sympy.Integer(slope) ** (shift * power)
                degree += shift * power
                powers[slope] += power
            elif Region().nonnegative(argument):
                coefficient *= sympy.factorial(argument) ** power
            elif isinstance(base, Choose) and power < 0 < exponent:
                known_up_to_a_constant = True  # 1/x! is 0 where x is negative
            else:
                raise ProofFailed(f"{base} may have no value, or be a zero divisor")
    if any(powers.values()):
        growth = math.prod(Fraction(c) ** (c * e) for c, e in powers.items())
        if sum(c * e for c, e in powers.items()) == 0 and growth < 1:
            return sympy.S.Zero
    elif sympy.expand(degree).is_negative:
        return sympy.S.Zero
    elif sympy.expand(degree) == 0 and not known_up_to_a_constant:
        return coefficient
    raise ProofFailed(f"no finite limit of {term} was found")


def _factorials(base: sympy.Expr, exponent: int) -> Iterator[tuple[sympy.Expr, int]]:
    if isinstance(base, Choose):
        top, bottom = base.args
        yield from ((top, exponent), (bottom, -exponent), (top - bottom, -exponent))
    elif isinstance(base, sympy.factorial):
        yield base.args[0], exponent
    else:
        yield from ((base, exponent), (base - 1, -exponent))  # x = x! / (x − 1)!


def _slope(argument: sympy.Expr, n: sympy.Symbol) -> int:
    terms = linear_terms(argument)
    if terms is None or any(c.denominator != 1 for c in terms.values()) or terms.get(n, 0) < 0:
        raise ProofFailed(f"{argument} is not a whole linear form that stays put or grows")
    return int(terms.get(n, 0))
