"""The model as r grows without bound.

Read inwards from either end, the ordering becomes a sequence of tosses of a fair coin, and the two
ends become independent. Everything here follows from conditioning on the next toss.
"""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple


class _Moments(NamedTuple):
    mean: Fraction
    square: Fraction

    def plus_one(self) -> _Moments:
        return _Moments(self.mean + 1, self.square + 2 * self.mean + 1)


def one_pair_correct(s: int) -> Fraction:
    """The chance that the complete sample shows a value before the other has shown s + 1."""
    chance = Fraction(0)
    for _ in range(s + 1):
        chance = (1 + chance) / 2
    return chance


def moments(s_low: int, s_high: int) -> tuple[Fraction, Fraction]:
    """The mean and variance of D₁ − D₂ under H₁."""
    ends = _end(s_low), _end(s_high)
    zero = Fraction(0)
    return sum((e.mean for e in ends), zero), sum((e.square - e.mean**2 for e in ends), zero)


def _end(removed: int) -> _Moments:
    """L₁ − L₂, worked backwards from the first value that the censored sample keeps."""
    waiting = _Moments(Fraction(0), Fraction(0))
    difference = _one_more_wait(waiting).plus_one()  # that value, and the run that follows it
    for _ in range(removed + 1):
        waiting = _one_more_wait(waiting)
        lead = waiting.plus_one()  # L₂, if the complete sample comes next
        difference = _Moments(
            (difference.mean - lead.mean) / 2, (difference.square + lead.square) / 2
        )
    return difference


def _one_more_wait(before: _Moments) -> _Moments:
    """The tails N before head k + 1, from those before head k: N is that number or 1 + N."""
    mean = before.mean + 1
    return _Moments(mean, before.square + 2 * mean + 1)
