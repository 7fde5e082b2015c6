"""Timing, and a figure beside its target."""

import time
import tracemalloc
from collections.abc import Callable
from statistics import median, quantiles
from typing import NamedTuple

# Each run gets its number, to vary the data with.
Action = Callable[[int], object]


class Figure(NamedTuple):
    name: str
    figure: float
    target: float
    met: bool


def at_most(name: str, figure: float, target: float) -> Figure:
    return Figure(name, round(figure, 2), target, figure <= target)


def at_least(name: str, figure: float, target: float) -> Figure:
    return Figure(name, round(figure, 2), target, figure >= target)


def seconds(action: Action, run: int) -> float:
    start = time.perf_counter()
    action(run)
    return time.perf_counter() - start


def warm_times(action: Action, runs: int) -> list[float]:
    """The first run is not counted."""
    return [seconds(action, run) for run in range(runs + 1)][1:]


def median_seconds(action: Action, runs: int) -> float:
    return median(warm_times(action, runs))


def slow_seconds(action: Action, runs: int) -> float:
    """What 95 % of the runs stay within."""
    return quantiles(warm_times(action, runs), n=20)[-1]


def peak_bytes(action: Action, run: int) -> int:
    """Of what Python and NumPy allocate during it."""
    tracemalloc.start()
    try:
        action(run)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
