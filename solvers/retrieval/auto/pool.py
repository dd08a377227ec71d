"""For each product, a pool of different good selections, which the local search improves.

The first slot holds the product's part of the best plan, and the last two are scratch space: where
a walk has got to, and its next step. The other slots compete on priced cost.
"""

from typing import NamedTuple, cast

import numpy as np

from solvers.retrieval.arrays import NO_OWNER, Rates, Selection, Stock
from solvers.retrieval.auto.rebuild import Prices, Workbench, rebuild
from solvers.retrieval.costs import Shares, coupled_cost, own_cost
from solvers.search.chance import below, uniform
from solvers.search.jit import bare_kernel

# Not Python literals, for each of which numba would compile a kernel again.
BEST, WALKER, NEW = (cast(int, np.int64(slot)) for slot in (0, -2, -1))
MOST_SLOTS, LEAST_SLOTS = 96, 4
SCRATCH_SLOTS = 2
MOST_ENTRIES = 8_000_000
WORK_PER_STEP, WORK_PER_PALLET = 2000, 20
"""What copying and costing a selection counts for, in table cells."""
TOURNAMENT = 12
WALK_STEPS = 80
HEAT = 0.07
"""Against the price of a typical pallet, as is the markup."""
STRICT_RATE, STRICT_MARKUP = 0.12, 3.0


class Pool(NamedTuple):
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
    steps_left: np.ndarray
    """By product, as is the next: of its present walk."""
    markup: np.ndarray


def new_pool(stock: Stock) -> Pool:
    pallets, products, cranes = len(stock.quantity), len(stock.demand), len(stock.cells_to_empty)
    affordable = MOST_ENTRIES // (pallets + products * cranes)
    slots = min(MOST_SLOTS, max(LEAST_SLOTS, affordable)) + SCRATCH_SLOTS
    return Pool(
        np.zeros((slots, pallets), np.int32),
        np.full((slots, pallets), NO_OWNER, np.int32),
        *(np.full((products, slots), np.inf) for _ in range(3)),
        *(np.zeros((products, slots, cranes)) for _ in range(2)),
        steps_left=np.zeros(products, np.int64),
        markup=np.zeros(products),
    )


class Lane(NamedTuple):
    stock: Stock
    rates: Rates
    prices: Prices
    pool: Pool
    bench: Workbench
    shares: Shares


@bare_kernel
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


@bare_kernel
def assess_best(lane: Lane) -> None:
    for product in range(len(lane.pool.cost)):
        assess(lane, product, BEST)


@bare_kernel
def adopt(lane: Lane, slots: np.ndarray) -> None:
    """Make one slot of each product the best plan."""
    for product in range(len(slots)):
        _copy(lane.stock, lane.pool, product, slots[product], BEST)


@bare_kernel
def propose(lane: Lane, products: np.ndarray, work: int) -> None:
    """Walk from good selections of each product, and keep those on the way that beat a rival.

    A step to a dearer selection is taken as in annealing. A *strict* walk cares mostly for fewer
    loose items: the last split pallet goes only when every store is filled exactly.
    """
    pool, chance, spent = lane.pool, lane.bench.chance, lane.bench.sack.work
    for product in products:
        priced = pool.priced[product]
        spent[0] = 0
        while spent[0] < work:
            if not pool.steps_left[product]:
                _set_out(lane, product)
            pool.steps_left[product] -= 1
            markup = pool.markup[product]
            if not _vary(lane, product, WALKER, markup):
                continue
            rise = priced[NEW] - priced[WALKER]
            if markup:
                rise += markup * _more_loose(lane.stock, pool, product)
            if rise <= -HEAT * lane.prices.typical * np.log(1 - uniform(chance)):
                _copy(lane.stock, pool, product, NEW, WALKER)
            rival = _rival(priced, pool.mark[product])
            if priced[NEW] <= priced[rival]:
                _copy(lane.stock, pool, product, NEW, rival)


