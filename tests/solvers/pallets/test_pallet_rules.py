"""Verifying and measuring pallets."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.stacks import at, broken, measured, messages, on_pallets

CARTON = (400, 400, 200)
LONG = (2000, 400, 200)


def carton(x=0, y=0, z=0, sku="A"):
    return at(sku, x, y, z, CARTON)


@pytest.mark.parametrize(
    ("load", "settings", "faults"),
    [
        ([carton(-50)], {"overhang_length": 50}, set()),
        ([carton(851)], {"overhang_length": 50}, {"overhang"}),
        ([carton(0, -1)], {"overhang_length": 50}, {"overhang"}),
        ([carton(-41)], {"overhang_length": 50, "rules": {"overhang_share": 0.1}}, {"overhang"}),
        ([carton(-130)], {"overhang_length": 150}, {"support"}),
        ([carton(z=-1)], {}, {"outside"}),
        ([carton()], {"max_load_height": 199}, {"height"}),
        ([carton()], {"max_load_height": None}, set()),
        ([carton()], {"max_weight": 9, "traits": {"A": {"weight": 9}}}, set()),
        ([carton()], {"max_weight": 9, "traits": {"A": {"weight": 9.1}}}, {"weight"}),
        ([carton(), carton(400, sku="B")], {"traits": {"B": {"stop": 2}}}, {"stops"}),
        ([carton()], {"traits": {"A": {"width": 200, "height": 400}}}, {"orientation"}),
        (
            [carton()],
            {"traits": {"A": {"width": 200, "height": 400, "vertical": ["width"]}}},
            set(),
        ),
        ([carton()], {"traits": {"A": {"quantity": 2}}}, {"count"}),
        ([at("L", -400, 0, 0, LONG)], {"rules": {"oversize": "centre"}}, set()),
        ([at("L", -398, 0, 0, LONG)], {"rules": {"oversize": "centre"}}, {"centring"}),
        ([at("L", -400, 0, 0, LONG)], {}, {"overhang", "support"}),
        ([], {}, {"empty"}),
    ],
)
def test_a_planted_fault_is_found_and_no_other(load, settings, faults):
    assert broken(*on_pallets(load, **settings)) == faults


@pytest.mark.parametrize(
    ("unplaced", "faults"),
    [
        ([("A", 1, "Too many")], set()),
        ([("A", 1, "")], {"reason"}),
        ([("A", 2, "Too many"), ("A", -1, "Fewer")], {"count"}),
        ([("A", 1, "Too many"), ("Z", 1, "What")], {"sku"}),
    ],
)
def test_unplaced_boxes_are_accounted_for(unplaced, faults):
    problem, plan = on_pallets([carton()], traits={"A": {"quantity": 2}})
    plan["unplaced"] = [{"sku": s, "quantity": q, "reason": r} for s, q, r in unplaced]
    assert broken(problem, plan) == faults


def test_an_unknown_sku_is_named():
    problem, plan = on_pallets([carton()])
    plan["pallets"][0]["boxes"].append(carton(400, sku="Z"))
    assert messages(problem, plan) == ["Pallet 1: box 2 (Z) is not in the problem"]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.sampled_from(["x", "y", "z", "dx", "dy", "dz"]), st.floats(-1e308, 1e308))
def test_any_other_number_in_a_tight_plan_is_a_fault_and_never_a_crash(field, value):
    load = [carton(), carton(z=200)]
    problem, plan = on_pallets(load, length=400, width=400)
    off_by = abs(load[0][field] - value)
    load[0][field] = value
    assert broken(problem, plan) or off_by < 1e-3


def test_the_scores_of_a_stack_worked_out_by_hand():
    ground = [carton(0), carton(500), at("tall", 0, 400, 0, (400, 400, 400))]
    plan = measured(*on_pallets([*ground, carton(250, z=200), carton(350, z=400)]))
    pallet = plan.pallets[0]
    assert [box.layer for box in pallet.boxes] == [1, 1, 1, 2, 3]
    assert [box.support for box in pallet.boxes] == [1, 1, 1, 0.75, 0.75]
    assert [box.stability for box in pallet.boxes] == [1, 1, 1, 0.75, 0.5625]
    expected = {
        "v1": (3 + 0.75 + 0.5625) / 5,
        "v2": (200 / 400 + 1 + 1) / 3,
        "v3": (3 / 6 + 1 / 6 + 1 / 6) / 3,
        "v4": 1 / 5,
        "layers": 3,
        "height": 600,
        "fill": 0.2,
        "solid_share": 1 / 3,
        "cog_x": (200 + 700 + 2 * 200 + 450 + 550) / 6,
        "cog_z": (100 + 100 + 2 * 200 + 300 + 500) / 6,
    }
    assert {name: pallet.metrics[name] for name in expected} == pytest.approx(expected)


def test_a_methods_own_layers_are_kept():
    load = [carton(0), at("tall", 400, 0, 0, (400, 400, 400)), carton(0, z=200), carton(800)]
    for box, layer in zip(load, (1, 1, 2, 2), strict=True):
        box["layer"] = layer
    pallet = measured(*on_pallets(load)).pallets[0]
    assert [box.layer for box in pallet.boxes] == [1, 1, 2, 2]
    assert pallet.metrics["v2"] == 0.75


def test_identical_pallets_each_count_and_each_get_their_figures():
    twin = [carton(-20), carton(-20, z=200)]
    problem, plan = on_pallets(
        twin, [carton()], twin, overhang_length=20, traits={"A": {"weight": 3}}
    )
    plan = measured(problem, plan)
    assert [[box.top_load for box in p.boxes] for p in plan.pallets] == [[3, 0], [0], [3, 0]]
    expected = {"placed": 5, "weight": 15, "line_length": 3640, "mean_support": 0.98, "pallets": 3}
    assert {name: plan.metrics[name] for name in expected} == pytest.approx(expected)
    assert (plan.bound, plan.bound_on) == (1, "pallets")


def test_a_plan_with_no_pallets_can_be_measured():
    plan = measured(*on_pallets())
    assert (plan.metrics["pallets"], plan.metrics["fill"], plan.bound) == (0, 0, 0)
