"""The forms of a site: its aim and orders, its stock, and each warehouse."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

from django import forms
from django.contrib.humanize.templatetags.humanize import intcomma
from django.db.models import Q
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from solvers.retrieval import model as retrieval
from webplanner.accounts.access import TeamRequest
from webplanner.catalog.stocking import unused_name
from webplanner.imports.pages.fields import TableField
from webplanner.imports.tables import ORDERS, STOCK
from webplanner.lib.units import Unit
from webplanner.plans.forms import SECONDS, Card
from webplanner.warehouses.aims import AIMS, OWN
from webplanner.warehouses.confirming import cell_of
from webplanner.warehouses.models import Row, Site, Travel, Warehouse
from webplanner.web.changes import Change, changes_in
from webplanner.web.forms import MeasureField, NumberField, TeamForm, TeamModelForm

FIRST_WAREHOUSE = "W1"
TERMS = {
    "travel": (_("Travel"), _("For each second of crane travel.")),
    "picking": (_("Picking"), _("For each second of handling.")),
    "pallets": (_("Pallets"), _("For each pallet fetched.")),
    "surplus": (_("Surplus"), _("For each item that goes back.")),
    "balance": (pgettext_lazy("of cranes", "Balance"), _("For the variance of the cranes’ times.")),
    "makespan": (_("Makespan"), _("For each second of the busiest crane.")),
}


class RowsForm(TeamForm):
    """Replaces one of a site's tables, unless that has changed since the page was opened."""

    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)
    outdated: Any
    """What to say if the table has changed."""
    changes: Sequence[Change] = ()

    def __init__(self, request: TeamRequest, rows: list[Row], revision: int | None) -> None:
        super().__init__(request, initial={"rows": rows, "revision": revision})

    def is_edited(self) -> bool:
        return self.cleaned_data["rows"] != self.initial["rows"]

    def clean(self) -> dict[str, Any]:
        field = cast(TableField, self.fields["rows"])
        for index, row in enumerate(self.cleaned_data.get("rows", [])):
            for key, message in self.faults_of(row):
                self.add_error("rows", field.error_at(index, key, message))
        if self.cleaned_data.get("revision") != self.initial["revision"] and not self.errors:
            self.changes = changes_in(self["rows"], self.cleaned_data["rows"])
            self.add_error(None, self.outdated)
            # Now that the user has been told, sending the page again goes through.
            self.adopt_revision(self.initial["revision"])
        return self.cleaned_data

    def adopt_revision(self, revision: int) -> None:
        """If this form is shown again, it stands for that revision."""
        self.data = {**self.request.POST.dict(), "revision": revision}

    def faults_of(self, row: Row) -> Iterator[tuple[str, str]]:
        """The column and the message of each fault that only the site can tell."""
        return iter(())


class OrdersForm(RowsForm):
    rows = TableField(ORDERS, required=False)
    outdated = _(
        "The orders have changed since you opened this page, perhaps by a confirmed plan. "
        "Open the page again to see them, or send it once more to replace them with yours."
    )

    def __init__(self, request: TeamRequest, site: Site) -> None:
        super().__init__(request, site.order_rows(), site.orders_revision)


