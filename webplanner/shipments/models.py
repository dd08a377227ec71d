"""What is to be shipped, on what, and under which rules."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

import solvers
from solvers.stacking.model import Rules
from webplanner.accounts.models import Team, TeamOwned
from webplanner.catalog.cartons import shipping_cartons
from webplanner.catalog.models import PalletType, Vehicle
from webplanner.imports.rows.stops import number_stops
from webplanner.lib.properties import Json
from webplanner.lib.rules import RULE_KINDS, WITH_PALLETS, WITH_VEHICLES
from webplanner.lib.skus import base_skus
from webplanner.plans.models import source_of_runs
from webplanner.shipments.offers import carrier_types, still_in


class Job(models.TextChoices):
    PALLETS = "pallets", _("Pallets")
    TRUCKS = "trucks", _("Pallets in trucks")
    CONTAINERS = "containers", _("Straight into vehicles")
    CARTONS = "cartons", _("Choose cartons")
    READY_PALLETS = "ready", _("Ready-made pallets")
    """`CONTAINERS`, where every line is a pallet whatever its `packing`."""

    @property
    def kind(self) -> str:
        return self.value if self in (Job.PALLETS, Job.TRUCKS) else "containers"

    def usual_vehicle(self, team: Team) -> Vehicle | None:
        vehicles = Vehicle.objects.filter(team=team)
        if self == Job.CONTAINERS:
            containers = models.Q(properties__body="container") | models.Q(
                name__icontains="container"
            )
            return vehicles.filter(containers).first() or vehicles.first()
        return vehicles.first()


class Loading(TeamOwned):
    """The equipment and rules of anything that stacks boxes."""

    name = models.CharField(max_length=200)
    pallet = models.ForeignKey(PalletType, models.SET_NULL, null=True, blank=True, related_name="+")
    max_load_height = models.FloatField(null=True, blank=True)
    """In place of the pallet type's own."""
    vehicle = models.ForeignKey(Vehicle, models.SET_NULL, null=True, blank=True, related_name="+")
    fleet = models.JSONField(default=list, blank=True)
    """`Offer`s to choose among, in place of `vehicle`."""
    max_vehicles = models.PositiveIntegerField(null=True, blank=True)
    rules = models.JSONField(default=dict, blank=True)
    """The fields of `Rules` that depart from its defaults."""
    each_group_together = models.BooleanField(default=False)
    """Whether every group of the goods joins the rule `together`."""

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @property
    def kind(self) -> str:
        """Of the problem in which its boxes are stacked."""
        return "trucks"

    @property
    def needs_pallet(self) -> bool:
        return self.kind in WITH_PALLETS

    @property
    def needs_vehicle(self) -> bool:
        return self.kind in WITH_VEHICLES

    @property
    def chooses_pallets(self) -> bool:
        """Whether several pallet types stand in for `pallet`."""
        return False

    @abstractmethod
    def get_absolute_url(self) -> str: ...

    @abstractmethod
    def problem(self) -> tuple[solvers.Problem, Json]:
        """What a run freezes, and the labels to show its plan with. Raises `solvers.InputError`."""

    def set_rules(self, rules: Rules) -> None:
        self.rules = rules.model_dump(mode="json", exclude_defaults=True)

    def rules_for(self, boxes: Iterable[Json]) -> Json:
        """Those that apply to its job. The others stay stored, for a change of job."""
        rules = {
            name: value
            for name, value in self.rules.items()
            if self.kind in RULE_KINDS.get(name, [self.kind])
        }
        if self.each_group_together:
            groups = (box["group"] for box in boxes if box.get("group"))
            rules["together"] = list(dict.fromkeys([*rules.get("together", ()), *groups]))
        return rules

    def pallet_spec(self, pallet: PalletType | None) -> Json:
        lowered = {"max_load_height": self.max_load_height} if self.max_load_height else {}
        return pallet.spec_values() | lowered if pallet else {}

    def vehicle_fields(self, field_of_one: str) -> Json:
        """The vehicle under this name, or else the fleet."""
        if self.fleet:
            offered = still_in(Vehicle.objects.filter(team=self.team), self.fleet)
            return {"fleet": carrier_types("fleet", offered, self._vehicle_spec)}
        return {field_of_one: self._vehicle_spec(self.vehicle) if self.vehicle else None}

    def trucking(self) -> Json:
        """The fields of a problem that puts pallets in trucks."""
        pallet = self.pallet_spec(self.pallet) or None
        return {"pallet": pallet, "max_trucks": self.max_vehicles, **self.vehicle_fields("truck")}

    def equipment_labels(self) -> Json:
        labels: Json = {}
        if self.pallet and self.needs_pallet and not self.chooses_pallets:
            labels["pallet"] = self.pallet.name
        if self.vehicle and self.needs_vehicle and not self.fleet:
            labels |= {"vehicle": self.vehicle.name, "price_per_trip": self.vehicle.price_per_trip}
        return labels

    def _vehicle_spec(self, vehicle: Vehicle) -> Json:
        values = vehicle.spec_values()
        if self.kind == "containers":
            values.pop("levels", None)  # Loose boxes have no decks.
        return values


