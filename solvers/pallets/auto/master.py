"""The linear program over known loads: how many of each cover the demand at the least cost."""

from typing import NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from solvers.pallets.auto.load import Load

MOST_KEPT = 6000
"""The loads that a pool remembers."""
ENTERING = 25
"""How many loads join the program at a time."""
SPARE = 120
"""How many unused loads the program may gather before it is made anew."""


class Pool:
    """Loads, the cheapest for each mix of kinds."""

    def __init__(self, kinds: int) -> None:
        self.loads: list[Load] = []
        self._counts = np.zeros((2 * MOST_KEPT, kinds), np.float32)
        self._costs = np.zeros(2 * MOST_KEPT)
        self._rows: dict[bytes, int] = {}

    @property
    def counts(self) -> np.ndarray:
        return self._counts[: len(self.loads)]

    @property
    def costs(self) -> np.ndarray:
        return self._costs[: len(self.loads)]

    def add(self, load: Load, cost: float) -> None:
        """A cheaper load of a known mix gets a row of its own, so that rows never change."""
        counts = load.counts
        known = self._rows.get(counts.tobytes())
        row = len(self.loads)
        if len(load) and (known is None or cost < self._costs[known] - 1e-9):
            if row == len(self._costs):
                self._counts = np.concatenate([self._counts, np.zeros_like(self._counts)])
                self._costs = np.concatenate([self._costs, np.zeros_like(self._costs)])
            self._rows[counts.tobytes()] = row
            self._counts[row], self._costs[row] = counts, cost
            self.loads.append(load)

    def losses(self, prices: np.ndarray) -> np.ndarray:
        """Each load's cost less the worth of its boxes."""
        return self.costs - np.einsum("ij,j->i", self.counts, prices.astype(np.float32))

    def within(self, demand: np.ndarray, prices: np.ndarray) -> "Pool":
        """A new pool of the best loads that take no more than the demand."""
        rows = np.flatnonzero((self.counts <= demand).all(axis=1))
        rows = rows[np.argsort(self.losses(prices)[rows], kind="stable")[:MOST_KEPT]]
        pool = Pool(len(demand))
        pool.loads = [self.loads[row] for row in rows]
        pool._counts[: len(rows)], pool._costs[: len(rows)] = self._counts[rows], self._costs[rows]
        whole = pool.counts.astype(np.int64)
        pool._rows = {counts.tobytes(): row for row, counts in enumerate(whole)}
        return pool


class Relaxation(NamedTuple):
    cost: float
    prices: np.ndarray
    """What one more box of each kind would cost."""
    loads: list[Load]
    uses: np.ndarray
    """How many times each of `loads` is used, in fractions."""


class Master:
    """The program for one demand. Only the pool's promising loads are ever handed to GLOP."""

    def __init__(self, pool: Pool, demand: np.ndarray, prices: np.ndarray) -> None:
        self.pool, self.demand = pool, demand
        self.work = 0
        self._prices, self._solved = prices, False
        self._start([])

    def solve(self) -> Relaxation:
        """Should GLOP fail even from a fresh start, this uses no loads and keeps the prices."""
        while self._admit() or not self._solved:
            if not self._optimise():
                self._start([])
                return Relaxation(0.0, self._prices, [], np.zeros(0))
            self._solved = True
            self._prices = np.array([max(0.0, row.dual_value()) for row in self._rows])
            self.work += 300_000 + 150 * len(self._rows) * len(self._uses)
        used = {row: use.solution_value() for row, use in self._uses.items()}
        used = {row: use for row, use in used.items() if use > 1e-6}
        cost = self._solver.Objective().Value()
        if len(self._uses) > len(used) + SPARE:
            self._start(list(used))
        loads = [self.pool.loads[row] for row in used]
        return Relaxation(cost, self._prices, loads, np.array(list(used.values())))

    def _optimise(self) -> bool:
        """GLOP's warm start now and then ends in numerical trouble, and then stays in it."""
        if self._solver.Solve() == pywraplp.Solver.OPTIMAL:
            return True
        self._start(list(self._uses))
        return self._solver.Solve() == pywraplp.Solver.OPTIMAL

    def _start(self, rows: list[int]) -> None:
        self._solver = solver = pywraplp.Solver.CreateSolver("GLOP")
        solver.SetSolverSpecificParametersAsString("use_preprocessing: false")
        self._rows = [solver.Constraint(float(count), solver.infinity()) for count in self.demand]
        self._uses: dict[int, pywraplp.Variable] = {}
        self._solved = False
        for constraint in self._rows:  # A box may always have a pallet to itself.
            alone = solver.NumVar(0, solver.infinity(), "")
            constraint.SetCoefficient(alone, 1)
            solver.Objective().SetCoefficient(alone, 3)
        for row in rows:
            self._enter(row)

    def _admit(self) -> bool:
        """Bring in the loads that would lower the cost; return whether there were any."""
        losses = self.pool.losses(self._prices)
        self.work += 50_000 + self.pool.counts.size // 2
        losses[list(self._uses)] = np.inf
        rows = np.flatnonzero(losses < (-1e-4 if self._solved else 0.1))
        for row in rows[np.argsort(losses[rows], kind="stable")[:ENTERING]].tolist():
            self._enter(row)
        return len(rows) > 0

    def _enter(self, row: int) -> None:
        use = self._uses[row] = self._solver.NumVar(0, self._solver.infinity(), "")
        self._solver.Objective().SetCoefficient(use, float(self.pool.costs[row]))
        counts = self.pool.counts[row]
        for kind in np.flatnonzero(counts).tolist():
            self._rows[kind].SetCoefficient(use, float(counts[kind]))
        self.work += 25_000
