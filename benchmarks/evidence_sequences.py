"""Apply each rule of Johnson (1977) to simulated data, and compare with its computed probabilities.

Usage: python benchmarks/evidence_sequences.py

The data are lognormal, and the seed is fixed. With neither sequence censored, the two must be named
equally often. Exits 1 if any count is off at the level 0.0001.
"""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from scipy import stats

from corrigenda.methods import decision_probabilities, which_is_censored

RUNS = 10_000
LEVEL = 1e-4
POPULATION = stats.lognorm(1)
CASES = (  # rule, r, s_low, s_high, m
    (3, 5, 0, 1, 4),
    (3, 20, 2, 0, 2),
    (10, 5, 0, 1, 4),
    (10, 15, 1, 0, 20),
    (16, 5, 1, 1, 4),
    (16, 15, 1, 0, 20),
    (17, 5, 1, 1, 4),
    (17, 5, 1, 0, 57),
)


def decisions(rule: int, r: int, s_low: int, s_high: int, m: int, removing: bool) -> list[Any]:
    random = np.random.default_rng([rule, r, m, removing])
    options: dict[str, Any] = {}
    if rule in (3, 10):
        options = {"s": s_low + s_high, "side": "below" if s_low else "above"}
        options |= {"dist": POPULATION} if rule == 3 else {}
    low, high = (s_low, s_high) if removing else (0, 0)

    def decide() -> int | None:
        first = np.sort(random.lognormal(size=(m, low + r + high)))[:, low : low + r]
        pairs = zip(first, random.lognormal(size=(m, r)), strict=True)
        return which_is_censored(pairs, rule=rule, **options).censored

    return [decide() for _ in range(RUNS)]


def main() -> int:
    print("rule   r  s′  s″   m  correct (simulated)  none (simulated)  uncensored: first, second")
    pvalues = []
    for rule, r, s_low, s_high, m in CASES:
        chances = decision_probabilities(r, s_low, s_high, m, rule=rule)
        seen, fair = (decisions(rule, r, s_low, s_high, m, removing) for removing in (True, False))
        correct, none, first, second = seen.count(1), seen.count(None), fair.count(1), fair.count(2)
        pvalues += [
            stats.binomtest(correct, RUNS, chances.correct).pvalue,
            stats.binomtest(none, RUNS, chances.none).pvalue,
            stats.binomtest(first, first + second).pvalue,
        ]
        print(
            f"{rule:4} {r:3} {s_low:3} {s_high:3} {m:3}",
            f" {chances.correct:.4f} ({correct / RUNS:.4f})",
            f"     {chances.none:.4f} ({none / RUNS:.4f})",
            f"  {first / RUNS:.4f}, {second / RUNS:.4f}",
        )
    print(f"The least of {len(pvalues)} binomial p-values is {min(pvalues):.3f}.")
    return int(min(pvalues) < LEVEL)


if __name__ == "__main__":
    sys.exit(main())