@bare_kernel
def _set_out(lane: Lane, product: int) -> None:
    """Start a walk from the winner of a tournament."""
    pool, chance = lane.pool, lane.bench.chance
    winner, least = BEST, np.inf
    for _ in range(TOURNAMENT):
        slot = below(chance, pool.priced.shape[1] - SCRATCH_SLOTS)
        if pool.priced[product, slot] < least:
            winner, least = slot, pool.priced[product, slot]
    _copy(lane.stock, pool, product, winner, WALKER)
    strict = lane.rates.picking > 0 and uniform(chance) < STRICT_RATE
    pool.markup[product] = strict * (STRICT_MARKUP * lane.prices.typical + lane.rates.surplus)
    pool.steps_left[product] = WALK_STEPS


@bare_kernel
def _more_loose(stock: Stock, pool: Pool, product: int) -> int:
    """How many more items the new selection picks by hand than the walker's."""
    items = 0
    for pallet in range(stock.first_pallet[product], stock.first_pallet[product + 1]):
        items += pool.taken[NEW, pallet] * (pool.owner[NEW, pallet] == NO_OWNER)
        items -= pool.taken[WALKER, pallet] * (pool.owner[WALKER, pallet] == NO_OWNER)
    return items


@bare_kernel
def _rival(priced: np.ndarray, mark: np.ndarray) -> int:
    """The slot with the new selection's mark, or else the dearest."""
    rival, most = BEST + 1, -np.inf
    for slot in range(BEST + 1, len(priced) - SCRATCH_SLOTS):
        if mark[slot] == mark[NEW]:
            return slot
        if priced[slot] > most:
            rival, most = slot, priced[slot]
    return rival


@bare_kernel
def polish(lane: Lane, busy: np.ndarray, spare: np.ndarray, trial: np.ndarray, work: int) -> None:
    """Vary the best plan by its true cost, which finds selections that no prices favour.

    `busy` is its crane times, and `spare` the emptied cells beyond each minimum.
    """
    pool = lane.pool
    lane.bench.sack.work[0] = 0
    while lane.bench.sack.work[0] < work:
        product = below(lane.bench.chance, len(pool.cost))
        if not _vary(lane, product, BEST, 0.0):
            continue
        seconds, emptied, allowed = pool.busy[product], pool.emptied[product], True
        for w in range(len(busy)):
            trial[w] = busy[w] + seconds[NEW, w] - seconds[BEST, w]
            allowed &= spare[w] + emptied[NEW, w] >= emptied[BEST, w]
        before = pool.cost[product, BEST] + coupled_cost(lane.rates, busy)
        if allowed and pool.cost[product, NEW] + coupled_cost(lane.rates, trial) <= before:
            for w in range(len(busy)):
                busy[w] = trial[w]
                spare[w] += emptied[NEW, w] - emptied[BEST, w]
            _copy(lane.stock, pool, product, NEW, BEST)


@bare_kernel
def _vary(lane: Lane, product: int, parent: int, markup: float) -> bool:
    stock, pool = lane.stock, lane.pool
    first, end = stock.first_pallet[product], stock.first_pallet[product + 1]
    orders = stock.first_order[product + 1] - stock.first_order[product]
    lane.bench.sack.work[0] += WORK_PER_STEP + (end - first) * (WORK_PER_PALLET + orders)
    _copy(stock, pool, product, parent, NEW)
    selection = Selection(pool.taken[NEW, first:end], pool.owner[NEW, first:end])
    if not rebuild(stock, lane.rates, lane.prices, product, selection, markup, lane.bench):
        return False
    assess(lane, product, NEW)
    return True


@bare_kernel
def _copy(stock: Stock, pool: Pool, product: int, source: int, target: int) -> None:
    for pallet in range(stock.first_pallet[product], stock.first_pallet[product + 1]):
        pool.taken[target, pallet] = pool.taken[source, pallet]
        pool.owner[target, pallet] = pool.owner[source, pallet]
    for figure in (pool.cost, pool.priced, pool.mark):
        figure[product, target] = figure[product, source]
    for load in (pool.busy, pool.emptied):
        for w in range(load.shape[2]):
            load[product, target, w] = load[product, source, w]
