"""The search for one stop: its stages, its lanes, and what they learn from each other."""

import math
from collections.abc import Callable, Iterator, Sequence
from enum import Enum

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.consignment import Consignment
from solvers.pallets.auto.fewer import Fewer
from solvers.pallets.auto.greedy import greedy_plan
from solvers.pallets.auto.level import Level, is_worth_levelling, tallest
from solvers.pallets.auto.load import Load
from solvers.pallets.auto.polish import Polish, Taste
from solvers.pallets.auto.standing import Standing
from solvers.pallets.auto.tariff import Tariff
from solvers.pallets.bounds import least_pallets
from solvers.search import LANES, Search
from solvers.stacking.model import Box

FEWER_UNTIL = 0.85
"""The share of the budget after which the count of pallets is left as it is."""
LEVEL_SHARE = 0.6
"""The share of the rest that levelling may take."""
PATIENCE = 40 * MILLISECOND
"""A stage ends after this much fruitless work, times a measure of how many ways there are to try."""


class Stage(Enum):
    FEWER = "Fewer pallets"
    LEVEL = "Evening out the heights"
    POLISH = "Lower, steadier loads"
    DONE = "Done"


class Job:
    """`advance` may run for both lanes at once; nothing else may run meanwhile."""

    def __init__(
        self,
        boxes: Sequence[Box],
        consignment: Consignment,
        tariff: Tariff,
        taste: Taste,
        search: Search,
        elder: "Job | None" = None,
    ) -> None:
        self.boxes, self.consignment, self.tariff = boxes, consignment, tariff
        self._taste = taste
        self._builders = [Builder(consignment, tariff, search.next_seed()) for _ in range(LANES)]
        demand = consignment.count(boxes)
        self.standing = Standing(tariff, demand, self._first_plan(elder))
        self.bound = least_pallets(boxes, consignment.pallet, consignment.rules)
        elders = elder._fewer if elder else [None] * LANES
        self._fewer = [
            Fewer(builder, self.standing, older)
            for builder, older in zip(self._builders, elders, strict=True)
        ]
        self._level: list[Level] = []
        self._polish: list[Polish] = []
        self._flaws: dict[Load, float] = {}
        self._level_until = 1.0
        kinds = int((demand > 0).sum())
        self._patience = PATIENCE * kinds**2 * math.log2(1 + demand.sum())
        self._begin(Stage.FEWER, [lane.run() for lane in self._fewer])

    def _first_plan(self, elder: "Job | None") -> list[Load]:
        left, kept = self.consignment.count(self.boxes), []
        for load in sorted(elder.standing.loads, key=lambda load: -load.size) if elder else []:
            if (load.counts <= left).all():
                kept.append(load)
                left -= load.counts
        return kept + greedy_plan(self._builders[0], left, self.consignment.sizes)

    def _begin(self, stage: Stage, strands: list[Iterator[None]]) -> None:
        self.stage, self._strands, self._fruitless = stage, strands, 0

    def move_on(self, spent: float) -> None:
        """Go to the next stage if this one has met its bound, used its time or run dry."""
        builders, standing = self._builders, self.standing
        if self.stage is Stage.FEWER and (
            standing.cost <= self.bound or spent >= FEWER_UNTIL or self._fruitless > self._patience
        ):
            self._level_until = (
                spent + LEVEL_SHARE * (1 - spent) if is_worth_levelling(standing) else 0
            )
            self._level = [Level(builder, standing) for builder in builders]
            self._begin(Stage.LEVEL, [lane.run() for lane in self._level])
        if self.stage is Stage.LEVEL and (
            spent >= self._level_until or self._fruitless > self._patience / 4
        ):
            self._polish = [Polish(builders[n], standing, self._taste, n) for n in range(LANES)]
            self._begin(Stage.POLISH, [lane.run() for lane in self._polish])
        if self.stage is Stage.POLISH and self._fruitless > self._patience:
            self._begin(Stage.DONE, [])

    def advance(self, lane: int, work: int, interrupted: Callable[[], bool]) -> None:
        builder = self._builders[lane]
        end = builder.work + work
        while builder.work < end and not interrupted():
            next(self._strands[lane])

    def gather(self, work: int) -> bool:
        """Take in what the lanes found with so much work each; return whether the plan changed."""
        before = self.standing.loads
        {
            Stage.FEWER: self._gather_fewer,
            Stage.LEVEL: self._gather_level,
            Stage.POLISH: self._gather_polish,
        }[self.stage]()
        changed = self.standing.loads is not before
        self._fruitless = 0 if changed else self._fruitless + work
        return changed

    def _gather_fewer(self) -> None:
        for lane in self._fewer:
            while lane.found:
                self.standing.offer(lane.found.pop(0))
        priced = [lane.columns for lane in self._fewer if lane.columns]
        for columns, other in zip(priced, priced[1:] + priced[:1], strict=True):
            columns.learn(other.in_use)

    def _gather_level(self) -> None:
        for lane in self._level:
            self.standing.adopt(min([self.standing.loads, *lane.found], key=tallest))
            lane.found.clear()

    def _gather_polish(self) -> None:
        better: dict[Load, Load] = {}
        for lane in self._polish:
            for old, new in lane.found.items():
                better[old] = min(better.get(old, old), new, key=self.flaw)
            lane.found.clear()
        if any(old is not new for old, new in better.items()):
            self.standing.adopt([better.get(load, load) for load in self.standing.loads])

    def flaw(self, load: Load) -> float:
        if load not in self._flaws:
            self._flaws[load] = self._polish[0].flaw(load)
        return self._flaws[load]
