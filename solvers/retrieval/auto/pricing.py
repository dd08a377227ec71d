"""Prices for crane time and empty cells, which untie the products and prove the bound.

For shares a that sum to 1, and tilts b that sum to 0, the times T of k cranes satisfy
max(T) ≥ a·T and w·variance(T) ≥ b·T - k·|b|²/4w. An empty-cell minimum becomes a reward for each
emptied cell. The cost is then at least the sum of the products' priced costs, less a rebate.
"""

import numpy as np

from solvers.retrieval.arrays import Rates, Stock
from solvers.retrieval.auto.knapsack import new_knapsack
from solvers.retrieval.auto.relaxation import Relaxation, raise_bounds
from solvers.retrieval.bounds import bound_by_product, even_prices
from solvers.search import LANES, Search

MOST_CELLS = 2**21
"""A product whose knapsack table would be larger gets the simple bound."""
WORK = 60_000_000
"""Table cells in a generation, over all products."""
MOST_WORK_PER_PRODUCT = 1_500_000
PRODUCTS_PER_CALL = 16


class Climber:
    """Moves each value by the sign of its slope, faster while the sign holds (Rprop)."""

    def __init__(self, count: int, first_step: float) -> None:
        self._step = np.full(count, first_step)
        self._limits = first_step / 500, first_step * 1000
        self._sign = np.zeros(count)

    def move(self, slope: np.ndarray) -> np.ndarray:
        sign = np.sign(slope)
        factor = np.where(sign * self._sign > 0, 1.25, np.where(sign * self._sign < 0, 0.5, 1))
        self._step, self._sign = np.clip(self._step * factor, *self._limits), sign
        return sign * self._step


class Pricing:
    def __init__(self, stock: Stock, rates: Rates) -> None:
        self.stock, self.rates = stock, rates
        self.bound = 0.0
        cranes, products = len(stock.cells_to_empty), len(stock.demand)
        self.reward = np.zeros(cranes)
        self._log_share, self._tilt = np.zeros(cranes), np.zeros(cranes)
        handling = rates.picking * stock.whole_pallet + rates.surplus
        self._share_climber = Climber(cranes, 0.1)
        self._tilt_climber = Climber(cranes, 0.05 * (rates.travel + rates.makespan / cranes))
        self._reward_climber = Climber(cranes, 0.1 * (even_prices(stock, rates).mean() + handling))
        self._state = Relaxation(
            *(np.zeros(len(stock.quantity)) for _ in range(4)),
            bound=np.zeros(products),
            target=np.zeros(products),
            stride=np.ones(products),
        )
        pallets = np.diff(stock.first_pallet)
        cells = (pallets + 1) * (stock.demand + 1.0)
        self._tabulated = np.flatnonzero(cells <= MOST_CELLS)
        most_cells = int(cells[self._tabulated].max(initial=1))
        self._sacks = [new_knapsack(pallets.max(), most_cells) for _ in range(LANES)]

    @property
    def per_second(self) -> np.ndarray:
        """By warehouse: the price of crane time, on top of the travel weight."""
        return self.rates.makespan * self._shares() + self._tilt

    @property
    def rebate(self) -> float:
        rebate = -self.reward @ self.stock.cells_to_empty
        if self.rates.balance:
            rebate += len(self._tilt) * (self._tilt @ self._tilt) / (4 * self.rates.balance)
        return float(rebate)

    def pallet_prices(self) -> np.ndarray:
        """The cost of fetching each pallet, before any reward."""
        per_second = self.rates.travel + self.per_second
        return per_second[self.stock.warehouse] * self.stock.trip + self.rates.pallets

    def improve(self, known_costs: np.ndarray, search: Search) -> None:
        """Bound the cost at the present prices, then move them toward a higher bound."""
        stock, state = self.stock, self._state
        state.price[:] = self.pallet_prices() - self.reward[stock.warehouse]
        state.bound[:], state.fetched[:] = bound_by_product(stock, self.rates, state.price)
        state.target[:] = known_costs
        work = min(MOST_WORK_PER_PRODUCT, WORK // len(stock.demand))

        def run_lane(lane: int) -> None:
            products = self._tabulated[lane::LANES].copy()
            for start in range(0, len(products), PRODUCTS_PER_CALL):
                if not search.interrupted():
                    batch = products[start : start + PRODUCTS_PER_CALL]
                    raise_bounds(stock, self.rates, state, batch, self._sacks[lane], work)

        search.side_by_side(run_lane, range(LANES))
        self.bound = max(self.bound, float(state.bound.sum()) - self.rebate)
        self._move_prices()

    def _shares(self) -> np.ndarray:
        shares = np.exp(self._log_share)
        return shares / shares.sum()

    def _move_prices(self) -> None:
        stock, cranes = self.stock, len(self._tilt)
        busy = np.bincount(stock.warehouse, self._state.fetched * stock.trip, cranes)
        self._log_share += self._share_climber.move(busy - self._shares() @ busy)
        self._log_share = np.maximum(self._log_share - self._log_share.max(), -20)
        if self.rates.balance:
            slope = busy - busy.mean() - cranes * self._tilt / (2 * self.rates.balance)
            self._tilt += self._tilt_climber.move(slope)
            self._tilt -= self._tilt.mean()
        lacking = stock.cells_to_empty - np.bincount(stock.warehouse, self._state.fetched, cranes)
        lacking[(self.reward == 0) & (lacking < 0)] = 0
        self.reward = np.maximum(0, self.reward + self._reward_climber.move(lacking))
