"""One plan: its page, the data behind the page, and its downloads. Guests reach these too."""

from dataclasses import asdict
from urllib.parse import urlsplit

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template import TemplateDoesNotExist
from django.template.loader import get_template
from django.views.decorators.gzip import gzip_page

from webplanner.accounts.addresses import full_address
from webplanner.exports import formats_for
from webplanner.kinds.boxes.skus import descriptions_of
from webplanner.lib.palette import PALETTE
from webplanner.plans import downloads
from webplanner.plans.history import runs_of_same_source
from webplanner.plans.sharing import live_link
from webplanner.plans.views.opened import Opened
from webplanner.plans.views.scene import scene_guide

RIVALS_OFFERED = 6
PRIVATE_LABELS = ("price_per_trip", "site")
LOCAL_HOSTS = ("localhost", "127.0.0.1", "::1")


def page(request: HttpRequest, opened: Opened) -> HttpResponse:
    run = opened.run
    context = {"opened": opened, "run": run, "formats": formats_for(run.kind)}
    if not opened.key:
        link = live_link(run)
        link_url = full_address(request, link.get_absolute_url()) if link else ""
        context |= {
            "link": link,
            "link_url": link_url,
            "link_is_local": urlsplit(link_url).hostname in LOCAL_HOSTS,
            "rivals": runs_of_same_source(run)[:RIVALS_OFFERED],
            "kind_actions": _if_it_exists(f"kinds/{run.kind}/actions.html"),
        }
    return render(request, "plans/plan.html", context)


def loader(request: HttpRequest, opened: Opened) -> HttpResponse:
    if opened.run.plan is None:
        return redirect(opened.url)
    return render(request, "plans/loader.html", {"opened": opened, "run": opened.run})


@gzip_page
def data(request: HttpRequest, opened: Opened) -> HttpResponse:
    run = opened.run
    labels = {name: value for name, value in run.labels.items() if name not in PRIVATE_LABELS}
    if run.plan is not None and (descriptions := descriptions_of(opened.result)):
        labels["descriptions"] = descriptions
    return JsonResponse(
        {
            "problem": run.problem,
            "plan": run.plan,
            "guide": None if run.plan is None else scene_guide(opened.result),
            "labels": labels,
            "units": asdict(opened.units),
            "palette": PALETTE,
        }
    )


def download(request: HttpRequest, opened: Opened, suffix: str) -> HttpResponse:
    """A QR code leads to the share link if there is one, since a loader has no account."""
    target = live_link(opened.run) or opened.run
    link = full_address(request, target.get_absolute_url())
    return downloads.download(opened.run, suffix, opened.units, link)


def _if_it_exists(template: str) -> str | None:
    try:
        get_template(template)
    except TemplateDoesNotExist:
        return None
    return template
