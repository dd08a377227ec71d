"""A valid plan's picks as the cranes work through them, for figures, lists and pictures."""

from collections.abc import Iterable
from dataclasses import dataclass

from solvers.retrieval.model import Pick, RetrievalPlan, RetrievalProblem
from solvers.retrieval.travel import round_trip


@dataclass(frozen=True)
class Task:
    """One round trip of one crane."""

    pick: Pick
    held: int
    seconds: float

    @property
    def whole(self) -> bool:
        return self.pick.is_whole(self.held)

    @property
    def left(self) -> int:
        """The items that go back to the cell."""
        return self.held - self.pick.taken


def tasks_of(problem: RetrievalProblem, plan: RetrievalPlan) -> list[Task]:
    racks = {warehouse.name: warehouse for warehouse in problem.warehouses}
    held = {pallet.cell: pallet.quantity for pallet in problem.stock}
    return [
        Task(pick, held[pick.cell], round_trip(racks[pick.warehouse], pick.column, pick.level))
        for pick in plan.picks
    ]


def busy_seconds(problem: RetrievalProblem, tasks: Iterable[Task]) -> dict[str, float]:
    """Each crane's travel time, by the name of its warehouse."""
    busy = {warehouse.name: 0.0 for warehouse in problem.warehouses}
    for task in tasks:
        busy[task.pick.warehouse] += task.seconds
    return busy