class StockForm(RowsForm):
    rows = TableField(STOCK, required=False)
    fit_warehouses = forms.BooleanField(
        required=False, label=_("Add and enlarge warehouses to fit this stock")
    )
    outdated = _(
        "The stock has changed since you opened this page, perhaps by a confirmed plan. "
        "Open the page again to see it, or save once more to replace it with yours."
    )
    outgrows_racks = False
    """Whether some row is in no cell that the site has."""

    def __init__(self, request: TeamRequest, site: Site | None) -> None:
        rows, revision = (site.stock_rows(), site.stock_revision) if site else ([], None)
        super().__init__(request, rows, revision)
        warehouses = site.warehouses.all() if site else []
        self._racks = {w.name: retrieval.Warehouse(**w.spec()) for w in warehouses}
        self._names = dict.fromkeys(self._racks)
        self._filled: set[retrieval.Cell] = set()

    def faults_of(self, row: Row) -> Iterator[tuple[str, str]]:
        if len(self._racks) == 1:
            row.setdefault("warehouse", next(iter(self._racks)))
        if "warehouse" not in row:
            message = gettext("Name the warehouse: one of %(names)s.")
            yield "warehouse", message % {"names": ", ".join(self._racks or self._names)}
            return
        cell, say = cell_of(row), self.request.units.say
        if fault := retrieval.misplacement(cell, self._racks):
            self.outgrows_racks = True
        if fault and not self.may_grow():
            yield fault[0], self.request.units.sentence(fault[1])
        elif max(cell[1:]) > retrieval.MAX_RACK_SIDE:
            message = gettext("A rack has at most %(most)s columns and levels.")
            yield "column", message % {"most": intcomma(retrieval.MAX_RACK_SIDE)}
        elif cell[0] not in self._names and len(self._names) == retrieval.MAX_WAREHOUSES:
            yield "warehouse", _too_many_warehouses()
        elif cell in self._filled:
            message = gettext("An earlier row fills %(cell)s. Move one of them.")
            yield "column", message % {"cell": say(retrieval.cell_name(cell))}
        else:
            self._names[cell[0]] = None
        self._filled.add(cell)

    def may_grow(self) -> bool:
        return self.cleaned_data["fit_warehouses"]


class NewStockForm(StockForm):
    """The stock from which a new site's warehouses follow."""

    rows = TableField(STOCK)

    def __init__(self, request: TeamRequest) -> None:
        super().__init__(request, None)

    def clean_rows(self) -> list[Row]:
        rows = self.cleaned_data["rows"]
        self._names = {row["warehouse"]: None for row in rows[:1] if "warehouse" in row}
        if any("warehouse" in row for row in rows):
            return rows
        return [row | {"warehouse": FIRST_WAREHOUSE} for row in rows]

    def may_grow(self) -> bool:
        return True


def _too_many_warehouses() -> str:
    return gettext("A site has at most %(most)s warehouses.") % {"most": retrieval.MAX_WAREHOUSES}


class NewSiteForm(TeamModelForm):
    name = forms.CharField(
        label=_("Name of the site"),
        help_text=_("Its warehouses serve the same stores, and are planned together."),
        max_length=200,
        required=False,
    )

    class Meta:
        model = Site
        fields = ["name"]

    def __init__(self, request: TeamRequest, **kwargs: Any) -> None:
        super().__init__(request, **kwargs)
        taken = set(Site.objects.filter(team=request.team).values_list("name", flat=True))
        self.default_name = unused_name(gettext("Site"), taken)
        self.fields["name"].widget.attrs["placeholder"] = self.default_name

    def clean_name(self) -> str:
        return self.cleaned_data["name"] or self.default_name


class AimForm(TeamModelForm):
    per_item = NumberField(unit=SECONDS, label=_("Picking one item"))
    whole_pallet = NumberField(unit=SECONDS, label=_("Passing on a whole pallet"))
    oldest_first_days = forms.IntegerField(
        required=False,
        min_value=0,
        max_value=retrieval.MAX_DAYS,
        label=_("Oldest first, within days"),
        help_text=_("A pallet may go before one this many days older. Empty ignores the dates."),
    )

    class Meta:
        model = Site
        fields = ["name", "aim", "per_item", "whole_pallet", "oldest_first_days"]
        labels = {"name": _("Name"), "aim": _("Aim")}

    def __init__(self, request: TeamRequest, site: Site) -> None:
        super().__init__(request, instance=site)
        weights = site.own_weights or AIMS[site.aim].weights
        if not site.stock.filter(best_before__isnull=False).exists():
            del self.fields["oldest_first_days"]
        for term, (label, help_text) in TERMS.items():
            self.fields[term] = NumberField(
                required=False, label=label, help_text=help_text, initial=weights.get(term, 0)
            )

    def aims(self) -> list[Card]:
        return [Card(name, str(aim.title), str(aim.about)) for name, aim in AIMS.items()]

    def weight_fields(self) -> list[forms.BoundField]:
        return [self[term] for term in TERMS]

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        if values.get("aim") != OWN:
            for term in TERMS:  # hidden, so they must not block the page
                self.errors.pop(term, None)
        elif weights := {term: values[term] for term in TERMS if values.get(term)}:
            self.instance.own_weights = weights
        elif not self.errors:
            self.add_error("aim", _("Give at least one term a weight above 0, or choose an aim."))
        return values


