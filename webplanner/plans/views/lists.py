from django.http import HttpResponse
from django.shortcuts import render

from webplanner.accounts.access import TeamRequest, member_required
from webplanner.plans.filters import SEARCHED, PlanFilter
from webplanner.web.pages import page_of


@member_required
def browse(request: TeamRequest) -> HttpResponse:
    filters = PlanFilter(request)
    context = {
        "page": page_of(request, filters.matching().listed(), *SEARCHED),
        "filters": filters,
        "is_narrowed": bool(request.GET.get("q")) or filters.has_changed(),
    }
    return render(request, "plans/list.html", context)
