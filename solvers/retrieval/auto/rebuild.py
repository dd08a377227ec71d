"""The move of the local search: put back some of a product's pallets, and choose anew.

A few stores are refilled with whole pallets, each by an exact knapsack, and a covering knapsack
then finds pallets to split for all that is still lacking. Noise on the prices varies the outcome.
"""

from typing import NamedTuple

import numpy as np

from solvers.retrieval.arrays import NO_OWNER, Rates, Selection, Stock
from solvers.retrieval.auto.knapsack import COVER, FILL, Knapsack, new_knapsack, pack
from solvers.search.chance import Chance, below, new_chance, uniform
from solvers.search.jit import bare_kernel

MOST_STORES = 4
MOST_PUT_BACK = 20
CHEAPEST_OFFERED = 15
OTHERS_OFFERED = 24
MOST_OFFERED = 96
LEAST_NOISE, MOST_NOISE = 0.01, 0.5
LEAST_GUESS, GUESS_SPREAD = 0.3, 2.5
"""The price of a loose item, against that of an item that was put back."""
TOLL_RATE = 0.75
"""How often the stores pay tolls, which keep the first from taking what the later ones need."""
WITHDRAWAL_RATE = 0.15
"""How often a pallet is kept off the offer, since the old choice would often return."""
SPLIT_ALL_RATE = 0.08
"""How often no store is refilled, since one split pallet can beat several whole ones."""
ALL_SPLIT_BACK_RATE = 0.7
"""How often all split pallets are put back, rather than about half."""
NEEDLESS_RATE = 0.07
"""How often a pallet is added that the demand does not need, as `balance` may want."""


class Prices(NamedTuple):
    pallet: np.ndarray
    """The cost of fetching each."""
    toll: np.ndarray
    """What each is worth to the other stores, as far as the relaxation has found."""
    cheapest: np.ndarray
    """Each product's pallets, counted from its first, by their cost per item."""
    per_second: np.ndarray
    """By warehouse, as is the next."""
    reward: np.ndarray
    typical: float
    """About what one more pallet costs."""


class Outlook(NamedTuple):
    """How the stores see the prices during one move."""

    loose_price: float
    """What it may cost to fetch an item that does not come on a whole pallet."""
    markup: float
    noise: float
    pays_tolls: bool


class Workbench(NamedTuple):
    """One lane's scratch space."""

    chance: Chance
    sack: Knapsack
    offer: np.ndarray
    """The pallets on offer, counted from the product's first."""
    offer_price: np.ndarray
    stores: np.ndarray


def new_workbench(seed: int) -> Workbench:
    return Workbench(
        new_chance(seed),
        new_knapsack(MOST_OFFERED),
        np.zeros(MOST_OFFERED, np.int64),
        np.zeros(MOST_OFFERED),
        np.zeros(MOST_STORES, np.int64),
    )


