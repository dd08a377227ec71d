"""Finishes the loads of a plan together, dealing their boxes anew where a crew gains by it.

A search for the fewest vehicles crams the first ones with a little of everything. Once the
vehicles are chosen there is often room to spare, so the SKUs are dealt out whole, in proportion to
each vehicle's room. What the walls of one vehicle leave over goes to the next.
"""

from collections.abc import Callable, Sequence

import numpy as np

from solvers.containers.loading.loader import Lean, Loader, never
from solvers.containers.loading.stowage import Stowage

FULLEST_WALLS = 0.9
"""Walls of one SKU after another seldom fill more of a vehicle than this."""
NEARLY_EMPTY = 0.15
"""A vehicle with less than this is left so, unless the lean is tidy: a planner may yet save it."""
EAGERNESS = (1.0, 1.05, 1.12)
"""Each try offers every vehicle but the last so many times its share."""


def finish_all(
    loaders: Sequence[Loader],
    loads: Sequence[Stowage],
    lean: Lean = "balanced",
    *,
    width: int = 2,
    interrupted: Callable[[], bool] = never,
) -> list[Stowage]:
    """The same boxes in the same vehicles, each with its loader, and as good for a crew as found.

    A box changes vehicles only if no rule names its group, and no stop gets more visits by it.
    """
    done: dict[Stowage, Stowage] = {}
    for loader, load in zip(loaders, loads, strict=True):
        if load not in done:
            done[load] = loader.finish(load, lean, width=width, interrupted=interrupted)
    finished = [done[load] for load in loads]
    least = 0.0 if lean == "tidy" else NEARLY_EMPTY
    free = [
        number
        for number, (loader, load) in enumerate(zip(loaders, loads, strict=True))
        if not load.fixed and max(load.volume / loader.room, load.weight / loader.payload) > least
    ]
    if len(free) < 2 or lean == "compact" or interrupted():
        return finished
    free.sort(key=lambda number: [-stop for stop in reversed(loads[number].stops)])
    deal = _Deal([loaders[n] for n in free], [finished[n] for n in free], lean, interrupted)
    for number, load in zip(free, deal.best(width), strict=True):
        finished[number] = load
    return finished


class _Deal:
    def __init__(
        self,
        loaders: list[Loader],
        loads: list[Stowage],
        lean: Lean,
        interrupted: Callable[[], bool],
    ) -> None:
        self._loaders, self._loads = loaders, loads
        self._lean, self._interrupted = lean, interrupted
        first = loaders[0]
        boxes, rules = first.problem.boxes, first.problem.rules
        ruled = rules.groups_ruled_in_vehicles
        self._stays = np.array([box.group in ruled for box in boxes], bool)
        self._pool = sum(load.counts for load in loads) * ~self._stays
        is_bare = np.array([rules.top_load_of(box) == 0 for box in boxes], bool)
        is_low = np.array([box.floor_only or rules.too_heavy_to_lift(box) for box in boxes], bool)
        self._is_lid = is_bare & ~is_low
        self._bulk = first.bulk
        self._order = np.lexsort((-self._bulk * self._pool, ~is_low, -first.stops))

    def best(self, width: int) -> list[Stowage]:
        """The first deal that holds everything, if it is better than the loads as they were."""
        for eagerness in EAGERNESS:
            if dealt := self._dealt(eagerness, width):
                is_better = self._cost(dealt) < self._cost(self._loads)
                return (
                    dealt if is_better and _visits(dealt) <= _visits(self._loads) else self._loads
                )
        return self._loads

    def _cost(self, loads: list[Stowage]) -> float:
        pairs = zip(self._loaders, loads, strict=True)
        return sum(loader.cost(load, self._lean) for loader, load in pairs)

    def _dealt(self, eagerness: float, width: int) -> list[Stowage]:
        """Empty if some box finds no place."""
        pool, dealt = self._pool, []
        own = [load.counts * self._stays for load in self._loads]
        for number, loader in enumerate(self._loaders):
            room = sum(later.room for later in self._loaders[number:])
            waiting = pool + sum(own[number:])
            if self._interrupted() or waiting @ loader.volumes > FULLEST_WALLS * room:
                return []
            counts, is_last = own[number] + pool, number + 1 == len(self._loaders)
            if not is_last:
                share = min(1.0, eagerness * loader.room / room)
                counts = self._hand(loader, own[number], pool, share, share * self._bulk @ waiting)
            load = loader.arrange(counts, self._lean, width=width, interrupted=self._interrupted)
            must = counts if is_last else own[number]
            if not load.counts.any() or (load.counts < must).any():
                return []
            pool = pool + own[number] - load.counts
            dealt.append(load)
        return dealt

    def _hand(
        self, loader: Loader, own: np.ndarray, pool: np.ndarray, share: float, bulk: float
    ) -> np.ndarray:
        """About that bulk, in whole SKUs where they fit. What carries nothing is shared by all."""
        pool = np.minimum(pool, loader.counts)
        is_one_stop = len(np.unique(loader.stops[pool > 0])) == 1
        is_lid = self._is_lid & is_one_stop
        counts = own + np.ceil(share * pool * is_lid).astype(np.int64)
        order = self._order[(pool[self._order] > 0) & ~is_lid[self._order]]
        # Each SKU leaves enough of the payload for the rest of the room to take the lightest.
        lightest = (loader.weights / self._bulk)[order].min() if len(order) else 0.0
        bulk, weight = bulk - counts @ self._bulk, loader.payload - counts @ loader.weights
        for sku in order.tolist():
            most = min(pool[sku], round(bulk / self._bulk[sku]))
            excess = loader.weights[sku] - lightest * self._bulk[sku]
            if excess > 0:
                most = min(most, (weight - lightest * bulk) / excess)
            most = int(
                max(0, min(most, weight / loader.weights[sku] if loader.weights[sku] else most))
            )
            counts[sku] += most
            bulk, weight = bulk - most * self._bulk[sku], weight - most * loader.weights[sku]
            if bulk < self._bulk[sku] and most < pool[sku]:
                break
        return counts


def _visits(loads: list[Stowage]) -> int:
    return sum(len(load.stops) for load in loads)
