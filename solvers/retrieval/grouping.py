"""From a problem to the arrays that the methods search on."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from solvers.retrieval.arrays import Rates, Stock
from solvers.retrieval.model import TERMS, RackPallet, RetrievalProblem, Shortage
from solvers.retrieval.travel import round_trip


@dataclass(frozen=True)
class Grouped:
    """The arrays, with the names that turn a selection back into a plan."""

    problem: RetrievalProblem
    stock: Stock
    rates: Rates
    pallets: list[RackPallet]
    stores: list[str]
    """By order."""
    short: list[Shortage]


class _Listed(NamedTuple):
    """The pallets of wanted SKUs, in the problem's order."""

    pallets: list[RackPallet]
    sku: np.ndarray
    quantity: np.ndarray
    warehouse: np.ndarray
    trip: np.ndarray


def group_by_product(problem: RetrievalProblem) -> Grouped:
    wanted: dict[str, dict[str, int]] = defaultdict(dict)
    for (store, sku), quantity in problem.ordered().items():
        if quantity:
            wanted[sku][store] = quantity
    listed = _list_pallets(problem, list(wanted))
    supply = np.zeros(len(wanted), np.int64)
    np.add.at(supply, listed.sku, listed.quantity)
    held = dict(zip(wanted, supply.tolist(), strict=True))
    due = {sku: fair_shares(orders, held[sku]) for sku, orders in wanted.items()}
    products = [sku for sku in wanted if held[sku]]
    order = np.lexsort((-listed.quantity, listed.sku))
    product = (np.cumsum(supply > 0) - 1)[listed.sku[order]]
    stock = Stock(
        first_pallet=np.searchsorted(product, np.arange(len(products) + 1)),
        first_order=_whole([0, *accumulate(len(wanted[sku]) for sku in products)]),
        demand=_whole([sum(due[sku].values()) for sku in products]),
        product=product,
        quantity=listed.quantity[order],
        trip=listed.trip[order],
        warehouse=listed.warehouse[order],
        ordered=_whole([items for sku in products for items in wanted[sku].values()]),
        due=_whole([items for sku in products for items in due[sku].values()]),
        cells_to_empty=_whole(problem.cells_to_empty()),
        per_item=float(problem.picking.per_item),
        whole_pallet=float(problem.picking.whole_pallet),
    )
    short = [
        Shortage(store=store, sku=sku, quantity=quantity - due[sku][store])
        for sku, orders in wanted.items()
        for store, quantity in orders.items()
        if quantity > due[sku][store]
    ]
    rates = Rates(*(float(getattr(problem.weights, term)) for term in TERMS))
    pallets = [listed.pallets[index] for index in order.tolist()]
    stores = [store for sku in products for store in wanted[sku]]
    return Grouped(problem, stock, rates, pallets, stores, short)


def _list_pallets(problem: RetrievalProblem, skus: list[str]) -> _Listed:
    """Reads the stock in its own order: hopping among many objects misses the processor's cache."""
    number = {sku: index for index, sku in enumerate(skus)}
    racks = {rack.name: (index, rack) for index, rack in enumerate(problem.warehouses)}
    figures: list[int] = []
    pallets, trips = [], []
    for pallet in problem.stock:
        if pallet.sku in number and pallet.quantity:
            place, rack = racks[pallet.warehouse]
            pallets.append(pallet)
            figures += number[pallet.sku], pallet.quantity, place
            trips.append(round_trip(rack, pallet.column, pallet.level))
    sku, quantity, warehouse = _whole(figures).reshape(-1, 3).T
    return _Listed(pallets, sku, quantity, warehouse, np.array(trips))


def fair_shares(orders: dict[str, int], supply: int) -> dict[str, int]:
    """Fill the same share of every order, with the odd items going to the largest remainders."""
    total = sum(orders.values())
    if supply >= total:
        return orders
    shares = {store: quantity * supply // total for store, quantity in orders.items()}
    by_remainder = sorted(orders, key=lambda store: -(orders[store] * supply % total))
    for store in by_remainder[: supply - sum(shares.values())]:
        shares[store] += 1
    return shares


def _whole(values: list[int]) -> np.ndarray:
    return np.array(values, dtype=np.int64)
