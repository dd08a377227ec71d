"""The last stage: each load keeps its boxes, and is made low, interlocked and heavy at the bottom."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.pallets.auto.builder import MILLISECOND, Aim, Builder
from solvers.pallets.auto.load import Load
from solvers.pallets.auto.standing import Standing


class Taste(NamedTuple):
    """The weights of a load's qualities, against its whole height at 1."""

    heavy_low: float
    support: float
    interlock: float


TASTES = {
    "compact": Taste(heavy_low=0.02, support=0.01, interlock=0.002),
    "balanced": Taste(heavy_low=0.1, support=0.05, interlock=0.015),
    "stable": Taste(heavy_low=0.5, support=1.0, interlock=0.2),
}
OVERHANG = 0.1
WORK_PER_BOX = MILLISECOND // 4
MOST_WORK = 20 * MILLISECOND
HEAT = 0.1


class Polish:
    """One lane's endless search. `found` maps loads of the standing plan to better ones."""

    def __init__(self, builder: Builder, standing: Standing, taste: Taste, lane: int) -> None:
        self.builder, self.standing, self.taste = builder, standing, taste
        self.found: dict[Load, Load] = {}
        self._lane = lane

    def run(self) -> Iterator[None]:
        while True:
            places = {load: place for place, load in enumerate(self.standing.loads)}
            for place in list(places.values())[:: -1 if self._lane else 1]:
                self._improve(self.standing.loads[place])
                yield

    def flaw(self, load: Load) -> float:
        """What polishing lowers: the load's height in pallets, with charges for its other faults."""
        builder = self.builder
        nothing = np.zeros(len(builder.consignment.kinds))
        merit = builder.search(load, load.counts, nothing, self._aim(load), 0).merit
        return self.taste.support + self.taste.interlock - merit - 1

    def _aim(self, load: Load) -> Aim:
        scale = self.builder.consignment.max_height
        return self.builder.aim(
            low=1 / scale,
            heavy_low=self.taste.heavy_low / scale,
            support=self.taste.support,
            interlock=self.taste.interlock,
            overhang=OVERHANG,
            required=len(load),
        )

    def _improve(self, original: Load) -> None:
        builder = self.builder
        load = self.found.get(original, original)
        heat = HEAT * load.size / len(load)
        aim = self._aim(load)._replace(heat=heat, cooled=heat / 10, target=load.height)
        work = min(MOST_WORK, len(load) * WORK_PER_BOX)
        best = builder.search(load, load.counts, 3 * builder.consignment.sizes, aim, work).best
        if (
            best
            and builder.cost(best) <= builder.cost(load)
            and self.flaw(best) < self.flaw(load) - 1e-9
        ):
            self.found[original] = best
