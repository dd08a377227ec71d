"""Who is answered in which language."""

import pytest
from django.test import Client

from tests.support.box_results import pallets_result
from tests.support.finished import finished_run
from tests.support.people import bearer
from webplanner.kinds.boxes.nouns import PALLETS
from webplanner.plans import events, failures, sharing
from webplanner.plans.models import Run

GERMAN, JAPANESE = {"Accept-Language": "de-AT,de;q=0.9"}, {"Accept-Language": "ja"}


@pytest.mark.parametrize(
    ("wanted", "language", "word"),
    [
        ("de-AT,en;q=0.5", "de", "Sendungen"),
        ("ja-JP", "ja", "出荷"),
        ("fr,de;q=0.8", "de", "Sendungen"),
        ("en-US,de;q=0.8", "en", "Shipments"),
        ("fr", "en", "Shipments"),
    ],
)
def test_a_page_is_in_the_browsers_language(signed_in, wanted, language, word):
    response = signed_in.get("/", headers={"Accept-Language": wanted})
    assert f'<html lang="{language}">' in response.text
    assert word in response.text
    assert "Accept-Language" in response["Vary"]


def test_a_choice_outlasts_the_page_and_overrules_the_browser(signed_in):
    assert signed_in.get("/plans/?q=tea&language=ja", headers=GERMAN).url == "/plans/?q=tea"
    assert 'lang="ja">' in signed_in.get("/", headers=GERMAN).text
    signed_in.get("/?language=en")
    assert '<html lang="en">' in signed_in.get("/", headers=GERMAN).text


def test_a_choice_leads_to_no_other_site_and_an_unknown_one_changes_nothing(signed_in):
    assert signed_in.get("/", {"language": "de"}, PATH_INFO="//a.test/").url == "/%2Fa.test/"
    assert signed_in.get("/?language=xx").status_code == 200
    assert signed_in.get("/accounts/language/xx.js").status_code == 404


def test_a_share_link_and_its_downloads_follow_the_reader(team):
    link = sharing.share(finished_run(team, pallets_result())).get_absolute_url()
    assert "Alle Prüfungen bestanden." in Client().get(link, headers=GERMAN).text
    assert "すべてのチェックに合格しました。" in Client().get(link, headers=JAPANESE).text
    assert "Schritt;Artikel;Palette" in Client().get(f"{link}export.csv", headers=GERMAN).text
    assert "Step,SKU,Pallet" in Client().get(f"{link}export.csv").text
    as_json = (Client().get(f"{link}export.json", headers=h).content for h in (GERMAN, {}))
    assert len({*as_json}) == 1


def test_the_api_stays_english(client, team, owner):
    run, headers = finished_run(team, pallets_result()), bearer(owner)
    for address in (f"/api/v1/plans/{run.id}", f"/api/v1/plans/{run.id}/export.csv"):
        english = client.get(address, headers=headers)
        assert english.status_code == 200
        assert client.get(address, headers=headers | GERMAN).content == english.content


def test_a_failure_is_stored_in_english_and_shown_translated(signed_in, team):
    run = finished_run(team, pallets_result())
    Run.objects.update(status="failed", plan=None, message=failures.out_of_time())
    assert "(3,600 s)" in Run.objects.get().message
    assert "dauern darf (3.600 s)" in signed_in.get(run.get_absolute_url(), headers=GERMAN).text


def test_a_live_layout_has_its_headline_in_each_language():
    message = events.layout_message({}, PALLETS.counted(count=2))
    assert message["headline"] == "2 pallets"
    assert message["translations"]["metric"] == {
        "en": "2 pallets",
        "de": "2 Paletten",
        "ja": "パレット2枚",
    }
