"""The first stage: the fewest pallets, or the cheapest where outlines are charged for.

Each thread goes round a cycle that grows longer every time: price the classes, dive to a plan, and
squeeze pallets out of it. Where pricing would teach too little, it only squeezes.
"""

from collections import deque
from collections.abc import Generator, Iterator, Sequence

import numpy as np

from solvers.pallets import phrases
from solvers.pallets.auto.builder import LEAST_COST, MILLISECOND, Builder
from solvers.pallets.auto.columns import Columns
from solvers.pallets.auto.greedy import greedy_plan, plan_by_priority
from solvers.pallets.auto.incumbent import Incumbent
from solvers.pallets.auto.leans import FULL_CHARGES_UP_TO, TIGHT_CHARGES, USUAL_CHARGES, Charges
from solvers.pallets.auto.load import Load, total_cost, total_counts, without
from solvers.pallets.auto.squeeze import squeeze
from solvers.pallets.auto.stage import Stage

MOST_CLASSES_PRICED = 150
LEAST_PALLETS_PRICED = 4
LEAST_PALLETS_PER_CLASS = 0.3
"""With more classes or fewer pallets than these, the linear program teaches too little."""
ROUNDS_PER_CLASS = 0.5
SQUEEZE_WORK = 150 * MILLISECOND
REBUILD_WORK = 3 * MILLISECOND
HASTY = 0.15
"""The effort of one thread's first cycle, for an early gain, and of both where prices are known."""
GROWTH = 1.5
MOST_GROWTH = 5.0
PART = 12
"""A plan of more than twice this many pallets is squeezed in parts of this size."""
PART_NOISE = 0.3
PRICE_SHARE = 0.9
"""Of the values by which a dive's plan is squeezed. The rest keeps every box worth something."""
REBUILD_VALUES = (0.7, 1.5)
"""The range of what boxes seem worth beside the cost of their outline, in a plan built afresh."""
PRIORITY_STEP = 20.0
"""While one priority is being placed, higher ones are worth so many times more, and lower less."""
NO_TOWERS = (0.7, 0.0)
"""By thread. One is always free to save a pallet by any load that stands."""
RECENT = 8
"""How many of the latest plans are reported as the population."""


def _is_worth_pricing(classes: int, pallets: int) -> bool:
    enough = max(LEAST_PALLETS_PRICED, LEAST_PALLETS_PER_CLASS * classes)
    return classes <= MOST_CLASSES_PRICED and pallets >= enough


