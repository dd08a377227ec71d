"""Starting, finding, reading, stopping, marking, downloading and sharing plans."""

from collections.abc import Mapping
from datetime import date, datetime
from functools import reduce
from operator import or_
from typing import Annotated, Any
from uuid import UUID

from django.http import HttpResponse, JsonResponse
from django.utils import timezone
from ninja import Query, Router
from ninja import Status as Answer
from ninja.errors import HttpError
from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, PlainValidator, field_validator

import solvers
from solvers.model import Input, Name
from webplanner.accounts.access import TeamRequest, owned_or_404
from webplanner.accounts.addresses import full_address
from webplanner.api.base import Page, Paging, answers, page_of
from webplanner.plans import downloads, filters, finals, queue, runs, sharing
from webplanner.plans.models import Run, Status
from webplanner.web.pages import containing

router = Router(tags=["Plans"])

_KINDS = [solvers.kind_named(name) for name in solvers.KIND_NAMES]
_PROBLEMS = reduce(or_, [kind.problem for kind in _KINDS])
_PLANS = reduce(or_, [kind.plan for kind in _KINDS])
# The schema shows every kind, but only the kind that was sent gets to report errors.
AnyProblem = Annotated[Any, PlainValidator(solvers.parse_problem, json_schema_input_type=_PROBLEMS)]
_EXAMPLE: dict[str, Any] = {
    "problem": {
        "kind": "pallets",
        "pallet": {"length": 1200, "width": 800, "max_load_height": 1500},
        "boxes": [{"sku": "A", "length": 400, "width": 300, "height": 250, "quantity": 60}],
    },
    "seconds": 5,
}


class Search(runs.Budget):
    method: Name = solvers.DEFAULT_METHOD
    options: dict[str, Any] = {}
    """The method's own parameters."""


class NewPlan(Search):
    model_config = ConfigDict(json_schema_extra={"examples": [_EXAMPLE]})

    problem: AnyProblem
    title: Name | None = None
    start: dict[str, Any] | None = None
    """A plan of the same kind to begin from; it needs only its loads. What it has `locked`,
    `loaded` or `closed` stays as it is."""


class Started(BaseModel):
    id: UUID


class RunSummary(BaseModel):
    id: UUID
    status: Status
    title: str
    kind: str
    method: str
    headline: str
    message: str = Field(description="Why it failed.")
    source: UUID | None = Field(description="The id of the saved job that it came from.")
    origin: UUID | None = Field(description="The plan of which it is a new version.")
    change: str = Field(description="How that version was made, such as `edited`.")
    fault_count: int = Field(description="More than 0 if it was saved although it breaks rules.")
    final: bool = Field(description="Whether it is the plan of its job that the dock is to follow.")
    author: str | None = Field(description="The name of the user who made it.")
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None


class RunDetail(RunSummary):
    attempts: int = Field(description="More than 1 if a worker was lost.")
    place: int | None = Field(description="Its place in the queue, while it waits.")
    plan: _PLANS | None  # type: ignore[valid-type]


class RunFilter(Paging):
    status: Status | None = None
    source: UUID | None = None
    final: bool | None = None
    author: Name | None = None
    since: date | None = Field(None, description="The first day, in the server’s time zone.")
    until: date | None = Field(None, description="The last day.")
    q: Name | None = Field(None, description="Part of its title, or of a SKU, stop or store in it.")

    @field_validator("since", "until")
    @classmethod
    def _is_in_the_calendar(cls, day: date | None) -> date | None:
        if day and day.year not in filters.YEARS:
            raise ValueError(f"Give a day from {filters.YEARS[0]} to {filters.YEARS[-1]}")
        return day


class ShareRequest(Input):
    expires_at: AwareDatetime | None = None

    @field_validator("expires_at")
    @classmethod
    def _lies_ahead(cls, moment: datetime | None) -> datetime | None:
        if moment and (moment.year > 9000 or moment <= timezone.now()):
            raise ValueError("Give a time in the future, or leave it out for no expiry")
        return moment


class Shared(BaseModel):
    url: str
    expires_at: datetime | None


@router.post("", response=answers(Started, 202))
def start_plan(request: TeamRequest, body: NewPlan) -> Answer:
    """Queue a problem. Poll the plan, or watch the websocket `/ws/plans/ID/`."""
    title = body.title or body.problem.kind.capitalize()
    search = body.model_dump(include={*Search.model_fields, "start"})
    run = runs.start_run(request.team, request.user, body.problem, title=title, **search)
    return Answer(202, {"id": run.id})


