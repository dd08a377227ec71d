"""The linear program, when GLOP runs into numerical trouble."""

import pytest
from ortools.linear_solver import pywraplp

from tests.support.pallet_problems import box, palletize, problem_of

THREE_HEIGHTS = problem_of(*(box(f"{mm} mm", 400, 400, mm, 72) for mm in (700, 500, 400)))


def test_a_warm_start_that_fails_is_solved_afresh(monkeypatch, capfd):
    solve, failures = pywraplp.Solver.Solve, []

    def only_once(solver):
        if getattr(solver, "used", False):
            failures.append(solver)
            return pywraplp.Solver.ABNORMAL
        solver.used = True
        return solve(solver)

    monkeypatch.setattr(pywraplp.Solver, "Solve", only_once)
    assert len(palletize(THREE_HEIGHTS, 6).pallets) == 12
    assert failures
    assert capfd.readouterr().err == ""


@pytest.mark.usefixtures("short_steps")
def test_a_program_that_always_fails_still_gives_a_whole_plan(monkeypatch, capfd):
    monkeypatch.setattr(pywraplp.Solver, "Solve", lambda _: pywraplp.Solver.ABNORMAL)
    assert palletize(THREE_HEIGHTS, 6).metrics["placed"] == 3 * 72
    assert capfd.readouterr().err == ""