class FewerPallets(Stage):
    title = phrases.FEWER_PALLETS()

    def __init__(
        self,
        builders: Sequence[Builder],
        incumbent: Incumbent,
        parent: "FewerPallets | None" = None,
        in_a_hurry: bool = False,
    ) -> None:
        super().__init__(builders, incumbent)
        self._consignment = consignment = incumbent.consignment
        sizes, demand = consignment.sizes, incumbent.demand
        placed = sizes @ (demand - incumbent.left)
        cost = sum(max(LEAST_COST, load.type.cost) for load in incumbent.loads)
        self.fair_values = sizes * cost / placed if placed else sizes
        """By class: each box's share of the first plan's cost."""
        self._changes: list[list[tuple[list[Load] | None, list[Load]]]] = [[] for _ in builders]
        self._recent: deque[float] = deque(maxlen=RECENT)
        self._columns: list[Columns] = []
        is_priced = bool(parent and parent._columns) or _is_worth_pricing(
            len(sizes), len(_unpinned(incumbent.loads))
        )
        for builder in builders:
            builder.charges = (
                USUAL_CHARGES.for_plan_of(len(incumbent.loads)) if is_priced else TIGHT_CHARGES
            )
        self._primed = bool(parent and parent._columns)
        if parent and self._primed:
            pairs = zip(parent._columns, builders, strict=True)
            self._columns = [older.fork(builder, demand) for older, builder in pairs]
        elif is_priced:
            self._columns = [
                Columns(builder, demand, self.fair_values, in_a_hurry) for builder in builders
            ]
        if self._columns:
            incumbent.charges = builders[0].charges

    @property
    def is_priced(self) -> bool:
        return bool(self._columns)

    def charge(self, charges: Charges) -> None:
        """From now on, build loads under these charges, and rank plans of one cost by them."""
        self.incumbent.charges = charges
        for builder in self.builders:
            builder.charges = charges
        for columns in self._columns:
            columns.reprice()
        if not self._columns:
            self._reckon_flaws()

    def _reckon_flaws(self) -> None:
        """Squeezing has left the loads' shortfalls unknown."""
        builder, loads = self.builders[0], self.incumbent.loads
        anew = {load: builder.appraise(load).last for load in dict.fromkeys(loads)}
        self.incumbent.adopt(
            [anew[load] if len(anew[load]) == len(load) else load for load in loads]
        )

    def propose(self, thread: int, old: list[Load] | None, new: list[Load]) -> None:
        """Offer `new` in place of `old`, or of the whole plan, at the next `gather`."""
        self._changes[thread].append((old, new))

    def gather(self) -> None:
        for changes in self._changes:
            self._recent += [self.incumbent.offer(new, old) for old, new in changes]
            changes.clear()
        for columns, other in zip(self._columns, self._columns[::-1], strict=True):
            columns.learn(other.in_use)

    def scores(self) -> list[float]:
        return [max(self.incumbent.cost, cost) for cost in (0, *self._recent)]

    def _strand(self, thread: int) -> Iterator[None]:
        effort = HASTY if self._primed or (thread and self._columns) else 1.0
        while True:
            if self.incumbent.left.any():
                yield from self._place_more(thread, effort)
            yield from self.cycle(thread, effort, NO_TOWERS[thread])
            if self._columns or len(self.incumbent.loads) <= 2 * PART:
                effort = min(MOST_GROWTH, max(1.0, effort * GROWTH))

    def cycle(self, thread: int, effort: float, no_towers: float) -> Iterator[None]:
        """One try at a cheaper plan. `no_towers` is the chance that it forbids them."""
        incumbent = self.incumbent
        plan, values, is_whole = incumbent.loads, self.fair_values, True
        if self._columns:
            is_wary = incumbent.has_towers and len(plan) <= FULL_CHARGES_UP_TO
            self.builders[thread].forbid_towers(no_towers * is_wary)
            plan = yield from self._price_and_dive(thread, effort)
            values = PRICE_SHARE * self._columns[thread].prices + (1 - PRICE_SHARE) * values
            if total_cost(plan) > max(incumbent.cost, incumbent.allowance) + 1:
                plan = incumbent.loads
        else:
            if len(plan) > 2 * PART:
                plan, is_whole = self._part(thread), False
            yield from self._rebuild(thread, _unpinned(plan))
        yield from self._shrink(thread, plan, is_whole, values, effort)

    def _price_and_dive(self, thread: int, effort: float) -> Generator[None, None, list[Load]]:
        """Pallets with pinned boxes stay as they are meanwhile."""
        columns, incumbent = self._columns[thread], self.incumbent
        pinned = [load for load in incumbent.loads if load.pinned]
        columns.demand = incumbent.demand - total_counts(self._consignment, pinned)
        columns.beside = pinned
        columns.learn(incumbent.loads)
        rounds = ROUNDS_PER_CLASS * np.count_nonzero(columns.demand) * effort
        yield from columns.price(2 + int(rounds))
        plan = yield from columns.dive(
            max(self._primed, int(effort)), lambda plan: self.propose(thread, None, pinned + plan)
        )
        return pinned + plan

    def _part(self, thread: int) -> list[Load]:
        """Some of this thread's share of the pallets, the emptier ones by preference."""
        loads = self.incumbent.loads
        share = [load for load in loads if load.checksum % len(self.builders) == thread]
        share = share if len(share) > 1 else loads
        luck = 1 + PART_NOISE * self.builders[thread].rng.random(len(share))
        return [share[n] for n in np.argsort(luck * [load.size for load in share])[:PART]]

    def _rebuild(self, thread: int, plan: list[Load]) -> Iterator[None]:
        """Build the pallets afresh, where they differ in cost: others, or more, may cost less."""
        builder = self.builders[thread]
        if len(self._consignment.types) > 1 or any(load.cost > load.type.cost for load in plan):
            values = self.fair_values * builder.rng.uniform(*REBUILD_VALUES)
            boxes, beside = (
                total_counts(self._consignment, plan),
                without(self.incumbent.loads, plan),
            )
            self.propose(thread, plan, greedy_plan(builder, boxes, values, REBUILD_WORK, beside))
            yield

    def _shrink(
        self, thread: int, plan: list[Load], is_whole: bool, values: np.ndarray, effort: float
    ) -> Iterator[None]:
        """Empty the least valuable pallet into the others, again and again while that succeeds."""
        builder, work = self.builders[thread], int(SQUEEZE_WORK * max(1.0, effort))
        rest = [] if is_whole else without(self.incumbent.loads, plan)
        while len(plan) > 1 and _unpinned(plan) and total_cost(plan) > self.incumbent.allowance:
            before = plan
            least = min(_unpinned(plan), key=lambda load: values[load.classes].sum())
            others = without(plan, [least])
            others, loose = yield from squeeze(builder, others, least.counts, values, work)
            plan = others + greedy_plan(builder, loose, values, beside=rest + others)
            self.propose(thread, None if is_whole else before, plan)
            if len(plan) >= len(before):
                break
        if self._columns:
            self._columns[thread].learn(plan)
        builder.work += MILLISECOND
        yield

    def _place_more(self, thread: int, effort: float) -> Iterator[None]:
        """Find room for boxes that were left: on new pallets, or in place of less urgent ones."""
        builder, incumbent, tiers = self.builders[thread], self.incumbent, self._consignment.tiers
        before, left = incumbent.loads, incumbent.left
        plan = plan_by_priority(builder, left, before)
        self.propose(thread, None, plan)
        yield
        loose = incumbent.demand - total_counts(self._consignment, plan)
        if plan and loose.any() and self._consignment.limited:
            waiting = np.unique(tiers[loose > 0])
            tier = waiting[min(len(waiting), builder.rng.geometric(0.5)) - 1]
            values = self.fair_values * PRIORITY_STEP ** np.sign(tier - tiers)
            work = int(SQUEEZE_WORK * max(1.0, effort))
            plan, loose = yield from squeeze(builder, plan, loose, values, work)
            self.propose(thread, None, plan_by_priority(builder, loose, plan))


def _unpinned(loads: list[Load]) -> list[Load]:
    return [load for load in loads if not load.pinned]
