"""Finite sums of binomial coefficients, by certificates whose every condition is checked.

A sum whose upper bound is below its lower one is empty. Each rule therefore proves that the range
has a length of at least 0 before it uses a closed form.
"""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from corrigenda.numerics.notation import Choose
from corrigenda.proving.hypergeometric import positive, vanishes
from corrigenda.proving.linear_region import Limit, Region, require_range
from corrigenda.proving.steps import ProofFailed, Steps


def closed_form(expression: sympy.Expr, region: Region, steps: Steps) -> sympy.Expr:
    """The expression with every sum done, by telescoping or by Vandermonde's convolution."""
    if not expression.has(sympy.Sum):
        return expression
    if expression.is_Add or expression.is_Mul or expression.is_Pow:
        return expression.func(*(closed_form(part, region, steps) for part in expression.args))
    if not isinstance(expression, sympy.Sum):
        raise ProofFailed(f"{expression} may bind a symbol of the sum inside it")
    return sympy.Add(
        *(_summed(term, limits, region, steps) for term, limits in flattened(expression))
    )


def equal_termwise(left: sympy.Expr, right: sympy.Expr, region: Region) -> bool:
    """True only if both sides sum the same terms over the same ranges, in whatever order."""
    differences: dict[frozenset[Limit], sympy.Expr] = {}
    for sign, side in ((1, left), (-1, right)):
        for term, limits in flattened(side):
            key = frozenset(limits)
            differences[key] = differences.get(key, 0) + sign * term
    return all(vanishes(term, region.over(*limits)) for limits, term in differences.items())


def flattened(expression: sympy.Expr) -> Iterator[tuple[sympy.Expr, tuple[Limit, ...]]]:
    """The expression as multiple sums: each summand with its ranges, innermost first.

    Each name has one meaning in a multiple sum, so its ranges give the same points in any order.
    """
    nested = [part for part in sympy.Mul.make_args(expression) if part.has(sympy.Sum)]
    if isinstance(expression, sympy.Sum):
        outer = tuple(tuple(limit) for limit in expression.limits)
        for term, inner in flattened(expression.function):
            _require_one_meaning(term, inner + outer)
            yield term, inner + outer
    elif expression.is_Add and nested:
        for part in expression.args:
            yield from flattened(part)
    elif expression.is_Mul and len(nested) == 1:
        factor = sympy.Mul(*(part for part in expression.args if part != nested[0]))
        for term, limits in flattened(nested[0]):
            if _names(factor) & {index.name for index, _, _ in limits}:
                raise ProofFailed(f"an index of {expression} is also free in it")
            yield factor * term, limits
    else:
        yield expression, ()


def telescoped(
    term: sympy.Expr, limit: Limit, antidifference: sympy.Expr, region: Region
) -> sympy.Expr | None:
    """The sum from a Gosper certificate G with G(k + 1) − G(k) = term; None if that fails."""
    index, low, high = limit
    inside = region.over(limit)
    step = antidifference.subs(index, index + 1) - antidifference
    if region.nonnegative(high - low + 1) and vanishes(step - term, inside):
        return antidifference.subs(index, high + 1) - antidifference.subs(index, low)
    return None


def convolved(term: sympy.Expr, limit: Limit, region: Region) -> sympy.Expr | None:
    """The sum by Vandermonde's convolution, or None if it is not of that kind.

    Σ Choose(a + j, a) Choose(b + n − j, b), over j from 0 to n, is Choose(a + b + 1 + n, n) for
    a ≥ 0, b ≥ 0 and n ≥ −1. The range may differ from that by a fixed number of terms.
    """
    index, low, high = limit
    constant, varying = term.as_independent(index, as_Add=False)
    factors = sympy.Mul.make_args(varying)
    chooses = {f.args[0].diff(index): f for f in factors if isinstance(f, Choose)}
    if set(chooses) != {1, -1}:
        return None
    (a, j), (b, rest) = (_fixed_and_moving(chooses[slope], index) for slope in (1, -1))
    if len(factors) > 2:  # j · Choose(a + j, a) = (a + 1) · Choose(a + j, a + 1)
        constant, a, j = constant * (a + 1), a + 1, j - 1
    n = j + rest
    standard = constant * Choose(a + j, a) * Choose(b + rest, b)
    before, after = j.subs(index, low), rest.subs(index, high)
    if (
        any(part.has(index) for part in (a, b, n))
        or not (before.is_Integer and after.is_Integer)
        or not all(map(region.nonnegative, (a, b, n + 1, high - low + 1)))
        or not vanishes(term - standard, region.over(limit))
    ):
        return None
    left_out = _run(standard, index, low - before, before) + _run(standard, index, high + 1, after)
    whole = constant * Choose(a + b + 1 + n, n)
    return whole if vanishes(left_out, region) else whole - left_out


