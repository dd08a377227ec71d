"""A finished pallet as the floor sees it, and a truck's pallets as a part of a plan."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from solvers.pallets.model import Pallet
from solvers.stacking.model import Box, PlacedBox
from solvers.trucks.model import LoadedPallet, TruckLoad

Build = tuple[tuple[str, ...], bytes]


@dataclass(frozen=True, eq=False)
class ReadyPallet:
    skus: Sequence[str]
    table: np.ndarray
    """Each box's x, y, z, dx, dy and dz, in loading order."""
    corner: tuple[float, float]
    """The lowest corner of the rectangle around its deck and load."""
    length: float
    width: float
    weight: float
    """With the tare."""
    cog: tuple[float, float]
    """From `corner`."""
    stop: int

    @classmethod
    def of(
        cls, skus: Sequence[str], table: np.ndarray, boxes: Mapping[str, Box], pallet: Pallet
    ) -> Self:
        deck = np.array([pallet.length, pallet.width])
        low = np.minimum(0, table[:, :2].min(axis=0))
        length, width = np.maximum(deck, (table[:, :2] + table[:, 3:5]).max(axis=0)) - low
        weights = np.array([boxes[sku].weight or 0.0 for sku in skus])
        weight = float(weights.sum() + pallet.tare)
        moment = weights @ (table[:, :2] + table[:, 3:5] / 2) + pallet.tare * deck / 2
        u, v = (moment / weight if weight else deck / 2) - low
        corner = float(low[0]), float(low[1])
        return cls(skus, table, corner, length, width, weight, (u, v), boxes[skus[0]].stop)

    @property
    def counts(self) -> Counter[str]:
        return Counter(self.skus)

    @cached_property
    def build(self) -> Build:
        """Equal for pallets that have the same boxes in the same places."""
        return tuple(self.skus), self.table.tobytes()

    def boxes(self) -> list[PlacedBox]:
        return [
            PlacedBox(sku=sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz)
            for sku, (x, y, z, dx, dy, dz) in zip(self.skus, self.table.tolist(), strict=True)
        ]


class Spot(NamedTuple):
    """Where a pallet's outline lies in its truck, and the side that it kept to on the way in."""

    pallet: ReadyPallet
    level: int
    turned: bool
    side: int
    x: float
    y: float

    @property
    def rear(self) -> float:
        return self.x + (self.pallet.width if self.turned else self.pallet.length)


Stowed = tuple[Spot, ...]
"""One truck's pallets, level by level, each level's in the order in which they were driven in."""


def floor_taken(truck: Stowed) -> float:
    """Its loading metres, in mm."""
    return max(spot.rear for spot in truck) - min(spot.x for spot in truck)


def truck_load(truck: Stowed, deck: Pallet) -> TruckLoad:
    """In loading order: last stop first, then from the front wall to the door."""
    pallets = []
    for spot in sorted(truck, key=lambda spot: (-spot.pallet.stop, spot.x, spot.level, spot.y)):
        u, v = spot.pallet.corner
        dx, dy = (v + spot.pallet.width - deck.width, -u) if spot.turned else (-u, -v)
        x, y = round(spot.x + dx, 10), round(spot.y + dy, 10)
        boxes = spot.pallet.boxes()
        pallets.append(LoadedPallet(x=x, y=y, level=spot.level, turned=spot.turned, boxes=boxes))
    return TruckLoad(pallets=pallets)
