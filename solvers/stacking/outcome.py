"""What the front door does with a method's plan of boxes, before it is verified."""

import math
from collections import Counter

from solvers.errors import FieldError, InputError, InvalidPlanError
from solvers.kinds import kind_named
from solvers.model import Fault
from solvers.stacking import phrases
from solvers.stacking.identity import carry_over, number_boxes, own_every_box
from solvers.stacking.locks import holds_something_fixed, lock_faults
from solvers.stacking.model import BoxPlan, BoxProblem
from solvers.stacking.start import MENDED_BY_MORE, list_the_rest


def aims(problem: BoxProblem, plan: BoxPlan) -> tuple[float, ...]:
    """Lower is better: the volume left behind, priority by priority; the cost; the loads."""
    left = Counter[str]()
    for entry in plan.unplaced:
        left[entry.sku] += entry.quantity
    behind = dict.fromkeys(sorted({box.priority for box in problem.boxes}, reverse=True), 0.0)
    for box in problem.boxes:
        behind[box.priority] += left[box.sku] * box.volume
    cost = math.fsum(problem.carrier_of(load).cost for load in plan.loads)
    return *(float(f"{volume:.12g}") for volume in behind.values()), cost, len(plan.loads)


def is_a_plan(problem: BoxProblem, start: BoxPlan) -> bool:
    """Whether a start could stand as it is: legal, with nothing walled in by what is loaded."""
    return not (kind_named(start.kind).verify(problem, start) or lock_faults(problem, start, start))


def settled(problem: BoxProblem, plan: BoxPlan, start: BoxPlan | None) -> BoxPlan:
    """The plan with its boxes numbered; or the start, which moves nothing, if that is as good."""
    own_every_box(plan)
    if start is not None:
        found = kind_named(plan.kind).verify(problem, plan)
        is_as_good = found or aims(problem, start) <= aims(problem, plan)
        if is_as_good and not _is_a_bug(start, found) and is_a_plan(problem, start):
            list_the_rest(problem, start, plan.unplaced)
            plan = start
        elif found and not _is_a_bug(start, found):
            messages = (phrases.FIXED_BREAKS_RULE(fault=fault.message) for fault in found)
            raise InputError(FieldError(("start",), message) for message in messages)
        elif moved := lock_faults(problem, start, plan):
            raise InvalidPlanError(moved)
        else:
            carry_over(start, plan)
    number_boxes(plan)
    return plan


def _is_a_bug(start: BoxPlan, found: list[Fault]) -> bool:
    """Whether any fault is the method's own, and not one that locks kept it from mending."""
    held = sum(map(holds_something_fixed, start.loads))
    return any(
        not held or fault.rule not in MENDED_BY_MORE or (fault.load or 0) >= held for fault in found
    )
