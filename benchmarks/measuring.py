"""Timing and reporting that the benchmarks of the methods share."""

from __future__ import annotations

import time
import tracemalloc
from collections.abc import Callable

SIZE = 100_000
MOST_GROWTH = 15
"""For ten times the data: "about linear", with room for sorting and for the cache."""


def seconds(call: Callable[[], object], runs: int = 3) -> float:
    def once() -> float:
        start = time.process_time()
        call()
        return time.process_time() - start

    return min(once() for _ in range(runs))


def megabytes(call: Callable[[], object]) -> float:
    tracemalloc.start()
    call()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def report(text: str, met: bool) -> bool:
    print(text + ("" if met else "   MISSED"))
    return met
