import pytest

from tests.support.pages import send_back
from webplanner.catalog.models import CatalogBox, PalletType, Vehicle
from webplanner.plans.models import Run
from webplanner.shipments.models import Shipment

CARTON = {"length": 400, "width": 300, "height": 200, "quantity": 2}
GROUPED = [CARTON | {"sku": "A", "group": "Food"}, CARTON | {"sku": "B", "group": "Chemicals"}]


def saved_problem():
    return Shipment.objects.get().problem()[0]


@pytest.fixture
def offer(team):
    def fields(name, price="", available="", model=Vehicle, list="fleet"):
        stem = f"{list}-{model.objects.filter(team=team, name__startswith=name).first().id}"
        return {stem: "on", f"{stem}-price": price, f"{stem}-available": available}

    return fields


def test_a_new_shipment_starts_with_the_usual_rules_and_they_can_be_dropped(signed_in, team):
    assert "a stack of its own kind 2,700 mm high" in signed_in.get("/shipments/new/").text
    pallet = PalletType.objects.filter(team=team).first().id
    address = send_back(signed_in, "/shipments/new/", pallet=pallet).url
    assert Shipment.objects.get().rules == {"assumed_stack_height": 2700, "max_lift": 50}
    send_back(signed_in, address, assumed_stack_height="", max_lift="")
    assert Shipment.objects.get().rules == {}
    assert "Nothing is assumed" in signed_in.get(address).text


def test_a_rule_of_another_job_is_kept_but_not_applied(submit):
    submit(job="containers", min_tipping="0.2", max_fill="92", action="save")
    assert Shipment.objects.get().rules == {"min_tipping": 0.2, "max_fill": 0.92}
    assert (saved_problem().rules.min_tipping, saved_problem().rules.max_fill) == (None, 0.92)


def test_ticked_vehicles_become_a_fleet_with_the_catalogs_price_or_their_own(
    submit, signed_in, offer
):
    Vehicle.objects.filter(name="20 ft container").update(price_per_trip=1450)
    ticked = offer("20 ft", available="2") | offer("40 ft high", price="2400")
    address = submit(job="containers", vehicle="several", action="save", **ticked).url
    send_back(signed_in, address)
    assert [(v.name, v.cost, v.available) for v in saved_problem().fleet] == [
        ("20 ft container", 1450, 2),
        ("40 ft high cube", 2400, None),
    ]
    Vehicle.objects.filter(name="20 ft container").delete()
    assert [vehicle.name for vehicle in saved_problem().fleet] == ["40 ft high cube"]


def test_a_fleet_needs_a_tick_and_prices_for_all_or_none(submit, offer):
    def refusal(**fields):
        return submit(job="trucks", vehicle="several", **fields).context["form"].errors["fleet"][0]

    assert refusal() == "Tick at least one."
    assert "18 t truck has no price" in refusal(**offer("13.6", price="900") | offer("18 t"))
    assert not Run.objects.exists()


def test_vehicles_of_one_name_are_told_apart(submit, team):
    twins = [
        Vehicle.objects.create(team=team, name="Van", length=n, width=2e3, height=2e3)
        for n in (3e3, 4e3)
    ]
    ticked = {f"fleet-{twin.id}": "on" for twin in twins}
    submit(job="containers", vehicle="several", action="save", **ticked)
    assert [(v.name, v.cost) for v in saved_problem().fleet] == [("Van", 1), ("Van (2)", 1)]


def test_pallet_types_are_mixed_only_without_trucks(submit, offer):
    ticked = {"pallet": "several", "max_load_height": "900", "action": "save"}
    for name in ("EUR 1200", "GMA"):
        ticked |= offer(name, model=PalletType, list="pallet_types")
    assert list(submit(job="trucks", **ticked).context["form"].errors) == ["pallet"]
    submit(**ticked)
    types = saved_problem().pallet_types
    assert [(p.width, p.max_load_height) for p in types] == [(800, 900), (1016, 900)]


def test_choose_cartons_takes_the_catalogs_shipping_cartons(submit, signed_in, team):
    assert "cartons" in submit(job="cartons").context["form"].errors
    sizes = {"length": 500, "width": 400, "height": 300}
    CatalogBox.objects.create(team=team, sku="Goods", **sizes)
    carton = {"length": 490, "max_weight": 20, "price": 1.5}
    CatalogBox.objects.create(team=team, sku="L", carton=carton, **sizes)
    send_back(signed_in, "/shipments/new/?job=cartons")
    [room] = saved_problem().fleet
    assert (room.name, room.body, room.cost, room.max_weight) == ("L", "carton", 1.5, 20)
    assert (room.length, room.width) == (490, 400)


def test_wishes_become_rules_in_the_lines_own_spelling(submit, signed_in):
    wish = {"apart-0-first": "chemicals", "apart-0-second": "FOOD"}
    wish |= {"apart-0-where": "apart_on_pallets", "each_group_together": "on"}
    send_back(signed_in, submit(job="trucks", lines=GROUPED, action="save", **wish).url)
    rules = saved_problem().rules
    assert rules.apart_on_pallets == (("Chemicals", "Food"),)
    assert rules.together == ("Food", "Chemicals")


@pytest.mark.parametrize(
    ("first", "second", "where", "at", "words"),
    [
        ("Chemcals", "Food", "apart_in_vehicles", "first", "Chemicals, Food"),
        ("Food", "", "apart_in_vehicles", "second", "too"),
        ("Food", "food", "apart_in_vehicles", "second", "different"),
    ],
)
def test_a_wish_that_would_do_nothing_is_refused(submit, first, second, where, at, words):
    wish = {"apart-0-first": first, "apart-0-second": second, "apart-0-where": where}
    errors = submit(job="containers", lines=GROUPED, **wish).context["form"].errors
    assert list(errors) == [f"apart-0-{at}"]
    assert words in errors[f"apart-0-{at}"][0]


@pytest.mark.parametrize(
    ("job", "unseen", "rule"),
    [
        ("containers", "apart_on_pallets", "apart_in_vehicles"),
        ("pallets", "apart_in_vehicles", "apart_on_pallets"),
    ],
)
def test_a_job_with_one_kind_of_load_keeps_groups_apart_there(submit, job, unseen, rule):
    wish = {"apart-0-first": "Food", "apart-0-second": "Chemicals", "apart-0-where": unseen}
    submit(job=job, lines=GROUPED, action="save", **wish)
    assert getattr(saved_problem().rules, rule) == (("Food", "Chemicals"),)


def test_ready_made_pallets_ride_beside_cartons(submit, team):
    eur = PalletType.objects.get(team=team, name__startswith="EUR 1200")
    submit(job="trucks", ready_count="4", ready_type=eur.id, ready_height="1200", action="save")
    boxes = saved_problem().boxes
    assert [(box.palletize, box.max_top_load) for box in boxes] == [(True, None), (False, 0)]


def test_a_method_that_cannot_keep_a_rule_is_refused_at_its_field(submit):
    answer = submit(min_tipping="0.2", **{"pallets-method": "layers"})
    assert "min_tipping" in answer.context["searches"]["pallets"].errors["method"][0]
    assert not Run.objects.exists()
