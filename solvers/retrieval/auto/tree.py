"""A k-d tree of partial plans, in which another finds the one that best completes it."""

from typing import NamedTuple

import numpy as np

from solvers.retrieval.arrays import Rates
from solvers.search.jit import bare_kernel

UNSORTED_GROUP = 4


class Parts(NamedTuple):
    """Partial plans, in a form that adds up."""

    cost: np.ndarray
    """What each would cost if the cranes shared its trips equally."""
    load: np.ndarray
    """Each crane's lead over the mean time, then the emptied cells where there is a minimum."""


class Tree(NamedTuple):
    """Node n has the children 2n and 2n + 1. The second half of the nodes are leaves."""

    cost: np.ndarray
    """By node, as are the next two: the least below it."""
    low: np.ndarray
    high: np.ndarray
    part: np.ndarray
    """By leaf. Some parts come twice, to make a power of two."""
    cranes: int


def plant(parts: Parts, cranes: int) -> Tree:
    group = 1 << (len(parts.cost) - 1).bit_length()
    leaves = np.arange(group) % len(parts.cost)
    spread = parts.load[:, :cranes].std(axis=0)
    while group > UNSORTED_GROUP:
        axis, rows = spread.argmax(), leaves.reshape(-1, group)
        spread[axis] /= 2
        group //= 2
        halved = np.argpartition(parts.load[:, axis][rows], group, axis=1)
        leaves = np.take_along_axis(rows, halved, axis=1).ravel()
    nodes = np.tile(leaves, 2)
    low = parts.load.take(nodes, axis=0)
    tree = Tree(parts.cost[nodes], low, low.copy(), leaves, cranes)
    _enclose(tree)
    return tree


@bare_kernel
def _enclose(tree: Tree) -> None:
    for node in range(len(tree.part) - 1, 0, -1):
        tree.cost[node] = min(tree.cost[2 * node], tree.cost[2 * node + 1])
        for axis in range(tree.low.shape[1]):
            tree.low[node, axis] = min(tree.low[2 * node, axis], tree.low[2 * node + 1, axis])
            tree.high[node, axis] = max(tree.high[2 * node, axis], tree.high[2 * node + 1, axis])


@bare_kernel
def seek(
    seekers: Parts, tree: Tree, rates: Rates, ceiling: float, visits: int
) -> tuple[int, int, float, int]:
    """Try seekers in turn until `visits` nodes are spent. Their emptied cells are net of the need.

    Returns the best under the ceiling or -1, its partner, their cost, and how many were tried.
    """
    first_leaf, best, partner, seeker = len(tree.part), -1, -1, 0
    while seeker < len(seekers.cost) and visits > 0:
        load, node = seekers.load[seeker], 1
        while node:
            visits -= 1
            lead = squares = 0.0
            for w in range(tree.cranes):
                low, high = load[w] + tree.low[node, w], load[w] + tree.high[node, w]
                lead = max(lead, low)
                squares += max(0.0, max(low, -high)) ** 2
            least = seekers.cost[seeker] + tree.cost[node] + rates.makespan * lead
            least += rates.balance * max(0.0, squares / tree.cranes - rates.even_enough)
            for axis in range(tree.cranes, len(load)):
                if load[axis] + tree.high[node, axis] < 0:
                    least = np.inf
            if least < ceiling and node < first_leaf:
                node *= 2
                continue
            if least < ceiling:
                ceiling, best, partner = least, seeker, tree.part[node - first_leaf]
            while node & 1:  # up to the first ancestor that has a sibling left
                node >>= 1
            node += node > 0
        seeker += 1
    return best, partner, ceiling, seeker
