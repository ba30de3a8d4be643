"""Compute an entry's verdict by running its checks."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any

import mpmath
import sympy

from corrigenda.numerics.elementary import Undefined
from corrigenda.numerics.evaluate import evaluate
from corrigenda.numerics.values import Point, close, is_exact, point_text, to_fraction
from corrigenda.proving.entry import Approximate, Check, Definition, Entry, Garbled, Statement
from corrigenda.proving.steps import ProofFailed, Steps

GUARD_DIGITS = 10


class Standing(StrEnum):
    """Verdicts on equations; an entry takes the first that any of its parts has."""

    UNDECIDED = "undecided"
    REFUTED = "refuted"
    GARBLED = "garbled"
    VERIFIED = "verified"
    PROVED = "proved"
    DEFINITION = "definition"


@dataclass(frozen=True)
class Counterexample:
    point: Point
    formula: Any
    """None where the formula has no value."""
    truth: Any


@dataclass(frozen=True)
class Outcome:
    """What the checks of one part found."""

    standing: Standing
    support: Standing | None = None
    """Whether the right form is proved or verified."""
    points: int = 0
    counterexample: Counterexample | None = None
    steps: tuple[str, ...] = ()
    reason: str = ""


def verify(entry: Entry) -> tuple[Standing, list[Outcome]]:
    outcomes = [verify_part(part) for part in entry.parts]
    found = {outcome.standing for outcome in outcomes}
    return next(standing for standing in Standing if standing in found), outcomes


def verify_part(part: Statement | Definition) -> Outcome:
    if isinstance(part, Definition):
        return Outcome(Standing.DEFINITION)
    points = len(truths(part.check))
    if not points:
        return Outcome(Standing.UNDECIDED, reason="the grid has no points")
    if isinstance(part.form, Garbled):
        return Outcome(Standing.UNDECIDED, reason="no reading is given for the garbled form")
    if failure := counterexample(part, part.form):
        reason = (
            f"the form that we use gives {failure.formula} at {point_text(failure.point)}, "
            f"and the model gives {failure.truth}"
        )
        return Outcome(Standing.UNDECIDED, points=points, reason=reason)
    try:
        steps = proof_steps(part, part.form)
    except ProofFailed as error:
        return Outcome(Standing.UNDECIDED, points=points, reason=f"the proof fails at: {error}")
    support = Standing.PROVED if steps else Standing.VERIFIED
    if part.corrected is None:
        return Outcome(support, support, points, steps=steps)
    if isinstance(part.printed, Garbled):
        return Outcome(Standing.GARBLED, support, points, steps=steps)
    if failure := counterexample(part, part.printed):
        return Outcome(Standing.REFUTED, support, points, failure, steps)
    reason = "a correction is given, but the printed form holds at every point"
    return Outcome(Standing.UNDECIDED, points=points, reason=reason)


def proof_steps(statement: Statement, form: sympy.Basic) -> tuple[str, ...]:
    if statement.proof is None:
        return ()
    steps = Steps()
    statement.proof.derive(form, steps)
    if not steps.checked:
        raise ProofFailed("it checks no step")
    return tuple(steps.checked)


def counterexample(statement: Statement, form: sympy.Basic) -> Counterexample | None:
    """The first point of the grid at which `form` differs from the model.

    A point where it has another value is preferred to one where it has none.
    """
    check = statement.check
    expression = statement.meaning(form)
    undefined = None
    for point, truth in truths(check):
        value = value_at(expression, point, check.digits)
        if value is None:
            undefined = undefined or Counterexample(point, None, truth)
        elif not matches(value, truth, check.digits):
            return Counterexample(point, value, truth)
    return undefined


def value_at(expression: sympy.Basic, point: Point, digits: int) -> Any:
    try:
        with mpmath.workdps(digits + GUARD_DIGITS):
            return evaluate(expression, point)
    except Undefined:
        return None


@cache
def truths(check: Check) -> list[tuple[Point, Any]]:
    """Cached, so that the links of a chain share one run of their model."""
    with mpmath.workdps(check.digits + GUARD_DIGITS):
        return [(point, check.model(**point)) for point in check.grid.points()]


def matches(value: Any, truth: Any, digits: int) -> bool:
    if isinstance(truth, tuple) or isinstance(value, tuple):
        return (
            isinstance(truth, tuple)
            and isinstance(value, tuple)
            and len(value) == len(truth)
            and all(matches(v, t, digits) for v, t in zip(value, truth, strict=True))
        )
    if not (_finite(value) and _finite(getattr(truth, "value", truth))):
        return bool(value == truth)
    if isinstance(truth, Approximate):
        return abs(to_fraction(value) - to_fraction(truth.value)) <= truth.error
    if is_exact(value) and is_exact(truth):
        return bool(value == truth)
    return close(value, truth, digits)


def _finite(value: Any) -> bool:
    return is_exact(value) or bool(abs(value) < math.inf)
