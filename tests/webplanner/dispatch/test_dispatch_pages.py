import csv
import io
import json
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

import solvers
from solvers.stacking.model import USUAL_RULES
from tests.support.dispatches import SMALL
from tests.support.khronos import gltf_complaints
from webplanner.catalog.models import CatalogBox, PalletType, Vehicle
from webplanner.catalog.stocking import save_boxes
from webplanner.dispatch.models import Dispatch
from webplanner.examples import example_problem
from webplanner.lib.presets import VEHICLE_PRESETS
from webplanner.plans.models import Run
from webplanner.warehouses.examples import site_from


@pytest.fixture
def site(team):
    save_boxes(team, SMALL["boxes"])
    return site_from(team, "Depot", solvers.parse_problem(SMALL))


@pytest.fixture
def press(signed_in, team, site):
    def press_button(action="plan", url="/dispatch/new/", **more):
        fields = {
            "site": site.id,
            "pallet": PalletType.objects.filter(team=team).first().id,
            "vehicle": Vehicle.objects.filter(team=team).first().id,
            "min_support": "70",
            "height_tolerance": "0",
            "oversize": "refuse",
        }
        return signed_in.post(url, fields | {"action": action} | more)

    return press_button


@pytest.fixture
def done(press):
    press()
    run = Run.objects.get()
    run.plan = solvers.solve(run.problem, stop=solvers.Stop(generations=2)).model_dump(mode="json")
    run.status = "done"
    run.save()
    return run


def test_a_sku_with_no_sizes_is_named_with_a_link_and_nothing_runs(press, signed_in):
    CatalogBox.objects.filter(sku="Rice").delete()
    page = press().text
    assert "1 ordered SKU has no sizes" in page
    assert 'name="add_sku" value="Rice"' in page
    assert not Run.objects.exists()

    adding = press(add_sku="Rice", name="Kept").url
    assert 'value="Rice"' in signed_in.get(adding).text
    box = {"sku": "Rice", "length": 600, "width": 400, "height": 200, "vertical": ["height"]}
    back = signed_in.post(adding, box, follow=True).text
    assert 'value="Kept"' in back
    assert "no sizes" not in back


def test_choosing_another_site_shows_its_orders_and_saves_nothing(press, team):
    other = site_from(team, "Annex", solvers.parse_problem(SMALL))
    assert "orders at Annex" in press("show", site=other.id).text
    assert not Dispatch.objects.exists()


def test_the_page_gives_the_answer(signed_in, done):
    page = signed_in.get(done.get_absolute_url()).text
    assert "1 truck with 3 pallets for 2 stores, 4 items short" in page
    assert "The stock of Rice is 4 short" in page


def test_confirm_updates_the_stock_once(signed_in, site, done):
    url = f"/dispatch/plans/{done.id}/confirm/"
    signed_in.post(url)
    assert [(row["sku"], row["quantity"]) for row in site.stock_rows()] == [("Tea", 5)]
    assert "confirmed already" in signed_in.post(url, follow=True).text
    assert [row["quantity"] for row in site.stock_rows()] == [5]


def test_a_plan_is_outdated_by_its_own_site_though_the_dispatch_moves(signed_in, team, site, done):
    Dispatch.objects.update(site=site_from(team, "Annex", solvers.parse_problem(SMALL)))
    assert "/confirm/" in signed_in.get(done.get_absolute_url()).text
    site.orders.delete()
    page = signed_in.get(done.get_absolute_url()).text
    assert "The orders have changed" in page
    assert "/confirm/" not in page


def test_a_site_with_no_orders_says_what_to_do(signed_in, site):
    site.orders.delete()
    assert "Nothing is on order" in signed_in.get("/dispatch/new/").text


def test_saving_keeps_the_rule_that_only_the_api_sets(press):
    url = press("save").url
    Dispatch.objects.update(rules={"even_spread": True})
    press("save", url, name="Renamed")
    assert Dispatch.objects.values_list("name", "rules").get() == ("Renamed", {"even_spread": True})


