"""The scripts in other languages. In Japanese, a Latin word that no translation has is unmarked."""

import pytest
from playwright.sync_api import expect

from scripts import translations
from tests.support.languages import english_in, users_words, words_in
from tests.support.manual import PROBLEMS
from tests.support.plan_page import wait_done

TEXTS = """() => [...document.querySelectorAll("body *:not(script, noscript, kbd)")].flatMap((element) => [
    ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data),
    ...["aria-label", "title", "placeholder"].map((name) => element.getAttribute(name) ?? ""),
])"""  # noqa: E501


@pytest.fixture(scope="module")
def in_translations():
    forms = (str(entry.string) for entry in translations.read("ja") if entry.id)
    return words_in(translations.PLACEHOLDER.sub(" ", " ".join(forms)))


def signed_in(new_page, site, account, locale, **options):
    page = new_page(locale=locale, **options)
    page.context.add_cookies([{"name": "sessionid", "value": account["session"], "url": site.url}])
    return page


@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_plan_and_its_steps_have_no_english(new_page, site, account, api, in_translations, kind):
    page = signed_in(new_page, site, account, "ja-JP")
    known = in_translations | users_words(PROBLEMS[kind]) | words_in(f"{account['name']} team")
    page.goto(f"/plans/{api.start(PROBLEMS[kind], generations=2)}/")
    wait_done(page)
    known |= words_in(page.locator("h1").inner_text())
    texts = page.evaluate(TEXTS)
    page.get_by_role("link", name="作業手順").click()
    page.wait_for_selector("#step h2")
    texts += page.evaluate(TEXTS)
    assert {text for text in texts if english_in(text, known)} == set()


def test_a_german_imports_a_list_and_the_pages_fit_a_phone(new_page, site, account):
    page = signed_in(new_page, site, account, "en-GB", viewport={"width": 375, "height": 740})
    page.goto("/shipments/new/")
    page.get_by_role("link", name="Deutsch").click()
    page.get_by_label("Gewicht, Zeile 1").wait_for()
    expect(page.get_by_role("button", name="Planen", exact=True)).to_be_visible()
    text = "Artikel;Länge;Breite;Höhe;Gewicht;Menge;Farbe\nTee;400;300;250;2,5;1001;grün\n"
    file = {"name": "liste.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.set_input_files("[data-part=file]", file)
    expect(page.get_by_role("dialog")).to_contain_text("1 Zeile bereit.")
    expect(page.get_by_role("dialog")).to_contain_text("„Farbe“")
    page.get_by_role("button", name="Importieren", exact=True).click()
    expect(page.get_by_label("Gewicht, Zeile 1")).to_have_value("2,5")
    counts = "1 Zeile · 1.001 Packstücke · 30,03 m³ · 2.502,5 kg"
    expect(page.locator("[data-part=count]")).to_have_text(counts)
    for address in ("/", "/plans/", "/shipments/new/", "/catalog/vehicles/new/", "/accounts/team/"):
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, address
