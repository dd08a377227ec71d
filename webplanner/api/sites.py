"""Sites: warehouses that serve the same stores, with their stock and the stores' orders."""

from collections import Counter
from typing import Annotated, Any
from uuid import UUID

from django.db import transaction
from django.http import HttpResponse
from ninja import Query
from ninja import Status as Answer
from ninja.errors import HttpError
from pydantic import BaseModel, Field

import solvers
from solvers.model import MAX_ITEMS, Input, Name, absent
from solvers.retrieval import model as retrieval
from solvers.stacking.model import Description
from webplanner.accounts.access import TeamRequest, owned_or_404
from webplanner.api.base import Page, Paging, Saved, answers, page_of
from webplanner.api.plans import Search, Started, start_from
from webplanner.api.resources import Body, Json, Resource, assign, router_for
from webplanner.api.versions import IF_MATCH, require_match, tagged
from webplanner.kinds import Result
from webplanner.lib.skus import undescribed
from webplanner.plans.history import family_of
from webplanner.plans.models import Run, Status
from webplanner.plans.runs import Source
from webplanner.warehouses import confirming, inventory, undoing
from webplanner.warehouses.aims import AIMS, DEFAULT_AIM, OWN, aim_with
from webplanner.warehouses.models import (
    ORDER_VALUES,
    STOCK_VALUES,
    Confirmation,
    Site,
    Store,
    Warehouse,
    order_row,
    stock_row,
)


class SiteBody(Body):
    name: Name
    warehouses: Annotated[
        list[retrieval.Warehouse], Field(min_length=1, max_length=retrieval.MAX_WAREHOUSES)
    ]
    """Known by their names. One that holds stock cannot be dropped or renamed."""
    picking: retrieval.Picking = retrieval.Picking()
    weights: retrieval.Weights = retrieval.Weights(**AIMS[DEFAULT_AIM].weights)
    oldest_first_days: retrieval.Days | None = absent(None)
    """By how many days a newer pallet may go before an older one. Without it, dates are ignored."""


class StockLine(retrieval.RackPallet):
    description: Description = absent("")
    """What the pick list calls the goods."""


class OrderLine(retrieval.Order):
    description: Description = absent("")
    """What the pick list calls the goods, if the stock does not say."""


class StockBody(Input):
    stock: Annotated[list[StockLine], Field(max_length=MAX_ITEMS)]


class OrdersBody(Input):
    orders: Annotated[list[OrderLine], Field(max_length=MAX_ITEMS)]


class DeliveryOrder(Input):
    stores: Annotated[list[Name], Field(max_length=10_000)]
    """Their names; the first is unloaded first."""


class Confirmed(BaseModel):
    pallets: int
    items: int


def _describe(site: Site) -> Json:
    return {
        "name": site.name,
        "warehouses": [warehouse.spec() for warehouse in site.warehouses.all()],
        "picking": {"per_item": site.per_item, "whole_pallet": site.whole_pallet},
        "weights": site.own_weights if site.aim == OWN else AIMS[site.aim].weights,
        "oldest_first_days": site.oldest_first_days,
    }


def _store(site: Site, body: SiteBody) -> None:
    racks = [dict(warehouse) | {"crane": dict(warehouse.crane)} for warehouse in body.warehouses]
    _check_fit(racks, [])
    if not site._state.adding:
        site.refresh_from_db(from_queryset=Site.objects.select_for_update())
        try:
            _check_fit(racks, undescribed(site.stock_rows()))
        except solvers.InputError as error:
            message = f"The stock would not fit. Replace it first. {error.errors[0].message}"
            raise solvers.InputError.at("warehouses", message=message) from None
    weights = {term: weight for term, weight in body.weights if weight}
    assign(site, {"name": body.name, "aim": aim_with(weights), "own_weights": weights})
    assign(site, body.picking.model_dump())
    site.oldest_first_days = body.oldest_first_days
    site.save()
    site.warehouses.exclude(name__in=[rack["name"] for rack in racks]).delete()
    for rack in racks:
        fields = rack.pop("crane") | rack
        Warehouse.objects.update_or_create(fields, team=site.team, site=site, name=rack["name"])


def _check_fit(racks: list[Json], stock: list[Any]) -> None:
    """Each pallet in a cell of its own. Whether enough cells end up empty depends on the orders."""
    relaxed = [rack | {"min_empty_cells": 0} for rack in racks]
    solvers.parse_problem(
        {"kind": "retrieval", "warehouses": relaxed, "stock": stock, "orders": []}
    )


router = router_for(
    Resource(
        "site",
        "sites",
        Site,
        SiteBody,
        _describe,
        _store,
        heavy=("own_weights",),
    )
)


@router.get("/{uuid:id}/stock", response=answers(Page[StockLine]))
def list_stock(request: TeamRequest, id: UUID, query: Query[Paging]) -> HttpResponse:
    site = owned_or_404(request, Site, id)
    pallets: Any = site.stock.values_list(*STOCK_VALUES)
    page = page_of(pallets, query, lambda values: stock_row(*values))
    return tagged(page, site.stock_revision)


