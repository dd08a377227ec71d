"""What can be done with a finished plan, and the records that confirming leaves."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from solvers.retrieval.model import Pick
from webplanner.accounts.access import TeamRequest, member_required, owned_or_404, planner_required
from webplanner.plans.models import Run, Status
from webplanner.warehouses import confirming, undoing
from webplanner.warehouses.models import Confirmation, Site
from webplanner.warehouses.rounds import offers_of, run_of_round
from webplanner.warehouses.views.editing import editing_site
from webplanner.web.pages import ROWS_A_PAGE, page_of


@require_POST
@planner_required
def confirm(request: TeamRequest, id: UUID, kind: str = "retrieval") -> HttpResponse:
    run = owned_or_404(request, Run.objects.filter(kind=kind, status=Status.DONE), id)
    site = confirming.site_of(run)
    if site is None:
        raise Http404(_("This plan does not come from a site, so it has no stock to take from."))
    picking = confirming.picking_of(run.result())
    try:
        confirming.confirm(site, run, picking.problem, picking.plan, request.user)
    except confirming.Outdated:
        messages.error(request, _("Nothing was taken."))  # The plan's page says why.
    except confirming.Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(run)


@require_POST
@planner_required
def choose_round(request: TeamRequest, id: UUID, number: int) -> HttpResponse:
    tuning = owned_or_404(request, Run, id)
    for offer in offers_of(tuning):
        if offer["round"] == number:
            return redirect(run_of_round(tuning, offer, request.user))
    raise Http404(_("That is not among this plan’s unbeaten rounds."))


@member_required
def records(request: TeamRequest, id: UUID) -> HttpResponse:
    site = owned_or_404(request, Site, id)
    page = page_of(
        request, site.confirmations.select_related("confirmed_by").defer("picks", "stock_before")
    )
    return render(request, "warehouses/records.html", {"site": site, "page": page})


@member_required
def record(request: TeamRequest, id: UUID) -> HttpResponse:
    confirmation = owned_or_404(request, Confirmation, id)
    context = {"site": confirmation.site, "record": confirmation}
    page = Paginator(confirmation.picks, ROWS_A_PAGE).get_page(request.GET.get("page"))
    picks = [Pick.model_validate(pick) for pick in page]
    rows = [(request.units.say(pick.place), pick) for pick in picks]
    return render(request, "warehouses/record.html", context | {"page": page, "rows": rows})


@require_POST
@planner_required
def undo(request: TeamRequest, id: UUID) -> HttpResponse:
    confirmation = owned_or_404(request, Confirmation, id)
    run_id = confirmation.run_id
    try:
        undoing.undo(confirmation, request.user)
    except confirming.Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(confirmation)
    messages.success(request, _("Undone. The pallets are back in stock, and the items on order."))
    return redirect("plans:plan", run_id) if run_id else redirect(confirmation)


@require_POST
@planner_required
def order_again(request: TeamRequest, id: UUID) -> HttpResponse:
    confirmation = owned_or_404(request, Confirmation, id)
    with editing_site(request, confirmation.site_id) as site:
        try:
            confirming.add_to_orders(site, confirmation)
        except confirming.Refused as refusal:
            messages.error(request, str(refusal))
            return redirect(confirmation)
    messages.success(request, _("Added what that plan delivered to the orders."))
    return redirect(site)
