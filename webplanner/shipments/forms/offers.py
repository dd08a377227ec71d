"""Choosing one vehicle or pallet type, or ticking several with their prices and numbers."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django import forms
from django.db.models import QuerySet
from django.forms.models import ModelChoiceIterator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solvers.model import MAX_ITEMS
from webplanner import languages
from webplanner.catalog.models import MOST_PRICE
from webplanner.lib.properties import Json
from webplanner.shipments.offers import Offer, still_in
from webplanner.web.forms import NumberField

SEVERAL = "several"
MOST_LISTED = 100
"""Rows of a catalog to tick, besides those that are ticked already."""


class _WithSeveral(ModelChoiceIterator):
    def __iter__(self) -> Iterator[Any]:
        yield from super().__iter__()
        yield SEVERAL, _("The best mix of several…")


class OneOrSeveralField(forms.ModelChoiceField):
    """Cleans to a row of the catalog, or to `SEVERAL`."""

    iterator = _WithSeveral

    def __init__(self, queryset: QuerySet, label: Any) -> None:
        super().__init__(queryset, label=label, required=False, empty_label=None)

    def to_python(self, value: Any) -> Any:
        return SEVERAL if value == SEVERAL else super().to_python(value)


class OfferRow(NamedTuple):
    ticked: forms.BoundField
    price: forms.BoundField
    available: forms.BoundField


class OfferList:
    """Adds to a form a checkbox, a price and a number for each row of a catalog."""

    def __init__(
        self,
        form: forms.BaseForm,
        name: str,
        catalog: QuerySet,
        stored: list[Json],
        all_at_first: bool = False,
    ) -> None:
        self.form, self.name = form, name
        offered = dict(still_in(catalog, stored))
        self.things = list(dict.fromkeys([*catalog[:MOST_LISTED], *offered]))
        form.fields[name] = forms.Field(required=False)  # Never shown, but for its errors.
        for thing in self.things:
            offer = offered.get(thing, {})
            ticked, price, available = self._names(thing)
            form.fields[ticked] = forms.BooleanField(
                label=str(thing),
                required=False,
                initial=thing in offered or (all_at_first and not offered),
            )
            form.fields[price] = NumberField(
                label=gettext("Price of one"),
                required=False,
                most=MOST_PRICE,
                initial=offer.get("price"),
            )
            if thing.price is not None:
                form.fields[price].widget.attrs["placeholder"] = languages.figure(
                    f"{thing.price:.12g}"
                )
            form.fields[available] = forms.IntegerField(
                label=gettext("Available"),
                required=False,
                min_value=0,
                max_value=MAX_ITEMS,
                initial=offer.get("available"),
                widget=forms.NumberInput(attrs={"placeholder": gettext("Any")}),
            )

    def rows(self) -> list[OfferRow]:
        return [OfferRow(*(self.form[name] for name in self._names(t))) for t in self.things]

    def errors(self) -> Any:
        return self.form[self.name].errors

    def cleaned(self, required: bool) -> list[Json]:
        values, offers = self.form.cleaned_data, []
        for thing in self.things:
            ticked, price, available = self._names(thing)
            if values[ticked]:
                offer = Offer(id=thing.id, price=values.get(price), available=values.get(available))
                offers.append(offer.stored())
            else:  # Its fields are hidden, and must not block the form.
                for name in (price, available):
                    self.form.errors.pop(name, None)
        if required and not offers:
            self.form.add_error(self.name, gettext("Tick at least one."))
        return offers

    def _names(self, thing: Any) -> tuple[str, str, str]:
        stem = f"{self.name}-{thing.id}"
        return stem, f"{stem}-price", f"{stem}-available"
