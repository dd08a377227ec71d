"""A site: warehouses that serve the same stores, with their stock and the stores' open orders."""

from typing import Any

from django.db import models
from django.urls import reverse

from solvers.retrieval.model import Crane, Picking
from webplanner.accounts.models import TeamOwned, User
from webplanner.plans.models import Run, source_of_runs
from webplanner.warehouses.aims import AIMS, DEFAULT_AIM, OWN

Row = dict[str, Any]


@source_of_runs
class Site(TeamOwned):
    name = models.CharField(max_length=200)
    aim = models.CharField(
        max_length=20, choices={name: aim.title for name, aim in AIMS.items()}, default=DEFAULT_AIM
    )
    own_weights = models.JSONField(default=dict)
    per_item = models.FloatField(default=Picking().per_item)
    whole_pallet = models.FloatField(default=Picking().whole_pallet)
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
        fields = ("warehouse", "column", "level", "sku", "quantity")
        rows = self.stock.values_list("warehouse__name", *fields[1:])
        return [dict(zip(fields, row, strict=True)) for row in rows]

    def order_rows(self) -> list[Row]:
        """In delivery order."""
        rows = self.orders.values_list("store__name", "sku", "quantity")
        return [{"store": store, "sku": sku, "quantity": quantity} for store, sku, quantity in rows]

    def delivery_order(self) -> list[str]:
        """The stores' names. The first is unloaded first."""
        return list(self.stores.values_list("name", flat=True))

    def problem(self) -> Row:
        """The retrieval problem of the present stock and orders."""
        return {
            "kind": "retrieval",
            "warehouses": [warehouse.spec() for warehouse in self.warehouses.all()],
            "stock": self.stock_rows(),
            "orders": self.order_rows(),
            "picking": {"per_item": self.per_item, "whole_pallet": self.whole_pallet},
            "weights": self.own_weights if self.aim == OWN else AIMS[self.aim].weights,
        }


class Travel(models.TextChoices):
    SIMULTANEOUS = "simultaneous", "Drives and lifts at once"
    STRAIGHT = "straight", "Follows a straight line"


class Warehouse(TeamOwned):
    """One rack and its crane."""

    site = models.ForeignKey(Site, models.CASCADE, related_name="warehouses")
    name = models.CharField(max_length=200)
    columns = models.PositiveIntegerField(default=30)
    levels = models.PositiveIntegerField(default=10)
    cell_width = models.FloatField(default=1000)
    cell_height = models.FloatField(default=1500)
    min_empty_cells = models.PositiveIntegerField(default=0)
    travel = models.CharField(max_length=20, choices=Travel.choices, default=Travel.SIMULTANEOUS)
    speed_x = models.FloatField(default=3)
    speed_y = models.FloatField(null=True, blank=True, default=1)
    acceleration_x = models.FloatField(null=True, blank=True, default=0.5)
    acceleration_y = models.FloatField(null=True, blank=True, default=0.5)

    RACK_FIELDS = ("name", "columns", "levels", "cell_width", "cell_height", "min_empty_cells")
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
        return self.columns * self.levels

    def spec(self) -> Row:
        crane = {field: getattr(self, field) for field in self.CRANE_FIELDS}
        return {field: getattr(self, field) for field in self.RACK_FIELDS} | {"crane": crane}


class RackPallet(models.Model):
    warehouse = models.ForeignKey(Warehouse, models.CASCADE, related_name="pallets")
    column = models.PositiveIntegerField()
    level = models.PositiveIntegerField()
    sku = models.CharField(max_length=200)
    quantity = models.PositiveIntegerField()

    class Meta:
        ordering = ["warehouse__name", "column", "level"]
        constraints = [
            models.UniqueConstraint("warehouse", "column", "level", name="one_pallet_a_cell")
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

    class Meta:
        ordering = ["store__stop", "id"]
        constraints = [models.UniqueConstraint("store", "sku", name="one_order_a_sku")]


class Confirmation(TeamOwned):
    """The record of a plan whose picks left the stock. It outlives the plan."""

    site = models.ForeignKey(Site, models.CASCADE, related_name="confirmations")
    run = models.OneToOneField(Run, models.SET_NULL, null=True, related_name="confirmation")
    title = models.CharField(max_length=200)
    confirmed_by = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    pallets = models.PositiveIntegerField()
    items = models.BigIntegerField()
    picks = models.JSONField()

    class Meta:
        ordering = ["-created_at"]

    def get_absolute_url(self) -> str:
        return reverse("warehouses:record", args=[self.id])
