"""What every way of planning a `trucks` problem shares: the boxes that can go, and the plan."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from solvers.messages import Message
from solvers.model import Explained
from solvers.search import Search
from solvers.stacking import phrases
from solvers.stacking.cargo import table_of
from solvers.stacking.floor.fleet import FleetPlanner
from solvers.stacking.floor.loading import Loading
from solvers.stacking.floor.reasons import why_left, with_their_groups
from solvers.stacking.floor.records import FREE, HOME, LOADED, LOCKED
from solvers.stacking.floor.units import Home, Spot, Unit, VehicleLoad
from solvers.stacking.model import UnplacedBoxes
from solvers.trucks.bounds import least_price, least_trucks
from solvers.trucks.fit import Fitted, fit_to_truck
from solvers.trucks.floor import ReadyPallet, deck_offset, truck_load
from solvers.trucks.model import Truck, TruckLoad, TrucksPlan, TrucksProblem
from solvers.trucks.phrases import SPREAD_OVER_ONE_TYPE

SECONDS_PER_BOX = 4e-5
"""Kept back for writing the plan out and checking it."""


class Shipment:
    """The boxes of a problem, sorted by the types of truck that take them."""

    def __init__(self, problem: TrucksProblem, search: Search, compact: bool = False) -> None:
        self.problem, self.search, self._compact = problem, search, compact
        self.boxes = {box.sku: box for box in problem.boxes}
        trucks = sorted(problem.carriers, key=lambda truck: -truck.volume)
        self._all_fits = [fit_to_truck(problem, truck) for truck in trucks]
        self.fits = [fit for fit in self._all_fits if fit.truck.available != 0]
        """Of the types that are available, the roomiest first."""
        start = search.start.trucks if isinstance(search.start, TrucksPlan) else []
        self.start = [self._read(load, origin) for origin, load in enumerate(start)]
        skus = [box.sku for box in problem.boxes if box.quantity]
        reasons = {sku: reason for sku in skus if (reason := self._obstacle(sku))}
        self.reasons = with_their_groups(problem, reasons)
        """By SKU, why no truck takes it."""
        self.demand = Counter({s: self.boxes[s].quantity for s in skus if s not in self.reasons})
        """The boxes that some truck takes."""
        self._reserve = SECONDS_PER_BOX * self.demand.total()
        self.fleet = self._fleet_of(problem, self.start)

    def interrupted(self) -> bool:
        return self.search.seconds_left <= self._reserve or self.search.interrupted()

    def limited_to(self, load: VehicleLoad) -> FleetPlanner:
        """A planner for that one vehicle."""
        problem = self.problem.with_only(load.vehicle).model_copy(update={"max_trucks": 1})
        return self._fleet_of(problem, [load] if load.spots else [])

    def is_unbeatable(self, loading: Loading) -> bool:
        """Whether no plan carries more or costs less."""
        cost, trucks, _ = loading.rank.price
        return not self.demand - loading.counts and (cost, trucks) <= self._least

    def plan(self, loading: Loading, notes: Sequence[Message] = ()) -> TrucksPlan:
        problem, loads = self.problem, loading.in_order()
        trucks = [truck_load(load.spots, problem.pallet) for load in loads]
        for truck, load in zip(trucks, loads, strict=True):
            truck.type, truck.closed = problem.type_name(load.vehicle), load.closed
        unplaced = [
            UnplacedBoxes(sku=box.sku, quantity=left, reason=self._why_left(box.sku, loads))
            for box in problem.boxes
            if (left := box.quantity - loading.counts[box.sku])
        ]
        return TrucksPlan(
            trucks=trucks,
            unplaced=unplaced,
            notes=[Explained(reason=note) for note in (*notes, *loading.notes())],
        )

    @cached_property
    def _least(self) -> tuple[float, float]:
        cost = least_price(self.problem, self.demand) * (1 + 1e-9)
        return cost, least_trucks(self.problem, self.demand)

    def _fleet_of(self, problem: TrucksProblem, start: Sequence[VehicleLoad]) -> FleetPlanner:
        """With one type and no priorities, what is placed is counted in boxes."""
        by_volume = self.problem.names_its_types or any(box.priority for box in problem.boxes)
        return FleetPlanner(problem, self.search, self.interrupted, self._compact, start, by_volume)

    def _obstacle(self, sku: str) -> str | None:
        if _takers(self.fits, sku):
            return None
        if _takers(self._all_fits, sku):
            return phrases.VEHICLES_ALL_IN_USE()
        return (self.fits or self._all_fits)[0].reasons[sku]

    def _why_left(self, sku: str, loads: Sequence[VehicleLoad]) -> str:
        if sku in self.reasons:
            return self.reasons[sku]
        box, problem, takers = self.boxes[sku], self.problem, _takers(self.fits, sku)
        if problem.rules.even_spread and loads:
            takers = [truck for truck in takers if any(load.vehicle == truck for load in loads)]
        if not takers:
            return SPREAD_OVER_ONE_TYPE()
        return why_left(box, problem, loads, takers, problem.pallet.tare * box.palletize)

    def _read(self, load: TruckLoad, origin: int) -> VehicleLoad:
        """A truck of the starting plan, with its pallets at home."""
        truck, deck, spots = self.problem.carrier_of(load), self.problem.pallet, []
        for pallet in load.pallets:
            skus = [box.sku for box in pallet.boxes]
            table = table_of(pallet.boxes)
            unit: Unit = ReadyPallet.of(skus, table, self.boxes, deck)
            if pallet.bare:  # turning it would change its boxes
                unit = Unit.around(skus, table, self.boxes, None)
                unit = replace(unit, may_turn=unit.may_turn and not pallet.closed)
            turned = pallet.turned and not pallet.bare
            dx, dy = deck_offset(unit, turned, deck)
            hold = LOADED if pallet.loaded else LOCKED if pallet.locked or load.closed else FREE
            home = Home(origin, pallet.level, turned, pallet.x - dx, pallet.y - dy, hold)
            unit = replace(unit, closed=pallet.closed).moved_in(truck, home)
            spots.append(Spot(unit, home.level, turned, HOME, home.x, home.y))
        return VehicleLoad(truck, tuple(spots), origin, load.closed)


def _takers(fits: Sequence[Fitted], sku: str) -> list[Truck]:
    return [fit.truck for fit in fits if sku not in fit.reasons]
