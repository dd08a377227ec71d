"""The `trucks` kind: boxes onto pallets, and pallets into trucks."""

from typing import Annotated, Literal

from pydantic import Field

from solvers.model import Output, Whole
from solvers.pallets.model import Pallet
from solvers.stacking.model import BoxPlan, BoxProblem, Stack
from solvers.stacking.vehicle import Vehicle


class Truck(Vehicle):
    levels: Annotated[Whole, Field(ge=1, le=4)] = 1
    """2 for a double deck; each level has an equal share of the height."""


class TrucksProblem(BoxProblem):
    kind: Literal["trucks"] = "trucks"
    pallet: Pallet
    truck: Truck
    max_trucks: Annotated[Whole, Field(ge=1)] | None = None


class LoadedPallet(Stack):
    """A pallet whose deck's lowest corner is at (x, y). Its boxes keep the pallet's coordinates."""

    x: float
    y: float
    level: int = 0
    turned: bool = False
    """A quarter turn: the pallet's point (u, v) lies at (x + pallet width - v, y + u)."""


class TruckLoad(Output):
    pallets: list[LoadedPallet]
    """In loading order."""
    metrics: dict[str, float | int] = {}


class TrucksPlan(BoxPlan):
    kind: Literal["trucks"] = "trucks"
    trucks: list[TruckLoad]
