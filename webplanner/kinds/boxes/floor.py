"""What stands on a vehicle's floor, as rectangles in the vehicle's own coordinates."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solvers.model import EPS
from solvers.pallets.model import Pallet
from solvers.stacking.model import Box, Stack
from solvers.trucks.model import LoadedPallet

HEAVIEST_BY_HAND = 50
"""In kg. Lighter loose boxes are held by filling the voids: a strap would only crush them."""


class Footprint(NamedTuple):
    """A pallet, or a loose unit with all that it carries."""

    x: float
    y: float
    dx: float
    dy: float
    height: float
    weight: float
    """0 where it is not known."""
    level: int = 0
    takes_straps: bool = True


def goes_by_forklift(box: Box) -> bool:
    return box.packing in ("pallet", "crate", "drum") or (box.weight or 0) > HEAVIEST_BY_HAND


def pallet_footprint(spot: LoadedPallet, pallet: Pallet, boxes: Mapping[str, Box]) -> Footprint:
    """The rectangle around its deck and load."""
    us = [u for box in spot.boxes for u in (box.x, box.x + box.dx)]
    vs = [v for box in spot.boxes for v in (box.y, box.y + box.dy)]
    height = max((box.z + box.dz for box in spot.boxes), default=0.0)
    weight = sum(boxes[box.sku].weight or 0 for box in spot.boxes)
    if not spot.bare or not spot.boxes:
        us, vs = [*us, 0, pallet.length], [*vs, 0, pallet.width]
        height, weight = height + pallet.deck_height, weight and weight + pallet.tare
    xs, ys = ([pallet.width - v for v in vs], us) if spot.turned else (us, vs)
    x, y, dx, dy = spot.x + min(xs), spot.y + min(ys), max(xs) - min(xs), max(ys) - min(ys)
    return Footprint(x, y, dx, dy, height, weight, spot.level)


def loose_footprints(load: Stack, boxes: Mapping[str, Box], ready_made: bool) -> list[Footprint]:
    low = np.array([(box.x, box.y) for box in load.boxes])
    high = np.array([(box.x + box.dx, box.y + box.dy) for box in load.boxes])
    tops = np.array([box.z + box.dz for box in load.boxes])
    found = []
    for index, placed in enumerate(load.boxes):
        if placed.z > EPS:
            continue
        box, height = boxes[placed.sku], placed.dz
        if takes_straps := ready_made or goes_by_forklift(box):
            middle = (low[index] + high[index]) / 2
            height = float(tops[((low <= middle) & (high >= middle)).all(axis=1)].max())
        weight = (box.weight or 0) + (placed.top_load or 0)
        found.append(
            Footprint(placed.x, placed.y, placed.dx, placed.dy, height, weight, 0, takes_straps)
        )
    return found
