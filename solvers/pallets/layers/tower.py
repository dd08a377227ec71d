"""A finished pallet."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.pallets.layers.records import Deck
from solvers.stacking.model import PlacedBox


@dataclass(frozen=True, eq=False)
class Tower:
    skus: Sequence[str]
    table: np.ndarray
    """Each box's x, y, z, dx, dy and dz, in loading order."""
    layer: Sequence[int]
    """Each box's layer, from 1."""
    layers_before_merging: int
    stop: int

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(self.skus)

    @cached_property
    def volume(self) -> float:
        return float(self.table[:, 3:].prod(axis=1).sum())

    def cost(self, deck: Deck) -> float:
        """One pallet, and the charge for overhang."""
        x, dx = self.table[:, 0], self.table[:, 3]
        extra_length = max(0, -x.min()) + max(0, (x + dx).max() - deck.length)
        return 1 + deck.cost_per_mm * float(extra_length)

    def boxes(self) -> list[PlacedBox]:
        rows = zip(self.skus, self.table.round(9).tolist(), self.layer, strict=True)
        return [
            PlacedBox(sku=sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz, layer=layer)
            for sku, (x, y, z, dx, dy, dz), layer in rows
        ]


def layer_metrics(towers: Sequence[Tower]) -> dict[str, float | int]:
    return {
        "layers_before_merging": sum(tower.layers_before_merging for tower in towers),
        "layers_after_merging": sum(tower.layer[-1] for tower in towers),
    }
