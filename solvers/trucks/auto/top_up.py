"""Fills the payload that whole pallets leave unused, with pallets built to the weight to spare."""

from collections import Counter
from collections.abc import Iterable

from solvers.pallets.fit import height_limit
from solvers.trucks.auto.depot import MOVES_PER_PALLET, Depot
from solvers.trucks.auto.fleet import weight_of
from solvers.trucks.floor import ReadyPallet, Spot, Stowed, Stower
from solvers.trucks.floor.layout import FURTHEST

WEIGHT_SHARES = (1.0, 0.5, 0.2)
"""Of the weight to spare: the axles may refuse what the payload allows."""


def top_up(depot: Depot, truck: Stowed, left: Counter[str], order: list[str]) -> Stowed:
    """Add pallets of the boxes in `left`, preferred in that order, and take them out of it."""
    for share in WEIGHT_SHARES if depot.truck.axles else WEIGHT_SHARES[:1]:
        while not (truck and depot.interrupted()):
            spare = depot.payload - weight_of(truck) - depot.problem.pallet.tare
            chosen = _choose(depot, left, order, share * spare)
            if not chosen:
                return truck
            pallet = max(depot.palletize(chosen), key=lambda pallet: len(pallet.skus))
            fuller = _with_pallet(depot, truck, pallet)
            if fuller is None:
                break
            truck = fuller
            left.subtract(pallet.counts)
    return truck


def _choose(depot: Depot, left: Counter[str], order: Iterable[str], weight: float) -> Counter[str]:
    """Boxes of one stop, up to that weight and about one pallet's volume."""
    pallet = depot.fitted.pallets.pallet
    volume = pallet.length * pallet.width * height_limit(pallet)
    chosen: Counter[str] = Counter()
    stop = None
    for sku in order if weight >= 0 else ():
        box = depot.boxes[sku]
        count = int(min(left[sku], max(volume // box.volume, not chosen)))
        if box.weight:
            count = int(min(count, weight / box.weight + 1e-9))
        if count > 0 and stop in (None, box.stop):
            chosen[sku], stop = count, box.stop
            weight, volume = weight - count * (box.weight or 0), volume - count * box.volume
    return chosen


def _with_pallet(depot: Depot, truck: Stowed, pallet: ReadyPallet) -> Stowed | None:
    levels = Counter(spot.level for spot in truck)
    level = min(range(depot.truck.levels), key=levels.__getitem__)
    spots = [*truck, Spot(pallet, level, False, FURTHEST, 0, 0)]
    stower = Stower.resumed(depot.truck, [spots], depot.search.next_seed())
    return stower.unload()[0][0] if stower.improve(MOVES_PER_PALLET * len(spots)).fits else None
