import io
import re
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.box_results import (
    GLASS,
    PIPE,
    RESULTS,
    TEA,
    empty_result,
    mixed_result,
    placed,
    result_of,
)
from tests.support.plan_page import share_links
from tests.support.servers import eventually
from webplanner.kinds import guide

PHONE = {"viewport": {"width": 390, "height": 750}, "has_touch": True}
NO_WEBGL = "HTMLCanvasElement.prototype.getContext = () => null"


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
    result = result_of(problem, {"picks": [a | b for a, b in zip(cells, shares, strict=True)]})
    return replace(result, labels={"descriptions": {"Rice": "Basmati, 5 kg"}})


def parts():
    shapes = [{"name": "Lid", "diameter": 100}, {"name": "Plate", "length": 200, "width": 100}]
    laid = [{"name": "Lid", "x": 50, "y": 50}, {"name": "Plate", "x": 150, "y": 100, "angle": 90}]
    sheet = {"length": 300, "width": 200}
    problem = {"kind": "nesting", "parts": shapes, "sheet": sheet}
    return result_of(problem, {"sheets": [sheet | {"parts": laid}]})


def long_container():
    """700 cubes in a row, and then one box of another SKU."""
    cube = {"length": 10, "width": 10, "height": 10}
    boxes = [cube | {"sku": "A", "quantity": 700}, cube | {"sku": "B"}]
    load = [placed("AB"[n // 700], 10 * n, 0, 0, 10, 10, 10) for n in range(701)]
    container = {"length": 8000, "width": 10, "height": 10}
    problem = {"kind": "containers", "container": container, "boxes": boxes}
    return result_of(problem, {"containers": [{"boxes": load}]})


@pytest.fixture(scope="module")
def links(site):
    """Share links of plans that were worked out by hand."""
    results = {kind: make() for kind, make in RESULTS.items()}
    results |= {"retrieval": picks(), "nesting": parts(), "empty": empty_result("trucks")}
    results |= {"long": long_container(), "mixed": mixed_result()}
    return share_links(site, results)


@pytest.fixture
def phone(new_page):
    return new_page(**PHONE)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).tap()


def expect_step(page, count, title):
    expect(page.locator("#step .count")).to_contain_text(count)
    expect(page.locator("#step h2")).to_contain_text(title)


def highlighted_side(page):
    """Which half of the 3D view has the middle of the orange."""
    picture = Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB")
    red, _, blue = np.moveaxis(np.asarray(picture, dtype=int), 2, 0)
    _, columns = np.nonzero(red - blue > 150)
    return len(columns) > 200 and ("left" if columns.mean() < picture.width / 2 else "right")


def test_a_guest_builds_pallets_step_by_step_and_keeps_the_place(phone, links):
    phone.goto(links["pallets"])
    phone.locator('a[href$="/load/"]').click()
    expect_step(phone, "Step 1 of 3", f"4 × {TEA}")
    expect(phone.locator("#map .current")).to_have_count(4)
    expect(phone.get_by_role("button", name="Back")).to_be_disabled()
    button = phone.locator("#next").bounding_box()
    assert button["height"] >= 64
    assert button["y"] + button["height"] <= PHONE["viewport"]["height"]

    press(phone, "Next")
    expect_step(phone, "Step 2 of 3", f"2 × {TEA}")
    eventually(lambda: highlighted_side(phone) == "left", 30)
    phone.get_by_role("slider").fill("3")
    eventually(lambda: highlighted_side(phone) == "right", 30)
    expect_step(phone, "Step 3 of 3Nothing on topOpen topFor Kraków", GLASS)
    press(phone, "Next: Pallet 2")
    press(phone, "Back")
    phone.reload()
    expect_step(phone, "Step 3 of 3", GLASS)

    phone.get_by_label("Jump to").select_option(label="Pallet 3")
    phone.goto("about:blank")
    phone.goto(links["pallets"] + "load/")
    expect_step(phone, "Step 1 of 1On its sideFor 大阪", PIPE)
    press(phone, "Finish")
    expect(phone.locator("#step h2")).to_have_text("All done")
    phone.keyboard.press("ArrowLeft")
    expect_step(phone, "Step 1 of 1", PIPE)


def test_a_truck_is_loaded_row_by_row_without_webgl(phone, links):
    phone.add_init_script(NO_WEBGL)
    phone.goto(links["trucks"] + "load/#9-9")
    expect_step(phone, "Step 1 of 3", "Pallet 1.1")
    expect(phone.locator("#step")).to_contain_text("Long side across")
    expect(phone.locator("#map .current")).to_have_attribute(
        "points", "0,0 800,0 800,-1200 0,-1200"
    )
    assert phone.locator("#map").bounding_box()["height"] > 250
    press(phone, "Next")
    expect(phone.locator("#map .earlier")).to_have_count(1)
    press(phone, "Next")
    expect(phone.locator("#step")).to_contain_text("On level 2")
    expect(phone.locator("#map .earlier")).to_have_count(0)
    phone.get_by_label("Jump to").select_option(label="Pallet 1.2")
    expect_step(phone, "Step 1 of 3", TEA)

    phone.goto(links["long"] + "load/#1-701")
    expect_step(phone, "Step 2 of 2", "1 × B")
    fronts = phone.locator("#map .earlier").evaluate_all("all => all.map(e => e.getBBox().x)")
    assert min(fronts) == 0


def test_a_long_step_is_not_cut_off_on_a_narrow_phone(new_page, links):
    phone = new_page(viewport={"width": 320, "height": 750})
    phone.goto(links["containers"] + "load/")
    phone.locator("#step h2").evaluate("title => title.textContent = 'A long name '.repeat(6)")
    assert phone.locator("#step").evaluate("card => card.scrollHeight <= card.clientHeight")


def test_units_that_ride_as_they_are_need_no_building(phone, links):
    phone.goto(links["mixed"] + "load/")
    to_build = phone.locator("optgroup[label='Build for truck 1'] option")
    expect(to_build).to_have_text(["Pallet 1.3", "Pallet 1.4"])


@pytest.mark.parametrize("kind", ["trucks", "containers"])
def test_every_step_of_a_kind_is_drawn(phone, links, kind):
    phone.goto(links[kind] + "load/")
    expect(phone.locator("canvas")).to_have_attribute("data-triangles", re.compile(r"[1-9]\d+"))
    steps = 0
    while phone.locator("#next").is_enabled():
        phone.keyboard.press("ArrowRight")
        steps += 1
    loads = guide(RESULTS[kind]())["loads"]
    assert steps == sum(len(s) for load in loads for s in (load["steps"], *load.get("pallets", ())))


def test_a_pick_names_its_cell_its_store_and_what_goes_back(phone, links):
    phone.goto(links["retrieval"] + "load/")
    expect(phone.locator("#step")).to_contain_text("Column1Level2The whole pallet10 to North")
    expect(phone.locator("#step h2 + p")).to_have_text("Basmati, 5 kg")
    press(phone, "Next")
    expect_step(phone, "Pick 2 of 2Put back 7 items", "Rice")
    expect(phone.locator("#map .current")).to_have_attribute("points", re.compile("^3000,-1000 "))
    phone.goto(links["retrieval"] + "load/?language=de#1-2")
    expect(phone.locator("#step")).to_contain_text("Entnehmen3 an North")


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
