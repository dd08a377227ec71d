"""Nesting jobs: part lists that are kept, with what they are to be nested on."""

from typing import Annotated
from uuid import UUID

from ninja import Status as Answer
from pydantic import Field

import solvers
from solvers.model import MAX_ITEMS, Distance, Length, Name, Whole
from solvers.nesting.model import Part
from webplanner.accounts.access import TeamRequest, owned_or_404
from webplanner.api.base import answers
from webplanner.api.plans import Search, Started, start_from
from webplanner.api.resources import Body, Json, Resource, assign, router_for, teams_own
from webplanner.catalog.models import PalletType, Vehicle
from webplanner.imports.limits import MAX_ROWS
from webplanner.nesting.models import Ground, NestingJob

_AS_SENT = ("name", "ground", "length", "width", "gap", "margin", "max_sheets")
_MISSING = {
    "pallet": "Give the id of a pallet type, from GET /pallets",
    "vehicle": "Give the id of a vehicle, from GET /vehicles",
    "length": "Give the length, or choose the ground strip to have it found",
    "width": "Give the width, or choose the ground rectangle to have it found",
}


class NestingJobBody(Body):
    name: Name
    ground: Ground
    """What the parts lie on: the decks of a `pallet`, the floors of a `vehicle`, each `sheet` of
    `length` and `width`, the shortest `strip` of a `width`, or the smallest `rectangle`."""
    pallet: UUID | None = None
    """The id of one of the team's pallet types."""
    vehicle: UUID | None = None
    """The id of one of the team's vehicles."""
    length: Length | None = None
    width: Length | None = None
    gap: Distance = 0
    """The least distance between two parts."""
    margin: Distance = 0
    """The least distance from a part to the edge."""
    max_sheets: Annotated[Whole, Field(ge=1, le=MAX_ITEMS)] | None = None
    """The most pallets, vehicles or sheets."""
    parts: Annotated[list[Part], Field(max_length=MAX_ROWS)] = []


def _describe(job: NestingJob) -> Json:
    own = {name: getattr(job, name) for name in (*_AS_SENT, "parts")}
    return own | {"pallet": job.pallet_id, "vehicle": job.vehicle_id}


def _store(job: NestingJob, body: NestingJobBody) -> None:
    assign(job, body.model_dump(include={*_AS_SENT}))
    job.parts = [part.model_dump(exclude_none=True) for part in body.parts]
    job.pallet = teams_own(job, PalletType, body.pallet, "pallet") if body.pallet else None
    job.vehicle = teams_own(job, Vehicle, body.vehicle, "vehicle") if body.vehicle else None
    _problem_of(job)  # refuses now what could never be planned
    job.save()


def _problem_of(job: NestingJob) -> solvers.Problem:
    if missing := [name for name in Ground(job.ground).needs if getattr(job, name) is None]:
        raise solvers.InputError([solvers.FieldError((name,), _MISSING[name]) for name in missing])
    return solvers.parse_problem(job.problem())


router = router_for(
    Resource(
        "nesting job",
        "nesting jobs",
        NestingJob,
        NestingJobBody,
        _describe,
        _store,
        heavy=("parts",),
    )
)


@router.post("/{uuid:id}/plans", response=answers(Started, 202))
def plan_nesting_job(request: TeamRequest, id: UUID, body: Search | None = None) -> Answer:
    """Queue a run, as the Plan button does. `GET /plans?source=ID` lists the runs so far."""
    job = owned_or_404(request, NestingJob, id)
    return start_from(request, job, _problem_of(job), body, job.labels())
