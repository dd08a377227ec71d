"""Inviting a colleague, tokens and the API reference, and names that look like markup."""

from playwright.sync_api import expect

from tests.support.axe import serious_findings
from tests.support.people import PASSWORD
from tests.support.plan_page import click_a_box, wait_done
from tests.support.stand_in import PROBLEM

MARKUP = "<b class=planted>Tea"


def test_an_owner_invites_a_viewer_and_removes_them(page, new_page, account):
    page.goto("/accounts/team/")
    page.get_by_role("button", name="Invite a viewer").click()
    link, name = page.get_by_label("Invitation link").input_value(), f"{account['name']}-colleague"
    assert serious_findings(page) == []

    colleague = new_page()
    colleague.goto(link)
    assert serious_findings(colleague) == []
    colleague.get_by_label("Username").fill(name)
    colleague.get_by_label("Password").fill(PASSWORD)
    colleague.get_by_role("button", name="Create account and join").click()
    expect(colleague.get_by_text("You have joined")).to_be_visible()

    page.reload()
    page.on("dialog", lambda question: question.accept())
    page.get_by_role("button", name=f"Remove {name}").click()
    expect(page.get_by_text("is no longer in")).to_be_visible()
    colleague.reload()
    expect(colleague.get_by_text("You are in no team")).to_be_visible()


def test_a_new_token_works_in_the_api_reference_with_no_network(page, site):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto("/accounts/profile/")
    page.get_by_label("What will use it?").fill("ERP")
    page.get_by_role("button", name="Create token").click()
    token = page.get_by_label("Your new token").input_value()
    assert serious_findings(page) == []

    page.get_by_role("link", name="Read the API reference").click()
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".auth-container input").fill(token)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close", exact=True).last.click()
    page.get_by_text("List pallet types").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("EUR")
    assert [url for url in fetched if not url.startswith((site.url, "data:", "blob:"))] == []


def test_scripts_draw_a_file_name_and_a_sku_as_text(page, api):
    page.goto("/shipments/new/")
    content = f"sku,length,width,height\n{MARKUP},400,300,200\n".encode()
    file = {"name": f"{MARKUP}.csv", "mimeType": "text/csv", "buffer": content}
    page.set_input_files(".table-editor input[type=file]", file)
    expect(page.get_by_role("dialog")).to_contain_text(f"{MARKUP}.csv")
    expect(page.locator(".planted")).to_have_count(0)

    boxes = [PROBLEM["boxes"][0] | {"sku": MARKUP, "quantity": 24}]
    run_id = api.start(PROBLEM | {"boxes": boxes}, title=MARKUP, generations=1)
    page.goto(f"/plans/{run_id}/")
    wait_done(page)
    click_a_box(page)
    expect(page.locator(".inspector")).to_contain_text(MARKUP)
    expect(page.locator(".planted")).to_have_count(0)
