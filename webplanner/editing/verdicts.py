"""The verifier's word on the loads that an edit touched, at a cost that no other load adds to."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.utils.text import capfirst

import solvers
from solvers.messages import Message
from solvers.model import Fault
from solvers.pallets.measure import measure_pallets
from solvers.stacking import faults
from solvers.stacking.locks import stacks_of, units_of
from solvers.stacking.model import Box, BoxPlan, BoxProblem, Load
from solvers.stacking.verify_loads import fleet_faults
from solvers.stacking.weighing import weigh
from solvers.trucks.verify import spread_faults
from webplanner.editing.ordering import put_in_order
from webplanner.editing.reading import loading_or_refusal, read_loads
from webplanner.kinds import Result
from webplanner.kinds.boxes.faults import FaultNames
from webplanner.lib.units import Units
from webplanner.plans.models import Run
from webplanner.plans.views import scene

Json = dict[str, Any]

RUNS_REMEMBERED = 8
MOST_FAULTS = 200
"""Told for one load. All are counted."""
TRUCK_NUMBER = "%(truck)s"
"""The page fills it in, since a verdict outlasts the removal of an earlier truck."""


@dataclass(frozen=True)
class Judge:
    """Of the edits to one plan."""

    problem: BoxProblem
    labels: Json
    by_sku: dict[str, Box]
    by_group: dict[str | None, list[Box]]

    @classmethod
    def of(cls, loading: Result) -> "Judge":
        boxes, by_group = loading.problem.boxes, defaultdict(list)
        for box in boxes:
            by_group[box.group].append(box)
        return cls(loading.problem, dict(loading.labels), {b.sku: b for b in boxes}, dict(by_group))

    def verdict(self, data: Any, rearranged: bool, units: Units) -> Json:
        """On one load, as `static/js/editor/judge.js` describes it.

        Places are indices into the load as it was sent. Sentences count in loading order.
        """
        problem, plan = self._alone(data)
        load = plan.loads[0]
        sent = {id(u): n for part in (load, *stacks_of(load)) for n, u in enumerate(units_of(part))}
        if plan.kind == "trucks":
            load.pallets = [pallet for pallet in load.pallets if pallet.boxes]
        if not units_of(load):
            return {"order": [], "boxOrders": {}, "faults": [], "count": 0, "weighing": None}
        if rearranged:
            put_in_order(problem, load)
        found = [fault for fault in solvers.verify(problem, plan) if fault.load is not None]

        def order(part: Any) -> list[int]:
            return [sent[id(unit)] for unit in units_of(part)]

        result: Result = Result(problem, plan, units=units, labels=self.labels)
        names, weighing = FaultNames(result, TRUCK_NUMBER), None
        if plan.kind != "pallets":
            weighing = scene.weighing(result, problem.carrier_of(load), weigh(problem, plan)[0])
        return {
            "order": order(load),
            "boxOrders": {sent[id(p)]: order(p) for p in stacks_of(load) if p is not load},
            "faults": [_told(fault, load, sent, names, units) for fault in found[:MOST_FAULTS]],
            "count": len(found),
            "weighing": weighing,
        }

    def plan_faults(
        self, types: Sequence[str | None], counts: Sequence[dict[str, int]]
    ) -> list[str]:
        """The rules on all loads together, which need only their types and their counts by SKU."""
        problem: Any = self.problem
        known = {problem.type_name(carrier) for carrier in problem.carriers}
        found = list(fleet_faults(problem, [Load(type=name) for name in types if name in known]))
        if problem.kind == "trucks" and problem.rules.even_spread:
            found += spread_faults(problem, [*map(Counter, counts)])
        return [fault.message for fault in found]

    def tipping(self, data: Any) -> Json | None:
        """Of a pallet, or of the first in a truck. It is asked for apart, since it takes longer."""
        problem, plan = self._alone(data)
        if plan.kind == "containers" or not (plan.stacks and plan.stacks[0].boxes):
            return None
        put_in_order(problem, plan.loads[0])
        analysis = solvers.kind_named(plan.kind).part("verify").analyse(problem, plan)
        if not (analysis.meetings.complete and analysis.touches.all()):
            return None
        measure_pallets(plan.stacks, analysis, [None] * len(plan.stacks))
        return scene.tipping(plan.stacks[0])

    def _alone(self, data: Any) -> tuple[BoxProblem, BoxPlan]:
        """A plan of this one load, and the problem with only the SKUs that bear on it."""
        plan = read_loads(self.problem, {self.problem.kind: [data]}, self.by_sku)
        boxes = {box.sku: self.by_sku[box.sku] for stack in plan.stacks for box in stack.boxes}
        for group in {box.group for box in boxes.values()} & set(self.problem.rules.together):
            boxes |= {box.sku: box for box in self.by_group[group]}
        return self.problem.model_copy(update={"boxes": list(boxes.values())}), plan


@lru_cache(maxsize=RUNS_REMEMBERED)
def judge_of(run_id: UUID) -> Judge:
    """For a run that is done, whose problem can no longer change."""
    return Judge.of(loading_or_refusal(Run.objects.defer("start").get(id=run_id).result()))


def _told(fault: Fault, load: Any, sent: dict[int, int], names: FaultNames, units: Units) -> Json:
    message: Any = fault.message
    if message.phrase == faults.AT_PLACE:
        message = message.values["fault"]
    stack = load if fault.pallet is None else load.pallets[fault.pallet]
    boxes, other = [] if fault.box is None else [fault.box], message.values.get("other")
    if isinstance(other, Message) and other.phrase == faults.BOX:
        boxes.append(other.values["number"] - 1)
    return {
        "rule": fault.rule,
        "text": capfirst(units.sentence(names.reworded(message))),
        "pallet": None if fault.pallet is None else sent[id(stack)],
        "other": sent[id(load.pallets[other - 1])] if isinstance(other, int) else None,
        "boxes": [sent[id(stack.boxes[index])] for index in boxes],
    }
