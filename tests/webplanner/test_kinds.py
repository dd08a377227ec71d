"""What the pages rely on in every kind."""

import pytest

import solvers
from tests.support.manual import PROBLEMS
from webplanner.kinds import Result, summarise


@pytest.mark.parametrize("kind", solvers.KIND_NAMES)
def test_every_live_layout_can_be_put_in_words(kind):
    problem, seen = solvers.parse_problem(PROBLEMS[kind]), []
    plan = solvers.solve(problem, stop=solvers.Stop(generations=3), on_progress=seen.append)
    layouts = [progress.layout() for progress in seen if progress.layout]
    headlines = [summarise(Result(problem, layout)).headline for layout in layouts]
    assert headlines[-1] == summarise(Result(problem, plan)).headline
