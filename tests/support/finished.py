"""Runs that are already done, for tests of pages that need no worker."""

from webplanner.kinds import summarise
from webplanner.plans.models import Run, Status


def finished_run(team, result, **fields):
    return Run.objects.create(
        team=team,
        title=result.title,
        kind=result.plan.kind,
        status=Status.DONE,
        headline=summarise(result).headline,
        problem=result.problem.model_dump(mode="json"),
        plan=result.plan.model_dump(mode="json"),
        **{"labels": dict(result.labels)} | fields,
    )
