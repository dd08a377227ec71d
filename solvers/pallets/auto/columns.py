"""Column generation: a linear program prices the classes, and annealing finds loads worth more
than they cost at those prices. A dive then fixes the loads that the program uses most, and prices
what is left, until every box is on a pallet.

Like every long task of a thread, these are generators that yield whenever they could pause.
"""

from collections import Counter
from collections.abc import Callable, Generator, Iterable

import numpy as np

from solvers.pallets.auto.builder import LEAST_COST, MILLISECOND, Builder
from solvers.pallets.auto.greedy import greedy_plan
from solvers.pallets.auto.load import Load, total_cost, volume_by_priority
from solvers.stacking.covering import Master, Pool, Relaxation

SEARCHES = 12
"""Searches for new loads between two solves of the program."""
WORK_PER_BOX = MILLISECOND // 12
MOST_WORK = 4 * MILLISECOND
FIRST_DEPTH, DEEPENING = 0.33, 1.4
"""In a hurry, the share of that work which searches get at first, and its growth with each dive.
More rounds then reach a good plan sooner than longer searches do."""
HEAT = 0.1
"""In mean box values."""
SMOOTHING = 0.5
"""The share of the old prices kept in each round; raw prices swing wildly."""
FLOOR = 0.02
"""A box that the program does not want is still worth this share of its size."""


class Columns:
    """One thread's loads and prices for the whole demand."""

    def __init__(
        self, builder: Builder, demand: np.ndarray, prices: np.ndarray, in_a_hurry: bool = False
    ) -> None:
        self.builder, self.demand, self.prices = builder, demand, prices
        self.pool = Pool[Load](len(demand))
        self.beside: list[Load] = []
        """The loads of the plan that are not for this demand."""
        self.in_use: list[Load] = []
        """The loads of the last relaxation of the whole demand. The other thread learns them."""
        self._depth = FIRST_DEPTH if in_a_hurry else 1.0

    def fork(self, builder: Builder, demand: np.ndarray) -> "Columns":
        """For a smaller demand, with these prices and the loads that it can use."""
        columns = Columns(builder, demand, self.prices)
        columns.pool = self.pool.within(demand, self.prices)
        if builder.charges != self.builder.charges:
            columns.reprice()
        return columns

    def learn(self, loads: Iterable[Load]) -> None:
        self._add(loads, self.pool)

    def reprice(self) -> None:
        """After the builder's charges have changed."""
        loads, self.pool = self.pool.loads, Pool(len(self.demand))
        self.learn(loads)

    def price(self, rounds: int) -> Generator[None, None, float]:
        """Improve the pool and the prices; return the relaxation's cost."""
        self.pool = self.pool.within(self.demand, self.prices)
        master = Master(self.pool, self.demand, self.prices, self._spare_pallets([]))
        relaxation, self.prices = yield from self._generate(master, self.prices, rounds)
        self.in_use = relaxation.loads
        return relaxation.cost

    def dive(
        self, rounds: int, propose: Callable[[list[Load]], None]
    ) -> Generator[None, None, list[Load]]:
        """Return the best plan met, with so many rounds of pricing after each step.

        Each step proposes a plan, finished greedily, in case time runs out before the next.
        """
        builder, best, least = self.builder, [], None
        fixed: list[Load] = []
        left, pool, prices, promising = self.demand.copy(), self.pool, self.prices, self.in_use
        while True:
            rest = greedy_plan(builder, left, self._values(prices), beside=self.beside + fixed)
            rank = volume_by_priority(builder.consignment, fixed + rest), total_cost(fixed + rest)
            propose(fixed + rest)
            if least is None or rank <= least:
                best, least = fixed + rest, rank
            yield
            if not rest:
                break
            pool = pool.within(left, prices)
            builder.work += 2000 * len(pool.loads)
            self._record(rest, pool)
            for load in promising:
                if (load.counts > left).any():
                    self._search_from(load, left, prices, pool)
                    yield
            master = Master(pool, left, prices, spare := self._spare_pallets(fixed))
            relaxation, prices = yield from self._generate(master, prices, rounds if fixed else 0)
            if not (chosen := relaxation.fix(left, builder.rng, spare)):
                break
            fixed += chosen
            promising = relaxation.loads
        self._depth = min(1.0, self._depth * DEEPENING)
        return best

    def _generate(
        self, master: Master, prices: np.ndarray, rounds: int
    ) -> Generator[None, None, tuple[Relaxation, np.ndarray]]:
        relaxation = master.solve()
        for _ in range(rounds):
            prices = SMOOTHING * prices + (1 - SMOOTHING) * relaxation.prices
            starts = [*relaxation.loads, *self.builder.empties.values()]
            for index in self.builder.rng.permutation(len(starts))[:SEARCHES]:
                self._search_from(starts[index], master.demand, prices, master.pool)
                yield
            relaxation = master.solve()
            self.builder.work, master.work = self.builder.work + master.work, 0
            if self._depth < 1 and master.pool is self.pool:
                self.in_use = relaxation.loads
        return relaxation, prices

    def _search_from(self, start: Load, stock: np.ndarray, prices: np.ndarray, pool: Pool) -> None:
        boxes = max(len(start), 8)
        heat = HEAT * max(LEAST_COST, start.type.cost) / boxes
        aim = self.builder.aim(heat=heat, cooled=heat / 3)
        work = int(self._depth * min(MOST_WORK, boxes * WORK_PER_BOX))
        outcome = self.builder.search(start, stock, self._values(prices), aim, work)
        self._record([outcome.best or outcome.last, outcome.last], pool)

    def _record(self, loads: list[Load], pool: Pool) -> None:
        self.learn(loads)
        if pool is not self.pool:
            self._add(loads, pool)

    def _add(self, loads: Iterable[Load], pool: Pool) -> None:
        types = self.builder.consignment.types
        for load in dict.fromkeys(loads):
            if not (load.given and load.pinned):
                pool.add(load, self.builder.price(load), types.index(load.type))

    def _spare_pallets(self, fixed: list[Load]) -> np.ndarray:
        used = Counter(load.type for load in (*self.beside, *fixed))
        return np.array([t.available - used[t] for t in self.builder.consignment.types], float)

    def _values(self, prices: np.ndarray) -> np.ndarray:
        return prices + FLOOR * self.builder.consignment.sizes
