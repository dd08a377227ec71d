"""Two people edit one thing. The second to save is told once, and loses nothing."""

import json

import pytest
from django.utils import timezone

from tests.support.pages import token_of
from tests.support.people import bearer
from tests.support.world import build_world
from webplanner.catalog.models import PalletType
from webplanner.web.save_guard import GuardedForm

EDITED = {
    "/catalog/boxes/{box}/": "boxes/{box}",
    "/catalog/pallets/{pallet}/": "pallets/{pallet}",
    "/catalog/vehicles/{vehicle}/": "vehicles/{vehicle}",
    "/shipments/{shipment}/": "shipments/{shipment}",
    "/dispatch/{dispatch}/": "dispatches/{dispatch}",
    "/nesting/{nesting}/": "nesting-jobs/{nesting}",
    "/warehouses/{site}/": "sites/{site}",
    "/warehouses/racks/{rack}/": None,
}


@pytest.fixture
def world(team, owner, teammate):
    return build_world(team, owner, teammate)


@pytest.fixture
def pallet(team):
    return PalletType.objects.create(
        team=team, name="Own", length=1200, width=800, max_load_height=900
    )


def opened(client, pallet):
    """What the browser would send for the pallet's page, with nothing typed."""
    page = client.get(f"/catalog/pallets/{pallet.id}/")
    values = {f.html_name: f.value() for f in page.context["form"] if f.value() is not None}
    return {k: v for k, v in values.items() if v is not False} | {"opened_as": token_of(page)}


def test_the_page_of_every_saved_thing_carries_the_guard(signed_in, world):
    for address in EDITED:
        assert token_of(signed_in.get(address.format(**world))), address


def test_the_second_save_shows_what_it_would_undo_and_then_goes_through(signed_in, pallet):
    address, form = f"/catalog/pallets/{pallet.id}/", opened(signed_in, pallet)
    assert signed_in.post(address, form | {"length": "1300"}).status_code == 302

    refused = signed_in.post(address, form | {"name": "Mine"})
    assert refused.context["form"].changes == (("Length", "1300 mm", "1200 mm"),)
    assert 'value="Mine"' in refused.text
    assert PalletType.objects.filter(id=pallet.id, name="Own", length=1300).exists()

    signed_in.post(address, form | {"name": "Mine", "opened_as": token_of(refused)})
    assert PalletType.objects.filter(id=pallet.id, name="Mine", length=1200).exists()


def test_a_typo_does_not_use_up_the_warning(signed_in, pallet):
    address, form = f"/catalog/pallets/{pallet.id}/", opened(signed_in, pallet)
    signed_in.post(address, form | {"length": "1300"})
    with_typo = signed_in.post(address, form | {"width": "wide"})
    mended = signed_in.post(address, form | {"opened_as": token_of(with_typo)})
    assert [change.what for change in mended.context["form"].changes] == ["Length"]


def test_sending_the_same_twice_is_no_conflict(signed_in, pallet):
    form = opened(signed_in, pallet) | {"length": "1300"}
    for _ in range(2):
        assert signed_in.post(f"/catalog/pallets/{pallet.id}/", form).status_code == 302


def test_a_save_in_the_same_instant_is_caught_too(signed_in, pallet, monkeypatch):
    form, check = opened(signed_in, pallet), GuardedForm.full_clean

    def overtaken(self):
        check(self)
        PalletType.objects.filter(id=pallet.id, length=1200).update(
            length=1300, updated_at=timezone.now()
        )

    monkeypatch.setattr(GuardedForm, "full_clean", overtaken)
    page = signed_in.post(f"/catalog/pallets/{pallet.id}/", form, follow=True)
    assert page.context["form"].changes == (("Length", "1300 mm", "1200 mm"),)


@pytest.fixture
def send(client, owner):
    token = bearer(owner)

    def send(method, path, body=None, etag=None):
        headers = token | ({"If-Match": etag} if etag else {})
        data = json.dumps(body) if body else ""
        return client.generic(method, f"/api/v1/{path}", data, "application/json", headers=headers)

    return send


def test_a_stale_if_match_changes_nothing(send, world):
    for path in (path.format(**world) for path in filter(None, EDITED.values())):
        read = send("GET", path)
        body, key = read.json(), "sku" if "sku" in read.json() else "name"
        first = send("PUT", path, body | {key: "First"}, read["ETag"])
        assert first.status_code == 200, first.text
        assert send("PUT", path, body | {key: "Second"}, read["ETag"]).status_code == 412
        assert send("DELETE", path, etag=read["ETag"]).status_code == 412
        now = send("GET", path)
        assert (now.json()[key], now["ETag"]) == ("First", first["ETag"])
        for etag in (f'"other", W/{now["ETag"]}', "*", None):
            assert send("PUT", path, body | {key: "Third"}, etag).status_code == 200


@pytest.mark.parametrize(("part", "new"), [("stock", []), ("orders", []), ("stores", ["Lyon"])])
def test_a_sites_lists_have_tags_of_their_own(send, world, part, new):
    path = f"sites/{world['site']}/{part}"
    etag = send("GET", path)["ETag"]
    first = send("PUT", path, {part: new}, etag)
    assert first.status_code == 200
    assert send("PUT", path, {part: new}, etag).status_code == 412
    assert send("GET", path)["ETag"] == first["ETag"]
