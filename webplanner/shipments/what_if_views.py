"""The two pages of "What if", for shipments and dispatches alike."""

from uuid import UUID

from django.contrib import messages
from django.db.models import Count, Max
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path

from webplanner.accounts.access import TeamRequest, member_required, owned_or_404, planner_required
from webplanner.plans.models import Run
from webplanner.shipments.models import Loading
from webplanner.shipments.what_if import RANKINGS, WhatIfForm, outcomes_of, ranked

EARLIER_SHOWN = 5


def routes(model: type[Loading]) -> list[URLPattern]:
    return [
        path("<uuid:id>/what-if/", ask, {"model": model}, name="what_if"),
        path("<uuid:id>/what-if/<uuid:group>/", ranking, {"model": model}, name="what_if_ranking"),
    ]


@planner_required
def ask(request: TeamRequest, model: type[Loading], id: UUID) -> HttpResponse:
    source = owned_or_404(request, model, id)
    form = WhatIfForm(request, source)
    if form.is_valid():
        group, refusals = form.start()
        if group:
            for refusal in refusals:
                messages.warning(request, f"Left out {refusal}")
            return redirect(f"{request.path}{group}/")
        form.add_error(None, refusals)
    groups = Run.objects.filter(source=id).exclude(group=None).values("group")
    earlier = groups.annotate(count=Count("id"), started=Max("created_at")).order_by("-started")
    context = {"source": source, "form": form, "earlier": earlier[:EARLIER_SHOWN]}
    return render(request, "shipments/what_if.html", context)


@member_required
def ranking(request: TeamRequest, model: type[Loading], id: UUID, group: UUID) -> HttpResponse:
    source = owned_or_404(request, model, id)
    outcomes = outcomes_of(Run.objects.filter(source=id, group=group))
    if not outcomes:
        raise Http404
    figures = {
        name: title
        for name, title in RANKINGS.items()
        if any(getattr(outcome, name) is not None for outcome in outcomes)
    }
    first = request.GET.get("by", "")
    if first not in figures:
        all_priced = all(outcome.labels.get("price_per_trip") is not None for outcome in outcomes)
        first = next((name for name in figures if all_priced or name != "cost"), "vehicles")
    context = {
        "source": source,
        "outcomes": ranked(outcomes, first),
        "figures": figures,
        "first": first,
        "shown": {name for outcome in outcomes for name, label in outcome.labels.items() if label},
        "waiting": sum(outcome.run.is_active for outcome in outcomes),
    }
    return render(request, "shipments/what_if_ranking.html", context)
