"""However short the search, a truck visits few stops."""

import random

import solvers
from solvers import Stop


def stops_by_truck(boxes, payload, generations):
    problem = {
        "kind": "trucks",
        "pallet": {"length": 1200, "width": 800},
        "truck": {"length": 7200, "width": 2450, "height": 2400, "max_weight": payload},
        "boxes": boxes,
    }
    plan = solvers.solve(problem, stop=Stop(generations=generations))
    assert not plan.unplaced
    return [len({pallet.metrics["stop"] for pallet in truck.pallets}) for truck in plan.trucks]


def crates(stop, length, width, weight, quantity):
    size = {"length": length, "width": width, "height": 1500, "palletize": False}
    return size | {"sku": f"{stop}-{length}", "stop": stop, "weight": weight, "quantity": quantity}


def test_the_first_plan_has_no_truck_that_takes_what_each_other_one_left():
    """By weight nine trucks would do, but each takes only eight crates: one stop's."""
    boxes = [crates(stop, 1200, 800, 1000, 8) for stop in range(1, 11)]
    assert stops_by_truck(boxes, payload=8900, generations=1) == [1] * 10


def test_a_tight_load_that_saves_a_truck_is_sorted_by_stop_at_once():
    rng = random.Random(0)
    boxes = [
        crates(stop, length, width, rng.choice([300, 500, 900]), rng.randint(2, 5))
        for stop in range(1, 11)
        for length, width in ((1200, 800), (1300, 1100))
    ]
    stops = stops_by_truck(boxes, payload=9000, generations=3)
    assert len(stops) == 5
    assert sum(stops) <= 25
