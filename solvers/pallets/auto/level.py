"""The second stage, for a few mixed pallets: moving boxes from the tall loads to the low ones."""

from collections.abc import Iterator

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.load import Load, total_counts
from solvers.pallets.auto.squeeze import squeeze
from solvers.pallets.auto.standing import Standing

MOST_PALLETS = 10
"""Longer plans keep their full pallets and one remainder, as a warehouse would build them."""
WORK_PER_PALLET = 40 * MILLISECOND
LEAST_STEP = 0.004
"""As a share of the height."""


def is_worth_levelling(standing: Standing) -> bool:
    loads = standing.loads
    mixed = all(load.kinds.min() < load.kinds.max() for load in loads if loads.count(load) > 1)
    return standing.tariff.flat and 1 < len(loads) <= MOST_PALLETS and mixed


def tallest(loads: list[Load]) -> float:
    return max(load.height for load in loads)


class Level:
    """One lane's endless search. It leaves each lower plan that it makes in `found`."""

    def __init__(self, builder: Builder, standing: Standing) -> None:
        self.builder, self.standing = builder, standing
        self.found: list[list[Load]] = []

    def run(self) -> Iterator[None]:
        builder, consignment = self.builder, self.builder.consignment
        loads = self.standing.loads
        step = (1 - sum(load.height for load in loads) / len(loads) / tallest(loads)) / 2
        while True:
            loads = min(loads, self.standing.loads, key=tallest)
            height = tallest(loads) * (1 - max(step, LEAST_STEP))
            cut = [Load(consignment, load.spots[load.far_edges("z") <= height]) for load in loads]
            loose = self.standing.demand - total_counts(consignment, cut)
            work = WORK_PER_PALLET * len(loads)
            cut, loose = yield from squeeze(builder, cut, loose, consignment.sizes, work, height)
            if loose.any():
                step /= 2
            else:
                loads = cut
                self.found.append(loads)
