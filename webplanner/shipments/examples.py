"""The published loads, as shipments that a new user can plan at once."""

from dataclasses import dataclass

from django.db import transaction

from solvers.pallets.model import Pallet
from solvers.trucks.model import Truck
from webplanner.accounts.models import Team
from webplanner.catalog.stocking import pallet_type_like, vehicle_like
from webplanner.examples import example_problem
from webplanner.shipments.models import Job, Shipment


@dataclass(frozen=True)
class Example:
    name: str
    about: str
    job: Job
    pallet: str = ""
    vehicle: str = ""


_PLANT_PALLET = "Plant pallet 1200×1000"

EXAMPLES = {
    example.name: example
    for example in (
        Example(
            "cartons-50",
            "50 cartons in three sizes, on one pallet.",
            Job.PALLETS,
            pallet="Carton pallet 1150×980",
        ),
        Example(
            "plant-279",
            "One truck’s 279 totes from a real plant. The published plan took 29 pallets.",
            Job.PALLETS,
            pallet=_PLANT_PALLET,
        ),
        Example(
            "plant-300",
            "A fuller truck from the same plant. The published plan took 30 pallets.",
            Job.PALLETS,
            pallet=_PLANT_PALLET,
        ),
        Example(
            "plant-day",
            "The plant’s whole day: 3,900 totes, which it ships on 14 trucks.",
            Job.TRUCKS,
            pallet=_PLANT_PALLET,
            vehicle="Double-deck truck",
        ),
        Example(
            "furniture-40ft",
            "Flat-packed furniture for two stops, loaded loose into 40 ft containers.",
            Job.CONTAINERS,
            vehicle="40 ft container",
        ),
    )
}


@transaction.atomic
def create_example(team: Team, example: Example) -> Shipment:
    problem = example_problem(example.name)
    shipment = Shipment(
        team=team,
        name=example.name,
        job=example.job,
        lines=problem["boxes"],
        **problem.get("rules", {}),
    )
    if example.pallet:
        shipment.pallet = pallet_type_like(team, example.pallet, Pallet(**problem["pallet"]))
    if example.vehicle:
        spec = Truck(**(problem.get("truck") or problem["container"]))
        shipment.vehicle = vehicle_like(team, example.vehicle, spec)
    shipment.save()
    return shipment
