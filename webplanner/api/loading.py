"""What shipments and dispatches have in common: equipment, rules, and being planned."""

from typing import Annotated
from uuid import UUID

from ninja import Router
from ninja import Status as Answer
from pydantic import Field

from solvers import InputError
from solvers.model import Length, Name, Whole
from solvers.stacking.model import Rules
from webplanner.accounts.access import TeamRequest, owned_or_404
from webplanner.api.base import answers
from webplanner.api.plans import Search, Started, start_from
from webplanner.api.resources import Body, Json, assign, teams_own
from webplanner.catalog.models import PalletType, Vehicle
from webplanner.shipments.models import Loading


class LoadingBody(Body):
    name: Name
    pallet: UUID | None = None
    """The id of one of the team's pallet types."""
    max_load_height: Length | None = None
    """In place of the pallet type's own."""
    vehicle: UUID | None = None
    """The id of one of the team's vehicles."""
    max_vehicles: Annotated[Whole, Field(ge=1, le=100_000)] | None = None
    rules: Rules = Rules()


def describe_loading(loading: Loading) -> Json:
    return {
        "name": loading.name,
        "pallet": loading.pallet_id,
        "max_load_height": loading.max_load_height,
        "vehicle": loading.vehicle_id,
        "max_vehicles": loading.max_vehicles,
        "rules": loading.rules(),
    }


def assign_loading(loading: Loading, body: LoadingBody) -> None:
    assign(loading, body.model_dump(include={"name", "max_load_height", "max_vehicles"}))
    assign(loading, body.rules.model_dump())
    loading.pallet = teams_own(loading, PalletType, body.pallet, "pallet") if body.pallet else None
    loading.vehicle = teams_own(loading, Vehicle, body.vehicle, "vehicle") if body.vehicle else None


def require_equipment(loading: Loading) -> None:
    if loading.needs_pallet and loading.pallet is None:
        raise InputError.at("pallet", message="Give the id of a pallet type, from GET /pallets")
    if loading.needs_vehicle and loading.vehicle is None:
        raise InputError.at("vehicle", message="Give the id of a vehicle, from GET /vehicles")


def add_plan_route(router: Router, model: type[Loading], noun: str) -> None:
    name = f"plan_{noun}"

    @router.post(
        "/{uuid:id}/plans",
        response=answers(Started, 202),
        summary=f"Plan {noun}",
        operation_id=name,
        url_name=name,
    )
    def plan(request: TeamRequest, id: UUID, body: Search | None = None) -> Answer:
        """Queue a run, as the Plan button does. `GET /plans?source=ID` lists the runs so far."""
        loading = owned_or_404(request, model, id)
        require_equipment(loading)
        problem, labels = loading.problem()
        return start_from(request, loading, problem, body, labels)
