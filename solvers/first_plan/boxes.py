"""Drafts for pallets, containers and trucks: one type of carrier, and the boxes in lots."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from solvers.first_plan.loads import container_loads, pallet_loads, truck_loads
from solvers.kinds import kind_named
from solvers.messages import Phrase
from solvers.model import Explained
from solvers.pallets.fit import why_unfit
from solvers.pallets.model import PalletsProblem
from solvers.stacking import phrases
from solvers.stacking.admission import obstacle
from solvers.stacking.identity import number_boxes
from solvers.stacking.locks import units_of
from solvers.stacking.model import Box, BoxPlan, BoxProblem, PlacedBox, UnplacedBoxes
from solvers.stacking.outcome import aims
from solvers.trucks.model import LoadedPallet, TrucksProblem

TYPES_TRIED = 4
"""The largest of those on offer."""
FLEET_GROWTH, FLEETS_TRIED = 1.15, 12
"""For an even spread, the number of trucks grows until each share fits in one."""

NO_PLACE = Phrase("first_plan.no_place", "The quick first plan found no place for it")


def drafts(problem: BoxProblem) -> Iterator[BoxPlan]:
    """The best first. Groups with a rule get loads of their own only if sharing breaks it."""
    boxes = [box for box in problem.boxes if box.quantity]
    offered = [carrier for carrier in problem.carriers if carrier.available != 0]
    offered.sort(key=lambda carrier: -carrier.length * carrier.width)
    by_group = _by_ruled_group(problem, boxes)
    for lots in ([boxes], by_group) if len(by_group) > 1 else ([boxes],):
        plans = [_plan(problem, carrier, lots) for carrier in offered[:TYPES_TRIED]]
        usable = [plan for plan in plans if plan.loads and _heeds_priority(boxes, plan)]
        yield from sorted(usable, key=lambda plan: aims(problem, plan))


def _by_ruled_group(problem: BoxProblem, boxes: Sequence[Box]) -> list[list[Box]]:
    ruled, lots = problem.rules.groups_ruled_in_vehicles, defaultdict(list)
    for box in boxes:
        lots[box.group if box.group in ruled else None].append(box)
    return list(lots.values())


def _heeds_priority(boxes: Sequence[Box], plan: BoxPlan) -> bool:
    lowest, left = min(box.priority for box in boxes), {entry.sku for entry in plan.unplaced}
    return all(box.priority == lowest for box in boxes if box.sku in left)


def _plan(problem: BoxProblem, carrier: Any, lots: Sequence[Sequence[Box]]) -> BoxPlan:
    limits = [most for most in (problem.most_loads, carrier.available) if most is not None]
    every = (load for lot in lots for load in _loads(problem, carrier, lot))
    loads = list(islice(every, min(limits, default=None)))
    if isinstance(problem, TrucksProblem) and problem.rules.even_spread and len(loads) > 1:
        loads = _evenly(problem, carrier, len(loads))
    for load in loads:
        load.type = problem.type_name(carrier)
    plan: Any = kind_named(problem.kind).plan(**{problem.kind: loads})
    placed = Counter(box.sku for stack in plan.stacks for box in stack.boxes)
    plan.unplaced = [
        UnplacedBoxes(sku=box.sku, quantity=left, reason=_why_left(problem, carrier, box))
        for box in problem.boxes
        if (left := box.quantity - placed[box.sku])
    ]
    if not isinstance(problem, PalletsProblem):
        plan.notes = list(_gaps_in_front(loads))
    number_boxes(plan)
    return plan


def _loads(problem: BoxProblem, carrier: Any, boxes: Sequence[Box]) -> Iterator[Any]:
    if isinstance(problem, TrucksProblem):
        return truck_loads(boxes, carrier, problem.rules, problem.pallet)
    loads = pallet_loads if isinstance(problem, PalletsProblem) else container_loads
    return loads(boxes, carrier, problem.rules)


def _evenly(problem: TrucksProblem, truck: Any, count: int) -> list[Any]:
    """No loads at all, if no fleet that is tried will do."""
    for _ in range(FLEETS_TRIED):
        loads = []
        for share in _shares(problem.boxes, count):
            loads += (own := list(islice(_loads(problem, truck, share), 2)))
            if len(own) > 1:
                break
        else:
            return loads
        count = math.ceil(count * FLEET_GROWTH)
    return []


def _shares(boxes: Sequence[Box], count: int) -> Iterator[list[Box]]:
    """The odd boxes are dealt round, each SKU going on from where the last one ended."""
    for number in range(count):
        share, dealt = [], 0
        for box in boxes:
            each, odd = divmod(box.quantity, count)
            if quantity := each + ((number - dealt) % count < odd):
                share.append(box.model_copy(update={"quantity": quantity}))
            dealt += odd
        yield share


def _why_left(problem: BoxProblem, carrier: Any, box: Box) -> str:
    if problem.names_its_types:  # Another type may take it.
        return NO_PLACE()
    if isinstance(problem, PalletsProblem):
        return why_unfit(box, carrier, problem.rules) or NO_PLACE()
    return obstacle(box, carrier, problem.rules) or NO_PLACE()


def _gaps_in_front(loads: Sequence[Any]) -> Iterator[Explained]:
    for number, load in enumerate(loads, 1):
        if gap := round(min(map(_front_of, units_of(load)))):
            yield Explained(reason=phrases.STANDS_BACK(number=number, gap=gap))


def _front_of(unit: PlacedBox | LoadedPallet) -> float:
    """With a pallet's overhang, which is the same at opposite edges."""
    if isinstance(unit, PlacedBox):
        return unit.x
    return unit.x + min(0.0, *(box.y if unit.turned else box.x for box in unit.boxes))
