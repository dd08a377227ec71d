"""A site: warehouses that serve the same stores, with their stock and the stores' open orders."""

from datetime import date
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from solvers.retrieval.model import USUAL_FORK_TIME, Crane, Picking
from webplanner.accounts.models import TeamOwned, User
from webplanner.catalog.models import CatalogBox
from webplanner.lib.skus import descriptions_in, undescribed
from webplanner.plans.models import Run, source_of_runs
from webplanner.warehouses.aims import AIMS, DEFAULT_AIM, OWN

Row = dict[str, Any]

USUAL_DAYS = 7
"""By how much a newer pallet may go before an older one, until a site says otherwise."""


@source_of_runs
class Site(TeamOwned):
    name = models.CharField(max_length=200)
    aim = models.CharField(
        max_length=20, choices={name: aim.title for name, aim in AIMS.items()}, default=DEFAULT_AIM
    )
    own_weights = models.JSONField(default=dict)
    per_item = models.FloatField(default=Picking().per_item)
    whole_pallet = models.FloatField(default=Picking().whole_pallet)
    oldest_first_days = models.PositiveIntegerField(null=True, blank=True, default=USUAL_DAYS)
    stock_revision = models.PositiveIntegerField(default=0)
    """It rises with each change, so that an old page cannot silently undo a confirmed plan."""
    orders_revision = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-updated_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("warehouses:site", args=[self.id])

    @property
    def stock(self) -> models.QuerySet["RackPallet"]:
        return RackPallet.objects.filter(warehouse__site=self)

    @property
    def orders(self) -> models.QuerySet["StoreOrder"]:
        return StoreOrder.objects.filter(store__site=self)

    def stock_rows(self) -> list[Row]:
        return [stock_row(*values) for values in self.stock.values_list(*STOCK_VALUES)]

    def expired(self) -> models.QuerySet["RackPallet"]:
        return self.stock.filter(best_before__lt=date.today(), quantity__gt=0)

    def order_rows(self) -> list[Row]:
        """In delivery order."""
        return [order_row(*values) for values in self.orders.values_list(*ORDER_VALUES)]

    def delivery_order(self) -> list[str]:
        """The stores' names. The first is unloaded first."""
        return list(self.stores.values_list("name", flat=True))

    def labels(self) -> Row:
        """What the ordered SKUs are called, since a picker cannot tell goods by number."""
        sources = self.stock, self.orders, CatalogBox.objects.filter(team=self.team_id)
        ordered = (rows.filter(sku__in=self.orders.values("sku")) for rows in sources)
        described = descriptions_in(
            row
            for rows in ordered
            for row in rows.exclude(description="").values("sku", "description")
        )
        return {"descriptions": described} if described else {}

    def problem(self) -> Row:
        """The retrieval problem of today. An expired pallet fills its cell, but offers nothing."""
        stock = [row | {"quantity": 0} if has_expired(row) else row for row in self.stock_rows()]
        dates_count = self.oldest_first_days is not None and any("best_before" in r for r in stock)
        return {
            "kind": "retrieval",
            "warehouses": [warehouse.spec() for warehouse in self.warehouses.all()],
            "stock": undescribed(stock),
            "orders": undescribed(self.order_rows()),
            "picking": {"per_item": self.per_item, "whole_pallet": self.whole_pallet},
            "weights": self.own_weights if self.aim == OWN else AIMS[self.aim].weights,
        } | ({"oldest_first_days": self.oldest_first_days} if dates_count else {})


STOCK_VALUES = (
    *("warehouse__name", "warehouse__faces", "face", "column", "level"),
    *("sku", "quantity", "best_before", "location", "description"),
)
"""What `stock_row` is made of."""
ORDER_VALUES = ("store__name", "sku", "quantity", "description")


def stock_row(
    warehouse: str,
    faces: int,
    face: int,
    column: int,
    level: int,
    sku: str,
    quantity: int,
    best_before: date | None,
    location: str | None,
    description: str,
) -> Row:
    """A pallet as JSON and the stock table have it, with no keys for what says nothing."""
    row = {"warehouse": warehouse, "column": column, "level": level, "sku": sku}
    rare = {"face": faces > 1 and face, "best_before": best_before and best_before.isoformat()}
    rare |= {"location": location, "description": description}
    return row | {"quantity": quantity} | {key: value for key, value in rare.items() if value}


