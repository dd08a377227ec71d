"""One dynamic program for both knapsacks: fill an order without passing it, or cover a demand."""

from typing import NamedTuple, cast

import numpy as np

from solvers.search.jit import kernel

# Not Python literals, for each of which numba would compile a kernel again.
COVER, FILL = cast(bool, np.True_), cast(bool, np.False_)


class Knapsack(NamedTuple):
    size: np.ndarray
    cost: np.ndarray
    chosen: np.ndarray
    table: np.ndarray
    """Flat: a row for each number of items considered, and a column for each capacity."""


def new_knapsack(items: int, cells: int) -> Knapsack:
    return Knapsack(
        np.zeros(items, np.int64), np.zeros(items), np.zeros(items, bool), np.empty(cells)
    )


@kernel
def tabulate(sack: Knapsack, count: int, capacity: int, cover: bool) -> None:
    """Find the least cost of at most each size up to `capacity`, or with `cover`, of at least."""
    width = capacity + 1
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


@kernel
def choose(sack: Knapsack, count: int, capacity: int, target: int) -> float:
    """Mark the best items for `target` in a table made for `capacity`, and return their cost."""
    width = capacity + 1
    least = sack.table[count * width + target]
    for item in range(count - 1, -1, -1):
        cell = item * width + target
        sack.chosen[item] = sack.table[cell + width] < sack.table[cell]
        if sack.chosen[item]:
            target = max(0, target - sack.size[item])
    return least
