"""A finished plan as a file."""

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from webplanner import exports
from webplanner.plans.models import Run
from webplanner.units import METRIC, Units


def download(run: Run, suffix: str, units: Units = METRIC, link: str = "") -> HttpResponse:
    formats = {offer.suffix.lstrip("."): offer for offer in exports.formats_for(run.kind)}
    name = suffix.lstrip(".")
    if name not in formats:
        raise Http404(f"This plan comes as {', '.join(formats)}.")
    if run.plan is None:
        raise Http404(f"This run is {run.status}, so it has no plan to download.")
    content = exports.export(run.result(units, link), formats[name].suffix)
    stem = slugify(run.title, allow_unicode=True)[:80] or "plan"
    response = HttpResponse(content, content_type=formats[name].content_type)
    response["Content-Disposition"] = content_disposition_header(True, f"{stem}.{name}") or ""
    return response
