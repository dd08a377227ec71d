"""`solve` verifies every plan, so each call here also checks that the plan is valid."""

import random
from operator import le
from statistics import mean

import pytest

from solvers import InputError, Stop, solve
from solvers.retrieval.auto import EVEN_ENOUGH, exact
from solvers.retrieval.bounds import simple_bound
from solvers.retrieval.model import RetrievalProblem
from solvers.retrieval.published.tune import TUNED, next_steps, stepped
from tests.support.racks import least_cost, rack_problem, small_problem, warehouse
from webplanner.examples import example_problem

METHODS = ["auto", "ga", "ep", "tune"]
BRIEFLY = Stop(generations=4)


@pytest.mark.parametrize("with_cp_sat", [True, False])
@pytest.mark.parametrize("seed", [*range(20), 103, 228, 296])
def test_auto_matches_brute_force_and_its_bound_holds(seed, with_cp_sat, monkeypatch):
    if not with_cp_sat:
        monkeypatch.setattr(exact, "MOST_PAIRS", 0)
    problem = small_problem(seed)
    optimum = least_cost(problem)
    if optimum is None:
        with pytest.raises(InputError, match="min_empty_cells"):
            solve(problem)
        return
    plan = solve(problem, stop=Stop(generations=6))
    slack = problem["weights"].get("balance", 0) * EVEN_ENOUGH
    assert optimum - 1e-9 <= plan.metrics["cost"] <= optimum + slack + 1e-9
    assert simple_bound(RetrievalProblem(**problem)) - 1e-9 <= plan.bound <= optimum + 1e-9
    if with_cp_sat and not slack:
        assert plan.bound == plan.metrics["cost"]


def test_auto_proves_the_optimum_of_one_rack_and_stops_there():
    seen = []
    plan = solve(example_problem("one-rack"), stop=Stop(generations=50), on_progress=seen.append)
    assert plan.bound == plan.metrics["cost"] == pytest.approx(178.82, abs=0.005)
    assert len(seen) < 10


def test_auto_comes_near_its_bound_on_five_warehouses():
    plan = solve(example_problem("five-warehouses-timed"), stop=Stop(generations=10))
    assert 16_509 < plan.bound < plan.metrics["cost"] < 16_710


def test_auto_evens_out_the_cranes_without_slowing_them():
    metrics = solve(example_problem("five-warehouses"), stop=Stop(generations=10)).metrics
    assert (metrics["surplus"], metrics["balance"] <= 1, metrics["makespan"] < 1240) == (0, 1, 1)


