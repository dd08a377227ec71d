"""Planning when any pallet may go in any truck.

The pallet search lowers the floor that all the pallets take. Every so often they are stowed anew:
in fewer trucks if that could work, else in as many, for fewer loading metres.
"""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from solvers.pallets.auto import Palletizer
from solvers.trucks.auto.depot import MAX_MOVES, MOVES_PER_PALLET, Depot
from solvers.trucks.auto.fleet import Fleet, weight_of
from solvers.trucks.auto.top_up import top_up
from solvers.trucks.bounds import least_trucks
from solvers.trucks.floor import ReadyPallet, Stowed

MOVES_PER_STEP = 25_000
"""The pallet search takes one step for so many moves of stowing."""
NEAR_MISS, NEAR_MISS_EFFORT = 2, 8
"""A try at fewer trucks that left no more than so many pallets behind gets a longer one."""
PATIENCE = 5
"""Fruitless rounds after the pallet search has ended."""
SHORTEN_FROM = 0.92
"""The share of the budget after which the pallets are left as they are."""
CHOOSE_FROM = 0.15
"""The share of the budget after which a fleet that is too small is given only the smaller boxes."""
HOPE = 1.04
"""How much more volume than the best fleet's is then tried for."""
LEAST_GROWTH = 1.02
"""A choice of boxes is made anew only for this much more volume."""


