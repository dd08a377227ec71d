"""The floor planner by itself: its verdicts against brute force, its piles and its groups."""

import random
from itertools import permutations

import numpy as np
import pytest

from solvers.pallets.model import Pallet
from solvers.stacking.floor.dealing import dealt
from solvers.stacking.floor.parties import bundles
from solvers.stacking.floor.piles import Piler
from solvers.stacking.floor.planner import FloorPlanner
from solvers.stacking.floor.units import VehicleLoad
from solvers.stacking.model import Box, Rules
from solvers.stacking.vehicle import Vehicle
from solvers.trucks.floor import ReadyPallet, Stower, floor_taken, truck_load
from solvers.trucks.model import Truck
from tests.support.dock_plans import TRAILER

ROOMY = Vehicle(length=6000, width=2400, height=2400)


def crate(sku, **more):
    return Box(**{"sku": sku, "length": 1200, "width": 800, "height": 700} | more)


def units_of(*boxes, saving=0.0, **rules):
    piler = Piler({box.sku: box for box in boxes}, Rules(**rules), [ROOMY], dense=False)
    return piler.units({box.sku: box.quantity for box in boxes}, saving)


def stood(vehicle, units):
    loads = dealt([VehicleLoad(vehicle)], units, Rules(), by_stop=True)
    return FloorPlanner(loads, 1, Rules()).improve(12_000).unload()


@pytest.mark.parametrize("seed", range(12))
def test_a_full_row_is_loaded_whenever_some_order_keeps_the_axles_on_every_leg(seed):
    rng = random.Random(seed)
    boxes = [crate(f"U{n}", weight=rng.randint(1, 9) * 100, stop=1 + n % 2) for n in range(5)]
    total = sum(box.weight for box in boxes)
    front, rear = rng.uniform(0.45, 0.65) * total, rng.uniform(0.45, 0.6) * total

    def is_legal(order):
        for aboard in (1, 2):
            on = [(b.weight, 0.1 + 0.2 * n) for n, b in enumerate(order) if b.stop >= aboard]
            on_rear = sum(kg * along for kg, along in on)
            if on_rear > rear or sum(kg for kg, _ in on) - on_rear > front:
                return False
        return [box.stop for box in order] == [2, 2, 1, 1, 1]

    axles = [{"position": 0, "max_load": front}, {"position": 6000, "max_load": rear}]
    row = Vehicle(length=6000, width=800, height=700, axles=axles, every_leg=True)
    _, left = stood(row, units_of(*boxes))
    assert (not left) == any(map(is_legal, permutations(boxes)))


def test_a_lone_heavy_unit_stands_back_no_further_than_its_margin_needs():
    """The drive axle takes 7,393 kg more, so 15 t must centre 5,009 mm back. The margin is 1%."""
    trailer = Vehicle(**TRAILER)
    (load,), _ = stood(trailer, units_of(crate("coil", length=1500, width=1500, weight=15_000)))
    assert load.set_back + 750 == pytest.approx(5009 + 136, abs=1)
    assert load.spots[0].y == (2460 - 1500) / 2


@pytest.mark.parametrize(("weight", "is_braced"), [(225, True), (230, False)])
def test_six_pallets_stand_against_the_wall_whenever_the_balance_allows(weight, is_braced):
    """In single file, 150 mm from the wall, they centre 2,266 mm ahead of the middle. With the
    tare, that is within 5% of the length up to 227.7 kg each."""
    balance = {"length": 0.05, "width": 0.05}
    container = Vehicle(length=12032, width=2350, height=2392, tare=3780, balance=balance)
    (load,), left = stood(container, units_of(crate("pallet", weight=weight, quantity=6)))
    assert (not left, not load.set_back) == (True, is_braced)


def test_a_unit_that_may_not_turn_does_not():
    units = units_of(crate("cage", quantity=2, turn=False))
    (load,), _ = stood(ROOMY, units)
    assert floor_taken(load.spots) == 1200


@pytest.mark.parametrize(
    ("lower", "upper", "rules", "piles"),
    [
        ({"weight": 300}, {"weight": 100}, {}, [["a", "b"]]),
        ({"max_top_load": 0}, {"weight": 100}, {}, [["b", "a"]]),
        ({"max_top_load": 99, "floor_only": True}, {"weight": 100}, {}, [["a"], ["b"]]),
        ({"weight": 20}, {"weight": 99, "max_top_load": 0}, {"max_lift": 50}, [["a"], ["b"]]),
        ({"stop": 1}, {"stop": 2}, {}, [["a"], ["b"]]),
        ({"height": 1300}, {"height": 1200}, {}, [["a"], ["b"]]),
        ({"open_top": True}, {"length": 600}, {}, [["a"], ["b"]]),
        ({"group": "x"}, {"group": "y"}, {"apart_on_pallets": [["x", "y"]]}, [["a"], ["b"]]),
    ],
)
def test_piles_keep_every_rule(lower, upper, rules, piles):
    units = units_of(crate("a", **lower), crate("b", **upper), saving=1, **rules)
    assert [list(unit.skus) for unit in units] == piles


@pytest.mark.parametrize(("saving", "heights"), [(0.3, [2, 2, 1, 1]), (0.5, [2] * 3), (1, [3] * 2)])
def test_piles_are_as_low_as_the_floor_to_be_saved_allows(saving, heights):
    assert [len(u.skus) for u in units_of(crate("a", quantity=6), saving=saving)] == heights


def test_a_pallet_of_two_groups_binds_them():
    boxes = {name: crate(name, group=name) for name in "ABCD"}
    deck, table = Pallet(length=1200, width=800), np.ones((2, 6))
    pallets = [ReadyPallet.of(skus, table, boxes, deck) for skus in ("AA", "BB", "CC", "AB", "DD")]
    found = bundles(pallets, Rules(together=("A", "B", "C")))
    assert [[unit.skus for unit in b] for b in found] == [["AA", "BB", "AB"], ["CC"], ["DD"]]


def test_the_stower_loads_any_finished_pallets():
    deck, truck = Pallet(length=1200, width=800), Truck(length=2400, width=800, height=1000)
    table, boxes = np.array([[0.0, 0, 0, 1200, 800, 700]]), {"a": crate("a")}
    pallets = [ReadyPallet.of(["a"], table, boxes, deck) for _ in range(3)]
    stowed, left = Stower.dealt(truck, pallets, 1, seed=0).improve(500).unload()
    assert [pallet.x for pallet in truck_load(stowed[0], deck).pallets] == [0, 1200]
    assert len(left) == 1
    assert Stower.resumed(truck, stowed, seed=0).fits
