"""Timing by turns, so that both sides of a ratio meet the same machine."""

import time
from collections.abc import Callable


def fastest(*tasks: Callable[[], object], rounds: int = 7) -> list[float]:
    """The least time of each task, in seconds."""
    times = [float("inf")] * len(tasks)
    for _ in range(rounds):
        for i, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            times[i] = min(times[i], time.perf_counter() - start)
    return times


def report(name: str, ratio: float, target: float) -> None:
    print(f"{name:66} {ratio:7.2f}  at most {target:<5g} {'' if ratio <= target else 'MISSED'}", flush=True)
