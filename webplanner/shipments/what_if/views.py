"""The two pages of "What if", for shipments and dispatches alike."""

from uuid import UUID

from django.contrib import messages
from django.db.models import Count, Max
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.translation import gettext

from webplanner.accounts.access import TeamRequest, member_required, owned_or_404, planner_required
from webplanner.plans.events import is_any_compiling
from webplanner.plans.models import Run
from webplanner.shipments.models import Loading
from webplanner.shipments.what_if.forms import WhatIfForm
from webplanner.shipments.what_if.ranking import figures_of, outcomes_of, ranked, usual_figure
from webplanner.shipments.what_if.trials import Trial, start_trials

EARLIER_SHOWN = 5


def routes(model: type[Loading]) -> list[URLPattern]:
    return [
        path("<uuid:id>/what-if/", ask, {"model": model}, name="what_if"),
        path("<uuid:id>/what-if/<uuid:group>/", ranking, {"model": model}, name="what_if_ranking"),
    ]


@planner_required
def ask(request: TeamRequest, model: type[Loading], id: UUID) -> HttpResponse:
    source = owned_or_404(request, model, id)
    if not (source.needs_pallet or source.needs_vehicle):
        messages.info(request, gettext("Plan already compares all the cartons that you tick."))
        return redirect(source)
    form = WhatIfForm(request, source)
    if form.is_valid():
        values = form.cleaned_data
        started = start_trials(request, source, values["trials"], values["seconds"])
        refusals = [request.units.sentence(reason) for reason in started.left_out]
        if started.plans:
            for refusal in refusals:
                messages.warning(request, refusal)
            return redirect(f"{request.path}{started.group}/")
        form.add_error(None, refusals)
    # "How many more fit?" makes trials too, but those are versions of a plan.
    groups = Run.objects.filter(source=id, change="").exclude(group=None).values("group")
    earlier = groups.annotate(count=Count("id"), started=Max("created_at")).order_by("-started")
    context = {"source": source, "form": form, "earlier": earlier[:EARLIER_SHOWN]}
    return render(request, "shipments/what_if.html", context)


@member_required
def ranking(request: TeamRequest, model: type[Loading], id: UUID, group: UUID) -> HttpResponse:
    source = owned_or_404(request, model, id)
    outcomes = outcomes_of(Run.objects.filter(source=id, group=group))
    if not outcomes:
        raise Http404
    figures, first = figures_of(outcomes), request.GET.get("by", "")
    if first not in figures:
        first = usual_figure(outcomes)
    context = {
        "source": source,
        "outcomes": ranked(outcomes, first),
        "figures": figures,
        "first": first,
        "shown": {name for outcome in outcomes for name, label in outcome.labels.items() if label},
        "waiting": sum(outcome.run.is_active for outcome in outcomes),
        "compiling": is_any_compiling(Run.objects.filter(group=group)),
    }
    return render(request, "shipments/what_if_ranking.html", context)


def take_up_trial(request: TeamRequest, job: Loading) -> None:
    """Where a trial's plan led here, put its equipment in the job, unsaved."""
    if trial := Trial.from_query(request):
        trial.apply_to(job)
        if request.method == "GET":
            note = gettext("Opened with that plan’s equipment. Press Save or Plan to keep it.")
            messages.info(request, note)
