"""Makes a starting plan agree with a problem that may have changed since.

Afterwards each stack is sound by itself, and what is fixed contradicts nothing. The free parts may
still break a vehicle's rules, and are only a hint to the search.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, cast

import numpy as np

from solvers.errors import FieldError, InputError
from solvers.kinds import kind_named
from solvers.messages import Message
from solvers.model import EPS, Explained, Fault
from solvers.stacking import faults, phrases
from solvers.stacking.cargo import Cargo, table_of
from solvers.stacking.columns import Solids, X, Z, pairs_in_line
from solvers.stacking.contacts import truly_in_line
from solvers.stacking.identity import own_every_box
from solvers.stacking.locks import holds_something_fixed, stacks_of
from solvers.stacking.model import Box, BoxPlan, BoxProblem, PlacedBox, UnplacedBoxes

MENDED_BY_MORE = frozenset(("axle", "balance", "together", "even_spread"))
"""Rules that the fixed part may break alone, since the rest of the cargo can put that right."""
OF_A_WHOLE_PALLET = frozenset(("weight", "tipping", "apart", "bare"))
MOST_ERRORS = 20


def reconciled(problem: BoxProblem, start: BoxPlan) -> BoxPlan:
    """A copy of `start`, with the boxes that it lacks as unplaced, and its fixed loads first."""
    plan = start.model_copy(deep=True)
    plan.metrics, plan.details, plan.bound, plan.bound_on = {}, {}, None, ""
    _drop_repeated_serials(plan)
    as_given = list(plan.loads)
    for load in (*plan.loads, *plan.stacks):
        load.metrics = {}
    _settle_types(problem, plan)
    for stack in plan.stacks:
        _spread_locks(stack.boxes, problem.boxes)
        if plan.kind == "containers" and not stack.closed:
            _take_out_walled_in(stack.boxes)
    _check_fixed(problem, plan)
    _take_out_surplus(problem, plan)
    while _take_out_unsound(problem, plan):
        pass
    plan.loads.sort(key=lambda load: not holds_something_fixed(load))
    plan.notes = list(_renumbered_notes(plan, as_given))
    return plan


def list_the_rest(
    problem: BoxProblem, plan: BoxPlan, reasons: Iterable[UnplacedBoxes] = ()
) -> None:
    """Drop empty loads, and list every box that is in none as unplaced."""
    for load in plan.loads:
        if hasattr(load, "pallets"):
            load.pallets = [pallet for pallet in load.pallets if pallet.boxes]
    plan.loads[:] = [load for load in plan.loads if any(stack.boxes for stack in stacks_of(load))]
    placed = Counter(box.sku for stack in plan.stacks for box in stack.boxes)
    known = {entry.sku: entry.why for entry in (*plan.unplaced, *reasons) if entry.reason}
    plan.unplaced = [
        UnplacedBoxes(sku=box.sku, quantity=left, reason=known.get(box.sku) or phrases.NOT_LOADED())
        for box in problem.boxes
        if (left := box.quantity - placed[box.sku]) > 0
    ]


def _renumbered_notes(plan: BoxPlan, as_given: Sequence[Any]) -> Iterable[Explained]:
    """A note on bracing follows its load to its new place in the list, or goes with it."""
    now = {id(load): number for number, load in enumerate(plan.loads, 1)}
    moves = {old: now[id(load)] for old, load in enumerate(as_given, 1) if id(load) in now}
    for note in plan.notes:
        if not (isinstance(why := note.why, Message) and why.phrase == phrases.STANDS_BACK):
            yield note
        elif number := moves.get(why.values["number"]):
            yield Explained(reason=why.phrase(**why.values | {"number": number}))


def _drop_repeated_serials(plan: BoxPlan) -> None:
    own_every_box(plan)
    seen = set()
    for box in (box for stack in plan.stacks for box in stack.boxes):
        if box.serial in seen:
            box.serial = None
        seen.add(box.serial)


def _settle_types(problem: BoxProblem, plan: BoxPlan) -> None:
    """A load of a type that is no longer offered is emptied, unless there is only one to mean."""
    if not problem.names_its_types:
        return
    names = [carrier.name for carrier in problem.carriers]
    for number, load in enumerate(plan.loads):
        if load.type is None and len(names) == 1:
            load.type = names[0]
        if load.type not in names:
            if holds_something_fixed(load):
                message = phrases.FIXED_ON_UNKNOWN_TYPE(names=names)
                raise InputError.at("start", plan.kind, number, "type", message=message)
            load.type = names[0]
            for stack in stacks_of(load):
                stack.boxes = []


def _spread_locks(boxes: list[PlacedBox], box_types: Sequence[Box]) -> None:
    """Lock what lies under a fixed box."""
    if not any(box.fixed for box in boxes):
        return
    stacked = sorted(_in_line(boxes, Z), key=lambda pair: -boxes[pair[1]].z)
    pairs = np.array(stacked, np.int64).reshape(-1, 2)
    if box_types:
        pairs = pairs[truly_in_line(Cargo.of([boxes], box_types), *pairs.T)]
    for lower, upper in pairs.tolist():
        if boxes[upper].loaded:
            boxes[lower].loaded = True
        elif boxes[upper].locked and not boxes[lower].loaded:
            boxes[lower].locked = True


def _take_out_walled_in(boxes: list[PlacedBox]) -> None:
    """Remove the free boxes that would have to go in under a loaded one, or behind it."""
    if any(box.loaded for box in boxes):
        pairs = *_in_line(boxes, Z), *_in_line(boxes, X)
        _remove(boxes, {near for near, far in pairs if boxes[far].loaded and not boxes[near].fixed})


def _check_fixed(problem: BoxProblem, plan: BoxPlan) -> None:
    """Refuse a start whose fixed part breaks a rule, naming places as the start has them."""
    held = Counter(box.sku for _, boxes in _fixed_by_stack(plan) for box in boxes)
    shipped = {box.sku: box.quantity for box in problem.boxes}
    messages = [
        phrases.FIXED_NOT_SHIPPED(sku=sku, count=count, shipped=shipped.get(sku, 0))
        for sku, count in held.items()
        if count > shipped.get(sku, 0)
    ]
    if not messages:
        found = _faults_of_fixed(problem, plan)
        if leaning := [fault for fault in found if fault.rule in ("equilibrium", "tipping")]:
            for fault in leaning:  # Free boxes may be what holds them down.
                for box in _stack_at(plan, fault).boxes:
                    box.locked |= not box.loaded
            found = _faults_of_fixed(problem, plan)
        messages = [phrases.FIXED_BREAKS_RULE(fault=fault.message) for fault in found]
    if messages:
        raise InputError(FieldError(("start",), message) for message in messages[:MOST_ERRORS])


def _fixed_by_stack(plan: BoxPlan) -> Iterable[tuple[Any, list[PlacedBox]]]:
    for load in plan.loads:
        for stack in stacks_of(load):
            whole = load.closed or stack.closed or getattr(stack, "fixed", False)
            yield stack, [box for box in stack.boxes if whole or box.fixed]


def _faults_of_fixed(problem: BoxProblem, plan: BoxPlan) -> list[Fault]:
    """Free stacks are emptied rather than dropped, so that loads keep their numbers."""
    whole = [(stack, stack.boxes) for stack in plan.stacks]
    for stack, boxes in list(_fixed_by_stack(plan)):
        stack.boxes = boxes
    try:
        found = kind_named(plan.kind).verify(problem, _without_free_pallets(plan))
    finally:
        for stack, boxes in whole:
            stack.boxes = boxes
    held = sum(map(holds_something_fixed, plan.loads))
    return [fault for fault in found if _binds(problem, plan, fault, held)]


def _without_free_pallets(plan: BoxPlan) -> BoxPlan:
    """In trucks, pallets that may move are parked apart from each other, far outside."""
    if plan.kind != "trucks":
        return plan
    trucks = [
        load.model_copy(
            update={
                "pallets": [
                    pallet
                    if load.closed or pallet.fixed
                    else pallet.model_copy(update={"x": 0.0, "y": -1e7 * (n + 1), "level": 0})
                    for n, pallet in enumerate(load.pallets)
                ]
            }
        )
        for load in plan.loads
    ]
    return plan.model_copy(update={"trucks": trucks})


def _binds(problem: BoxProblem, plan: BoxPlan, fault: Fault, held: int) -> bool:
    """Whether no search could mend this fault of the fixed part."""
    if fault.load is None:
        if fault.rule == "available":
            kept = Counter(load.type for load in plan.loads if holds_something_fixed(load))
            return any(
                kept[problem.type_name(c)] > c.available
                for c in problem.carriers
                if c.available is not None
            )
        return fault.rule == "fleet" and held > (problem.most_loads or held)
    load = plan.loads[fault.load]
    if fault.rule == "empty" or (fault.rule in MENDED_BY_MORE and not load.closed):
        return False
    if fault.pallet is None:
        return holds_something_fixed(load)
    pallet = load.pallets[fault.pallet]
    return load.closed or pallet.fixed or (pallet.closed and _is_of_contents(fault))


def _is_of_contents(fault: Fault) -> bool:
    """Whether it lies in a stack's boxes, as opposed to where the stack stands."""
    if fault.rule == "stops":
        return cast(Message, fault.message).values["fault"].phrase != faults.PALLET_BLOCKS
    return fault.box is not None or fault.rule in OF_A_WHOLE_PALLET


