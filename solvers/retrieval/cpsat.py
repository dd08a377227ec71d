"""Runs CP-SAT so that it repeats exactly, and stops when the search is told to."""

from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from ortools.sat.python import cp_model

from solvers.search import Search

POLL_SECONDS = 0.02


def solve_model(
    model: cp_model.CpModel, search: Search, effort: float, grace: float = 0.0
) -> tuple[cp_model.CpSolver, Any]:
    """The solver and its status after `effort` deterministic seconds.

    It may run on for `grace` seconds after the search is interrupted.
    """
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = search.next_seed()
    solver.parameters.max_deterministic_time = effort
    solver.parameters.linearization_level = 2
    solver.parameters.catch_sigint_signal = False
    with ThreadPoolExecutor(1) as thread:
        solving = thread.submit(solver.solve, model)
        while not wait([solving], POLL_SECONDS).done:
            if search.interrupted() and (grace := grace - POLL_SECONDS) <= 0:
                solver.stop_search()
    return solver, solving.result()
