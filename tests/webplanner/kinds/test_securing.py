"""Voids, and straps by EN 12195-1."""

import pytest

from solvers.stacking.vehicle import Securing, Vehicle
from tests.support.box_results import cartons_result, loose_result, pallets_result, placed
from webplanner.kinds import guide
from webplanner.kinds.boxes.floor import Footprint
from webplanner.kinds.boxes.securing import (
    FORWARD,
    NO_WEIGHTS,
    OTHERWISE,
    advise,
    securing_advice,
    strap_lines,
    straps_needed,
)


def advice_for(length, *corners, weight=1000, **vehicle):
    """For pallets of 1,200 × 800 mm, 1,000 mm high, on a floor that is 2,400 mm wide."""
    units = [Footprint(x, y, 1200, 800, 1000, weight) for x, y in corners]
    return advise(Vehicle(length=length, width=2400, height=2400, **vehicle), units)


def rows(*xs):
    return [(x, y) for x in xs for y in (0, 800, 1600)]


@pytest.mark.parametrize(
    ("weight", "pull", "friction", "angle", "tension", "straps"),
    [
        (1000, FORWARD, 0.45, 55, 400, 2),
        (2000, FORWARD, 0.30, 63, 500, 5),
        (2000, OTHERWISE, 0.30, 63, 500, 2),  # 4,316 N against 2,673 N a strap
        (2000, OTHERWISE, 0.60, 63, 500, 0),
    ],
)
def test_straps_by_the_standards_formula(weight, pull, friction, angle, tension, straps):
    gear = Securing(friction=friction, strap_tension=tension)
    assert straps_needed(weight, pull, angle, gear) == straps


def test_a_gap_of_150_mm_is_no_void_and_a_wider_one_is():
    assert advice_for(2550, *rows(0, 1350))[1:3] == ([], [])
    assert advice_for(2551, *rows(0, 1351)).voids == [("along", 0, 1200, 0, 151, 2400)]


def test_a_hole_is_a_void_both_ways_and_the_free_floor_is_one():
    corners = [*rows(0), (1200, 0), (1200, 1600), *rows(2400)]
    assert advice_for(5000, *corners).voids == [
        ("across", 0, 1200, 800, 1200, 800),
        ("along", 0, 1200, 800, 1200, 800),
        ("along", 0, 3600, 0, 1400, 2400),
    ]


def test_a_row_is_not_blocked_by_one_that_can_slide_itself():
    # 3,000 kg: 0.35 × 29,430 N × 1.25 against 2 × 0.45 × 4,000 N a strap.
    lashings = advice_for(2900, *rows(500, 1700)).lashings
    assert [(row.x, row.straps, row.weight, row.angle, row.forward) for row in lashings] == [
        (500, 4, 3000, 90, True),
        (1700, 4, 3000, 90, True),
    ]


def test_rows_that_take_as_many_straps_are_named_once():
    corners = [*rows(500, 1700), (2900, 0), (2900, 1600), *rows(4100)]
    assert [*strap_lines(advice_for(6000, *corners).lashings)] == [
        "4 straps over each of 3 rows, 0.5 m to 2.9 m, 4.1 m to 5.3 m from the front",
        "3 straps over the row 2.9 m from the front",
    ]


def test_each_level_has_its_own_line_of_straps():
    units = [Footprint(500, 0, 1200, 2400, 1000, 3000, level) for level in (0, 1)]
    assert [
        *strap_lines(advise(Vehicle(length=3000, width=2400, height=2400), units).lashings)
    ] == [
        "Level 1: 4 straps over the row 0.5 m from the front",
        "Level 2: 4 straps over the row 0.5 m from the front",
    ]


def test_small_gaps_add_up():
    advice = advice_for(3800, *rows(0, 1300, 2600))
    assert advice.voids == []
    assert [(row.x, row.forward) for row in advice.lashings] == [(0, False), (2600, True)]


def test_the_strap_of_a_unit_far_from_a_wall_lies_flatter_and_the_vehicle_sets_the_friction():
    [lashing] = advice_for(1200, (0, 600), securing={"friction": 0.2}).lashings
    # 0.3 × 9,810 N × 1.1 against 2 × 0.2 × sin 45° × 4,000 N a strap.
    assert (lashing.angle, lashing.straps, lashing.forward) == (45, 3, False)


def test_units_with_no_weight_get_no_straps_and_the_advice_says_so():
    advice = advice_for(5000, *rows(500), weight=0)
    assert advice.lashings == []
    assert NO_WEIGHTS() in advice.sentences


def test_a_heavy_loose_stack_is_strapped_with_all_it_carries_and_light_cartons_are_not():
    size = {"length": 1000, "width": 1000, "height": 500}
    boxes = [
        size | {"sku": "Crate", "weight": 400, "quantity": 2},
        size | {"sku": "B", "weight": 9},
    ]
    spots = (("Crate", 1000, 0), ("Crate", 1000, 500), ("B", 4000, 0))
    load = [placed(sku, x, 0, z, 1000, 1000, 500) for sku, x, z in spots]
    [advice] = securing_advice(loose_result(boxes, load, width=2000))
    assert [(row.x, row.weight, row.angle, row.straps) for row in advice.lashings] == [
        (1000, 800, 45, 2)
    ]


@pytest.mark.parametrize("make", [pallets_result, cartons_result])
def test_only_vehicles_get_advice(make):
    assert {load["securing"] for load in guide(make())["loads"]} == {None}