def _take_out_surplus(problem: BoxProblem, plan: BoxPlan) -> None:
    """The last listed boxes go first, since least stands on them."""
    surplus = Counter(box.sku for stack in plan.stacks for box in stack.boxes)
    surplus.subtract({box.sku: box.quantity for box in problem.boxes})
    for stack, fixed in reversed(list(_fixed_by_stack(plan))):
        gone = set()
        for index, box in reversed(list(enumerate(stack.boxes))):
            if surplus[box.sku] > 0 and not box.fixed and len(fixed) < len(stack.boxes):
                surplus[box.sku] -= 1
                gone.add(index)
        _remove(stack.boxes, gone)


def _take_out_unsound(problem: BoxProblem, plan: BoxPlan) -> bool:
    """Remove the free boxes that are at fault in their stack; return whether there were any."""
    list_the_rest(problem, plan)
    gone: dict[int, tuple[Any, set[int]]] = {}
    for fault in kind_named(plan.kind).verify(problem, plan):
        in_a_stack = fault.load is not None and (fault.pallet is not None or plan.kind != "trucks")
        if in_a_stack and _is_of_contents(fault):
            stack = _stack_at(plan, fault)
            free = {index for index, box in enumerate(stack.boxes) if not box.fixed}
            if not (stack.closed or getattr(stack, "fixed", False)):
                gone.setdefault(id(stack), (stack, set()))[1].update(
                    {index for index in free if index == fault.box} or free
                )
    for stack, indices in gone.values():
        _remove(stack.boxes, indices)
    return any(indices for _, indices in gone.values())


def _stack_at(plan: BoxPlan, fault: Fault) -> Any:
    return stacks_of(plan.loads[fault.load or 0])[fault.pallet or 0]


def _remove(boxes: list[PlacedBox], gone: set[int]) -> None:
    """These boxes, and whatever free lies above them."""
    if gone:
        for lower, upper in sorted(_in_line(boxes, Z), key=lambda pair: boxes[pair[0]].z):
            if lower in gone and not boxes[upper].fixed:
                gone.add(upper)
        boxes[:] = [box for index, box in enumerate(boxes) if index not in gone]


def _in_line(boxes: list[PlacedBox], axis: int) -> list[tuple[int, int]]:
    """Each (near, far) that lie clear of each other, one behind the other along the axis."""
    table = table_of(boxes).clip(-1e9, 1e9)
    low, high = table[:, :3], table[:, :3] + table[:, 3:]
    found: list[tuple[int, int]] = []
    for near, far in pairs_in_line(
        Solids(low, high, np.zeros(len(low), np.int64)), axis, within=np.inf
    ):
        clear = high[near, axis] <= low[far, axis] + EPS
        found += zip(near[clear].tolist(), far[clear].tolist(), strict=True)
    return found
