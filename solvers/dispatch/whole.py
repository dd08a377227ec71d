"""Rack pallets that go onto a truck as they are.

The stock says what a pallet holds but not how, so its cartons are taken to stand upright in full
layers of the best pattern, on the dispatch's type of pallet.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from solvers.dispatch.model import DispatchProblem, Line
from solvers.kinds import kind_named
from solvers.pallets.fit import height_limit
from solvers.pallets.model import PalletsPlan, PalletsProblem
from solvers.retrieval.model import RackPallet, RetrievalPlan, picked_pallets
from solvers.stacking.circles import circle_pattern
from solvers.stacking.model import FIT_SLACK, Box, PlacedBox
from solvers.stacking.patterns import grid_pattern, layer_pattern
from solvers.stacking.start import list_the_rest
from solvers.trucks.fit import fit_to_truck
from solvers.trucks.model import LoadedPallet, TruckLoad, TrucksPlan, TrucksProblem

FULL = 0.85
"""Of a pallet's load space: about what a well-built mixed pallet fills."""
MOST_CARTONS = 2_000
"""On one pallet that travels whole."""


class WholePallet(NamedTuple):
    pick: int
    """An index into `retrieval.picks`."""
    line: Line
    cartons: int
    volume: float
    is_full: bool
    """Whether restacking it could gain next to nothing."""


class RackLoads:
    """How each SKU stands on a rack pallet, and how many of it the trucks can take that way."""

    def __init__(self, problem: DispatchProblem) -> None:
        self._problem = problem
        trucks = TrucksProblem.model_construct(boxes=problem.boxes, **problem.loading_fields())
        offered = [truck for truck in trucks.carriers if truck.available != 0] or trucks.carriers
        self._truck = max(offered, key=lambda truck: truck.volume)
        self._pallets = fit_to_truck(trucks, self._truck).pallets
        self._boxes = {box.sku: box for box in self._pallets.boxes}
        self._fullest = Counter[str]()
        for pallet in problem.stock:
            self._fullest[pallet.sku] = max(self._fullest[pallet.sku], pallet.quantity)
        self._layer, self._capacity = cache(self._layer_of), cache(self._capacity_of)

    def is_restacked(self, pallet: RackPallet) -> bool:
        """Whether it holds more than can travel on one pallet."""
        return pallet.quantity > self._capacity(pallet.sku)

    def whole_pallets(self, retrieval: RetrievalPlan, lines: list[Line]) -> list[WholePallet]:
        """Those that one store takes whole and that can travel so, the fullest first."""
        stock = picked_pallets(self._problem, retrieval)
        line_of = {(line.store, line.sku): line for line in lines}
        is_sound = cache(self._is_sound)
        found = [
            WholePallet(
                index,
                line_of[pick.stores[0].store, pick.sku],
                pick.taken,
                pick.taken * self._boxes[pick.sku].volume,
                self._is_full(pick.sku, pick.taken),
            )
            for index, pick in enumerate(retrieval.picks)
            if pick.is_whole(stock[pick.cell].quantity)
            and not self.is_restacked(stock[pick.cell])
            and is_sound(pick.sku, pick.taken)
        ]
        return sorted(found, key=lambda pallet: (not pallet.is_full, -pallet.volume))

    def start_with(self, loading: TrucksProblem, pallets: Sequence[WholePallet]) -> TrucksPlan:
        """A start that holds them closed. They wait outside, so they have no place to keep."""
        outside = -loading.pallet.length - loading.pallet.width
        closed = [
            LoadedPallet(
                x=outside,
                y=outside,
                closed=True,
                boxes=self._stacked(p.line.sku, p.cartons, p.line.name),
            )
            for p in pallets
        ]
        start = TrucksPlan(trucks=[TruckLoad(type=loading.type_name(self._truck), pallets=closed)])
        list_the_rest(loading, start)
        return start

    def _is_full(self, sku: str, cartons: int) -> bool:
        deck = self._pallets.carriers[0]
        space = deck.length * deck.width * height_limit(deck)
        return cartons == self._capacity(sku) or cartons * self._boxes[sku].volume >= FULL * space

    def _capacity_of(self, sku: str) -> int:
        """Counted no further than one beyond its fullest rack pallet."""
        if sku not in self._boxes or not len(self._layer(sku)):
            return 0
        room = height_limit(self._pallets.carriers[0]) + FIT_SLACK
        most = len(self._layer(sku)) * int(room // _upright(self._boxes[sku])[2])
        most = min(most, self._fullest[sku] + 1, MOST_CARTONS)
        if not most or self._is_sound(sku, most):
            return most
        return bisect_left(range(1, most), True, key=lambda n: not self._is_sound(sku, n))

    def _is_sound(self, sku: str, cartons: int) -> bool:
        box = self._boxes[sku].model_copy(update={"quantity": cartons})
        problem: PalletsProblem = self._pallets.model_copy(update={"boxes": [box]})
        plan = PalletsPlan.model_validate(
            {"pallets": [{"boxes": self._stacked(sku, cartons, sku)}]}
        )
        return not kind_named("pallets").verify(problem, plan)

    def _stacked(self, sku: str, cartons: int, name: str) -> list[PlacedBox]:
        layer, height = self._layer(sku).tolist(), _upright(self._boxes[sku])[2]
        spots = ((layer[n % len(layer)], n // len(layer) * height) for n in range(cartons))
        return [
            PlacedBox(sku=name, x=x, y=y, z=z, dx=dx, dy=dy, dz=height)
            for (x, y, dx, dy), z in spots
        ]

    def _layer_of(self, sku: str) -> np.ndarray:
        """Rows of x, y, dx and dy, in the middle of the deck."""
        box, deck = self._boxes[sku], self._problem.pallet
        dx, dy, _ = _upright(box)
        if box.diameter:
            corners = circle_pattern(deck.length, deck.width, dx) - dx / 2
            layer = np.hstack([corners, np.full_like(corners, dx)])
        else:
            layer = (layer_pattern if box.turn else grid_pattern)(deck.length, deck.width, dx, dy)
        slack = (deck.length, deck.width) - (layer[:, :2] + layer[:, 2:]).max(axis=0, initial=0)
        return layer + np.array([*slack / 2, 0, 0])


def _upright(box: Box) -> tuple[float, float, float]:
    return next((way for way in box.orientations if way[2] == box.height), box.orientations[0])
