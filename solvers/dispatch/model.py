"""The `dispatch` kind: a retrieval problem, and what it takes to load its goods on trucks."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from solvers.errors import FieldError, InputError
from solvers.model import MAX_ITEMS, Name, Output, Plan, Whole
from solvers.pallets.model import Pallet
from solvers.retrieval.model import RetrievalPlan, RetrievalProblem
from solvers.stacking.model import Box, Rules, UnplacedBoxes
from solvers.trucks.model import Truck, TrucksPlan, TrucksProblem

LOADING_FIELDS = ("pallet", "truck", "max_trucks", "rules")
MAX_STORES = 10_000


class DispatchProblem(RetrievalProblem):
    kind: Literal["dispatch"] = "dispatch"  # type: ignore[assignment]
    boxes: list[Box]
    """The carton of each SKU; one item is one box. Orders and stores give quantity and stop."""
    stores: Annotated[list[Name], Field(max_length=MAX_STORES)]
    """In the order of delivery."""
    pallet: Pallet
    truck: Truck
    max_trucks: Annotated[Whole, Field(ge=1)] | None = None
    rules: Rules = Rules()

    @field_validator("boxes")
    @classmethod
    def _only_sizes(cls, boxes: list[Box]) -> list[Box]:
        message = "A dispatch takes this from the orders and stores. Remove it"
        errors = [
            FieldError((index, name), message)
            for index, box in enumerate(boxes)
            for name in ("quantity", "stop")
            if getattr(box, name) != 1
        ]
        if errors:
            raise InputError(errors)
        return boxes

    @model_validator(mode="after")
    def _can_be_loaded(self) -> Self:
        if errors := [*self._unknown_or_repeated_stores(), *self._missing_sizes(), *self._excess()]:
            raise InputError(errors)
        TrucksProblem(boxes=self.boxes, **self.loading_fields())  # for its checks of the truck
        return self

    def loading_fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in LOADING_FIELDS}

    def _unknown_or_repeated_stores(self) -> Iterator[FieldError]:
        listed = set()
        for index, store in enumerate(self.stores):
            if store in listed:
                yield FieldError(("stores", index), f"{store} is listed twice. Keep one")
            listed.add(store)
        for store in dict.fromkeys(order.store for order in self.orders):
            if store not in listed:
                message = f"{store} has orders, but no place in the order of delivery. Add it"
                yield FieldError(("stores",), message)

    def _missing_sizes(self) -> Iterator[FieldError]:
        sized = {box.sku for box in self.boxes}
        for sku in dict.fromkeys(order.sku for order in self.orders if order.quantity):
            if sku not in sized:
                yield FieldError(("boxes",), f"{sku} is ordered, but has no sizes. Add its box")

    def _excess(self) -> Iterator[FieldError]:
        if (total := sum(order.quantity for order in self.orders)) > MAX_ITEMS:
            message = (
                f"{total:,} boxes is more than the {MAX_ITEMS:,} of one plan. Split the orders"
            )
            yield FieldError(("orders",), message)


class Line(Output):
    """What one store gets of one SKU."""

    name: str
    """The `sku` of its boxes in `loading`, where each store's boxes need a name of their own."""
    sku: str
    store: str
    stop: int
    quantity: int


class UnplacedLine(UnplacedBoxes):
    """Boxes that were picked, and stay on the dock."""

    store: str


class DispatchPlan(Plan):
    kind: Literal["dispatch"] = "dispatch"
    retrieval: RetrievalPlan
    lines: list[Line] = []
    loading: TrucksPlan = TrucksPlan(trucks=[])
    origins: list[list[list[int]]] = []
    """By truck, pallet and box: the index in `retrieval.picks` of the cell that it came from."""
    unplaced: list[UnplacedLine] = []