@source_of_runs
class Shipment(Loading):
    job = models.CharField(max_length=12, choices=Job.choices, default=Job.PALLETS)
    pallet_types = models.JSONField(default=list, blank=True)
    """`Offer`s for the job `pallets` to choose among, in place of `pallet`."""
    cartons = models.JSONField(default=list, blank=True)
    """`Offer`s for the job `cartons`. With none, it takes all the team's shipping cartons."""
    stack_ready_pallets = models.BooleanField(default=False)
    """Whether a ready-made pallet may carry another, where its own row does not say."""
    box_count = models.PositiveIntegerField(default=0, editable=False)
    """Kept beside `lines`, so that a list of shipments need not load them."""
    stops = models.JSONField(default=list, blank=True)
    """Their names, in the order of unloading."""
    lines = models.JSONField(default=list, blank=True)
    """Rows of the box table, each with its own sizes, whatever becomes of the catalog."""

    class Meta:
        ordering = ["-updated_at"]
        indexes = [models.Index(fields=["team", "-updated_at"])]

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.box_count = sum(line.get("quantity", 1) for line in self.lines)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return f"/shipments/{self.id}/"

    @property
    def kind(self) -> str:
        return Job(self.job).kind

    @property
    def needs_vehicle(self) -> bool:
        return super().needs_vehicle and self.job != Job.CARTONS

    @property
    def chooses_pallets(self) -> bool:
        return self.job == Job.PALLETS and bool(self.pallet_types)

    def is_ready_pallet(self, line: Json) -> bool:
        return self.job == Job.READY_PALLETS or line.get("packing") == "pallet"

    def problem(self) -> tuple[solvers.Problem, Json]:
        boxes, stops = number_stops(self.lines, self.stops)
        labels = {"stops": stops, "skus": base_skus(self.lines, boxes), **self.equipment_labels()}
        if self.kind == "containers" and boxes and all(map(self.is_ready_pallet, boxes)):
            labels["ready_pallets"] = True
        if not self.stack_ready_pallets:
            boxes = [{"max_top_load": 0} | b if self.is_ready_pallet(b) else b for b in boxes]
        problem = {"kind": self.kind, "boxes": boxes, "rules": self.rules_for(boxes)}
        return solvers.parse_problem(problem | self._carriers()), labels

    def _carriers(self) -> Json:
        if self.chooses_pallets:
            offered = still_in(PalletType.objects.filter(team=self.team), self.pallet_types)
            return {"pallet_types": carrier_types("pallet_types", offered, self.pallet_spec)}
        if self.job == Job.PALLETS:
            return {"pallet": self.pallet_spec(self.pallet) or None}
        if self.job == Job.TRUCKS:
            return self.trucking()
        if self.job == Job.CARTONS:
            known = shipping_cartons(self.team)
            offered = still_in(known, self.cartons) if self.cartons else [(c, {}) for c in known]
            return {
                "fleet": carrier_types("cartons", offered, lambda c: c.as_vehicle().model_dump())
            }
        return {"max_containers": self.max_vehicles, **self.vehicle_fields("container")}
