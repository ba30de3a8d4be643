"""Finite sums and products, and rigorous integrals."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from flint import acb, ctx

from corrigenda.expressions.arithmetic import (
    Value,
    add,
    ball,
    is_infinite,
    multiply,
    settled,
    whole,
)
from corrigenda.expressions.limits import (
    MAX_INTEGRAL_BITS,
    NotEvaluable,
    Unresolved,
    check_time,
    spend_terms,
)

Body: TypeAlias = Callable[[Value], Value]


def finite_sum(term: Body, first: Value, last: Value) -> Value:
    return _fold(add, 0, term, first, last)


def finite_product(factor: Body, first: Value, last: Value) -> Value:
    return _fold(multiply, 1, factor, first, last)


def _fold(combine: Callable[..., Value], total: Value, term: Body, *ends: Value) -> Value:
    first, last = (whole(end, "each end of a sum or product") for end in ends)
    spend_terms(max(last - first + 1, 0))
    for k in range(first, last + 1):
        check_time()
        total = combine(total, term(k))
    return total


def integral(integrand: Body, low: Value, high: Value) -> Value:
    if is_infinite(low) or is_infinite(high):
        raise NotEvaluable("the tail of the integral could not be bounded")

    def enclosed(x: acb, analytic: bool) -> acb:
        check_time()
        try:
            return acb(ball(integrand(x if analytic else x.real)))
        except Unresolved:
            return acb("nan")

    with ctx.workprec(min(ctx.prec, MAX_INTEGRAL_BITS)):
        return settled(acb.integral(enclosed, ball(low), ball(high)).real)
