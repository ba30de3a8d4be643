"""Exactly when (41) holds, for symbolic p, s₀ and sᵣ; docs/conjecture.md has the outline.

With d = sᵣ − s₀ and σ = s₀ + sᵣ, and without the leading fraction, let g(p) be the true factor of
Tₚ and M(p) that of the pattern. Their gap obeys a recurrence with no negative term for d ≥ 0, so
which quantities are zero and which positive can be followed from each p to the next.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import TypeAlias

import sympy

from corrigenda.formulas.johnson1980.notation import (
    Falling,
    K,
    Rising,
    Stirling,
    cancelled,
    printed,
    stated,
)
from corrigenda.formulas.johnson1980.proofs.special_cases import numerator_series
from corrigenda.formulas.johnson1980.proofs.tools import agree, in_full, summand
from corrigenda.formulas.johnson1980.symbols import N, j, p, r, s_high, s_low, total, x
from corrigenda.formulas.johnson1980.symbols import difference as d
from corrigenda.proving.generating_functions import next_term, same_series
from corrigenda.proving.steps import ProofFailed, Steps

START = (
    "(41) as corrected, (15) and (17); the Stirling numbers as the coefficients of the ascending "
    "and descending factorials, which have no constant term"
)
MEANT, LITERAL = "gap", "literal gap"

_State: TypeAlias = dict[str, sympy.Expr]
_Signs: TypeAlias = dict[str, bool]
"""True for positive and False for zero."""

_LEADING = Falling(r, p) / (sympy.factorial(p) * Rising(N, p))
_SETTLED_BY = 7
_NAMES = ("g before", "g", "gap before", MEANT, "sum", "difference", LITERAL)
_m = sympy.Dummy("m", integer=True)
_fewer, _more, _onward = sympy.symbols(
    "fewer more onward", cls=sympy.Dummy, integer=True, positive=True
)
_ORDERED_CASES = ((0, 0), (0, _more), (_fewer, _fewer), (_fewer, _fewer + _more))


def holds_exactly_when(gap: str, form: sympy.Basic, steps: Steps) -> None:
    steps.checked += _lemmas()
    # The signs repeat with period 2, so 5 and 6 stand for every odd and even p from there on.
    orders = {1: 1, 2: 2, 3: 3, 4: 4, 5: 2 * _onward + 3, 6: 2 * _onward + 4}
    decided = (
        form.subs({s_low: low, s_high: high, p: order}) == sympy.S(not _signs(case)[first][gap])
        for case in _ORDERED_CASES
        for low, high in (case, case[::-1])
        for first, order in orders.items()
    )
    steps.require(all(decided), "In each of these cases the gap is 0 just if the condition holds.")


@cache
def _lemmas() -> tuple[str, ...]:
    steps = Steps()
    _true_recurrence(steps)
    _pattern_in_closed_form(steps)
    _literal_from_pattern(steps)
    _gap_recurrence(steps)
    steps.require(
        all(_signs(case)[_SETTLED_BY] == _signs(case)[_SETTLED_BY - 2] for case in _ORDERED_CASES),
        "For s₀ = sᵣ = 0, 0 = s₀ < sᵣ, 0 < s₀ = sᵣ and 0 < s₀ < sᵣ, a step for symbolic p leaves "
        "every quantity zero or positive, in a pattern that repeats with period 2 from p = 5.",
    )
    return tuple(steps.checked)


def _true_step(before: sympy.Expr, now: sympy.Expr) -> sympy.Expr:
    return d * now + p * (p - 1 + total) * before


def _step(state: _State) -> _State:
    """From p ≥ 2 to p + 1. The sum and difference are of (d + 1)^[p − 2] and (d − 1)^(p − 2)."""
    gained = 2 * p * s_low * s_high * state["difference"]
    return {
        "g before": state["g"],
        "g": _true_step(state["g before"], state["g"]),
        "gap before": state[MEANT],
        MEANT: _true_step(state["gap before"], state[MEANT]) + gained,
        "sum": d * state["sum"] + (p - 1) * state["difference"],
        "difference": d * state["difference"] + (p - 1) * state["sum"],
        LITERAL: _true_step(state["g before"], state[MEANT]),
    }


def _pattern(order: sympy.Expr) -> sympy.Expr:
    return s_high * sympy.rf(d + 1, order - 1) - s_low * sympy.ff(d - 1, order - 1)


def _state(order: sympy.Expr, before: sympy.Expr, now: sympy.Expr) -> _State:
    """What each quantity means, given g at this order and the one before."""
    rising, falling = sympy.rf(d + 1, order - 2), sympy.ff(d - 1, order - 2)
    return {
        "g before": before,
        "g": now,
        "gap before": before - _pattern(order - 1),
        MEANT: now - _pattern(order),
        "sum": rising + falling,
        "difference": rising - falling,
        LITERAL: now - d * _pattern(order - 1),
    }


def _true_recurrence(steps: Steps) -> None:
    agree(
        steps,
        stated("41") / _LEADING,
        Rising(N, p) * K(r, s_low, s_high, p),
        "After the leading fraction, the true factor g(p) of Tₚ is the numerator of K.",
    )
    series, g = numerator_series(s_low, s_high, steps), sympy.Function("g")
    agree(
        steps,
        next_term(series, x, p, g),
        _true_step(g(p - 1), g(p)),
        "So g(p + 1) = d·g(p) + p(p − 1 + σ)g(p − 1), with d = sᵣ − s₀ and σ = s₀ + sᵣ.",
    )
    steps.require(
        same_series(series.xreplace({s_low: s_high, s_high: s_low}), series.subs(x, -x), x),
        "Interchanging s₀ and sᵣ multiplies g(p) by (−1)ᵖ.",
    )


def _term(label: str) -> sympy.Expr:
    return summand(cancelled(printed(label)), j, 0, p - 1) / _LEADING


def _by_parity(*terms: sympy.Expr) -> Iterator[list[sympy.Expr]]:
    for shift in (0, 1):
        yield [term.subs(j, p + 2 * _m + shift) for term in terms]


def _pattern_in_closed_form(steps: Steps) -> None:
    term = _term("41-pattern")
    expanded = Stirling(p, j + 1) * d**j * (s_high - s_low * (-1) ** (p - 1 - j))
    swapped = term.xreplace({s_low: s_high, s_high: s_low})
    for parity, cases in zip(("even", "odd"), _by_parity(term, expanded, swapped), strict=True):
        agree(
            steps,
            cases[0],
            cases[1],
            f"For {parity} p + j, the pattern's term is that in dʲ of "
            "M(p) = sᵣ(d + 1)^[p − 1] − s₀(d − 1)^(p − 1).",
        )
        agree(steps, cases[2], (-1) ** p * cases[0], "The interchange multiplies it by (−1)ᵖ too.")


def _literal_from_pattern(steps: Steps) -> None:
    earlier = d * _term("41-pattern").xreplace({p: p - 1, j: j - 1})
    for parity, (literal, lower) in zip(
        ("even", "odd"), _by_parity(_term("41"), earlier), strict=True
    ):
        what = f"For {parity} p + j, the term as printed is that of d·M(p − 1), where p ≥ 2."
        agree(steps, literal, lower, what)


def _gap_recurrence(steps: Steps) -> None:
    before, now = sympy.symbols("before now", cls=sympy.Dummy)
    stepped, meant = _step(_state(p, before, now)), _state(p + 1, now, _true_step(before, now))
    for name, what in (
        ("sum", "P = (d + 1)^[p − 2] + (d − 1)^(p − 2) becomes dP + (p − 1)Q at p + 1."),
        ("difference", "Q = (d + 1)^[p − 2] − (d − 1)^(p − 2) becomes dQ + (p − 1)P."),
        (MEANT, "D = g − M obeys D(p + 1) = d·D(p) + p(p − 1 + σ)D(p − 1) + 2p·s₀sᵣQ."),
        (LITERAL, "The gap of the printed formula at p + 1 is d·D(p) + p(p − 1 + σ)g(p − 1)."),
    ):
        agree(steps, stepped[name], meant[name], what)


@cache
def _first_states() -> tuple[_State, _State]:
    first, second = (in_full((stated("41") / _LEADING).subs(p, order)) for order in (1, 2))
    gaps = {
        name: first - in_full((cancelled(printed(label)) / _LEADING).subs(p, 1))
        for name, label in ((MEANT, "41-pattern"), (LITERAL, "41"))
    }
    return tuple(  # type: ignore[return-value]
        {name: sympy.cancel(sympy.expand_func(value)) for name, value in state.items()}
        for state in (gaps, _state(sympy.Integer(2), first, second))
    )


@cache
def _signs(case: tuple[sympy.Expr, sympy.Expr]) -> dict[int, _Signs]:
    """By p. Each step is taken for any p ≥ 2, knowing of each quantity nothing but its sign."""
    assumed = {s_low: sympy.S(case[0]), s_high: sympy.S(case[1]), p: _onward + 1}

    def signs_of(state: _State) -> _Signs:
        values = {name: sympy.expand(value.xreplace(assumed)) for name, value in state.items()}
        if not all(value == 0 or value.is_positive for value in values.values()):
            raise ProofFailed(f"a sign is not decided among {values}")
        return {name: value != 0 for name, value in values.items()}

    found = dict(enumerate(map(signs_of, _first_states()), start=1))
    for order in range(2, _SETTLED_BY):
        known = {n: sympy.Dummy(positive=True) if found[order][n] else sympy.S.Zero for n in _NAMES}
        found[order + 1] = signs_of(_step(known))
    return found
