"""Lays out one layer by the boundary code: each box's code picks its notch in a staircase."""

import numpy as np

from solvers.pallets.boundary_ga.records import CODES, TURNS, Job, Workspace
from solvers.search.jit import fused_kernel
from solvers.stacking.physics.records import FIT

MISSES_IN_A_ROW = 64
"""A layer is closed once this many boxes in a row have not fitted, so that long lists stay fast."""


@fused_kernel
def lay_out(genome: np.ndarray, queue: np.ndarray, job: Job, work: Workspace) -> int:
    """Fill `work.spots` with the boxes of `queue` that make a layer, centred; return how many."""
    sku, shapes, deck, steps, spots = job.sku, job.shapes, job.deck, work.steps, work.spots
    steps[0].code, steps[0].x, steps[0].y = -1, 0.0, np.inf
    steps[1].code, steps[1].x, steps[1].y = len(sku), np.inf, 0.0
    corners, count, misses = 2, 0, 0
    length = width = 0.0
    overhang_x = overhang_y = np.inf
    for slot in range(len(queue)):
        box = queue[slot]
        which, code = 2 * sku[box] + genome[TURNS, box], genome[CODES, box]
        shape = shapes[which]
        above = 1
        while steps[above].code < code:
            above += 1
        x, y = steps[above - 1].x, steps[above].y

        # Centring spreads any overhang over both edges, so the box allowed the least decides.
        reach_x, reach_y = min(overhang_x, -shape.x_min), min(overhang_y, -shape.y_min)
        longer, wider = max(length, x + shape.dx), max(width, y + shape.dy)
        if longer > deck.length + 2 * reach_x + FIT or wider > deck.width + 2 * reach_y + FIT:
            misses += 1
            if misses == MISSES_IN_A_ROW:
                break
            continue
        length, width, overhang_x, overhang_y, misses = longer, wider, reach_x, reach_y, 0
        corners = _add_corner(steps, corners, above, code, x + shape.dx, y + shape.dy)
        spot = spots[count]
        spot.shape, spot.slot, spot.x, spot.y = which, slot, x, y
        count += 1
    for index in range(count):
        spots[index].x += (deck.length - length) / 2
        spots[index].y += (deck.width - width) / 2
    return count


@fused_kernel
def _add_corner(steps: np.ndarray, corners: int, above: int, code: int, x: float, y: float) -> int:
    """Put a corner before `steps[above]`, and drop those that it hides; return the new count."""
    first, end = above, above
    while steps[first - 1].y <= y + FIT:
        first -= 1
    while steps[end].x <= x + FIT:
        end += 1
    shift = first + 1 - end
    if shift > 0:
        for index in range(corners - 1, end - 1, -1):
            steps[index + shift] = steps[index]
    elif shift < 0:
        for index in range(end, corners):
            steps[index + shift] = steps[index]
    steps[first].code, steps[first].x, steps[first].y = code, x, y
    return corners + shift
