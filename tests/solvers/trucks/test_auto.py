from collections import Counter
from itertools import islice

import pytest

import solvers
from solvers import Stop
from solvers.errors import InputError
from solvers.pallets.auto import Palletizer
from solvers.pallets.options import AutoOptions
from solvers.search import Search
from solvers.trucks.auto.contest import Contest
from solvers.trucks.auto.polish import polished
from solvers.trucks.shipment import Shipment
from tests.support.cargo import box, random_trucks_problem
from webplanner.examples import example_problem

TRAILER = {"length": 13620, "width": 2460, "height": 2700}
EUR = {"length": 1200, "width": 800, "deck_height": 144, "max_load_height": 1000}


def problem_of(truck, *boxes, pallet=EUR, **more):
    return {"kind": "trucks", "truck": truck, "pallet": pallet, "boxes": list(boxes)} | more


def load(truck, *boxes, generations=12, seed=0, on_progress=None, **more):
    stop = Stop(generations=generations)
    return solvers.solve(problem_of(truck, *boxes, **more), "auto", stop, seed, on_progress)


def full_pallets(quantity, sku="crate", **more):
    return box(sku, 1200, 800, 1000, quantity, **more)


def mixed_boxes():
    return [box(f"S{n}", 400 + 70 * n, 700 - 45 * n, 330 + 60 * (n % 3), 30) for n in range(6)]


@pytest.mark.parametrize("seed", range(16))
def test_random_problems_give_valid_plans_within_their_bound(seed):
    problem = random_trucks_problem(seed)
    options = {"whole_pallets": seed % 3 == 0}
    plan = solvers.solve(problem, stop=Stop(generations=6), seed=seed, options=options)
    assert solvers.verify(problem, plan.model_dump()) == []
    assert plan.metrics["trucks"] >= plan.bound


def test_whole_pallets_are_kept_on_request():
    """Mixed, 600 + 400 mm fill the height on 10 pallets. Alone, they need 10 and 5."""
    problem = problem_of(TRAILER, box("A", 600, 400, 600, 40), box("B", 600, 400, 400, 40))
    mixed, whole = (
        solvers.solve(problem, stop=Stop(generations=12), options={"whole_pallets": keep})
        for keep in (False, True)
    )
    assert (mixed.metrics["pallets"], whole.metrics["pallets"]) == (10, 15)
    assert {len({b.sku for b in pallet.boxes}) for pallet in whole.trucks[0].pallets} == {1}


@pytest.mark.parametrize(
    ("truck", "most"),
    [
        (TRAILER, 34),
        (TRAILER | {"length": 13500}, 33),
        (TRAILER | {"levels": 2}, 68),
        ({"length": 12032, "width": 2350, "height": 2392}, 25),
        ({"length": 2000, "width": 2000, "height": 2000}, 4),
    ],
)
def test_pallets_are_turned_where_more_fit(truck, most):
    assert load(truck, full_pallets(most)).metrics["trucks"] == 1


@pytest.mark.parametrize(("pallets", "metres"), [(1, 0.8), (3, 1.2), (5, 2.0), (7, 2.8)])
def test_a_part_load_takes_the_fewest_loading_metres(pallets, metres):
    assert load(TRAILER, full_pallets(pallets)).metrics["loading_metres"] == pytest.approx(metres)


def test_more_pallets_are_used_when_overhang_would_cost_a_truck():
    """Three boxes fit a pallet only with overhang, and then one pallet fits the truck, not two."""
    pallet = {"length": 1200, "width": 1000, "max_load_height": 500, "overhang_width": 100}
    truck = {"length": 1200, "width": 2000, "height": 600}
    plan = load(truck, box("beam", 1200, 390, 500, 4), pallet=pallet, generations=30)
    assert (plan.metrics["trucks"], plan.metrics["pallets"]) == (1, 2)


def test_a_heavy_load_is_spread_to_where_both_axles_carry_it():
    axles = [{"position": 1000, "max_load": 10000}, {"position": 11000, "max_load": 10000}]
    plan = load(TRAILER | {"axles": axles}, full_pallets(10, weight=2000))
    assert plan.metrics["trucks"] == 1
    assert plan.trucks[0].metrics["cog_x"] == pytest.approx(6000)
    assert plan.metrics["unbraced"] == 0


