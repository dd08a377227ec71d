"""Confirm: a plan's picks leave the stock and the orders, all together and only once."""

from collections import Counter
from collections.abc import Iterable, Sequence

from django.db import transaction

from solvers.retrieval.model import Cell, Pick, RetrievalPlan, RetrievalProblem, cell_name
from webplanner.accounts.models import User
from webplanner.kinds import Result
from webplanner.kinds.dispatch.parts import fetching
from webplanner.kinds.retrieval.work import Retrieved
from webplanner.plans.models import Run
from webplanner.warehouses import inventory
from webplanner.warehouses.models import Confirmation, Row, Site

MOST_NAMED = 8

Contents = dict[Cell, tuple[str, int]]


class CannotConfirm(Exception):
    """Its message says why, and what to do."""


class Outdated(CannotConfirm):
    """The site is no longer as the plan found it."""

    def __init__(self, subject: str, changes: Sequence[str]) -> None:
        self.reason = f"{subject} changed since this plan was made"
        self.count, self.changes = len(changes), list(changes[:MOST_NAMED])
        if more := len(changes[MOST_NAMED:]):
            self.changes.append(f"and {more:,} more")
        super().__init__(
            f"{self.reason}, so nothing was taken: {'; '.join(self.changes)}. "
            "Plan again, and confirm the new plan."
        )


def site_of(run: Run) -> Site | None:
    """A dispatch can be pointed at another site later, so its runs name their own."""
    return Site.objects.filter(team=run.team_id, id=run.labels.get("site", run.source)).first()


def picking_of(result: Result) -> Retrieved:
    return fetching(result) if result.plan.kind == "dispatch" else result


def outdated(site: Site, problem: RetrievalProblem, plan: RetrievalPlan) -> Outdated | None:
    """Why the plan could not be confirmed now, if so."""
    if changes := _changed_cells(problem, plan, site.stock_rows()):
        return Outdated("The stock has", changes)
    if changes := _shrunk_orders(plan, site.order_rows()):
        return Outdated("The orders have", changes)
    return None


@transaction.atomic
def confirm(
    site: Site, run: Run, problem: RetrievalProblem, plan: RetrievalPlan, user: User | None
) -> Confirmation:
    """`problem` and `plan` are the run's, or the retrieval part of it."""
    site = inventory.lock(site)
    if Confirmation.objects.filter(run=run).exists():
        raise CannotConfirm("This plan is confirmed already. Its picks left the stock then.")
    if refusal := outdated(site, problem, plan):
        raise refusal
    stock, orders, delivered = site.stock_rows(), site.order_rows(), items_by_order(plan.picks)
    taken = {pick.cell: pick.taken for pick in plan.picks}
    inventory.replace_stock(site, _less(stock, (taken.get(_cell(row), 0) for row in stock)))
    amounts = (delivered[row["store"], row["sku"]] for row in orders)
    inventory.replace_orders(site, _less(orders, amounts))
    return Confirmation.objects.create(
        team_id=site.team_id,
        site=site,
        run=run,
        title=run.title,
        confirmed_by=user,
        pallets=len(taken),
        items=sum(taken.values()),
        picks=[pick.model_dump() for pick in plan.picks],
    )


def items_by_order(picks: Iterable[Pick]) -> Counter[tuple[str, str]]:
    """By store and SKU."""
    items: Counter[tuple[str, str]] = Counter()
    for pick in picks:
        for share in pick.stores:
            items[share.store, pick.sku] += share.quantity
    return items


def _changed_cells(problem: RetrievalProblem, plan: RetrievalPlan, stock: list[Row]) -> list[str]:
    then: Contents = {pallet.cell: (pallet.sku, pallet.quantity) for pallet in problem.stock}
    now: Contents = {_cell(row): (row["sku"], row["quantity"]) for row in stock}
    picked = {pick.cell for pick in plan.picks}
    changed = {cell for cell, _ in then.items() ^ now.items()}
    return [
        f"{cell_name(cell)} held {_holding(then, cell)} and now holds {_holding(now, cell)}"
        for cell in sorted(changed, key=lambda cell: (cell not in picked, cell))
    ]


def _shrunk_orders(plan: RetrievalPlan, orders: list[Row]) -> list[str]:
    wanted = Counter({(row["store"], row["sku"]): row["quantity"] for row in orders})
    return [
        f"{store} would get {items:,} × {sku} but now orders {wanted[store, sku]:,}"
        for (store, sku), items in items_by_order(plan.picks).items()
        if items > wanted[store, sku]
    ]


def _less(rows: list[Row], amounts: Iterable[int]) -> list[Row]:
    """Without the rows that are used up."""
    return [
        row | {"quantity": row["quantity"] - amount}
        for row, amount in zip(rows, amounts, strict=True)
        if not amount or amount < row["quantity"]
    ]


def _cell(row: Row) -> Cell:
    return row["warehouse"], row["column"], row["level"]


def _holding(contents: Contents, cell: Cell) -> str:
    return f"{contents[cell][1]:,} × {contents[cell][0]}" if cell in contents else "nothing"
