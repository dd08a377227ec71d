"""The proven bound: each product's relaxation under prices that climb toward the best bound."""

import numpy as np

from solvers.retrieval.arrays import Rates, Stock
from solvers.retrieval.auto.knapsack import new_knapsack
from solvers.retrieval.auto.pricing import Pricing
from solvers.retrieval.auto.relaxation import Relaxation, raise_bounds
from solvers.retrieval.bounds import bound_by_product
from solvers.search import LANES, Search

MOST_CELLS = 2**21
"""A product whose knapsack table would be larger gets the simple bound."""
WORK = 60_000_000
"""Table cells in a generation, over all products."""
MOST_WORK_PER_PRODUCT = 1_500_000
PRODUCTS_PER_CALL = 16


class Proof:
    def __init__(self, stock: Stock, rates: Rates) -> None:
        self._stock, self._rates = stock, rates
        self.pricing = Pricing(stock, rates)
        products = len(stock.demand)
        self._state = Relaxation(
            price=np.zeros_like(stock.trip),
            toll=np.zeros_like(stock.trip),
            direction=np.zeros_like(stock.trip),
            fetched=np.zeros_like(stock.trip),
            bound=np.zeros(products),
            target=np.zeros(products),
            stride=np.ones(products),
        )
        pallets = np.diff(stock.first_pallet)
        cells = (pallets + 1) * (stock.demand + 1.0)
        self._tabulated = np.flatnonzero(cells <= MOST_CELLS)
        most_cells = int(cells[self._tabulated].max(initial=1))
        self._sacks = [new_knapsack(pallets.max(), most_cells) for _ in range(LANES)]

    def advance(self, known_costs: np.ndarray, search: Search) -> float:
        """The bound at the present prices, which then move. `known_costs` only guide the steps."""
        stock, state, pricing = self._stock, self._state, self.pricing
        state.price[:] = pricing.of_pallets() - pricing.reward[stock.warehouse]
        state.bound[:], state.fetched[:] = bound_by_product(stock, self._rates, state.price)
        state.target[:] = known_costs
        work = min(MOST_WORK_PER_PRODUCT, WORK // len(stock.demand))

        def run_lane(lane: int) -> None:
            products = self._tabulated[lane::LANES].copy()
            for start in range(0, len(products), PRODUCTS_PER_CALL):
                if not search.interrupted():
                    batch = products[start : start + PRODUCTS_PER_CALL]
                    raise_bounds(stock, self._rates, state, batch, self._sacks[lane], work)

        search.side_by_side(run_lane, range(LANES))
        bound, cranes = float(state.bound.sum()) - pricing.rebate, len(stock.cells_to_empty)
        pricing.respond(
            busy=np.bincount(stock.warehouse, state.fetched * stock.trip, cranes),
            emptied=np.bincount(stock.warehouse, state.fetched, cranes),
        )
        return bound
