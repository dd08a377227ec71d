"""Puts finished pallets into trucks, one truck after another."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from solvers.pallets.layers.tower import Tower
from solvers.search import Search
from solvers.trucks.floor import ReadyPallet, Stowed, Stower
from solvers.trucks.layers.lines import form_lines
from solvers.trucks.model import Truck, TrucksProblem

STOWING_MOVES_PER_PALLET = 200
LOOK_AHEAD = 2
"""How many trucks' worth of waiting pallets each truck may choose from."""


class Loaded(NamedTuple):
    """One truck."""

    spots: Stowed
    towers: list[Tower]

    def counts(self) -> Counter[str]:
        return Counter(sku for spot in self.spots for sku in spot.pallet.skus)


def load_trucks(
    towers: Sequence[Tower], problem: TrucksProblem, most: int | None, search: Search
) -> tuple[list[Loaded], int]:
    """Up to `most` trucks, and the number of pallets that stay behind."""
    truck, deck = problem.truck, problem.pallet
    boxes = {box.sku: box for box in problem.boxes}
    tower_of = {ReadyPallet.of(t.skus, t.table, boxes, deck): t for t in towers}
    places = int(truck.levels * truck.length * truck.width / (deck.length * deck.width)) + 1
    waiting = list(tower_of)
    if most is not None and len(waiting) > most * places:
        waiting.sort(key=lambda pallet: -len(pallet.skus))
    else:
        waiting.sort(key=lambda pallet: (pallet.stop, -pallet.length, -pallet.weight))

    trucks: list[Loaded] = []
    while waiting and len(trucks) != most:
        offered = waiting[: LOOK_AHEAD * places]
        spots = _stow(offered, truck, search)
        taken = {spot.pallet: tower_of[spot.pallet] for spot in spots}
        waiting[: len(offered)] = [pallet for pallet in offered if taken and pallet not in taken]
        if spots:
            trucks.append(Loaded(spots, list(taken.values())))
    return trucks, len(towers) - sum(len(loaded.spots) for loaded in trucks)


def _stow(offered: Sequence[ReadyPallet], truck: Truck, search: Search) -> Stowed:
    """Lines know nothing of axles, nor of stops on the other level: those need free placing."""
    spots = form_lines(offered, truck, search)
    pallets = [spot.pallet for spot in spots]
    stops_cross = truck.levels > 1 and len({pallet.stop for pallet in pallets}) > 1
    if not pallets or not (truck.axles or stops_cross):
        return spots
    stower = Stower.dealt(truck, pallets, 1, search.next_seed())
    if not stower.fits:
        stower.improve(STOWING_MOVES_PER_PALLET * len(pallets), search.interrupted)
    loads, _ = stower.unload()
    return loads[0] if loads else ()
