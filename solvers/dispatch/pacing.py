"""How long a stage of a dispatch runs: for as long as its reports show that it is worth it.

A pace is told of each report, and of the most seconds that the stage may have. It answers with the
seconds that the stage should have in all.
"""

import math
from collections.abc import Callable

from solvers.retrieval.travel import MM_PER_METRE
from solvers.search import Progress
from solvers.trucks.bounds import least_trucks
from solvers.trucks.model import TrucksProblem

Pace = Callable[[Progress, float], float]

LEAST_SHARE = 0.35
"""Of the most that a stage may have."""
WORTHWHILE_GAIN = 0.001
"""A share of the cost of fetching."""
GAINING_SHARE = 0.5
"""Fetching ends once all its worthwhile gains lie within this first share of its time."""
WITHIN_REACH = 0.08
"""At first, a truck that carries no more than this share of the loading metres may be saved."""
SAVING_SHARE, FAILING_SHARE = 0.6, 0.85
"""Of loading's time, for trying to save a truck. The rest makes the pallets tidy and steady."""


class WhileGaining:
    def __init__(self) -> None:
        self._cost, self._gained_at = math.inf, 0.0

    def __call__(self, progress: Progress, most: float) -> float:
        if progress.best < self._cost * (1 - WORTHWHILE_GAIN):
            self._cost, self._gained_at = progress.best, progress.elapsed
        return _within(self._gained_at / GAINING_SHARE, most)


class WhileSavingATruck:
    """Unless it is `dogged`, it gives up the sooner the further the load is from a truck fewer."""

    def __init__(self, problem: TrucksProblem, dogged: bool) -> None:
        self._least = least_trucks(problem, {box.sku: box.quantity for box in problem.boxes})
        self._metres = max(truck.length for truck in problem.carriers) / MM_PER_METRE
        self._dogged = dogged
        self._trucks = self._saved_at = self._hoped_at = 0.0

    def __call__(self, progress: Progress, most: float) -> float:
        if progress.best < self._trucks:
            self._saved_at = progress.elapsed
        self._trucks = progress.best
        if self._saved_at / SAVING_SHARE > LEAST_SHARE * most:
            return most  # A trial with more whole pallets would not have the time to save it too.
        reach = WITHIN_REACH * (1 if self._dogged else (1 - progress.elapsed / most) ** 2)
        is_near = (
            progress.series["Loading metres"] * (1 - reach) <= (self._trucks - 1) * self._metres
        )
        if is_near and self._trucks > self._least:
            self._hoped_at = progress.elapsed
            return _within(progress.elapsed / SAVING_SHARE, most)
        return _within(self._hoped_at / FAILING_SHARE, most)


def _within(seconds: float, most: float) -> float:
    return min(most, max(LEAST_SHARE * most, seconds))
