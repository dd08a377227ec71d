"""The rules of a retrieval plan."""

from collections import Counter
from collections.abc import Iterator

from solvers.model import Fault
from solvers.retrieval.model import RetrievalPlan, RetrievalProblem, cell_name, picked_pallets


def verify(problem: RetrievalProblem, plan: RetrievalPlan) -> list[Fault]:
    return [
        *_check_picks(problem, plan),
        *_check_orders(problem, plan),
        *_check_shortages(problem, plan),
        *_check_empty_cells(problem, plan),
    ]


def _check_picks(problem: RetrievalProblem, plan: RetrievalPlan) -> Iterator[Fault]:
    stock = picked_pallets(problem, plan)
    visited = set()
    for pick in plan.picks:
        cell = pick.cell
        place, pallet = cell_name(cell), stock.get(cell)
        if cell in visited:
            yield Fault("picked twice", f"{place} is picked twice")
        visited.add(cell)
        if pallet is None or pallet.sku != pick.sku:
            yield Fault("stock", f"{place} holds no {pick.sku}")
        elif pick.taken > pallet.quantity:
            yield Fault("stock", f"{place} holds {pallet.quantity}, but {pick.taken} are taken")
        if not pick.stores or any(share.quantity < 1 for share in pick.stores):
            yield Fault("share", f"{place} must give at least one item to each store it lists")


def _check_orders(problem: RetrievalProblem, plan: RetrievalPlan) -> Iterator[Fault]:
    ordered = problem.ordered()
    covered: Counter[tuple[str, str]] = Counter()
    for pick in plan.picks:
        for share in pick.stores:
            covered[share.store, pick.sku] += share.quantity
    for shortage in plan.short:
        covered[shortage.store, shortage.sku] += shortage.quantity
    wrong = (line for line in ordered.keys() | covered.keys() if covered[line] != ordered[line])
    for store, sku in sorted(wrong):
        yield Fault(
            "order",
            f"{store} ordered {ordered[store, sku]} of {sku}, "
            f"but {covered[store, sku]} are picked or listed as short",
        )


def _check_shortages(problem: RetrievalProblem, plan: RetrievalPlan) -> Iterator[Fault]:
    if not plan.short:
        return
    lacking: Counter[str] = Counter()
    for order in problem.orders:
        lacking[order.sku] += order.quantity
    for pallet in problem.stock:
        lacking[pallet.sku] -= pallet.quantity
    listed: Counter[str] = Counter()
    for shortage in plan.short:
        listed[shortage.sku] += shortage.quantity
        if shortage.quantity < 0:
            yield Fault("short", f"{shortage.store} has a negative shortage of {shortage.sku}")
    for sku, quantity in listed.items():
        if quantity != (due := max(0, lacking[sku])):
            yield Fault("short", f"{quantity} of {sku} are listed as short, but stock lacks {due}")


def _check_empty_cells(problem: RetrievalProblem, plan: RetrievalPlan) -> Iterator[Fault]:
    if not any(warehouse.min_empty_cells for warehouse in problem.warehouses):
        return
    taken = {pick.cell: pick.taken for pick in plan.picks}
    remaining = Counter(p.warehouse for p in problem.stock if taken.get(p.cell) != p.quantity)
    for warehouse in problem.warehouses:
        if (empty := warehouse.cells - remaining[warehouse.name]) < warehouse.min_empty_cells:
            yield Fault(
                "empty cells",
                f"{warehouse.name} is left with {empty} empty cells, "
                f"but needs {warehouse.min_empty_cells}",
            )
