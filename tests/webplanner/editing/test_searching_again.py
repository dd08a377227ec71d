import copy

import pytest

import solvers
from solvers.stacking.outcome import aims
from tests.support.box_results import EUR, placed, result_of
from tests.support.dispatches import SMALL
from tests.support.finished import finished_run
from webplanner.catalog.models import PalletType
from webplanner.editing.changes import changes_of
from webplanner.editing.versions import save_edit
from webplanner.plans.history import with_latest_run
from webplanner.plans.models import Run
from webplanner.plans.runs import start_run
from webplanner.shipments.models import Shipment

TEA = {"sku": "Tea", "length": 600, "width": 400, "height": 500, "weight": 10, "quantity": 2}
TRUCK = {"length": 2400, "width": 800, "height": 1200}


def tea(x, y=0, **flags):
    return placed("Tea", x, y, 0, 600, 400, 500) | flags


def two_pallets(team, **flags):
    plan = {"pallets": [{"boxes": [tea(0)]}, {"boxes": [tea(600, 400, **flags)]}]}
    result = result_of({"kind": "pallets", "pallet": EUR, "boxes": [TEA]}, plan, labels={})
    return finished_run(team, result, generations=2)


def told(run):
    changes = changes_of(run, run.result())
    return [changes.headline, *changes.details]


def test_planning_the_rest_keeps_what_is_locked_and_lists_what_moved(call, team, work):
    run = two_pallets(team)
    plan = copy.deepcopy(run.plan)
    plan["pallets"][1]["boxes"][0]["locked"] = True
    call(run, "rest", plan=plan)
    version = work()
    assert solvers.verify(version.problem, version.plan, plan) == []
    assert told(version) == [
        "1 of 2 boxes moved or came off.",
        "Pallet 2 is now Pallet 1.",
        "Pallet 1: 1 × Tea left its place.",
    ]


def test_locked_boxes_that_overlap_are_named_and_no_run_starts(call, team):
    run = two_pallets(team)
    plan = {"pallets": [{"boxes": [tea(0, locked=True), tea(100, locked=True)]}]}
    (message,) = call(run, "rest", 422, plan=plan)["messages"]
    assert "(Tea) overlaps box" in message
    assert message.endswith("Move or unlock it.")
    assert Run.objects.count() == 1


def test_searching_longer_improves_a_plan_and_then_leaves_it(signed_in, team, work):
    run = two_pallets(team)
    signed_in.post(f"/plans/{run.id}/longer/")
    better = work()
    assert (better.generations, better.plan["metrics"]["pallets"]) == (6, 1)
    assert told(better)[:2] == ["A better plan was found.", "1 pallet, instead of 2 pallets."]
    signed_in.post(f"/plans/{better.id}/longer/")
    same = work()
    assert aims(same.result().problem, same.result().plan) == (0, 1, 1)
    assert told(same) == ["No better plan was found, so nothing moved."]
    assert same.plan["pallets"] == better.plan["pallets"]


def test_searching_longer_lowers_a_tower_that_no_plan_has_fewer_pallets_than(signed_in, team, work):
    boxes = [tea(0, locked=True), tea(0) | {"z": 500}]
    problem = {"kind": "pallets", "pallet": EUR, "boxes": [TEA]}
    run = finished_run(team, result_of(problem, {"pallets": [{"boxes": boxes}]}), generations=2)
    signed_in.post(f"/plans/{run.id}/longer/")
    version = work()
    assert solvers.verify(version.problem, version.plan, run.plan) == []
    (pallet,) = version.plan["pallets"]
    assert [(box["z"], box.get("locked")) for box in pallet["boxes"]] == [(0, True), (0, None)]
    assert told(version)[0] == "A better plan was found."
    assert any(line.endswith("500 mm instead of 1,000 mm.") for line in told(version))


@pytest.mark.parametrize(
    ("problem", "plan", "more"),
    [
        ({"kind": "pallets", "pallet": EUR}, {"pallets": [{"boxes": [tea(0), tea(600)]}]}, 6),
        (
            {"kind": "containers", "fleet": [TRUCK | {"name": "Van"}, TRUCK | {"name": "Spare"}]},
            {"containers": [{"type": "Van", "boxes": [tea(0, locked=True), tea(0, 400)]}]},
            14,
        ),
        (
            {"kind": "trucks", "pallet": EUR, "truck": TRUCK},
            {"trucks": [{"pallets": [{"x": 0, "y": 0, "boxes": [tea(0), tea(600)]}]}]},
            8,
        ),
    ],
    ids=["pallets", "containers", "trucks"],
)
def test_how_many_more_fit(signed_in, team, work, problem, plan, more):
    run = finished_run(team, result_of(problem | {"boxes": [TEA]}, plan), generations=3)
    signed_in.post(f"/plans/{run.id}/top-up/", {"sku": "Tea"})
    trial = work()
    headline, *caveat = told(trial)
    assert headline == f"{more} more × Tea fit around what was there."
    assert ("Only the free floor is counted" in str(caveat)) == (run.kind == "trucks")
    assert trial.problem == run.problem | {
        "boxes": [run.problem["boxes"][0] | {"quantity": 2 + more}]
    }
    assert (trial.plan["unplaced"], solvers.verify(trial.problem, trial.plan)) == ([], [])
    assert str(trial.plan).count("'locked'") == str(run.plan).count("'locked'")
    refusal = signed_in.post(f"/plans/{run.id}/top-up/", {"sku": "Coffee"}, follow=True)
    assert "Choose one of this plan’s SKUs." in refusal.text


