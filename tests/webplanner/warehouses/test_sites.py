from urllib.parse import parse_qs, urlsplit

import pytest

from solvers import parse_problem, verify
from tests.support.finished import finished_run
from tests.support.racks import rack_problem, solved
from tests.support.tables import posted
from webplanner.catalog.models import CatalogBox
from webplanner.examples import example_problem
from webplanner.imports.tables import ORDERS, STOCK
from webplanner.plans.models import Run
from webplanner.warehouses.aims import AIMS
from webplanner.warehouses.examples import EXAMPLES, freshened
from webplanner.warehouses.models import Site, Warehouse

RACK = {
    "name": "High bay",
    "columns": 6,
    "levels": 4,
    "cell_width": 48,
    "cell_height": 60,
    "min_empty_cells": 0,
    "travel": "simultaneous",
    "speed_x": 10,
    "speed_y": 2,
    "acceleration_x": "",
}
PALLET = {"warehouse": "W1", "column": 1, "level": 1, "sku": "007", "quantity": 5}


def press(client, site, action, orders=None, **fields):
    site.refresh_from_db()
    page = {"name": site.name, "aim": "soonest", "per_item": 3, "whole_pallet": 10}
    rows = posted(ORDERS, site.order_rows() if orders is None else orders)
    page |= {"rows": rows, "revision": site.orders_revision, "action": action}
    return client.post(site.get_absolute_url(), page | fields)


def save_stock(client, site, rows):
    page = {"rows": posted(STOCK, rows), "revision": site.stock_revision}
    return client.post(f"/warehouses/{site.id}/stock/", page)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_becomes_a_site_with_the_same_problem(signed_in, name):
    page = signed_in.post(f"/warehouses/examples/{name}/", follow=True).text
    assert Site.objects.get().name in page
    made, given = parse_problem(Site.objects.get().problem()), parse_problem(example_problem(name))
    given = freshened(given)
    assert made.oldest_first_days == given.oldest_first_days
    assert (set(made.stock), made.ordered()) == (set(given.stock), given.ordered())
    assert (made.warehouses, made.weights) == (given.warehouses, given.weights)


def test_a_new_site_is_entered_in_the_users_units(signed_in, owner):
    owner.units = "imperial"
    owner.save()
    signed_in.post("/warehouses/new/", RACK | {"site-name": "Reno"})
    rack = Warehouse.objects.get(site__name="Reno")
    assert (rack.cell_width, rack.speed_x, rack.acceleration_x) == (1219.2, 3.048, None)
    assert "ft/s²" in signed_in.get(rack.get_absolute_url()).text
    save_stock(signed_in, rack.site, [PALLET | {"warehouse": None}])
    assert rack.site.stock_rows() == [PALLET | {"warehouse": "High bay"}]


@pytest.mark.parametrize(
    ("change", "field", "message"),
    [
        ({"name": "W2"}, "name", "There is a “W2” already"),
        ({"columns": 1}, "columns", "A pallet stands at column 2, level 1"),
        ({"min_empty_cells": 25}, "min_empty_cells", "only 24 cells"),
        ({"speed_y": ""}, "speed_y", "Give the lifting speed"),
        ({"speed_x": 0}, "speed_x", "greater than 0"),
    ],
)
def test_a_warehouse_that_cannot_be_is_refused(signed_in, depot, change, field, message):
    page = signed_in.post(depot.warehouses.get(name="W1").get_absolute_url(), RACK | change)
    assert message in page.context["form"].errors[field][0]


def test_warehouses_come_and_go_but_the_last_stays(signed_in, depot):
    signed_in.post(f"/warehouses/{depot.id}/racks/new/", RACK)
    for name in ("W1", "W2", "High bay"):
        signed_in.post(f"{depot.warehouses.get(name=name).get_absolute_url()}delete/")
    assert ([rack.name for rack in depot.warehouses.all()], depot.stock_rows()) == (
        ["High bay"],
        [],
    )


def test_all_bad_stock_rows_are_named_and_nothing_is_saved(signed_in, depot):
    before = depot.stock_rows()
    changes = [{}, {"column": 7}, {"warehouse": "W9"}, {"warehouse": None}]
    page = save_stock(signed_in, depot, [PALLET | change for change in changes])
    assert page.context["form"].errors["rows"] == [
        "Row 2: W1 has no column 7. Give a column from 1 to 6.",
        "Row 3: No warehouse is called W9. Use one of W1, W2.",
        "Row 4: Name the warehouse: one of W1, W2.",
    ]
    assert depot.stock_rows() == before


@pytest.mark.parametrize("name", ["W1", None])
def test_two_pallets_in_one_cell_are_refused(signed_in, depot, name):
    depot.warehouses.get(name="W2").delete()
    page = save_stock(signed_in, depot, [PALLET, PALLET | {"warehouse": name, "sku": "B"}])
    assert page.context["form"].errors["rows"][0].startswith("Row 2: ")


