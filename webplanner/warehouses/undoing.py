"""Undo a confirmed plan: its pallets return to their cells, and its items to the orders."""

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from solvers.retrieval import model as retrieval
from webplanner.accounts.models import User
from webplanner.lib.units import METRIC
from webplanner.warehouses import confirming, inventory
from webplanner.warehouses.confirming import Outdated, Refused, cell_of
from webplanner.warehouses.models import Confirmation, Row, Site


@transaction.atomic
def undo(record: Confirmation, user: User | None) -> None:
    """Only while the cells that it changed are as it left them. The plan may be confirmed anew."""
    site = inventory.lock(record.site)
    record.refresh_from_db()
    if record.undone_at:
        raise Refused(_("This was undone already."))
    picks = [retrieval.Pick.model_validate(pick) for pick in record.picks]
    before = {cell_of(row): row for row in _stock_before(record, picks)}
    rest = confirming.less(before.values(), (pick.taken for pick in picks))
    now = {cell_of(row): row for row in site.stock_rows()}
    changes = confirming.changed_cells({cell_of(row): row for row in rest}, now, before)
    if changes := _missing_cells(site, before) or changes:
        reason = _("This cannot be undone, since some of its cells have changed again:")
        raise Outdated(reason, changes, _("Put those back as they were, or correct the stock."))
    inventory.replace_stock(site, (now | before).values())
    confirming.add_to_orders(site, record)
    record.run, record.undone_at, record.undone_by = None, timezone.now(), user
    record.save()


def _stock_before(record: Confirmation, picks: list[retrieval.Pick]) -> list[Row]:
    """One row for each pick. The first release kept them only in the plan."""
    if record.stock_before is not None:
        return record.stock_before
    if record.run is None:
        raise Refused(_("This cannot be undone, since its plan was deleted. Correct the stock."))
    stock = {cell_of(row): row for row in record.run.problem["stock"]}
    return [stock[pick.cell] for pick in picks]


def _missing_cells(site: Site, before: confirming.Stock) -> list[str]:
    racks = {rack.name: retrieval.Warehouse(**rack.spec()) for rack in site.warehouses.all()}
    return [
        _("%(cell)s no longer exists") % {"cell": METRIC.say(retrieval.cell_name(cell))}
        for cell in before
        if retrieval.misplacement(cell, racks)
    ]
