"""“How many more fit?”: a search with everything locked, no new loads, and plenty of one SKU."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import solvers
from solvers import InputError
from solvers.model import MAX_ITEMS
from solvers.stacking.locks import stance, units_of
from solvers.stacking.model import BoxPlan, BoxProblem
from solvers.stacking.start import list_the_rest
from webplanner.editing import phrases
from webplanner.editing.edited import judged
from webplanner.editing.reading import loading_or_refusal
from webplanner.kinds import Result
from webplanner.plans.models import Run

LABEL = "topping_up"
"""Among a run's labels: the SKU, and what the search's own problem and start have replaced."""
UNLIMITED_HEIGHT = 3000
"""In mm: how much is offered to a pallet that has no limit on its height."""


def trial(origin: Result, sku: str) -> tuple[BoxProblem, BoxPlan, dict[str, Any]]:
    """The problem and the start of the search, and its labels. Of a dispatch, only its trucks."""
    origin = loading_or_refusal(origin)
    problem, plan = origin.problem, origin.plan
    if not plan.loads or origin.faults:
        raise InputError.at(message=phrases.NOTHING_TO_TOP_UP())
    chosen = next((box for box in problem.boxes if box.sku == sku), None)
    if chosen is None:
        raise InputError.at("sku", message=phrases.CHOOSE_A_SKU())
    if chosen.group in problem.rules.together:
        raise InputError.at("sku", message=phrases.KEPT_TOGETHER(sku=sku, group=chosen.group))

    quantities = placed_in(plan)
    volumes = {box.sku: box.volume for box in problem.boxes}
    room = sum(_room_of(problem.carrier_of(load)) for load in plan.loads)
    free = room - sum(volumes[name] * count for name, count in quantities.items())
    quantities[sku] += max(0, min(math.ceil(free / chosen.volume), MAX_ITEMS - quantities.total()))
    used = Counter(problem.carrier_of(load).name for load in plan.loads)
    available = [used[carrier.name] for carrier in problem.carriers]

    start = plan.model_copy(deep=True)
    for load in start.loads:
        for unit in units_of(load):
            unit.locked = True
    replaced = {
        "sku": sku,
        "quantities": {box.sku: box.quantity for box in problem.boxes},
        "available": [carrier.available for carrier in problem.carriers],
        "locked": [[unit.locked for unit in units_of(load)] for load in plan.loads],
    }
    return _with_counts(problem, quantities, available), start, {**origin.labels, LABEL: replaced}


def topped_up(run: Run, plan: Any) -> Result:
    """What the search found, as a plan for the first problem with as much of the SKU as fits."""
    problem: Any = solvers.parse_problem(run.problem)
    start: Any = solvers.parse_plan(run.start or {})
    replaced = run.labels[LABEL]
    for before, after, flags in zip(start.loads, plan.loads, replaced["locked"], strict=True):
        locked = {stance(unit) for unit, flag in zip(units_of(before), flags, strict=True) if flag}
        for unit in units_of(after):
            unit.locked = stance(unit) in locked
    quantities = placed_in(plan) | Counter[str](replaced["quantities"])
    problem = _with_counts(problem, quantities, replaced["available"])
    plan.unplaced = start.unplaced
    list_the_rest(problem, plan)
    return judged(Result(problem, plan, run.title, labels=run.labels))


def placed_in(plan: BoxPlan) -> Counter[str]:
    return Counter(box.sku for stack in plan.stacks for box in stack.boxes)


def _with_counts(
    problem: BoxProblem, quantities: Counter[str], available: Sequence[int | None]
) -> BoxProblem:
    boxes = [box.model_copy(update={"quantity": quantities[box.sku]}) for box in problem.boxes]
    pairs = zip(problem.carriers, available, strict=True)
    carriers = [carrier.model_copy(update={"available": count}) for carrier, count in pairs]
    one, several = problem.CARRIER_FIELDS
    offered = {several: carriers} if problem.names_its_types else {one: carriers[0]}
    return problem.model_copy(update={"boxes": boxes} | offered)


def _room_of(carrier: Any) -> float:
    if hasattr(carrier, "volume"):
        return carrier.volume
    length, width = (
        carrier.length + 2 * carrier.overhang_length,
        carrier.width + 2 * carrier.overhang_width,
    )
    return length * width * (carrier.max_load_height or UNLIMITED_HEIGHT)
