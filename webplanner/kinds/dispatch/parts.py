"""A dispatch's stages, each as a result that its own kind can present."""

from dataclasses import replace
from typing import cast

from solvers.dispatch.model import DispatchPlan, DispatchProblem
from solvers.dispatch.stages import loading_problem, retrieval_problem
from solvers.dispatch.trace import travelling_whole
from webplanner.kinds import Result
from webplanner.kinds.boxes.skus import descriptions_of

Dispatched = Result[DispatchProblem, DispatchPlan]


def fetching(result: Dispatched) -> Result:
    """Its lists call a pallet whole only if it also travels whole."""
    plan = result.plan
    restacked = {*range(len(plan.retrieval.picks))} - {*travelling_whole(plan)}
    labels = {"restacked": restacked if plan.lines else (), "descriptions": descriptions_of(result)}
    return replace(
        cast(Result, result),
        problem=retrieval_problem(result.problem),
        plan=plan.retrieval,
        labels={**result.labels, **labels},
    )


def loading(result: Dispatched) -> Result:
    known = descriptions_of(result)
    cartons = [
        box.model_copy(update={"description": known.get(box.sku, box.description)})
        for box in result.problem.boxes
    ]
    problem = result.problem.model_copy(update={"boxes": cartons})
    return replace(
        cast(Result, result),
        problem=loading_problem(problem, result.plan.lines),
        plan=result.plan.loading,
        labels={
            **result.labels,
            "stops": result.problem.stores,
            "skus": {line.name: line.sku for line in result.plan.lines},
        },
    )
