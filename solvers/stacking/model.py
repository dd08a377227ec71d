"""Boxes to be stacked, the rules of a stack, and boxes once placed."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from solvers.errors import check_list
from solvers.model import (
    Distance,
    Input,
    Length,
    Name,
    Output,
    Plan,
    Problem,
    Quantity,
    Share,
    Weight,
    Whole,
)

Side = Literal["length", "width", "height"]
SIDES: tuple[Side, ...] = ("length", "width", "height")
Extents = tuple[float, float, float]

SUPPORT_SLACK = 1e-6
"""How far a share of support may fall short of `min_support`."""


class Box(Input):
    sku: Name
    length: Length
    width: Length
    height: Length
    quantity: Quantity = 1
    weight: Weight | None = None
    vertical: Annotated[tuple[Side, ...], Field(min_length=1)] = ("height",)
    """The sides that may point up. A box may always turn a quarter on the spot."""
    max_top_load: Weight | None = None
    """The weight that it can carry; 0 means not stackable."""
    open_top: bool = False
    """A tote with no lid, which gives contact only on its rim."""
    stop: Annotated[Whole, Field(ge=1, le=10_000)] = 1
    """Stop 1 is unloaded first."""

    @property
    def volume(self) -> float:
        return self.length * self.width * self.height

    @property
    def orientations(self) -> list[Extents]:
        """Each distinct (dx, dy, dz) in which it may lie."""
        found = []
        for up in self.vertical:
            first, second = (getattr(self, side) for side in SIDES if side != up)
            found += [(first, second, getattr(self, up)), (second, first, getattr(self, up))]
        return list(dict.fromkeys(found))


class Rules(Input):
    min_support: Share = 0.7
    """The share of each box's base that its contacts must cover."""
    height_tolerance: Distance = 0
    """How far below a box a top may lie and still count as a contact."""
    overhang_share: Share | None = None
    """The most that a box may overhang, as a share of its own extent that way."""
    oversize: Literal["refuse", "centre"] = "refuse"
    """Whether a box too long for the pallet stays behind, or lies centred along it."""
    even_spread: bool = False
    """Whether any two trucks must carry the same number of each SKU, give or take one."""


class BoxProblem(Problem):
    boxes: list[Box]
    rules: Rules = Rules()

    @field_validator("boxes")
    @classmethod
    def _distinct_and_not_too_many(cls, boxes: list[Box]) -> list[Box]:
        check_list(boxes, "sku", "boxes")
        return boxes


class PlacedBox(Output):
    """A box's lowest corner and its extents. The optional fields are filled by measuring."""

    sku: str
    x: float
    y: float
    z: float
    dx: float
    dy: float
    dz: float
    layer: int | None = None
    """From 1. Where the method builds no layers, a layer is the boxes whose bases are level."""
    support: float | None = None
    """The share of its base that is held."""
    stability: float | None = None
    """Its support, weighted by the stability of what holds it."""
    top_load: float | None = None
    """The weight that it carries."""


class Stack(Output):
    """The load of one pallet or container, in loading order."""

    boxes: list[PlacedBox]
    metrics: dict[str, float | int] = {}


class UnplacedBoxes(Output):
    sku: str
    quantity: int
    reason: str = ""
    """The limit that blocked them."""


class BoxPlan(Plan):
    unplaced: list[UnplacedBoxes] = []
