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
RUNGS = 8
"""The steps in which the stress on the excess rises to 1."""
TRIALS_PER_RUNG_AND_PRODUCT = 10_000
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
        self._rates, self.pricing = rates, Pricing(self._stock, rates)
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

    def own_costs(self) -> np.ndarray:
        """By product, in the best plan."""
        return self._pool.cost[:, 0]

    def travel_times(self) -> np.ndarray:
        """By product, in the best plan."""
        return self._pool.busy[:, 0].sum(axis=1)

    def advance(self) -> None:
        """One generation."""
        self._search.side_by_side(self._propose, range(LANES))
        if not self._search.interrupted():
            self.pricing.improve(self._pool.priced[:, :-LANES].min(axis=1), self._search)
        self._reprice()
        self._combine()
        if not self._search.interrupted():
            spare = self._pool.emptied[:, 0].sum(axis=0) - self._stock.cells_to_empty
            polish(self._lane(0), self.busy(), spare, np.empty_like(spare), POLISH_WORK)

    def _lane(self, lane: int) -> Lane:
        scratch = len(self._pool.taken) - 1 - lane
        bench, shares = self._benches[lane], self._shares[lane]
        return Lane(self._stock, self._rates, self._prices, self._pool, bench, shares, scratch)

    def _reprice(self) -> None:
        stock, pool, pricing = self._stock, self._pool, self.pricing
        price, per_second, reward = pricing.pallet_prices(), pricing.per_second, pricing.reward
        unit_cost = cost_per_item(stock, self._rates, price - reward[stock.warehouse])
        cheapest = np.lexsort((unit_cost, stock.product)) - stock.first_pallet[stock.product]
        self._prices = Prices(price, cheapest, per_second, reward)
        pool.priced[:] = pool.cost + (pool.busy * per_second - pool.emptied * reward).sum(axis=2)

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
                *(figure[at] for figure in (pool.priced, pool.busy, pool.emptied)),
                self._rates,
                prices.per_second,
                prices.reward,
                self.pricing.rebate,
                penalty=self.cost() + 1,
            )
            # One lane sets out from the cheapest selections, and one from the best plan.
            afresh = np.zeros_like(products), self._least_stress(), self._search.next_seed()
            stress = self._least_stress() ** self._search.rng.random()
            onward = slots.argmin(axis=1), stress, self._search.next_seed()
            ranks = self._search.side_by_side(lambda job: self._trade(menu, *job), (afresh, onward))
            found = [slots[products, rank] for rank in ranks]
        best = min(found, key=self._cost_of)
        gains = self._cost_of(best) < self.cost()
        adopt(self._lane(0), best.copy() if gains else np.zeros_like(best))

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
