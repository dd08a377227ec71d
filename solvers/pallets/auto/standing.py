"""The best plan so far for one stop. Lanes read it; it changes only between generations."""

from collections import deque

import numpy as np

from solvers.pallets.auto.load import Load
from solvers.pallets.auto.tariff import Tariff

RECENT = 6
"""How many of the latest plans count as the search's population."""


class Standing:
    def __init__(self, tariff: Tariff, demand: np.ndarray, loads: list[Load]) -> None:
        self.tariff, self.demand = tariff, demand
        self.loads = loads
        self.cost = tariff.total(loads)
        self.recent_costs = deque([self.cost], RECENT)

    def offer(self, loads: list[Load]) -> bool:
        """Take a plan if it costs less, or the same with an emptier pallet, nearer to one fewer."""
        cost = self.tariff.total(loads)
        self.recent_costs.append(cost)
        if (cost, _least_size(loads)) >= (self.cost, _least_size(self.loads) - 1e-9):
            return False
        self.adopt(loads)
        return True

    def adopt(self, loads: list[Load]) -> None:
        self.loads, self.cost = loads, self.tariff.total(loads)


def _least_size(loads: list[Load]) -> float:
    return min(load.size for load in loads)
