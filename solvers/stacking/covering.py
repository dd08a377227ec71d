"""Choosing among known loads: how many of each cover the demand at the least cost.

This is the master problem of Gilmore and Gomory's column generation, shared by pallets and
containers. Its dual values price each class of box, and a method then searches for loads that
are worth more than they cost at those prices.
"""

from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np
from ortools.linear_solver import pywraplp

MOST_KEPT = 6000
"""The loads that a pool remembers."""
ENTERING = 25
"""How many loads join the program at a time."""
SPARE = 120
"""How many unused loads the program may gather before it is made anew."""
UNCOVERED = 3.0
"""What a box that no load covers costs. Costs are scaled so that a load costs about 1."""
FIXED_AT_ONCE = 0.08
"""The least share of the remaining loads that one step of a dive fixes."""
DIVE_NOISE = 0.2
"""By what share chance may raise a load's use, so that dives differ."""


class Counted(Protocol):
    @property
    def counts(self) -> np.ndarray:
        """How many boxes of each class it holds."""


Load = TypeVar("Load", bound=Counted)


class Pool(Generic[Load]):
    """Loads, the cheapest for each mix of classes on each type of carrier."""

    def __init__(self, classes: int) -> None:
        self.loads: list[Load] = []
        self._counts = np.zeros((ENTERING, classes), np.float32)
        self._costs = np.zeros(ENTERING)
        self._carriers = np.zeros(ENTERING, np.int64)
        self._rows: dict[tuple[int, bytes], int] = {}

    @property
    def counts(self) -> np.ndarray:
        return self._counts[: len(self.loads)]

    @property
    def costs(self) -> np.ndarray:
        return self._costs[: len(self.loads)]

    @property
    def carriers(self) -> np.ndarray:
        return self._carriers[: len(self.loads)]

    def add(self, load: Load, cost: float, carrier: int = 0) -> None:
        """A cheaper load of a known mix gets a row of its own, so that rows never change."""
        counts, row = load.counts, len(self.loads)
        known = self._rows.get(key := (carrier, counts.tobytes()))
        if counts.any() and (known is None or cost < self._costs[known] - 1e-9):
            if row == len(self._costs):
                self._keep(np.resize(np.arange(row), 2 * row), self)
            self._rows[key] = row
            self._counts[row], self._costs[row], self._carriers[row] = counts, cost, carrier
            self.loads.append(load)

    def losses(self, prices: np.ndarray) -> np.ndarray:
        """Each load's cost less the worth of its boxes."""
        return self.costs - np.einsum("ij,j->i", self.counts, prices.astype(np.float32))

    def within(self, demand: np.ndarray, prices: np.ndarray) -> "Pool[Load]":
        """A new pool of the best loads that take no more than the demand."""
        rows = np.flatnonzero((self.counts <= demand).all(axis=1))
        rows = rows[np.argsort(self.losses(prices)[rows], kind="stable")[:MOST_KEPT]]
        pool = Pool[Load](len(demand))
        pool.loads = [self.loads[row] for row in rows]
        pool._keep(np.append(rows, np.zeros(ENTERING, np.int64)), self)
        keys = zip(pool.carriers.tolist(), pool.counts.astype(np.int64), strict=True)
        pool._rows = {(carrier, mix.tobytes()): row for row, (carrier, mix) in enumerate(keys)}
        return pool

    def _keep(self, rows: np.ndarray, source: "Pool[Load]") -> None:
        """Take these rows of `source` as storage; those past the loads are room to grow."""
        self._counts, self._costs = source._counts[rows], source._costs[rows]
        self._carriers = source._carriers[rows]


