"""From a problem to the arrays that the methods search on."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate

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


def group_by_product(problem: RetrievalProblem) -> Grouped:
    held: dict[str, list[RackPallet]] = defaultdict(list)
    for pallet in sorted(problem.stock, key=lambda pallet: -pallet.quantity):
        if pallet.quantity:
            held[pallet.sku].append(pallet)
    wanted: dict[str, dict[str, int]] = defaultdict(dict)
    for (store, sku), quantity in problem.ordered().items():
        if quantity:
            wanted[sku][store] = quantity
    due = {
        sku: fair_shares(orders, sum(pallet.quantity for pallet in held[sku]))
        for sku, orders in wanted.items()
    }
    products = [sku for sku in wanted if held[sku]]
    pallets = [pallet for sku in products for pallet in held[sku]]
    lines = [(sku, store) for sku in products for store in wanted[sku]]
    racks = problem.warehouses
    place = {rack.name: index for index, rack in enumerate(racks)}
    stock = Stock(
        first_pallet=_whole([0, *accumulate(len(held[sku]) for sku in products)]),
        first_order=_whole([0, *accumulate(len(wanted[sku]) for sku in products)]),
        demand=_whole([sum(due[sku].values()) for sku in products]),
        product=_whole([index for index, sku in enumerate(products) for _ in held[sku]]),
        quantity=_whole([pallet.quantity for pallet in pallets]),
        trip=np.array([round_trip(racks[place[p.warehouse]], p.column, p.level) for p in pallets]),
        warehouse=_whole([place[pallet.warehouse] for pallet in pallets]),
        ordered=_whole([wanted[sku][store] for sku, store in lines]),
        due=_whole([due[sku][store] for sku, store in lines]),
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
    return Grouped(problem, stock, rates, pallets, [store for _, store in lines], short)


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
