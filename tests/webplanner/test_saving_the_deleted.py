"""One person deletes what another has open. The second is told, and loses nothing."""

import pytest

from tests.support.pages import send_back, token_of
from tests.support.tables import typed
from tests.support.world import build_world
from webplanner.imports.tables import ORDERS


class OpenPage:
    """A client for which the page stays as it was opened."""

    def __init__(self, client, address):
        self.page, self.post = client.get(address), client.post

    def get(self, address):
        return self.page


@pytest.mark.parametrize(
    ("route", "field"),
    [
        ("/catalog/boxes/{box}/", "sku"),
        ("/catalog/pallets/{pallet}/", "name"),
        ("/catalog/vehicles/{vehicle}/", "name"),
        ("/shipments/{shipment}/", "name"),
        ("/dispatch/{dispatch}/", "name"),
        ("/nesting/{nesting}/", "name"),
    ],
)
def test_the_form_comes_back_and_is_then_saved_as_new(
    signed_in, team, owner, teammate, route, field
):
    address = route.format(**build_world(team, owner, teammate))
    browser = OpenPage(signed_in, address)
    model = type(browser.page.context["form"].instance)
    signed_in.post(f"{address}delete/")
    mine = {field: "Typed since", "max_load_height": "900"}

    told = send_back(browser, address, 200, opened_as=token_of(browser.page), **mine)
    assert "Someone has deleted this" in told.text
    assert told.context["form"][field].value() == "Typed since"
    assert not model.objects.filter(**{field: "Typed since"}).exists()

    send_back(browser, address, opened_as=token_of(told), **mine)
    assert str(model.objects.get(team=team, **{field: "Typed since"}).id) not in address
    assert signed_in.get(address).status_code == 404


def test_the_orders_of_a_deleted_site_can_still_be_copied(signed_in, team, owner, teammate):
    address = "/warehouses/{site}/".format(**build_world(team, owner, teammate))
    signed_in.post(f"{address}delete/")
    rows = typed(ORDERS, [{"store": "<b>North", "sku": "Tea", "quantity": "7"}])
    page = signed_in.post(address, {"rows": rows})
    assert page.status_code == 404
    assert "&lt;b&gt;North\tTea\t7" in page.text