def test_planning_saves_the_orders_and_freezes_the_aim(signed_in, depot):
    orders = [{"store": "<b>East", "sku": "B", "quantity": 2}]
    response = press(signed_in, depot, "plan", orders, aim="handling", travel="nonsense")
    run = Run.objects.get(source=depot.id)
    assert (response.url, run.problem["orders"]) == (run.get_absolute_url(), orders)
    assert run.problem["weights"].items() >= AIMS["handling"].weights.items()
    assert depot.delivery_order() == ["North", "South", "<b>East"]
    assert "&lt;b&gt;East" in signed_in.get(f"/warehouses/{depot.id}/stores/").text


def test_a_plan_keeps_the_catalogs_words_for_what_was_ordered(signed_in, depot):
    for sku, description in (("B", "Green tea"), ("Not ordered", "Rice")):
        sizes = {"length": 1, "width": 1, "height": 1}
        CatalogBox.objects.create(team=depot.team, sku=sku, description=description, **sizes)
    press(signed_in, depot, "plan", [{"store": "North", "sku": "B", "quantity": 2}])
    assert Run.objects.get().labels["descriptions"] == {"B": "Green tea"}


def test_own_weights_need_one_above_zero(signed_in, depot):
    assert "at least one term" in press(signed_in, depot, "save", aim="own", travel=0).text
    press(signed_in, depot, "save", aim="own", surplus="2,5")
    assert Site.objects.get().problem()["weights"] == {"surplus": 2.5}


@pytest.mark.parametrize(
    ("aim", "cells"),
    [("soonest", [1]), ("handling", [6]), ("emptied", [6]), ("even", [2, 2])],
)
def test_each_aim_gets_what_it_says(aim, cells):
    stock = [("W1", 1, 1, "A", 9), ("W1", 6, 1, "A", 8), ("W1", 2, 1, "A", 5), ("W2", 2, 1, "A", 5)]
    if aim == "even":
        stock[0] = ("W1", 3, 1, "A", 9)
    plan = solved(rack_problem(stock, [("S", "A", 8)], weights=AIMS[aim].weights)).plan
    assert [pick.column for pick in plan.picks] == cells


def test_what_cannot_be_planned_is_saved_and_explained(signed_in, depot):
    depot.warehouses.filter(name="W2").update(min_empty_cells=24)
    assert "W2 must keep 24 cells empty" in press(signed_in, depot, "plan").text
    page = press(signed_in, depot, "plan", orders=[])
    assert "There are no orders yet" in page.text
    assert page.context["orders"]["revision"].value() == Site.objects.get().orders_revision
    assert not Run.objects.exists()


def test_ga_and_ep_start_together_for_one_chart(signed_in, depot):
    ids = parse_qs(urlsplit(press(signed_in, depot, "compare").url).query)["run"]
    assert [Run.objects.get(id=id).method for id in ids] == ["ga", "ep"]


def test_an_unbeaten_round_becomes_a_plan_of_its_own(signed_in, team):
    result, labels = solved(example_problem("one-rack"), "tune", 30), {"descriptions": {"A": "Tea"}}
    tuning = finished_run(team, result, method="tune", labels=labels)
    offer = max(tuning.plan["details"]["unbeaten"], key=lambda offer: offer["metrics"]["cost"])
    url = f"/warehouses/plans/{tuning.id}/rounds/{offer['round']}/"
    assert url in signed_in.get(tuning.get_absolute_url()).text
    assert signed_in.post(url, headers={"Accept-Language": "de"}).url == signed_in.post(url).url
    assert "fetched and picked" in signed_in.get("/plans/", {"q": "Runde"}).text
    chosen = Run.objects.exclude(id=tuning.id).get()
    assert (chosen.plan["picks"], verify(chosen.problem, chosen.plan)) == (offer["picks"], [])
    assert (chosen.plan["metrics"]["cost"], chosen.labels) == (offer["metrics"]["cost"], labels)
    assert signed_in.post(f"/warehouses/plans/{tuning.id}/rounds/999/").status_code == 404


def test_stores_keep_a_delivery_order_without_gaps(signed_in, depot):
    press(
        signed_in, depot, "save", [{"store": s, "sku": "A", "quantity": 1} for s in ("E", "North")]
    )
    signed_in.post(depot.stores.get(name="E").get_absolute_url(), {"stop": 1})
    assert [order["store"] for order in depot.problem()["orders"]] == ["E", "North"]
    signed_in.post(f"{depot.stores.get(name='North').get_absolute_url()}delete/")
    assert list(depot.stores.values_list("name", "stop")) == [("E", 1), ("South", 2)]


@pytest.mark.parametrize("tab", ["", "stock/", "racks/", "stores/", "records/"])
def test_a_viewer_only_looks_and_an_outsider_finds_nothing(client, depot, viewer, outsider, tab):
    url = depot.get_absolute_url() + tab
    client.force_login(viewer)
    assert (client.get(url).status_code, client.post(url).status_code) == (200, 403)
    client.force_login(outsider)
    assert client.get(url).status_code == 404


def test_a_new_site_needs_no_name(signed_in):
    for _ in range(2):
        signed_in.post("/warehouses/new/", RACK | {"site-name": ""})
    assert {site.name for site in Site.objects.all()} == {"Site", "Site (2)"}
