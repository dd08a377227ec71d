"""The unbeaten rounds of a weight tuning, each of which can become a plan of its own."""

from typing import Any
from uuid import uuid5

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

import solvers
from solvers.errors import InvalidPlanError
from webplanner.accounts.models import User
from webplanner.kinds import Result, summarise
from webplanner.plans import events
from webplanner.plans.models import Run, Status
from webplanner.plans.queue import headline_fields

INHERITED = (
    *("team_id", "kind", "method", "seed", "options"),
    *("problem", "labels", "source", "source_url"),
)


def offers_of(run: Run) -> list[dict[str, Any]]:
    return run.plan["details"].get("unbeaten", []) if run.plan and run.kind == "retrieval" else []


@transaction.atomic
def run_of_round(tuning: Run, offer: dict[str, Any], user: User) -> Run:
    """A finished run with that round's plan. Choosing a round twice gives the same run."""
    problem, kind = solvers.parse_problem(tuning.problem), solvers.kind_named(tuning.kind)
    own = {"picks": offer["picks"], "metrics": offer["metrics"], "details": {}}
    plan = solvers.parse_plan({**(tuning.plan or {}), **own})
    if faults := kind.verify(problem, plan):
        raise InvalidPlanError(faults)
    kind.measure(problem, plan)
    fields = {field: getattr(tuning, field) for field in INHERITED} | {
        "created_by": user,
        "title": _("%(title)s, round %(number)s")
        % {"title": tuning.title[:170], "number": offer["round"]},
        "status": Status.DONE,
        "finished_at": timezone.now(),
        **headline_fields(summarise(Result(problem, plan)).message),
        "plan": plan.model_dump(mode="json"),
    }
    run, is_new = Run.objects.get_or_create(fields, id=uuid5(tuning.id, str(offer["round"])))
    if is_new:
        events.record(run.id, events.status_message(Status.DONE))
    return run
