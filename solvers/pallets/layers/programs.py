"""Runs the chain's integer programs within a budget of work, so that results repeat."""

import math

from ortools.sat.python import cp_model

from solvers.search import Search

UNITS_PER_MM = 1000


class Interrupted(Exception):
    """The search has been stopped, so the step at hand is given up."""


def check_in(search: Search) -> None:
    if search.interrupted():
        raise Interrupted


def solved(model: cp_model.CpModel, search: Search, work: float) -> cp_model.CpSolver | None:
    """The solver holding the best solution found in about `work` seconds, or None."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.catch_sigint_signal = False
    solver.parameters.max_deterministic_time = work
    solver.parameters.max_time_in_seconds = search.seconds_left
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver if found else None


def units_needed(extent: float) -> int:
    """Rounded up, but not for float noise, so that an exact fit stays one."""
    return math.ceil(extent * UNITS_PER_MM - 1e-4)


def units_offered(extent: float) -> int:
    return math.floor(extent * UNITS_PER_MM + 1e-4)