class Pooled:
    def __init__(
        self, depot: Depot, palletizer: Palletizer, demand: Counter[str], most: float
    ) -> None:
        self._depot, self._palletizer, self._demand, self._most = depot, palletizer, demand, most
        self._wanted = demand
        """What the pallet search is working on."""
        self._bound = least_trucks(depot.problem, demand) if most > 1 else 1
        self._order = sorted(demand, key=lambda sku: depot.bulk(depot.boxes[sku]))
        self.best = self._first_fleet(depot.pallets_of(palletizer))
        self._unpolished = depot.snapshot(palletizer, demand)

    def unpolished(self) -> list[Palletizer]:
        """The pallet search as it was when it built the best fleet's pallets."""
        return self._unpolished

    def generations(self) -> Iterator[list[Fleet]]:
        """Yields the fleets that each generation made, if any."""
        yield from self._rebuild_and_stow()
        fruitless = 0
        while fruitless < PATIENCE and self.best.trucks:
            before = self.best.rank
            yield self._keep(self._depot.shorten(self.best.trucks))
            fruitless = fruitless + 1 if self.best.rank == before else 0

    def _rebuild_and_stow(self) -> Iterator[list[Fleet]]:
        search, fruitless, changed = self._depot.search, 0, True
        while fruitless < PATIENCE and (changed or search.spent < SHORTEN_FROM):
            before = self.best.rank
            if changed or self._palletizer.done:
                pallets = self._depot.pallets_of(self._palletizer)
                fleets = self._keep(self._stow(pallets, effort=1 + min(fruitless, 3)))
                if self.best in fleets:
                    self._unpolished = self._depot.snapshot(self._palletizer, self._wanted)
                yield fleets
            changed = search.spent < SHORTEN_FROM and self._choose_boxes()
            moves = min(MAX_MOVES, MOVES_PER_PALLET * len(pallets))
            for _ in range(2 + moves // MOVES_PER_STEP):
                if not self._palletizer.done and search.spent < SHORTEN_FROM:
                    changed |= self._palletizer.step()
                    yield []
            stalled = self._palletizer.done and not changed and self.best.rank == before
            fruitless = fruitless + 1 if stalled else 0

    @property
    def _is_complete(self) -> bool:
        return self.best.boxes == self._demand.total()

    def _keep(self, fleets: list[Fleet]) -> list[Fleet]:
        """Of equal fleets the newer is kept, since its pallets are the steadier."""
        self.best = min([*fleets, self.best], key=lambda fleet: fleet.rank)
        return fleets

    def _first_fleet(self, pallets: list[ReadyPallet]) -> Fleet:
        depot = self._depot
        trucks: list[Stowed] = []
        while pallets and len(trucks) < self._most:
            count = int(min(depot.trucks_for(pallets), self._most - len(trucks)))
            loads, _ = depot.stow_quickly(self._fullest(pallets, count), count)
            aboard = {spot.pallet for load in loads for spot in load}
            pallets = [pallet for pallet in pallets if pallet not in aboard]
            if not loads:
                loads, refused = depot.stow_quickly([pallets.pop()], 1)
                pallets += [half for pallet in refused for half in self._halves(pallet)]
            trucks += loads
        return Fleet(tuple(trucks))

    def _halves(self, pallet: ReadyPallet) -> list[ReadyPallet]:
        """For a pallet that overloads an axle even alone. A single box stays behind."""
        middle = len(pallet.skus) // 2
        halves = (pallet.skus[:middle], pallet.skus[middle:]) if middle else ()
        return [part for half in halves for part in self._depot.palletize(Counter(half))]

    def _stow(self, pallets: list[ReadyPallet], effort: int) -> list[Fleet]:
        depot, count = self._depot, len(self.best.trucks)
        if not self._is_complete:
            count = int(min(max(count, depot.trucks_for(pallets)), self._most))
            return self._topped_up(depot.stow(self._fullest(pallets, count), count, effort))
        fleets: list[Fleet] = []
        fewest = max(self._bound, depot.trucks_for(pallets))
        if fewest < count:
            fewer = (fewest + count - 1) // 2
            fleets = self._topped_up(depot.stow(pallets, fewer, effort))
            if 0 < len(pallets) - max(fleet.pallets for fleet in fleets) <= NEAR_MISS:
                fleets += self._topped_up(depot.stow(pallets, fewer, NEAR_MISS_EFFORT))
            if any(fleet.boxes == self.best.boxes for fleet in fleets):
                return fleets
        return fleets + self._topped_up(depot.stow(pallets, min(count, len(pallets)), effort))

    def _fullest(self, pallets: list[ReadyPallet], trucks: int) -> list[ReadyPallet]:
        """All of them, or if that is hopeless, those with the most boxes for the room they take."""
        shares = self._depot.shares(pallets)
        if shares.sum(axis=0).max() <= trucks + 1e-9:
            return pallets
        cost = shares @ shares.sum(axis=0) ** 2
        order = np.argsort(cost / [len(pallet.skus) for pallet in pallets], kind="stable")
        count = int((np.cumsum(shares[order], axis=0).max(axis=1) <= trucks + 1e-9).sum())
        return [pallets[index] for index in order[: max(trucks, count)]]

    def _topped_up(self, fleets: list[Fleet]) -> list[Fleet]:
        """The fleets, the best of them with what it left put aboard as far as possible."""
        depot, fleet = self._depot, min(fleets, key=lambda fleet: fleet.rank)
        left = self._demand - fleet.counts
        trucks: list[Stowed] = sorted(fleet.trucks, key=weight_of)
        order = [sku for sku in self._order if sku in left]
        if self._is_complete:  # only placing every box is of use, and only weight can be mended
            spare = [
                depot.payload - weight_of(truck) - depot.problem.pallet.tare for truck in trucks
            ]
            weight = sum((depot.boxes[sku].weight or 0) * count for sku, count in left.items())
            if not 0 < weight <= sum(max(0.0, kg) for kg in spare) < math.inf:
                return fleets
            order.reverse()
        for index, truck in enumerate(trucks):
            trucks[index] = top_up(depot, truck, left, order)
        return [Fleet(tuple(trucks)) if other is fleet else other for other in fleets]

    def _choose_boxes(self) -> bool:
        """With too few trucks, palletize only the least bulky boxes, a few more than are aboard.

        Returns whether the choice changed.
        """
        depot = self._depot
        if self._is_complete or not (self._palletizer.done or depot.search.spent > CHOOSE_FROM):
            return False
        volume = HOPE * self._volume(self.best.counts)
        if self._wanted is not self._demand and volume < LEAST_GROWTH * self._volume(self._wanted):
            return False
        weight = self._most * depot.payload - self.best.pallets * depot.problem.pallet.tare
        wanted: Counter[str] = Counter()
        for sku in self._order:
            box = depot.boxes[sku]
            by_weight = weight / box.weight if box.weight else math.inf
            wanted[sku] = count = int(
                max(0, min(self._demand[sku], volume / box.volume, by_weight))
            )
            volume, weight = volume - count * box.volume, weight - count * (box.weight or 0)
        if wanted.total() <= self.best.boxes or +wanted == self._wanted:
            return False
        self._wanted, self._palletizer = +wanted, depot.palletizer.fork(wanted)
        return True

    def _volume(self, counts: Counter[str]) -> float:
        return sum(self._depot.boxes[sku].volume * count for sku, count in counts.items())
