"""What a plan's page says of its versions."""

from typing import Any

from django import template

from webplanner.editing import updating, versions
from webplanner.editing.changes import changes_of
from webplanner.plans.models import Run
from webplanner.plans.views.opened import Opened

register = template.Library()
register.filter(versions.is_editable)


@register.filter
def may_top_up(run: Run) -> bool:
    return versions.is_editable(run) and not run.fault_count


@register.filter
def skus_to_top_up(run: Run) -> list[str]:
    """A dispatch loads each SKU for each store as a line of its own."""
    if run.kind == "dispatch":
        return [line["name"] for line in (run.plan or {}).get("lines", [])]
    return [box["sku"] for box in run.problem["boxes"]]


@register.inclusion_tag("editing/version.html", takes_context=True)
def version_notices(context: template.Context, opened: Opened) -> dict[str, Any]:
    """A guest is told nothing of other plans, nor who made this one."""
    run, is_member = opened.run, not opened.key
    notices: dict[str, Any] = {
        "run": run,
        "is_member": is_member,
        "csrf_token": context.get("csrf_token"),
    }
    if is_member and run.origin:
        notices["before"] = Run.objects.light().filter(id=run.origin).first()
    if not versions.is_editable(run):
        return notices
    newer = versions.newest_version(run) if is_member else None
    may_update = is_member and context.get("can_plan") and not (newer or run.group)
    return notices | {
        "changes": changes_of(run, opened.result),
        "newer": newer and versions.about(newer),
        "outdated": may_update and updating.job_differs(run, opened.result.problem),
    }
