"""The list of sites, and the page on which one is planned."""

from functools import partial
from uuid import UUID, uuid4

from django.contrib import messages
from django.db import transaction
from django.db.models import Count
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

import solvers
from solvers.retrieval.model import RetrievalProblem
from webplanner.accounts.access import TeamRequest, member_required, owned_or_404, planner_required
from webplanner.examples import example_problem
from webplanner.examples.titles import example_title
from webplanner.plans.forms import SearchForm
from webplanner.plans.history import runs_of, with_latest_run
from webplanner.warehouses import inventory
from webplanner.warehouses.examples import EXAMPLES, freshened, site_from
from webplanner.warehouses.forms import (
    FIRST_WAREHOUSE,
    AimForm,
    NewSiteForm,
    NewStockForm,
    OrdersForm,
    WarehouseForm,
)
from webplanner.warehouses.models import Site, Warehouse
from webplanner.warehouses.views.editing import editing_site
from webplanner.web.pages import delete_and_return, page_of


@member_required
def browse(request: TeamRequest) -> HttpResponse:
    sites = Site.objects.filter(team=request.team).annotate(
        warehouse_count=Count("warehouses", distinct=True),
        store_count=Count("stores", distinct=True),
    )
    page = page_of(request, with_latest_run(sites).order_by("-updated_at"), "name")
    return render(request, "warehouses/list.html", {"page": page})


@planner_required
def create(request: TeamRequest) -> HttpResponse:
    site = Site()
    site_form = NewSiteForm(request, instance=site, prefix="site")
    form = WarehouseForm(request, Warehouse(site=site, name=FIRST_WAREHOUSE))
    if site_form.is_valid() and form.is_valid():
        with transaction.atomic():
            site_form.save()
            form.save()
        return redirect("warehouses:stock", site.id)
    return render(request, "warehouses/new.html", {"site_form": site_form, "form": form})


@planner_required
def create_from_stock(request: TeamRequest) -> HttpResponse:
    site_form, form = NewSiteForm(request, prefix="site"), NewStockForm(request)
    if all([site_form.is_valid(), form.is_valid()]):
        with transaction.atomic():
            site = site_form.save()
            inventory.fit_warehouses(site, form.cleaned_data["rows"])
            inventory.replace_stock(site, form.cleaned_data["rows"])
        made = _(
            "Made the warehouses to fit the stock. Their cell sizes and crane speeds are usual "
            "ones: set your own under Warehouses, for true times."
        )
        messages.success(request, made)
        return redirect(site)
    return render(request, "warehouses/from_stock.html", {"site_form": site_form, "form": form})


@require_POST
@planner_required
def open_example(request: TeamRequest, name: str) -> HttpResponse:
    if name not in EXAMPLES:
        raise Http404
    problem = freshened(RetrievalProblem(**example_problem(name)))
    return redirect(site_from(request.team, example_title(name), problem))


@require_POST
@planner_required
def delete(request: TeamRequest, id: UUID) -> HttpResponse:
    return delete_and_return(request, owned_or_404(request, Site, id), "warehouses:list")


@member_required
def plan(request: TeamRequest, id: UUID) -> HttpResponse:
    with editing_site(request, id) as site:
        name = site.name
        aim, orders = AimForm(request, site), OrdersForm(request, site)
        search = SearchForm(request, "retrieval", source=site)
        if all([aim.is_valid(), orders.is_valid()]):
            aim.save()
            if orders.is_edited():
                inventory.replace_orders(site, orders.cleaned_data["rows"])
                orders.adopt_revision(site.orders_revision)
            if response := _act(request, site, search):
                return response
    context = {"site": site, "site_name": name, "aim": aim, "orders": orders}
    context |= {"search": search, "page": page_of(request, runs_of(site))}
    return render(request, "warehouses/plan.html", context)


def _act(request: TeamRequest, site: Site, search: SearchForm) -> HttpResponse | None:
    """Do what the button says with the saved site. None if the page must be shown again."""
    action = request.POST.get("action")
    if action == "save":
        messages.success(request, _("Saved “%(name)s”.") % {"name": site})
        return redirect(site)
    if not search.is_valid() or not (problem := _plannable(request, site)):
        return None
    start = partial(search.start, problem, title=site.name, labels=site.labels())
    if action == "compare":
        group = uuid4()
        ga, ep = (start(method=method, group=group) for method in ("ga", "ep"))
        return redirect(reverse("plans:compare", query={"run": [ga.id, ep.id]}))
    if action == "tune":
        return redirect(start(method="tune", group=uuid4()))
    return redirect(start())


def _plannable(request: TeamRequest, site: Site) -> solvers.Problem | None:
    if not site.orders.filter(quantity__gt=0).exists():
        reasons = [_("There are no orders yet. Type, paste or import some.")]
    elif not site.stock.exists():
        reasons = [_("The racks are empty. Enter what they hold under Stock.")]
    else:
        try:
            return solvers.parse_problem(site.problem())
        except solvers.InputError as error:
            reasons = [request.units.sentence(fault.message) for fault in error.errors]
    messages.error(request, " ".join([_("Saved, but not planned."), *reasons]))
    return None
