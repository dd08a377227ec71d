"""Parts between four walls, and the list of those that are close enough to touch."""

import math
from typing import NamedTuple

import numpy as np

from solvers.search.jit import bare_kernel, inline_kernel

X, Y, ANGLE = 0, 1, 2
NORMAL_X, NORMAL_Y, DEPTH = 2, 3, 4
"""After a corner's X and Y: the outward normal of the edge that starts there, and its distance."""

ONE, OTHER, EDGE = 0, 1, 2
"""The columns of a pair: two parts, and the edge that last parted them best."""

SKIN = 0.15
"""How far a part may drift, as a share of its size, before its neighbours are listed anew."""

TALLY = np.dtype(
    [
        ("movers", np.int64),
        ("near", np.int64),
        ("pairs", np.int64),
        ("work", np.int64),
        ("overlap", np.float64),
    ]
)
"""The lengths of a heap's lists, the work done on it (about a nanosecond each), and its energy."""


class Heap(NamedTuple):
    """The walls are centred on the origin. Only movers move, and only near parts are met."""

    pose: np.ndarray
    half: np.ndarray
    """From the origin to the walls, by axis."""
    free: np.ndarray
    """By axis, whether pressure can move the walls."""
    gap: float
    margin: float
    clear: float
    """The energy below which no overlap matters."""
    turning: bool
    axes: np.ndarray
    """Where all parts are like polygons that never turn: their edges' normals, one of each pair."""

    sides: np.ndarray
    """0 for a circle."""
    spins: np.ndarray
    """Whether it is a polygon that may lie at any angle."""
    outer: np.ndarray
    inner: np.ndarray
    size: np.ndarray
    """The radius of a circle of the same area."""
    outline: np.ndarray
    """By part and corner, at angle 0."""
    corners: np.ndarray
    """The same at its present angle, still relative to its centre."""

    movers: np.ndarray
    moving: np.ndarray
    near: np.ndarray
    pairs: np.ndarray
    linked_at: np.ndarray
    slope: np.ndarray
    """Of the energy, by part and coordinate."""
    wall_slope: np.ndarray
    scratch: np.ndarray
    tally: np.ndarray


@inline_kernel
def face(heap: Heap, part: int) -> None:
    """Bring a part's corners to its angle."""
    outline, corners = heap.outline, heap.corners
    cos, sin = math.cos(heap.pose[part, ANGLE]), math.sin(heap.pose[part, ANGLE])
    for k in range(heap.sides[part]):
        for x in (X, NORMAL_X):
            corners[part, k, x] = outline[part, k, x] * cos - outline[part, k, x + 1] * sin
            corners[part, k, x + 1] = outline[part, k, x] * sin + outline[part, k, x + 1] * cos


@bare_kernel
def wake_all(heap: Heap) -> None:
    """Make every part a mover, as it now lies. `near` keeps its order, which is nearly by x."""
    tally = heap.tally[0]
    tally.movers = tally.near = len(heap.pose)
    for part in range(len(heap.pose)):
        heap.movers[part], heap.moving[part] = part, True
        face(heap, part)
    link(heap)


@bare_kernel
def link(heap: Heap) -> None:
    """List the pairs of near parts that may touch and that include a mover, by a sweep in x.

    Where there are more than `pairs` can hold, the list ends up full.
    """
    pose, near, pairs, moving, tally = heap.pose, heap.near, heap.pairs, heap.moving, heap.tally[0]
    outer, size = heap.outer, heap.size
    widest = 0.0
    for i in range(tally.near):
        part, slot = near[i], i
        while slot and pose[near[slot - 1], X] > pose[part, X]:
            near[slot] = near[slot - 1]
            slot -= 1
        near[slot] = part
        heap.linked_at[part, X], heap.linked_at[part, Y] = pose[part, X], pose[part, Y]
        widest = max(widest, outer[part] + SKIN * size[part])
    count = looks = 0
    for i in range(tally.near):
        a = near[i]
        reach = outer[a] + SKIN * size[a] + heap.gap
        for j in range(i + 1, tally.near):
            b = near[j]
            dx, dy = pose[b, X] - pose[a, X], pose[b, Y] - pose[a, Y]
            if dx > reach + widest:
                break
            looks += 1
            close = dx * dx + dy * dy < (reach + outer[b] + SKIN * size[b]) ** 2
            if count < len(pairs):  # Writing every pair is quicker than a branch on `close`.
                pairs[count, ONE], pairs[count, OTHER], pairs[count, EDGE] = a, b, 0
                count += close & (moving[a] | moving[b])
    tally.pairs = count
    tally.work += 4 * looks + 20 * tally.near


@inline_kernel
def has_drifted(heap: Heap, part: int) -> bool:
    pose, linked_at = heap.pose, heap.linked_at
    dx, dy = pose[part, X] - linked_at[part, X], pose[part, Y] - linked_at[part, Y]
    return dx * dx + dy * dy > (SKIN * heap.size[part]) ** 2


@bare_kernel
def extent(heap: Heap, axis: int) -> tuple[float, float]:
    """From where to where the parts reach."""
    pose, corners, outer, sides = heap.pose, heap.corners, heap.outer, heap.sides
    low, high = math.inf, -math.inf
    for part in range(len(pose)):
        middle = pose[part, axis]
        if sides[part] == 0:
            low, high = min(low, middle - outer[part]), max(high, middle + outer[part])
        for k in range(sides[part]):
            reach = middle + corners[part, k, axis]
            low, high = min(low, reach), max(high, reach)
    return low, high
