"""The `trucks` kind: boxes onto pallets, and pallets into trucks."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from solvers.containers.limits import FIT_SLACK
from solvers.containers.model import axles_carry_something
from solvers.errors import FieldError, InputError
from solvers.model import Output, Whole
from solvers.pallets.model import Pallet
from solvers.stacking.model import BoxPlan, BoxProblem, Stack
from solvers.stacking.vehicle import Vehicle


class Truck(Vehicle):
    levels: Annotated[Whole, Field(ge=1, le=4)] = 1
    """2 for a double deck; each level has an equal share of the height."""

    @property
    def level_height(self) -> float:
        return self.height / self.levels


class TrucksProblem(BoxProblem):
    kind: Literal["trucks"] = "trucks"
    pallet: Pallet
    truck: Truck
    max_trucks: Annotated[Whole, Field(ge=1)] | None = None

    _truck_carries = field_validator("truck")(axles_carry_something)

    @model_validator(mode="after")
    def _truck_takes_the_pallet(self) -> Self:
        if errors := list(_contradictions(self.pallet, self.truck)):
            raise InputError(errors)
        return self


def _contradictions(pallet: Pallet, truck: Truck) -> Iterator[FieldError]:
    short, long = sorted((pallet.length, pallet.width))
    deck = f"The pallet of {pallet.length:,g} × {pallet.width:,g} mm"
    remedy = "whichever way it is turned. Choose a smaller pallet or a larger truck"
    if (
        short > truck.width + FIT_SLACK
        or long > max(truck.length, truck.width) + FIT_SLACK
        or short > truck.length + FIT_SLACK
    ):
        side, word = ("width", "wider") if short > truck.width + FIT_SLACK else ("length", "longer")
        message = f"{deck} is {word} than the truck's {getattr(truck, side):,g} mm, {remedy}"
        yield FieldError(("truck", side), message)
    if pallet.deck_height >= truck.level_height:
        room = "the truck's height" if truck.levels == 1 else f"each of the {truck.levels} levels"
        yield FieldError(
            ("pallet", "deck_height"),
            f"A deck of {pallet.deck_height:,g} mm is taller than {room}, "
            f"{truck.level_height:,g} mm, or leaves no room for a box. "
            "Lower the deck, or choose a taller truck or fewer levels",
        )
    if truck.max_weight is not None and pallet.tare > truck.max_weight:
        yield FieldError(
            ("pallet", "tare"),
            f"An empty pallet of {pallet.tare:,g} kg is over the truck's payload of "
            f"{truck.max_weight:,g} kg. Lower the tare, or raise the payload",
        )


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
