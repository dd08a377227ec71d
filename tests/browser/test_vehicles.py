from playwright.sync_api import expect

from tests.support.plan_page import click_a_box, drawn, press_plan, wait_done

BULK = {
    "kind": "trucks",
    "pallet": {"length": 1200, "width": 800, "deck_height": 144, "max_load_height": 1600},
    "truck": {
        "length": 13620,
        "width": 2460,
        "height": 2700,
        "max_weight": 23500,
        "axles": [{"position": 1200, "max_load": 11000}, {"position": 9500, "max_load": 18000}],
    },
    "boxes": [
        {"sku": "A", "length": 300, "width": 200, "height": 200, "weight": 2, "quantity": 20_000}
    ],
}


def test_a_20000_box_fleet_is_drawn_one_truck_at_a_time_and_pallets_open(page, api):
    page.goto(f"/plans/{api.start(BULK, generations=1)}/")
    wait_done(page)
    expect(page.locator(".side .entry")).to_have_count(5)
    expect(page.locator("[data-slot=details]")).to_contain_text("at most 18,000 kg")
    assert drawn(page, "draw-calls") < 80
    assert drawn(page, "triangles") < 12 * 20_000

    click_a_box(page)
    expect(page.locator(".stage-caption")).to_contain_text("Pallet")
    page.locator(".stage-caption").get_by_role("button", name="Truck 1").click()
    page.get_by_role("slider").fill("3")
    expect(page.locator(".replay output")).to_contain_text("3 of")


def test_the_chart_of_loading_length_is_in_the_users_units(page, api):
    page.goto("/accounts/profile/")
    page.locator("[name=units][value=imperial]").check()
    page.get_by_role("button", name="Save units").click()
    one_pallet = BULK | {"boxes": [BULK["boxes"][0] | {"quantity": 1}]}
    run = api.start(one_pallet, generations=1)
    page.goto(f"/plans/{run}/")
    wait_done(page)
    page.get_by_text("The search").click()
    page.locator(".chart").get_by_role("button", name="Loading length").click()
    expect(page.get_by_role("img", name="Loading length: Length (ft)")).to_be_visible()
    page.locator(".u-over").hover()
    feet = api.run(run)["plan"]["metrics"]["loading_metres"] / 0.3048
    expect(page.locator(".u-legend")).to_contain_text(f"{feet:.3f}")


def test_ready_made_pallets_fill_a_trailer(page):
    page.goto("/shipments/new/")
    page.get_by_label("Straight into vehicles").check()
    page.select_option("[name=vehicle]", label="13.6 m trailer")
    page.locator("summary", has_text="Ready-made pallets").click()
    page.get_by_label("How many", exact=True).fill("33")
    page.get_by_label("Height with load").fill("1200")
    press_plan(page, "containers", generations=3)
    wait_done(page)
    expect(page.locator(".headline")).to_have_text("1 vehicle with 33 pallets")
    expect(page.locator(".badge", has_text="13.6 m trailer")).to_be_visible()
    click_a_box(page)
    expect(page.locator(".inspector")).to_contain_text("× 1,200 mm")


def test_the_vehicle_follows_the_job_until_the_user_chooses_one(page):
    page.goto("/shipments/new/")
    vehicle = page.locator("[name=vehicle] option:checked")
    page.get_by_label("Straight into vehicles").check()
    expect(vehicle).to_have_text("20 ft container")
    page.get_by_label("Pallets in trucks").check()
    expect(vehicle).to_have_text("13.6 m trailer")
    page.select_option("[name=vehicle]", label="53 ft van")
    page.get_by_label("Straight into vehicles").check()
    expect(vehicle).to_have_text("53 ft van")


def test_a_typo_in_a_field_of_another_job_is_shown_and_has_the_focus(page):
    page.goto("/shipments/new/")
    page.get_by_label("Highest load").fill("tall")
    page.get_by_label("Straight into vehicles").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("“tall” is not a number")).to_be_visible()
    expect(page.get_by_label("Highest load")).to_be_focused()
