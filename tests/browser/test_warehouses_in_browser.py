import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode
from urllib.request import Request, urlopen

from playwright.sync_api import expect

from tests.support.plan_page import drawn_triangles, press_plan, wait_done
from tests.support.world import RETRIEVAL


def test_a_site_is_entered_planned_replayed_and_confirmed_by_one_of_two_rivals(page, site):
    page.goto("/warehouses/new/")
    page.get_by_label("Name of the site").fill("Depot")
    page.get_by_role("button", name="Next: the stock").click()
    import_rows(page, "Column,Level,SKU,Quantity\n8,1,A,10\n30,1,A,6\n2,9,B,4")
    page.get_by_role("button", name="Save the stock").click()
    page.wait_for_selector(".workbench")
    orders_page = page.url
    import_rows(page, "Store,SKU,Quantity\nNorth,A,10\nSouth,A,4\nSouth,C,4")
    press_plan(page, "retrieval", generations=3)
    wait_done(page)

    # By hand: 2 × 2·sqrt(8/0.5) = 16 s, and 2 × (30/3 + 3/0.5) = 32 s.
    # Then 20 s of forks for each, 10 s for the whole pallet and 3 s for each of 4 items.
    expect(page.locator("#answer")).to_contain_text(
        "2 pallets fetched and picked in 1 min 50 s, 4 items short"
    )
    expect(page.locator(".side")).to_contain_text(
        re.compile("2 trips · 1 min 50 s.*4 short of 8.*50%")
    )
    assert drawn_triangles(page) > 500
    canvas = page.locator(".picture canvas")
    at_rest = canvas.screenshot()
    page.get_by_role("slider", name="The cranes' trips").fill("106")
    expect(page.locator(".replay output")).to_have_text("At 1 min 13 s")
    assert canvas.screenshot() != at_rest
    page.get_by_label("Colour by").select_option("handling")
    expect(page.locator(".legend")).to_contain_text("Part goes back")
    page.get_by_role("region", name="Pick list").locator("tbody tr").last.click()
    expect(page.locator(".inspector")).to_contain_text(re.compile("column 30.*4 to South.*2 items"))

    requests = [confirm_request(page, site)]
    page.goto(orders_page)
    press_plan(page, "retrieval", generations=3)
    wait_done(page)
    requests.append(confirm_request(page, site))
    with ThreadPoolExecutor(2) as threads:
        answers = list(threads.map(lambda request: urlopen(request).read().decode(), requests))
    assert sorted("14 items left the stock" in answer for answer in answers) == [False, True]
    page.goto(f"{orders_page}stock/")
    expect(page.get_by_label("Quantity, row 2", exact=True)).to_have_value("2")


def import_rows(page, text):
    file = {"name": "rows.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.wait_for_selector(".table-editor td input")
    page.set_input_files(".table-editor input[type=file]", file)
    page.get_by_role("dialog").get_by_role("button", name=re.compile("^Import")).click()
    expect(page.get_by_label("SKU, row 1", exact=True)).to_have_value("A")


def confirm_request(page, site):
    """What the page's Confirm button would send, to be sent at the same moment as another."""
    form = page.locator("form[action$='/confirm/']")
    token = form.locator("[name=csrfmiddlewaretoken]").input_value()
    cookies = "; ".join(f"{c['name']}={c['value']}" for c in page.context.cookies())
    body = urlencode({"csrfmiddlewaretoken": token}).encode()
    return Request(site.url + form.get_attribute("action"), body, {"Cookie": cookies})


def test_a_matrix_of_orders_is_asked_about_corrected_and_remembered(page, api):
    site = api.call("POST", "/sites", {"name": "Depot", "warehouses": RETRIEVAL["warehouses"]})
    text = ",Description,Shelf,Lyon,Nice,Total\nA,Green tea,9,5,,5\nB,Rice,8,2,4,6"
    file = {"name": "week.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.goto(f"/warehouses/{site['id']}/")
    page.wait_for_selector(".table-editor td input")
    page.set_input_files(".table-editor input[type=file]", file)
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("button", name="A row for each SKU").click()
    expect(dialog).to_contain_text("5 rows ready")
    expect(dialog.get_by_label("Column F is")).to_have_value("")
    dialog.get_by_label("Column C is").select_option("Not used")
    expect(dialog).to_contain_text("3 rows ready, from 2 lines")
    expect(dialog.get_by_label("Column B is")).to_have_value("description")
    with page.expect_response("**/remember/*"):
        dialog.get_by_role("button", name="Import").click()
    expect(page.get_by_label("Store, row 3", exact=True)).to_have_value("Nice")
    expect(page.get_by_label("Description, row 3", exact=True)).to_have_value("Rice")
    page.set_input_files(".table-editor input[type=file]", file)
    expect(dialog).to_contain_text("3 rows ready")


def test_a_site_is_made_from_its_stock_whose_corrected_reading_is_remembered(page):
    text = "Bin,SKU,Qty,BBD\n010203,A,5,03/04/2057\n010204,A,5,05/06/2057\n020101,B,1,01/01/2020"
    file = {"name": "stock.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.goto("/warehouses/new/from-stock/")
    page.get_by_label("Name of the site").fill("Leeds")
    page.wait_for_selector(".table-editor td input")
    page.set_input_files(".table-editor input[type=file]", file)
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("button", name="the month comes first").click()
    expect(dialog).to_contain_text("1 pallet is past its best-before date")
    dialog.get_by_label("Move the spaces").fill("01 020 3")
    page.keyboard.press("Tab")
    expect(dialog).to_contain_text("01 · column 20, level 3")
    dialog.get_by_label("Part 2 of the code is").select_option("column0")
    expect(dialog).to_contain_text("01 · column 21, level 3")
    with page.expect_response("**/remember/*"):
        dialog.get_by_role("button", name="Import").click()
    page.get_by_role("button", name="Make the site").click()
    page.get_by_role("link", name="Stock", exact=True).click()
    expect(page.get_by_label("Best before, row 1", exact=True)).to_have_value("2057-03-04")
    page.set_input_files(".table-editor input[type=file]", file)
    expect(dialog).to_contain_text("2 rows ready")
    expect(dialog).to_contain_text("01 · column 21, level 3")
