"""The local search: propose selections under the prices, combine them, and polish the result."""

import numpy as np

from solvers.retrieval.arrays import Rates, Selection, Stock
from solvers.retrieval.auto.combine import Choice, Menu, trade
from solvers.retrieval.auto.pool import Lane, adopt, assess_best, new_pool, polish, propose
from solvers.retrieval.auto.pricing import Pricing
from solvers.retrieval.auto.rebuild import Prices, new_workbench
from solvers.retrieval.bounds import cost_per_item
from solvers.retrieval.costs import coupled_cost, new_shares
from solvers.search import LANES, Search
from solvers.search.chance import new_chance

PROPOSAL_WORK = 200_000_000
"""Table cells in a generation, over all products."""
MOST_WORK_PER_PRODUCT = 4_000_000
WORK_PER_CALL = 40_000_000
POLISH_WORK = 4_000_000
PRICE_SETTERS = 3
"""Prices respond to the mean of this many cheapest selections, which steadies them."""
PRODUCTS_COMBINED = 100
MOST_COMBINATIONS = 5
KICKED_PRODUCTS = 4
RUNGS = 4
"""The steps in which the stress on the excess rises to 1."""
TRIALS_PER_RUNG_AND_PRODUCT = 4_000
MOST_TRIALS_PER_RUNG = 300_000


