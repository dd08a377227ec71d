from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

import solvers
from webplanner.accounts.access import TeamRequest, member_required, owned_or_404, planner_required
from webplanner.catalog.models import CatalogBox
from webplanner.catalog.stocking import save_boxes
from webplanner.pages import delete_and_return, page_of
from webplanner.plans.forms import SearchForm
from webplanner.plans.history import runs_of, with_latest_run
from webplanner.shipments.examples import EXAMPLES, create_example
from webplanner.shipments.forms import ShipmentForm
from webplanner.shipments.models import Job, Shipment


@member_required
def browse(request: TeamRequest) -> HttpResponse:
    shipments = with_latest_run(Shipment.objects.filter(team=request.team).defer("lines"))
    context = {"page": page_of(request, shipments, "name"), "examples": EXAMPLES.values()}
    return render(request, "shipments/list.html", context)


@planner_required
def create(request: TeamRequest) -> HttpResponse:
    job = request.GET.get("job")
    return _edit(request, Shipment(job=job if job in Job.values else Job.PALLETS))


@member_required
def edit(request: TeamRequest, id: UUID) -> HttpResponse:
    return _edit(request, owned_or_404(request, Shipment, id))


@require_POST
@planner_required
def open_example(request: TeamRequest, name: str) -> HttpResponse:
    if name not in EXAMPLES:
        raise Http404
    return redirect(create_example(request.team, EXAMPLES[name]))


@require_POST
@planner_required
def delete(request: TeamRequest, id: UUID) -> HttpResponse:
    shipment = owned_or_404(request, Shipment, id)
    runs_of(shipment).update(source=None, source_url="")
    return delete_and_return(request, shipment, "shipments:list")


def _edit(request: TeamRequest, shipment: Shipment) -> HttpResponse:
    is_new = shipment._state.adding
    form = ShipmentForm(request, instance=shipment)
    kinds = dict.fromkeys(job.kind for job in Job)
    searches = {kind: SearchForm(request, kind, source=shipment) for kind in kinds}
    if form.is_valid():
        try:
            if response := _act(request, form, searches[shipment.kind]):
                return response
        except solvers.InputError as error:
            form.add_error(None, [fault.message for fault in error.errors])
    context = {
        "form": form,
        "shipment": None if is_new else shipment,
        "searches": {
            " ".join(job for job in Job if job.kind == kind): search
            for kind, search in searches.items()
        },
        "page": page_of(request, runs_of(shipment)),
        "examples": EXAMPLES.values(),
    }
    return render(request, "shipments/edit.html", context)


@transaction.atomic
def _act(request: TeamRequest, form: ShipmentForm, search: SearchForm) -> HttpResponse | None:
    """Save, and plan if that was the button. None if the page must be shown again."""
    shipment: Shipment = form.instance
    action = request.POST.get("action", "plan")
    if action == "save":
        _save(request, form)
        messages.success(request, f"Saved “{shipment}”.")
        return redirect(shipment)
    if not any(line["quantity"] for line in shipment.lines):
        form.add_error("lines", "There is nothing to plan yet. Type, paste or import some boxes.")
    if form.errors or not search.is_valid():
        return None
    problem, labels = shipment.problem()
    _save(request, form)
    if action == "what-if":
        return redirect("shipments:what_if", shipment.id)
    return redirect(search.start(problem, title=shipment.name, labels=labels))


def _save(request: TeamRequest, form: ShipmentForm) -> None:
    shipment = form.save()
    if form.cleaned_data["save_to_catalog"]:
        kept = ("sku", *CatalogBox.BOX_FIELDS)
        rows = [{name: line[name] for name in kept if name in line} for line in shipment.lines]
        save_boxes(request.team, rows, replace=False)
