"""Confirm: a plan's picks leave the stock and the orders, all together and only once."""

from collections import Counter
from collections.abc import Iterable, Sequence
from operator import itemgetter

from django.contrib.humanize.templatetags.humanize import intcomma
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from solvers.retrieval.model import (
    MAX_QUANTITY,
    Cell,
    Pick,
    RetrievalPlan,
    RetrievalProblem,
    cell_name,
)
from webplanner.accounts.models import User
from webplanner.kinds import Result
from webplanner.kinds.dispatch.parts import fetching
from webplanner.kinds.retrieval.work import Retrieved
from webplanner.lib.skus import descriptions_in
from webplanner.lib.units import METRIC
from webplanner.plans.history import family_of
from webplanner.plans.models import Run
from webplanner.warehouses import inventory
from webplanner.warehouses.models import Confirmation, Row, Site, has_expired, order_row

MOST_NAMED = 8

_CONTENTS = ("sku", "quantity", "best_before")

Stock = dict[Cell, Row]


class Refused(Exception):
    """Its message says why, and what to do."""


class Outdated(Refused):
    """The site is no longer as a plan found it, or as confirming left it."""

    def __init__(self, reason: str, changes: Sequence[str], remedy: str) -> None:
        self.reason, self.count, self.changes = reason, len(changes), list(changes[:MOST_NAMED])
        if more := len(changes[MOST_NAMED:]):
            self.changes.append(_("and %(count)s more") % {"count": intcomma(more)})
        super().__init__(f"{reason} {'; '.join(self.changes)}. {remedy}")


def site_of(run: Run) -> Site | None:
    """A dispatch can be pointed at another site later, so its runs name their own."""
    return Site.objects.filter(team=run.team_id, id=run.labels.get("site", run.source)).first()


def picking_of(result: Result) -> Retrieved:
    return fetching(result) if result.plan.kind == "dispatch" else result


def outdated(site: Site, problem: RetrievalProblem, plan: RetrievalPlan) -> Outdated | None:
    """Why the plan could not be confirmed now, if so."""
    remedy = _("Nothing was taken. Plan again, and confirm the new plan.")
    if changes := _changed_stock(problem, plan, site.stock_rows()):
        reason = _("The stock has changed since this plan was made, so it cannot be confirmed.")
        return Outdated(reason, changes, remedy)
    if changes := _shrunk_orders(plan, site.order_rows()):
        reason = _("The orders have changed since this plan was made, so it cannot be confirmed.")
        return Outdated(reason, changes, remedy)
    return None


@transaction.atomic
def confirm(
    site: Site, run: Run, problem: RetrievalProblem, plan: RetrievalPlan, user: User | None
) -> Confirmation:
    """`problem` and `plan` are the run's, or the retrieval part of it."""
    site = inventory.lock(site)
    if Confirmation.objects.filter(run__in=family_of(run)).exists():
        raise Refused(_("This plan is confirmed already. Its picks left the stock then."))
    if refusal := outdated(site, problem, plan):
        raise refusal
    stock, orders, delivered = site.stock_rows(), site.order_rows(), items_by_order(plan.picks)
    taken = {pick.cell: pick.taken for pick in plan.picks}
    inventory.replace_stock(site, less(stock, (taken.get(cell_of(row), 0) for row in stock)))
    amounts = (delivered[row["store"], row["sku"]] for row in orders)
    inventory.replace_orders(site, less(orders, amounts))
    before = {cell_of(row): row for row in stock}
    return Confirmation.objects.create(
        team_id=site.team_id,
        site=site,
        run=run,
        title=run.title,
        confirmed_by=user,
        pallets=len(taken),
        items=sum(taken.values()),
        picks=[pick.model_dump() for pick in plan.picks],
        stock_before=[before[pick.cell] for pick in plan.picks],
        descriptions=descriptions_in(orders),
    )


def items_by_order(picks: Iterable[Pick]) -> Counter[tuple[str, str]]:
    """By store and SKU."""
    items: Counter[tuple[str, str]] = Counter()
    for pick in picks:
        for share in pick.stores:
            items[share.store, pick.sku] += share.quantity
    return items


def add_to_orders(site: Site, record: Confirmation) -> None:
    """What the record's plan delivered. Call it after `inventory.lock`."""
    orders = site.order_rows()
    totals = Counter({(row["store"], row["sku"]): row["quantity"] for row in orders})
    totals.update(items_by_order(map(Pick.model_validate, record.picks)))
    if max(totals.values(), default=0) > MAX_QUANTITY:
        message = _("That would take an order past %(most)s items. Lower the order first.")
        raise Refused(message % {"most": intcomma(MAX_QUANTITY)})
    called = record.descriptions | descriptions_in(orders)
    rows = (order_row(store, sku, n, called.get(sku, "")) for (store, sku), n in totals.items())
    inventory.replace_orders(site, sorted(rows, key=itemgetter("sku")))


def cell_of(row: Row) -> Cell:
    return row["warehouse"], row["column"], row["level"], row.get("face", 1)


def changed_cells(then: Stock, now: Stock, cells: Iterable[Cell]) -> list[str]:
    """A sentence for each of these cells whose contents differ."""
    message = _("%(cell)s held %(then)s and now holds %(now)s")
    return [
        message
        % {"cell": _place(before or after), "then": _holding(before), "now": _holding(after)}
        for before, after in ((then.get(cell, {}), now.get(cell, {})) for cell in cells)
        if any(before.get(key) != after.get(key) for key in _CONTENTS)
    ]


def less(rows: Iterable[Row], amounts: Iterable[int]) -> list[Row]:
    """Without the rows that are used up."""
    return [
        row | {"quantity": row["quantity"] - amount}
        for row, amount in zip(rows, amounts, strict=True)
        if not amount or amount < row["quantity"]
    ]


def _changed_stock(problem: RetrievalProblem, plan: RetrievalPlan, stock: list[Row]) -> list[str]:
    """The picked cells come first."""
    then = {pallet.cell: pallet.model_dump(mode="json") for pallet in problem.stock}
    now = {cell_of(row): row for row in stock}
    for cell, row in now.items():
        if has_expired(row) and then.get(cell, {}).get("quantity") == 0:
            now[cell] = row | {"quantity": 0}  # As the plan saw it.
    picked = {pick.cell for pick in plan.picks}
    return changed_cells(then, now, sorted(then | now, key=lambda c: (c not in picked, c)))


def _shrunk_orders(plan: RetrievalPlan, orders: list[Row]) -> list[str]:
    wanted = Counter({(row["store"], row["sku"]): row["quantity"] for row in orders})
    message = _("%(store)s would get %(count)s × %(sku)s but now orders %(wanted)s")
    return [
        message
        % {"store": store, "count": intcomma(n), "sku": sku, "wanted": intcomma(wanted[store, sku])}
        for (store, sku), n in items_by_order(plan.picks).items()
        if n > wanted[store, sku]
    ]


def _place(row: Row) -> str:
    return row.get("location") or METRIC.say(cell_name(cell_of(row)))


def _holding(row: Row) -> str:
    if not row:
        return pgettext("what a rack cell holds", "nothing")
    goods = f"{intcomma(row['quantity'])} × {row['sku']}"
    return f"{goods} ({row['best_before']})" if "best_before" in row else goods
