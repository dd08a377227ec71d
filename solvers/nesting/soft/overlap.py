"""The energy of a heap's overlaps, and its slope.

Two polygons are apart exactly when all the corners of one lie beyond an edge of the other. So
their energy is the least, over edges, of the squared depths of the corners behind that edge. Unlike
the depth alone, it stays smooth where two edges lie flush.
"""

import math

import numpy as np

from solvers.nesting.soft.heap import ANGLE, DEPTH, EDGE, NORMAL_X, NORMAL_Y, ONE, OTHER, Heap, X, Y
from solvers.search.jit import bare_kernel, inline_kernel


@bare_kernel
def overlap(heap: Heap) -> float:
    """Of the movers, with the walls and all that they touch. It is zero when they are clear."""
    tally, slope, movers = heap.tally[0], heap.slope, heap.movers
    for i in range(tally.movers):
        slope[movers[i], X] = slope[movers[i], Y] = slope[movers[i], ANGLE] = 0.0
    energy = _against_walls(heap)
    if len(heap.axes):
        energy += _among_aligned(heap)
    else:
        energy += _among_any(heap)
    tally.work += 300 + (35 * tally.pairs + 90 * tally.movers if heap.turning else 0)
    tally.work += 7 * tally.pairs + 35 * tally.movers
    tally.overlap = energy
    return energy


@inline_kernel
def _against_walls(heap: Heap) -> float:
    pose, corners, slope, half = heap.pose, heap.corners, heap.slope, heap.half
    energy = heap.wall_slope[X] = heap.wall_slope[Y] = 0.0
    for i in range(heap.tally[0].movers):
        part = heap.movers[i]
        for axis in range(2):
            if abs(pose[part, axis]) + heap.outer[part] <= half[axis]:
                continue
            sides = heap.sides[part]
            for k in range(sides if sides else 2):
                arm = corners[part, k, axis] if sides else (2 * k - 1) * heap.outer[part]
                depth = abs(pose[part, axis] + arm) - half[axis]
                if depth > 0.0:
                    energy += depth * depth
                    heap.wall_slope[axis] -= 2.0 * depth
                    push = math.copysign(2.0 * depth, pose[part, axis] + arm)
                    slope[part, axis] += push
                    if sides:
                        slope[part, ANGLE] += push * (2 * axis - 1) * corners[part, k, 1 - axis]
    return energy


@inline_kernel
def _among_aligned(heap: Heap) -> float:
    """Like polygons at one angle touch on a like polygon, as wide as both together."""
    pose, pairs, axes, inner = heap.pose, heap.pairs, heap.axes, heap.inner
    energy = 0.0
    for pair in range(heap.tally[0].pairs):
        a, b = pairs[pair, ONE], pairs[pair, OTHER]
        dx, dy = pose[b, X] - pose[a, X], pose[b, Y] - pose[a, Y]
        apart, axis = 0.0, 0
        for k in range(len(axes)):
            along = abs(axes[k, X] * dx + axes[k, Y] * dy)
            axis = k if along > apart else axis
            apart = max(apart, along)
        depth = max(0.0, inner[a] + inner[b] + heap.gap - apart)
        energy += depth * depth
        push = math.copysign(2.0 * depth, axes[axis, X] * dx + axes[axis, Y] * dy)
        _press(heap.slope, a, b, push * axes[axis, X], push * axes[axis, Y])
    return energy


@inline_kernel
def _among_any(heap: Heap) -> float:
    pose, pairs, sides, outer = heap.pose, heap.pairs, heap.sides, heap.outer
    corners, slope, gap = heap.corners, heap.slope, heap.gap
    energy = 0.0
    for pair in range(heap.tally[0].pairs):
        a, b = pairs[pair, ONE], pairs[pair, OTHER]
        if sides[a] < sides[b]:
            a, b = b, a
        dx, dy = pose[b, X] - pose[a, X], pose[b, Y] - pose[a, Y]
        reach = outer[a] + outer[b] + gap
        if dx * dx + dy * dy >= reach * reach:
            continue
        if sides[b]:
            least, edge = _parting_edge(heap, a, b, dx, dy, pairs[pair, EDGE])
            pairs[pair, EDGE] = edge
            if least > 0.0:
                energy += least
                if edge >= sides[a]:
                    a, b, dx, dy, edge = b, a, -dx, -dy, edge - sides[a]
                _press_corners(heap, a, edge, b, dx, dy)
            continue
        if sides[a]:
            apart, nx, ny = _from_polygon(corners, a, sides[a], dx, dy)
            depth = outer[b] + gap - apart
        else:
            apart = math.sqrt(dx * dx + dy * dy)
            nx, ny = (dx / apart, dy / apart) if apart else (1.0, 0.0)
            depth = reach - apart
        if depth > 0.0:
            energy += depth * depth
            _press(slope, a, b, 2.0 * depth * nx, 2.0 * depth * ny)
            slope[a, ANGLE] += 2.0 * depth * (ny * dx - nx * dy)
    return energy


