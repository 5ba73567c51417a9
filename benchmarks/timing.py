"""Timing by turns, so that both sides of a ratio meet the same machine."""

import statistics
import time
from collections.abc import Callable


def medians(
    *tasks: Callable[[], object], rounds: int = 7, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """In seconds. The least time would favour a short task, which more often finds a quiet moment."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(rounds):
        for i, task in enumerate(tasks):
            start = clock()
            task()
            times[i].append(clock() - start)
    return [statistics.median(taken) for taken in times]


def report(name: str, ratio: float, target: float) -> None:
    print(f"{name:66} {ratio:7.2f}  at most {target:<5g} {'' if ratio <= target else 'MISSED'}", flush=True)