@pytest.fixture
def planned(team, owner, work):
    """A shipment, and a version of its plan in which every box is locked."""
    pallet = PalletType.objects.create(team=team, name="Ours", **EUR)
    lines = [TEA | {"stop": "Oslo"}]
    shipment = Shipment.objects.create(team=team, pallet=pallet, lines=lines, stops=["Oslo"])
    problem, labels = shipment.problem()
    start_run(team, owner, problem, title="Monday", labels=labels, source=shipment, generations=2)
    plan = {"pallets": [{"boxes": [tea(0, locked=True), tea(600, locked=True)]}]}
    return shipment, save_edit(work(), owner, plan)[0]


def test_topping_up_is_not_listed_as_a_what_if(signed_in, planned):
    shipment, run = planned
    signed_in.post(f"/plans/{run.id}/top-up/", {"sku": "Tea"})
    assert Run.objects.filter(source=shipment.id, change="topped_up").exists()
    assert not signed_in.get(f"{shipment.get_absolute_url()}what-if/").context["earlier"]


def test_a_newer_version_is_dated_in_the_readers_way(signed_in, planned):
    version = planned[1]
    page = signed_in.get(f"/plans/{version.origin}/", headers={"Accept-Language": "ja"})
    assert f"{version.created_at:%Y/%m/%d}" in page.text


def test_updating_keeps_boxes_whose_line_a_new_stop_renames(signed_in, planned, work):
    shipment, run = planned
    assert "Update this plan" not in signed_in.get(run.get_absolute_url()).text
    shipment.lines, shipment.stops = [*shipment.lines, TEA | {"stop": "Bergen"}], ["Bergen", "Oslo"]
    shipment.save()
    assert "Update this plan" in signed_in.get(run.get_absolute_url()).text
    signed_in.post(f"/plans/{run.id}/update/")
    version = work()
    assert told(version) == ["Nothing moved.", "Added: 2 × Tea (Bergen)."]
    assert with_latest_run(Shipment.objects.all()).get().latest_id == version.id
    assert "Update this plan" not in signed_in.get(version.get_absolute_url()).text


def test_what_is_made_from_a_trial_is_not_the_shipments_plan(signed_in, owner, planned, work):
    _, run = planned
    signed_in.post(f"/plans/{run.id}/top-up/", {"sku": "Tea"})
    trial = work()
    signed_in.post(f"/plans/{trial.id}/longer/")
    save_edit(work(), owner, trial.plan)
    assert with_latest_run(Shipment.objects.all()).get().latest_id == run.id


def test_updating_names_a_locked_box_that_is_no_longer_shipped(signed_in, planned):
    shipment, run = planned
    shipment.lines[0]["quantity"] = 1
    shipment.save()
    page = signed_in.post(f"/plans/{run.id}/update/", follow=True).text
    assert "locks 2 × Tea, but 1" in page
    shipment.delete()
    assert "is gone" in signed_in.post(f"/plans/{run.id}/update/", follow=True).text


def test_a_dispatch_plans_the_rest_around_its_picks_and_what_is_loaded(call, team, owner, work):
    start_run(team, owner, SMALL, title="Day", generations=2)
    run = work()
    loading = copy.deepcopy(run.plan["loading"])
    first = loading["trucks"][0]["pallets"][0] | {"loaded": True, "y": 37}
    loading["trucks"] = [{"pallets": [first]}]
    call(run, "rest", plan=loading)
    plan = work().plan
    kept = plan["loading"]["trucks"][0]["pallets"][0]
    assert (kept["y"], kept["loaded"], plan["unplaced"]) == (37, True, [])
    assert plan["retrieval"]["picks"] == run.plan["retrieval"]["picks"]
    assert plan["origins"][0][0] == run.plan["origins"][0][0]

    first["x"] = 9000
    (message,) = call(run, "rest", 422, plan=loading, seen=str(Run.objects.first().id))["messages"]
    assert "outside the truck" in message
