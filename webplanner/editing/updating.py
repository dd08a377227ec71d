"""A plan's saved job as it is now, and the plan as a start for it."""

from collections import Counter
from typing import Any

import solvers
from solvers.stacking.model import Box, BoxPlan
from webplanner.dispatch.models import Dispatch
from webplanner.kinds import Result
from webplanner.plans.history import family_of
from webplanner.plans.models import Run
from webplanner.shipments.models import Loading, Shipment
from webplanner.warehouses.models import Confirmation


def job_of(run: Run) -> Loading | None:
    """None if it is gone, no longer makes this kind of plan, or has had these orders picked."""
    if run.source is None:
        return None
    if run.kind == "dispatch":
        if Confirmation.objects.filter(run__in=family_of(run)).exists():
            return None
        return Dispatch.objects.filter(team=run.team_id, id=run.source).first()
    shipment = Shipment.objects.filter(team=run.team_id, id=run.source).first()
    return shipment if shipment and shipment.kind == run.kind else None


def job_differs(run: Run, problem: solvers.Problem) -> bool:
    """Whether its job would now give another problem than the run's own."""
    try:
        return (job := job_of(run)) is not None and job.problem()[0] != problem
    except solvers.InputError:
        return False


def renamed_start(origin: Result, problem: Any, labels: dict[str, Any]) -> solvers.Plan:
    """A line's name says its stop only while its SKU goes to several, so names can change."""
    if not isinstance(origin.plan, BoxPlan):
        return origin.plan
    lines = {_line(box, labels): box.sku for box in problem.boxes}
    claims = Counter(_line(box, origin.labels) for box in origin.problem.boxes)
    names = {
        box.sku: lines[line]
        for box in origin.problem.boxes
        if (line := _line(box, origin.labels)) in lines and claims[line] == 1
    }
    start = origin.plan.model_copy(deep=True)
    for stack in start.stacks:
        for box in stack.boxes:
            box.sku = names.get(box.sku, box.sku)
    start.unplaced = []
    return start


def _line(box: Box, labels: Any) -> tuple[Any, ...]:
    stops = labels.get("stops") or ()
    stop = stops[box.stop - 1] if box.stop <= len(stops) else None
    return labels.get("skus", {}).get(box.sku, box.sku), stop or box.stop, box.group
