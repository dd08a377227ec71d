"""The search for one consignment: a first plan, then the four stages in turn."""

import math
from collections.abc import Callable, Sequence
from functools import cache, cached_property, partial

import numpy as np

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.built import BuiltPallet, deal_out
from solvers.pallets.auto.consignment import Consignment
from solvers.pallets.auto.evening import filled_up, to_even_out
from solvers.pallets.auto.fewer_pallets import FewerPallets
from solvers.pallets.auto.fewer_picks import FewerPicks
from solvers.pallets.auto.given import GivenLoads, GivenPallet, less
from solvers.pallets.auto.greedy import greedy_plan, plan_by_priority
from solvers.pallets.auto.incumbent import Incumbent
from solvers.pallets.auto.leans import FULL_CHARGES_UP_TO, Lean
from solvers.pallets.auto.level_heights import LevelHeights
from solvers.pallets.auto.load import Load, total_cost, total_counts
from solvers.pallets.auto.polish import Polish
from solvers.pallets.auto.stage import Stage
from solvers.pallets.auto.whole import WholePallets
from solvers.pallets.bounds import least_cost, least_pallets
from solvers.search import LANES, Search
from solvers.stacking.model import Box

FEWER_UNTIL, TIDY_FEWER_UNTIL = 0.55, 0.35
"""The share of the budget for which the cost alone is lowered; less where it may rise again."""
GRACE, LONG_FEWER_UNTIL = 0.25, 0.82
"""Each pallet that a long plan sheds gives it so much more of the budget for that, up to this."""
PICKS_UNTIL = 0.88
"""The share of the budget after which the cost is left as it is."""
PICKS_SHARE_PER_PALLET = 0.1
"""A short plan gives the second stage only this share of what is left, for each further pallet."""
LEVEL_SHARE = 0.5
"""The share of the rest that levelling may take."""
TOWER_URGENCY = 3
PATIENCE = 40 * MILLISECOND
"""A stage ends after this much fruitless work, times classes² × log₂ boxes."""


