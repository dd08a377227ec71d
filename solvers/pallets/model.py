"""The `pallets` kind: boxes onto the fewest pallets."""

from typing import Literal

from solvers.model import Distance, Input, Length, Weight
from solvers.stacking.model import BoxPlan, BoxProblem, Stack


class Pallet(Input):
    length: Length
    width: Length
    deck_height: Distance = 0
    max_load_height: Length | None = None
    """Above the deck."""
    max_weight: Weight | None = None
    """Of the load alone."""
    tare: Weight = 0
    overhang_length: Distance = 0
    """How far a box may pass each end."""
    overhang_width: Distance = 0
    """How far a box may pass each side."""


class PalletsProblem(BoxProblem):
    kind: Literal["pallets"] = "pallets"
    pallet: Pallet


class PalletsPlan(BoxPlan):
    kind: Literal["pallets"] = "pallets"
    pallets: list[Stack]
