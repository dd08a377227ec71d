from playwright.sync_api import expect


def test_each_job_shows_only_its_own_settings(page):
    page.goto("/shipments/new/")
    page.locator("summary", has_text="Stacking rules").click()
    page.locator("summary", has_text="Keep together or apart").click()
    settings = ["pallet", "vehicle", "min_tipping", "max_fill", "even_spread", "add_carton"]
    settings.append("apart-0-where")
    shown = {}
    for job in ("pallets", "trucks", "containers", "cartons"):
        page.locator(f"[name=job][value={job}]").check()
        shown[job] = [name for name in settings if page.locator(f"[name={name}]").is_visible()]
    assert shown == {
        "pallets": ["pallet", "min_tipping"],
        "trucks": ["pallet", "vehicle", "min_tipping", "max_fill", "even_spread", "apart-0-where"],
        "containers": ["vehicle", "max_fill"],
        "cartons": ["max_fill", "add_carton"],
    }


def test_a_ticked_vehicle_asks_for_its_price_and_keeps_it(page):
    page.goto("/shipments/new/?job=containers")
    page.select_option("[name=vehicle]", "several")
    row = page.get_by_role("group", name="40 ft high cube", exact=True)
    expect(row.get_by_label("Price of one")).to_be_hidden()
    row.get_by_role("checkbox").check()
    row.get_by_label("Price of one").fill("2400")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status").first).to_contain_text("Saved")
    expect(row.get_by_label("Price of one")).to_have_value("2400")


def test_the_vehicle_form_follows_what_it_is(page):
    page.goto("/catalog/vehicles/new/?preset=trailer")
    expect(page.get_by_label("Wall to kingpin")).to_have_value("1670")
    page.select_option("[name=body]", "container")
    expect(page.get_by_label("Wall to kingpin")).to_be_hidden()
    expect(page.get_by_label("Off centre, lengthwise")).to_be_visible()
