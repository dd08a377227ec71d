"""One of everything that a team can own, each with a name that tries to be more than text."""

from uuid import uuid4

from django.contrib.auth.tokens import default_token_generator
from django.utils.http import urlsafe_base64_encode

import solvers
from tests.support.runs import finished_run, queued_run
from tests.support.stand_in import PROBLEM
from webplanner.accounts.models import ApiToken, Invitation, Team
from webplanner.catalog.models import CatalogBox, PalletType, Vehicle
from webplanner.dispatch.models import Dispatch
from webplanner.nesting.models import NestingJob
from webplanner.plans import queue, sharing
from webplanner.plans.models import Run
from webplanner.shipments.models import Shipment
from webplanner.warehouses.examples import site_from
from webplanner.warehouses.models import Confirmation

MARKUP = "<img src=x onerror=alert(1)>"
NAME = f"=1+1 \"'></script>{MARKUP}\r\nX-Planted: yes"
SIZES = {"length": 400, "width": 300, "height": 200}

RACK = {"name": NAME, "columns": 2, "levels": 2, "cell_width": 1000, "cell_height": 1000}
CELL = {"warehouse": NAME, "column": 1, "level": 1, "sku": NAME}
RETRIEVAL = {
    "kind": "retrieval",
    "warehouses": [RACK | {"crane": {"travel": "straight", "speed_x": 1}}],
    "stock": [CELL | {"quantity": 5}],
    "orders": [{"store": NAME, "sku": NAME, "quantity": 5}],
}
PICKS = [CELL | {"stores": [{"store": NAME, "quantity": 5}]}]


def build_world(team, owner, teammate):
    """By name, what goes into addresses."""
    Team.objects.filter(id=team.id).update(name=NAME)
    pallet = PalletType.objects.create(team=team, name=NAME, length=1200, width=800)
    vehicle = Vehicle.objects.create(team=team, name=NAME, length=6000, width=2400, height=2400)
    lines = [{"sku": NAME, "quantity": 2, **SIZES}]
    shipment = Shipment.objects.create(
        team=team, name=NAME, pallet=pallet, vehicle=vehicle, lines=lines, stops=[NAME]
    )
    labels = {"stops": [NAME], "pallet": NAME, "load_height": None}
    run, second_run = (
        finished_run(team, PROBLEM | {"boxes": lines}, title=NAME, labels=labels, source=shipment)
        for _ in range(2)
    )
    site = site_from(team, NAME, solvers.parse_problem(RETRIEVAL))
    ApiToken.issue(owner.memberships.get(), NAME)
    invitation = Invitation.objects.create(team=team, role="viewer")
    parts = [{"name": NAME, "diameter": 100}]
    dispatch = Dispatch.objects.create(
        team=team, name=NAME, site=site, pallet=pallet, vehicle=vehicle
    )
    things = {
        "dispatch": dispatch,
        "box": CatalogBox.objects.create(team=team, sku=NAME, description=NAME, **SIZES),
        "invitation": invitation,
        "member": teammate.memberships.get(),
        "nesting": NestingJob.objects.create(team=team, name=NAME, pallet=pallet, parts=parts),
        "pallet": pallet,
        "picking": _retrieval_run(site),
        "rack": site.warehouses.get(),
        "record": Confirmation.objects.create(
            team=team, site=site, title=NAME, pallets=1, items=5, picks=PICKS
        ),
        "run": run,
        "second_run": second_run,
        "shipment": shipment,
        "site": site,
        "store": site.stores.get(),
        "team": team,
        "token": ApiToken.objects.get(name=NAME),
        "user": teammate,
        "vehicle": vehicle,
    }
    reset = urlsafe_base64_encode(str(teammate.id).encode())
    things["dispatch_run"] = _dispatch_run(dispatch)
    group = uuid4()
    Run.objects.filter(id__in=[second_run.id, things["dispatch_run"].id]).update(group=group)
    return {name: thing.id for name, thing in things.items()} | {
        "group": group,
        "invitation_key": invitation.key,
        "reset_key": f"{reset}/{default_token_generator.make_token(teammate)}",
        "share_key": sharing.share(run).key,
    }


def _dispatch_run(dispatch):
    """Fetched, and left on the dock."""
    problem, labels = dispatch.problem()
    run = queued_run(
        dispatch.team, problem, NAME, labels=labels | {"load_height": None}, source=dispatch
    )
    plan = {"kind": "dispatch", "retrieval": {"kind": "retrieval", "picks": PICKS}}
    queue.finish(queue.claim_next(uuid4()), plan, "")
    return run


def _retrieval_run(site):
    problem = solvers.parse_problem(RETRIEVAL)
    plan = solvers.parse_plan({"kind": "retrieval", "method": "auto", "picks": PICKS})
    solvers.kind_named("retrieval").measure(problem, plan)
    plan.details["unbeaten"] = [{"round": 1, "picks": PICKS, "metrics": plan.metrics}]
    return Run.objects.create(
        team=site.team,
        title=NAME,
        kind="retrieval",
        status="done",
        source=site.id,
        problem=RETRIEVAL,
        plan=plan.model_dump(mode="json"),
    )
