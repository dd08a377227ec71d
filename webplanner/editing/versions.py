"""Each way to a new version of a plan. The plan itself, and its links, stay as they are."""

from dataclasses import replace
from typing import Any
from uuid import UUID, uuid4

from django.conf import settings
from django.db import transaction
from django.template.defaultfilters import date
from django.utils.timezone import localtime
from django.utils.translation import gettext as _

import solvers
from solvers import FieldError, InputError
from solvers.api import parse_start
from solvers.stacking.model import BoxPlan
from webplanner.accounts.models import User
from webplanner.editing import phrases, topping_up, updating
from webplanner.editing.edited import edited_plan, judged
from webplanner.editing.reading import loading_or_refusal
from webplanner.kinds import Result
from webplanner.kinds.boxes.faults import FaultNames
from webplanner.plans import runs
from webplanner.plans.models import Change, Run, Status

EDITABLE_KINDS = ("pallets", "containers", "trucks", "dispatch")
LONGER = 3
"""“Search longer” takes this many times as long as the search before it."""


class Overtaken(Exception):
    """Somebody made a version of the same plan, which the caller has not seen."""

    def __init__(self, version: Run) -> None:
        self.version = version


def is_editable(run: Run) -> bool:
    return run.status == Status.DONE and run.kind in EDITABLE_KINDS


def newest_version(run: Run) -> Run | None:
    """Of those made from this plan, trials and failures aside."""
    versions = Run.objects.light().filter(origin=run.id, group=None)
    return versions.exclude(status__in=(Status.FAILED, Status.CANCELLED)).first()


def about(version: Run) -> dict[str, Any]:
    text = _("%(name)s made a newer version of this plan on %(time)s.") % {
        "name": version.created_by or _("A former member"),
        "time": date(localtime(version.created_at), _("j M Y, H:i T")),
    }
    return {"id": version.id, "url": version.get_absolute_url(), "text": text}


def save_edit(run: Run, user: User, plan: Any, seen: UUID | None = None) -> tuple[Run, Result]:
    """Store edited loads, faults and all. `seen` is the newest version that the user knows of."""
    origin = _result_of(run)
    result = judged(replace(origin, plan=edited_plan(origin, plan)))
    with transaction.atomic():
        _check_not_overtaken(run, seen)
        version = runs.add_derived_run(
            run, user, result, origin=run.id, change=Change.EDITED, group=_group_after(run)
        )
    return version, result


def plan_the_rest(run: Run, user: User, plan: Any, seen: UUID | None = None) -> Run:
    """Search from edited loads, around what they lock."""
    origin = _result_of(run)
    start = edited_plan(origin, plan)
    with transaction.atomic():
        _check_not_overtaken(run, seen)
        return _search(run, user, Change.REST, origin.problem, start)


def search_longer(run: Run, user: User) -> Run:
    origin = _result_of(run)
    budget = _budget(run)
    if budget["generations"]:
        budget["generations"] = min(LONGER * budget["generations"], 10**9)
    if budget["seconds"] is not None or not budget["generations"]:
        usual = solvers.kind_named(run.kind).method_named(solvers.DEFAULT_METHOD).seconds or 0
        budget["seconds"] = min(LONGER * (budget["seconds"] or usual), settings.MAX_RUN_SECONDS)
    seed = (run.seed + 1) % 2**63
    return _search(run, user, Change.LONGER, origin.problem, origin.plan, **budget, seed=seed)


def update(run: Run, user: User) -> Run:
    """Plan the saved job as it is now, keeping all that can be kept."""
    origin = _result_of(run)
    if (job := updating.job_of(run)) is None:
        raise InputError.at(message=phrases.NO_JOB())
    problem, labels = job.problem()
    start = updating.renamed_start(origin, problem, labels)
    return _search(run, user, Change.UPDATED, problem, start, labels=labels, title=job.name)


def top_up(run: Run, user: User, sku: str) -> Run:
    """A trial, which does not become its job's latest plan."""
    problem, start, labels = topping_up.trial(_result_of(run), sku)
    return _search(run, user, Change.TOPPED_UP, problem, start, labels=labels, group=uuid4())


def _result_of(run: Run) -> Result:
    if not is_editable(run):
        raise InputError.at(message=phrases.NOT_OF_BOXES())
    return run.result()


def _check_not_overtaken(run: Run, seen: UUID | None) -> None:
    """The lock on the plan's row makes two who save at once take turns."""
    Run.objects.select_for_update().filter(id=run.id).values_list("id").first()
    newest = newest_version(run)
    known = Run.objects.filter(origin=run.id, id__in=[seen] if seen else [])
    if newest and not known.filter(created_at__gte=newest.created_at).exists():
        raise Overtaken(newest)


def _budget(run: Run) -> dict[str, Any]:
    """That of a published method says nothing about how long `auto` should take."""
    if run.method != solvers.DEFAULT_METHOD:
        return {"seconds": None, "generations": None, "options": None}
    seconds = run.seconds and min(run.seconds, settings.MAX_RUN_SECONDS)
    return {"seconds": seconds, "generations": run.generations, "options": run.options}


def _search(
    run: Run, user: User, change: Change, problem: Any, start: solvers.Plan, **fields: Any
) -> Run:
    usual = {"title": run.title, "labels": run.labels, "seed": run.seed, "group": _group_after(run)}
    fields = usual | _budget(run) | fields | {"start": start, "origin": run, "change": change}
    is_dispatch = not isinstance(start, BoxPlan)
    if is_dispatch and change == Change.UPDATED:
        # What there is to load is known once it is fetched.
        return runs.start_run(run.team, user, problem, **fields)
    loading = loading_or_refusal(Result(problem, start, labels=fields["labels"]))
    try:
        if is_dispatch:  # Starting a run checks only a plan of boxes.
            parse_start(loading.problem, loading.plan)
        return runs.start_run(run.team, user, problem, **fields)
    except InputError as error:
        names = FaultNames(loading)
        errors = (FieldError(e.location, names.reworded(e.message)) for e in error.errors)
        raise InputError(errors) from None


def _group_after(run: Run) -> UUID | None:
    """What is made from a topped-up plan is a trial too, since it has more than is shipped."""
    return uuid4() if topping_up.LABEL in run.labels else None
