"""Finds the solids that lie in line with each other, without looking at every pair.

Seen along one axis, the solids are dropped into a grid of columns about one solid wide. Within a
column they are sorted by depth, and each is paired only with the stretch behind it that can matter.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.model import EPS

X, Y, Z = 0, 1, 2
PAIRS_AT_ONCE = 500_000
COLUMNS_PER_SOLID = 8

Pairs = tuple[np.ndarray, np.ndarray]


class Solids(NamedTuple):
    """Cuboids by their lowest and highest corners. Only those of one group can meet."""

    low: np.ndarray
    high: np.ndarray
    group: np.ndarray


def pairs_in_line(
    solids: Solids, axis: int, *, within: float | None = None, rank: np.ndarray | None = None
) -> Iterator[Pairs]:
    """Yield, in batches, pairs (near, far) that overlap when seen along `axis`.

    A pair is wanted if the far solid starts `within` that distance of the near one's end, or if it
    has a lower `rank`. Every wanted pair comes once; others may come too.
    """
    if not len(solids.group):
        return
    across = [other for other in (X, Y, Z) if other != axis]
    low, high = solids.low[:, across], solids.high[:, across]
    first_cell, cells = _cells_covered(low, high)
    by_depth = np.argsort(solids.low[:, axis], kind="stable")
    place, nth = _repeat((cells[:, 0] * cells[:, 1])[by_depth])
    solid = by_depth[place]
    steps = np.column_stack(np.divmod(nth, cells[solid, 1]))
    cell = first_cell[solid] + steps
    order = np.lexsort((cell[:, 1], cell[:, 0], solids.group[solid]))
    solid, cell, steps = solid[order], cell[order], steps[order]
    opens_column = (np.diff(solids.group[solid]) | np.diff(cell[:, 0]) | np.diff(cell[:, 1])) != 0
    column = np.concatenate(([0], np.cumsum(opens_column)))

    nexts = np.arange(1, len(solid) + 1)
    ends = nexts
    if within is not None:
        ends = np.maximum(ends, _ends_by_depth(solids, axis, within, solid, column))
    if rank is not None:
        ends = np.maximum(ends, _ends_by_rank(rank[solid] - rank.min(), column))

    # Two solids may share several columns. They count in the first, where each way one starts.
    starts_here = (steps[:, 0] == 0) + 2 * (steps[:, 1] == 0)
    for near, far in _batches(ends - nexts):
        once = (starts_here[near] | starts_here[far]) == 3
        near, far = solid[near[once]], solid[far[once]]
        shared = np.minimum(high[near], high[far]) - np.maximum(low[near], low[far])
        in_line = (shared[:, 0] > EPS) & (shared[:, 1] > EPS)
        yield near[in_line], far[in_line]


def _cells_covered(low: np.ndarray, high: np.ndarray) -> Pairs:
    """Each rectangle's first grid cell, and how many cells it covers each way."""
    pitch = np.maximum((high - low).mean(axis=0), 10 * EPS)
    while True:
        first = np.floor((low + EPS / 4) / pitch)
        count = np.maximum(np.floor((high - EPS / 4) / pitch) - first + 1, 1)
        if count.prod(axis=1).sum() <= COLUMNS_PER_SOLID * len(low):
            return first.astype(np.int64), count.astype(np.int64)
        pitch = 2 * pitch


def _ends_by_depth(
    solids: Solids, axis: int, within: float, solid: np.ndarray, column: np.ndarray
) -> np.ndarray:
    depths = np.unique(solids.low[:, axis])
    starts = np.searchsorted(depths, solids.low[:, axis])
    reaches = np.searchsorted(depths, solids.high[:, axis] + within + 2 * EPS)
    base = column * (len(depths) + 1)
    return np.searchsorted(base + starts[solid], base + reaches[solid])


def _ends_by_rank(rank: np.ndarray, column: np.ndarray) -> np.ndarray:
    key = column * (int(rank.max()) + 1) + rank
    least_from_here = np.minimum.accumulate(key[::-1])[::-1]
    return np.searchsorted(least_from_here, key)


def _batches(partners: np.ndarray) -> Iterator[Pairs]:
    """Pair each entry with as many of its followers as `partners` says."""
    batch = (np.cumsum(partners) - partners) // PAIRS_AT_ONCE
    for entries in np.split(np.arange(len(partners)), np.flatnonzero(np.diff(batch)) + 1):
        which, nth = _repeat(partners[entries])
        yield entries[which], entries[which] + 1 + nth


def _repeat(counts: np.ndarray) -> Pairs:
    """Each index as often as `counts` says, and 0, 1, 2, ... beside its repeats."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]


def join_pairs(batches: list[Pairs]) -> Pairs:
    nothing = np.zeros(0, np.int64)
    return (
        np.concatenate([nothing, *(first for first, _ in batches)]),
        np.concatenate([nothing, *(second for _, second in batches)]),
    )
