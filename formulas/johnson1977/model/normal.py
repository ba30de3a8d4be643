"""The normal approximation to the sum of D₁ − D₂ over m pairs, in ball arithmetic."""

from __future__ import annotations

from fractions import Fraction

from flint import arb

from corrigenda.numerics.balls import Enclosure, to_ball


def chance_negative(m: int, mean: Fraction, variance: Fraction) -> arb:
    """Pr[T < 0] for a normal T with the mean and variance of a sum of m terms."""
    return (to_ball(m * mean) / to_ball(2 * m * variance).sqrt()).erfc() / 2


def pairs_needed(mean: Fraction, variance: Fraction, level: Fraction) -> Enclosure:
    """The least m at which that chance reaches the level, for a negative mean.

    It is found by bisection, and is a ball that is not finite if the precision cannot decide it.
    """

    def margin(m: int) -> arb:
        return chance_negative(m, mean, variance) - to_ball(level)

    too_few, enough = 0, 1
    while margin(enough) < 0:
        too_few, enough = enough, 2 * enough
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (middle, enough) if margin(middle) < 0 else (too_few, middle)
    return enough if margin(enough) > 0 else arb.nan()
