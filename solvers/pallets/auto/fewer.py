"""The first stage: the fewest pallets, or the cheapest where outlines are charged for.

Each lane goes round a cycle that grows longer every time: price the kinds, dive to a plan, and
squeeze pallets out of it. Where pricing would teach too little, it only squeezes.
"""

from collections import deque
from collections.abc import Generator, Iterator, Sequence

import numpy as np

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.columns import Columns
from solvers.pallets.auto.greedy import greedy_plan
from solvers.pallets.auto.load import Load, total_counts
from solvers.pallets.auto.squeeze import squeeze
from solvers.pallets.auto.stage import Stage
from solvers.pallets.auto.standing import Standing

MOST_KINDS_PRICED = 150
LEAST_PALLETS_PRICED = 4
LEAST_PALLETS_PER_KIND = 0.3
"""With more kinds or fewer pallets than these, the linear program teaches too little."""
ROUNDS_PER_KIND = 0.5
SQUEEZE_WORK = 150 * MILLISECOND
REBUILD_WORK = 3 * MILLISECOND
HASTY = 0.15
"""The effort of one lane's first cycle, for an early gain, and of both where prices are known."""
GROWTH = 1.5
MOST_GROWTH = 5.0
PART = 12
"""A plan of more than twice this many pallets is squeezed in parts of this size."""
RECENT = 8
"""How many of the latest plans are reported as the population."""


def _is_worth_pricing(kinds: int, pallets: int) -> bool:
    enough = max(LEAST_PALLETS_PRICED, LEAST_PALLETS_PER_KIND * kinds)
    return kinds <= MOST_KINDS_PRICED and pallets >= enough


class Fewer(Stage):
    title = "Fewer pallets"

    def __init__(
        self, builders: Sequence[Builder], standing: Standing, elder: "Fewer | None" = None
    ) -> None:
        super().__init__(builders, standing)
        sizes = builders[0].consignment.sizes
        self._fair_values = sizes * len(standing.loads) / (sizes @ standing.demand)
        self._changes: list[list[tuple[list[Load], list[Load]]]] = [[] for _ in builders]
        self._recent: deque[float] = deque(maxlen=RECENT)
        self._columns: list[Columns] = []
        self._primed = bool(elder and elder._columns)
        if elder and self._primed:
            pairs = zip(elder._columns, builders, strict=True)
            self._columns = [older.fork(builder, standing.demand) for older, builder in pairs]
        elif _is_worth_pricing(len(sizes), len(standing.loads)):
            self._columns = [Columns(b, standing.demand, self._fair_values) for b in builders]

    def gather(self) -> None:
        for changes in self._changes:
            self._recent += [self.standing.offer(new, old) for old, new in changes]
            changes.clear()
        for columns, other in zip(self._columns, self._columns[::-1], strict=True):
            columns.learn(other.in_use)

    def scores(self) -> list[float]:
        return [max(self.standing.cost, cost) for cost in (0, *self._recent)]

    def _strand(self, lane: int) -> Iterator[None]:
        effort = HASTY if self._primed or (lane and self._columns) else 1.0
        while True:
            plan, values = self.standing.loads, self._fair_values
            if self._columns:
                plan = yield from self._price_and_dive(lane, effort)
                values = 0.9 * self._columns[lane].prices + 0.1 * values
                if len(plan) > len(self.standing.loads) + 1:
                    plan = self.standing.loads
            else:
                plan = self._part(lane) if len(plan) > 2 * PART else plan
                yield from self._rebuild(lane, plan)
            yield from self._shrink(lane, plan, values, effort)
            if self._columns or len(self.standing.loads) <= 2 * PART:
                effort = min(MOST_GROWTH, max(1.0, effort * GROWTH))

    def _price_and_dive(self, lane: int, effort: float) -> Generator[None, None, list[Load]]:
        columns = self._columns[lane]
        columns.learn(self.standing.loads)
        rounds = ROUNDS_PER_KIND * np.count_nonzero(self.standing.demand) * effort
        yield from columns.price(2 + int(rounds))
        return (
            yield from columns.dive(
                max(self._primed, int(effort)), lambda plan: self._propose(lane, [], plan)
            )
        )

    def _part(self, lane: int) -> list[Load]:
        """Some of this lane's share of the pallets, the emptier ones by preference."""
        share = [load for load in self.standing.loads if load.lot % len(self.builders) == lane]
        share = share if len(share) > 1 else self.standing.loads
        luck = 1 + 0.3 * self.builders[lane].rng.random(len(share))
        return [share[n] for n in np.argsort(luck * [load.size for load in share])[:PART]]

    def _rebuild(self, lane: int, plan: list[Load]) -> Iterator[None]:
        """Build the pallets afresh, weighing each one's outline: more of them may cost less."""
        builder = self.builders[lane]
        if builder.tariff.total(plan) > len(plan):
            values = self._fair_values * builder.rng.uniform(0.7, 1.5)
            boxes = total_counts(builder.consignment, plan)
            self._propose(lane, plan, greedy_plan(builder, boxes, values, REBUILD_WORK))
            yield

    def _shrink(
        self, lane: int, plan: list[Load], values: np.ndarray, effort: float
    ) -> Iterator[None]:
        """Empty the least valuable pallet into the others, again and again while that succeeds."""
        builder, work = self.builders[lane], int(SQUEEZE_WORK * max(1.0, effort))
        while len(plan) > 1:
            least, *others = before = sorted(plan, key=lambda load: values[load.kinds].sum())
            others, loose = yield from squeeze(builder, others, least.counts, values, work)
            plan = others + greedy_plan(builder, loose, values)
            self._propose(lane, before, plan)
            if len(plan) >= len(before):
                break
        if self._columns:
            self._columns[lane].learn(plan)
        builder.work += MILLISECOND
        yield

    def _propose(self, lane: int, old: list[Load], new: list[Load]) -> None:
        self._changes[lane].append((old, new))
