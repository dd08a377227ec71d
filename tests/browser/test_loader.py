import io
import json
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.box_results import GLASS, PIPE, RESULTS, TEA, empty_result, result_of
from tests.support.servers import eventually

PHONE = {"viewport": {"width": 390, "height": 750}, "has_touch": True}
NO_WEBGL = "HTMLCanvasElement.prototype.getContext = () => null"

STORE_AND_SHARE = """
import json
from webplanner.accounts.models import Team, User
from webplanner.plans.models import Run
from webplanner.plans.sharing import share

team, links = Team.found(User.objects.create(username="dock")), {{}}
for name, fields in json.loads({runs!r}).items():
    run = Run.objects.create(team=team, status="done", **fields)
    links[name] = share(run).get_absolute_url()
print(json.dumps(links))
"""


def picks():
    crane = {"speed_x": 3, "speed_y": 1}
    rack = {
        "name": "W1",
        "columns": 6,
        "levels": 4,
        "cell_width": 1000,
        "cell_height": 1000,
        "crane": crane,
    }
    cells = [{"warehouse": "W1", "column": n, "level": 2, "sku": "Rice"} for n in (1, 4)]
    problem = {
        "kind": "retrieval",
        "warehouses": [rack],
        "stock": [cell | {"quantity": 10} for cell in cells],
        "orders": [{"store": "North", "sku": "Rice", "quantity": 13}],
    }
    shares = [{"stores": [{"store": "North", "quantity": items}]} for items in (10, 3)]
    return result_of(problem, {"picks": [a | b for a, b in zip(cells, shares, strict=True)]})


def parts():
    shapes = [{"name": "Lid", "diameter": 100}, {"name": "Plate", "length": 200, "width": 100}]
    laid = [{"name": "Lid", "x": 50, "y": 50}, {"name": "Plate", "x": 150, "y": 100, "angle": 90}]
    sheet = {"length": 300, "width": 200}
    problem = {"kind": "nesting", "parts": shapes, "sheet": sheet}
    return result_of(problem, {"sheets": [sheet | {"parts": laid}]})


@pytest.fixture(scope="module")
def links(site):
    """Share links of plans that were worked out by hand."""
    results = {kind: make() for kind, make in RESULTS.items()}
    results |= {"retrieval": picks(), "nesting": parts(), "empty": empty_result("trucks")}
    runs = {
        name: {
            "title": result.title,
            "kind": result.plan.kind,
            "labels": result.labels,
            "problem": result.problem.model_dump(mode="json"),
            "plan": result.plan.model_dump(mode="json"),
        }
        for name, result in results.items()
    }
    return json.loads(site.installation.python(STORE_AND_SHARE.format(runs=json.dumps(runs))))


@pytest.fixture
def phone(new_page):
    return new_page(**PHONE)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).tap()


def expect_step(page, count, title):
    expect(page.locator("#step .count")).to_contain_text(count)
    expect(page.locator("#step h2")).to_have_text(title)


def highlighted_side(page):
    """Which half of the 3D view has the middle of the orange."""
    picture = Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB")
    red, _, blue = np.moveaxis(np.asarray(picture, dtype=int), 2, 0)
    _, columns = np.nonzero(red - blue > 150)
    return len(columns) > 200 and ("left" if columns.mean() < picture.width / 2 else "right")


def test_a_guest_builds_pallets_box_by_box_and_keeps_the_place(phone, links):
    phone.goto(links["pallets"])
    phone.locator('a[href$="/load/"]').click()
    expect_step(phone, "Box 1 of 7", TEA)
    expect(phone.get_by_role("button", name="Back")).to_be_disabled()
    button = phone.locator("#next").bounding_box()
    assert button["height"] >= 64
    assert button["y"] + button["height"] <= PHONE["viewport"]["height"]

    eventually(lambda: highlighted_side(phone) == "left", 30)
    for _ in range(3):
        press(phone, "Next")
    expect_step(phone, "Box 4 of 7", TEA)
    eventually(lambda: highlighted_side(phone) == "right", 30)

    phone.get_by_role("slider").fill("7")
    expect_step(phone, "Box 7 of 7 · KrakówNothing on top", GLASS)
    expect(phone.locator("#step")).to_contain_text("From the left850 mm")
    press(phone, "Next: Pallet 2")
    press(phone, "Back")
    phone.reload()
    expect_step(phone, "Box 7 of 7", GLASS)

    phone.get_by_label("Jump to").select_option(label="Pallet 3")
    phone.goto("about:blank")
    phone.goto(links["pallets"] + "load/")
    expect_step(phone, "Box 1 of 1 · 大阪Tipped over", PIPE)
    press(phone, "Finish")
    expect(phone.locator("#step h2")).to_have_text("All done")
    phone.keyboard.press("ArrowLeft")
    expect_step(phone, "Box 1 of 1", PIPE)


def test_a_truck_is_loaded_pallet_by_pallet_without_webgl(phone, links):
    phone.add_init_script(NO_WEBGL)
    phone.goto(links["trucks"] + "load/#9-9")
    expect_step(phone, "Pallet 1 of 3", "Pallet 1.1")
    expect(phone.locator("#step")).to_contain_text("LiesAcross")
    expect(phone.locator("#map .current")).to_have_attribute(
        "points", "0,0 800,0 800,-1200 0,-1200"
    )
    assert phone.locator("#map").bounding_box()["height"] > 250
    press(phone, "Next")
    expect(phone.locator("#map .earlier")).to_have_count(1)
    press(phone, "Next")
    expect(phone.locator("#step")).to_contain_text("LevelUpper")
    expect(phone.locator("#map .earlier")).to_have_count(0)
    phone.get_by_label("Jump to").select_option(label="Pallet 1.2")
    expect_step(phone, "Box 1 of 7", TEA)


@pytest.mark.parametrize("kind", ["trucks", "containers"])
def test_every_step_of_a_kind_is_drawn(phone, links, kind):
    phone.goto(links[kind] + "load/")
    expect(phone.locator("canvas")).to_have_attribute("data-triangles", re.compile(r"[1-9]\d+"))
    steps = 0
    while phone.locator("#next").is_enabled():
        phone.keyboard.press("ArrowRight")
        steps += 1
    assert steps == {"trucks": 3 + 15, "containers": 14}[kind]


def test_a_pick_names_its_cell_its_store_and_what_goes_back(phone, links):
    phone.goto(links["retrieval"] + "load/")
    expect(phone.locator("#step")).to_contain_text("Column1Level2The whole pallet10 to North")
    press(phone, "Next")
    expect_step(phone, "Pick 2 of 2Put back 7 items", "Rice")
    expect(phone.locator("#map .current")).to_have_attribute("points", re.compile("^3000,-1000 "))


def test_a_turned_part_is_drawn_turned(phone, links):
    phone.goto(links["nesting"] + "load/#1-2")
    expect_step(phone, "Part 2 of 2", "Plate")
    bounds = phone.locator("#map .current").evaluate("""part => {
        const { x, width, height } = part.getBBox();
        return [x, width, height];
    }""")
    assert bounds == pytest.approx([100, 100, 200])


def test_an_empty_plan_says_so(phone, links):
    phone.goto(links["empty"] + "load/")
    expect(phone.locator("#step h2")).to_have_text("Nothing to do")
    expect(phone.locator("#next")).to_be_hidden()
