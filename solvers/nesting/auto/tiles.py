"""Very many parts are nested as one tile of a few hundred, which is then repeated.

Each place in the tile serves several parts of like shape and near size, and is as big as the
largest of them.
"""

import math
from dataclasses import dataclass
from itertools import product
from typing import Self

import numpy as np

from solvers.nesting.job import Job
from solvers.nesting.layout import Layout

MOST_UNTILED = 600
TILE_PARTS = 250
MOST_ADDED_AREA = 0.08
NOBODY = -1


@dataclass(frozen=True)
class Tiling:
    tenants: np.ndarray
    """By place and tile, the kind of part that lies there, or NOBODY. Places fall in size."""
    columns: int
    across: float
    """Of one tile; infinite where the width is free."""

    @classmethod
    def of(cls, job: Job) -> Self:
        """With a single tile where tiles would not pay."""
        whole = cls(job.every_part()[:, None], 1, job.across)
        if job.count <= MOST_UNTILED:
            return whole
        tiles = job.count / TILE_PARTS
        if job.goal == "strip":
            side = max(math.sqrt(job.area / tiles), 4 * float(job.extents.max()))
            columns = max(1, int(min(tiles, job.across / side)))
        else:
            columns = round(math.sqrt(tiles))
        tenants = _share_places(job, columns * math.ceil(tiles / columns))
        if job.areas[tenants[:, 0]].sum() * tenants.shape[1] > job.area * (1 + MOST_ADDED_AREA):
            return whole
        return cls(tenants, columns, (job.across + job.gap) / columns - job.gap)

    @property
    def kinds(self) -> np.ndarray:
        return np.ascontiguousarray(self.tenants[:, 0])

    def spread(self, tile: Layout, gap: float) -> Layout:
        rows = self.tenants.shape[1] // self.columns
        step = np.array([tile.across + gap, tile.along + gap, 0])
        corners = np.array([(x, y, 0) for y, x in product(range(rows), range(self.columns))]) * step
        taken = self.tenants != NOBODY
        poses = (tile.poses[:, None] + corners)[taken]
        across, along = float(self.columns * step[0] - gap), float(rows * step[1] - gap)
        return Layout(self.tenants[taken], poses, across, along)


def _share_places(job: Job, tiles: int) -> np.ndarray:
    families: dict[object, list[int]] = {}
    for kind, part in enumerate(job.parts):
        families.setdefault((part.sides, part.length, part.width), []).append(kind)
    members = [np.repeat(kinds, job.quantities[kinds]) for kinds in families.values()]
    padded = [np.pad(m, (0, -len(m) % tiles), constant_values=NOBODY) for m in members]
    tenants = np.concatenate(padded).reshape(-1, tiles)
    return tenants[np.argsort(tenants[:, 0], kind="stable")]
