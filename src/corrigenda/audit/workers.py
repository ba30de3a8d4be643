"""Run independent tasks on several processes."""

from __future__ import annotations

import gc
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from joblib import Parallel, cpu_count, delayed

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def default_jobs() -> int:
    """More processes than this only repeat the imports."""
    return min(int(cpu_count()), 8)


def run_tasks(
    tasks: Sequence[Callable[[], Any]], jobs: int, on_progress: Callable[[int, int], None]
) -> list[tuple[Any, float]]:
    """Each task's result and processor time, in the order of the tasks."""
    on_progress(0, len(tasks))
    parallel = Parallel(
        n_jobs=max(1, min(jobs, len(tasks))),
        return_as="generator_unordered",
        batch_size=1,
    )
    finished = {}
    with _interrupts_ignored():
        results = parallel(delayed(_timed)(*task) for task in enumerate(tasks))
    for index, result in results:
        finished[index] = result
        on_progress(len(finished), len(tasks))
    return [finished[index] for index in range(len(tasks))]


def _timed(index: int, task: Callable[[], Any]) -> tuple[int, tuple[Any, float]]:
    started = time.process_time()
    # sympy keeps millions of small objects alive, which frequent collections only walk again.
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return index, (task(), time.process_time() - started)
    finally:
        gc.set_threshold(*thresholds)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """Processes that start now inherit this, so Ctrl-C stops the parent alone, and quietly."""
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
