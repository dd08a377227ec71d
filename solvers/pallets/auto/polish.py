"""The last stage: each load keeps its boxes, and gets low, steady, and quick to pick."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np

from solvers.pallets import phrases
from solvers.pallets.auto.builder import MILLISECOND, Aim, Builder, Outcome
from solvers.pallets.auto.built import BuiltPallet
from solvers.pallets.auto.evening import tallest
from solvers.pallets.auto.incumbent import Incumbent
from solvers.pallets.auto.leans import Lean
from solvers.pallets.auto.load import Load
from solvers.pallets.auto.restack import restacked, top_heaviness
from solvers.pallets.auto.stage import Stage
from solvers.pallets.verify import tippings

OVERHANG = 0.1
VALUE = 3.0
"""What all of a load's boxes are worth together, so that the search keeps them on."""
WORK_PER_BOX = MILLISECOND // 4
MOST_WORK = 25 * MILLISECOND
HEATS = (0.02, 0.06, 0.15, 0.3)
"""In mean box values. Each search draws one, and cools to a tenth of it."""
SINK = 0.1
PRESSING = 0.5
"""The share of searches that allow only loads lower than the best."""
BALANCED = 0.1
"""A load that is more top-heavy than this is restacked now and then, the more so the oftener."""
MOST_RESTACKING = 0.7
RESTACK_SEARCHES = 3
RESTACKING_PER_HEAVINESS = 3.0
MOST_BY_MASS = 0.7
"""Fills take the valuable first, so up to this share of the boxes' values goes by their mass."""
LEAST_GAIN = 1e-5
NEGLIGIBLE = 1e-9
REACH = (0.01, 0.06)
"""Steadying aims for so many g more than the load withstands."""
BOXES_FOR_REACH = (0.3, 2.0)
"""Falling short by all of that costs about as much as leaving so many boxes off."""
STEADYING_SEARCHES = 6
URGENCY = 0.5
"""How much a class gains in each search that leaves it off."""
HEIGHT_WHILE_STEADYING = 0.3
"""The share of the usual charge for height."""
WEAKEST_FIRST = 0.35
"""The share of searches that go to the load that tips soonest, while it is not steady."""
RUNS_COUNT_FROM = 8
"""With fewer pallets than this, runs and a top-heavy load weigh less, and height decides."""
EXACT_EVERY, MOST_BOXES_EXACT = 3, 150
"""The exact tipping program judges one load in so many steps, and only of up to so many boxes."""


class Polished(NamedTuple):
    flaw: float
    """What polishing lowers: the height, and what a load lacks of each other quality."""
    tipping: float
    load: Load


