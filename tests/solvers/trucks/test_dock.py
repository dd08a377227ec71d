"""A dock's rules in trucks: vehicles, fleets, bare units, groups, and what wishes may cost."""

from collections import Counter

import pytest

import solvers
from solvers import Stop
from solvers.errors import InputError
from tests.support.cargo import box
from tests.support.dock_plans import TRAILER

EUR = {"length": 1200, "width": 800, "deck_height": 144, "max_load_height": 1000}
FOUR_PLACES = {"length": 2400, "width": 1600, "height": 2000}
TWO_PLACES = FOUR_PLACES | {"length": 1200}


def load(trucks, *boxes, generations=3, method="auto", options=None, pallet=EUR, **more):
    field = "fleet" if isinstance(trucks, list) else "truck"
    problem = {"kind": "trucks", field: trucks, "pallet": pallet, "boxes": list(boxes)} | more
    return solvers.solve(problem, method, Stop(generations=generations), options=options)


def full(sku, quantity, **more):
    return box(sku, 1200, 800, 1000, quantity, **more)


def skus_of(truck):
    return Counter(placed.sku for pallet in truck.pallets for placed in pallet.boxes)


def causes(plan):
    return {entry.sku: entry.why.code.partition(".")[2] for entry in plan.unplaced}


@pytest.mark.parametrize("method", ["auto", "layers"])
def test_a_heavy_tour_stands_against_the_wall_and_is_legal_on_every_leg(method):
    stops = (full(f"S{stop}", 6, weight=1150, stop=stop) for stop in (1, 2, 3))
    plan = load(TRAILER | {"every_leg": True}, *stops, method=method)
    assert (plan.metrics["trucks"], plan.metrics["unbraced"], plan.notes) == (1, 0, [])


@pytest.mark.parametrize("method", ["auto", "layers"])
def test_pallets_pass_a_narrow_low_door(method):
    truck = FOUR_PLACES | {"door": {"width": 900, "height": 700}}
    plan = load(truck, box("tea", 400, 400, 250, 48), box("lamp", 300, 300, 600), method=method)
    assert [(p.turned, len(p.boxes)) for p in plan.trucks[0].pallets] == [(False, 12)] * 4
    assert plan.notes[0].why.values["lowered"] == 556
    assert causes(plan) == {"lamp": "pallet_taller_than_door"}


@pytest.mark.parametrize("method", ["auto", "layers"])
def test_a_pallet_that_passes_the_door_only_as_it_does_not_fit_the_floor_says_so(method):
    truck = {"length": 1000, "width": 1600, "height": 2000, "door": {"width": 900, "height": 2000}}
    plan = load(truck, box("tea", 400, 400, 250, 4), method=method)
    assert causes(plan) == {"tea": "pallet_larger_than_floor"}


def test_compact_gives_the_shortest_load_and_says_how_far_back_it_stands():
    """21 t on the kingpin's side would overload the drive axle; 15 pallets take five rows."""
    plan = load(TRAILER, full("steel", 15, weight=1400), options={"lean": "compact"})
    assert plan.metrics["loading_metres"] == 6
    assert plan.notes[0].why.values["gap"] == round(plan.trucks[0].pallets[0].x) > 150


def test_without_prices_the_fewest_and_then_the_smallest_vehicles_are_booked():
    fleet = [TRAILER | {"name": "L"}, FOUR_PLACES | {"name": "M"}, TWO_PLACES | {"name": "S"}]
    booked = [[truck.type for truck in load(fleet, full("a", n)).trucks] for n in (2, 3, 5)]
    assert booked == [["S"], ["M"], ["L"]]


@pytest.mark.parametrize("pallets", range(1, 12, 2))
def test_the_cheapest_mix_is_found_and_proven(pallets):
    fleet = [
        FOUR_PLACES | {"name": "M", "cost": 50, "available": 2},
        TWO_PLACES | {"name": "S", "cost": 30},
    ]
    mixes = ((m, s) for m in range(3) for s in range(7) if 4 * m + 2 * s >= pallets)
    plan = load(fleet, full("a", pallets))
    assert plan.metrics["cost"] == plan.bound == min(50 * m + 30 * s for m, s in mixes)
    assert plan.bound_on == "cost"


def test_the_overflow_is_built_lower_for_a_cheap_van():
    van = TWO_PLACES | {"name": "van", "height": 700, "cost": 20}
    plan = load([FOUR_PLACES | {"name": "truck", "cost": 50}, van], box("a", 1200, 800, 500, 10))
    assert {t.type: [len(p.boxes) for p in t.pallets] for t in plan.trucks} == {
        "truck": [2, 2, 2, 2],
        "van": [1, 1],
    }


