from uuid import uuid4

import pytest

from webplanner.plans import queue
from webplanner.plans.models import Run

RACK = {"name": "W1", "columns": 5, "levels": 2, "cell_width": 1000, "cell_height": 1000}
RACK["crane"] = {"travel": "straight", "speed_x": 2}
CELL = {"warehouse": "W1", "column": 4, "level": 2, "sku": "P01"}
ORDER = {"store": "S01", "sku": "P01", "quantity": 6}


@pytest.fixture
def site(call):
    made = call("POST", "/sites", {"name": "North", "warehouses": [RACK]}, 201)
    call("PUT", f"/sites/{made['id']}/stock", {"stock": [CELL | {"quantity": 17}]})
    return f"/sites/{made['id']}"


def test_a_confirmed_plan_leaves_the_stock_and_the_orders_once(call, site):
    assert call("PUT", f"{site}/orders", {"orders": [ORDER, ORDER]}) == {"count": 1}
    assert call("GET", f"{site}/orders")["items"] == [ORDER | {"quantity": 12}]
    confirm = f"{site}/plans/{call('POST', f'{site}/plans', expect=202)['id']}/confirm"
    call("POST", confirm, expect=409)

    picks = [CELL | {"stores": [{"store": "S01", "quantity": 12}]}]
    queue.finish(queue.claim_next(uuid4()), {"kind": "retrieval", "picks": picks}, "")
    assert call("POST", confirm) == {"pallets": 1, "items": 12}
    call("POST", confirm, expect=409)
    assert call("GET", f"{site}/stock")["items"] == [CELL | {"quantity": 5}]
    assert call("GET", f"{site}/orders")["count"] == 0


def test_descriptions_are_kept_and_label_the_plan(call, site):
    stock, orders = CELL | {"quantity": 9, "description": "Tea"}, ORDER | {"description": "Thé"}
    for name, row in (("stock", stock), ("orders", orders)):
        call("PUT", f"{site}/{name}", {name: [row]})
        assert call("GET", f"{site}/{name}")["items"] == [row]
    call("PUT", site, call("GET", site))
    run = Run.objects.get(id=call("POST", f"{site}/plans", expect=202)["id"])
    assert run.labels["descriptions"] == {"P01": "Tea"}


def test_the_delivery_order_is_set_without_losing_a_store_or_an_order(call, site):
    call("PUT", f"{site}/orders", {"orders": [ORDER | {"store": name} for name in "ABC"]})
    assert call("PUT", f"{site}/stores", {"stores": ["C", "New", "A", "C"]}) == {"count": 4}
    assert call("GET", f"{site}/stores") == {"stores": ["C", "New", "A", "B"]}
    assert [order["store"] for order in call("GET", f"{site}/orders")["items"]] == [*"CAB"]


def test_bad_stock_and_orders_are_named_and_change_nothing(call, bad_fields, site):
    stock = [CELL | {"quantity": 1}, CELL | {"quantity": 2}, CELL | {"quantity": 3, "level": 3}]
    assert bad_fields("PUT", f"{site}/stock", {"stock": stock}) == ["stock[1]", "stock[2].level"]
    assert call("GET", f"{site}/stock")["items"] == [CELL | {"quantity": 17}]
    orders = [ORDER | {"quantity": 10**8}] * 2
    assert bad_fields("PUT", f"{site}/orders", {"orders": orders}) == ["orders[1].quantity"]


def test_racks_can_change_but_never_lose_stock(call, bad_fields, site):
    body = call("GET", site)
    for racks in ([RACK | {"columns": 3}], [RACK | {"name": "W2"}]):
        assert bad_fields("PUT", site, body | {"warehouses": racks}) == ["warehouses"]
    assert bad_fields("PUT", site, body | {"warehouses": [RACK, RACK]}) == ["warehouses[1].name"]

    racks = [RACK | {"columns": 4}, RACK | {"name": "W2"}]
    call("PUT", site, body | {"warehouses": racks, "weights": {"pallets": 2}})
    changed = call("GET", site)
    assert [rack["columns"] for rack in changed["warehouses"]] == [4, 5]
    assert changed["weights"] == {"pallets": 2}
    assert call("GET", f"{site}/stock")["count"] == 1


def test_a_dispatch_is_planned_from_a_site_and_the_catalog(call, bad_fields, site):
    call("PUT", f"{site}/orders", {"orders": [ORDER]})
    equipment = {name: call("GET", f"/{name}s")["items"][0]["id"] for name in ("pallet", "vehicle")}
    body = {"name": "Monday", "site": site.split("/")[-1], **equipment}
    plans = f"/dispatches/{call('POST', '/dispatches', body, 201)['id']}/plans"
    assert bad_fields("POST", plans) == ["boxes"]

    call("POST", "/boxes", {"sku": "P01", "length": 400, "width": 300, "height": 200}, 201)
    run_id = call("POST", plans, expect=202)["id"]
    picks = [CELL | {"stores": [{"store": "S01", "quantity": 6}]}]
    plan = {"kind": "dispatch", "retrieval": {"kind": "retrieval", "picks": picks}}
    queue.finish(queue.claim_next(uuid4()), plan, "")
    assert call("POST", f"{plans}/{run_id}/confirm") == {"pallets": 1, "items": 6}
    assert call("GET", f"{site}/stock")["items"] == [CELL | {"quantity": 11}]


def test_faces_dates_and_codes_come_back_and_a_confirmed_plan_can_be_undone(call, site):
    rack = RACK | {"faces": 2, "crane": RACK["crane"] | {"fork_time": 12}}
    body = call("PUT", site, {"name": "North", "warehouses": [rack], "oldest_first_days": 3})
    assert (body["oldest_first_days"], body["warehouses"][0]["crane"]["fork_time"]) == (3, 12)
    stock = [CELL | {"face": 2, "quantity": 6, "best_before": "2057-03-01", "location": "A-R-4-2"}]
    call("PUT", f"{site}/stock", {"stock": stock})
    call("PUT", f"{site}/orders", {"orders": [ORDER]})
    plan = f"{site}/plans/{call('POST', f'{site}/plans', expect=202)['id']}"
    picks = [CELL | {"face": 2, "stores": [{"store": "S01", "quantity": 6}]}]
    queue.finish(queue.claim_next(uuid4()), {"kind": "retrieval", "picks": picks}, "")
    call("POST", f"{plan}/undo", expect=409)
    call("POST", f"{plan}/confirm")
    assert call("GET", f"{site}/stock")["items"] == []
    assert call("POST", f"{plan}/undo") == {"pallets": 1, "items": 6}
    assert [call("GET", f"{site}/{part}")["items"] for part in ("stock", "orders")] == [
        stock,
        [ORDER],
    ]