def _count(**options: Any) -> forms.IntegerField:
    return forms.IntegerField(min_value=1, max_value=retrieval.MAX_RACK_SIDE, **options)


def _rate(label: Any, **options: Any) -> NumberField:
    return NumberField(label=label, positive=True, least=1e-3, most=1e3, **options)


class WarehouseForm(TeamModelForm):
    faces = forms.TypedChoiceField(
        choices=[(1, _("On one side")), (2, _("On both sides"))],
        coerce=int,
        required=False,
        label=_("Racks along the aisle"),
    )
    columns = _count(label=_("Columns"), help_text=_("Along the aisle, from the crane’s home."))
    levels = _count(label=_("Levels"))
    cell_width = MeasureField("length", label=_("Cell width"), positive=True)
    cell_height = MeasureField("length", label=_("Cell height"), positive=True)
    min_empty_cells = forms.IntegerField(
        min_value=0,
        label=_("Cells to keep empty"),
        help_text=_("After the picks, for goods coming in."),
    )
    speed_x = _rate(_("Driving speed"))
    speed_y = _rate(_("Lifting speed"), required=False)
    acceleration_x = _rate(
        _("Driving acceleration"), required=False, help_text=_("Empty means at once.")
    )
    acceleration_y = _rate(
        _("Lifting acceleration"), required=False, help_text=_("Empty means at once.")
    )
    fork_time = NumberField(
        unit=SECONDS,
        most=3600,
        required=False,
        label=_("Fork time"),
        help_text=_("To take up one pallet and set it down."),
    )

    class Meta:
        model = Warehouse
        fields = [*Warehouse.RACK_FIELDS, *Warehouse.CRANE_FIELDS]
        labels = {"name": _("Name of the warehouse"), "travel": _("How it moves")}
        help_texts = {"name": _("As your stock list calls it.")}

    def __init__(self, request: TeamRequest, warehouse: Warehouse) -> None:
        super().__init__(request, instance=warehouse)
        distance = request.units.distance
        for name in Warehouse.CRANE_FIELDS:
            if isinstance(field := self.fields[name], NumberField) and name != "fork_time":
                per = "s" if name.startswith("speed") else "s²"
                field.unit = Unit(f"{distance.symbol}/{per}", distance.size / 1000, 3)

    def rack_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in Warehouse.RACK_FIELDS]

    def clean_faces(self) -> int:
        return self.cleaned_data["faces"] or self.instance.faces

    def clean_fork_time(self) -> float:
        seconds = self.cleaned_data["fork_time"]
        return retrieval.USUAL_FORK_TIME if seconds is None else seconds

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        if self.errors:
            return values
        others = Warehouse.objects.filter(site=self.instance.site_id).exclude(pk=self.instance.pk)
        if others.filter(name=values["name"]).exists():
            self.add_error(
                "name", gettext("There is a “%(name)s” already. Choose another name.") % values
            )
        if others.count() >= retrieval.MAX_WAREHOUSES:
            self.add_error(None, _too_many_warehouses())
        if values["travel"] == Travel.SIMULTANEOUS and values["speed_y"] is None:
            self.add_error(
                "speed_y", _("Give the lifting speed, or let it follow a straight line.")
            )
        if values["min_empty_cells"] > (
            cells := values["columns"] * values["levels"] * values["faces"]
        ):
            self.add_error(
                "min_empty_cells",
                gettext("The rack has only %(count)s cells.") % {"count": intcomma(cells)},
            )
        self._refuse_to_drop_stock(values["columns"], values["levels"])
        if values["faces"] == 1 and self.instance.pallets.filter(face=2).exists():
            self.add_error("faces", _("Pallets stand on face 2. Move them under Stock first."))
        return values

    def _refuse_to_drop_stock(self, columns: int, levels: int) -> None:
        outside = self.instance.pallets.filter(Q(column__gt=columns) | Q(level__gt=levels)).first()
        if outside:
            self.add_error(
                "columns" if outside.column > columns else "levels",
                gettext(
                    "A pallet stands at column %(column)s, level %(level)s. "
                    "Move it under Stock first."
                )
                % {"column": outside.column, "level": outside.level},
            )


class StopForm(forms.Form):
    stop = forms.IntegerField(min_value=1, max_value=10**9)
