"""What would have to stay behind to do without a vehicle that is nearly empty."""

from collections import Counter
from typing import Any, NamedTuple

import solvers
from solvers.messages import Message, Phrase
from solvers.stacking.locks import stacks_of, units_of
from solvers.stacking.model import BoxPlan, BoxProblem, Stack, UnplacedBoxes
from solvers.stacking.vehicle import Vehicle
from webplanner.kinds import Result
from webplanner.kinds.boxes.nouns import CARTONS, carriers_of
from webplanner.kinds.boxes.summary import has_prices, price, rounded_fill
from webplanner.kinds.wording import TIMES, joined

NEARLY_EMPTY = 0.25
"""The most that it may use of its room, its payload and, in a truck, its length."""
SKUS_NAMED = 4

SAVES = Phrase(
    "saving.offer", "{vehicle} is only {fill:percent} full. To save it, leave {stays} behind."
)
SAVES_MONEY = Phrase(
    "saving.offer_with_price",
    "{vehicle} is only {fill:percent} full. To save it and {cost}, leave {stays} behind.",
)
LEFT_TO_SAVE = Phrase("saving.reason", "It was left behind to save a nearly empty vehicle")


class Saving(NamedTuple):
    load: int
    """Its index in the plan."""
    stays: dict[str, int]
    cost: float | None
    text: Message


def saving_of(result: Result) -> Saving | None:
    plan, problem, nouns = result.plan, result.problem, carriers_of(result)
    if plan.kind == "pallets" or nouns is CARTONS or len(plan.loads) < 2 or result.faults:
        return None
    volumes = {
        index: load.metrics["volume"]
        for index, load in enumerate(plan.loads)
        if "fill" in load.metrics
        and _may_go(load)
        and _use(load, problem.carrier_of(load)) <= NEARLY_EMPTY
    }
    if not volumes:
        return None
    index = min(reversed(volumes), key=volumes.__getitem__)
    load = plan.loads[index]
    stays = Counter(box.sku for stack in stacks_of(load) for box in stack.boxes)
    cost = problem.carrier_of(load).cost if has_prices(result) else None
    text = (SAVES_MONEY if cost else SAVES)(
        vehicle=nouns.numbered(number=index + 1),
        fill=rounded_fill(load.metrics["fill"]),
        stays=joined([TIMES(count=n, name=sku) for sku, n in stays.most_common()], SKUS_NAMED),
        cost=price(cost or 0),
    )
    return Saving(index, dict(stays), cost, text)


def saved(result: Result) -> tuple[BoxProblem, BoxPlan]:
    """The problem with one vehicle fewer, and the measured plan that leaves its load behind.

    Raises `LookupError` where `saving_of` offers nothing.
    """
    if result.plan.kind not in ("containers", "trucks") or not (saving := saving_of(result)):
        raise LookupError("No vehicle of this plan is nearly empty")
    plan = result.plan.model_copy(deep=True)
    del plan.loads[saving.load]
    plan.unplaced += [
        UnplacedBoxes(sku=sku, quantity=quantity, reason=LEFT_TO_SAVE())
        for sku, quantity in saving.stays.items()
    ]
    plan.metrics, plan.bound, plan.bound_on = {}, None, ""
    problem = result.problem.model_copy(update={f"max_{plan.kind}": len(plan.loads)})
    solvers.kind_named(plan.kind).measure(problem, plan)
    return problem, plan


def _use(load: Any, vehicle: Vehicle) -> float:
    shares = [load.metrics["fill"]]
    if vehicle.max_weight:
        shares.append(load.metrics["weight"] / vehicle.max_weight)
    if not isinstance(load, Stack):
        shares.append(1000 * load.metrics["loading_metres"] / vehicle.length)
    return max(shares)


def _may_go(load: Any) -> bool:
    units = units_of(load)
    return bool(units) and not load.closed and not any(unit.fixed for unit in units)
