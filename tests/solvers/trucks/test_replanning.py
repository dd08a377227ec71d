"""Planning floors from a starting plan, in trucks and for the large units of containers."""

import pytest

import solvers
from solvers import Stop
from solvers.errors import InputError
from solvers.stacking.identity import units_moved
from tests.support.cargo import box
from tests.support.floors import random_dock_problem, with_something_fixed
from webplanner.examples import example_problem

DECK = {"length": 1200, "width": 800, "max_load_height": 1000}
ROW = {"length": 3600, "width": 800, "height": 1000}


def solve(problem, start=None, generations=3, seed=0):
    return solvers.solve(problem, stop=Stop(generations=generations), seed=seed, start=start)


def in_a_row(*boxes, **more):
    return {"kind": "trucks", "truck": ROW, "pallet": DECK, "boxes": list(boxes)} | more


def full(sku, quantity=1, **more):
    return box(sku, 1200, 800, 1000, quantity, **more)


def standing(sku, x, dz=1000, **flags):
    placed = {"sku": sku, "x": 0, "y": 0, "z": 0, "dx": 1200, "dy": 800, "dz": dz}
    return {"x": x, "y": 0, "boxes": [placed]} | flags


def rows(plan):
    return [{pallet.x: [b.sku for b in pallet.boxes] for pallet in t.pallets} for t in plan.trucks]


@pytest.mark.parametrize("kind", ["containers", "trucks"])
def test_a_late_pallet_moves_none_of_a_half_loaded_tour(kind):
    tour = example_problem("tour-26")
    late, _, *boxes = tour["boxes"]
    if kind == "trucks":
        tour = {"kind": kind, "truck": tour["container"], "pallet": DECK, "rules": tour["rules"]}
        late, *boxes = (entry | {"palletize": False} for entry in (late, *boxes))
    start = solve(tour | {"boxes": boxes})
    for unit in (start.stacks if kind == "trucks" else start.stacks[0].boxes)[:12]:
        unit.loaded = True
    plan = solve(tour | {"boxes": [late, *boxes]}, start)
    assert (len(plan.loads), plan.metrics["placed"], units_moved(start, plan)) == (1, 25, [])


@pytest.mark.parametrize(("flag", "trucks"), [("locked", 1), ("loaded", 2)])
def test_a_pallet_goes_in_ahead_of_a_locked_one_but_not_of_a_loaded_one(flag, trucks):
    start = {"trucks": [{"pallets": [standing("a", 1200, **{flag: True})]}]}
    plan = solve(in_a_row(full("a"), full("b", 2)), start)
    assert (len(plan.trucks), rows(plan)[0][1200]) == (trucks, ["a"])


def test_only_the_pallets_in_the_way_of_a_later_stop_move():
    start = {"trucks": [{"pallets": [standing("last", 0), standing("first", 1200)]}]}
    plan = solve(in_a_row(full("first"), full("new", stop=2), full("last", stop=3)), start)
    assert rows(plan) == [{0: ["last"], 1200: ["new"], 2400: ["first"]}]


def test_a_closed_truck_takes_nothing_more_and_comes_first():
    start = {"trucks": [{"pallets": [standing("a", 0)], "closed": True}]}
    assert rows(solve(in_a_row(full("a", stop=2), full("b")), start)) == [{0: ["a"]}, {0: ["b"]}]


@pytest.mark.parametrize(("closed", "trucks"), [(False, 1), (True, 2)])
def test_open_pallets_are_rebuilt_only_to_save_a_truck(closed, trucks):
    halves = [standing("a", x, dz=500, closed=closed) for x in (0, 1200, 2400)]
    plan = solve(in_a_row(box("a", 1200, 800, 500, 4)), {"trucks": [{"pallets": halves}]})
    assert len(plan.trucks) == trucks


def test_a_closed_pallet_changes_trucks_to_save_one():
    trucks = [{"pallets": [standing("a", 0, locked=True)]}]
    trucks.append({"pallets": [standing("b", 0, closed=True)]})
    plan = solve(in_a_row(full("a"), full("b")), {"trucks": trucks})
    assert rows(plan) == [{0: ["a"], 1200: ["b"]}]


def test_an_even_spread_counts_what_is_locked():
    start = {"trucks": [{"pallets": [standing("a", x, locked=True) for x in (0, 1200)]}]}
    plan = solve(in_a_row(full("a", 3), full("b", 3), rules={"even_spread": True}), start)
    assert rows(plan)[0] == {0: ["a"], 1200: ["a"], 2400: ["b"]}


def test_locked_pallets_that_overload_an_axle_for_good_are_named():
    axles = [{"position": 0, "max_load": 500}, {"position": 3600, "max_load": 5000}]
    problem = in_a_row(full("a", weight=1000), truck=ROW | {"axles": axles})
    with pytest.raises(InputError, match="locked in vehicle 1"):
        solve(problem, {"trucks": [{"pallets": [standing("a", 0, locked=True)]}]})


@pytest.mark.parametrize(
    ("kind", "seed"), [*(("trucks", n) for n in range(12)), *(("containers", n) for n in range(5))]
)
def test_random_rules_and_locks_hold_together(kind, seed):
    problem = random_dock_problem(seed, kind)
    plan = solve(problem, seed=seed, generations=2)
    assert plan.bound_on == "fill" or plan.bound <= plan.metrics[plan.bound_on] + 1e-6
    start = with_something_fixed(plan.model_dump(), seed)
    for entry in problem["boxes"]:
        entry["quantity"] += entry["group"] not in problem["rules"].get("together", ())
    assert solvers.verify(problem, solve(problem, start, 2, seed), start) == []


def test_a_start_is_emptied_once_no_truck_is_available():
    problem = in_a_row(full("A"), truck=ROW | {"available": 0})
    plan = solve(problem, {"trucks": [{"pallets": [standing("A", 0)]}]})
    assert (plan.trucks, plan.unplaced[0].why.code) == ([], "stacking.vehicles_all_in_use")
    with pytest.raises(InputError, match="no place for every closed pallet"):
        solve(problem, {"trucks": [{"pallets": [standing("A", 0, closed=True)]}]})


def test_a_refusal_stands_if_the_start_has_pallets_walled_in_by_a_loaded_one():
    rules = {"even_spread": True, "together": ["order"]}
    problem = in_a_row(full("A", 2, group="order"), rules=rules)
    start = {"trucks": [{"pallets": [standing("A", 0), standing("A", 1200, loaded=True)]}]}
    with pytest.raises(InputError, match="Drop one of the two rules"):
        solve(problem, start)


def test_a_begun_truck_too_low_for_its_even_share_leaves_the_new_units_behind():
    fleet = [ROW | {"name": "Low"}, ROW | {"name": "Tall", "height": 2000}]
    boxes = full("A"), box("B", 1200, 800, 1500, 4, palletize=False)
    problem = in_a_row(*boxes, truck=None, fleet=fleet, rules={"even_spread": True})
    start = {"trucks": [{"type": "Low", "pallets": [standing("A", 0, locked=True)]}]}
    plan = solve(problem, start)
    assert rows(plan) == [{0: ["A"]}]
    assert [(e.sku, e.why.code) for e in plan.unplaced] == [("B", "trucks.spread_against_locks")]


def test_a_limit_on_the_pallets_of_trucks_is_refused_rather_than_dropped():
    with pytest.raises(InputError) as raised:
        solve(in_a_row(full("A", 3), pallet=DECK | {"available": 1}))
    assert [error.path for error in raised.value.errors] == ["pallet.available"]
