import pytest

import solvers
from tests.support.pages import send_back
from tests.support.tables import typed
from webplanner.catalog.models import CatalogBox, PalletType, Vehicle
from webplanner.examples import example_problem
from webplanner.imports.tables import BOXES
from webplanner.plans.models import Run
from webplanner.shipments.examples import EXAMPLES
from webplanner.shipments.models import Shipment

CARTON = {"sku": "A", "length": 400, "width": 300, "height": 200, "quantity": 2}


def test_plan_saves_the_shipment_and_queues_a_frozen_problem(submit, signed_in):
    response = submit(name="Monday", max_load_height="900", min_support="85")
    run, shipment = Run.objects.get(), Shipment.objects.get()
    assert response.url == run.get_absolute_url()
    assert (run.title, run.status, run.source) == ("Monday", "queued", shipment.id)
    assert (run.problem["pallet"]["max_load_height"], shipment.box_count) == (900, 8)
    assert run.problem["rules"]["min_support"] == 0.85
    assert run.get_absolute_url() in signed_in.get(shipment.get_absolute_url()).text

    PalletType.objects.all().delete()
    signed_in.post(f"{shipment.get_absolute_url()}delete/")
    run.refresh_from_db()
    assert (run.problem["pallet"]["length"], run.source_url) == (1200, "")


def test_save_needs_no_boxes_but_plan_does(submit):
    assert "nothing to plan" in submit(lines=[]).text
    assert not Shipment.objects.exists()
    submit(lines=[], action="save")
    assert (Shipment.objects.count(), Run.objects.count()) == (1, 0)


def test_a_bad_cell_keeps_all_that_was_typed(submit):
    row = {"sku": "Kept", "length": "forty", "width": "300", "height": "200", "quantity": "1"}
    response = submit(lines=typed(BOXES, [row]), name="Also kept")
    assert list(response.context["form"].errors) == ["lines"]
    assert all(text in response.text for text in ("Kept", "forty", "Also kept"))
    assert not Shipment.objects.exists()


def test_method_options_reach_the_run_and_are_offered_again(submit, signed_in):
    chosen = {"method": "boundary-ga", "boundary-ga.population": "50", "seed": "7", "seconds": "3"}
    submit(**{f"pallets-{name}": value for name, value in chosen.items()})
    run = Run.objects.get()
    assert (run.method, run.seed, run.seconds) == ("boundary-ga", 7, 3)
    assert (run.options["population"], run.options["crossover"]) == (50, 0.9)
    search = signed_in.get(run.source_url).context["searches"]["pallets"]
    assert search["boundary-ga.population"].value() == "50"


def test_a_bad_option_is_named_only_for_the_chosen_method(submit):
    bad = {"pallets-boundary-ga.crossover": "2", "pallets-boundary-ga.population": "many"}
    refused = submit(**bad | {"pallets-method": "boundary-ga"}).context["searches"]["pallets"]
    assert set(refused.errors) == {"boundary-ga.crossover", "boundary-ga.population"}
    assert submit(**bad).status_code == 302


def test_stops_are_numbered_in_the_order_given(submit):
    lines = [CARTON | {"stop": "Lyon"}, CARTON | {"stop": "Paris"}]
    submit(job="trucks", lines=lines, stops="Paris\r\nLyon", max_vehicles="2")
    run = Run.objects.get()
    assert [(box["sku"], box["stop"]) for box in run.problem["boxes"]] == [
        ("A (Lyon)", 2),
        ("A (Paris)", 1),
    ]
    assert (run.labels["stops"], run.problem["max_trucks"]) == (["Paris", "Lyon"], 2)


def test_a_pallet_wider_than_the_truck_is_named_and_nothing_runs(submit, team):
    van = Vehicle.objects.create(team=team, name="Van", length=3000, width=700, height=1800)
    errors = submit(job="trucks", vehicle=van.id).context["form"].non_field_errors()
    assert "wide" in errors[0]
    assert not Run.objects.exists()


def test_another_teams_pallet_cannot_be_chosen(submit, outsider):
    theirs = PalletType.objects.filter(team=outsider.memberships.get().team).first()
    assert list(submit(pallet=theirs.id).context["form"].errors) == ["pallet"]


def test_ready_made_pallets_become_unstackable_boxes(submit, team):
    eur = PalletType.objects.get(team=team, name__startswith="EUR 1200")
    submit(job="ready", lines=[], ready_count="33", ready_type=eur.id, ready_height="1200")
    run = Run.objects.get()
    [box] = run.problem["boxes"]
    assert (run.kind, run.labels["ready_pallets"]) == ("containers", True)
    assert (box["quantity"], box["length"], box["height"], box["max_top_load"]) == (
        33,
        1200,
        1200,
        0,
    )


def test_new_skus_can_join_the_catalog_and_known_ones_stay(submit, team):
    CatalogBox.objects.create(team=team, sku="A", length=1, width=1, height=1)
    submit(lines=[CARTON, CARTON | {"sku": "B"}], save_to_catalog="on", action="save")
    assert dict(CatalogBox.objects.values_list("sku", "length")) == {"A": 1, "B": 400}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_its_published_problem(signed_in, name):
    page = signed_in.post(f"/shipments/examples/{name}/", follow=True)
    assert page.status_code == 200
    made, given = Shipment.objects.get().problem()[0], solvers.parse_problem(example_problem(name))
    assert (made.kind, made.boxes, made.rules) == (given.kind, given.boxes, given.rules)
    for ours, theirs in zip(made.carriers, given.carriers, strict=True):  # Presets add limits.
        assert theirs.model_dump(exclude_unset=True).items() <= ours.model_dump().items()
    send_back(signed_in, page.wsgi_request.path)
    saved = Shipment.objects.get().problem()[0]
    assert (saved.carriers, saved.rules) == (made.carriers, made.rules)


@pytest.mark.parametrize(("ticked", "limits"), [("", [0, 300]), ("on", [None, 300])])
def test_listed_ready_pallets_are_stacked_only_when_allowed(submit, ticked, limits):
    lines = [CARTON, CARTON | {"sku": "B", "max_top_load": 300}]
    submit(job="ready", lines=lines, stack_ready_pallets=ticked)
    assert [box["max_top_load"] for box in Run.objects.get().problem["boxes"]] == limits


def test_stops_named_in_the_rows_join_the_list(submit):
    submit(lines=[CARTON | {"stop": "Lyon"}, CARTON | {"stop": "Paris"}], stops="Paris")
    assert Shipment.objects.get().stops == ["Paris", "Lyon"]


def test_a_limit_on_generations_that_is_offered_again_is_in_sight(submit, signed_in):
    submit(**{"pallets-generations": "2"})
    searches = signed_in.get(Run.objects.get().source_url).context["searches"]
    assert (searches["pallets"].is_advanced(), searches["trucks"].is_advanced()) == (True, False)


@pytest.mark.parametrize(("job", "suggests"), [("pallets", True), ("trucks", False)])
def test_a_vehicle_is_suggested_only_until_one_was_chosen(submit, signed_in, job, suggests):
    page = signed_in.get(submit(job=job, action="save").url).text
    assert ("data-suggests" in page) == suggests


def test_the_grocers_example_names_each_product_once_for_all_stores(signed_in):
    signed_in.post("/shipments/examples/grocery-stores/")
    water = [line["stop"] for line in Shipment.objects.get().lines if line["sku"] == "Water"]
    assert water == ["Town centre", "Harbour", "Retail park"]
