"""What the ways of planning share: the pallet search, priced in truck floor, and the stowing."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from solvers.containers.limits import payload_of
from solvers.pallets.auto import Palletizer
from solvers.pallets.auto.built import BuiltPallet
from solvers.pallets.options import AutoOptions
from solvers.search import LANES, Search
from solvers.stacking.model import Box
from solvers.trucks.auto.fleet import Fleet
from solvers.trucks.fit import fit_to_truck
from solvers.trucks.floor import ReadyPallet, Stowed, Stower
from solvers.trucks.floor.rates import floor_rate, outline_cost
from solvers.trucks.model import TrucksProblem

MOVES_PER_PALLET = 400
MAX_MOVES = 1_200_000
"""Of one try at stowing."""
QUICK_MOVES = 60_000
"""Of a try that no interruption may cut short."""

SECONDS_PER_BOX = 4e-5
"""Kept back for writing the plan out and checking it."""


class Depot:
    def __init__(self, problem: TrucksProblem, search: Search, options: AutoOptions) -> None:
        self.problem, self.search, self.truck = problem, search, problem.truck
        self.fitted = fit_to_truck(problem)
        self.boxes = {box.sku: box for box in self.fitted.pallets.boxes}
        self.demand = Counter({sku: box.quantity for sku, box in self.boxes.items()})
        self.payload = payload_of(self.truck)
        self._deck = problem.pallet.length, problem.pallet.width
        self._floor = self.truck.length, self.truck.width
        cost = partial(outline_cost, self._deck, self._floor)
        self.palletizer = Palletizer(
            self.fitted.pallets, search, cost, options.lean, whole_pallets=options.whole_pallets
        )
        """For all the boxes. Searches for some of them are forked from it."""
        by_floor, by_weight = self.shares(self.pallets_of(self.palletizer)).sum(axis=0)
        volume = sum(box.volume * box.quantity for box in self.boxes.values())
        self._per_volume = by_floor**4 / (volume or 1)
        self._per_weight = by_weight**3 / self.payload
        self._reserve = SECONDS_PER_BOX * self.demand.total()

    def interrupted(self) -> bool:
        return self.search.seconds_left <= self._reserve or self.search.interrupted()

    def bulk(self, box: Box) -> float:
        """A measure of one box by volume and weight, mostly by whichever trucks run out of."""
        return self._per_volume * box.volume + self._per_weight * (box.weight or 0)

    def pallets_of(self, palletizer: Palletizer) -> list[ReadyPallet]:
        return [self._ready(built) for built in palletizer.pallets()]

    def palletize(self, quantities: Mapping[str, int]) -> list[ReadyPallet]:
        """In one greedy pass."""
        return self.pallets_of(self.palletizer.fork(quantities))

    def snapshot(self, palletizer: Palletizer, quantities: Mapping[str, int]) -> list[Palletizer]:
        """A copy in which to polish its present pallets later; none if they are polished."""
        return [] if palletizer.done else [palletizer.fork(quantities)]

    def _ready(self, built: BuiltPallet) -> ReadyPallet:
        spots = built.load.spots
        shapes = built.load.consignment.shapes[spots["shape"]]
        table = np.column_stack([*(spots[a] for a in "xyz"), *(shapes["d" + a] for a in "xyz")])
        skus = [box.sku for box in built.contents]
        return ReadyPallet.of(skus, table, self.boxes, self.problem.pallet)

    def shares(self, pallets: Sequence[ReadyPallet]) -> np.ndarray:
        """Each pallet's share of a truck's floor and of its payload, at the very best."""
        floor = self.truck.length * self.truck.levels
        rates = (floor_rate((p.length, p.width), self._deck, self._floor) for p in pallets)
        shares = [
            (rate / floor, p.weight / self.payload) for rate, p in zip(rates, pallets, strict=True)
        ]
        return np.array(shares).reshape(-1, 2)

    def trucks_for(self, pallets: Sequence[ReadyPallet]) -> int:
        """Fewer are not worth trying."""
        return min(len(pallets), math.ceil(self.shares(pallets).sum(axis=0).max() - 1e-9))

    def stow_quickly(
        self, pallets: Sequence[ReadyPallet], trucks: int
    ) -> tuple[list[Stowed], list[ReadyPallet]]:
        """The loads, and the pallets that did not go in."""
        stower = Stower.dealt(self.truck, pallets, trucks, self.search.next_seed())
        return stower.improve(min(QUICK_MOVES, MOVES_PER_PALLET * len(pallets))).unload()

    def stow(self, pallets: Sequence[ReadyPallet], trucks: int, effort: int) -> list[Fleet]:
        """Each lane's try, without the pallets that did not go in."""
        moves = min(MAX_MOVES, effort * MOVES_PER_PALLET * len(pallets))

        def try_from(start: tuple[int, bool]) -> Fleet:
            stower = Stower.dealt(self.truck, pallets, trucks, *start)
            stower.improve(moves, self.interrupted)
            return Fleet(
                () if self.interrupted() and not stower.fits else tuple(stower.unload()[0])
            )

        starts = [(self.search.next_seed(), lane == 0) for lane in range(LANES)]
        return self.search.side_by_side(try_from, starts)

    def shorten(self, trucks: Sequence[Stowed]) -> list[Fleet]:
        """Each lane's try at fewer loading metres, with pallets moving among these trucks."""
        moves = min(MAX_MOVES // 3, 4 * MOVES_PER_PALLET * sum(map(len, trucks)))

        def try_from(start: tuple[int, float]) -> Fleet:
            stower = Stower.resumed(self.truck, trucks, start[0])
            return Fleet(tuple(stower.improve(moves, self.interrupted, start[1]).unload()[0]))

        starts = [(self.search.next_seed(), heat) for heat in np.geomspace(0.004, 0.03, LANES)]
        return self.search.side_by_side(try_from, starts)
