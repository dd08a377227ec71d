"""The `trucks` kind: boxes onto pallets, and pallets into trucks."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solvers.errors import FieldError, InputError
from solvers.model import Location, Role, Whole, absent
from solvers.pallets.model import Pallet
from solvers.stacking.model import FIT_SLACK, MOST_TYPES, BoxPlan, BoxProblem, Load, Stack
from solvers.stacking.vehicle import Vehicle
from solvers.trucks import phrases


class Truck(Vehicle):
    levels: Annotated[Whole, Field(ge=1, le=4)] = 1
    """2 for a double deck; each level has an equal share of the height."""

    @property
    def level_height(self) -> float:
        return self.height / self.levels


class TrucksProblem(BoxProblem):
    CARRIER_FIELDS = ("truck", "fleet")

    kind: Literal["trucks"] = "trucks"
    pallet: Pallet
    truck: Truck | None = absent(None)
    fleet: Annotated[list[Truck] | None, Role.RULE] = absent(
        None, min_length=1, max_length=MOST_TYPES
    )
    """Several types to choose among, instead of `truck`."""
    max_trucks: Annotated[Whole, Field(ge=1)] | None = None

    @property
    def most_loads(self) -> int | None:
        return self.max_trucks

    def rules_in_use(self) -> dict[str, Location]:
        """`palletize` is a rule in this kind alone, and no method here counts the pallets."""
        rules = super().rules_in_use()
        if self.pallet.available is not None:
            rules["pallet.available"] = ("pallet", "available")
        for index, box in enumerate(self.boxes):
            if not box.palletize:
                rules.setdefault("palletize", ("boxes", index, "palletize"))
        return rules

    @model_validator(mode="after")
    def _truck_takes_the_pallet(self) -> Self:
        """A fleet may list types that take no pallet: its plan says what stays behind."""
        if self.truck and (errors := list(contradictions(self.pallet, self.truck))):
            raise InputError(errors)
        return self


def contradictions(pallet: Pallet, truck: Truck) -> Iterator[FieldError]:
    """Why this truck cannot carry even one such pallet."""
    short, long = sorted((pallet.length, pallet.width))
    deck, (door_width, door_height) = (pallet.length, pallet.width), truck.opening
    if short > truck.width + FIT_SLACK:
        yield FieldError(("truck", "width"), phrases.PALLET_TOO_WIDE(deck=deck, width=truck.width))
    elif long > max(truck.length, truck.width) + FIT_SLACK or short > truck.length + FIT_SLACK:
        message = phrases.PALLET_TOO_LONG(deck=deck, length=truck.length)
        yield FieldError(("truck", "length"), message)
    elif short > door_width + FIT_SLACK:
        message = phrases.PALLET_WIDER_THAN_DOOR(deck=deck, width=door_width)
        yield FieldError(("truck", "door", "width"), message)
    if pallet.deck_height >= truck.level_height:
        message = phrases.DECK_TOO_TALL(
            deck=pallet.deck_height, count=truck.levels, height=truck.level_height
        )
        yield FieldError(("pallet", "deck_height"), message)
    elif pallet.deck_height >= door_height:
        message = phrases.DECK_TALLER_THAN_DOOR(deck=pallet.deck_height, height=door_height)
        yield FieldError(("truck", "door", "height"), message)
    if truck.max_weight is not None and pallet.tare > truck.max_weight:
        message = phrases.TARE_OVER_PAYLOAD(tare=pallet.tare, payload=truck.max_weight)
        yield FieldError(("pallet", "tare"), message)


class LoadedPallet(Stack):
    """A pallet whose deck's lowest corner is at (x, y). Its boxes keep the pallet's coordinates."""

    x: float
    y: float
    level: int = 0
    turned: bool = False
    """A quarter turn: the pallet's point (u, v) lies at (x + pallet width - v, y + u)."""
    bare: bool = absent(False)
    """Units that ride as they are, with no deck and no tare. They count from (x, y), unturned."""
    locked: bool = absent(False)
    """In a start: it stays where and as it is."""
    loaded: bool = absent(False)
    """Locked, and already aboard: nothing new goes between it and the front wall."""

    @property
    def fixed(self) -> bool:
        return self.locked or self.loaded


class TruckLoad(Load):
    pallets: list[LoadedPallet]
    """In loading order."""


class TrucksPlan(BoxPlan):
    kind: Literal["trucks"] = "trucks"
    trucks: list[TruckLoad]

    @property
    def stacks(self) -> list[Stack]:
        return [pallet for truck in self.trucks for pallet in truck.pallets]
