from typing import Any

from django.db import models

import solvers
from webplanner.catalog.models import CatalogBox
from webplanner.plans.models import source_of_runs
from webplanner.shipments.models import Loading
from webplanner.warehouses.models import Site


@source_of_runs
class Dispatch(Loading):
    """How a site's goods leave. Each run takes the stock and orders as they are at that moment."""

    site = models.ForeignKey(Site, models.CASCADE, related_name="dispatches")

    class Meta:
        ordering = ["-updated_at"]

    def get_absolute_url(self) -> str:
        return f"/dispatch/{self.id}/"

    def cartons(self) -> models.QuerySet[CatalogBox]:
        return CatalogBox.objects.filter(team=self.team, sku__in=self._ordered_skus())

    def unsized_skus(self) -> list[str]:
        """Those that are ordered, but not in the catalog."""
        return sorted({*self._ordered_skus()} - {*self.cartons().values_list("sku", flat=True)})

    def problem(self) -> tuple[solvers.Problem, dict[str, Any]]:
        problem = self.site.problem() | self.trucking()
        boxes = [box.as_row() for box in self.cartons()]
        problem |= {
            "kind": "dispatch",
            "boxes": boxes,
            "stores": self.site.delivery_order(),
            "rules": self.rules_for(boxes),
        }
        labels = self.equipment_labels() | self.site.labels() | {"site": str(self.site_id)}
        return solvers.parse_problem(problem), labels

    def _ordered_skus(self) -> models.QuerySet:
        return self.site.orders.filter(quantity__gt=0).values_list("sku", flat=True)
