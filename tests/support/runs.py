"""Runs in any state, made without a worker process."""

from uuid import uuid4

import solvers
from tests.support.stand_in import PROBLEM, plan_for
from webplanner.plans import queue
from webplanner.plans.runs import start_run


def queued_run(team, problem=PROBLEM, title="Monday", **fields):
    return start_run(team, None, problem, title=title, **fields)


def finished_run(team, problem=PROBLEM, **fields):
    """With each box on a pallet of its own. No other run may be waiting."""
    queued_run(team, problem, **fields)
    run = queue.claim_next(uuid4())
    problem = solvers.parse_problem(problem)
    plan = plan_for(problem)
    solvers.kind_named("pallets").measure(problem, plan)
    queue.finish(run, plan.model_dump(mode="json"), f"{len(plan.pallets)} pallets")
    run.refresh_from_db()
    return run
