"""The five rules of a stack, each at its edge."""

import pytest

from tests.support.stacks import at, broken, measured, messages, on_pallets

CUBE = (400, 400, 200)
TOTE = {"tote": {"open_top": True}}
ANY_SUPPORT = {"min_support": 0}


def cube(x, y, z, sku="A"):
    return at(sku, x, y, z, CUBE)


@pytest.mark.parametrize(
    ("second", "faults"),
    [
        (cube(400, 0, 0), set()),
        (cube(399.99995, 0, 0), set()),
        (cube(399.999, 0, 0), {"overlap"}),
        (cube(0, 0, 200), set()),
        (cube(0, 0, 200.001), {"floating"}),
        (cube(120, 0, 200), set()),
        (cube(121, 0, 200), {"support"}),
    ],
)
def test_a_second_box_beside_or_on_the_first(second, faults):
    assert broken(*on_pallets([cube(0, 0, 0), second])) == faults


def test_messages_name_the_place_and_count_from_one():
    good, bad = [cube(0, 0, 0)], [cube(0, 0, 0), cube(160, 0, 200, "B")]
    assert messages(*on_pallets(good, bad, bad)) == [
        "Pallet 2: box 2 (B) has 60% support, and needs 70%",
        "Pallet 3: box 2 (B) has 60% support, and needs 70%",
    ]


def test_a_box_comes_after_all_under_it_even_across_a_gap():
    posts = [at("post", x, 0, 0, (200, 400, 500)) for x in (0, 600)]
    bridge, between = at("bridge", 0, 0, 500, (800, 400, 50)), cube(200, 0, 0)
    assert broken(*on_pallets([*posts, between, bridge], rules=ANY_SUPPORT)) == set()
    assert broken(*on_pallets([*posts, bridge, between], rules=ANY_SUPPORT)) == {"order"}


@pytest.mark.parametrize(
    ("z", "tolerance", "faults"), [(200, 5, set()), (200, 4.9, {"support"}), (201, 9, {"floating"})]
)
def test_a_lower_top_counts_within_the_tolerance_but_one_must_touch(z, tolerance, faults):
    load = [cube(0, 0, 0), at("low", 400, 0, 0, (400, 400, 195)), cube(190, 0, z)]
    assert broken(*on_pallets(load, rules={"height_tolerance": tolerance})) == faults


def test_contacts_that_cover_each_other_count_once():
    sheets = [at("sheet", 0, 0, z, (240, 400, 2)) for z in (0, 2)]
    load = [at("low", 0, 0, 0, (240, 400, 100)), *({**s, "z": s["z"] + 100} for s in sheets)]
    plan = on_pallets([*load, cube(0, 0, 104)], rules={"height_tolerance": 5})
    assert messages(*plan) == ["Pallet 1: box 4 (A) has 60% support, and needs 70%"]


@pytest.mark.parametrize(
    ("upper", "faults"),
    [
        (cube(0, 0, 200), set()),
        (at("small", 100, 100, 200, (200, 200, 50)), {"floating"}),
        (at("small", 0, 100, 200, (200, 200, 50)), {"support", "equilibrium"}),
        (at("plank", 0, 100, 200, (400, 200, 50)), set()),
    ],
)
def test_an_open_top_holds_only_on_its_rim(upper, faults):
    assert broken(*on_pallets([cube(0, 0, 0, "tote"), upper], traits=TOTE)) == faults


def test_a_box_in_the_corner_of_a_tote_is_held_by_a_triangle():
    load = [cube(0, 0, 0, "tote"), at("small", 0, 0, 200, (200, 200, 50))]
    plan = measured(*on_pallets(load, traits=TOTE, rules={"min_support": 0.5}))
    assert plan.pallets[0].boxes[1].support == 0.5


@pytest.mark.parametrize(("limit", "faults"), [(9, set()), (8.99, {"top_load"})])
def test_weight_passes_down_by_contact_area(limit, faults):
    load = [cube(0, 0, 0, "left"), cube(400, 0, 0), cube(100, 0, 200), cube(100, 0, 400)]
    traits = {"left": {"weight": 1, "max_top_load": limit}, "A": {"weight": 6}}
    assert broken(*on_pallets(load, traits=traits)) == faults  # 3/4 of 12 kg


@pytest.mark.parametrize(("steps", "faults"), [(3, set()), (4, set()), (5, {"equilibrium"})])
def test_a_staircase_of_well_supported_boxes_topples(steps, faults):
    """With four, the upper three have their centre exactly over the first one's edge."""
    assert broken(*on_pallets([cube(100 * n, 0, 200 * n) for n in range(steps)])) == faults


@pytest.mark.parametrize(("weight", "faults"), [(4, set()), (3.2, {"equilibrium"})])
def test_a_counterweight_holds_a_cantilever(weight, faults):
    """10 kg at 100 mm past the edge, against `weight` at 300 mm before it."""
    load = [
        cube(0, 0, 0),
        at("plank", 0, 0, 200, (1000, 400, 50)),
        at("weight", 0, 0, 250, (200, 400, 50)),
    ]
    traits = {"A": {"weight": 1}, "plank": {"weight": 10}, "weight": {"weight": weight}}
    assert broken(*on_pallets(load, traits=traits, rules=ANY_SUPPORT)) == faults


def test_volume_stands_for_mass_unless_every_box_has_a_weight():
    load = [
        cube(0, 0, 0),
        at("plank", 0, 0, 200, (1000, 400, 50)),
        at("weight", 0, 0, 250, (200, 400, 50)),
    ]
    traits = {"plank": {"weight": 1}, "weight": {"weight": 100}}
    assert broken(*on_pallets(load, traits=traits, rules=ANY_SUPPORT)) == {"equilibrium"}


@pytest.mark.parametrize(("weight", "faults"), [(30, set()), (2, {"equilibrium"})])
def test_a_beam_may_lean_wherever_it_is_needed(weight, faults):
    """The beam keeps the plank up only by pressing on its end, which no even spread does."""
    load = [
        at("post", 0, 0, 0, (300, 400, 250)),
        at("stool", 400, 0, 0, (200, 400, 200)),
        at("plank", 400, 0, 200, (800, 400, 50)),
        at("beam", 0, 0, 250, (800, 400, 50)),
    ]
    weights = {"post": 1, "stool": 1, "plank": 10, "beam": weight}
    traits = {sku: {"weight": kg} for sku, kg in weights.items()}
    assert broken(*on_pallets(load, traits=traits, rules=ANY_SUPPORT)) == faults


def test_a_heap_of_boxes_in_one_spot_is_refused_without_trying_every_pair():
    assert broken(*on_pallets([cube(0, 0, 0)] * 20_000)) == {"overlap"}
