import pytest

from solvers import Stop, parse_problem, solve
from solvers.dispatch import auto
from solvers.dispatch.trace import travelling_whole
from solvers.dispatch.whole import RackLoads
from tests.support.dispatches import SMALL
from tests.support.racks import rack_problem
from webplanner.kinds import Result
from webplanner.kinds.dispatch.tables import tables

BRIEFLY = Stop(generations=3)


def of_tea(quantities, ordered, **more):
    """Eight cartons make a layer, and six layers a pallet. The truck has five places."""
    stock = [("W1", column, 1, "Tea", held) for column, held in enumerate(quantities, 1)]
    fetching = rack_problem(stock, [("North", "Tea", ordered)])
    return parse_problem(SMALL | fetching | {"kind": "dispatch"} | more)


def whole_loads(plan):
    return sorted(plan.retrieval.picks[pick].taken for pick in travelling_whole(plan))


def test_pallets_that_a_store_takes_whole_travel_whole_and_the_lists_say_so():
    problem = of_tea([40, 30, 20], 75)
    plan = solve(problem, stop=BRIEFLY)
    assert (whole_loads(plan), plan.metrics["pallets"], plan.metrics["travel_whole"]) == (
        [30, 40],
        3,
        2,
    )
    picks = next(table for table in tables(Result(problem, plan)) if table.key == "pick-list")
    assert [row[-3:-1] for row in picks.rows] == [(40, True), (30, True), (5, False)]


def test_whole_pallets_stand_abreast_and_not_in_a_file_along_one_wall():
    trailer = {"length": 13620, "width": 2460, "height": 2700}
    plan = solve(of_tea([48] * 6, 6 * 48, truck=trailer), stop=Stop(generations=1))
    assert (len(whole_loads(plan)), plan.metrics["loading_metres"]) == (6, 2.4)


def test_the_emptiest_are_restacked_rather_than_take_another_truck():
    problem = of_tea([40, 30, 20, 10, 3, 2], 105)
    plan = solve(problem, stop=BRIEFLY)
    assert (whole_loads(plan), plan.metrics["trucks"]) == ([10, 20, 30, 40], 1)
    picks = next(table for table in tables(Result(problem, plan)) if table.key == "pick-list")
    assert [row[-2] for row in picks.rows] == [True] * 4 + [False] * 2


def test_no_box_stays_behind_for_the_sake_of_a_whole_pallet():
    plan = solve(of_tea([9] * 6, 54, max_trucks=1), stop=BRIEFLY)
    assert (plan.unplaced, whole_loads(plan)) == ([], [9] * 4)


@pytest.mark.parametrize(
    ("change", "most"),
    [
        ({}, 48),
        ({"truck": SMALL["truck"] | {"height": 1000}}, 32),
        ({"pallet": SMALL["pallet"] | {"max_weight": 100}}, 25),
        ({"boxes": [SMALL["boxes"][0] | {"max_top_load": 8}]}, 24),
        ({"boxes": [SMALL["boxes"][0] | {"turn": False}]}, 36),
        ({"boxes": [{"sku": "Tea", "diameter": 400, "height": 600}]}, 12),
        ({"boxes": [SMALL["boxes"][0] | {"palletize": False}]}, 0),
    ],
)
def test_what_travels_whole_fits_the_pallet_type_and_the_truck(change, most):
    problem = of_tea([most, most + 1], 1, **change)
    assert [*map(RackLoads(problem).is_restacked, problem.stock)] == [False, True]


def test_fetching_prefers_two_pallets_that_travel_whole_to_a_nearer_one_that_cannot():
    plan = solve(of_tea([60, 30, 30], 60), stop=BRIEFLY)
    assert whole_loads(plan) == [30, 30]
    assert plan.retrieval.bound <= 2 + 10  # The stated cost of fetching the pallet of 60.


def test_they_stay_whole_when_the_rest_is_planned_again():
    problem = of_tea([40, 30, 20], 75)
    assert whole_loads(solve(problem, stop=BRIEFLY, start=solve(problem, stop=BRIEFLY))) == [30, 40]


def test_full_pallets_travel_whole_without_a_trial(monkeypatch):
    monkeypatch.setattr(auto, "TRIAL_SHARES", ())
    assert whole_loads(solve(of_tea([48, 41, 40], 129), stop=BRIEFLY)) == [41, 48]


def test_a_compact_plan_keeps_no_pallet_whole_untried(monkeypatch):
    monkeypatch.setattr(auto, "TRIAL_SHARES", ())
    plan = solve(of_tea([48, 41], 89), stop=BRIEFLY, options={"lean": "compact"})
    assert (whole_loads(plan), plan.unplaced) == ([], [])