@inline_kernel
def _press(slope: np.ndarray, a: int, b: int, x: float, y: float) -> None:
    slope[a, X] += x
    slope[a, Y] += y
    slope[b, X] -= x
    slope[b, Y] -= y


@inline_kernel
def _parting_edge(
    heap: Heap, a: int, b: int, dx: float, dy: float, first: int
) -> tuple[float, int]:
    """The least energy, and its edge, counting a's edges and then b's. `first` is likely to win."""
    corners, sides, inner, gap = heap.corners, heap.sides, heap.inner, heap.gap
    least, best, count = math.inf, first, sides[a] + sides[b]
    for step in range(count):
        edge = first + step if first + step < count else first + step - count
        own, other, k, way = (a, b, edge, 1.0) if edge < sides[a] else (b, a, edge - sides[a], -1.0)
        nx, ny = corners[own, k, NORMAL_X], corners[own, k, NORMAL_Y]
        centre_depth = corners[own, k, DEPTH] + gap - way * (nx * dx + ny * dy)
        if max(0.0, centre_depth + inner[other]) ** 2 >= least:
            continue
        energy = 0.0
        for corner in range(sides[other]):
            arm = nx * corners[other, corner, X] + ny * corners[other, corner, Y]
            energy += max(0.0, centre_depth - arm) ** 2
        if energy < least:
            least, best = energy, edge
            if energy == 0.0:
                break
    return least, best


@inline_kernel
def _press_corners(heap: Heap, a: int, edge: int, b: int, dx: float, dy: float) -> None:
    """Add the slope of b's corners behind an edge of a."""
    corners, slope, gap = heap.corners, heap.slope, heap.gap
    nx, ny = corners[a, edge, NORMAL_X], corners[a, edge, NORMAL_Y]
    centre_depth = corners[a, edge, DEPTH] + gap - nx * dx - ny * dy
    push = twist = 0.0
    for k in range(heap.sides[b]):
        x, y = corners[b, k, X], corners[b, k, Y]
        force = 2.0 * max(0.0, centre_depth - nx * x - ny * y)
        push += force
        twist += force * (nx * y - ny * x)
    _press(slope, a, b, push * nx, push * ny)
    slope[a, ANGLE] += push * (ny * dx - nx * dy) - twist
    slope[b, ANGLE] += twist


@inline_kernel
def _from_polygon(
    corners: np.ndarray, part: int, sides: int, x: float, y: float
) -> tuple[float, float, float]:
    """A point's signed distance from a polygon, and the way in which it grows."""
    beyond, edge = -math.inf, 0
    for k in range(sides):
        out = corners[part, k, NORMAL_X] * x + corners[part, k, NORMAL_Y] * y
        if out - corners[part, k, DEPTH] > beyond:
            beyond, edge = out - corners[part, k, DEPTH], k
    nx, ny = corners[part, edge, NORMAL_X], corners[part, edge, NORMAL_Y]
    # Every edge is centred on its normal, so the corner tells its half length.
    half = abs(nx * corners[part, edge, Y] - ny * corners[part, edge, X])
    aside = nx * y - ny * x
    if beyond <= 0.0 or abs(aside) <= half:
        return beyond, nx, ny
    aside -= math.copysign(half, aside)
    apart = math.sqrt(beyond * beyond + aside * aside)
    return apart, (beyond * nx - aside * ny) / apart, (beyond * ny + aside * nx) / apart
