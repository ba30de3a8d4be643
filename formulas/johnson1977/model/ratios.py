"""The product T of the ratios V = Z₁/Z₂ under H₁: exactly from the beta laws, and by simulation."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from itertools import accumulate
from math import factorial, prod, sqrt

import mpmath

from corrigenda.formulas.johnson1977.model.densities import Sizes
from corrigenda.numerics.elementary import add, multiply
from corrigenda.numerics.values import Number, to_mpf
from corrigenda.proving.entry import Approximate

_TRIALS, _STANDARD_ERRORS = 40_000, 5


def chance_above(r: Sizes, s: int, K: Fraction) -> Number:
    """Pr[T > K]. Minus the logarithm of each beta variable is a sum of exponential ones."""
    falling = [s + h for size in r[0] for h in range(1, size + 1)]
    rising = [h for size in r[1] for h in range(1, size + 1)]
    return _tail(rising, falling, K) if K >= 1 else 1 - _tail(falling, rising, 1 / K)


def simulated_acceptance(r: Sizes, s: int, K: Fraction) -> Approximate:
    """How often the statistic (2) is above K, when uniform samples are drawn and censored."""
    import numpy as np

    rng = np.random.default_rng(1977)
    statistic = np.ones(_TRIALS)
    for first, second in zip(*r, strict=True):
        censored = np.sort(rng.random((_TRIALS, first + s)))[:, :first]
        statistic *= (1 - censored.max(axis=1)) / (1 - rng.random((_TRIALS, second)).max(axis=1))
    share = Fraction(int((statistic > float(K)).sum()), _TRIALS)
    return Approximate(share, _STANDARD_ERRORS * sqrt(0.25 / _TRIALS), simulated=True)


def _tail(rising: list[int], falling: list[int], K: Fraction) -> Number:
    """For K ≥ 1, by the residues of E[T^θ] K^−θ / θ at the rates of the terms that raise ln T."""
    log = 0 if K == 1 else mpmath.log(to_mpf(K))
    scale = prod(rising) * prod(falling)
    terms = []
    for pole, order in Counter(rising).items():
        series = [scale / K**pole] + [Fraction(0)] * (order - 1)  # in ε = pole − θ
        divisors = [(pole + rate, -1) for rate in (0, *falling)]
        divisors += [(rate - pole, 1) for rate in rising if rate != pole]
        for constant, slope in divisors:
            series = _divided(series, constant, slope)
        terms += [multiply([c / factorial(n), log**n]) for n, c in enumerate(reversed(series))]
    return add(terms)


def _divided(series: list[Fraction], constant: int, slope: int) -> list[Fraction]:
    """A power series in ε, over constant + slope · ε."""
    quotient = accumulate(series, lambda last, c: (c - slope * last) / constant, initial=Fraction())
    return list(quotient)[1:]
