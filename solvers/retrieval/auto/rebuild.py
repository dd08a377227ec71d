"""The move of the local search: put back some of a product's pallets, and choose anew.

A few stores are refilled with whole pallets, each by an exact knapsack, and a covering knapsack
then finds pallets to split for all that is still lacking. Noise on the prices varies the outcome.
"""

from typing import NamedTuple

import numpy as np

from solvers.retrieval.arrays import NO_OWNER, Rates, Stock
from solvers.retrieval.auto.knapsack import COVER, FILL, Knapsack, choose, new_knapsack, tabulate
from solvers.search.chance import Chance, below, new_chance, uniform
from solvers.search.jit import kernel

MOST_STORES = 4
MOST_PUT_BACK = 20
CHEAPEST_OFFERED = 20
OTHERS_OFFERED = 16
MOST_OFFERED = 96
MOST_CAPACITY = 4096
"""Larger amounts are counted in coarser units."""
LEAST_NOISE, MOST_NOISE = 0.01, 0.8
WITHDRAWAL_RATE = 0.3
"""How often a pallet is kept off the offer, since the old choice would often return."""
SPLIT_ALL_RATE = 0.08
"""How often no store is refilled, since one split pallet can beat several whole ones."""
NEEDLESS_RATE = 0.07
"""How often a pallet is added that the demand does not need, as `balance` may want."""


class Prices(NamedTuple):
    pallet: np.ndarray
    """The cost of fetching each."""
    cheapest: np.ndarray
    """Each product's pallets, counted from its first, by their cost per item."""
    per_second: np.ndarray
    """By warehouse, as is the next."""
    reward: np.ndarray


class Workbench(NamedTuple):
    """One lane's scratch space."""

    chance: Chance
    sack: Knapsack
    offer: np.ndarray
    """The pallets on offer, counted from the product's first."""
    offer_price: np.ndarray
    stores: np.ndarray
    work: np.ndarray
    """One number: the table cells, or their like, that are spent."""


def new_workbench(seed: int) -> Workbench:
    return Workbench(
        new_chance(seed),
        new_knapsack(MOST_OFFERED, (MOST_OFFERED + 1) * (MOST_CAPACITY + 2)),
        np.zeros(MOST_OFFERED, np.int64),
        np.zeros(MOST_OFFERED),
        np.zeros(MOST_STORES, np.int64),
        np.zeros(1, np.int64),
    )


@kernel
def rebuild(
    stock: Stock,
    rates: Rates,
    prices: Prices,
    product: int,
    taken: np.ndarray,
    owner: np.ndarray,
    bench: Workbench,
) -> bool:
    """Change one product's selection in place. If this fails, the selection is spoilt."""
    chance, first = bench.chance, stock.first_pallet[product]
    quantity = stock.quantity[first : first + len(taken)]
    due = stock.due[stock.first_order[product] : stock.first_order[product + 1]]
    stores = bench.stores[: 1 + below(chance, min(MOST_STORES, len(due))) if rates.picking else 0]
    for k in range(len(stores)):
        stores[k] = below(chance, len(due))
    count, lacking = _put_back(chance, taken, owner, stores, bench.offer)
    if not count:
        return False
    paid = 0.0
    for k in range(count):
        paid += abs(prices.pallet[first + bench.offer[k]])
    # What a store reckons that an item costs if it does not come on a whole pallet.
    loose_price = (paid / lacking + rates.surplus) * (0.3 + 4 * uniform(chance) ** 2)
    count = _extend_offer(chance, taken, prices.cheapest[first:], bench.offer, count)
    for k in range(count):
        taken[bench.offer[k]], owner[bench.offer[k]] = 0, NO_OWNER
    if uniform(chance) < WITHDRAWAL_RATE:
        count -= 1
        bench.offer[below(chance, min(count + 1, MOST_PUT_BACK))] = bench.offer[count]
    _quote(stock, prices, first, count, bench)
    for store in stores[: 0 if uniform(chance) < SPLIT_ALL_RATE else len(stores)]:
        room = due[store]
        for i in range(len(taken)):
            room -= taken[i] * (owner[i] == store)
        for k in range(count):
            items = quantity[bench.offer[k]]
            handling = rates.picking * (stock.whole_pallet - stock.per_item * items)
            bench.sack.cost[k] = bench.offer_price[k] + handling - loose_price * items
        _solve(bench, quantity, count, min(room, lacking), FILL)
        for k in range(count - 1, -1, -1):
            if bench.sack.chosen[k]:
                i, count = bench.offer[k], count - 1
                taken[i], owner[i], lacking = quantity[i], store, lacking - quantity[i]
                bench.offer[k], bench.offer_price[k] = bench.offer[count], bench.offer_price[count]
    for k in range(count):
        bench.sack.cost[k] = bench.offer_price[k] + rates.surplus * quantity[bench.offer[k]]
    _solve(bench, quantity, count, lacking, COVER)
    while count and uniform(chance) < NEEDLESS_RATE:
        bench.sack.chosen[below(chance, count)] = True
    return _take_loose(bench, quantity, taken, count, lacking)


