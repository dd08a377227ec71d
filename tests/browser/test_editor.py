import pytest
from playwright.sync_api import expect

from tests.support.axe import serious_findings
from tests.support.box_results import placed
from tests.support.editor_page import Editor
from tests.support.plan_page import wait_done

EUR = {"length": 1200, "width": 800, "deck_height": 144, "max_load_height": 900, "tare": 25}
SIZE = {"length": 400, "width": 400, "height": 300}
BOXES = [
    {"sku": "Paint", **SIZE, "weight": 20, "quantity": 2},
    {"sku": "Eggs", **SIZE, "weight": 2, "max_top_load": 5},
]
AXLES = [{"position": 0, "max_load": 500}, {"position": 3000, "max_load": 500}]


def box(sku, x, y):
    return placed(sku, x, y, 0, 400, 400, 300)


@pytest.fixture
def laid_out(api):
    """Stores these loads as a plan, and gives its id."""

    def store(problem, loads):
        run = api.wait_until(api.start(problem | {"boxes": BOXES}, generations=2))
        body = {"plan": {problem["kind"]: loads}}
        return api.call("POST", f"/plans/{run['id']}/versions", body)["id"]

    return store


@pytest.fixture
def one_pallet(laid_out):
    boxes = [box("Paint", 0, 0), box("Eggs", 800, 0), box("Paint", 0, 400)]
    return laid_out({"kind": "pallets", "pallet": EUR}, [{"boxes": boxes}])


@pytest.fixture
def two_trucks(laid_out):
    def pallet(sku, x):
        return {"x": x, "y": 0, "boxes": [box(sku, 400, 200)]}

    truck = {"length": 4800, "width": 1700, "height": 1500, "axles": AXLES}
    loads = [
        {"pallets": [pallet("Paint", 0), pallet("Eggs", 1200)]},
        {"pallets": [pallet("Paint", 0)]},
    ]
    return laid_out({"kind": "trucks", "pallet": EUR, "truck": truck}, loads)


def test_a_box_dragged_onto_a_weak_one_shows_its_fault_as_far_as_the_share_link(
    page, new_page, one_pallet
):
    editor = Editor(page, one_pallet)
    start, halfway, end = (editor.on_screen(x, 200, 300) for x in (200, 600, 992))
    editor.drag(start, halfway, release=False)
    editor.settle()
    buffers = page.evaluate("buffersMade")
    page.mouse.move(*end, steps=3)
    editor.settle()
    assert page.evaluate("buffersMade") == buffers, "Dragging rebuilt part of the scene"
    page.mouse.up()
    editor.expect_place(800, 0, 300)
    fault = "(Eggs) carries 20 kg, over its top load of 5 kg"
    expect(editor.slot("faults")).to_contain_text(fault)
    assert serious_findings(page) == []

    editor.button("Undo").click()
    editor.expect_passed()
    editor.expect_place(0, 0, 0)
    editor.button("Redo").click()
    page.reload()
    expect(editor.slot("faults")).to_contain_text(fault)

    editor.leave_by("Save as a new version")
    page.get_by_role("button", name="Share").click()
    page.get_by_role("button", name="Create a link").click()
    guest = new_page()
    guest.goto(page.get_by_label("The link").input_value())
    wait_done(guest)
    expect(guest.get_by_role("region", name="Broken rules")).to_contain_text(fault)
    expect(guest.locator("#answer")).to_contain_text("Edited by hand")
    expect(guest.locator("#answer")).not_to_contain_text("checks passed")
    expect(guest.get_by_role("link", name="Edit")).to_have_count(0)


