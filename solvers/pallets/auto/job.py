"""The search for one stop: a first plan, then the three stages in turn."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.consignment import Consignment
from solvers.pallets.auto.fewer import Fewer
from solvers.pallets.auto.greedy import greedy_plan
from solvers.pallets.auto.level import Level, is_worth_levelling
from solvers.pallets.auto.load import Load
from solvers.pallets.auto.polish import Polish, Taste
from solvers.pallets.auto.stage import Stage
from solvers.pallets.auto.standing import Standing
from solvers.pallets.auto.tariff import Tariff
from solvers.pallets.auto.whole import WholePallets
from solvers.pallets.bounds import least_pallets
from solvers.search import LANES, Search
from solvers.stacking.model import Box

FEWER_UNTIL = 0.85
"""The share of the budget after which the count of pallets is left as it is."""
LEVEL_SHARE = 0.6
"""The share of the rest that levelling may take."""
PATIENCE = 40 * MILLISECOND
"""A stage ends after this much fruitless work, times kinds² × log₂ boxes."""


class Job:
    """`advance` may run for both lanes at once; nothing else may run meanwhile."""

    def __init__(
        self,
        boxes: Sequence[Box],
        consignment: Consignment,
        tariff: Tariff,
        search: Search,
        elder: "Job | None" = None,
        whole_pallets: bool = False,
    ) -> None:
        self.consignment, self.tariff = consignment, tariff
        self._builders = [Builder(consignment, tariff, search.next_seed()) for _ in range(LANES)]
        self._wholes: WholePallets = elder._wholes if elder else WholePallets(self._builders[0])
        self.whole, self.boxes = self._wholes.set_aside(boxes) if whole_pallets else ([], boxes)
        """The pallets set aside, and the boxes that are left for the search."""
        self.whole_cost = tariff.total(pallet.load for pallet in self.whole)
        demand = consignment.count(self.boxes)
        self.standing = Standing(tariff, demand, self._first_plan(elder))
        self._fewer: Fewer = Fewer(self._builders, self.standing, elder._fewer if elder else None)
        self.stages: list[Stage] = [self._fewer]
        """Those begun so far; the last is under way."""
        self.done = False
        self._patience = PATIENCE * int((demand > 0).sum()) ** 2 * math.log2(1 + demand.sum())
        self._fruitless = 0
        self._level_until = 0.0

    def _first_plan(self, elder: "Job | None") -> list[Load]:
        left, kept = self.consignment.count(self.boxes), []
        for load in sorted(elder.standing.loads, key=lambda load: -load.size) if elder else []:
            if (load.counts <= left).all():
                kept.append(load)
                left -= load.counts
        return kept + greedy_plan(self._builders[0], left, self.consignment.sizes)

    @cached_property
    def _bound(self) -> int:
        if len(self.standing.loads) == 1:
            return 1
        return least_pallets(self.boxes, self.consignment.pallet, self.consignment.rules)

    def move_on(self, spent: float, taste: Taste) -> None:
        """Begin the next stage if this one has met its bound, used its time or run dry."""
        if self._is_ending(Fewer, spent >= FEWER_UNTIL or self.standing.cost <= self._bound):
            self.stages.append(Level(self._builders, self.standing))
            if is_worth_levelling(self.standing):
                self._level_until = spent + LEVEL_SHARE * (1 - spent)
        if self._is_ending(Level, spent >= self._level_until):
            self.stages.append(Polish(self._builders, self.standing, taste))
        self.done = self._is_ending(Polish, False)

    def _is_ending(self, kind: type[Stage], due: bool) -> bool:
        dry = self._fruitless > self._patience * kind.patience
        if ending := isinstance(self.stages[-1], kind) and (due or dry):
            self._fruitless = 0
        return ending

    def advance(self, lane: int, work: int, interrupted: Callable[[], bool]) -> None:
        builder, strand = self._builders[lane], self.stages[-1].strands[lane]
        end = builder.work + work
        while builder.work < end and not interrupted():
            next(strand)

    def gather(self, work: int) -> bool:
        """Take in what the lanes found with so much work each; return whether the plan changed."""
        before = self.standing.loads
        self.stages[-1].gather()
        changed = self.standing.loads is not before
        self._fruitless = 0 if changed else self._fruitless + work
        return changed
