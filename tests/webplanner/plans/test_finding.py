"""Final plans, and finding one among many."""

from datetime import UTC, datetime
from importlib import import_module
from uuid import uuid4

import pytest
from django.apps import apps

from tests.support.runs import finished_run, queued_run
from tests.support.stand_in import PROBLEM
from webplanner.examples import example_problem
from webplanner.plans import events
from webplanner.plans.models import Keywords, Run
from webplanner.shipments.models import Shipment


def found(client, **query):
    return {run.title for run in client.get("/plans/", query).context["page"]}


def test_a_job_has_one_final_plan_and_the_lists_show_it(signed_in, team):
    shipment = Shipment.objects.create(team=team, name="Monday")
    old, new = (finished_run(team, title=title, source=shipment) for title in ("Old", "New"))
    other = finished_run(team, title="Other")
    for run in (other, new):
        signed_in.post(f"/plans/{run.id}/final/")
    assert found(signed_in, final="on") == {"Other", "New"}
    for address in (
        "/",
        "/plans/",
        "/shipments/",
        shipment.get_absolute_url(),
        f"/plans/{new.id}/",
    ):
        assert ">Final<" in signed_in.get(address).text

    signed_in.post(f"/plans/{old.id}/final/")
    assert found(signed_in, final="on") == {"Other", "Old"}
    assert "Another is final" in signed_in.get("/shipments/").text
    signed_in.post(f"/plans/{old.id}/final/", {"unmark": "1"})
    assert found(signed_in, final="on") == {"Other"}


def test_an_unfinished_or_broken_plan_cannot_be_final(signed_in, team):
    broken, waiting = finished_run(team), queued_run(team)
    Run.objects.filter(id=broken.id).update(fault_count=1)
    for run in (broken, waiting):
        assert "Only a finished plan" in signed_in.post(f"/plans/{run.id}/final/", follow=True).text
    assert not found(signed_in, final="on")


def test_author_and_days_narrow_the_list(signed_in, team, owner, teammate, settings):
    settings.TIME_ZONE = "Asia/Tokyo"
    for title, author, hour in (("Late", owner, 14), ("Early", teammate, 15)):
        run, made = queued_run(team, title=title), datetime(2026, 3, 1, hour, 30, tzinfo=UTC)
        Run.objects.filter(id=run.id).update(created_by=author, created_at=made)
    assert found(signed_in, author=teammate.id) == {"Early"}
    assert found(signed_in, since="2026-03-02") == {"Early"}
    assert found(signed_in, since="2026-03-01", until="2026-03-01") == {"Late"}
    for wrong in ("soon", "0001-01-01"):
        assert "Enter a valid date" in signed_in.get("/plans/", {"since": wrong}).text


@pytest.mark.parametrize("stored_before_keywords", [False, True])
def test_a_plan_is_found_by_sku_stop_or_store(signed_in, team, outsider, stored_before_keywords):
    boxes = [PROBLEM["boxes"][0] | {"sku": "KX-100"}]
    picking = example_problem("one-rack")
    picking["orders"] = [order | {"store": "Harbour"} for order in picking["orders"]]
    queued_run(team, PROBLEM | {"boxes": boxes}, "Boxes", labels={"stops": ["Köln"]})
    queued_run(team, picking, "Picks")
    queued_run(outsider.memberships.get().team, PROBLEM | {"boxes": boxes}, "Foreign")
    if stored_before_keywords:
        Keywords.objects.all().delete()
        migration = import_module("webplanner.plans.migrations.0006_keywords_of_old_plans")
        migration.make_old_plans_findable(apps, None)
    asked = {
        "kx-1": {"Boxes"},
        "KÖLN": {"Boxes"},
        "harbour": {"Picks"},
        "picks": {"Picks"},
        "%": set(),
    }
    assert {words: found(signed_in, q=words) for words in asked} == asked


def test_what_if_says_when_its_trials_wait_for_the_compiler(signed_in, team):
    shipment, group = Shipment.objects.create(team=team, name="Monday"), uuid4()
    run = queued_run(team, source=shipment, group=group)
    address = f"{shipment.get_absolute_url()}what-if/{group}/"
    Run.objects.update(status="running")
    assert "being compiled" not in signed_in.get(address).text
    events.record(run.id, events.waiting_message(compiling=True))
    assert "being compiled" in signed_in.get(address).text
    events.record(run.id, {"type": "generation"})
    assert "being compiled" not in signed_in.get(address).text


def test_versions_share_one_final_mark_even_when_their_job_is_gone(signed_in, team):
    shipment = Shipment.objects.create(team=team, name="Monday")
    first = finished_run(team, title="First", source=shipment)
    second = finished_run(team, title="Second", origin=first)
    signed_in.post(f"/plans/{first.id}/final/")
    shipment.delete()
    for run in (first, second, first):
        signed_in.post(f"/plans/{run.id}/final/")
        assert found(signed_in, final="on") == {run.title}
