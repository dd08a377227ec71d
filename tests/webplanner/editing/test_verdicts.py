import random

import numpy as np
import pytest

import solvers
from solvers.stacking.columns import Solids
from tests.support.box_results import (
    GLASS,
    TEA,
    TEA_LOAD,
    containers_result,
    mixed_result,
    pallets_result,
    placed,
    trucks_result,
)
from tests.support.finished import finished_run
from webplanner.editing.ordering import loading_order


def tea(x, y, z):
    return placed(TEA, x, y, z, 600, 400, 300)


def verdict(call, run, load, **fields):
    return call(run, "check", loads=[{"load": load, **fields}])["loads"][0]


def test_a_fault_points_at_the_box_as_sent_and_counts_in_loading_order(call, team, owner):
    owner.units = "imperial"
    owner.save()
    run = finished_run(team, pallets_result())
    boxes = [placed(GLASS, 0, 0, 300, 400, 300, 200), tea(0, 0, 0), tea(0, 0, 800)]
    told = verdict(call, run, {"boxes": boxes})
    assert told["order"] == [1, 0, 2]
    assert [(fault["boxes"], fault["text"]) for fault in told["faults"]] == [
        ([2], f"Box 3 ({TEA}) reaches 43.31 in, over the load height of 39.37 in."),
        ([2], f"Box 3 ({TEA}) floats: nothing touches it from below."),
    ]


def test_both_of_two_boxes_or_pallets_that_overlap_are_named(call, team):
    run = finished_run(team, trucks_result())
    pallets = [
        {"x": 2000, "y": 0, "boxes": [tea(0, 0, 0), tea(100, 0, 0)]},
        {"x": 0, "y": 1600, "boxes": []},
        {"x": 1000, "y": 0, "boxes": [tea(0, 0, 0)]},
    ]
    told = verdict(call, run, {"pallets": pallets})
    assert told["order"] == [2, 0]
    boxes, floor = told["faults"]
    assert (boxes["pallet"], sorted(boxes["boxes"])) == (0, [0, 1])
    assert ({floor["pallet"], floor["other"]}, floor["boxes"]) == ({0, 2}, [])


def test_the_axles_follow_a_pallet(call, team):
    """35 kg with its centre at 3,000 mm, between axles at 0 and 4,000."""
    run = finished_run(team, trucks_result())
    load = {"pallets": [{"x": 2400, "y": 0, "boxes": [tea(300, 0, 0)]}]}
    (leg,) = verdict(call, run, load)["weighing"]["legs"]
    assert [reading["weight"] for reading in leg["readings"]] == [8.75, 26.25]


def test_tipping_follows_the_boxes(call, team):
    """A plain column withstands its width over its height."""
    run = finished_run(team, pallets_result())
    column = {"boxes": [tea(0, 0, z) for z in (600, 0, 300)]}
    assert call(run, "tipping", load=column)["tipping"]["g"] == pytest.approx(400 / 900)
    assert call(run, "tipping", load={"boxes": [tea(0, 0, 5)]})["tipping"] is None


def test_rules_on_the_whole_plan_need_no_boxes(call, team):
    run = finished_run(team, containers_result())
    assert call(run, "check", loads=[], types=[None] * 3)["faults"] == [
        "The plan uses 3 vehicles, and at most 2 are allowed."
    ]
    result = trucks_result()
    run = finished_run(team, result)
    run.problem["rules"]["even_spread"] = True
    run.save()
    (fault,) = call(run, "check", loads=[], types=[None] * 2, counts=[{TEA: 3}, {}])["faults"]
    assert "not spread evenly" in fault


def test_a_load_alone_has_the_faults_that_it_has_in_its_plan(call, team):
    result = mixed_result()
    run = finished_run(team, result)
    run.problem["rules"] |= {"together": ["Food"], "apart_in_vehicles": [["Food", "Chemicals"]]}
    run.save()
    del run.plan["trucks"][0]["pallets"][2]
    whole = [fault for fault in solvers.verify(run.problem, run.plan) if fault.load == 0]
    told = verdict(call, run, run.plan["trucks"][0], rearranged=False)
    assert [fault["rule"] for fault in told["faults"]] == [fault.rule for fault in whole]
    assert {fault.rule for fault in whole} == {"apart", "together"}


@pytest.mark.parametrize(
    ("load", "told"),
    [
        ({"boxes": [placed("Coffee", 0, 0, 0, 1, 1, 1)]}, "Coffee is not in this plan"),
        ({"boxes": [placed(TEA, 0, 0, 0, 600, 400, 0)]}, "600 × 400 × 300 mm"),
        ({"boxes": [tea(1e300, 0, 0)]}, "far outside"),
        ({"boxes": [tea(0, 0, -300)]}, "0 or more"),
        ({"boxes": TEA_LOAD * 3}, "but 12 are shipped"),
        ({"boxes": 7}, "list"),
    ],
)
def test_what_is_not_this_problems_is_refused(call, team, load, told):
    run = finished_run(team, pallets_result())
    assert told in call(run, "check", 422, loads=[{"load": load}])["messages"][0]


def order_of(corners, reach, aboard=()):
    low = np.array(corners, float)
    solids = Solids(low, low + 500, np.zeros(len(low), np.int64))
    return loading_order(solids, reach, np.isin(range(len(low)), aboard)).tolist()


def test_a_moved_box_comes_just_before_what_would_bury_it_wall_it_in_or_put_it_out_of_reach():
    row = [(500 * n, 0, 0) for n in range(6)]
    assert order_of([(0, 0, 0), (500, 0, 500), (1000, 0, 0), (500, 0, 0)], None) == [0, 3, 1, 2]
    assert order_of([row[0], row[2], row[1]], 1000) == [0, 2, 1]
    assert order_of([*row, (0, 0, 500)], 1000) == [0, 1, 2, 6, 3, 4, 5]
    assert order_of([(0, 0, 0), (0, 500, 0)], 1000, aboard=[1]) == [1, 0]
    assert order_of([row[n] for n in (1, 0, 2, 4, 3, 5)], 1000) == [1, 0, 2, 4, 3, 5]


@pytest.mark.parametrize("reach", [None, 1000])
def test_any_heap_is_listed_from_below(reach):
    chance = random.Random(3)
    for _ in range(40):
        corners = [[chance.randrange(6) * step for step in (250, 250, 500)] for _ in range(25)]
        order = order_of(corners, reach)
        assert sorted(order) == list(range(25))
        for place, first in enumerate(corners[n] for n in order):
            for later in (corners[n] for n in order[place:]):
                in_line = max(abs(first[0] - later[0]), abs(first[1] - later[1])) < 500
                assert not (in_line and later[2] < first[2])