@router.get("", response=answers(Page[RunSummary]))
def list_plans(request: TeamRequest, query: Query[RunFilter]) -> dict[str, Any]:
    """Newest first."""
    wanted = query.model_dump(include={"status", "source"}, exclude_none=True)
    if query.author:
        wanted["created_by__username"] = query.author
    words = containing(query.q or "", *filters.SEARCHED)
    rows = Run.objects.listed().filter(words, team=request.team, **wanted)
    return page_of(filters.narrowed(rows, query.since, query.until, query.final), query, _summary)


@router.get("/{uuid:id}", response=answers(RunDetail))
def get_plan(request: TeamRequest, id: UUID) -> HttpResponse:
    """`plan` is null until the status is `done`."""
    rows = Run.objects.defer("problem", "start").select_related("created_by", "final")
    run = owned_or_404(request, rows, id)
    place = queue.places().get(run.id) if run.status == Status.QUEUED else None
    # The plan was verified before it was stored, and is too large to validate at every poll.
    return JsonResponse(
        _summary(run) | {"attempts": run.attempts, "place": place, "plan": run.plan}
    )


@router.delete("/{uuid:id}", response=answers(None, 204))
def delete_plan(request: TeamRequest, id: UUID) -> Answer:
    _light(request, id).delete()
    return Answer(204, None)


@router.get("/{uuid:id}/problem", response=answers(_PROBLEMS))
def get_problem(request: TeamRequest, id: UUID) -> HttpResponse:
    """The problem as it was when the run began."""
    return JsonResponse(owned_or_404(request, Run.objects.defer("plan", "start"), id).problem)


@router.post("/{uuid:id}/cancel", response=answers(RunSummary))
def cancel_plan(request: TeamRequest, id: UUID) -> dict[str, Any]:
    """End the run at once, with no plan. A finished run stays as it is."""
    run = _light(request, id)
    runs.cancel(run)
    return _summary(run)


@router.post("/{uuid:id}/stop", response=answers(RunSummary))
def stop_and_keep(request: TeamRequest, id: UUID) -> dict[str, Any]:
    """Ask the run to finish with the best plan so far."""
    run = _light(request, id)
    runs.stop_and_keep(run)
    return _summary(run)


@router.post("/{uuid:id}/final", response=answers(RunSummary))
def mark_final(request: TeamRequest, id: UUID) -> dict[str, Any]:
    """It takes the mark from any other plan of the same job."""
    if not finals.can_be_final(run := _light(request, id)):
        raise HttpError(409, "Only a finished plan that breaks no rule can be final.")
    finals.mark_final(run)
    return _summary(run) | {"final": True}


@router.delete("/{uuid:id}/final", response=answers(None, 204))
def remove_final_mark(request: TeamRequest, id: UUID) -> Answer:
    finals.unmark(_light(request, id))
    return Answer(204, None)


@router.get(
    "/{uuid:id}/export.{suffix}",
    response=answers(None),
    openapi_extra={"responses": {200: {"description": "The file", "content": {"*/*": {}}}}},
)
def export_plan(request: TeamRequest, id: UUID, suffix: str) -> HttpResponse:
    """`json`, `csv`, `glb`, `xlsx`, `pdf`, and whatever else the plan's page offers."""
    run = owned_or_404(request, Run, id)
    if run.plan is None:
        raise HttpError(409, f"This run is {run.status}, so it has no plan to download.")
    link = sharing.live_link(run) or run
    return downloads.download(run, suffix, link=full_address(request, link.get_absolute_url()))


@router.post("/{uuid:id}/share", response=answers(Shared))
def share_plan(request: TeamRequest, id: UUID, body: ShareRequest | None = None) -> Shared:
    """A read-only link that needs no account. Asking again keeps it, and sets its expiry anew."""
    link = sharing.share(_light(request, id), body.expires_at if body else None)
    return Shared(url=full_address(request, link.get_absolute_url()), expires_at=link.expires_at)


@router.delete("/{uuid:id}/share", response=answers(None, 204))
def revoke_link(request: TeamRequest, id: UUID) -> Answer:
    sharing.revoke(_light(request, id))
    return Answer(204, None)


def start_from(
    request: TeamRequest,
    source: runs.Source,
    problem: solvers.Problem | Mapping[str, Any],
    search: Search | None,
    labels: Mapping[str, Any] | None = None,
) -> Answer:
    """Queue a run of a saved job, under the job's name."""
    run = runs.start_run(
        request.team,
        request.user,
        problem,
        title=str(source),
        labels=labels,
        source=source,
        **(search or Search()).model_dump(),
    )
    return Answer(202, {"id": run.id})


def _light(request: TeamRequest, id: UUID) -> Run:
    return owned_or_404(request, Run.objects.light(), id)


def _summary(run: Run) -> dict[str, Any]:
    related = {"final": hasattr(run, "final"), "author": run.created_by and run.created_by.username}
    own = (name for name in RunSummary.model_fields if name not in related)
    return {name: getattr(run, name) for name in own} | related