class Relaxation(NamedTuple, Generic[Load]):
    cost: float
    prices: np.ndarray
    """What one more box of each class would cost."""
    loads: list[Load]
    uses: np.ndarray
    """How many times each of `loads` is used, in fractions."""
    carriers: np.ndarray = np.zeros(0, np.int64)
    """The type of each of `loads`."""

    def fix(
        self, left: np.ndarray, rng: np.random.Generator, available: np.ndarray | None = None
    ) -> list[Load]:
        """One step of a dive: the loads in whole use, or else the most used.

        They are taken out of `left` and `available`.
        """
        fixed: list[Load] = []
        noise = 1 + DIVE_NOISE * rng.random(len(self.uses))
        for index in np.argsort(-self.uses * noise, kind="stable"):
            counts = self.loads[index].counts
            copies = max(int(self.uses[index] + 1e-4), len(fixed) <= FIXED_AT_ONCE * self.cost)
            copies = min(copies, int((left[counts > 0] // counts[counts > 0]).min()))
            if available is not None:
                copies = int(min(copies, available[self.carriers[index]]))
                available[self.carriers[index]] -= copies
            left -= copies * counts
            fixed += [self.loads[index]] * copies
        return fixed


class Master(Generic[Load]):
    """The program for one demand. Only the pool's promising loads are ever handed to GLOP.

    `available` limits the loads on each type of carrier, and is infinite where there is no limit.
    """

    def __init__(
        self,
        pool: Pool[Load],
        demand: np.ndarray,
        prices: np.ndarray,
        available: np.ndarray | None = None,
    ) -> None:
        self.pool, self.demand = pool, demand
        self.work = 0
        self._available = np.zeros(0) if available is None else available
        self._prices, self._solved = prices, False
        self._rents: dict[int, float] = {}
        """What one more carrier of each scarce type would save."""
        self._start([])

    def solve(self) -> Relaxation[Load]:
        """Should GLOP fail even from a fresh start, this uses no loads and keeps the prices."""
        while self._admit() or not self._solved:
            if not self._optimise():
                self._start([])
                return Relaxation(0.0, self._prices, [], np.zeros(0))
            self._solved = True
            self._prices = np.array([max(0.0, row.dual_value()) for row in self._rows])
            self._rents = {carrier: -row.dual_value() for carrier, row in self._limits.items()}
            self.work += 300_000 + 150 * len(self._rows) * len(self._uses)
        used = {row: use.solution_value() for row, use in self._uses.items()}
        used = {row: use for row, use in used.items() if use > 1e-6}
        cost = self._solver.Objective().Value()
        if len(self._uses) > len(used) + SPARE:
            self._start(list(used))
        loads = [self.pool.loads[row] for row in used]
        return Relaxation(
            cost, self._prices, loads, np.array(list(used.values())), self.pool.carriers[list(used)]
        )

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
        self._limits = {
            carrier: solver.Constraint(0, float(most))
            for carrier, most in enumerate(self._available)
            if np.isfinite(most)
        }
        self._uses: dict[int, pywraplp.Variable] = {}
        self._solved = False
        for constraint in self._rows:
            alone = solver.NumVar(0, solver.infinity(), "")
            constraint.SetCoefficient(alone, 1)
            solver.Objective().SetCoefficient(alone, UNCOVERED)
        for row in rows:
            self._enter(row)

    def _admit(self) -> bool:
        """Bring in the loads that would lower the cost; return whether there were any."""
        losses = self.pool.losses(self._prices)
        for carrier, rent in self._rents.items():
            losses[self.pool.carriers == carrier] += rent
        self.work += 50_000 + self.pool.counts.size // 2
        losses[list(self._uses)] = np.inf
        rows = np.flatnonzero(losses < (-1e-4 if self._solved else 0.1))
        for row in rows[np.argsort(losses[rows], kind="stable")[:ENTERING]].tolist():
            self._enter(row)
        return len(rows) > 0

    def _enter(self, row: int) -> None:
        use = self._uses[row] = self._solver.NumVar(0, self._solver.infinity(), "")
        self._solver.Objective().SetCoefficient(use, float(self.pool.costs[row]))
        if limit := self._limits.get(int(self.pool.carriers[row])):
            limit.SetCoefficient(use, 1)
        counts = self.pool.counts[row]
        for box_class in np.flatnonzero(counts).tolist():
            self._rows[box_class].SetCoefficient(use, float(counts[box_class]))
        self.work += 25_000