@kernel
def _put_back(
    chance: Chance, taken: np.ndarray, owner: np.ndarray, stores: np.ndarray, offer: np.ndarray
) -> tuple[int, int]:
    """Offer a sample of the stores' pallets and the split ones. Returns how many, and the items."""
    split_share = 1.0 if uniform(chance) < 0.7 else 0.5
    seen = 0
    for i in range(len(taken)):
        if not taken[i]:
            continue
        loosened = owner[i] == NO_OWNER and uniform(chance) < split_share
        for store in stores:
            loosened |= owner[i] == store
        if loosened:
            slot = seen if seen < MOST_PUT_BACK else below(chance, seen + 1)
            seen += 1
            if slot < MOST_PUT_BACK:
                offer[slot] = i
    count, items = min(seen, MOST_PUT_BACK), 0
    for k in range(count):
        items += taken[offer[k]]
    return count, items


@kernel
def _extend_offer(
    chance: Chance, taken: np.ndarray, cheapest: np.ndarray, offer: np.ndarray, count: int
) -> int:
    """Add the cheapest pallets that are still in the rack, and a sample of the others."""
    sure = count + CHEAPEST_OFFERED
    for rank in range(len(taken)):
        if taken[cheapest[rank]] or count == len(offer):
            continue
        if count < sure or uniform(chance) * len(taken) < 2 * OTHERS_OFFERED:
            offer[count] = cheapest[rank]
            count += 1
    return count


@kernel
def _quote(stock: Stock, prices: Prices, first: int, count: int, bench: Workbench) -> None:
    noise = LEAST_NOISE * (MOST_NOISE / LEAST_NOISE) ** uniform(bench.chance)
    for k in range(count):
        pallet = first + bench.offer[k]
        price = prices.pallet[pallet] * (1 + noise * (2 * uniform(bench.chance) - 1))
        bench.offer_price[k] = price - prices.reward[stock.warehouse[pallet]]


@kernel
def _solve(bench: Workbench, quantity: np.ndarray, count: int, items: int, cover: bool) -> None:
    """Choose from the offer. Coarse units are rounded so that the choice stays valid."""
    unit = items // MOST_CAPACITY + 1
    for k in range(count):
        held = quantity[bench.offer[k]]
        bench.sack.size[k] = held if unit == 1 else (held + (0 if cover else unit - 1)) // unit
    capacity = (items + (unit - 1 if cover else 0)) // unit
    tabulate(bench.sack, count, capacity, cover)
    if choose(bench.sack, count, capacity, capacity) == np.inf:
        bench.sack.chosen.fill(True)
    bench.work[0] += count * (capacity + 50)


@kernel
def _take_loose(
    bench: Workbench, quantity: np.ndarray, taken: np.ndarray, count: int, lacking: int
) -> bool:
    """Take `lacking` items from the chosen pallets, and at least one from each while any lack."""
    start = below(bench.chance, count)
    for first_item in (True, False):
        for turn in range(count):
            k = (start + turn) % count
            if bench.sack.chosen[k]:
                i = bench.offer[k]
                items = min(lacking, 1 if first_item else quantity[i] - taken[i])
                taken[i] += items
                lacking -= items
    return lacking == 0
