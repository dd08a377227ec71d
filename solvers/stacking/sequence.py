"""The order of loading in which the picker turns to another SKU least often.

A box goes on after all that lie under it. Once a SKU is in hand, placing every box of it that can
go on never does harm, so an order is a sequence of SKUs: a shortest common supersequence of the
chains of boxes from the deck up. That is NP-hard, and a beam search finds a short one.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from solvers.stacking.cargo import table_of
from solvers.stacking.columns import Solids, Z, pairs_in_line
from solvers.stacking.model import PlacedBox

BEAM_WORK = 2400
"""The beam's width times the number of boxes."""
WIDEST_BEAM = 48


def with_fewest_runs(boxes: Sequence[PlacedBox]) -> list[PlacedBox]:
    """One stack's boxes, listed anew."""
    return [boxes[index] for index in picking_order(table_of(boxes), [box.sku for box in boxes])]


def picking_order(table: np.ndarray, skus: Sequence[Hashable]) -> list[int]:
    """The indices of rows (x, y, z, dx, dy, dz). Within a run, boxes go from the deck up."""
    upward = np.lexsort((table[:, 1], table[:, 0], table[:, Z].round(3)))
    if len(set(skus)) < 2:
        return upward.tolist()
    low, size = table[upward, :3], table[upward, 3:]
    sku = [skus[index] for index in upward]
    under = [0] * len(sku)  # Sets of boxes are the bits of an integer.
    covers: list[list[int]] = [[] for _ in sku]
    solids = Solids(low, low + size, np.zeros(len(sku), np.int64))
    for lowers, uppers in pairs_in_line(solids, Z, within=np.inf):
        for lower, upper in zip(lowers.tolist(), uppers.tolist(), strict=True):
            if lower < upper and low[lower, Z] + size[lower, Z] / 2 < low[upper, Z]:
                under[upper] |= 1 << lower
                covers[lower].append(upper)
    return upward[_beam(sku, under, _urgency(sku, covers))].tolist()


def _urgency(sku: Sequence[Hashable], covers: list[list[int]]) -> list[int]:
    """Large for a box that has many changes of SKU waiting above it."""
    changes = [0] * len(sku)
    for box in reversed(range(len(sku))):
        above = (changes[upper] + (sku[upper] != sku[box]) for upper in covers[box])
        changes[box] = max(above, default=0)
    return [(1 + count) ** 2 for count in changes]


def _beam(sku: Sequence[Hashable], under: list[int], urgency: list[int]) -> list[int]:
    of_sku: dict[Hashable, list[int]] = {}
    for box, name in enumerate(sku):
        of_sku.setdefault(name, []).append(box)
    width, everything = min(WIDEST_BEAM, max(1, BEAM_WORK // len(sku))), (1 << len(sku)) - 1
    beam: dict[int, tuple[int, list[int]]] = {0: (0, [])}
    while everything not in beam:
        children = {}
        for placed, (score, order) in beam.items():
            for boxes in of_sku.values():
                done, run = placed, []
                for box in boxes:
                    if not (done >> box & 1 or under[box] & ~done):
                        done |= 1 << box
                        run.append(box)
                if run and done not in children:
                    children[done] = score + sum(urgency[box] for box in run), order + run
        beam = dict(sorted(children.items(), key=lambda child: -child[1][0])[:width])
    return beam[everything][1]
