"""Static equilibrium, by footings.

A box's footing is the region where a downward force on it can pass to the deck with no help from
any other box's weight: the convex hull of its contacts, each cut down to the footing of the box
below. If every box has its centre over its footing, the forces that carry each box alone add up
to forces that carry them all. So the stack stands whatever the boxes weigh, and at every step of
loading. A hull is kept as its farthest points in eight directions, which can only shrink it.
"""

import numpy as np

from solvers.search.jit import bare_kernel, fused_kernel
from solvers.stacking.physics.contact import rims_reached, write_round_patch
from solvers.stacking.physics.polygons import (
    FIRST,
    SAME,
    SECOND,
    THIRD,
    clip,
    intersect,
    polygon_area,
    write_footing,
)
from solvers.stacking.physics.records import CORNERS, Record, plain_int

_TILT = 0.03  # Just off the axes, so that both ends of each straight side are found.
_TOWARD_X = np.array([-1, -_TILT, _TILT, 1, 1, _TILT, -_TILT, -1])
_TOWARD_Y = np.array([-_TILT, -1, -1, -_TILT, _TILT, 1, 1, _TILT])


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
def add_contact(points: np.ndarray, box: Record, under: Record, footed: bool) -> None:
    """Grow the hull around a contact; if `footed`, only around its part over the footing below."""
    if box.round or under.round:
        count = write_round_patch(points, box, under)
        if footed:
            count = intersect(points, count, write_footing(points, THIRD, under))
        _add_polygon(points, count if under.corners or not footed else plain_int(0))
        return
    x0, y0 = max(box.x0, under.x0), max(box.y0, under.y0)
    x1, y1 = min(box.x1, under.x1), min(box.y1, under.y1)
    left, right, front, back = rims_reached(box, under)
    if not under.open_top or (left and right) or (front and back):
        _add_patch(points, under, footed, x0, y0, x1, y1)
        return
    if left or right:
        x = x0 if left else x1
        _add_patch(points, under, footed, x, y0, x, y1)
    if front or back:
        y = y0 if front else y1
        _add_patch(points, under, footed, x0, y, x1, y)


@bare_kernel
def _add_patch(
    points: np.ndarray, under: Record, footed: bool, x0: float, y0: float, x1: float, y1: float
) -> None:
    if not footed:
        add_rect(points, x0, y0, x1, y1)
    elif under.square:
        x0, y0 = max(x0, under.footing_x[0]), max(y0, under.footing_y[0])
        x1, y1 = min(x1, under.footing_x[2]), min(y1, under.footing_y[2])
        if x0 <= x1 + SAME and y0 <= y1 + SAME:
            add_rect(points, x0, y0, x1, y1)
    else:
        count = write_footing(points, FIRST, under)
        count = clip(points, FIRST, SECOND, count, -1.0, 0.0, -x0)
        count = clip(points, SECOND, FIRST, count, 1.0, 0.0, x1)
        count = clip(points, FIRST, SECOND, count, 0.0, -1.0, -y0)
        _add_polygon(points, clip(points, SECOND, FIRST, count, 0.0, 1.0, y1))


@bare_kernel
def _add_polygon(points: np.ndarray, count: int) -> None:
    for k in range(FIRST, FIRST + count):
        add_rect(points, points[k].x, points[k].y, points[k].x, points[k].y)


@bare_kernel
def hull_area(points: np.ndarray) -> float:
    if points[0].reach == -np.inf:
        return 0.0
    return polygon_area(points, plain_int(0), plain_int(CORNERS))


@bare_kernel
def take_footing(points: np.ndarray, box: Record, margin: float) -> bool:
    """Make the hull the box's footing; return whether its centre is `margin` or more inside."""
    centre_x, centre_y = (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2
    corners, upright, balanced = 0, True, True
    for k in range(CORNERS if points[0].reach > -np.inf else 0):
        a, b = points[k], points[(k + 1) % CORNERS]
        along_x, along_y = b.x - a.x, b.y - a.y
        if abs(along_x) + abs(along_y) > 100 * SAME:
            inside = along_x * (centre_y - a.y) - along_y * (centre_x - a.x)
            balanced &= inside >= 0 and inside**2 >= margin**2 * (along_x**2 + along_y**2)
            upright &= k % 2 == 1 and min(abs(along_x), abs(along_y)) < SAME
            box.footing_x[corners], box.footing_y[corners] = a.x, a.y
            corners += 1
    box.corners = corners if corners >= 3 else 0
    box.square = (
        upright
        and corners == 4
        and box.footing_x[0] < box.footing_x[2]
        and box.footing_y[0] < box.footing_y[2]
    )
    return balanced and corners >= 3


@fused_kernel
def take_plain_footing(box: Record, under: Record, margin: float) -> bool:
    """A short cut for a box that balances on one upright rectangle; return whether it applies."""
    x0, y0 = max(box.x0, under.footing_x[0]), max(box.y0, under.footing_y[0])
    x1, y1 = min(box.x1, under.footing_x[2]), min(box.y1, under.footing_y[2])
    x, y = (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2
    plain = under.square and not (box.round or under.round or under.open_top)
    if not (plain and min(x - x0, x1 - x, y - y0, y1 - y) > margin):
        return False
    box.footing_x[0], box.footing_x[1], box.footing_x[2], box.footing_x[3] = x0, x1, x1, x0
    box.footing_y[0], box.footing_y[1], box.footing_y[2], box.footing_y[3] = y0, y0, y1, y1
    box.corners, box.square = 4, True
    return True