def test_the_keyboard_alone_edits_and_a_second_editor_is_not_overwritten(
    page, api, one_pallet, console_errors
):
    editor = Editor(page, one_pallet)
    editor.slot("picture").focus()
    editor.press("n", "ArrowRight", "ArrowRight", "PageUp")
    editor.expect_place(20, 0, 10)
    expect(editor.slot("faults")).to_contain_text("(Paint) floats")
    editor.press("Control+z")
    editor.expect_passed()
    editor.press("Shift+ArrowRight")
    editor.expect_place(400, 0, 0)
    editor.settle()
    editor.press("s", "n", "s", "l", "ArrowLeft")
    expect(editor.slot("remark")).to_contain_text("locked")
    editor.expect_place(800, 0, 0)
    editor.settle()

    editor.press("n", "Delete")
    editor.button("Put in: Paint").press("Enter")
    editor.slot("y").fill("350")
    editor.press("Tab")
    editor.expect_place(0, 350, 0)
    editor.button("Add an empty pallet").press("Enter")
    page.get_by_role("button", name="Pallet 1 ").press("Enter")
    editor.slot("picture").focus()
    editor.press("p")
    editor.slot("destinations").focus()
    editor.press("ArrowDown", "Enter")
    expect(page.locator(".stage-caption")).to_have_text("Pallet 2")

    theirs = {"plan": api.run(one_pallet)["plan"]}
    api.call("POST", f"/plans/{one_pallet}/versions", theirs)
    editor.button("Save as a new version").press("Enter")
    expect(editor.slot("notice")).to_contain_text("made a newer version")
    assert "409" in console_errors.pop()
    saved = api.run(editor.leave_by("Save mine as well"))
    assert saved["fault_count"] == 0
    assert [len(pallet["boxes"]) for pallet in saved["plan"]["pallets"]] == [2, 1]


def test_a_pallet_moves_between_trucks_is_locked_and_the_rest_is_planned(page, api, two_trucks):
    editor = Editor(page, two_trucks)
    front, rear = (editor.on_screen(x, 400, 444) for x in (600, 1800))
    editor.drag(front, rear)
    editor.expect_place(1200, 0)
    expect(editor.slot("weighing")).to_contain_text("39.6 kg of 500 kg")

    editor.drag(rear, editor.middle_of(page.get_by_role("button", name="Truck 2 ")))
    expect(page.locator(".stage-caption")).to_have_text("Truck 2")
    editor.expect_place(0, 800)
    editor.slot("y").fill("700")
    editor.press("Tab")
    expect(editor.slot("faults")).to_contain_text("It overlaps pallet 2.")
    editor.button("Undo").click()
    editor.drag(editor.on_screen(600, 1200, 444), editor.on_screen(2400, 1290, 444))
    expect(editor.slot("y")).to_have_value("900")
    along = float(editor.slot("x").input_value())
    editor.button("Lock").click()

    version = editor.leave_by("Plan the rest")
    wait_done(page)
    expect(page.locator(".version")).to_contain_text("pallets moved or changed")
    (truck,) = api.run(version)["plan"]["trucks"]
    assert [(p["x"], p["y"]) for p in truck["pallets"] if p.get("locked")] == [(along, 900)]


def test_a_tablet_locks_up_to_a_step_and_drags_by_touch(page, new_page, api, two_trucks):
    tablet = new_page(viewport={"width": 820, "height": 1180}, has_touch=True)
    tablet.context.add_cookies(page.context.cookies())
    editor = Editor(tablet)
    tablet.goto(f"/plans/{two_trucks}/load/")
    tablet.get_by_role("link", name="Loaded up to this step").tap()
    editor.settle()
    expect(editor.slot("units").locator("option")).to_have_text(
        ["Pallet 1.1 · loaded", "Pallet 1.2"]
    )

    editor.drag_by_touch(editor.on_screen(1800, 400, 444), editor.on_screen(1790, 1310, 444))
    editor.expect_place(1200, 900)
    editor.button("Edit its boxes").tap()
    editor.drag_by_touch(
        editor.on_screen(600, 400, 300), editor.middle_of(tablet.locator(".waiting"))
    )
    expect(editor.button("Put in: Eggs")).to_be_visible()
    assert tablet.evaluate("document.documentElement.scrollWidth") == 820

    plan = api.run(editor.leave_by("Save as a new version"))["plan"]
    assert [pallet.get("loaded") for pallet in plan["trucks"][0]["pallets"]] == [True]
    assert [entry["sku"] for entry in plan["unplaced"]] == ["Eggs"]
