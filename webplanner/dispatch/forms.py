from typing import Any

from django import forms

from webplanner.dispatch.models import Dispatch
from webplanner.shipments.forms import LoadingForm
from webplanner.warehouses.models import Site


class DispatchForm(LoadingForm):
    noun = "dispatch"

    site = forms.ModelChoiceField(
        Site.objects.all(),
        empty_label=None,
        widget=forms.Select(attrs={"data-presses": "show-site"}),
        help_text="Its stock and orders, as they are now.",
    )

    class Meta:
        model = Dispatch
        fields = ["site", *LoadingForm.FIELDS]

    def clean(self) -> dict[str, Any]:
        self.require_equipment()
        return super().clean()

    def require_goods(self) -> None:
        if not self.instance.site.orders.filter(quantity__gt=0).exists():
            self.add_error(None, "The site has no open orders. Enter some under Warehouses.")
        elif self.instance.unsized_skus():
            self.add_error(None, "Some SKUs have no sizes. Add them to the catalog first.")
