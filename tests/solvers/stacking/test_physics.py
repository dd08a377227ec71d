"""The shared kernels' judgement, on stacks worked out by hand and beside the exact programs."""

import random

import numpy as np
import pytest

import solvers
from solvers.pallets.shapes import deck_record, shape_table
from solvers.pallets.verify import tippings, valid_loads
from solvers.stacking.model import PlacedBox
from solvers.stacking.physics.footing import add_contact, start_hull, take_footing
from solvers.stacking.physics.pile import drop
from solvers.stacking.physics.records import new_pile
from solvers.stacking.physics.tipping import tipping_estimate
from tests.support.pallet_problems import box, drum, problem_of

SIZES = ("dx", "dy", "dz")


def piled(problem, *spots):
    """Drop each (sku, x, y) unturned; return the pile, and whether each stayed."""
    problem = solvers.parse_problem(problem)
    boxes, pallet, rules = problem.boxes, problem.pallet, problem.rules
    shapes = shape_table(boxes, [entry.orientations[:1] for entry in boxes], pallet, rules)
    pile = new_pile(deck_record(boxes, shapes, pallet, rules), shapes, len(boxes), len(spots))
    pile.stock[:] = [entry.quantity for entry in boxes]
    skus = [entry.sku for entry in boxes]
    return pile, [drop(pile, skus.index(sku), float(x), float(y), np.inf) for sku, x, y in spots]


def stands(problem, *spots):
    return piled(problem, *spots)[1]


@pytest.mark.parametrize(("shift", "held"), [(120, True), (121, False)])
def test_support_is_met_exactly(shift, held):
    problem = problem_of(box("A", 400, 400, 100, 2))
    assert stands(problem, ("A", 0, 0), ("A", shift, 0)) == [True, held]


def test_a_staircase_stops_where_a_centre_leaves_the_lowest_box():
    steps = [("A", x, 0) for x in (0, 90, 180, 270)]
    assert stands(problem_of(box("A", 400, 400, 100, 4)), *steps) == [True, True, True, False]


@pytest.mark.parametrize(("tolerance", "held"), [(5, True), (4, False)])
def test_a_lower_top_counts_within_the_tolerance(tolerance, held):
    boxes = box("A", 300, 300, 100), box("B", 300, 300, 95), box("lid", 600, 300, 50)
    problem = problem_of(*boxes, rules={"height_tolerance": tolerance})
    assert stands(problem, ("A", 0, 0), ("B", 300, 0), ("lid", 0, 0))[-1] == held


@pytest.mark.parametrize(
    ("length", "x", "held"), [(600, 0, True), (500, 0, False), (500, 50, False)]
)
def test_a_box_on_a_tote_must_reach_opposite_walls(length, x, held):
    problem = problem_of(box("tote", 600, 400, 300, open_top=True), box("A", length, 300, 100))
    assert stands(problem, ("tote", 0, 0), ("A", x, 50))[-1] == held


@pytest.mark.parametrize(("limit", "held"), [(15, True), (14.9, False)])
def test_weight_is_shared_by_contact_area_through_the_boxes_between(limit, held):
    """The weak box carries a quarter of the two 30 kg planks."""
    problem = problem_of(
        box("weak", 200, 200, 100, weight=1, max_top_load=limit),
        box("strong", 600, 200, 100, weight=1),
        box("plank", 800, 200, 50, 2, weight=30),
    )
    spots = ("weak", 0, 0), ("strong", 200, 0), ("plank", 0, 0), ("plank", 0, 0)
    assert stands(problem, *spots) == [True, True, True, held]


def test_a_box_too_heavy_to_lift_rests_only_on_the_deck_or_its_like():
    boxes = box("light", 400, 400, 100, weight=50), box("heavy", 400, 400, 100, 3, weight=51)
    spots = ("light", 0, 0), ("heavy", 0, 0), ("heavy", 400, 0), ("heavy", 400, 0)
    assert stands(problem_of(*boxes, rules={"max_lift": 50}), *spots) == [True, False, True, True]


def test_staggered_cylinders_pass_each_other_within_their_squares():
    """Centres 300 along and 400 across are a diameter of 500 apart."""
    pile, stayed = piled(
        problem_of(drum("D", 500, 300, 2), width=900), ("D", 0, 0), ("D", 300, 400)
    )
    assert stayed == [True, True]
    assert pile.boxes["z"][:2].tolist() == [0, 0]


def test_a_cylinder_holds_a_box_by_its_sixteen_corners():
    problem = problem_of(drum("D", 400, 300), box("lid", 400, 400, 50))
    pile, _ = piled(problem, ("D", 0, 0), ("lid", 0, 0))
    assert pile.boxes["held"][1] == pytest.approx(2 * np.sin(np.pi / 8))


def test_a_box_on_one_other_has_the_footing_that_its_hull_gives():
    rng, compared = random.Random(0), 0
    problem = problem_of(box("A", 400, 300, 100, 6), rules={"min_support": 0.3})
    for _ in range(20):
        spots = [("A", rng.randint(0, 200), rng.randint(0, 150)) for _ in range(6)]
        pile, stayed = piled(problem, *spots)
        for n in range(1, sum(stayed)):
            upper, by_hull = pile.boxes[n], pile.boxes[n : n + 1].copy()[0]
            start_hull(pile.points)
            add_contact(pile.points, by_hull, pile.boxes[n - 1], True)
            assert take_footing(pile.points, by_hull, 0.02 * 300)
            for field in ("footing_x", "footing_y", "corners", "square"):
                assert np.array_equal(by_hull[field], upper[field])
            compared += 1
    assert compared > 40


def test_a_plain_column_tips_at_its_width_over_its_height():
    pile, _ = piled(problem_of(box("A", 400, 300, 250, 6)), *[("A", 100, 100)] * 6)
    assert tipping_estimate(pile) == pytest.approx(300 / 1500, abs=0.001)


def test_what_stays_is_valid_and_its_tipping_estimate_is_close_below_the_exact_figure():
    shares = []
    for seed in range(25):
        rng = random.Random(seed)
        boxes = [
            box(f"B{n}", rng.randint(2, 6) * 100, rng.randint(2, 4) * 100, 300, 9, weight=n + 1)
            | {"open_top": n == 0, "max_top_load": 12}
            for n in range(4)
        ] + [drum("D", 300, 300, 9 * (seed % 2), weight=rng.choice([None, 5]))]
        problem = problem_of(*boxes, rules={"min_support": 0.55}, max_load_height=None)
        spots = [
            (rng.choice(boxes)["sku"], rng.randint(0, 12) * 50, rng.randint(0, 2) * 100)
            for _ in range(120)
        ]
        pile, _ = piled(problem, *spots)
        rows = pile.boxes[: pile.tally.boxes][["shape", "x0", "y0", "z"]].tolist()
        sizes = pile.shapes[["dx", "dy", "dz"]].tolist()
        load = [
            PlacedBox(sku=boxes[n]["sku"], x=x, y=y, z=z, **dict(zip(SIZES, sizes[n], strict=True)))
            for n, x, y, z in rows
        ]
        parsed = solvers.parse_problem(problem)
        rest = parsed.boxes, parsed.pallet, parsed.rules
        assert valid_loads([load], *rest) == [True]
        shares.append(tipping_estimate(pile) / tippings([load], *rest)[0].g)
    assert max(shares) <= 1 + 1e-6
    assert np.median(shares[::2]) > 0.8
