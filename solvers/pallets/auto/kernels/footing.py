"""Static equilibrium, by footings.

A box's footing is the region where a downward force on it can pass to the deck with no help from
any other box's weight: the convex hull of its contacts, each cut down to the footing of the box
below. If every box has its centre over its footing, the forces that carry each box alone add up
to forces that carry them all. So the stack stands whatever the boxes weigh, and at every step of
loading. A hull is kept as its farthest points in eight directions, which can only shrink it.
"""

import numpy as np

from solvers.pallets.auto.kernels.records import CORNERS, Record, plain_int
from solvers.search.jit import bare_kernel

POINTS = 5 * CORNERS
"""The scratch room needed: a hull, then two polygons of up to twice its corners."""

_TILT = 0.03  # Just off the axes, so that both ends of each straight side are found.
_TOWARD_X = np.array([-1, -_TILT, _TILT, 1, 1, _TILT, -_TILT, -1])
_TOWARD_Y = np.array([-_TILT, -1, -1, -_TILT, _TILT, 1, 1, _TILT])
_SAME = 1e-7


@bare_kernel
def start_hull(points: np.ndarray) -> None:
    for k in range(CORNERS):
        points[k].reach = -np.inf


@bare_kernel
def add_rect(points: np.ndarray, x0: float, y0: float, x1: float, y1: float) -> None:
    """Grow the hull around a rectangle, which may be as thin as a line or a point."""
    for k in range(CORNERS):
        x = x1 if _TOWARD_X[k] > 0 else x0
        y = y1 if _TOWARD_Y[k] > 0 else y0
        reach = x * _TOWARD_X[k] + y * _TOWARD_Y[k]
        if reach > points[k].reach:
            points[k].x, points[k].y, points[k].reach = x, y, reach


@bare_kernel
def add_footed_part(
    points: np.ndarray, under: Record, x0: float, y0: float, x1: float, y1: float
) -> None:
    """Grow the hull around the part of a rectangle that lies over the footing of `under`."""
    if under.square:
        x0, y0 = max(x0, under.footing_x[0]), max(y0, under.footing_y[0])
        x1, y1 = min(x1, under.footing_x[2]), min(y1, under.footing_y[2])
        if x0 <= x1 + _SAME and y0 <= y1 + _SAME:
            add_rect(points, x0, y0, x1, y1)
        return
    count = under.corners
    here, there = plain_int(CORNERS), plain_int(3 * CORNERS)
    for k in range(count):
        points[here + k].x, points[here + k].y = under.footing_x[k], under.footing_y[k]
    count = _clip(points, here, there, count, -1.0, 0.0, -x0)
    count = _clip(points, there, here, count, 1.0, 0.0, x1)
    count = _clip(points, here, there, count, 0.0, -1.0, -y0)
    count = _clip(points, there, here, count, 0.0, 1.0, y1)
    for k in range(here, here + count):
        add_rect(points, points[k].x, points[k].y, points[k].x, points[k].y)


@bare_kernel
def _clip(
    points: np.ndarray, source: int, target: int, count: int, nx: float, ny: float, limit: float
) -> int:
    """Copy the part of a polygon where nx·x + ny·y is within the limit; return its corners."""
    kept = 0
    for k in range(count):
        a, b = points[source + k], points[source + (k + 1 if k + 1 < count else 0)]
        past_a, past_b = nx * a.x + ny * a.y - limit - _SAME, nx * b.x + ny * b.y - limit - _SAME
        if past_a <= 0 and kept < 2 * CORNERS:
            points[target + kept].x, points[target + kept].y = a.x, a.y
            kept += 1
        if (past_a <= 0) != (past_b <= 0) and kept < 2 * CORNERS:
            share = past_a / (past_a - past_b)
            points[target + kept].x = a.x + share * (b.x - a.x)
            points[target + kept].y = a.y + share * (b.y - a.y)
            kept += 1
    return kept


@bare_kernel
def hull_area(points: np.ndarray) -> float:
    twice = 0.0
    for k in range(CORNERS):
        a, b = points[k], points[(k + 1) % CORNERS]
        twice += a.x * b.y - a.y * b.x
    return twice / 2


@bare_kernel
def take_footing(points: np.ndarray, box: Record, margin: float) -> bool:
    """Make the hull the box's footing; return whether its centre is `margin` or more inside."""
    if points[0].reach == -np.inf:
        return False
    centre_x, centre_y = (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2
    corners, upright = 0, True
    for k in range(CORNERS):
        a, b = points[k], points[(k + 1) % CORNERS]
        along_x, along_y = b.x - a.x, b.y - a.y
        if abs(along_x) + abs(along_y) > 100 * _SAME:
            inside = along_x * (centre_y - a.y) - along_y * (centre_x - a.x)
            if inside < 0 or inside**2 < margin**2 * (along_x**2 + along_y**2):
                return False
            upright &= k % 2 == 1 and min(abs(along_x), abs(along_y)) < _SAME
            box.footing_x[corners], box.footing_y[corners] = a.x, a.y
            corners += 1
    box.corners = corners
    box.square = (
        upright
        and corners == 4
        and box.footing_x[0] < box.footing_x[2]
        and box.footing_y[0] < box.footing_y[2]
    )
    return corners >= 3
