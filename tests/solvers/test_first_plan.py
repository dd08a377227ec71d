"""The plan that needs no kernels."""

import os
import random
import subprocess
import sys

import pytest

import solvers
from solvers.first_plan import as_final, first_plan
from solvers.stacking.model import USUAL_RULES
from webplanner.examples import EXAMPLE_NAMES, example_problem
from webplanner.lib.presets import PALLET_PRESETS, VEHICLE_PRESETS

CARTON = {"sku": "A", "length": 400, "width": 400, "height": 250}
PALLET = {"length": 1200, "width": 800, "max_load_height": 1000}


def planned(**problem):
    return first_plan(solvers.parse_problem(problem))


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_every_example_has_one_that_leaves_nothing_behind(name):
    problem = solvers.parse_problem(example_problem(name))
    plan = first_plan(problem)
    assert plan is not None
    assert not solvers.verify(problem, plan.model_dump(mode="json"))
    assert not getattr(plan, "unplaced", None)


def test_making_and_measuring_one_compiles_nothing(tmp_path):
    code = """
import solvers
from solvers.first_plan import as_final, first_plan
from webplanner.examples import example_problem
for name in ("cartons-50", "tour-26", "drum-load", "dated-racks", "dispatch-day"):
    problem = solvers.parse_problem(example_problem(name))
    as_final(problem, first_plan(problem))
"""
    empty_cache = os.environ | {"XDG_CACHE_HOME": str(tmp_path)}
    subprocess.run([sys.executable, "-c", code], env=empty_cache, check=True)
    assert not list(tmp_path.rglob("*.kernel"))


@pytest.mark.parametrize(
    ("traits", "counts"),
    [
        ({}, [24, 1]),
        ({"weight": 10, "max_top_load": 10}, [12, 12, 1]),
        ({"fragile": True}, [6] * 4 + [1]),
    ],
)
def test_six_towers_are_as_high_as_their_boxes_allow(traits, counts):
    plan = planned(kind="pallets", pallet=PALLET, boxes=[CARTON | traits | {"quantity": 25}])
    assert [len(pallet.boxes) for pallet in plan.pallets] == counts


def test_a_load_stands_back_just_as_far_as_balance_needs_and_says_so():
    vehicle = {"length": 6000, "width": 2000, "height": 2000, "balance": {"length": 0.05}}
    plan = planned(kind="containers", container=vehicle, boxes=[CARTON | {"weight": 100}])
    assert plan.containers[0].boxes[0].x == pytest.approx(3000 - 300 - 200, abs=0.1)
    assert "2,500 mm back" in plan.notes[0].reason


def test_there_is_none_where_simple_rows_break_a_rule():
    boxes = [CARTON | {"quantity": 25, "group": "Order"}]
    assert not planned(kind="pallets", pallet=PALLET, boxes=boxes, rules={"together": ["Order"]})


def test_a_kept_one_is_measured_and_says_what_it_is():
    problem = solvers.parse_problem({"kind": "pallets", "pallet": PALLET, "boxes": [CARTON]})
    kept = as_final(problem, first_plan(problem))
    assert (kept.method, kept.metrics["pallets"]) == ("first-plan", 1)
    assert "quick first plan" in kept.notes[0].reason


@pytest.mark.parametrize("kind", ["trucks", "containers"])
@pytest.mark.parametrize("preset", VEHICLE_PRESETS)
def test_ordinary_jobs_have_one_under_the_limits_of_every_preset(kind, preset):
    vehicle = VEHICLE_PRESETS[preset].spec.model_dump()
    carriers = {"truck": vehicle, "pallet": PALLET_PRESETS["eur"].spec}
    if kind == "containers":
        carriers = {"container": {name: v for name, v in vehicle.items() if name != "levels"}}
    chance = random.Random(preset)
    for _ in range(3):
        boxes = [
            {side: chance.randrange(200, 700, 10) for side in ("length", "width", "height")}
            | {"sku": f"S{number}", "weight": chance.choice([2, 9, 25, 70])}
            | {"quantity": chance.randint(1, 60), "stop": chance.randint(1, 3)}
            for number in range(chance.randint(1, 12))
        ]
        plan = planned(kind=kind, boxes=boxes, rules=USUAL_RULES, **carriers)
        assert plan is not None
        assert not plan.unplaced


@pytest.mark.parametrize(
    "sheet", [{}, {"length": 900}, {"width": 900}, {"length": 900, "width": 700}]
)
def test_parts_keep_their_gap_and_margin_on_any_sheet(sheet):
    parts = [
        {"name": "Disc", "diameter": 200, "quantity": 7},
        {"name": "Plank", "length": 600, "width": 90, "turn": False, "quantity": 5},
        {"name": "Wedge", "sides": 3, "radius": 120, "quantity": 6},
    ]
    plan = planned(kind="nesting", parts=parts, sheet=sheet, gap=8, margin=15)
    assert sum(len(sheet.parts) for sheet in plan.sheets) == 18


@pytest.mark.parametrize(("width", "turned"), [(1000, False), (1300, True)])
def test_overhang_at_the_front_wall_is_no_gap_to_brace(width, turned):
    truck = {"length": 4000, "width": width, "height": 2000}
    pallet = PALLET | {"overhang_length": 50, "overhang_width": 50}
    boxes = [{"sku": "A", "length": 1280, "width": 860, "height": 500}]
    plan = planned(kind="trucks", truck=truck, pallet=pallet, boxes=boxes)
    (loaded,) = plan.stacks
    assert (loaded.turned, loaded.x, plan.notes) == (turned, 30 if turned else 40, [])
