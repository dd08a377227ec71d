"""The three buttons under a shipment or a dispatch: Plan, Save and What if."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect

import solvers
from webplanner.plans.forms import SearchForm
from webplanner.shipments.forms import LoadingForm
from webplanner.shipments.models import Loading

FAULTS_SHOWN = 8


@transaction.atomic
def submit(form: LoadingForm, search: SearchForm) -> HttpResponse | None:
    """Where to go next, or None if nothing was saved and the form must be shown."""
    if not form.is_valid():
        return None
    loading: Loading = form.instance
    action = form.data.get("action", "plan")
    if action == "show":
        return None
    if action == "save":
        messages.success(form.request, f"Saved “{form.save()}”.")
        return redirect(loading)
    form.require_goods()
    if form.errors or not search.is_valid():
        return None
    try:
        problem, labels = loading.problem()
    except solvers.InputError as error:
        reword = form.request.units.reword
        form.add_error(None, [f"{reword(fault.message)}." for fault in error.errors[:FAULTS_SHOWN]])
        return None
    form.save()
    if action == "what-if":
        return redirect(f"{loading.get_absolute_url()}what-if/")
    return redirect(search.start(problem, title=loading.name, labels=labels))
