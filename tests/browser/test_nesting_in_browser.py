import re

from playwright.sync_api import expect

from tests.support.servers import eventually


def test_hexagons_are_shaken_replayed_picked_and_downloaded(page):
    page.goto("/nesting/")
    page.get_by_role("button", name="Hexagons cut from a sheet").click()
    expect(page.get_by_label("Sides, row 1", exact=True)).to_have_value("6")
    page.get_by_text("Advanced").click()
    page.get_by_label("Method").select_option("sieve")
    page.get_by_label("Population").fill("4")
    page.get_by_label("Generations").fill("2")
    page.get_by_role("button", name="Plan", exact=True).click()

    page.wait_for_selector(".run[data-status=done]")
    expect(page.locator("#answer")).to_contain_text(re.compile(r"mm, \d+\.\d% waste"))
    canvas = page.locator(".picture canvas")
    expect(canvas).to_have_attribute("data-triangles", re.compile(r"\d{4}"))
    settled = canvas.screenshot()
    page.get_by_role("slider", name="The shaking").press("Home")
    expect(page.locator(".replay output")).to_have_text("Shaking, 0%")
    assert canvas.screenshot() != settled
    page.get_by_role("slider", name="The shaking").press("End")

    rows = page.get_by_role("region", name="Parts, by their centres").locator("tbody tr")
    expect(rows).to_have_count(50)
    rows.nth(4).click()
    expect(page.locator(".inspector")).to_contain_text("5 of 50")

    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Drawing (SVG)").click()
    assert download.value.path().read_text().count("<polygon") == 51


def test_runs_with_series_of_their_own_are_compared_on_one_chart(page, api):
    drums = [{"name": "Drum", "diameter": 585, "quantity": 3}]
    problem = {"kind": "nesting", "sheet": {"length": 1200, "width": 1200}, "parts": drums}
    first, second = (api.start(problem, generations=1) for _ in range(2))
    page.goto(f"/plans/compare/?run={first}&run={second}")
    page.wait_for_selector(".run.drawn + .run.drawn")
    expect(page.locator(".u-legend")).to_contain_text(re.compile("A: Automatic.*B: Automatic"))


def test_a_live_plan_is_in_the_readers_units_and_its_chart_waits_for_a_generation(page, api):
    page.goto("/accounts/profile/")
    page.locator("[name=units][value=imperial]").check()
    page.get_by_role("button", name="Save units").click()
    withheld = []

    def relay(socket):
        socket.connect_to_server().on_message(
            lambda text: (
                withheld.append((socket, text)) if '"generation"' in text else socket.send(text)
            )
        )

    page.route_web_socket(re.compile("/ws/plans/"), relay)
    problem = {"kind": "nesting", "parts": [{"name": "Lid", "diameter": 254, "quantity": 7}]}
    run = api.start(problem, method="sieve", seconds=120, generations=10**6)
    page.goto(f"/plans/{run}/")
    page.wait_for_selector(".run.drawn")
    expect(page.locator(".headline")).to_contain_text(re.compile(r"\d in\b.*so far"))
    expect(page.locator(".chart")).to_be_hidden()

    socket, generation = eventually(lambda: page.wait_for_timeout(20) or withheld)[0]
    socket.send(generation)
    expect(page.locator(".chart canvas")).to_be_visible()
    expect(page.locator(".chart")).not_to_contain_text("Seed")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator(".answer")).to_contain_text("cancelled")
