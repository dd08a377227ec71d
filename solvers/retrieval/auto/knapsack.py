"""Both knapsacks: fill an order without passing it, or cover a demand.

Small capacities go by a table, and large ones to `core`.
"""

from typing import NamedTuple, cast

import numpy as np

from solvers.retrieval.auto.core import Core, new_core, solve_core
from solvers.search.jit import bare_kernel

# Not Python literals, for each of which numba would compile a kernel again.
COVER, FILL = cast(bool, np.True_), cast(bool, np.False_)
WIDEST_TABLE = 256
WORK_PER_ROW, WORK_PER_CHOICE = 50, 5


class Knapsack(NamedTuple):
    size: np.ndarray
    cost: np.ndarray
    chosen: np.ndarray
    table: np.ndarray
    """Flat: a row for each number of items considered, and a column for each capacity."""
    core: Core
    work: np.ndarray
    """One number: the table cells, or their like, that are spent."""


def new_knapsack(items: int, widest: int = WIDEST_TABLE) -> Knapsack:
    return Knapsack(
        size=np.zeros(items, np.int64),
        cost=np.zeros(items),
        chosen=np.zeros(items, bool),
        table=np.empty((items + 1) * (widest + 1)),
        core=new_core(items),
        work=np.zeros(1, np.int64),
    )


@bare_kernel
def pack(sack: Knapsack, count: int, capacity: int, cover: bool) -> float:
    """Mark the best of the first `count` items. Returns their cost, or a lower bound on it."""
    if capacity <= WIDEST_TABLE:
        tabulate(sack, count, capacity, cover)
        return choose(sack, count, capacity, capacity)
    size, cost = sack.size[:count], sack.cost[:count]
    bound, work = solve_core(sack.core, size, cost, sack.chosen, capacity, cover)
    sack.work[0] += work
    return bound


@bare_kernel
def tabulate(sack: Knapsack, count: int, capacity: int, cover: bool) -> None:
    """Find the least cost of at most each size up to `capacity`, or with `cover`, of at least."""
    width = capacity + 1
    sack.work[0] += count * (width + WORK_PER_ROW)
    sack.table[:width].fill(np.inf if cover else 0.0)
    sack.table[0] = 0.0
    for item in range(count):
        size, cost = min(sack.size[item], width), sack.cost[item]
        before, after = sack.table[item * width :], sack.table[(item + 1) * width :]
        alone = before[0] + cost if cover else np.inf
        for column in range(size):
            after[column] = min(before[column], alone)
        # Shifted views keep the indices plain, which lets the compiler vectorise the loop.
        without, result = before[size:], after[size:]
        for column in range(width - size):
            result[column] = min(without[column], before[column] + cost)


@bare_kernel
def choose(sack: Knapsack, count: int, capacity: int, target: int) -> float:
    """Mark the best items for `target` in a table made for `capacity`, and return their cost."""
    width = capacity + 1
    sack.work[0] += WORK_PER_CHOICE * count
    least = sack.table[count * width + target]
    for item in range(count - 1, -1, -1):
        cell = item * width + target
        sack.chosen[item] = sack.table[cell + width] < sack.table[cell]
        if sack.chosen[item]:
            target = max(0, target - sack.size[item])
    return least
