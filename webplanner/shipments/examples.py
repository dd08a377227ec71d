"""Examples, as shipments that a new user can plan at once. The dock's own jobs come first."""

from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from solvers.pallets.model import Pallet
from solvers.stacking.model import SIDES
from webplanner.accounts.models import Team
from webplanner.catalog.models import CatalogBox, Vehicle
from webplanner.catalog.stocking import pallet_type_like, unused_name, vehicle_like
from webplanner.examples import example_problem
from webplanner.examples.titles import example_title
from webplanner.lib.presets import VEHICLE_PRESETS
from webplanner.lib.properties import Json
from webplanner.shipments.models import Job, Shipment
from webplanner.shipments.offers import Offer

CARTON_WALLS = 10
"""How many mm longer each side of an example's carton is outside than inside."""


@dataclass(frozen=True)
class Example:
    name: str
    about: Any
    job: Job
    pallet: str = ""
    vehicles: tuple[str, ...] = ()
    """The presets that stand for its vehicle, or for its fleet in order."""
    stops: tuple[Any, ...] = ()

    @property
    def icon(self) -> str:
        return "trucks" if "trailer" in self.vehicles else self.job.value


_PLANT_PALLET = "Plant pallet 1200×1000"

EXAMPLES = {
    example.name: example
    for example in (
        Example(
            "grocery-stores",
            _("Three stores’ groceries on one trailer, with only sizes and weights given."),
            Job.TRUCKS,
            pallet="EUR 1200×800, up to 1,000 kg",
            vehicles=("trailer",),
            stops=(_("Town centre"), _("Harbour"), _("Retail park")),
        ),
        Example(
            "tour-26",
            _("26 ready-made pallets for four stops, within the axle limits on every leg."),
            Job.CONTAINERS,
            vehicles=("trailer",),
        ),
        Example(
            "export-order",
            _("Cartons, ready-made pallets and drums, in the cheapest mix of containers."),
            Job.CONTAINERS,
            vehicles=("20ft", "40ft", "40ft-hc"),
        ),
        Example(
            "furniture-40ft",
            _("Flat-packed furniture for two stops, loaded loose into 40 ft containers."),
            Job.CONTAINERS,
            vehicles=("40ft",),
        ),
        Example(
            "web-order",
            _("A shop’s order of 29 items, packed into the cheapest shipping cartons."),
            Job.CARTONS,
        ),
        Example(
            "cartons-50",
            _("50 cartons in three sizes, on one pallet."),
            Job.PALLETS,
            pallet="Carton pallet 1150×980",
        ),
        Example(
            "plant-279",
            _("One truck’s 279 totes from a real plant. The published plan took 29 pallets."),
            Job.PALLETS,
            pallet=_PLANT_PALLET,
        ),
        Example(
            "plant-300",
            _("A fuller truck from the same plant. The published plan took 30 pallets."),
            Job.PALLETS,
            pallet=_PLANT_PALLET,
        ),
        Example(
            "plant-day",
            _("The plant’s whole day: 3,900 totes, which it ships on 14 trucks."),
            Job.TRUCKS,
            pallet=_PLANT_PALLET,
            vehicles=("double-deck",),
        ),
    )
}


@transaction.atomic
def create_example(team: Team, example: Example) -> Shipment:
    problem = example_problem(example.name)
    stops = [str(stop) for stop in example.stops]
    shipment = Shipment(
        team=team,
        name=example_title(example.name),
        job=example.job,
        lines=[_as_ordered(box, stops) for box in problem["boxes"]] if stops else problem["boxes"],
        stops=stops,
        rules=problem.get("rules", {}),
        stack_ready_pallets=True,  # The lines say which carry nothing.
    )
    if example.pallet:
        shipment.pallet = pallet_type_like(team, example.pallet, Pallet(**problem["pallet"]))
    presets = [VEHICLE_PRESETS[key] for key in example.vehicles]
    vehicles = [vehicle_like(team, preset.name, preset.spec) for preset in presets]
    if example.job == Job.CARTONS:
        cartons = [_carton_like(team, carton) for carton in problem["fleet"]]
        shipment.cartons = _offers(cartons, problem["fleet"])
    elif "fleet" in problem:
        shipment.fleet = _offers(vehicles, problem["fleet"])
    elif vehicles:
        [shipment.vehicle] = vehicles
    shipment.save()
    return shipment


def _as_ordered(box: Json, stops: list[str]) -> Json:
    """A problem's "Water (Harbour)" is a shipment's "Water", for the stop of that name."""
    return box | {"sku": box["sku"].partition(" (")[0], "stop": stops[box["stop"] - 1]}


def _offers(things: list[Vehicle] | list[CatalogBox], fleet: list[Json]) -> list[Json]:
    pairs = zip(things, fleet, strict=True)
    return [Offer(id=thing.id, price=priced["cost"]).stored() for thing, priced in pairs]


def _carton_like(team: Team, inside: Json) -> CatalogBox:
    """The team's shipping carton with just these figures, added if it has none."""
    carton = {name: inside[name] for name in (*SIDES, "max_weight")} | {"price": inside["cost"]}
    alike = CatalogBox.objects.filter(team=team, sku__startswith=inside["name"])
    for box in alike:
        if box.carton == carton:
            return box
    sku = unused_name(inside["name"], {box.sku for box in alike})
    outside = {side: inside[side] + CARTON_WALLS for side in SIDES}
    return CatalogBox.objects.create(team=team, sku=sku, carton=carton, **outside)
