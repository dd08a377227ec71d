from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from webplanner.accounts.access import TeamRequest
from webplanner.catalog.cartons import shipping_cartons
from webplanner.catalog.models import PalletType
from webplanner.catalog.stocking import save_boxes, unused_name
from webplanner.imports.pages.fields import TableField
from webplanner.imports.rows.stops import listed, number_stops, with_stops_by_name
from webplanner.imports.tables import BOXES
from webplanner.lib.rules import RULE_KINDS
from webplanner.plans.forms import Card
from webplanner.shipments.forms.loading import LoadingForm
from webplanner.shipments.forms.offers import SEVERAL, OfferList, OneOrSeveralField
from webplanner.shipments.forms.wishes import NamesField
from webplanner.shipments.models import Job, Shipment
from webplanner.web.forms import MeasureField

JOB_HELP = {
    Job.PALLETS: _("Stack the boxes on the fewest pallets."),
    Job.TRUCKS: _("Build pallets, and fill the fewest trucks."),
    Job.CONTAINERS: _("Load cartons, drums and pallets as they are."),
    Job.CARTONS: _("Pack an order into the cheapest shipping cartons."),
    Job.READY_PALLETS: _("Load pallets that are already built."),
}


class ShipmentForm(LoadingForm):
    new_title = _("New shipment")
    dated_name = _("Shipment of %(time)s")

    pallet = OneOrSeveralField(PalletType.objects.all(), _("Pallet"))
    lines = TableField(BOXES, required=False)
    stops = NamesField(
        required=False,
        label=_("Stops, in the order of unloading"),
        help_text=_("One on each line. Other names in the Stop column follow, as they appear."),
    )
    save_to_catalog = forms.BooleanField(
        required=False, label=_("Add SKUs that are new to the catalog")
    )

    ready_count = forms.IntegerField(
        min_value=1, max_value=10_000, required=False, label=_("How many")
    )
    ready_type = forms.ModelChoiceField(
        PalletType.objects.all(), required=False, empty_label=None, label=_("Type")
    )
    ready_height = MeasureField(
        "length", positive=True, required=False, label=_("Height with load")
    )
    ready_weight = MeasureField("weight", required=False, label=_("Weight of each"))
    stack_ready_pallets = forms.BooleanField(
        required=False, label=_("Ready-made pallets may carry other goods")
    )

    class Meta:
        model = Shipment
        fields = ["job", "lines", "stops", "stack_ready_pallets", *LoadingForm.FIELDS]

    def __init__(self, request: TeamRequest, instance: Shipment) -> None:
        super().__init__(request, instance)
        pallets, cartons = (
            PalletType.objects.filter(team=request.team),
            shipping_cartons(request.team),
        )
        self.pallet_list = OfferList(self, "pallet_types", pallets, instance.pallet_types)
        self.carton_list = OfferList(self, "cartons", cartons, instance.cartons, all_at_first=True)

    def jobs(self) -> list[Card]:
        """Ready-made pallets are a job of their own only for a shipment that has that job."""
        current = (self.initial["job"], self["job"].value())
        return [
            Card(job, str(job.label), str(about), self._suggested(job))
            for job, about in JOB_HELP.items()
            if job != Job.READY_PALLETS or job in current
        ]

    def rule_fields(self) -> list[tuple[forms.BoundField, str]]:
        def when(kinds: tuple[str, ...]) -> str:
            return "job=" + " ".join(job for job in Job if job.kind in kinds) if kinds else ""

        return [(field, when(RULE_KINDS.get(field.name, ()))) for field, _ in super().rule_fields()]

    def ready_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("ready_")]

    def has_ready_pallets(self) -> bool:
        shipment = self.instance
        typed = any(self[name].value() for name in ("ready_count", "ready_height", "ready_weight"))
        listed = any(map(shipment.is_ready_pallet, shipment.lines))
        return typed or listed or shipment.job == Job.READY_PALLETS

    def groups(self) -> list[str]:
        lines = getattr(self, "cleaned_data", {}).get("lines", self.instance.lines)
        return list(dict.fromkeys(line["group"] for line in lines if line.get("group")))

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        self.instance.job = values.get("job", self.instance.job)
        super().clean()
        self._take_offers()
        if self.instance.needs_vehicle and (
            values.get("ready_count") or values.get("ready_height")
        ):
            self._add_ready_pallets(values)
        if "lines" in values and "stops" in values:  # so that the page shows the order it took
            values["lines"], names = with_stops_by_name(values["lines"], values["stops"])
            values["stops"] = listed(number_stops(values["lines"], names)[1])
        return values

    def require_goods(self) -> None:
        if not any(line["quantity"] for line in self.cleaned_data["lines"]):
            message = gettext("There is nothing to plan yet. Type, paste or import boxes.")
            self.add_error("lines", message)

    def save(self, commit: bool = True) -> Shipment:
        shipment = super().save(commit)
        if self.cleaned_data["save_to_catalog"]:
            # A line's group is often this day's order, which the next shipment must not inherit.
            rows = (line | {"group": None} for line in shipment.lines)
            save_boxes(shipment.team, rows, replace=False)
        return shipment

    def _take_offers(self) -> None:
        shipment, several = self.instance, self.cleaned_data.get("pallet") == SEVERAL
        offers = self.pallet_list.cleaned(required=several and shipment.job == Job.PALLETS)
        shipment.pallet_types = offers if several else []
        if several and shipment.job == Job.TRUCKS:
            self.add_error("pallet", gettext("Trucks take one type of pallet. Choose it."))
        packs = shipment.job == Job.CARTONS
        offers = self.carton_list.cleaned(required=packs and bool(self.carton_list.things))
        if packs:
            shipment.cartons = offers

    def _suggested(self, job: Job) -> str:
        """A vehicle that suits the job, unless the user has sent the form with one in sight."""
        if (self.is_bound or self.saved_name) and self.instance.needs_vehicle:
            return ""
        vehicle = job.usual_vehicle(self.request.team)
        return f"vehicle={vehicle.pk}" if vehicle else ""

    def _add_ready_pallets(self, values: dict[str, Any]) -> None:
        for name in ("ready_count", "ready_type", "ready_height"):
            if name not in self.errors and not values.get(name):
                self.add_error(name, gettext("Fill this in to add the pallets."))
        if self.errors:
            return
        pallet, height = values["ready_type"], values["ready_height"]
        name = f"{pallet.name}, {self.request.units.length.text(height)}"
        line = {
            "sku": unused_name(name, {line["sku"] for line in values["lines"]}),
            "length": pallet.length,
            "width": pallet.width,
            "height": height,
            "quantity": values["ready_count"],
            "packing": "pallet",
            "palletize": False,
        }
        if values["ready_weight"]:
            line["weight"] = values["ready_weight"]
        values["lines"] = [*values["lines"], line]