@bare_kernel
def rebuild(
    stock: Stock,
    rates: Rates,
    prices: Prices,
    product: int,
    selection: Selection,
    markup: float,
    bench: Workbench,
) -> bool:
    """Change one product's selection in place. If this fails, the selection is spoilt.

    The stores reckon each loose item `markup` dearer than it is.
    """
    taken, owner = selection
    chance, sack, first = bench.chance, bench.sack, stock.first_pallet[product]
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
    guess = LEAST_GUESS + GUESS_SPREAD * uniform(chance) ** 2
    loose_price = guess * (paid / lacking + rates.surplus)
    count = _extend_offer(chance, taken, prices.cheapest[first:], bench.offer, count)
    for k in range(count):
        taken[bench.offer[k]], owner[bench.offer[k]] = 0, NO_OWNER
    if uniform(chance) < WITHDRAWAL_RATE:
        count -= 1
        bench.offer[below(chance, min(count + 1, MOST_PUT_BACK))] = bench.offer[count]
    noise = LEAST_NOISE * (MOST_NOISE / LEAST_NOISE) ** uniform(chance)
    for k in range(count):
        pallet = first + bench.offer[k]
        price = _blurred(chance, prices.pallet[pallet], noise)
        bench.offer_price[k] = price - prices.reward[stock.warehouse[pallet]]
    outlook = Outlook(loose_price, markup, noise, uniform(chance) < TOLL_RATE)
    for store in stores[: 0 if uniform(chance) < SPLIT_ALL_RATE else len(stores)]:
        room = due[store]
        for i in range(len(taken)):
            room -= taken[i] * (owner[i] == store)
        _quote_whole(stock, rates, quantity, prices.toll[first:], outlook, bench, count)
        pack(sack, count, min(room, lacking), FILL)
        for k in range(count - 1, -1, -1):
            if sack.chosen[k]:
                i, count = bench.offer[k], count - 1
                taken[i], owner[i], lacking = quantity[i], store, lacking - quantity[i]
                bench.offer[k], bench.offer_price[k] = bench.offer[count], bench.offer_price[count]
    return _cover(bench, rates, quantity, taken, count, lacking)


@bare_kernel
def _quote_whole(
    stock: Stock,
    rates: Rates,
    quantity: np.ndarray,
    toll: np.ndarray,
    outlook: Outlook,
    bench: Workbench,
    count: int,
) -> None:
    """Put the offer in the knapsack, at what it costs a store to take each pallet whole."""
    for k in range(count):
        items = bench.sack.size[k] = quantity[bench.offer[k]]
        price = bench.offer_price[k] - outlook.loose_price * items
        if outlook.pays_tolls:
            price = max(price, _blurred(bench.chance, toll[bench.offer[k]], outlook.noise))
        handling = rates.picking * (stock.whole_pallet - stock.per_item * items)
        bench.sack.cost[k] = price + handling - outlook.markup * items


@bare_kernel
def _blurred(chance: Chance, price: float, noise: float) -> float:
    return price * (1 + noise * (2 * uniform(chance) - 1))


@bare_kernel
def _put_back(
    chance: Chance, taken: np.ndarray, owner: np.ndarray, stores: np.ndarray, offer: np.ndarray
) -> tuple[int, int]:
    """Offer a sample of the stores' pallets and the split ones. Returns how many, and the items."""
    split_share = 1.0 if uniform(chance) < ALL_SPLIT_BACK_RATE else 0.5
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


@bare_kernel
def _extend_offer(
    chance: Chance, taken: np.ndarray, cheapest: np.ndarray, offer: np.ndarray, count: int
) -> int:
    """Add the cheapest pallets that are still in the rack, and a sample of the others."""
    sure = count + CHEAPEST_OFFERED
    for rank in range(len(taken)):
        if taken[cheapest[rank]] or count == len(offer):
            continue
        if count < sure or uniform(chance) * len(taken) < OTHERS_OFFERED:
            offer[count] = cheapest[rank]
            count += 1
    return count


@bare_kernel
def _cover(
    bench: Workbench,
    rates: Rates,
    quantity: np.ndarray,
    taken: np.ndarray,
    count: int,
    lacking: int,
) -> bool:
    """Choose pallets to split, and take `lacking` items from them: one from each, then more."""
    chance, sack = bench.chance, bench.sack
    for k in range(count):
        sack.size[k] = quantity[bench.offer[k]]
        sack.cost[k] = bench.offer_price[k] + rates.surplus * sack.size[k]
    pack(sack, count, lacking, COVER)
    while count and uniform(chance) < NEEDLESS_RATE:
        sack.chosen[below(chance, count)] = True
    start = below(chance, count)
    for first_item in (True, False):
        for turn in range(count):
            k = (start + turn) % count
            if sack.chosen[k]:
                i = bench.offer[k]
                items = min(lacking, 1 if first_item else quantity[i] - taken[i])
                taken[i] += items
                lacking -= items
    return lacking == 0
