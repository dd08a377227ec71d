"""For each product, a pool of different good selections, which the local search improves.

Slot 0 holds the product's part of the best plan. The other slots compete on priced cost.
"""

from typing import NamedTuple, cast

import numpy as np

from solvers.retrieval.arrays import NO_OWNER, Rates, Stock
from solvers.retrieval.auto.rebuild import Prices, Workbench, rebuild
from solvers.retrieval.costs import Shares, coupled_cost, own_cost
from solvers.search.chance import below
from solvers.search.driver import LANES
from solvers.search.jit import kernel

BEST = cast(int, np.int64(0))
"""A Python literal would make numba compile the kernels that take a slot twice."""
MOST_SLOTS, LEAST_SLOTS = 96, 4
MOST_ENTRIES = 8_000_000
WORK_PER_PALLET = 20
"""What copying and costing a selection counts for, in table cells."""


class Pool(NamedTuple):
    """The last `LANES` slots are scratch space."""

    taken: np.ndarray
    """By slot and pallet, as is the next."""
    owner: np.ndarray
    cost: np.ndarray
    """By product and slot, as are the next two: the own cost, infinite while the slot is free."""
    priced: np.ndarray
    mark: np.ndarray
    """Equal for selections that load the warehouses equally, of which one is enough."""
    busy: np.ndarray
    """By product, slot and warehouse, as is the next."""
    emptied: np.ndarray


def new_pool(stock: Stock) -> Pool:
    pallets, products, cranes = len(stock.quantity), len(stock.demand), len(stock.cells_to_empty)
    slots = LANES + min(MOST_SLOTS, max(LEAST_SLOTS, MOST_ENTRIES // (pallets + products * cranes)))
    return Pool(
        np.zeros((slots, pallets), np.int32),
        np.full((slots, pallets), NO_OWNER, np.int32),
        *(np.full((products, slots), np.inf) for _ in range(3)),
        *(np.zeros((products, slots, cranes)) for _ in range(2)),
    )


class Lane(NamedTuple):
    stock: Stock
    rates: Rates
    prices: Prices
    pool: Pool
    bench: Workbench
    shares: Shares
    scratch: int


@kernel
def assess(lane: Lane, product: int, slot: int) -> None:
    """Work out a slot's figures from its selection."""
    stock, pool = lane.stock, lane.pool
    first, end = stock.first_pallet[product], stock.first_pallet[product + 1]
    taken, owner = pool.taken[slot, first:end], pool.owner[slot, first:end]
    busy, emptied = pool.busy[product, slot], pool.emptied[product, slot]
    busy.fill(0.0)
    emptied.fill(0.0)
    cost = own_cost(stock, lane.rates, product, taken, owner, lane.shares, busy)
    for pallet in range(first, end):
        if taken[pallet - first] == stock.quantity[pallet]:
            emptied[stock.warehouse[pallet]] += stock.cells_to_empty[stock.warehouse[pallet]] > 0
    priced, mark = cost, 0.0
    for w in range(len(busy)):
        priced += lane.prices.per_second[w] * busy[w] - lane.prices.reward[w] * emptied[w]
        mark += (busy[w] + np.e * emptied[w]) / (w + np.pi)
    pool.cost[product, slot], pool.priced[product, slot] = cost, priced
    pool.mark[product, slot] = mark


@kernel
def assess_best(lane: Lane) -> None:
    for product in range(len(lane.pool.cost)):
        assess(lane, product, BEST)


@kernel
def adopt(lane: Lane, slots: np.ndarray) -> None:
    """Make one slot of each product the best plan."""
    for product in range(len(slots)):
        _copy(lane.stock, lane.pool, product, slots[product], BEST)


@kernel
def propose(lane: Lane, products: np.ndarray, work: int) -> None:
    """Vary good selections of each product, and keep those that beat a rival."""
    pool, chance = lane.pool, lane.bench.chance
    slots = pool.cost.shape[1] - LANES
    for product in products:
        priced, mark = pool.priced[product], pool.mark[product]
        lane.bench.work[0] = 0
        while lane.bench.work[0] < work:
            parent = BEST
            for draw in range(2):
                slot = below(chance, slots)
                if priced[slot] < (priced[parent] if draw else np.inf):
                    parent = slot
            if not _vary(lane, product, parent):
                continue
            rival = BEST + 1
            for slot in range(1, slots):
                if mark[slot] == mark[lane.scratch]:
                    rival = slot
                    break
                if priced[slot] > priced[rival]:
                    rival = slot
            if priced[lane.scratch] <= priced[rival]:
                _copy(lane.stock, pool, product, lane.scratch, rival)


@kernel
def polish(lane: Lane, busy: np.ndarray, spare: np.ndarray, trial: np.ndarray, work: int) -> None:
    """Vary the best plan by its true cost, which finds selections that no prices favour.

    `busy` is its crane times, and `spare` the emptied cells beyond each minimum.
    """
    pool, new = lane.pool, lane.scratch
    lane.bench.work[0] = 0
    while lane.bench.work[0] < work:
        product = below(lane.bench.chance, len(pool.cost))
        if not _vary(lane, product, BEST):
            continue
        seconds, emptied, allowed = pool.busy[product], pool.emptied[product], True
        for w in range(len(busy)):
            trial[w] = busy[w] + seconds[new, w] - seconds[BEST, w]
            allowed &= spare[w] + emptied[new, w] >= emptied[BEST, w]
        before = pool.cost[product, BEST] + coupled_cost(lane.rates, busy)
        if allowed and pool.cost[product, new] + coupled_cost(lane.rates, trial) <= before:
            for w in range(len(busy)):
                busy[w] = trial[w]
                spare[w] += emptied[new, w] - emptied[BEST, w]
            _copy(lane.stock, pool, product, new, BEST)


@kernel
def _vary(lane: Lane, product: int, parent: int) -> bool:
    stock, pool = lane.stock, lane.pool
    first, end = stock.first_pallet[product], stock.first_pallet[product + 1]
    orders = stock.first_order[product + 1] - stock.first_order[product]
    lane.bench.work[0] += 2000 + (end - first) * (WORK_PER_PALLET + orders)
    _copy(stock, pool, product, parent, lane.scratch)
    taken, owner = pool.taken[lane.scratch, first:end], pool.owner[lane.scratch, first:end]
    if not rebuild(stock, lane.rates, lane.prices, product, taken, owner, lane.bench):
        return False
    assess(lane, product, lane.scratch)
    return True


@kernel
def _copy(stock: Stock, pool: Pool, product: int, source: int, target: int) -> None:
    for pallet in range(stock.first_pallet[product], stock.first_pallet[product + 1]):
        pool.taken[target, pallet] = pool.taken[source, pallet]
        pool.owner[target, pallet] = pool.owner[source, pallet]
    for figure in (pool.cost, pool.priced, pool.mark):
        figure[product, target] = figure[product, source]
    for load in (pool.busy, pool.emptied):
        for w in range(load.shape[2]):
            load[product, target, w] = load[product, source, w]