@router.put("/{uuid:id}/stock", response=answers(Saved), openapi_extra=IF_MATCH)
def replace_stock(request: TeamRequest, id: UUID, body: StockBody) -> HttpResponse:
    """All of the site's stock, or none of it."""
    with transaction.atomic():
        site = inventory.lock(owned_or_404(request, Site, id))
        require_match(request, site.stock_revision)
        _check_fit([warehouse.spec() for warehouse in site.warehouses.all()], body.stock)
        inventory.replace_stock(site, map(dict, body.stock))
    return tagged({"count": len(body.stock)}, site.stock_revision)


@router.get("/{uuid:id}/orders", response=answers(Page[OrderLine]))
def list_orders(request: TeamRequest, id: UUID, query: Query[Paging]) -> HttpResponse:
    """In the order of delivery."""
    site = owned_or_404(request, Site, id)
    orders: Any = site.orders.values_list(*ORDER_VALUES)
    page = page_of(orders, query, lambda values: order_row(*values))
    return tagged(page, site.orders_revision)


@router.put("/{uuid:id}/orders", response=answers(Saved), openapi_extra=IF_MATCH)
def replace_orders(request: TeamRequest, id: UUID, body: OrdersBody) -> HttpResponse:
    """Lines for one store and SKU add up. A new store joins the end of the delivery order."""
    totals: Counter[tuple[str, str]] = Counter()
    for index, order in enumerate(body.orders):
        totals[order.store, order.sku] += order.quantity
        if totals[order.store, order.sku] > retrieval.MAX_QUANTITY:
            message = f"This takes the order past {retrieval.MAX_QUANTITY:,} items. Lower it"
            raise solvers.InputError.at("orders", index, "quantity", message=message)
    with transaction.atomic():
        site = inventory.lock(owned_or_404(request, Site, id))
        require_match(request, site.orders_revision)
        inventory.replace_orders(site, map(dict, body.orders))
    return tagged({"count": len(totals)}, site.orders_revision)


@router.get("/{uuid:id}/stores", response=answers(DeliveryOrder))
def get_delivery_order(request: TeamRequest, id: UUID) -> HttpResponse:
    stores = owned_or_404(request, Site, id).delivery_order()
    return tagged({"stores": stores}, stores)


@router.put("/{uuid:id}/stores", response=answers(Saved), openapi_extra=IF_MATCH)
def set_delivery_order(request: TeamRequest, id: UUID, body: DeliveryOrder) -> HttpResponse:
    """New stores are added. Those that are left out follow, and keep their orders."""
    with transaction.atomic():
        site = inventory.lock(owned_or_404(request, Site, id))
        require_match(request, site.delivery_order())
        names = dict.fromkeys([*body.stores, *site.delivery_order()])
        Store.objects.bulk_create(
            [
                Store(team=request.team, site=site, name=name, stop=stop)
                for stop, name in enumerate(names, 1)
            ],
            inventory.BATCH,
            update_conflicts=True,
            unique_fields=["site", "name"],
            update_fields=["stop"],
        )
    return tagged({"count": len(names)}, list(names))


@router.post("/{uuid:id}/plans", response=answers(Started, 202))
def plan_site(request: TeamRequest, id: UUID, body: Search | None = None) -> Answer:
    """Queue a retrieval run for the present stock and orders."""
    site = owned_or_404(request, Site, id)
    return start_from(request, site, site.problem(), body, site.labels())


@router.post("/{uuid:id}/plans/{uuid:plan}/confirm", response=answers(Confirmed))
def confirm_plan(request: TeamRequest, id: UUID, plan: UUID) -> Confirmed:
    """Take the plan's picks out of the stock and the orders, once. 409 if either has changed."""
    site = owned_or_404(request, Site, id)
    run = finished_run_of(request, site, plan)
    return confirm(request, site, run, run.result())


@router.post("/{uuid:id}/plans/{uuid:plan}/undo", response=answers(Confirmed))
def undo_plan(request: TeamRequest, id: UUID, plan: UUID) -> Confirmed:
    """Put a confirmed plan's picks back. 409 if any of their cells has changed again."""
    return undo(request, finished_run_of(request, owned_or_404(request, Site, id), plan))


def undo(request: TeamRequest, run: Run) -> Confirmed:
    if (record := Confirmation.objects.filter(run__in=family_of(run)).first()) is None:
        raise HttpError(409, "This plan is not confirmed, so there is nothing to undo.")
    try:
        undoing.undo(record, request.user)
    except confirming.Refused as refusal:
        raise HttpError(409, str(refusal)) from None
    return Confirmed(pallets=record.pallets, items=record.items)


def finished_run_of(request: TeamRequest, source: Source, id: UUID) -> Run:
    run = owned_or_404(request, Run.objects.filter(source=source.pk), id)
    if run.status != Status.DONE:
        raise HttpError(409, f"This run is {run.status}, so it has no plan to confirm.")
    return run


def confirm(request: TeamRequest, site: Site, run: Run, picked: Result) -> Confirmed:
    try:
        record = confirming.confirm(site, run, picked.problem, picked.plan, request.user)
    except confirming.Refused as refusal:
        raise HttpError(409, str(refusal)) from None
    return Confirmed(pallets=record.pallets, items=record.items)
