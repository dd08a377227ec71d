"""Narrows a list of plans by author, date and final mark, for the page and the API."""

from datetime import date, datetime, time

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from webplanner.accounts.access import TeamRequest
from webplanner.accounts.models import User
from webplanner.plans.models import Run, RunQuerySet

YEARS = range(1970, 9999)
"""Beyond them, a change of time zone can leave the calendar."""
SEARCHED = ("title", "keywords__text")


def narrowed(
    runs: RunQuerySet, since: date | None, until: date | None, final: bool | None
) -> RunQuerySet:
    """Both days count, in the site's time zone. None narrows nothing."""
    if since:
        runs = runs.filter(created_at__gte=_moment(since, time.min))
    if until:
        runs = runs.filter(created_at__lte=_moment(until, time.max))
    return runs if final is None else runs.filter(final__isnull=not final)


class DayField(forms.DateField):
    widget = forms.DateInput(attrs={"type": "date"})

    def validate(self, value: date | None) -> None:
        if value and value.year not in YEARS:
            raise forms.ValidationError(self.error_messages["invalid"])


class PlanFilter(forms.Form):
    author = forms.ModelChoiceField(
        User.objects.none(), required=False, label=_("Author"), empty_label=_("Anyone")
    )
    since = DayField(required=False, label=_("First day"))
    until = DayField(required=False, label=_("Last day"))
    final = forms.BooleanField(required=False, label=_("Final only"))

    def __init__(self, request: TeamRequest) -> None:
        super().__init__(request.GET)
        self.runs = Run.objects.filter(team=request.team)
        authors = User.objects.filter(id__in=self.runs.order_by().values("created_by"))
        self.fields["author"].queryset = authors.order_by("username")  # type: ignore[attr-defined]

    def matching(self) -> RunQuerySet:
        """A field with an error shows it, and narrows nothing."""
        self.is_valid()
        values, runs = self.cleaned_data, self.runs
        if values.get("author"):
            runs = runs.filter(created_by=values["author"])
        return narrowed(runs, values.get("since"), values.get("until"), values["final"] or None)


def _moment(day: date, clock: time) -> datetime:
    return timezone.make_aware(datetime.combine(day, clock))
