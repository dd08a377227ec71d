"""A cheap inner estimate of the convex hull of a box's contact points, for the published methods.

A span keeps only the point that lies furthest toward each of the box's four corners. The
quadrilateral through them lies inside the hull, and so does the upright rectangle between them.
"""

import numpy as np

from solvers.search.jit import inline_kernel, kernel

EPS = 1e-6
"""Stricter than the verifier's slack, so that rounding never makes a method's plan invalid."""

SOUTH_WEST, SOUTH_EAST, NORTH_EAST, NORTH_WEST = range(4)
CORNER = np.dtype([("x", "f8"), ("y", "f8"), ("reach", "f8")])

Rectangle = tuple[float, float, float, float]
"""(x0, y0, x1, y1)"""


@inline_kernel
def common(a: Rectangle, b: Rectangle) -> Rectangle:
    return max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])


@inline_kernel
def area(rectangle: Rectangle) -> float:
    """Zero for a sliver, which the verifier may not count as a contact."""
    along, across = rectangle[2] - rectangle[0], rectangle[3] - rectangle[1]
    return along * across if along > 1e-3 and across > 1e-3 else 0.0


@inline_kernel
def clear(span: np.ndarray) -> None:
    for corner in range(4):
        span[corner].reach = -np.inf


@kernel
def add_patch(
    span: np.ndarray, base: Rectangle, patch: Rectangle, top: Rectangle, is_open: bool
) -> bool:
    """Add the corners of a contact patch on `top` that can bear; False if there are none."""
    bears = False
    dx, dy = base[2] - base[0], base[3] - base[1]
    for x in (patch[0], patch[2]):
        for y in (patch[1], patch[3]):
            if is_open and min(x - top[0], top[2] - x, y - top[1], top[3] - y) > EPS:
                continue
            bears = True
            rising, falling = x * dy + y * dx, x * dy - y * dx
            _keep_furthest(span[SOUTH_WEST], x, y, -rising)
            _keep_furthest(span[SOUTH_EAST], x, y, falling)
            _keep_furthest(span[NORTH_EAST], x, y, rising)
            _keep_furthest(span[NORTH_WEST], x, y, -falling)
    return bears


@inline_kernel
def _keep_furthest(corner: np.record, x: float, y: float, reach: float) -> None:
    if reach > corner["reach"]:
        corner["x"], corner["y"], corner["reach"] = x, y, reach


@kernel
def spanned_area(span: np.ndarray) -> float:
    if span[0].reach == -np.inf:
        return 0.0
    a, b, c, d = span[0], span[1], span[2], span[3]
    return ((c.x - a.x) * (d.y - b.y) - (c.y - a.y) * (d.x - b.x)) / 2


@kernel
def core(span: np.ndarray) -> Rectangle:
    """Where a downward force is sure to be balanced; inside out if nowhere."""
    if span[0].reach == -np.inf:
        return np.inf, np.inf, -np.inf, -np.inf
    return (
        max(span[SOUTH_WEST].x, span[NORTH_WEST].x),
        max(span[SOUTH_WEST].y, span[SOUTH_EAST].y),
        min(span[SOUTH_EAST].x, span[NORTH_EAST].x),
        min(span[NORTH_WEST].y, span[NORTH_EAST].y),
    )


@inline_kernel
def holds_centre(region: Rectangle, base: Rectangle) -> bool:
    x, y = (base[0] + base[2]) / 2, (base[1] + base[3]) / 2
    return region[0] < x < region[2] and region[1] < y < region[3]