def test_heavy_pallets_go_where_the_stronger_axle_is():
    axles = [{"position": 0, "max_load": 1000}, {"position": 4800, "max_load": 3400}]
    truck = {"length": 4800, "width": 800, "height": 2000, "axles": axles}
    plan = load(truck, full_pallets(2, "heavy", weight=1500), full_pallets(2, "light", weight=100))
    assert [p.boxes[0].sku for p in plan.trucks[0].pallets] == ["light", "light", "heavy", "heavy"]


def test_lighter_pallets_are_built_where_that_saves_a_truck():
    """Three full pallets of 1,200 kg need three trucks; two trucks can take 1,800 kg each."""
    plan = load(TRAILER | {"max_weight": 1850}, box("sack", 400, 400, 500, 36, weight=100))
    assert plan.metrics["trucks"] == plan.bound == 2


def test_the_last_stop_is_loaded_first_and_never_lies_above_an_earlier_one():
    truck = {"length": 3600, "width": 800, "height": 2400, "levels": 2}
    plan = load(truck, *(full_pallets(2, f"S{stop}", stop=stop) for stop in (1, 2, 3)))
    assert [p.boxes[0].sku for p in plan.trucks[0].pallets] == ["S3", "S3", "S2", "S2", "S1", "S1"]


@pytest.mark.parametrize("levels", [1, 2])
def test_each_truck_serves_a_few_consecutive_stops(levels):
    truck = {"length": 7200 / levels, "width": 1600, "height": 1200 * levels, "levels": levels}
    stops = [full_pallets(6, f"S{stop}", stop=stop, weight=50 * stop) for stop in range(1, 9)]
    served = [{p.boxes[0].sku for p in truck.pallets} for truck in load(truck, *stops).trucks]
    assert served == [{"S1", "S2"}, {"S3", "S4"}, {"S5", "S6"}, {"S7", "S8"}]


def test_even_spread_gives_each_truck_its_share_of_every_sku():
    truck = {"length": 3600, "width": 1600, "height": 1200}
    plan = load(truck, full_pallets(10, "a"), full_pallets(7, "b"), rules={"even_spread": True})
    shares = [Counter(p.boxes[0].sku for p in truck.pallets) for truck in plan.trucks]
    assert sorted(share["a"] for share in shares) == [3, 3, 4]
    assert sorted(share["b"] for share in shares) == [2, 2, 3]


@pytest.mark.parametrize("even_spread", [False, True])
@pytest.mark.parametrize(
    ("limits", "placed", "word"),
    [
        ({}, 68, "floor"),
        ({"max_weight": 10_000}, 40, "payload"),
        (
            {"axles": [{"position": 0, "max_load": 5000}, {"position": 12000, "max_load": 5000}]},
            40,
            "axle",
        ),
    ],
)
def test_too_few_trucks_carry_the_most_and_name_the_limit(limits, placed, word, even_spread):
    rules = {"even_spread": even_spread}
    plan = load(TRAILER | limits, full_pallets(80, weight=500), max_trucks=2, rules=rules)
    assert plan.metrics["placed"] == placed
    assert word in plan.unplaced[0].reason
    assert "max_trucks" in plan.unplaced[0].reason


def test_loads_are_lowered_to_the_level_and_the_plan_says_so():
    truck = TRAILER | {"levels": 2}
    boxes = box("low", 1200, 800, 600, 6), box("tall", 400, 400, 1500)
    plan = load(truck, *boxes, pallet=EUR | {"max_load_height": 1800})
    assert plan.metrics["pallets"] == 3
    assert "1,206 mm" in plan.notes[0].reason
    assert [(entry.sku, "level" in entry.reason) for entry in plan.unplaced] == [("tall", True)]


def test_an_oversize_box_longer_than_the_truck_stays_behind():
    truck = {"length": 3000, "width": 2000, "height": 2000}
    boxes = box("pole", 3500, 200, 200), box("plank", 2800, 200, 200)
    plan = load(truck, *boxes, rules={"oversize": "centre"})
    assert [(entry.sku, "floor" in entry.reason) for entry in plan.unplaced] == [("pole", True)]


