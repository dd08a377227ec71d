"""The first stage: the fewest pallets, or the cheapest where outlines are charged for."""

from collections.abc import Generator, Iterator
from itertools import count

import numpy as np

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.columns import Columns
from solvers.pallets.auto.greedy import greedy_plan
from solvers.pallets.auto.load import Load, total_counts
from solvers.pallets.auto.master import Pool
from solvers.pallets.auto.squeeze import squeeze
from solvers.pallets.auto.standing import Standing

MOST_KINDS_PRICED = 120
LEAST_PALLETS_PRICED = 4
"""With more kinds or fewer pallets than these, the linear program teaches too little."""
ROUNDS_PER_KIND = 0.7
SQUEEZE_WORK = 150 * MILLISECOND
GROWTH = 1.5
"""Each cycle works this much longer than the last, up to `MOST_GROWTH` times the first."""
MOST_GROWTH = 6


class Fewer:
    """One lane's endless search. It leaves each whole plan that it makes in `found`."""

    def __init__(self, builder: Builder, standing: Standing, elder: "Fewer | None" = None) -> None:
        self.builder, self.standing = builder, standing
        self.found: list[list[Load]] = []
        consignment, demand = builder.consignment, standing.demand
        self.values = consignment.sizes * standing.cost / (consignment.sizes @ demand)
        self.columns: Columns | None = None
        self._primed = False
        if len(demand) <= MOST_KINDS_PRICED and len(standing.loads) >= LEAST_PALLETS_PRICED:
            pool, prices = Pool(len(demand)), self.values
            if elder and elder.columns:
                prices = elder.columns.prices
                pool, self._primed = elder.columns.pool.within(demand, prices), True
            self.columns = Columns(builder, demand, pool, prices)

    def run(self) -> Iterator[None]:
        for cycle in count():
            effort = min(MOST_GROWTH, GROWTH ** min(cycle, 10))
            plan, values = self.standing.loads, self.values
            if self.columns:
                self.columns.learn(plan)
                kinds = np.count_nonzero(self.standing.demand)
                rounds = 2 if self._primed and not cycle else 2 + ROUNDS_PER_KIND * kinds * effort
                yield from self.columns.price(int(rounds))
                plan = yield from self.columns.dive(int(effort))
                self.found.append(plan)
                values = 0.9 * self.columns.prices + 0.1 * self.values
                if len(plan) > len(self.standing.loads) + 1:
                    plan = self.standing.loads
            yield from self._shrink(plan, values, int(SQUEEZE_WORK * effort))

    def _shrink(
        self, plan: list[Load], values: np.ndarray, work: int
    ) -> Generator[None, None, None]:
        """Empty the least valuable pallet into the others, again and again while that succeeds."""
        builder, size = self.builder, len(plan) + 1
        while 1 < len(plan) < size:
            size = len(plan)
            least, *others = sorted(plan, key=lambda load: values[load.kinds].sum())
            loose = total_counts(builder.consignment, [least])
            others, loose = yield from squeeze(builder, others, loose, values, work)
            plan = others + greedy_plan(builder, loose, values)
            self.found.append(plan)
            if self.columns:
                self.columns.learn(plan)
        builder.work += MILLISECOND
        yield
