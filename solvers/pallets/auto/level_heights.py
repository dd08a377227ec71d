"""The third stage, for a few mixed pallets: evening out their heights, weights and steadiness."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.pallets import phrases
from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.evening import HEAVY_LOW, built_under, cut_down, least_tipping_of, tallest
from solvers.pallets.auto.incumbent import Incumbent
from solvers.pallets.auto.leans import STEADY, USUAL_CHARGES, Lean
from solvers.pallets.auto.load import Load, total_counts, without
from solvers.pallets.auto.squeeze import squeeze
from solvers.pallets.auto.stage import Stage

WORK_PER_PALLET = 30 * MILLISECOND
LEAST_STEP = 0.004
"""As a share of the height."""
FEW = 4
"""Among more pallets than this, a run weighs ever more: they have little height to gain."""
PER_G = 3.0
"""The charge, in pallets, for each g that the least steady load lacks."""
REACH = (-0.01, 0.03)
"""A try demands so many g more of every load than the least steady one withstands."""
HEAVY = 1.3
"""A load of so many times the mean weight is dealt out anew, together with the lightest."""
DEALING = 0.5
"""The share of the tries that do so."""
DEALS = 64
"""The most even of so many random deals is built."""
DEAL_WORK = 10 * MILLISECOND


class Levelled(NamedTuple):
    score: float
    """Lower is better: the tallest load's share of the height limit, with the charges."""
    tipping: float
    """Of the least steady load."""
    loads: list[Load]


class LevelHeights(Stage):
    """It changes only the loads of `part`."""

    title = phrases.EVEN_HEIGHTS()
    patience = 0.25

    def __init__(
        self, builders: Sequence[Builder], incumbent: Incumbent, lean: Lean, part: list[Load]
    ) -> None:
        super().__init__(builders, incumbent)
        per_run = lean.charges.per_run
        self._charges = USUAL_CHARGES._replace(per_run=per_run * max(1, len(part) / FEW) ** 2)
        for builder in builders:
            builder.charges = USUAL_CHARGES._replace(per_run=per_run)
        self._steady, self._per_weight = min(STEADY, lean.polish.steady), lean.uneven_weight
        self._rest = without(incumbent.loads, part)
        self._best = self._judged(builders[0], part) if part else Levelled(0.0, 0.0, [])
        self._found = [self._best for _ in builders]

    def gather(self) -> None:
        best = min(self._best, *self._found, key=_score)
        if best is not self._best:
            self._best = best
            self.incumbent.adopt(self._rest + best.loads)

    def scores(self) -> list[float]:
        others = max(0, len(self.incumbent.loads) - 1)
        return [others + each.score for each in (self._best, *self._found)]

    def _judged(self, builder: Builder, loads: list[Load]) -> Levelled:
        tipping = least_tipping_of(builder, loads)
        score = tallest(loads) / loads[0].type.max_height + sum(map(self._charges.of, loads))
        score += PER_G * max(0.0, self._steady - tipping)
        return Levelled(score + self._per_weight * (_heaviness(loads) - 1), tipping, loads)

    def _strand(self, thread: int) -> Iterator[None]:
        builder, loads = self.builders[thread], self._best.loads
        consignment, rng = builder.consignment, builder.rng
        boxes = total_counts(consignment, loads)
        step = (1 - sum(load.height for load in loads) / len(loads) / tallest(loads)) / 2
        while True:
            score, tipping, loads = min(self._found[thread], self._best, key=_score)
            builder.tipping_floor = min(self._steady, tipping + rng.uniform(*REACH))
            height, is_heavy = tallest(loads), self._per_weight and _heaviness(loads) > HEAVY
            if is_dealing := is_heavy and rng.random() < DEALING:
                loads = _dealt_anew(builder, loads, height)
            else:
                height *= 1 - max(step, LEAST_STEP)
            loads = cut_down(builder, loads, height)
            loose, work = boxes - total_counts(consignment, loads), WORK_PER_PALLET * len(loads)
            loads, loose = yield from squeeze(
                builder, loads, loose, consignment.sizes, work, height, HEAVY_LOW / height
            )
            yield
            if not loose.any() and (found := self._judged(builder, loads)).score <= score:
                self._found[thread] = found
            elif not is_dealing:
                step /= 2


def _score(levelled: Levelled) -> float:
    return levelled.score


def _heaviness(loads: list[Load]) -> float:
    """The heaviest load's weight over the mean."""
    masses = [load.masses.sum() for load in loads]
    return float(max(masses) / np.mean(masses))


def _dealt_anew(builder: Builder, loads: list[Load], height: float) -> list[Load]:
    """With whole classes of the heaviest and the lightest shared evenly. Boxes may be left off."""
    lightest, *others, heaviest = sorted(loads, key=lambda load: load.masses.sum())
    counts = lightest.counts + heaviest.counts
    sizes = counts * builder.consignment.sizes
    masses = sum(np.bincount(x.classes, x.masses, len(counts)) for x in (lightest, heaviest))
    deals = builder.rng.random((DEALS, len(counts))) < 0.5
    by_size, by_mass = (abs(deals @ each / np.sum(each) - 0.5) for each in (sizes, masses))
    deal = deals[(2 * by_size + by_mass).argmin()]
    empty = builder.empties[heaviest.type]
    return others + [
        built_under(builder, empty, counts * hand, height, DEAL_WORK) for hand in (deal, ~deal)
    ]
