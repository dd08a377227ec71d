"""The last stage: each pallet keeps its boxes and its turn in its truck, and is built steadier.

Stowing the polished pallets afresh could lose a tight fit, so they are swapped in where they stand.
"""

from collections.abc import Iterator, Mapping, Sequence

from solvers.pallets.auto import Palletizer
from solvers.trucks.auto.depot import Depot
from solvers.trucks.auto.fleet import Fleet
from solvers.trucks.floor import ReadyPallet, Stowed, Stower, floor_taken
from solvers.trucks.floor.layout import SLACK
from solvers.trucks.floor.pallet import Build
from solvers.trucks.model import Truck

POLISH_FROM = 0.96
"""The share of the budget after which no pallet moves to another place."""


class Lineage:
    """A pallet search, and every build that each of its pallets has had."""

    def __init__(self, depot: Depot, palletizer: Palletizer) -> None:
        self._depot, self.palletizer = depot, palletizer
        self._builds = [[pallet] for pallet in depot.pallets_of(palletizer)]

    def step(self) -> dict[Build, ReadyPallet]:
        """Polish for a while; return the new pallets, by each build that they supersede."""
        successors: dict[Build, ReadyPallet] = {}
        if self.palletizer.step(1.0):
            pallets = self._depot.pallets_of(self.palletizer)
            for builds, pallet in zip(self._builds, pallets, strict=False):
                if pallet.build != builds[-1].build and pallet.counts == builds[-1].counts:
                    successors |= {older.build: pallet for older in builds}
                    builds.append(pallet)
        return successors


def polished(depot: Depot, fleet: Fleet, sources: Sequence[Palletizer]) -> Iterator[Fleet]:
    """Step the searches that built the fleet's pallets, and yield the fleet after each step."""
    lineages = [Lineage(depot, source) for source in sources]
    while lineages := [lineage for lineage in lineages if not lineage.palletizer.done]:
        for lineage in lineages:
            successors = lineage.step()
            swapped = {load: _swapped(depot.truck, load, successors) for load in set(fleet.trucks)}
            if (trucks := tuple(swapped[load] for load in fleet.trucks)) != fleet.trucks:
                fleet = Fleet(trucks)
            yield fleet


def _swapped(truck: Truck, load: Stowed, successors: Mapping[Build, ReadyPallet]) -> Stowed:
    """With as many successors as keep it within the truck's limits and its loading metres."""
    swaps = {s.pallet: successors[s.pallet.build] for s in load if s.pallet.build in successors}
    if not swaps:
        return load
    if whole := _restowed(truck, load, swaps):
        return whole
    for old, new in swaps.items() if len(swaps) > 1 else ():
        load = _restowed(truck, load, {old: new}) or load
    return load


def _restowed(
    truck: Truck, load: Stowed, swaps: Mapping[ReadyPallet, ReadyPallet]
) -> Stowed | None:
    spots = [s._replace(pallet=swaps.get(s.pallet, s.pallet)) for s in load]
    stower = Stower.resumed(truck, [spots], seed=1)
    if not stower.fits:
        return None
    (restowed,), _ = stower.unload()
    return restowed if floor_taken(restowed) <= floor_taken(load) + SLACK else None
