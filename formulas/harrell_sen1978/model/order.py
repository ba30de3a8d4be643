"""Normal order statistics, by integrating over z_1 < z_2 < ... one variable after another."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from typing import Any

import numpy as np
import sympy
from numpy.polynomial import chebyshev, legendre

from corrigenda.formulas.harrell_sen1978.model.case import Floats

_REACH = 9
_NODES = 200


def density(z: Floats) -> Floats:
    return np.exp(-z * z / 2) / math.sqrt(2 * math.pi)


def above(z: float) -> float:
    return math.erfc(z / math.sqrt(2)) / 2


@cache
def _rule() -> tuple[Floats, Floats, Floats]:
    """Chebyshev nodes, the upper tail there, and the matrix that integrates up to each node."""
    nodes = chebyshev.chebpts2(_NODES)
    to_series = np.linalg.inv(chebyshev.chebvander(nodes, _NODES - 1))
    integral = chebyshev.chebvander(nodes, _NODES) @ chebyshev.chebint(to_series, lbnd=-1)
    z = _REACH * nodes
    return z, np.array([above(point) for point in z]), _REACH * integral


def expectation(n: int, factors: Mapping[int, Callable[[Floats], Floats]]) -> float:
    """The mean of the product of factors[i](Z_i). Good to 11 decimals for n up to about 12."""
    z, tail, integral = _rule()
    last = max(factors)
    below = np.ones_like(z)
    for rank in range(1, last + 1):
        integrand = below * density(z) * (factors[rank](z) if rank in factors else 1)
        below = integral @ (integrand * tail ** (n - last) if rank == last else integrand)
    return math.perm(n, last) * below[-1]


def product_moment(n: int, *ranks: int) -> float:
    return _product_moment(n, tuple(sorted(ranks)))


@cache
def _product_moment(n: int, ranks: tuple[int, ...]) -> float:
    powers = Counter(ranks)
    return expectation(n, {i: np.polynomial.Polynomial.basis(p) for i, p in powers.items()})


@cache
def moments(n: int, k: int, degree: int) -> Floats:
    """Every E(Z_i Z_j ...) of that degree among the first k, as an array."""
    values = [product_moment(n, *ranks) for ranks in product(range(1, k + 1), repeat=degree)]
    return np.reshape(values, (k,) * degree)


def spread_moments(n: int, k: int) -> tuple[float, float]:
    """E U* and E U*², where U* = Z′(I − 11′/k)Z."""
    centring = np.eye(k) - 1 / k
    return (
        np.einsum("ij,ij", centring, moments(n, k, 2)),
        np.einsum("ij,kl,ijkl", centring, centring, moments(n, k, 4)),
    )


def arrangements(n: int, failures: Floats, survival: float) -> float:
    """Add the chances of every choice of which unit gives which failure, the rest surviving."""
    return sum(
        math.prod(failures[chosen.index(unit)] if unit in chosen else survival for unit in range(n))
        for chosen in permutations(range(n), len(failures))
    )


def order_density(n: int, k: int, z: float) -> float:
    """The derivative, term by term, of the chance that k or more of n values lie below z."""
    p, q = above(-z), above(z)
    slope = sum(
        math.comb(n, below) * p**below * q ** (n - below) * (below / p - (n - below) / q)
        for below in range(k, n + 1)
    )
    return float(slope * density(np.array(z)))


@cache
def _legendre() -> tuple[Floats, Floats]:
    return legendre.leggauss(80)


def truncated_moment(power: int, z: float) -> float:
    """E(S^power) for a standard normal S that lies below z."""
    nodes, weights = _legendre()
    points = z + (nodes - 1) * (z + 12) / 2
    return float(np.average(points**power, weights=weights * density(points)))


def psi_13_coefficient(k: int) -> Fraction:
    """That of z³ φ(z)/Φ(z) in k²/(k − 1) E(U*² | Z_k = z).

    The multiple of φ/Φ in E S^p is the polynomial q with q′ − zq = z^p + a constant.
    """
    ring, z, ratio = sympy.ring("z h", sympy.ZZ)

    def truncated(power: int) -> Any:
        multiple, left = ring.zero, z**power
        while left.degree() > 0:
            term = -left.LC * z ** (left.degree() - 1)
            multiple, left = multiple + term, left - (term.diff(z) - z * term)
        return left + multiple * ratio

    _, *values = sympy.ring([f"s{i}" for i in range(k)], sympy.ZZ)
    spread: Any = sum((a - b) ** 2 for a, b in combinations(values, 2))  # k U*
    mean: Any = sum(
        factor * z**last * math.prod(map(truncated, others))
        for (last, *others), factor in (spread**2).terms()
    )
    return Fraction(int(mean.coeff(z**3 * ratio)), k - 1)
