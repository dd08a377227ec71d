"""A valid plan's picks as the cranes work through them, for figures, lists and pictures."""

from collections.abc import Iterable
from typing import NamedTuple

from solvers.retrieval.model import Pick, RetrievalPlan, RetrievalProblem, picked_pallets
from solvers.retrieval.travel import round_trip


class Task(NamedTuple):
    """One round trip of one crane."""

    pick: Pick
    held: int
    seconds: float
    whole: bool
    """Whether one store takes all of it, so that nobody has to unpack the pallet."""
    left: int
    """The items that go back to the cell."""


def tasks_of(problem: RetrievalProblem, plan: RetrievalPlan) -> list[Task]:
    racks = {warehouse.name: warehouse for warehouse in problem.warehouses}
    pallets = picked_pallets(problem, plan)
    tasks = []
    for pick in plan.picks:
        held = pallets[pick.cell].quantity
        seconds = round_trip(racks[pick.warehouse], pick.column, pick.level)
        tasks.append(Task(pick, held, seconds, pick.is_whole(held), held - pick.taken))
    return tasks


def busy_seconds(problem: RetrievalProblem, tasks: Iterable[Task]) -> dict[str, float]:
    """Each crane's travel time, by the name of its warehouse."""
    busy = {warehouse.name: 0.0 for warehouse in problem.warehouses}
    for task in tasks:
        busy[task.pick.warehouse] += task.seconds
    return busy
