"""The catalog: boxes, pallet types and vehicles."""

from typing import Annotated

from pydantic import Field

from solvers.model import Length, Name, Number, Weight
from solvers.pallets.model import Pallet
from solvers.stacking.model import Side
from solvers.trucks.model import Truck
from webplanner.accounts.access import TeamRequest
from webplanner.api.base import Saved, answers
from webplanner.api.resources import Body, Json, Resource, assign, router_for
from webplanner.catalog.models import CatalogBox, PalletType, Vehicle
from webplanner.catalog.stocking import save_boxes

ShortName = Annotated[Name, Field(max_length=100)]


class BoxBody(Body):
    sku: Name
    description: Annotated[Name, Field(min_length=0)] = ""
    length: Length
    width: Length
    height: Length
    weight: Weight | None = None
    vertical: Annotated[list[Side], Field(min_length=1)] = ["height"]
    """The sides that may point up."""
    max_top_load: Weight | None = None
    open_top: bool = False


class BoxesBody(Body):
    boxes: Annotated[list[BoxBody], Field(max_length=100_000)]


class PalletBody(Pallet, Body):
    name: ShortName


class VehicleBody(Truck, Body):
    name: ShortName
    price_per_trip: Annotated[Number, Field(ge=0, le=1e9)] | None = None


def _describe_box(box: CatalogBox) -> Json:
    return {name: getattr(box, name) for name in BoxBody.model_fields}


def _describe_pallet(pallet: PalletType) -> Json:
    return {"name": pallet.name, **pallet.spec().model_dump()}


def _describe_vehicle(vehicle: Vehicle) -> Json:
    own = {"name": vehicle.name, "price_per_trip": vehicle.price_per_trip}
    return own | vehicle.spec().model_dump()


def _store_as_sent(row: CatalogBox | PalletType, body: Body) -> None:
    assign(row, body.model_dump())
    row.save()


def _store_vehicle(vehicle: Vehicle, body: VehicleBody) -> None:
    assign(vehicle, Vehicle.fields_for(body))
    vehicle.save()


boxes = router_for(
    Resource("box", "boxes", CatalogBox, BoxBody, _describe_box, _store_as_sent, key="sku")
)
pallets = router_for(
    Resource(
        "pallet type", "pallet types", PalletType, PalletBody, _describe_pallet, _store_as_sent
    )
)
vehicles = router_for(
    Resource("vehicle", "vehicles", Vehicle, VehicleBody, _describe_vehicle, _store_vehicle)
)


@boxes.post("/import", response=answers(Saved))
def import_boxes(request: TeamRequest, body: BoxesBody) -> Saved:
    """Add many boxes, all or none. A known SKU is replaced; of one sent twice, the last counts."""
    by_sku = {box.sku: box.model_dump() for box in body.boxes}
    save_boxes(request.team, by_sku.values())
    return Saved(count=len(by_sku))
