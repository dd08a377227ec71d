"""The area by which a part overlaps another part or a wall, and the push that follows from it."""

import math
from typing import NamedTuple

from solvers.nesting.soft.heap import DEPTH, NORMAL_X, NORMAL_Y, Heap, X, Y
from solvers.search.jit import inline_kernel


class Contact(NamedTuple):
    """An overlap's area and centroid, and the unit normal out of the first part."""

    area: float
    x: float
    y: float
    normal_x: float
    normal_y: float


class _Sums(NamedTuple):
    """Green's sums over some of the edges around an overlap."""

    area: float
    moment_x: float
    moment_y: float
    run_x: float
    run_y: float


@inline_kernel
def part_contact(heap: Heap, a: int, b: int, dx: float, dy: float) -> Contact:
    """Relative to a's centre; b's lies at (dx, dy). Its edges are the parts' own, clipped."""
    own = _edges_within(heap, a, b, dx, dy, (0.0, 0.0))
    other = _edges_within(heap, b, a, -dx, -dy, (dx, dy))
    area = own.area + other.area
    if area <= 1e-12 * heap.outer[a] * heap.outer[b]:
        return Contact(0.0, 0.0, 0.0, 1.0, 0.0)
    # The area grows fastest square to the chord between the two crossings of the outlines.
    nx, ny = own.run_y + 1e-9 * dx + 1e-30, -own.run_x + 1e-9 * dy
    length = math.sqrt(nx * nx + ny * ny)
    x, y = (own.moment_x + other.moment_x) / area, (own.moment_y + other.moment_y) / area
    return Contact(area, x, y, nx / length, ny / length)


@inline_kernel
def _edges_within(
    heap: Heap, part: int, other: int, dx: float, dy: float, centre: tuple[float, float]
) -> _Sums:
    """Clip each edge of `part`, which lies at `centre`, to `other`, which is (dx, dy) away."""
    corners, sides, other_sides = heap.corners, heap.sides[part], heap.sides[other]
    other_radius, (centre_x, centre_y) = heap.outer[other], centre
    area = moment_x = moment_y = run_x = run_y = 0.0
    for k in range(sides):
        toward = corners[part, k, NORMAL_X] * dx + corners[part, k, NORMAL_Y] * dy
        if abs(toward - corners[part, k, DEPTH]) >= other_radius:
            continue
        following = k + 1 if k + 1 < sides else 0
        x, y = corners[part, k, X], corners[part, k, Y]
        ex, ey = corners[part, following, X] - x, corners[part, following, Y] - y
        enters, leaves = 0.0, 1.0
        for j in range(other_sides):
            nx, ny = corners[other, j, NORMAL_X], corners[other, j, NORMAL_Y]
            rate = nx * ex + ny * ey
            crossing = (corners[other, j, DEPTH] - nx * (x - dx) - ny * (y - dy)) / abs(rate)
            enters = max(enters, -crossing if rate < 0.0 else 0.0)
            leaves = min(leaves, 1.0 if rate < 0.0 else crossing)
        if enters < leaves:
            x0, y0 = centre_x + x + enters * ex, centre_y + y + enters * ey
            x1, y1 = centre_x + x + leaves * ex, centre_y + y + leaves * ey
            swept = (x0 * y1 - x1 * y0) / 2.0
            area += swept
            moment_x += swept * (x0 + x1) / 3.0
            moment_y += swept * (y0 + y1) / 3.0
            run_x += x1 - x0
            run_y += y1 - y0
    return _Sums(area, moment_x, moment_y, run_x, run_y)


@inline_kernel
def wall_contact(heap: Heap, part: int, nx: float, ny: float, distance: float) -> Contact:
    """With a wall that lies `distance` from the part's centre, along the normal.

    The sums are taken about a point on the wall, so that the wall's own edge adds nothing.
    """
    corners, sides = heap.corners, heap.sides[part]
    area = moment_x = moment_y = 0.0
    for k in range(sides):
        following = k + 1 if k + 1 < sides else 0
        x0, y0 = corners[part, k, X] - nx * distance, corners[part, k, Y] - ny * distance
        x1 = corners[part, following, X] - nx * distance
        y1 = corners[part, following, Y] - ny * distance
        first, second = nx * x0 + ny * y0, nx * x1 + ny * y1
        if first <= 0.0 and second <= 0.0:
            continue
        share = first / (first - second)
        if first < 0.0:
            x0, y0 = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
        elif second < 0.0:
            x1, y1 = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
        swept = (x0 * y1 - x1 * y0) / 2.0
        area += swept
        moment_x += swept * (x0 + x1) / 3.0
        moment_y += swept * (y0 + y1) / 3.0
    if area <= 0.0:
        return Contact(0.0, 0.0, 0.0, nx, ny)
    return Contact(area, moment_x / area + nx * distance, moment_y / area + ny * distance, nx, ny)