def prove_by_recurrence(
    total: sympy.Sum,
    value: sympy.Expr,
    n: sympy.Symbol,
    ratio: sympy.Expr,
    certificate: sympy.Expr,
    steps: Steps,
) -> None:
    """Prove total = value for all n ≥ 0 by induction, from a Wilf–Zeilberger certificate G.

    The summand F must have F(n + 1, k) − ratio · F(n, k) = G(k + 1) − G(k).
    """
    require_range(n, 0, 1)  # a positive n would hide the step from 0 to 1
    ((index, low, high),) = total.limits
    term, region = total.function, Region().given(n)
    following = term.subs(n, n + 1)
    gained, at_start = high.subs(n, n + 1) - high, (high - low + 1).subs(n, 0)
    if (
        low.has(n)
        or ratio.has(index)
        or not all(c.is_Integer and c >= 0 for c in (gained, at_start))
    ):
        raise ProofFailed(f"the range must start with, and gain, a fixed number of terms with {n}")
    first = _run(term, index, low, at_start)
    steps.require(vanishes((first - value).subs(n, 0), Region()), f"It holds at {n} = 0.")
    boundary = telescoped(following - ratio * term, (index, low, high), certificate, region)
    steps.require(
        boundary is not None,
        f"The summand at {n} + 1, less {ratio} times that at {n}, is the difference in {index} "
        f"of the certificate {certificate}.",
    )
    successor = ratio * value + boundary + _run(following, index, high + 1, gained)
    steps.require(
        vanishes(successor - value.subs(n, n + 1), region),
        f"With the boundary terms, it holds at {n} + 1 if it holds at {n}.",
    )


def increasing(term: sympy.Expr, index: sympy.Symbol, growth: sympy.Expr, region: Region) -> bool:
    """True only if term(index + 1) − term(index) is `growth`, and that is provably positive."""
    step = term.subs(index, index + 1) - term
    return vanishes(step - growth, region) and positive(growth, region)


def _require_one_meaning(term: sympy.Expr, limits: tuple[Limit, ...]) -> None:
    symbols = sympy.Tuple(term, *limits).atoms(sympy.Symbol)
    for depth, (index, low, high) in enumerate(limits):
        require_range(index, low, high)
        namesakes = symbols - {index}
        if index.name in _names(*namesakes, *limits[depth + 1 :]):
            raise ProofFailed(f"{index} is an index, and has another meaning outside its sum")


def _names(*parts: sympy.Expr | Limit) -> set[str]:
    return {symbol.name for symbol in sympy.Tuple(*parts).atoms(sympy.Symbol)}


def _summed(
    term: sympy.Expr, limits: tuple[Limit, ...], region: Region, steps: Steps
) -> sympy.Expr:
    """Take first the innermost index that can be summed, and on which no other range depends."""
    if not limits:
        return closed_form(term, region, steps)
    for limit in limits:
        others = tuple(other for other in limits if other != limit)
        if any(bound.has(limit[0]) for other in others for bound in other[1:]):
            continue
        trial = Steps()
        value = _single(term, limit, region.over(*others), trial)
        if value is not None:
            steps.checked += [step for step in trial.checked if step not in steps.checked]
            return _summed(value, others, region, steps)
    raise ProofFailed(f"no rule sums {term} over {', '.join(str(limit[0]) for limit in limits)}")


def _single(term: sympy.Expr, limit: Limit, region: Region, steps: Steps) -> sympy.Expr | None:
    index, low, high = limit
    constant, varying = term.as_independent(index, as_Add=False)
    if varying.is_Add and varying.has(Choose):
        parts = [_single(constant * part, limit, region, steps) for part in varying.args]
        return None if None in parts else sympy.Add(*parts)
    where = f"The sum over {index} from {low} to {high}"
    guess = _antidifference(varying, index)
    if guess is not None:
        value = telescoped(term, limit, constant * guess, region)
        what = f"{where} of {varying} telescopes, with the antidifference {guess}."
    else:
        value = convolved(term, limit, region)
        what = f"{where} of {varying} is Vandermonde's convolution, whose conditions hold."
    if value is not None:
        steps.require(True, what)
    return value


def _antidifference(term: sympy.Expr, index: sympy.Symbol) -> sympy.Expr | None:
    """A guess, by parts, for a polynomial times at most one Choose(c ± index, b)."""
    polynomial, rest = term.as_independent(Choose, as_Add=False)
    if rest == 1:
        top, bottom = index, sympy.S.Zero
    elif isinstance(rest, Choose):
        top, bottom = rest.args
    else:
        return None
    slope = top.diff(index)
    if slope not in (1, -1) or not polynomial.is_polynomial(index):
        return None
    if bottom.has(index):
        bottom = top - bottom
    guess = sympy.S.Zero
    while polynomial != 0:
        top, bottom = (top if slope == 1 else top + 1), bottom + 1
        # A polynomial needs no condition on the sign of the index.
        summed = (
            sympy.ff(top, bottom) / sympy.factorial(bottom) if rest == 1 else Choose(top, bottom)
        )
        guess += slope * polynomial * summed
        polynomial = sympy.expand(slope * (polynomial - polynomial.subs(index, index + 1)))
        top += slope
    return guess


def _fixed_and_moving(choose: Choose, index: sympy.Symbol) -> tuple[sympy.Expr, sympy.Expr]:
    top, bottom = choose.args
    return (top - bottom, bottom) if bottom.has(index) else (bottom, top - bottom)


def _run(term: sympy.Expr, index: sympy.Symbol, start: sympy.Expr, count: int) -> sympy.Expr:
    """`count` terms from `start`; for a negative count, minus that many terms before it."""
    sign = 1 if count >= 0 else -1
    offsets = range(min(count, 0), max(count, 0))
    return sign * sympy.Add(*(term.subs(index, start + offset) for offset in offsets))