@pytest.mark.parametrize(
    ("truck", "pallet", "field", "word"),
    [
        ({"width": 700}, {}, "truck.width", "wider"),
        ({"length": 1000, "width": 1000}, {}, "truck.length", "longer"),
        ({"levels": 2}, {"deck_height": 1400}, "pallet.deck_height", "taller"),
        ({"max_weight": 0}, {}, "truck.max_weight", "payload"),
        ({"max_weight": 20}, {"tare": 25}, "pallet.tare", "payload"),
        ({"axles": [{"position": 9000}, {"position": 1000}]}, {}, "truck.axles", "wrong order"),
        ({"axles": [{"position": n, "max_load": 0} for n in (0, 9)]}, {}, "truck.axles", "nothing"),
    ],
)
def test_a_contradictory_truck_is_refused_with_its_cause(truck, pallet, field, word):
    with pytest.raises(InputError) as refusal:
        solvers.parse_problem(problem_of(TRAILER | truck, full_pallets(1), pallet=EUR | pallet))
    assert [(error.path, word in error.message) for error in refusal.value.errors] == [
        (field, True)
    ]


def test_no_boxes_need_no_trucks():
    assert load(TRAILER).trucks == load(TRAILER, full_pallets(0)).trucks == []


@pytest.mark.parametrize("even_spread", [False, True])
def test_a_seed_and_generations_fix_the_plan(even_spread):
    truck, rules = TRAILER | {"length": 4000}, {"even_spread": even_spread}
    first, again = (load(truck, *mixed_boxes(), seed=3, rules=rules) for _ in range(2))
    assert first == again


def test_progress_is_true_and_its_last_layout_is_the_plan():
    seen = []
    plan = load(TRAILER | {"length": 4000}, *mixed_boxes(), on_progress=seen.append)
    assert [progress.generation for progress in seen] == list(range(1, 13))
    assert all(p.best <= p.mean + 1e-9 and p.mean <= p.worst + 1e-9 for p in seen)
    assert seen[-1].best == plan.metrics["trucks"]
    assert seen[-1].series["Loading metres"] == pytest.approx(plan.metrics["loading_metres"])
    last = [progress for progress in seen if progress.layout][-1].layout()
    assert [(p.x, p.y) for p in last.trucks[0].pallets] == [
        (p.x, p.y) for p in plan.trucks[0].pallets
    ]


def test_the_last_stage_rebuilds_the_pallets_where_they_stand():
    boxes = [entry | {"vertical": ["width", "height"]} for entry in mixed_boxes()]
    problem = solvers.parse_problem(problem_of(TRAILER, *boxes))
    planner = Contest(Shipment(problem, Search(Stop())), AutoOptions()).leader
    before = planner.best
    *_, after = islice(polished(planner.supply, before, planner.unpolished()), 8)
    assert {unit.build for unit in after.units} != {unit.build for unit in before.units}
    assert sum(unit.height for unit in after.units) <= sum(unit.height for unit in before.units)
    assert [unit.counts for unit in after.units] == [unit.counts for unit in before.units]
    assert after.loading_metres <= before.loading_metres


def test_stopping_at_once_still_ships_the_plants_whole_day():
    plan = solvers.solve(example_problem("plant-day"), stop=Stop(seconds=0))
    assert plan.metrics["placed"] == 3900


def test_the_search_ends_when_nothing_is_left_to_gain():
    seen = []
    load(TRAILER, full_pallets(3), generations=10_000, on_progress=seen.append)
    assert len(seen) < 200


def test_pallets_are_not_stowed_again_while_they_are_too_many_to_save_a_truck(monkeypatch):
    """No two of the nine crates share a pallet, and a truck takes eight pallets."""
    truck = {"length": 3200, "width": 2400, "height": 1200}
    crates = [box(f"crate {n}", 900 + n, 700, 600, 1) for n in range(9)]
    cartons = [box(f"carton {n}", 100 + 7 * n, 90, 80 + 9 * n, 4) for n in range(6)]
    search = Search(Stop())
    shipment = Shipment(solvers.parse_problem(problem_of(truck, *crates, *cartons)), search)
    contest = Contest(shipment, AutoOptions())
    monkeypatch.setattr(Palletizer, "step", lambda *_: True)  # New pallets, but no fewer.
    tries = list(islice(contest.generations(), 12))
    assert len(contest.leader.best.loads) == 2
    assert [bool(made) for made in tries] == [True] + [False] * 11
