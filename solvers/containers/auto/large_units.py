"""Ready-made pallets, crates and other units that a forklift sets down, by the floor planner.

They stand on the floor, spread as the axles need, and are piled only where the floor runs out.
`stand` loads one vehicle. `planned` wraps the search for loose boxes, which packs more tightly.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import cast

from solvers.containers.bounds import least_containers, least_cost
from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.errors import InputError
from solvers.model import Explained
from solvers.search import Search
from solvers.stacking.admission import obstacle
from solvers.stacking.cargo import table_of
from solvers.stacking.floor.fleet import FleetPlanner
from solvers.stacking.floor.loading import Freight, Loading, best_of
from solvers.stacking.floor.reasons import why_left, with_their_groups
from solvers.stacking.floor.records import FREE, LOADED, LOCKED, SLACK
from solvers.stacking.floor.units import Home, Spot, Unit, VehicleLoad, in_loading_order
from solvers.stacking.model import Box, PlacedBox, Stack, UnplacedBoxes
from solvers.stacking.vehicle import Vehicle

LARGE_BASE = 0.45e6
"""In mm²: a half pallet is a large unit."""
HEAVY_BASE, HEAVY = 0.2e6, 50.0
"""So is a smaller one of more than so many kg."""
MOST_PER_VEHICLE = 150
MOST_UNITS = 3000
PATIENCE, PATIENCE_WHILE_FLAWED = 4, 24
"""Fruitless rounds before the search ends; more while a load stands back or something is left."""
MOST_EFFORT = 8
TIME_SHARE = 0.4
"""Of the budget, while the search for loose boxes might still do better."""


def are_large(boxes: Sequence[Box], vehicle: Vehicle) -> bool:
    """Whether these are few and large enough for the floor planner.

    What may be laid on its side is packed like a box, however large.
    """

    def is_large(box: Box) -> bool:
        base = box.length * box.width
        is_heavy = base >= HEAVY_BASE and (box.weight or 0) > HEAVY
        is_set_down = box.diameter is None and len({dz for _, _, dz in box.orientations}) == 1
        return is_set_down and (base >= LARGE_BASE or is_heavy or not box.palletize)

    boxes = [box for box in boxes if box.quantity]
    count = sum(box.quantity for box in boxes)
    vehicles = math.ceil(sum(box.volume * box.quantity for box in boxes) / vehicle.volume)
    return 0 < count <= min(MOST_UNITS, MOST_PER_VEHICLE * vehicles) and all(map(is_large, boxes))


def stand(
    problem: ContainersProblem,
    vehicle: Vehicle,
    counts: Mapping[str, int],
    search: Search,
    lean: str = "balanced",
) -> list[PlacedBox]:
    """Stand those boxes in one such vehicle, or as many as possible; in loading order.

    It takes seeds from `search` and heeds its interruptions, but never reports.
    """
    boxes = [box.model_copy(update={"quantity": counts.get(box.sku, 0)}) for box in problem.boxes]
    alone = problem.with_only(vehicle).model_copy(update={"boxes": boxes, "max_containers": 1})
    floor = _FloorSearch(alone, search, lean, None)
    *_, best = islice(floor.rounds(), search.stop.generations)
    return [box for load in floor.plan(best).containers for box in load.boxes]


def planned(
    problem: ContainersProblem, search: Search, lean: str, loose: Callable[[], ContainersPlan]
) -> ContainersPlan:
    """The floor planner's plan, unless `loose` carries more or costs less.

    `loose` runs the search for loose boxes with what is left of the budget, if there is need.
    """
    largest = max(problem.carriers, key=lambda vehicle: vehicle.volume)
    if not are_large(problem.boxes, largest):
        return loose()
    try:
        floor = _FloorSearch(problem, search, lean, cast(ContainersPlan | None, search.start))
    except (_NotInPilesError, InputError):
        return loose()
    cheapest, fewest = (least_cost(problem) or 0) * (1 + 1e-9), least_containers(problem)

    def is_unbeatable() -> bool:
        cost, count, _ = floor.best.rank.price
        return floor.carries_all and cost <= cheapest and (cost > 0 or count <= fewest)

    shown = None
    for best in floor.rounds():
        room = sum(load.vehicle.volume for load in best.loads) or 1
        layout = None if best is shown else partial(floor.plan, shown := best)
        search.report(100 * sum(load.volume for load in best.loads) / room, layout=layout)
        if search.finished() or (search.spent > TIME_SHARE and not is_unbeatable()):
            break
    if not is_unbeatable() and floor.is_beaten_by(other := loose()):
        return other if search.start else _stood_again(other, problem, search, lean)
    return floor.plan(floor.best)


class _NotInPilesError(Exception):
    """The starting plan's boxes interlock, so they are no units that could be moved singly."""


