"""Each stage of a dispatch, as a problem of its own kind."""

from collections import Counter

from solvers.dispatch.model import DispatchPlan, DispatchProblem, Line
from solvers.model import Plan, Problem
from solvers.retrieval.model import RetrievalPlan, RetrievalProblem
from solvers.trucks.model import TrucksProblem

_NAME_PART = 90
"""Characters kept of a SKU and of a store, so that both fit in one box's name."""


def stages(problem: DispatchProblem, plan: DispatchPlan) -> list[tuple[Problem, Plan]]:
    return [
        (retrieval_problem(problem), plan.retrieval),
        (loading_problem(problem, plan.lines), plan.loading),
    ]


def retrieval_problem(problem: DispatchProblem) -> RetrievalProblem:
    names = RetrievalProblem.model_fields.keys() - {"kind"}
    return RetrievalProblem.model_construct(**{name: getattr(problem, name) for name in names})


def loading_problem(problem: DispatchProblem, lines: list[Line]) -> TrucksProblem:
    cartons = {box.sku: box for box in problem.boxes}
    boxes = [
        cartons[line.sku].model_copy(
            update={"sku": line.name, "quantity": line.quantity, "stop": line.stop}
        )
        for line in lines
    ]
    return TrucksProblem(boxes=boxes, **problem.loading_fields())


def lines_of(problem: DispatchProblem, retrieval: RetrievalPlan) -> list[Line]:
    """What each store really gets, in the order of delivery."""
    stops = {store: stop for stop, store in enumerate(problem.stores, start=1)}
    received: Counter[tuple[int, str, str]] = Counter()
    for pick in retrieval.picks:
        for share in pick.stores:
            received[stops[share.store], share.store, pick.sku] += share.quantity
    lines, uses = [], Counter[str]()
    for (stop, store, sku), quantity in sorted(received.items()):
        name = f"{sku[:_NAME_PART]} ({store[:_NAME_PART]})"
        uses[name] += 1
        name += f" {uses[name]}" if uses[name] > 1 else ""
        lines.append(Line(name=name, sku=sku, store=store, stop=stop, quantity=quantity))
    return lines