def order_row(store: str, sku: str, quantity: int, description: str) -> Row:
    row = {"store": store, "sku": sku, "quantity": quantity}
    return row | {"description": description} if description else row


def has_expired(row: Row) -> bool:
    return "best_before" in row and row["best_before"] < date.today().isoformat()


class Travel(models.TextChoices):
    SIMULTANEOUS = "simultaneous", _("Drives and lifts at once")
    STRAIGHT = "straight", _("Follows a straight line")


class Warehouse(TeamOwned):
    """One aisle: a crane, and a rack on one or both of its sides."""

    site = models.ForeignKey(Site, models.CASCADE, related_name="warehouses")
    name = models.CharField(max_length=200)
    columns = models.PositiveIntegerField(default=30)
    levels = models.PositiveIntegerField(default=10)
    faces = models.PositiveSmallIntegerField(default=1)
    cell_width = models.FloatField(default=1000)
    cell_height = models.FloatField(default=1500)
    min_empty_cells = models.PositiveIntegerField(default=0)
    travel = models.CharField(max_length=20, choices=Travel.choices, default=Travel.SIMULTANEOUS)
    speed_x = models.FloatField(default=3)
    speed_y = models.FloatField(null=True, blank=True, default=1)
    acceleration_x = models.FloatField(null=True, blank=True, default=0.5)
    acceleration_y = models.FloatField(null=True, blank=True, default=0.5)
    fork_time = models.FloatField(default=USUAL_FORK_TIME)

    RACK_FIELDS = (
        *("name", "faces", "columns", "levels"),
        *("cell_width", "cell_height", "min_empty_cells"),
    )
    CRANE_FIELDS = tuple(Crane.model_fields)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint("site", "name", name="one_warehouse_a_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("warehouses:rack", args=[self.id])

    @property
    def cells(self) -> int:
        return self.columns * self.levels * self.faces

    def spec(self) -> Row:
        crane = {field: getattr(self, field) for field in self.CRANE_FIELDS}
        return {field: getattr(self, field) for field in self.RACK_FIELDS} | {"crane": crane}


class RackPallet(models.Model):
    warehouse = models.ForeignKey(Warehouse, models.CASCADE, related_name="pallets")
    column = models.PositiveIntegerField()
    level = models.PositiveIntegerField()
    face = models.PositiveSmallIntegerField(default=1)
    sku = models.CharField(max_length=200)
    quantity = models.PositiveIntegerField()
    best_before = models.DateField(null=True)
    location = models.CharField(max_length=200, null=True)
    description = models.CharField(max_length=500, default="")

    class Meta:
        ordering = ["warehouse__name", "column", "level", "face"]
        constraints = [
            models.UniqueConstraint(
                "warehouse", "column", "level", "face", name="one_pallet_a_cell"
            )
        ]


class Store(TeamOwned):
    site = models.ForeignKey(Site, models.CASCADE, related_name="stores")
    name = models.CharField(max_length=200)
    stop = models.PositiveIntegerField()
    """Its place in the delivery order, from 1."""

    class Meta:
        ordering = ["stop"]
        constraints = [models.UniqueConstraint("site", "name", name="one_store_a_name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("warehouses:store", args=[self.id])


class StoreOrder(models.Model):
    store = models.ForeignKey(Store, models.CASCADE, related_name="orders")
    sku = models.CharField(max_length=200)
    quantity = models.PositiveIntegerField()
    description = models.CharField(max_length=500, default="")

    class Meta:
        ordering = ["store__stop", "id"]
        constraints = [models.UniqueConstraint("store", "sku", name="one_order_a_sku")]


class Confirmation(TeamOwned):
    """The record of a plan whose picks left the stock. It outlives the plan, and undoing."""

    site = models.ForeignKey(Site, models.CASCADE, related_name="confirmations")
    run = models.OneToOneField(Run, models.SET_NULL, null=True, related_name="confirmation")
    title = models.CharField(max_length=200)
    confirmed_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    pallets = models.PositiveIntegerField()
    items = models.BigIntegerField()
    undone_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    picks = models.JSONField()
    stock_before = models.JSONField(null=True)
    """For each pick, its pallet as it was. Records of the first release have none."""
    descriptions = models.JSONField(default=dict)
    """What the orders called each SKU, for when they are put back."""

    class Meta:
        ordering = ["-created_at"]

    def get_absolute_url(self) -> str:
        return reverse("warehouses:record", args=[self.id])
