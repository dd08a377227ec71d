"""The genomes of the first generation."""

import numpy as np

from solvers.pallets.boundary_ga.records import CODES, ORDER, TURNS, Job
from solvers.stacking.physics.records import FIT


def random_genome(job: Job, rng: np.random.Generator) -> np.ndarray:
    boxes = len(job.sku)
    parts = rng.permutation(boxes), rng.permutation(boxes), rng.integers(0, 2, boxes)
    return np.array(parts, np.int32)


def tidy_genome(job: Job, rng: np.random.Generator, noise: float) -> np.ndarray:
    """Like boxes together in straight rows, the larger ones first, give or take `noise`.

    Random genomes mix heights in every layer, and few of their upper boxes find support.
    """
    shapes, deck = job.shapes.reshape(-1, 2), job.deck
    per_row = _how_many(deck.length, shapes["dx"], -shapes["x_min"])
    per_layer = per_row * _how_many(deck.width, shapes["dy"], -shapes["y_min"])
    turn = (per_layer * rng.lognormal(0, noise, per_layer.shape)).argmax(axis=1)
    chosen = np.arange(len(shapes)), turn
    dx, dy, dz, x_min = (shapes[field][chosen] for field in ("dx", "dy", "dz", "x_min"))

    heights, height_class = np.unique(dz, return_inverse=True)
    size = dx * dy * rng.lognormal(0, noise, len(shapes))
    largest = np.zeros(len(heights))
    np.maximum.at(largest, height_class, size)
    keys = job.sku, -size[job.sku], -largest[height_class][job.sku], job.stop
    order = np.lexsort(keys)

    genome = np.empty((3, len(order)), np.int32)
    genome[ORDER], genome[TURNS] = order, turn[job.sku]
    # Rising codes run along a row, and a row of lower codes goes behind it.
    row = _rows(dx[job.sku[order]], -x_min[job.sku[order]], deck.length)
    genome[CODES, order[np.argsort(-row, kind="stable")]] = np.arange(len(order))
    return genome


def _how_many(side: float, extent: np.ndarray, overhang: np.ndarray) -> np.ndarray:
    return np.floor((side + 2 * overhang + FIT) / extent)


def _rows(extents: np.ndarray, overhangs: np.ndarray, length: float) -> np.ndarray:
    rows, row, used = [], 0, 0.0
    for dx, overhang in zip(extents.tolist(), overhangs.tolist(), strict=True):
        if used + dx > length + 2 * overhang + FIT:
            row, used = row + 1, 0.0
        used += dx
        rows.append(row)
    return np.array(rows)
