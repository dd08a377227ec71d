"""Cutting stock: cover a demand exactly, at the least cost, with patterns generated on the way.

A linear program prices what is demanded, and a caller's generator answers with patterns worth more
than they cost. The patterns that the program uses most are then fixed, and the rest is solved
again. Last, an integer program may look for a better choice among all the patterns seen.
"""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from ortools.linear_solver import linear_solver_pb2, pywraplp
from ortools.sat.python import cp_model

from solvers.pallets.layers.programs import Interrupted, check_in, solved
from solvers.search import Search

Thing = TypeVar("Thing", bound=Hashable)

SLACK = 1e-6
COST_UNITS = 10_000


@dataclass(frozen=True, eq=False)
class Pattern(Generic[Thing]):
    thing: Thing
    uses: np.ndarray
    cost: float


class Effort(NamedTuple):
    first_rounds: int
    """Rounds of generating before anything is fixed."""
    later_rounds: int
    exact_work: float
    """The integer program's budget, in about seconds."""


Generator = Callable[[np.ndarray, np.ndarray], Iterable[Pattern[Thing]]]
"""Patterns for given prices, within what is still demanded."""


def cutting_stock(
    demand: np.ndarray,
    singles: Sequence[Pattern[Thing]],
    generate: Generator[Thing],
    search: Search,
    effort: Effort,
    allowed: Callable[[Thing], bool] = lambda _: True,
) -> list[Thing]:
    """`singles` has one pattern for one unit of each demand, so that there is always a cover.

    A pattern that `allowed` refuses is forbidden, and the program is solved again.
    """
    master = _Master(demand, singles)
    chosen: list[Pattern[Thing]] = []
    while master.left.any():
        check_in(search)
        prices = master.solve()
        for _ in range(effort.later_rounds if chosen else effort.first_rounds):
            check_in(search)
            if not master.add(generate(prices, master.left.copy()), prices):
                break
            prices = master.solve()
        for pattern, times in master.most_used():
            if pattern in singles or allowed(pattern.thing):
                chosen += [pattern] * times
                master.fix(pattern, times)
            else:
                master.forbid(pattern)
    if effort.exact_work:
        better = cheapest_cover(demand, master.permitted(), chosen, search, effort.exact_work)
        if all(allowed(pattern.thing) for pattern in dict.fromkeys(better)):
            chosen = better
    return [pattern.thing for pattern in chosen]


def cheapest_cover(
    demand: np.ndarray,
    patterns: Sequence[Pattern[Thing]],
    known: list[Pattern[Thing]],
    search: Search,
    work: float,
) -> list[Pattern[Thing]]:
    """The cheapest exact cover that the integer program finds; at worst the `known` one."""
    model, counts = cp_model.CpModel(), Counter(known)
    uses = np.array([pattern.uses for pattern in patterns])
    most = np.where(uses > 0, demand // np.maximum(uses, 1), demand.sum()).min(axis=1)
    times = [model.new_int_var(0, limit, "") for limit in most.tolist()]
    for pattern, variable in zip(patterns, times, strict=True):
        model.add_hint(variable, counts[pattern])
    for column, wanted in zip(uses.T, demand.tolist(), strict=True):
        users = np.flatnonzero(column)
        covered = cp_model.LinearExpr.weighted_sum(
            [times[i] for i in users], column[users].tolist()
        )
        model.add(covered == wanted)
    costs = [round(COST_UNITS * pattern.cost) for pattern in patterns]
    model.minimize(cp_model.LinearExpr.weighted_sum(times, costs))
    if not (solver := solved(model, search, work)):
        return known
    found = [p for p, n in zip(patterns, times, strict=True) for _ in range(solver.value(n))]
    return min(known, found, key=lambda cover: round(sum(p.cost for p in cover), 6))


class _Master(Generic[Thing]):
    """The linear program, over what is left of the demand."""

    def __init__(self, demand: np.ndarray, singles: Sequence[Pattern[Thing]]) -> None:
        self.left = demand.copy()
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString("use_preprocessing: false")
        self._rows = [self._solver.Constraint(wanted, wanted) for wanted in demand.tolist()]
        self._patterns: list[Pattern[Thing]] = []
        self._variables: list[pywraplp.Variable] = []
        self._open: dict[int, Pattern[Thing]] = {}
        self._things: set[Thing] = set()
        self._forbidden: set[Pattern[Thing]] = set()
        self._solution = linear_solver_pb2.MPSolutionResponse()
        for single in singles:
            self._add(single)

    def solve(self) -> np.ndarray:
        """Returns the price of each demand."""
        if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
            raise Interrupted  # Numerical trouble: the caller keeps the plan that it has.
        self._solver.FillSolutionResponseProto(self._solution)
        return np.array(self._solution.dual_value)

    def add(self, patterns: Iterable[Pattern[Thing]], prices: np.ndarray) -> bool:
        """Take the new patterns that are worth their cost; False if there are none."""
        before = len(self._patterns)
        for pattern in patterns:
            if pattern.thing not in self._things and prices @ pattern.uses > pattern.cost + SLACK:
                self._add(pattern)
        return len(self._patterns) > before

    def most_used(self) -> list[tuple[Pattern[Thing], int]]:
        """The patterns used once or more, rounded down; failing that, the one used most.

        Singles come last of all, since a better pattern for them may yet be generated.
        """
        amounts = np.array(self._solution.variable_value)
        if (amounts[len(self._rows) :] > SLACK).any():
            amounts[: len(self._rows)] = 0
        whole = np.flatnonzero(amounts > 1 - SLACK).tolist()
        if not whole:
            return [(self._patterns[amounts.argmax()], 1)]
        return [(self._patterns[index], math.floor(amounts[index] + SLACK)) for index in whole]

    def fix(self, pattern: Pattern[Thing], times: int) -> None:
        self.left -= times * pattern.uses
        for row in np.flatnonzero(pattern.uses).tolist():
            self._rows[row].SetBounds(int(self.left[row]), int(self.left[row]))
        uses = np.array([other.uses for other in self._open.values()])
        too_large = (uses > self.left).any(axis=1)
        for index in np.array(list(self._open))[too_large].tolist():
            self._close(index)

    def forbid(self, pattern: Pattern[Thing]) -> None:
        self._forbidden.add(pattern)
        self._close(self._patterns.index(pattern))

    def permitted(self) -> list[Pattern[Thing]]:
        return [pattern for pattern in self._patterns if pattern not in self._forbidden]

    def _add(self, pattern: Pattern[Thing]) -> None:
        variable = self._solver.NumVar(0, math.inf, "")
        self._solver.Objective().SetCoefficient(variable, pattern.cost)
        for row in np.flatnonzero(pattern.uses).tolist():
            self._rows[row].SetCoefficient(variable, int(pattern.uses[row]))
        self._open[len(self._patterns)] = pattern
        self._patterns.append(pattern)
        self._variables.append(variable)
        self._things.add(pattern.thing)

    def _close(self, index: int) -> None:
        self._variables[index].SetUb(0)
        self._open.pop(index, None)
