"""Recheck six public tables, and score the diagnosis on 92 real scanning errors.

Usage: python benchmarks/evidence_public_tables.py FOLDER

The tables are other people's and are not part of the project; docs/check.md gives their sources.
Exits 1 if a count differs from that of an independent 55-digit recomputation.
"""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from pathlib import Path

from corrigenda import check
from corrigenda.checking import CheckResult

COVARIANCE = "normal_order_cov(n, i, j)"
PRODUCT = f"{COVARIANCE} + normal_order_mean(n, i) * normal_order_mean(n, j)"
MENDED, SCANNED = "parrish1992_product_n50", "parrish1992_product_n50_raw_ocr"
# The formula, the number of cells, and how many are more than half a unit off.
TABLES = {
    "normal_cdf": ("norm_cdf(z)", 310, 0),
    "chi2_hines_montgomery": ("chi2_isf(upper_tail, df)", 396, 11),
    "godwin1949_cov": (COVARIANCE, 124, 7),
    "parrish1992_cov": (COVARIANCE, 234, 20),
    MENDED: (PRODUCT, 182, 87),
    SCANNED: (PRODUCT, 182, 137),
}
SCANNING_ERRORS = 92


def true_cause(scanned: str, mended: str) -> str:
    """What the scanner did, told from the two texts alone: no formula, and no diagnosis."""
    if scanned.lstrip("-") == mended.lstrip("-"):
        return "sign"
    if scanned.startswith("-") != mended.startswith("-"):
        return "several"
    if len(scanned) == len(mended):
        places = [i for i, (a, b) in enumerate(zip(scanned, mended, strict=True)) if a != b]
        if len({(scanned[i], mended[i]) for i in places}) == 1:
            return "digit" if len(places) == 1 else "digit, repeated"
        first = places[0]
        is_swap = scanned[first : first + 2] == mended[first : first + 2][::-1]
        return "transposed" if places == [first, first + 1] and is_swap else "several"
    shorter, longer = sorted((scanned, mended), key=len)
    if any(longer[:i] + longer[i + 1 :] == shorter for i in range(len(longer))):
        return "extra-digit" if longer == scanned else "dropped-digit"
    return "several"


def score_causes(scanned: CheckResult, mended: CheckResult) -> Counter[tuple[str, str, str]]:
    """Counts by the state of the journal's own number, the true cause, and what was found."""
    score: Counter[tuple[str, str, str]] = Counter()
    for raw, good in zip(scanned.cells, mended.cells, strict=True):
        assert raw.row == good.row
        if raw.text != good.text:
            truth = true_cause(raw.text, good.text)
            if not raw.is_finding:
                found = "not flagged"
            elif not raw.causes:
                found = "no cause"
            else:
                found = "right cause" if truth.startswith(raw.causes[0].kind) else "another cause"
            score["off" if good.is_finding else "right", truth, found] += 1
    return score


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    if absent := [name for name in TABLES if not (folder / f"{name}.csv").is_file()]:
        parser.error(f"{folder} has no {absent[0]}.csv")

    results, failures = {}, 0
    for name, (formula, cells, off) in TABLES.items():
        result = results[name] = check(folder / f"{name}.csv", formula)
        certified = sum(cell.certified for cell in result.cells)
        found = (len(result.cells), len(result.findings))
        is_right = found == (cells, off) and "undecided" not in result.counts
        failures += not is_right
        verdict = "as expected" if is_right else f"EXPECTED {cells} cells, {off} off"
        print(f"{name}: {found[0]} cells, {found[1]} off, {certified} certified: {verdict}")

    score = score_causes(results[SCANNED], results[MENDED])
    right = sum(count for (_, _, found), count in score.items() if found == "right cause")
    print(f"\nOf {score.total()} scanning errors, {right} get the right cause first.")
    for (journal, truth, found), count in sorted(score.items()):
        print(f"{count:4}  journal's number {journal}; scanning error {truth}: {found}")
    return int(failures > 0 or score.total() != SCANNING_ERRORS)


if __name__ == "__main__":
    sys.exit(main())
