"""Every deterministic cell by plain serial mpmath, with none of Corrigenda's code.

It is the yardstick for the audit's speed, and a third route that is naive on purpose: it takes the
cells from a results file, and compares their values.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterator
from functools import cache
from itertools import product
from math import comb, factorial, prod
from typing import Any

from mpmath import mp, mpf

mp.dps = 30
AGREEING_DIGITS = 20
Values = dict[str, Any]


def ratio(a: Any, b: Any, x: Any) -> Any:
    return mp.betainc(a, b, 0, x, regularized=True)


def upper_gamma(shape: int, x: Any) -> Any:
    return mp.gammainc(shape, x, mp.inf, regularized=True)


def root(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    """Of a falling function: bisect until the secant method is safe."""
    for _ in range(12):
        middle = (mpf(low) + high) / 2
        low, high = (middle, high) if function(middle) > 0 else (low, middle)
    return mp.findroot(function, (low, high))


def product_power(a: Any, r: Any, low: int, high: int) -> Any:
    if r == mp.inf:
        terms = (
            a ** (mpf(j) / 2) / factorial(j) * mp.besselk(high - j + 1, 2 * mp.sqrt(a))
            for j in range(low + 1)
        )
        return 2 * a ** (mpf(high + 1) / 2) / factorial(high) * sum(terms)

    def given_smallest(y: Any) -> Any:
        density = y**low * (1 - y) ** (r + high - 1) / mp.beta(low + 1, r + high)
        return density * ratio(r - 1, high + 1, max(0, 1 - a / (y * (1 - y))))

    return mp.quad(given_smallest, [(1 + sign * mp.sqrt(1 - 4 * a)) / 2 for sign in (-1, 1)])


@cache
def product_critical(r: Any, alpha: Any) -> Any:
    return root(lambda a: product_power(a, r, 0, 0) - alpha, 0, 20 if r == mp.inf else 0.25)


def powers(r: Any, s_low: int, s_high: int, alpha: Any) -> Values:
    first = product_power(product_critical(r, alpha), r, s_low, s_high)
    if r == mp.inf:
        point = root(lambda x: upper_gamma(2, x) - alpha, 0, 20)
        second = upper_gamma(s_high + 1, -mp.log(alpha))
        return {"T1": first, "T2": second, "T3": upper_gamma(s_low + s_high + 2, point)}
    point = root(lambda c: 1 - ratio(2, r - 1, c) - alpha, 0, 1)
    second = ratio(r + s_low, s_high + 1, mp.root(alpha, r))
    return {"T1": first, "T2": second, "T3": 1 - ratio(s_low + s_high + 2, r - 1, point)}


def critical_values(r: Any, alpha: Any) -> Values:
    factor, shift = {10: ("2.65", 1.5), 20: ("4.1", 2), 100: ("9.15", 3.5)}[round(1 / alpha)]
    return {"A": product_critical(r, alpha), "fit": mpf(factor) / (r + shift) ** 2}


def single_pair(s: int, r: Any) -> Values:
    """The decision is wrong when the s + 1 greatest all belong to the censored sample."""
    if r == mp.inf:
        return {"correct": 1 - mpf(2) ** -(s + 1)}
    return {"correct": 1 - prod(mpf(r + s - j) / (2 * r + s - j) for j in range(s + 1))}


def decisions(chances: dict[int, Any], m: int) -> Values:
    """The chances that m scores add up to more than zero, and to zero."""
    totals = [(sum(pick), prod(chances[x] for x in pick)) for pick in product(chances, repeat=m)]
    return {
        "correct": sum(chance for total, chance in totals if total > 0),
        "no": sum(chance for total, chance in totals if total == 0),
    }


def two_pairs(s: int, r: int) -> Values:
    chances = {}
    for g in range(1, r + 1):
        chances[-g] = mpf(comb(2 * r - g - 1, r - 1)) / comb(2 * r + s, r)
        chances[g] = chances[-g] * comb(g + s, s)
    return decisions(chances, 2)


def end_runs(r: int, low: int, high: int) -> Iterator[tuple[int, int]]:
    """D₁ − D₂ and its number of orderings, by the lengths of the runs at the two ends."""
    for a, b in product(range(1, r + 1), repeat=2):
        below, above = comb(low + a, a), comb(high + b, b)
        if a + b <= r:
            yield a + b, comb(2 * r - a - b - 2, r - 2)
            yield -a - b, comb(2 * r - a - b - 2, r - 2) * below * above
        if max(a, b) < r or a == b:
            middle = comb(2 * r - a - b - 2, r - a - 1) if a < r else 1
            yield a - b, middle * above
            yield b - a, middle * below


def pairs_needed(mean: Any, variance: Any) -> Values:
    values = {"mean": mean, "variance": variance, "sd": mp.sqrt(variance)}
    for name, chance in (("m_star", "0.99"), ("m_star_star", "0.999")) if mean else ():
        values[name] = mp.ceil(2 * mp.erfinv(2 * mpf(chance) - 1) ** 2 * variance / mean**2)
    return values


def difference_moments(r: int, s_low: int, s_high: int) -> Values:
    runs = list(end_runs(r, s_low, s_high))
    total, first, second = (mpf(sum(d**p * ways for d, ways in runs)) for p in range(3))
    return pairs_needed(first / total, second / total - (first / total) ** 2)


def limiting_moments(s_low: int, s_high: int) -> Values:
    """In the limit the two ends are independent, and each value is a toss of a coin."""
    mean = variance = mpf(0)
    for s in (s_low, s_high):
        chances = {}
        for g in range(1, 200):
            chances[g] = mpf(2) ** -(s + g + 1)
            chances[-g] = chances[g] * comb(s + g, s)
        first, second = (mp.fsum(d**p * chance for d, chance in chances.items()) for p in (1, 2))
        mean, variance = mean + first, variance + second - first**2
    return pairs_needed(mean, variance)


def coefficients(s_low: int, s_high: int, h: int, r: int = 0) -> Values:
    terms = (comb(h, i) * (-1) ** i * mp.rf(s_low, i) * mp.rf(s_high, h - i) for i in range(h + 1))
    top, bottom = sum(terms), mp.rf(r + s_low + s_high + 1, h)
    return {"numerator": top, "denominator": bottom, "decimal": top / bottom}


def given_last(z: Any, n: int, k: int) -> list[Any]:
    """Σu, Σω, the three hazard terms of the information, E U* and E U*², given the k-th value."""
    hazard, below, m = mp.npdf(z) / mp.ncdf(-z), mp.npdf(z) / mp.ncdf(z), k - 1
    raw = [1, -below]
    for p in range(3):
        raw.append((p + 1) * raw[p] - z ** (p + 1) * below)
    d1, d2, d3, d4 = (
        sum(comb(p, j) * raw[j] * (-z) ** (p - j) for j in range(p + 1)) for p in range(1, 5)
    )
    m2, m3, m4 = (mp.ff(m, j) for j in (2, 3, 4))
    mixed = m * d4 + m2 * (2 * d3 * d1 + d2**2) + m3 * d2 * d1**2
    fourth = m * d4 + m2 * (4 * d3 * d1 + 3 * d2**2) + 6 * m3 * d2 * d1**2 + m4 * d1**4
    slope = hazard * (hazard - z)
    return [
        z + m * raw[1],
        z**2 + m * raw[2],
        (n - k) * slope,
        (n - k) * (hazard + z * slope),
        (n - k) * z * (2 * hazard + z * slope),
        m * d2 - (m * d2 + m2 * d1**2) / k,
        m * d4 + m2 * d2**2 - 2 * mixed / k + fourth / k**2,
    ]


@cache
def expectations(n: int, k: int) -> list[Any]:
    peak = mp.sqrt(2) * mp.erfinv(mpf(2 * k) / (n + 1) - 1)
    cuts = [peak + step for step in (-6, -1, -0.3, 0, 0.3, 1, 6)]

    def expect(index: int) -> Any:
        def weighted(z: Any) -> Any:
            density = k * comb(n, k) * mp.ncdf(z) ** (k - 1) * mp.ncdf(-z) ** (n - k) * mp.npdf(z)
            return density * given_last(z, n, k)[index]

        return mp.quad(weighted, cuts)

    return [expect(index) for index in range(7)]


def bounds(n: int, k: int, rho: Any) -> Values:
    u, omega, mu_mu, mu_sigma, sigma_sigma = expectations(n, k)[:5]
    level, slope = mp.matrix([1, -rho, 0, 0, 0]), mp.matrix([0, 0, rho, -rho, 1])
    spread = mp.matrix([0, 0, 1, 0, -rho / (1 - rho**2)])
    cross = level * slope.T + slope * level.T
    information = (k * level * level.T + u * cross + omega * slope * slope.T) / (1 - rho**2)
    information += 2 * k * spread * spread.T
    information[1, 1] += mu_mu + k
    information[1, 3] += mu_sigma + 2 * u
    information[3, 1] += mu_sigma + 2 * u
    information[3, 3] += sigma_sigma + 3 * omega - k
    inverse = information**-1
    names = ("mu_x", "mu_y", "sigma_x", "sigma_y", "rho")
    return {f"var_{name}": inverse[i, i] for i, name in enumerate(names)}


def testing(n: int, k: int, rho: Any) -> Values:
    mean, square = expectations(n, k)[5:]
    zeta, variance, half = rho**2 / (1 - rho**2), square - mean**2, mpf(k - 2) / 2
    a = 1 + zeta * mean
    b = 2 * a**2 / (zeta**2 * variance + 4 * zeta * mean + 2)
    r2 = root(lambda x: ratio(half, 0.5, 1 - x) - mpf("0.05"), 0, 1)
    shift = zeta * mean / 2
    weights = (mp.exp(-shift) * shift**j / factorial(j) for j in range(100))
    return {
        "mean_u": mean,
        "var_u": variance,
        "a": a,
        "b": b,
        "true_critical": mp.sqrt(r2),
        "power_one_moment": sum(w * ratio(half, j + 0.5, 1 - r2) for j, w in enumerate(weights)),
        "power_two_moment": ratio(half, b / 2, 1 / (1 + b * r2 / (a * (1 - r2)))),
    }


ROWS: dict[tuple[str, str], Callable[..., Values]] = {
    ("johnson1970", "1"): critical_values,
    ("johnson1970", "2"): lambda s, r, alpha: {"power": ratio(r + s, s + 1, mp.root(alpha, r))},
    ("johnson1970", "3"): powers,
    ("johnson1977", "1"): single_pair,
    ("johnson1977", "2"): two_pairs,
    ("johnson1977", "3"): difference_moments,
    ("johnson1977", "4"): limiting_moments,
    ("johnson1977", "5"): lambda m: decisions({1: mpf("0.2"), 0: mpf("0.7"), -1: mpf("0.1")}, m),
    ("johnson1980", "I"): coefficients,
    ("johnson1980", "example"): coefficients,
    ("harrell_sen1978", "I"): bounds,
    ("harrell_sen1978", "moments"): testing,
    ("harrell_sen1978", "III"): testing,
}


@cache
def row_values(function: Callable[..., Values], **row: Any) -> Values:
    return function(**{name: v if isinstance(v, int) else mpf(v) for name, v in row.items()})


def main(results: str) -> int:
    with open(results, encoding="utf-8") as file:
        cells = [cell for cell in json.load(file)["cells"] if "band" not in cell]
    differing = 0
    for cell in cells:
        value = row_values(ROWS[cell["paper"], cell["table"]], **cell["row"])[cell["column"]]
        if abs(value - mpf(cell["computed"])) > max(1, abs(value)) * mpf(10) ** -AGREEING_DIGITS:
            differing += 1
            print(
                cell["paper"], cell["table"], cell["row"], cell["column"], cell["computed"], value
            )
    print(f"{len(cells) - differing} of {len(cells)} cells agree to {AGREEING_DIGITS} places.")
    return int(differing > 0 or not cells)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else "usage: plain_mpmath.py RESULTS.json")
