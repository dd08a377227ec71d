"""Ready-made pallets and crates, which the floor planner stands."""

import pytest

import solvers
from solvers import Stop
from solvers.containers.auto.large_units import are_large, stand
from solvers.search import Search
from tests.solvers.containers.loads import SEMITRAILER
from tests.support.cargo import box
from webplanner.examples import example_problem

FOUR_PLACES = {"length": 2400, "width": 1600, "height": 2000}


def problem_of(*boxes, **more):
    return {"kind": "containers", "container": FOUR_PLACES, "boxes": list(boxes)} | more


def test_a_tour_stands_flat_and_braced_in_one_trailer():
    plan = solvers.solve(example_problem("tour-26"), stop=Stop(generations=2))
    [trailer] = plan.containers
    assert [placed.z for placed in trailer.boxes] == [0] * 26
    assert plan.metrics["unbraced"] == plan.metrics["out_of_reach"] == 0


def test_no_stop_is_left_standing_along_one_wall():
    # Heavy goods for the last stops must be spread, which a file along one wall would also do.
    lines = (1, 5, 800, 620), (1, 2, 1000, 880), (2, 7, 800, 410), (3, 4, 1000, 950)
    lines += (3, 3, 800, 300), (4, 7, 800, 760)
    boxes = (
        box(f"P{weight}", 1200, width, 1500, count, weight=weight, stop=stop)
        for stop, count, width, weight in lines
    )
    problem = problem_of(*boxes, container=SEMITRAILER)
    [trailer] = solvers.solve(problem, stop=Stop(generations=4)).containers
    stops = {f"P{weight}": stop for stop, _, _, weight in lines}
    for leg in (2, 3, 4):
        aboard = [placed for placed in trailer.boxes if stops[placed.sku] >= leg]
        left = max(placed.x + placed.dx for placed in aboard if placed.y < 615)
        right = max(placed.x + placed.dx for placed in aboard if placed.y + placed.dy > 1845)
        assert abs(left - right) <= 2400


def test_stops_that_stand_side_by_side_are_listed_from_the_front():
    boxes = (box(sku, 1200, 800, 1500, 3, stop=stop) for sku, stop in (("late", 2), ("early", 1)))
    problem = problem_of(*boxes, container=FOUR_PLACES | {"length": 3600})
    size = {"z": 0, "dx": 1200, "dy": 800, "dz": 1500, "locked": True}
    files = (("late", 0), ("early", 800))
    start = [{"sku": sku, "x": x, "y": y} | size for sku, y in files for x in (0, 1200, 2400)]
    plan = solvers.solve(
        problem, start={"containers": [{"boxes": start[:-1]}]}, stop=Stop(generations=1)
    )
    assert [placed.sku for placed in plan.containers[0].boxes] == ["late", "early"] * 3


@pytest.mark.parametrize(("count", "on_top"), [(4, 0), (6, 2)])
def test_pallets_are_stacked_only_when_the_floor_runs_out(count, on_top):
    problem = problem_of(box("a", 1200, 800, 600, count, weight=200))
    [load] = solvers.solve(problem, stop=Stop(generations=6)).containers
    assert sum(placed.z > 0 for placed in load.boxes) == on_top


def test_units_that_fit_only_by_bridging_are_left_to_the_search_for_loose_boxes():
    pallets = box("pallet", 1200, 800, 1000, 4, weight=200, floor_only=True)
    problem = problem_of(pallets, box("board", 2400, 1600, 500, weight=60, max_top_load=0))
    assert len(solvers.solve(problem, stop=Stop(generations=8)).containers) == 1


def test_as_many_as_possible_are_stood_and_the_urgent_first():
    boxes = (box(f"P{n}", 1200, 800, 1500, 9, priority=n) for n in (0, 1))
    problem = solvers.parse_problem(problem_of(*boxes))
    stood = stand(problem, problem.container, {"P0": 3, "P1": 3}, Search(Stop(generations=2)))
    assert sorted(placed.sku for placed in stood) == ["P0", "P1", "P1", "P1"]


def test_what_may_lie_on_its_side_is_packed_like_a_box():
    upright = box("crate", 1200, 800, 900, 5)
    for crate, is_large in ((upright, True), (upright | {"vertical": ["width", "height"]}, False)):
        problem = solvers.parse_problem(problem_of(crate))
        assert are_large(problem.boxes, problem.container) is is_large
