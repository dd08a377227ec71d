"""From a shipment to the problem that a run freezes."""

from typing import Any

import solvers
from webplanner.imports.boxes import number_stops
from webplanner.shipments.models import Job, Shipment


def problem_of(shipment: Shipment) -> tuple[solvers.Problem, dict[str, Any]]:
    """The problem, and the labels that its plan is shown with. Raises `solvers.InputError`."""
    job = Job(shipment.job)
    boxes, stops = number_stops(shipment.lines, shipment.stops)
    vehicle, most = shipment.vehicle_spec(), shipment.max_vehicles
    container = vehicle and {name: value for name, value in vehicle.items() if name != "levels"}
    equipment: dict[str, dict[str, Any]] = {
        "pallets": {"pallet": shipment.pallet_spec()},
        "trucks": {"pallet": shipment.pallet_spec(), "truck": vehicle, "max_trucks": most},
        "containers": {"container": container, "max_containers": most},
    }
    problem = {"kind": job.kind, "boxes": boxes, "rules": shipment.rules(), **equipment[job.kind]}
    labels = {"stops": list(stops), **shipment.equipment_labels()}
    if not job.needs_vehicle:
        labels.pop("vehicle", None)
        labels.pop("price_per_trip", None)
    if not job.needs_pallet:
        labels.pop("pallet", None)
    if job == Job.READY_PALLETS:
        labels["ready_pallets"] = True
    return solvers.parse_problem(problem), labels
