"""A known population, by exact integration. Its distribution function makes the values uniform."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import comb, factorial, prod

from flint import fmpq, fmpq_poly

Sizes = Sequence[Sequence[int]]
Tops = Sequence[Sequence[Fraction]]


def likelihood_ratio(r: Sizes, F: Tops, s: int) -> Fraction:
    """H₁ against H₂; `F` holds the distribution function at each sample's greatest value."""

    def likelihood(lost: tuple[int, int]) -> Fraction:
        factors = (
            censored_density(size, removed, 1 - top)
            for sizes, tops, removed in zip(r, F, lost, strict=True)
            for size, top in zip(sizes, tops, strict=True)
        )
        return prod(factors, start=Fraction(1))

    return likelihood((s, 0)) / likelihood((0, s))


def censored_density(r: int, s: int, z: Fraction) -> Fraction:
    """The density of the r least of r + s values, where the greatest of them is 1 − z."""
    return factorial(r + s) * _at(_ordered_volume(s), z)


def tail_moment(power: int, r: int, s: int) -> Fraction:
    """E[Z^power], for the Z of `tail_cdf` and a power of at least −s."""
    terms = (c / (k + power + 1) for k, c in enumerate(_tail_density(r, s).coeffs()) if c)
    return _fraction(sum(terms, fmpq(0)))


def tail_cdf(r: int, s: int, z: Fraction) -> Fraction:
    """Pr[Z ≤ z] for Z = 1 − F at the greatest of r values that remain when s have gone."""
    return _at(_tail_density(r, s).integral(), z)


def cumulant(t: int, r: Sizes, s: int) -> Fraction:
    """The t-th cumulant of Σ ln(Z₁ / Z₂) under H₁, from the moments of the whole sum."""
    moments = [Fraction(1)] + [Fraction(0)] * t
    for sizes, removed, sign in zip(r, (s, 0), (1, -1), strict=True):
        for size in sizes:
            added = [sign**n * _log_moment(n, size, removed) for n in range(t + 1)]
            moments = [
                sum((comb(n, k) * moments[k] * added[n - k] for k in range(n + 1)), Fraction(0))
                for n in range(t + 1)
            ]
    cumulants = [Fraction(0)]
    for n in range(1, t + 1):
        lower = sum(comb(n - 1, k - 1) * cumulants[k] * moments[n - k] for k in range(1, n))
        cumulants.append(moments[n] - lower)
    return cumulants[t]


@cache
def _ordered_volume(count: int) -> fmpq_poly:
    """The volume of `count` increasing values, as a polynomial in the room that they have."""
    return _ordered_volume(count - 1).integral() if count else fmpq_poly([1])


def _tail_density(r: int, s: int) -> fmpq_poly:
    """The joint density of all r + s ordered values, with all but one integrated out."""
    return factorial(r + s) * _ordered_volume(s) * _ordered_volume(r - 1)(fmpq_poly([1, -1]))


@cache
def _log_moment(n: int, r: int, s: int) -> Fraction:
    """E[(ln Z)ⁿ], from ∫ zᵏ (ln z)ⁿ dz = (−1)ⁿ n! / (k + 1)ⁿ⁺¹ over the unit interval."""
    terms = (c / (k + 1) ** (n + 1) for k, c in enumerate(_tail_density(r, s).coeffs()))
    return (-1) ** n * factorial(n) * _fraction(sum(terms, fmpq(0)))


def _at(polynomial: fmpq_poly, x: Fraction) -> Fraction:
    return _fraction(polynomial(fmpq(x.numerator, x.denominator)))


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
