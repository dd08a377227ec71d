"""What the adapters of the box packers share: one bin, and a plan made from their placements."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import solvers
from benchmarks.harness import Json
from solvers.stacking.model import Box, BoxProblem

Placement = tuple[Any, ...]
"""sku, x, y, z, dx, dy, dz"""


@dataclass(frozen=True)
class Packing:
    """A `pallets` or `containers` problem as plain bin packing. No peer knows of overhang."""

    kind: str
    boxes: list[Box]
    size: tuple[float, float, float]
    max_weight: float | None
    max_bins: int | None
    min_support: float

    @classmethod
    def of(cls, problem: Json) -> "Packing":
        parsed = solvers.parse_problem(problem)
        assert isinstance(parsed, BoxProblem)
        space = problem.get("pallet") or problem["container"]
        return cls(
            parsed.kind,
            parsed.boxes,
            (space["length"], space["width"], space.get("height") or space["max_load_height"]),
            space.get("max_weight"),
            problem.get("max_containers"),
            parsed.rules.min_support,
        )

    @property
    def count(self) -> int:
        return sum(box.quantity for box in self.boxes)

    def plan(self, bins: Iterable[Sequence[Placement]]) -> Json:
        """Boxes are listed from the bottom up, so that no peer fails on the order of loading."""
        names = ("sku", "x", "y", "z", "dx", "dy", "dz")
        loads = [
            {
                "boxes": [
                    dict(zip(names, box, strict=True)) for box in sorted(load, key=lambda b: b[3])
                ]
            }
            for load in bins
            if load
        ]
        placed = Counter(box["sku"] for load in loads for box in load["boxes"])
        unplaced = [
            {"sku": box.sku, "quantity": box.quantity - placed[box.sku], "reason": "Not packed"}
            for box in self.boxes
            if box.quantity > placed[box.sku]
        ]
        return {"kind": self.kind, self.kind: loads, "unplaced": unplaced}


def may_lie(box: Box, order: Sequence[int]) -> bool:
    """Whether the box may lie with these of its sides (0 is the length) along x, y and z."""
    sides = (box.length, box.width, box.height)
    return tuple(sides[side] for side in order) in box.orientations