def test_what_if_runs_the_same_orders_in_other_vehicles(signed_in, team, press):
    choices = {
        "pallets": [PalletType.objects.filter(team=team).first().id],
        "vehicles": [vehicle.id for vehicle in Vehicle.objects.filter(team=team)[:2]],
    }
    signed_in.post(press("what-if").url, choices | {"seconds": "1"})
    runs = Run.objects.filter(kind="dispatch")
    assert {run.problem["truck"]["length"] for run in runs} == {13620, 16002}


def test_downloads_hold_both_stages_and_the_trace(signed_in, done):
    def download(suffix):
        return signed_in.get(f"{done.get_absolute_url()}export.{suffix}").content

    rows = list(csv.DictReader(io.StringIO(download("csv").decode("utf-8-sig"))))
    rice = {(row["From column"], row["From level"]) for row in rows if row["SKU"] == "Rice"}
    assert (len(rows), rows[0]["Store"], rice) == (20, "South", {("4", "2")})

    workbook = load_workbook(io.BytesIO(download("xlsx")))
    assert {"Boxes", "Trucks", "Pick list", "From cell to truck"} <= set(workbook.sheetnames)
    assert ("North", "Rice", 5, 3, 2, 0) in list(workbook["Orders"].values)

    text = "".join(page.extract_text() for page in PdfReader(io.BytesIO(download("pdf"))).pages)
    assert all(words in text for words in ("W1", "From cell to truck", "Truck 1", "Pallet 1.2"))
    assert gltf_complaints(download("glb")) == []

    stages = ZipFile(io.BytesIO(download("stages.zip")))
    for kind in ("retrieval", "trucks"):
        pair = (json.loads(stages.read(f"{kind}-{part}.json")) for part in ("problem", "plan"))
        assert solvers.verify(*pair) == []


@pytest.mark.parametrize("source", ["stock", "carton"])
def test_a_description_reaches_both_stages_and_moves_no_column(signed_in, done, source):
    def table(suffix):
        content = signed_in.get(f"{done.get_absolute_url()}export.{suffix}").content
        return [*csv.DictReader(io.StringIO(content.decode("utf-8-sig")))]

    plain = {suffix: [*table(suffix)[0]] for suffix in ("csv", "pick-list.csv")}
    if source == "stock":
        done.labels["descriptions"] = {"Rice": "Basmati"}
    else:
        next(box for box in done.problem["boxes"] if box["sku"] == "Rice")["description"] = (
            "Basmati"
        )
    done.save()
    for suffix, columns in plain.items():
        rows = table(suffix)
        assert [*rows[0]] == [*columns, "Description"]
        assert {row["SKU"] for row in rows if row["Description"] == "Basmati"} == {"Rice"}
    shown = signed_in.get(f"{done.get_absolute_url()}data.json").json()
    assert shown["labels"]["descriptions"] == {"Rice": "Basmati"}


def test_the_example_is_the_whole_day(signed_in):
    assert "6,613 boxes" in signed_in.post("/dispatch/example/", follow=True).text
    made, given = Dispatch.objects.get().problem()[0], example_problem("dispatch-day")
    wanted = solvers.parse_problem(given)
    assert (made.boxes, made.stores, made.ordered()) == (
        wanted.boxes,
        wanted.stores,
        wanted.ordered(),
    )
    assert (made.pallet, made.weights) == (wanted.pallet, wanted.weights)
    assert (made.truck, made.rules) == (VEHICLE_PRESETS["trailer"].spec, USUAL_RULES)


def test_a_plan_outlives_its_site_with_no_dead_link(signed_in, site, done):
    signed_in.post(f"{site.get_absolute_url()}delete/")
    done.refresh_from_db()
    assert (Dispatch.objects.count(), done.source, done.source_url) == (0, None, "")
    assert "Confirm" not in signed_in.get(done.get_absolute_url()).text
