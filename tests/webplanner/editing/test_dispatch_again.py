"""The searches that begin from a dispatch's plan."""

import copy
from collections import Counter

import pytest

import solvers
from solvers.dispatch.trace import trace
from tests.support.dispatches import SMALL
from tests.webplanner.editing.test_searching_again import told
from webplanner.catalog.models import PalletType, Vehicle
from webplanner.catalog.stocking import save_boxes
from webplanner.dispatch.models import Dispatch
from webplanner.editing.versions import save_edit
from webplanner.plans.history import with_latest_run
from webplanner.plans.runs import start_run
from webplanner.warehouses.examples import site_from


@pytest.fixture
def dispatch(team, transactional_db):
    save_boxes(team, SMALL["boxes"])
    return Dispatch.objects.create(
        team=team,
        site=site_from(team, "Depot", solvers.parse_problem(SMALL)),
        pallet=PalletType.objects.create(team=team, name="Ours", **SMALL["pallet"]),
        vehicle=Vehicle.objects.create(team=team, name="Van", **SMALL["truck"] | {"length": 6000}),
    )


@pytest.fixture
def run(dispatch, team, owner, work):
    """North's ten of Tea travel as one rack pallet, which the search itself has closed."""
    problem, labels = dispatch.problem()
    start_run(team, owner, problem, title="Day", labels=labels, source=dispatch, generations=2)
    run = work()
    assert run.plan["metrics"]["travel_whole"] == 1
    return run


@pytest.fixture
def reorder(dispatch, signed_in):
    def update(run, store, quantity):
        assert "Update this plan" not in signed_in.get(run.get_absolute_url()).text
        dispatch.site.orders.filter(store__name=store, sku="Tea").update(quantity=quantity)
        assert "Update this plan" in signed_in.get(run.get_absolute_url()).text
        signed_in.post(f"/plans/{run.id}/update/")

    return update


def tea_by_store(run):
    lines = (box.line for box in trace(run.result().plan))
    return Counter(line.store for line in lines if line.sku == "Tea")


def test_a_larger_order_is_fetched_and_leaves_what_is_aboard(run, owner, reorder, signed_in, work):
    loading = copy.deepcopy(run.plan["loading"])
    loading["trucks"][0]["pallets"][0]["loaded"] = True
    edited = save_edit(run, owner, loading)[0]
    reorder(edited, "South", 7)
    version = work()
    assert tea_by_store(version) == {"North": 10, "South": 7}
    assert "Added: 3 × Tea (South)." in told(version)
    assert version.plan["loading"]["trucks"][0]["pallets"][0]["loaded"]
    assert version.plan["metrics"]["travel_whole"] == 1
    page = signed_in.get(version.get_absolute_url()).text
    assert ("Update this plan" in page, "/confirm/" in page) == (False, True)


def test_a_smaller_order_opens_the_rack_pallet_that_was_to_travel_whole(run, reorder, work):
    reorder(run, "North", 6)
    version = work()
    assert tea_by_store(version) == {"North": 6, "South": 4}
    assert "Taken out: 4 × Tea (North)." in told(version)


def test_searching_longer_keeps_the_picks_and_the_whole_pallet(run, signed_in, work):
    signed_in.post(f"/plans/{run.id}/longer/")
    version = work()
    assert solvers.verify(version.problem, version.plan) == []
    assert version.plan["retrieval"]["picks"] == run.plan["retrieval"]["picks"]
    assert version.plan["metrics"]["travel_whole"] == 1


def test_how_many_more_fit_is_a_trial_of_the_trucks_alone(run, signed_in, work):
    assert '<option value="Tea (North)">' in signed_in.get(run.get_absolute_url()).text
    signed_in.post(f"/plans/{run.id}/top-up/", {"sku": "Tea (North)"})
    trial = work()
    more = trial.plan["metrics"]["placed"] - run.plan["metrics"]["placed"]
    assert more >= 48, "A pallet takes 6 layers of 8, and the floor has room for several"
    page = signed_in.get(trial.get_absolute_url()).text
    assert f"{more} more × Tea (North) fit" in page
    assert with_latest_run(Dispatch.objects.all()).get().latest_id == run.id