class _FloorSearch:
    """The floor planner's search for one problem."""

    def __init__(
        self, problem: ContainersProblem, search: Search, lean: str, start: ContainersPlan | None
    ) -> None:
        self._problem, self._search = problem, search
        self._originals: dict[Unit, list[PlacedBox]] = {}
        begun = [self._read(load, n) for n, load in enumerate(start.containers if start else ())]
        self._fleet = FleetPlanner(problem, search, search.interrupted, lean == "compact", begun)
        self._takers = {
            box.sku: [t for t in problem.carriers if not obstacle(box, t, problem.rules)]
            for box in problem.boxes
        }
        roomiest = max(problem.carriers, key=lambda vehicle: vehicle.volume)
        unfit = (box for box in problem.boxes if box.quantity and not self._takers[box.sku])
        self._reasons = with_their_groups(
            problem, {box.sku: obstacle(box, roomiest, problem.rules) or "" for box in unfit}
        )
        self._demand = Counter(
            {box.sku: box.quantity for box in problem.boxes if box.sku not in self._reasons}
        )
        units = [unit for load in begun for unit in load.units]
        fixed = [unit for unit in units if unit.is_fixed]
        self._freights = [self._freight(units), *[self._freight(fixed)] * (fixed != units)]
        self.best = self._fleet.first(self._freights[0])

    @property
    def carries_all(self) -> bool:
        return not self._demand - self.best.counts

    def rounds(self) -> Iterator[Loading]:
        """Yields the best loading at once, and after each round of tries."""
        fruitless, rounds = 0, 0
        yield self.best
        while not self._search.interrupted():
            is_flawed = any(load.set_back for load in self.best.loads) or not self.carries_all
            if fruitless >= (PATIENCE_WHILE_FLAWED if is_flawed else PATIENCE):
                break
            effort = min(MOST_EFFORT, 2 + fruitless)
            freight = self._freights[rounds % len(self._freights)]
            tries = self._fleet.attempt(freight, self.best, effort)
            if self.best.loads:
                tries += self._fleet.shorten(best_of([self.best, *tries]), effort)
            before, self.best = self.best, best_of([self.best, *tries])
            fruitless = 0 if self.best.is_well_ahead_of(before) else fruitless + 1
            rounds += 1
            yield self.best

    def is_beaten_by(self, plan: ContainersPlan) -> bool:
        counts = Counter(box.sku for load in plan.containers for box in load.boxes)
        loads = [VehicleLoad(self._problem.carrier_of(load)) for load in plan.containers]
        theirs = self._fleet.carried(counts), self._fleet.offer.price(self._fleet.mix_of(loads))
        return theirs < (self.best.rank.carried, self.best.rank.price)

    def plan(self, loading: Loading) -> ContainersPlan:
        problem, loads = self._problem, loading.in_order()
        containers = [
            Stack(
                type=problem.type_name(load.vehicle),
                closed=load.closed,
                boxes=[box for spot in in_loading_order(load.spots) for box in self._boxes(spot)],
            )
            for load in loads
        ]
        unplaced = [
            UnplacedBoxes(
                sku=box.sku,
                quantity=left,
                reason=self._reasons.get(box.sku)
                or why_left(box, problem, loads, self._takers[box.sku]),
            )
            for box in problem.boxes
            if (left := box.quantity - loading.counts[box.sku])
        ]
        notes = [Explained(reason=note) for note in loading.notes()]
        return ContainersPlan(containers=containers, unplaced=unplaced, notes=notes)

    def _freight(self, units: list[Unit]) -> Freight:
        return Freight(units, self._demand - Counter(sku for unit in units for sku in unit.skus))

    def _boxes(self, spot: Spot) -> list[PlacedBox]:
        boxes = spot.boxes_at(spot.x, spot.y)
        if (originals := self._originals.get(spot.pallet)) is None:
            return boxes
        places = (box.model_dump(include={"x", "y", "dx", "dy"}) for box in boxes)
        return [old.model_copy(update=place) for old, place in zip(originals, places, strict=True)]

    def _read(self, load: Stack, origin: int) -> VehicleLoad:
        """A load of the starting plan as units that are at home."""
        by_sku, spots = {box.sku: box for box in self._problem.boxes}, []
        vehicle = self._problem.carrier_of(load)
        for pile in _piles_in(load.boxes):
            if len({by_sku[box.sku].stop for box in pile}) > 1:
                raise _NotInPilesError
            unit = Unit.around([box.sku for box in pile], table_of(pile), by_sku, None)
            hold = LOCKED if load.closed or any(box.locked for box in pile) else FREE
            hold = LOADED if any(box.loaded for box in pile) else hold
            unit = unit.moved_in(vehicle, Home(origin, 0, False, *unit.corner, hold))
            self._originals[unit] = pile
            spots.append(Spot(unit, 0, False, 0, *unit.corner))
        return VehicleLoad(vehicle, tuple(spots), origin, load.closed)


def _piles_in(boxes: Sequence[PlacedBox]) -> Iterator[list[PlacedBox]]:
    """Each box on the floor with those that stand wholly above it."""

    def covers(base: PlacedBox, box: PlacedBox) -> bool:
        before = max(base.x - box.x, base.y - box.y)
        beyond = max(box.x + box.dx - base.x - base.dx, box.y + box.dy - base.y - base.dy)
        return max(before, beyond) <= SLACK

    found = 0
    for base in (box for box in boxes if box.z <= SLACK):
        pile = [box for box in boxes if covers(base, box)]
        found += len(pile)
        yield pile
    if found != len(boxes):
        raise _NotInPilesError


def _stood_again(
    plan: ContainersPlan, problem: ContainersProblem, search: Search, lean: str
) -> ContainersPlan:
    """With each load that the floor planner can take whole standing as it would have it.

    A plan with notes is left alone, since they speak of its loads as they are.
    """
    for load in () if plan.notes else plan.containers:
        if search.interrupted():
            break
        counts = Counter(box.sku for box in load.boxes)
        boxes = stand(problem, problem.carrier_of(load), counts, search, lean)
        if len(boxes) == len(load.boxes) and min(box.x for box in boxes) <= SLACK:
            load.boxes = boxes
    return plan
