"""The appendix: each sum is put in closed form from the counts of its diagrams."""

from __future__ import annotations

from functools import cache, partial

import sympy

from corrigenda.formulas.johnson1977.notation import E, EStar, both_ends_added
from corrigenda.formulas.johnson1977.symbols import (
    G1,
    G2,
    L1,
    L2,
    LX,
    a,
    b,
    j,
    m,
    mean,
    r,
    s_high,
    s_low,
    variance,
)
from corrigenda.numerics.notation import Phi
from corrigenda.proving.binomial_limits import limit_at_infinity
from corrigenda.proving.binomial_sums import closed_form, flattened, prove_by_recurrence
from corrigenda.proving.entry import Proof
from corrigenda.proving.hypergeometric import vanishes
from corrigenda.proving.linear_region import Region
from corrigenda.proving.steps import Steps

EVERYWHERE = Region()


def mirrored(form: sympy.Expr) -> sympy.Expr:
    """Read from the other end, an ordering exchanges L with G and s′ with s″."""
    return form.xreplace({s_low: s_high, s_high: s_low})


def by_summation(start: str, given: sympy.Expr, region: Region = EVERYWHERE) -> Proof:
    """The form and `given` have the same closed form."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        difference = summed(given, region, steps) - summed(both_ends_added(form), region, steps)
        steps.require(
            vanishes(difference, region),
            "The difference from the stated form is zero as a rational function of the parameters "
            "and factorials, with every coefficient outside its range taken as 0.",
        )

    return Proof(start, derive)


def summed(expression: sympy.Expr, region: Region, steps: Steps) -> sympy.Expr:
    values = {}
    for total in _outermost_sums(expression):
        values[total], checked = _closed(total, region)
        steps.checked += [step for step in checked if step not in steps.checked]
    return expression.xreplace(values)


def by_limit(start: str, first: sympy.Expr, squared: sympy.Expr = sympy.S.Zero) -> Proof:
    """The form is the limit of first − squared² as r grows."""

    def derive(form: sympy.Basic, steps: Steps) -> None:
        value = limit_at_infinity(first, r) - limit_at_infinity(squared, r) ** 2
        steps.require(
            vanishes(value - form, EVERYWHERE),
            "Each ratio of factorials is replaced by its limit, from (cr + a)!/(cr)! ~ (cr)ᵃ and "
            "Stirling's formula, and the limits add up to the stated form.",
        )

    return Proof(start, derive)


def convolution_by_induction(total: sympy.Sum) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        n = sympy.Symbol("r", integer=True, nonnegative=True)
        left, right = (sympy.Symbol(x.name, integer=True, nonnegative=True) for x in (a, b))
        general = {r: n, a: left, b: right}
        terms = total.xreplace(general)
        ratio = (left + right + n + 2) / (n + 1)
        certificate = -j * terms.function.subs(n, n + 1) / (n + 1)
        prove_by_recurrence(terms, form.xreplace(general), n, ratio, certificate, steps)

    return Proof("The sum itself, for whole a, b and r that are at least 0.", derive)


def _expand_square(form: sympy.Basic, steps: Steps) -> None:
    terms = form.as_coefficients_dict()
    steps.require(
        all(type(term) is E for term in terms), "The form is a linear combination of expectations."
    )
    inside = sum(weight * term.args[0] for term, weight in terms.items())
    square = (L1 + G1 - L2 - G2) ** 2
    steps.equal(inside - 2 * L1 * L2 - 2 * G1 * G2, square, "With −2L₁L₂ − 2G₁G₂ it is the square.")


EXPANDED_SQUARE = Proof("L₁L₂ and G₁G₂ are always 0 (claim zero-products).", _expand_square)


def _square_in_indicators(sample: int, form: sympy.Basic, steps: Steps) -> None:
    steps.require(type(form) is EStar, "The form is a total over the orderings.")
    count = (L1, L2)[sample - 1]
    some, none = Region().given(count - 1, r - count), Region().given(-count)
    total = sympy.S.Zero
    for term, limits in flattened(form.args[0]):
        if not limits:
            steps.require(term == count, "The term outside the sums is L.")
            total += term
            continue
        weight, indicators = term.as_independent(sympy.Indexed, as_Add=False)
        powers = indicators.as_powers_dict()
        ranks = [index for index, _, _ in limits if powers.pop(LX[sample, index], 0) in (1, 2)]
        are_one = [count - rank for rank in ranks]
        cut = [(index, low, high.subs(r, count)) for index, low, high in limits]
        steps.require(
            not powers
            and indicators.atoms(sympy.Indexed) == {LX[sample, rank] for rank in ranks}
            and some.over(*limits).given(*are_one).same_as(some.over(*cut))
            and none.over(*limits).given(*are_one).is_empty(),
            f"The terms of {sympy.Sum(term, *limits)} that are not 0 are those with L for r in "
            "the bounds, and there are none if L = 0.",
        )
        total += sympy.Sum(weight, *cut)
    steps.require(vanishes(closed_form(total, some, steps) - count**2, some), "They add up to L².")


def square_in_indicators(sample: int) -> Proof:
    start = "(A3), and that the indicator of rank h is 1 just when h ≤ L (claim indicator-runs)."
    return Proof(start, partial(_square_in_indicators, sample))


def _standardised(form: sympy.Basic, steps: Steps) -> None:
    size = sympy.Symbol("size", positive=True)
    chance = Phi(m * size / sympy.sqrt(m * variance))
    steps.require(
        all(form.subs(mean, signed) == chance for signed in (-size, size)),
        "For a mean of either sign, the argument of Φ is the distance of the mean of Tₘ from 0, in "
        "standard deviations of Tₘ.",
    )


STANDARDISED = Proof(
    "The approximation itself: Tₘ is normal, with m times one pair's mean and variance.",
    _standardised,
)


def _outermost_sums(expression: sympy.Expr) -> list[sympy.Sum]:
    if isinstance(expression, sympy.Sum):
        return [expression]
    return [total for part in expression.args for total in _outermost_sums(part)]


@cache
def _closed(total: sympy.Sum, region: Region) -> tuple[sympy.Expr, tuple[str, ...]]:
    """Cached, since later equations rest on the same sums as earlier ones."""
    steps = Steps()
    return closed_form(total, region, steps), tuple(steps.checked)
