"""The genome that `ga` and `ep` share: one bit for each pallet of a wanted product.

A genome is repaired before it is scored. Random pallets are added until the demand is covered,
then random ones are dropped while it stays covered.
"""

from typing import NamedTuple

import numpy as np

from solvers.retrieval.arrays import NO_OWNER, Rates, Selection, Stock
from solvers.retrieval.costs import Shares, coupled_cost, own_cost
from solvers.search.chance import Chance, shuffle
from solvers.search.jit import bare_kernel


class Scorer(NamedTuple):
    stock: Stock
    rates: Rates
    pinned: np.ndarray
    """The pallets that every genome takes completely, to meet the empty-cell minimums."""
    selection: Selection
    """Of the genome that was scored last."""
    shares: Shares
    busy: np.ndarray
    turns: np.ndarray
    """Each product's pallets, in the order in which a repair tries them."""


@bare_kernel
def score_stale(scorer: Scorer, chance: Chance, genomes: np.ndarray, costs: np.ndarray) -> None:
    """Repair and score the genomes whose cost is NaN."""
    stock, busy = scorer.stock, scorer.busy
    for member in range(len(costs)):
        if not np.isnan(costs[member]):
            continue
        busy.fill(0.0)
        cost = 0.0
        for product in range(len(stock.demand)):
            first, end = stock.first_pallet[product], stock.first_pallet[product + 1]
            bits, pinned = genomes[member, first:end], scorer.pinned[first:end]
            taken, owner = scorer.selection.taken[first:end], scorer.selection.owner[first:end]
            quantity, turns = stock.quantity[first:end], scorer.turns[first:end]
            surplus = _repair(chance, bits, pinned, quantity, stock.demand[product], turns)
            for i in range(len(bits) - 1, -1, -1):  # the emptiest pallet keeps the surplus
                taken[i], owner[i] = quantity[i] * bits[i], NO_OWNER
                if bits[i] and not pinned[i]:
                    taken[i] -= surplus
                    surplus = 0
            cost += own_cost(stock, scorer.rates, product, taken, owner, scorer.shares, busy)
        costs[member] = cost + coupled_cost(scorer.rates, busy)


@bare_kernel
def _repair(
    chance: Chance,
    bits: np.ndarray,
    pinned: np.ndarray,
    quantity: np.ndarray,
    demand: int,
    turns: np.ndarray,
) -> int:
    """Returns the surplus, which is less than any fetched pallet holds, bar the pinned ones."""
    surplus, smallest = -demand, np.iinfo(np.int64).max
    for i in range(len(bits)):
        bits[i] |= pinned[i]
        surplus += quantity[i] * bits[i]
        if bits[i] and not pinned[i]:
            smallest = quantity[i]
    if 0 <= surplus < smallest:
        return surplus
    shuffle(chance, turns)
    for i in turns:
        if surplus < 0 and not bits[i]:
            bits[i] = True
            surplus += quantity[i]
    for i in turns:
        if bits[i] and not pinned[i] and quantity[i] <= surplus:
            bits[i] = False
            surplus -= quantity[i]
    return surplus