@pytest.mark.parametrize("weights", [{"surplus": 1}, {"picking": 1, "travel": 0.01}])
def test_auto_finds_exact_fits_among_pallets_of_many_thousands(weights):
    rng = random.Random(1)
    stock = [("W1", 1 + n % 6, 1 + n // 6, "A", rng.randint(10_000, 90_000)) for n in range(24)]
    orders = [(f"S{n}", "A", sum(pallet[4] for pallet in stock[n::8])) for n in range(3)]
    metrics = solve(rack_problem(stock, orders, weights=weights), stop=BRIEFLY).metrics
    assert metrics["surplus"] == 0
    assert "picking" not in weights or metrics["whole_pallets"] == metrics["pallets"]


def test_auto_takes_the_nearer_pallet_when_the_cost_is_the_same():
    stock = [("W1", column, 1, "A", 5) for column in (6, 5, 2, 4)]
    plan = solve(rack_problem(stock, [("S", "A", 5)], weights={"pallets": 1}))
    assert [pick.column for pick in plan.picks] == [2]


@pytest.mark.parametrize("method", ["ga", "ep"])
def test_published_methods_come_within_a_percent_on_one_rack(method):
    plans = [solve(example_problem("one-rack"), method, seed=seed) for seed in range(20)]
    assert mean(plan.metrics["cost"] for plan in plans) < 178.82 * 1.01


@pytest.mark.parametrize("method", ["ga", "ep"])
def test_both_stages_stream_and_improve(method):
    seen = []
    plan = solve(example_problem("five-warehouses"), method, on_progress=seen.append)
    assert [step.stage for step in seen] == ["Choosing pallets"] * 100 + ["Assigning stores"] * 100
    assert seen[0].best > seen[99].best == pytest.approx(plan.metrics["cost"])
    assert seen[100].best > seen[-1].best == plan.metrics["store_deviation"]


def test_the_store_ga_finds_the_exact_match():
    stock = [("W1", column, 1, "A", held) for column, held in enumerate((7, 6, 5, 4, 3, 2), 1)]
    plan = solve(rack_problem(stock, [("S", "A", 12), ("T", "A", 9), ("U", "A", 6)]), "ga")
    assert (plan.metrics["store_deviation"], plan.metrics["whole_pallets"]) == (0, 6)


@pytest.mark.parametrize("method", ["auto", "ga", "ep"])
@pytest.mark.parametrize(
    ("term", "cells"),
    [
        ("travel", {("W1", 1), ("W1", 2)}),
        ("makespan", {("W1", 1), ("W2", 2.5)}),
        ("pallets", {("W2", 9)}),
    ],
)
def test_the_weights_decide_which_pallets_come(method, term, cells):
    racks = [warehouse("W1"), warehouse("W2", columns=18, cell_width=500)]
    stock = [
        ("W1", 1, 1, "A", 5),
        ("W1", 2, 1, "A", 4),
        ("W2", 5, 1, "A", 3),
        ("W2", 18, 1, "A", 9),
    ]
    plan = solve(rack_problem(stock, [("S", "A", 8)], racks, weights={term: 1}), method)
    metres = {(p.warehouse, p.column / (2 if p.warehouse == "W2" else 1)) for p in plan.picks}
    assert metres == cells


def test_a_small_pallet_is_split_when_that_is_quicker_than_passing_it_on():
    stock = [("W1", 1, 1, "A", 5), ("W1", 2, 1, "A", 2)]
    plan = solve(rack_problem(stock, [("S", "A", 3), ("T", "A", 4)]), stop=BRIEFLY)
    assert plan.metrics["picking"] == 7 * 3


@pytest.mark.parametrize("method", METHODS)
def test_a_far_warehouse_is_cleared_to_its_minimum(method):
    racks = [warehouse("W1"), warehouse("W2", min_empty_cells=24)]
    stock = [("W1", 1, 1, "A", 9), ("W2", 6, 4, "A", 4), ("W2", 6, 3, "A", 3)]
    plan = solve(rack_problem(stock, [("S", "A", 9)], racks), method, BRIEFLY)
    assert sorted(pick.taken for pick in plan.picks) == [2, 3, 4]


@pytest.mark.parametrize("method", METHODS)
def test_minimums_that_defeat_greedy_choices_are_met(method):
    racks = [warehouse("W1", min_empty_cells=23), warehouse("W2", min_empty_cells=24)]
    stock = [("W1", 1, 1, "A", 2), ("W1", 6, 4, "B", 3), ("W2", 6, 4, "A", 4)]
    plan = solve(rack_problem(stock, [("S", "A", 4), ("S", "B", 3)], racks), method, BRIEFLY)
    assert [(pick.warehouse, pick.sku) for pick in plan.picks] == [("W1", "B"), ("W2", "A")]


@pytest.mark.parametrize("method", METHODS)
def test_an_order_beyond_the_stock_is_shared_and_listed(method):
    orders = [("S", "A", 12), ("T", "A", 6), ("T", "B", 2)]
    plan = solve(rack_problem([("W1", 1, 1, "A", 9)], orders), method, BRIEFLY)
    short = {(entry.store, entry.sku): entry.quantity for entry in plan.short}
    assert short == {("S", "A"): 6, ("T", "A"): 3, ("T", "B"): 2}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("stock", "orders", "items"),
    [
        ([], [], 0),
        ([("W1", 1, 1, "A", 0)], [("S", "A", 3)], 0),
        ([("W1", 1, 1, "A", 3)], [("S", "A", 0)], 0),
        ([("W1", 1, 1, "A", 1)], [("S", "A", 1)], 1),
        ([("W1", c, 1, "A", 10**8 - c) for c in (1, 2, 3)], [(s, "A", 10**8) for s in "ST"], 2e8),
    ],
)
def test_extreme_problems_get_a_plan(method, stock, orders, items):
    assert solve(rack_problem(stock, orders), method, BRIEFLY).metrics["items"] == items


@pytest.mark.parametrize("seed", range(12))
def test_auto_is_never_behind_the_ga_on_random_problems(seed):
    rng = random.Random(seed)
    most = rng.choice([3, 30, 5000])
    stock = [
        (name, column, level, rng.choice("ABC"), rng.randint(1, most))
        for name in ("W1", "W2", "W3")
        for column in range(1, 7)
        for level in range(1, 5)
    ]
    racks = [warehouse(name, min_empty_cells=rng.choice([0, 3])) for name in ("W1", "W2", "W3")]
    orders = [(f"S{n}", sku, rng.randint(most, 2 * most)) for n in range(6) for sku in "ABC"]
    weights = small_problem(seed)["weights"] | {"travel": 1}
    problem = rack_problem(stock, orders, racks, weights=weights)
    auto = solve(problem, stop=Stop(generations=8))
    assert auto.bound <= auto.metrics["cost"] <= solve(problem, "ga").metrics["cost"] + 1e-9


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("stop", [Stop(seconds=0), Stop(when=lambda: True)])
def test_stopping_at_once_still_gives_a_plan(method, stop):
    assert solve(example_problem("five-warehouses"), method, stop).metrics["items"] == 6613


@pytest.mark.parametrize("method", METHODS)
def test_a_seed_and_generations_fix_the_plan(method):
    problem = example_problem("five-warehouses-timed")
    first, again, other = (solve(problem, method, Stop(generations=3), seed) for seed in (1, 1, 2))
    assert first == again
    assert first.picks != other.picks


def test_a_tuning_step_turns_back_unless_its_term_fell():
    steps = next_steps({"a": 3, "b": 3, "c": -3}, dict.fromkeys("abc", 5), {"a": 4, "b": 5, "c": 6})
    assert steps == {"a": 3, "b": -3, "c": 3}
    assert stepped({"a": 50, "b": 2, "c": 2}, steps) == {"a": 53, "b": 2, "c": 5}


def test_tuning_streams_each_round_and_offers_exactly_the_unbeaten():
    seen = []
    plan = solve(example_problem("one-rack"), "tune", on_progress=seen.append)
    assert [step.series["Weights: travel"] for step in seen[:2]] == [50, 53]
    rounds = {tuple(step.series[f"Terms: {term}"] for term in TUNED) for step in seen}
    unbeaten = {r for r in rounds if not any(all(map(le, o, r)) for o in rounds - {r})}
    offers = plan.details["unbeaten"]
    assert (len(seen), len(offers)) == (100, len(unbeaten))
    assert {tuple(offer["metrics"][term] for term in TUNED) for offer in offers} == unbeaten
    assert plan.metrics["cost"] == min(offer["metrics"]["cost"] for offer in offers)