class Job:
    """`advance` may run for both threads at once; nothing else may run meanwhile.

    It begins from those of its `parent`'s loads that it has the boxes for, or from the pallets of
    `start`. It is `in_a_hurry` if it has only a small share of the time.
    """

    def __init__(
        self,
        boxes: Sequence[Box],
        consignment: Consignment,
        search: Search,
        lean: Lean,
        parent: "Job | None" = None,
        whole_pallets: bool = False,
        start: Sequence[GivenPallet] = (),
        in_a_hurry: bool = False,
    ) -> None:
        self.consignment, self._lean = consignment, lean
        self._builders = [Builder(consignment, search.next_seed()) for _ in range(LANES)]
        self._wholes: WholePallets = parent._wholes if parent else WholePallets(self._builders[0])
        self.given = GivenLoads(self._builders[0], start)
        loose = less(boxes, (box.sku for pallet in start for box in pallet.boxes))
        self.whole = self._wholes.set_aside(loose) if whole_pallets else []
        """The pallets set aside."""
        self.boxes = less(boxes, (box.sku for pallet in self.whole for box in pallet.contents))
        """Those that are left for the search."""
        self.whole_cost = total_cost(pallet.load for pallet in self.whole)
        demand = consignment.count(self.boxes)
        self.incumbent = self._first_plan(demand, parent)
        self._first: FewerPallets = FewerPallets(
            self._builders, self.incumbent, parent._first if parent else None, in_a_hurry
        )
        self.stages: list[Stage] = [self._first]
        """Those begun so far; the last is under way."""
        self.done = False
        self._patience = PATIENCE * int((demand > 0).sum()) ** 2 * math.log2(1 + demand.sum())
        self._fruitless = 0
        self._shown: tuple[list[Load], Callable[[], list[Load]]] | None = None
        self._cost_seen = self.incumbent.cost
        self._until = TIDY_FEWER_UNTIL if lean.extra_cost else FEWER_UNTIL
        """The share of the budget at which the present stage ends."""

    def _first_plan(self, demand: np.ndarray, parent: "Job | None") -> Incumbent:
        builder, consignment = self._builders[0], self.consignment
        kept: list[Load] = list(self.given.loads)
        left = demand - total_counts(consignment, kept)
        for load in sorted(parent.incumbent.loads, key=lambda load: -load.size) if parent else []:
            if (load.counts <= left).all():
                kept.append(load)
                left -= load.counts
        fresh = greedy_plan(builder, left, consignment.sizes, beside=kept)
        incumbent = Incumbent(consignment, demand, kept + fresh)
        if self.given.loads or incumbent.left.any():
            incumbent.offer(plan_by_priority(builder, left, kept), None)
        return incumbent

    @cached_property
    def _bound(self) -> float:
        types, rules = self.consignment.types, self.consignment.rules
        if len(types) > 1:
            pallets = [each.pallet.model_copy(update={"cost": each.cost}) for each in types]
            return least_cost(self.boxes, pallets, rules) or 0.0
        if len(self.incumbent.loads) <= 1 and not self.incumbent.left.any():
            return types[0].cost
        return types[0].cost * least_pallets(self.boxes, types[0].pallet, rules)

    @property
    def is_cheapest(self) -> bool:
        """Whether every box is placed at a cost that no plan can beat."""
        return not self.incumbent.left.any() and self.incumbent.least_cost <= self._bound + 1e-5

    @property
    def urgency(self) -> int:
        """Its share of each step's work, beside other jobs."""
        return TOWER_URGENCY if len(self.stages) > 1 and self.incumbent.has_towers else 1

    def move_on(self, spent: float, pallets: int) -> None:
        """Begin the next stage if this one has met its bound, used its time or run dry.

        `pallets` counts those of all jobs.
        """
        incumbent, stages = self.incumbent, self.stages
        if isinstance(stages[-1], FewerPallets):
            self._extend_while_gaining(spent)
        if self._is_ending(FewerPallets, spent, lambda: self.is_cheapest):
            stages.append(FewerPicks(self._first, self._lean.charges))
            share = PICKS_SHARE_PER_PALLET * (len(incumbent.loads) - 1)
            self._until = min(PICKS_UNTIL, spent + share * (1 - spent))
        if self._is_ending(FewerPicks, spent):
            incumbent.adopt(self.to_show()())
            part = [] if self._lean.extra_cost else to_even_out(incumbent.loads)
            stages.append(LevelHeights(self._builders, incumbent, self._lean, part))
            self._until = spent + LEVEL_SHARE * (1 - spent) * bool(part)
        if self._is_ending(LevelHeights, spent):
            stages.append(Polish(self._builders, incumbent, self._lean, pallets))
            self._until = math.inf
        self.done = self._is_ending(Polish, spent, lambda: all(x.given for x in incumbent.loads))

    def _extend_while_gaining(self, spent: float) -> None:
        """The first stage goes on while boxes are left, or a long plan still sheds pallets."""
        cost, is_long = self.incumbent.cost, len(self.incumbent.loads) > FULL_CHARGES_UP_TO
        if self.incumbent.left.any():
            self._until = PICKS_UNTIL
        elif is_long and cost <= self._cost_seen - 1 and not self._lean.extra_cost:
            self._until = min(LONG_FEWER_UNTIL, max(self._until, spent + GRACE))
            self._cost_seen = cost

    def allow(self, extra_cost: float) -> None:
        """Set what the second stage may spend on tidiness."""
        if isinstance(self.stages[-1], FewerPicks):
            self.incumbent.allow(extra_cost)

    def to_show(self) -> Callable[[], list[Load]]:
        """A function that gives the present loads, evened out, whenever it is called.

        The first two stages keep a nearly empty pallet, since it is the easiest to be rid of.
        """
        loads = self.incumbent.loads
        if self._lean.extra_cost or not isinstance(self.stages[-1], FewerPallets | FewerPicks):
            return lambda: loads
        if self._shown is None or self._shown[0] is not loads:
            self._shown = loads, cache(partial(filled_up, self.consignment, loads))
        return self._shown[1]

    def pallets(self, loads: list[Load]) -> list[BuiltPallet]:
        """The whole pallets, then those of one of this job's plans."""
        return self.whole + deal_out(self.consignment, self.boxes, loads, self.given.pinned)

    def _is_ending(
        self, stage: type[Stage], spent: float, is_finished: Callable[[], bool] = bool
    ) -> bool:
        if not isinstance(self.stages[-1], stage):
            return False
        dry = self._fruitless > self._patience * stage.patience
        if ending := dry or spent >= self._until or is_finished():
            self._fruitless = 0
        return ending

    def advance(self, thread: int, work: int, interrupted: Callable[[], bool]) -> None:
        builder, strand = self._builders[thread], self.stages[-1].strands[thread]
        end = builder.work + work
        while builder.work < end and not interrupted():
            next(strand)

    def gather(self, work: int) -> bool:
        """Take in what the threads found with so much work each; return if the plan changed."""
        before = self.incumbent.loads
        self.stages[-1].gather()
        changed = self.incumbent.loads is not before
        self._fruitless = 0 if changed else self._fruitless + work
        return changed