def test_a_fleet_that_is_too_small_or_unusable_says_so():
    narrow = {"name": "narrow", "length": 3000, "width": 700, "height": 2000}
    one, none = (TWO_PLACES | {"name": "S", "available": count} for count in (1, 0))
    assert causes(load([narrow], full("a", 3))) == {"a": "pallet_too_wide"}
    assert causes(load([narrow, none], full("a", 3))) == {"a": "vehicles_all_in_use"}
    [left] = load([narrow, one], full("a", 3)).unplaced
    assert (left.quantity, left.why.values["limit"].code) == (1, "stacking.vehicles_all_in_use")


def test_the_fill_limit_is_used_to_the_box():
    """A quarter of 7.68 m³ is 24 cartons, of which a pallet takes 12."""
    cartons = box("a", 400, 400, 500, 30)
    plan = load(FOUR_PLACES, cartons, rules={"max_fill": 0.26}, max_trucks=1)
    assert (plan.metrics["placed"], causes(plan)) == (24, {"a": "no_fill_left"})


@pytest.mark.parametrize(("crates", "heights"), [(3, [1, 1, 1]), (4, [1, 1, 2])])
def test_bare_units_are_piled_only_as_far_as_the_floor_runs_out(crates, heights):
    plan = load(FOUR_PLACES, full("a", 1), box("crate", 1200, 800, 600, crates, palletize=False))
    [truck] = plan.trucks
    assert sorted(len(pallet.boxes) for pallet in truck.pallets if pallet.bare) == heights


def test_drums_ride_bare_in_tiers():
    drums = {"sku": "oil", "diameter": 585, "height": 880, "quantity": 16, "palletize": False}
    assert load(FOUR_PLACES, drums).metrics["trucks"] == 1


def test_what_is_urgent_goes_first_even_off_a_shared_pallet():
    urgent = box("urgent", 400, 400, 500, 20, priority=1)
    plan = load(TWO_PLACES, box("filler", 400, 400, 500, 20), urgent, max_trucks=1, generations=20)
    assert skus_of(plan.trucks[0])["urgent"] == 20
    assert causes(plan) == {"filler": "room_goes_to_urgent"}


def test_groups_that_shun_each_other_get_their_own_vehicles():
    boxes = [box(group, 400, 400, 500, 3, group=group) for group in ("food", "bleach")]
    rules = {"apart_in_vehicles": [["food", "bleach"]]}
    assert load(FOUR_PLACES, *boxes, rules=rules).metrics["trucks"] == 2
    assert [*causes(load(FOUR_PLACES, *boxes, rules=rules, max_trucks=1)).values()] == [
        "no_vehicle_apart"
    ]
    plan = load(FOUR_PLACES, *boxes, rules={"apart_on_pallets": [["food", "bleach"]]})
    assert (plan.metrics["trucks"], plan.metrics["pallets"]) == (1, 2)


def test_orders_stay_in_one_vehicle_and_one_too_large_is_named():
    sizes = {"A": 3, "B": 3, "C": 2, "D": 1, "E": 1, "F": 2, "huge": 5}
    orders = (full(name, count, group=name) for name, count in sizes.items())
    plan = load(FOUR_PLACES, *orders, rules={"together": list(sizes)})
    assert (plan.metrics["trucks"], causes(plan)) == (3, {"huge": "group_over_one_vehicle"})


def test_small_orders_share_pallets():
    names = [f"order {n}" for n in range(24)]
    orders = (box(name, 400, 400, 500, group=name) for name in names)
    assert load(FOUR_PLACES, *orders, rules={"together": names}).metrics["trucks"] == 1


def test_a_group_stays_behind_whole_if_one_of_its_boxes_cannot_go():
    boxes = full("a", 1, group="G"), box("mast", 100, 100, 9000, group="G"), full("b", 1)
    plan = load(FOUR_PLACES, *boxes, rules={"together": ["G"]})
    assert (plan.metrics["placed"], plan.unplaced[0].why.values) == (
        1,
        {"group": "G", "sku": "mast"},
    )


def test_an_even_spread_of_a_group_that_stays_together_is_refused():
    with pytest.raises(InputError, match="group G"):
        load(FOUR_PLACES, full("a", 9, group="G"), rules={"together": ["G"], "even_spread": True})


@pytest.mark.parametrize("options", [{"whole_pallets": True}, {"lean": "tidy"}])
def test_no_wish_takes_another_vehicle(options):
    """Mixed, 600 + 400 mm fill the height of 10 pallets. Alone, they need 10 and 5."""
    boxes = box("A", 600, 400, 600, 40), box("B", 600, 400, 400, 40)
    plan = load(FOUR_PLACES | {"length": 6000}, *boxes, generations=30, options=options)
    assert plan.metrics["trucks"] == 1
    assert len(plan.notes) == ("whole_pallets" in options)


def test_the_rules_of_a_pallet_hold_in_lighter_pallets_built_for_the_payload():
    sacks = box("sack", 200, 200, 250, 288, weight=12.5)
    plan = load(TRAILER | {"rig": None, "max_weight": 1850}, sacks, rules={"min_tipping": 0.3})
    assert plan.metrics["trucks"] == 2
    assert plan.metrics["least_tipping"] >= 0.299