class LocalSearch:
    def __init__(self, stock: Stock, rates: Rates, start: Selection, search: Search) -> None:
        self._stock, self._search = stock, search
        self._pool = new_pool(stock)
        self._benches = [new_workbench(search.next_seed()) for _ in range(LANES)]
        self._shares = [new_shares(stock) for _ in range(LANES)]
        self.reweigh(rates)
        self.start_from(start)

    def reweigh(self, rates: Rates) -> None:
        """Only makespan and balance may change, since the pool's own costs are kept."""
        self._rates, self._pricing = rates, Pricing(self._stock, rates)
        self._reprice()

    def start_from(self, selection: Selection) -> None:
        self._pool.taken[0], self._pool.owner[0] = selection
        assess_best(self._lane(0))

    def best(self) -> Selection:
        return Selection(self._pool.taken[0].copy(), self._pool.owner[0].copy())

    def busy(self) -> np.ndarray:
        return self._pool.busy[:, 0].sum(axis=0)

    def cost(self) -> float:
        return self._cost_of(np.zeros(len(self._stock.demand), np.int64))

    def cost_by(self, rates: Rates) -> float:
        """The best plan's cost by weights that differ only in travel, makespan and balance."""
        return float(self._own_costs(rates)[:, 0].sum() + coupled_cost(rates, self.busy()))

    def least_costs(self, rates: Rates, pricing: Pricing) -> np.ndarray:
        """Each product's cheapest known selection by such weights, under other prices."""
        priced = self._own_costs(rates) + pricing.of_loads(self._pool.busy, self._pool.emptied)
        return priced[:, :-LANES].min(axis=1)

    def advance(self) -> None:
        """One generation."""
        self._search.side_by_side(self._propose, range(LANES))
        pool, products = self._pool, len(self._stock.demand)
        cheapest = np.argsort(pool.priced[:, :-LANES], axis=1)[:, :PRICE_SETTERS]
        at = np.arange(products)[:, None], np.where(self._is_filled(cheapest), cheapest, 0)
        self._pricing.respond(pool.busy[at].mean(1).sum(0), pool.emptied[at].mean(1).sum(0))
        self._reprice()
        for _ in range(np.clip(PRODUCTS_COMBINED // products, 1, MOST_COMBINATIONS)):
            self._combine()
        if not self._search.interrupted():
            spare = pool.emptied[:, 0].sum(axis=0) - self._stock.cells_to_empty
            polish(self._lane(0), self.busy(), spare, np.empty_like(spare), POLISH_WORK)

    def _is_filled(self, slots: np.ndarray) -> np.ndarray:
        return np.isfinite(np.take_along_axis(self._pool.cost, slots, axis=1))

    def _own_costs(self, rates: Rates) -> np.ndarray:
        extra_travel = (rates.travel - self._rates.travel) * self._pool.busy.sum(axis=2)
        return np.maximum(0, self._pool.cost + extra_travel)

    def _lane(self, lane: int) -> Lane:
        scratch = len(self._pool.taken) - 1 - lane
        bench, shares = self._benches[lane], self._shares[lane]
        return Lane(self._stock, self._rates, self._prices, self._pool, bench, shares, scratch)

    def _reprice(self) -> None:
        stock, pool, pricing = self._stock, self._pool, self._pricing
        price, per_second, reward = pricing.of_pallets(), pricing.per_second, pricing.reward
        unit_cost = cost_per_item(stock, self._rates, price - reward[stock.warehouse])
        cheapest = np.lexsort((unit_cost, stock.product)) - stock.first_pallet[stock.product]
        self._prices = Prices(price, cheapest, per_second, reward)
        pool.priced[:] = pool.cost + pricing.of_loads(pool.busy, pool.emptied)

    def _propose(self, lane: int) -> None:
        count = len(self._stock.demand)
        work = max(1, min(MOST_WORK_PER_PRODUCT, PROPOSAL_WORK // count))
        products, batch = np.arange(lane, count, LANES), WORK_PER_CALL // work
        for start in range(0, len(products), batch):
            if not self._search.interrupted():
                propose(self._lane(lane), products[start : start + batch], work)

    def _cost_of(self, slots: np.ndarray) -> float:
        """The true cost of one slot of each product; infinite if too few cells are emptied."""
        pool, at = self._pool, (np.arange(len(slots)), slots)
        if (pool.emptied[at].sum(axis=0) < self._stock.cells_to_empty).any():
            return np.inf
        return float(pool.cost[at].sum() + coupled_cost(self._rates, pool.busy[at].sum(axis=0)))

    def _combine(self) -> None:
        pool, prices = self._pool, self._prices
        slots = np.argsort(pool.priced[:, :-LANES], axis=1, kind="stable")
        products = np.arange(len(slots))
        if len(slots) == 1:
            found = list(slots.T)
        else:
            at = products[:, None], slots
            menu = Menu(
                pool.priced[at],
                pool.busy[at],
                pool.emptied[at],
                self._rates,
                prices.per_second,
                prices.reward,
                self._pricing.rebate,
                penalty=self.cost() + 1,
            )
            # One lane sets out from the cheapest selections, and one from the best plan.
            starts = [self._kicked(rank, menu) for rank in (0 * products, slots.argmin(axis=1))]
            ranks = self._search.side_by_side(lambda start: self._trade(menu, *start), starts)
            found = [slots[products, rank] for rank in ranks]
        best = min(found, key=self._cost_of)
        gains = self._cost_of(best) < self.cost()
        adopt(self._lane(0), best.copy() if gains else np.zeros_like(best))

    def _kicked(self, rank: np.ndarray, menu: Menu) -> tuple[np.ndarray, float, int]:
        """A start for trading: the ranks with a few drawn anew, a first stress, and a seed."""
        rng = self._search.rng
        products = rng.integers(len(rank), size=KICKED_PRODUCTS)
        rank[products] = rng.integers(np.isfinite(menu.priced[products]).sum(axis=1))
        return rank, self._least_stress() ** rng.random(), self._search.next_seed()

    def _least_stress(self) -> float:
        """So light that an uneven trip counts for less than the trip itself."""
        rates, cranes = self._rates, len(self._stock.cells_to_empty)
        per_second = rates.travel + rates.makespan / cranes
        unevenness = rates.makespan + rates.balance * self._stock.trip.mean()
        return 0.2 * min(1.0, per_second / unevenness) if unevenness else 1.0

    def _trade(self, menu: Menu, rank: np.ndarray, stress: float, seed: int) -> np.ndarray:
        at, needed = (np.arange(len(rank)), rank), self._stock.cells_to_empty
        busy, emptied = menu.busy[at].sum(axis=0), menu.emptied[at].sum(axis=0)
        choice, chance = Choice(rank, busy, emptied, needed, np.empty_like(busy)), new_chance(seed)
        trials = min(MOST_TRIALS_PER_RUNG, TRIALS_PER_RUNG_AND_PRODUCT * len(rank))
        for rung in np.geomspace(stress, 1, RUNGS):
            if not self._search.interrupted():
                trade(menu, choice, chance, rung, trials * 5 // max(5, len(needed)))
        return rank
