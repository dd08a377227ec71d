"""A set of loaded trucks, and its plan."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from solvers.containers.limits import BRACE_NOTE, balance_range
from solvers.stacking.model import Box, UnplacedBoxes
from solvers.trucks.fit import Fitted
from solvers.trucks.floor import Stowed, floor_taken, truck_load
from solvers.trucks.floor.stower import VISIT_COST
from solvers.trucks.model import TrucksPlan, TrucksProblem


@dataclass(frozen=True, eq=False)
class Fleet:
    trucks: tuple[Stowed, ...]

    @cached_property
    def boxes(self) -> int:
        return sum(len(spot.pallet.skus) for truck in self.trucks for spot in truck)

    @property
    def pallets(self) -> int:
        return sum(map(len, self.trucks))

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(sku for truck in self.trucks for spot in truck for sku in spot.pallet.skus)

    @cached_property
    def loading_metres(self) -> float:
        return round(float(sum(map(floor_taken, self.trucks))) / 1000, 6)

    @property
    def rank(self) -> tuple[int, int, float]:
        """Lower is better. A stop that is split among trucks counts as so much more floor."""
        visits = sum(len(stops_of(truck)) for truck in self.trucks)
        return -self.boxes, len(self.trucks), self.loading_metres + visits * VISIT_COST / 1000

    def plan(self, problem: TrucksProblem, fitted: Fitted) -> TrucksPlan:
        trucks = sorted(self.trucks, key=lambda truck: (stops_of(truck), -floor_taken(truck)))
        lightest = min(map(weight_of, trucks), default=0.0)
        unplaced = fitted.unplaced + [
            UnplacedBoxes(
                sku=box.sku, quantity=left, reason=_reason(box, problem, len(trucks), lightest)
            )
            for box in fitted.pallets.boxes
            if (left := box.quantity - self.counts[box.sku])
        ]
        set_back = any(min(spot.x for spot in truck) > 1 for truck in trucks)
        notes = fitted.notes + [BRACE_NOTE] * set_back
        return TrucksPlan(
            trucks=[truck_load(truck, problem.pallet) for truck in trucks],
            unplaced=unplaced,
            details={"notes": notes} if notes else {},
        )


def stops_of(truck: Stowed) -> list[int]:
    return sorted({spot.pallet.stop for spot in truck})


def weight_of(truck: Stowed) -> float:
    return sum(spot.pallet.weight for spot in truck)


def _reason(box: Box, problem: TrucksProblem, trucks: int, lightest_load: float) -> str:
    """Which limit keeps a box off even the lightest of the trucks."""
    truck = problem.truck
    if trucks < (problem.max_trucks or math.inf):
        return "On its pallet it overloads an axle wherever it stands"
    allowed = "the one truck allowed" if trucks == 1 else f"the {trucks} trucks allowed"
    weight = lightest_load + (box.weight or 0) + problem.pallet.tare
    if weight > (truck.max_weight or math.inf):
        return f"The payload of {truck.max_weight:,g} kg is reached in {allowed} (max_trucks)"
    nearest, furthest = balance_range(truck, weight)
    if not nearest <= truck.length / 2 <= furthest:
        return f"No room is left within the axle limits in {allowed} (max_trucks)"
    return f"No floor space is left in {allowed} (max_trucks)"
