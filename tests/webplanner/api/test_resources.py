import pytest

from webplanner.catalog.models import PalletType
from webplanner.plans.models import Run

SIZES = {"length": 400, "width": 300, "height": 200}
AXLES = [{"position": 0, "max_load": 9000}, {"position": 7000, "max_load": 18000}]


@pytest.fixture
def pallet(call):
    return call("GET", "/pallets")["items"][0]["id"]


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/boxes", {"sku": "A", "vertical": ["width"], "open_top": True, **SIZES}),
        ("/pallets", {"name": "Half", "length": 800, "width": 600, "tare": 9.5}),
        ("/vehicles", {"name": "Van", "axles": AXLES, "price_per_trip": 80, **SIZES}),
    ],
)
def test_what_is_read_can_be_changed_and_sent_back(call, bad_fields, path, body):
    before = call("GET", path)["count"]
    made = call("POST", path, body, 201)
    address = f"{path}/{made['id']}"
    assert body.items() <= call("GET", address).items()
    call("PUT", address, made | {"length": 1219.2})
    assert bad_fields("PUT", address, made | {"width": -1}) == ["width"]
    assert (body | {"length": 1219.2}).items() <= call("GET", address).items()
    assert call("GET", path)["count"] == before + 1
    call("DELETE", address, expect=204)
    call("GET", address, expect=404)


def test_a_sku_is_in_the_catalog_once(call):
    call("POST", "/boxes", {"sku": "A", **SIZES}, 201)
    call("POST", "/boxes", {"sku": "A", **SIZES}, 409)
    boxes = [{"sku": sku, **SIZES, "weight": weight} for weight, sku in enumerate("ABA")]
    assert call("POST", "/boxes/import", {"boxes": boxes}) == {"count": 2}
    assert [box["weight"] for box in call("GET", "/boxes?sku=A")["items"]] == [2]


def test_a_shipment_takes_sizes_from_the_catalog_and_is_planned(call, signed_in, pallet):
    call("POST", "/boxes", {"sku": "A", "description": "Tins", "weight": 4, **SIZES}, 201)
    lines = [{"sku": "A", "quantity": 3, "stop": "Lyon"}, {"sku": "B", **SIZES}]
    body = {"name": "Monday", "pallet": pallet, "stops": ["Paris", "Lyon"], "lines": lines}
    shipment = call("POST", "/shipments", body | {"rules": {"min_support": 0.9}}, 201)
    address = f"/shipments/{shipment['id']}"
    assert call("PUT", address, shipment)["lines"] == shipment["lines"]
    assert signed_in.get(f"{address}/").status_code == 200

    run_id = call("POST", f"{address}/plans", expect=202)["id"]
    problem = call("GET", f"/plans/{run_id}/problem")
    boxes = [(box["sku"], box["length"], box["weight"], box["stop"]) for box in problem["boxes"]]
    assert boxes == [("A", 400, 4, 2), ("B", 400, None, 1)]
    assert problem["rules"]["min_support"] == 0.9
    assert call("GET", f"/plans?source={shipment['id']}")["count"] == 1

    call("DELETE", address, expect=204)
    assert Run.objects.get().source is None


def test_a_shipment_names_its_bad_lines_and_missing_equipment(bad_fields, pallet):
    body = {"name": "Monday", "pallet": pallet}
    lines = [{"sku": "unknown"}, {"sku": "B", "length": 1, "width": 1}]
    assert bad_fields("POST", "/shipments", body | {"lines": lines}) == [
        "lines[0].sku",
        "lines[1].height",
    ]
    assert bad_fields("POST", "/shipments", body | {"job": "trucks"}) == ["vehicle"]
    too_many = [{"sku": sku, "quantity": 200_000, **SIZES} for sku in "AB"]
    assert bad_fields("POST", "/shipments", body | {"lines": too_many}) == ["lines"]


def test_a_shipment_cannot_use_another_teams_pallet(bad_fields, outsider):
    theirs = PalletType.objects.filter(team__memberships__user=outsider).first()
    assert bad_fields("POST", "/shipments", {"name": "A", "pallet": str(theirs.id)}) == ["pallet"]
