"""Proven limits on a nest.

Grow every part by half the gap: the grown parts cannot overlap, and they lie within the sheet
less its margins plus half a gap all round. That bounds the area. Oler's inequality bounds how many
parts a sheet can hold, by the circles inside them.
"""

import math
from collections.abc import Sequence

from solvers.model import EPS
from solvers.nesting.model import NestingProblem, Part

Lots = Sequence[tuple[Part, int]]
"""Parts, and how many of each."""

_NOISE = 1e-6


def least_sheets(problem: NestingProblem, lots: Lots) -> int:
    length, width = _grown_sheet(problem)
    least = math.ceil(_grown_area(lots, problem.gap) / (length * width) - _NOISE)
    count = 0
    for part, quantity in sorted(lots, key=lambda lot: -lot[0].inner_radius):
        count += quantity
        least = max(least, math.ceil(count / max(1, most_per_sheet(problem, part))))
    return least


def most_per_sheet(problem: NestingProblem, part: Part) -> int:
    """How many of `part` one sheet can hold, or of any parts with inner circles as large."""
    pitch = max(2 * part.inner_radius + problem.gap - EPS, part.inner_radius)
    x, y = (max(0.0, side / pitch - 1) for side in _grown_sheet(problem))
    if math.hypot(x, y) < 1:
        return 1
    return math.floor(2 / math.sqrt(3) * x * y + x + y + 1 + _NOISE)


def most_area_per_sheet(problem: NestingProblem, lots: Lots) -> float:
    """The most that one sheet can hold of these parts' own area."""
    room = math.prod(_grown_sheet(problem))
    by_area = room * max(part.area / _grown_area([(part, 1)], problem.gap) for part, _ in lots)
    by_count = max(part.area for part, _ in lots) * min(
        math.floor(room / min(_grown_area([(part, 1)], problem.gap) for part, _ in lots) + _NOISE),
        max(most_per_sheet(problem, part) for part, _ in lots),
    )
    return min(by_area, by_count)


def least_area(problem: NestingProblem, lots: Lots) -> float:
    """Of the strip or the free rectangle, margins included."""
    gap, margins = problem.gap, 2 * problem.margin
    grown = _grown_area(lots, gap)
    if fixed := problem.sheet.length or problem.sheet.width:
        by_area = grown / (fixed - margins + gap) - gap
        return fixed * (max(by_area, *(2 * part.inner_radius for part, _ in lots)) + margins)
    # A rim of a given width adds least to a square.
    by_own = math.sqrt(max(_grown_area(lots, 0), *(4 * part.inner_radius**2 for part, _ in lots)))
    by_grown = math.sqrt(grown) - gap if margins >= gap else 0.0
    return (max(by_own, by_grown) + margins) ** 2


def _grown_area(lots: Lots, gap: float) -> float:
    return sum(
        quantity * (part.area + part.perimeter * gap / 2 + math.pi * gap**2 / 4)
        for part, quantity in lots
    )


def _grown_sheet(problem: NestingProblem) -> tuple[float, float]:
    rim = problem.gap - 2 * problem.margin
    return (problem.sheet.length or math.inf) + rim, (problem.sheet.width or math.inf) + rim