class Polish(Stage):
    """Loads that come from a starting plan are left as they are."""

    title = phrases.STEADIER_LOADS()

    def __init__(
        self, builders: Sequence[Builder], incumbent: Incumbent, lean: Lean, pallets: int
    ) -> None:
        super().__init__(builders, incumbent)
        self._lean, self._scale = lean, tallest(incumbent.loads)
        self._handling = min(1.0, pallets / RUNS_COUNT_FROM) ** 2
        self._firsts = incumbent.loads
        """The plan as it came. Its loads name the places in the tables below."""
        self._bests = {
            load: self._judged(builders[0], load)._replace(load=load)
            for load in dict.fromkeys(self._firsts)
        }
        """By the estimate of tipping. Searches go on from these."""
        self._shown = dict(self._bests)
        """By the exact figure, where that is known."""
        self._unchecked = {load for load in self._bests if not load.given}
        self._tries: list[list[tuple[Load, Polished]]] = [[] for _ in builders]
        self._setbacks: list[float] = []
        self._steps = 0

    def gather(self) -> None:
        tries = [attempt for thread in self._tries for attempt in thread]
        self._tries = [[] for _ in self.builders]
        for first, found in tries:
            if self._is_better(found, self._bests[first]):
                self._bests[first] = found
                self._unchecked.add(first)
                self._show(first, found)
        self._setbacks = [max(0, found.flaw - self._bests[first].flaw) for first, found in tries]
        self._steps += 1
        if self._lean.exact_tipping and self._steps % EXACT_EVERY == 0:
            self._check_one()
        if (loads := [self._shown[first].load for first in self._firsts]) != self.incumbent.loads:
            self.incumbent.adopt(loads)

    def scores(self) -> list[float]:
        """In pallets filled to the height limit, with the charges for each load's other faults."""
        to_pallets = self._scale / self.incumbent.consignment.types[0].max_height
        best = sum(self._shown[first].flaw for first in self._firsts)
        return [(best + setback) * to_pallets for setback in (0, *self._setbacks)]

    def _is_better(self, found: Polished, best: Polished) -> bool:
        """Among several pallets, a lower one saves no room, so it is not worth making it tippy."""
        is_tippier = found.tipping < min(best.tipping, self._lean.polish.steady)
        return found.flaw < best.flaw - LEAST_GAIN and not (is_tippier and len(self._firsts) > 1)

    def _show(self, first: Load, found: Polished) -> None:
        if found.flaw < self._shown[first].flaw:
            self._shown[first] = found

    def _check_one(self) -> None:
        """Judge the least steady of the new loads exactly. That can only lower its flaw."""
        waiting = [x for x in self._bests if x in self._unchecked and len(x) <= MOST_BOXES_EXACT]
        if not waiting:
            return
        first = min(waiting, key=lambda first: self._bests[first].tipping)
        self._unchecked.remove(first)
        (flaw, estimate, load), consignment = self._bests[first], self.incumbent.consignment
        samples = [alike[0] for alike in consignment.classes]
        built = BuiltPallet(load, [samples[n] for n in load.classes.tolist()])
        exact = tippings([built.boxes()], samples, built.pallet, consignment.rules)[0].g
        flaw += self._for_tipping(exact) - self._for_tipping(estimate)
        self._show(first, Polished(flaw, exact, load))

    def _strand(self, thread: int) -> Iterator[None]:
        """The threads go through the loads from opposite ends. Repeated loads get more turns."""
        copies = Counter(load for load in self._firsts if not load.given)
        turns = [first for first in copies for _ in range(math.isqrt(copies[first]))]
        rng = self.builders[thread].rng
        for first in cycle(turns[:: -1 if thread else 1]):
            yield from self._improve(thread, first)
            weakest = min(copies, key=lambda first: self._bests[first].tipping)
            is_steady = self._bests[weakest].tipping >= self._lean.polish.steady
            if not is_steady and rng.random() < WEAKEST_FIRST / (1 - WEAKEST_FIRST):
                yield from self._improve(thread, weakest)

    def _improve(self, thread: int, first: Load) -> Iterator[None]:
        builder, (_, tipping, load) = self.builders[thread], self._bests[first]
        rng, weights = builder.rng, self._lean.polish
        aim = self._aim(load)._replace(
            per_shortfall=weights.tipping / 2, steady=min(weights.steady, tipping)
        )
        restacking = RESTACKING_PER_HEAVINESS * (top_heaviness(load) - BALANCED)
        steadying = max(weights.steadying, 1 - (tipping / weights.steady) ** 2)
        if tipping < weights.steady and rng.random() < steadying:
            yield from self._steady(thread, first, aim)
        elif rng.random() < min(MOST_RESTACKING, restacking):
            start = restacked(load, rng)
            for _ in range(RESTACK_SEARCHES):
                outcome = self._search(thread, first, start, aim)
                start = outcome.best or outcome.last
                yield
        else:
            if rng.random() < PRESSING:
                aim = aim._replace(ceiling=load.height * (1 - 1e-5))
            self._search(thread, first, load, aim)
            yield

    def _steady(self, thread: int, first: Load, aim: Aim) -> Iterator[None]:
        """Ask for a little more g, at a charge that makes it worth leaving a few boxes off.

        The classes left off then gain value from search to search, until they find a place.
        """
        rng, (_, tipping, load) = self.builders[thread].rng, self._bests[first]
        reach, box_value = rng.uniform(*REACH), VALUE / len(load)
        aim = aim._replace(
            steady=min(self._lean.polish.steady, tipping + reach),
            per_shortfall=rng.uniform(*BOXES_FOR_REACH) * box_value / (2 * reach),
            low=aim.low * HEIGHT_WHILE_STEADYING,
        )
        start, gains = load, np.ones(len(load.counts))
        for _ in range(STEADYING_SEARCHES):
            start = self._search(thread, first, start, aim, gains).last
            yield
            if len(start) == len(load) and not start.shortfall:
                return
            gains += URGENCY * (start.counts < load.counts)

    def _search(
        self, thread: int, first: Load, start: Load, aim: Aim, gains: np.ndarray | float = 1.0
    ) -> Outcome:
        """Anneal from `start`, and note what it finds for the place of `first`."""
        builder, load = self.builders[thread], self._bests[first].load
        masses, volumes, by_mass = load.masses, load.volumes, MOST_BY_MASS * builder.rng.random()
        values = np.zeros(len(load.counts))
        values[load.classes] = (
            by_mass * masses / masses.sum() + (1 - by_mass) * volumes / volumes.sum()
        )
        heat = builder.rng.choice(HEATS) * VALUE / len(load)
        aim = aim._replace(heat=heat, cooled=heat / 10, sink=SINK)
        work = min(MOST_WORK, len(load) * WORK_PER_BOX)
        outcome = builder.search_freely(start, load.counts, VALUE * values * gains, aim, work)
        if outcome.best and outcome.best.cost <= load.cost:
            self._tries[thread].append((first, self._judged(builder, outcome.best)))
        return outcome

    def _aim(self, load: Load) -> Aim:
        weights, scale = self._lean.polish, self._scale
        return self.builders[0].aim(
            ceiling=scale if len(self._firsts) > 1 else math.inf,
            low=1 / scale,
            heavy_low=weights.heavy_low / scale,
            support=weights.support,
            interlock=weights.interlock,
            overhang=OVERHANG,
            per_run=weights.run * self._handling,
            per_shortfall=0.0,
            per_top_heavy=self._lean.charges.per_top_heavy * self._handling,
            required=len(load),
        )

    def _judged(self, builder: Builder, load: Load) -> Polished:
        """With the load's runs and shortfall as the earlier stages reckon them."""
        aim, weights = self._aim(load)._replace(per_shortfall=NEGLIGIBLE), self._lean.polish
        outcome = builder.appraise(load, aim)
        if not outcome.best:  # The kernels refuse a lone box that fits only by the rules' slack.
            return Polished(load.height / self._scale, weights.steady, load)
        tipping = builder.tipping_of_last(load.type)
        flaw = weights.support + weights.interlock - 1 - outcome.merit + self._for_tipping(tipping)
        return Polished(flaw, tipping, outcome.best)

    def _for_tipping(self, tipping: float) -> float:
        weights = self._lean.polish
        lacking = max(0.0, weights.steady - tipping)
        return weights.tipping * lacking * (1 + lacking / weights.steady)
