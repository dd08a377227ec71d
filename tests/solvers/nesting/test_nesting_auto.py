import math
import random

import pytest

import solvers
from solvers import Stop
from tests.support.nests import circle, nested, polygon, problem_of, rectangle
from webplanner.examples import example_problem

ROOT3 = math.sqrt(3)


def on_one_sheet(length, width, *parts, **more):
    return problem_of(*parts, length=length, width=width, max_sheets=1, **more)


def test_drums_that_touch_exactly():
    plan = nested(on_one_sheet(1200, 1200, circle(600, 5)))
    assert {(part.x, part.y) for part in plan.sheets[0].parts} == {
        (x, y) for x in (300, 900) for y in (300, 900)
    }
    [left] = plan.unplaced
    assert (left.name, left.quantity) == ("drum", 1)
    assert left.why.code == "nesting.no_room"
    assert (plan.bound_on, plan.bound) == ("fill", pytest.approx(math.pi / 4))


def test_thirty_reels_within_half_a_percent_of_the_best_known_packing():
    assert nested(on_one_sheet(1000, 1000, circle(182.5, 30))).metrics["placed"] == 30


def test_an_oversize_part_is_named():
    parts = polygon(8, 700, name="bin"), circle(300, 2, "pail")
    plan = nested(on_one_sheet(1200, 800, *parts, gap=10))
    assert plan.metrics["placed"] == 2
    assert [(left.name, left.why.code) for left in plan.unplaced] == [("bin", "nesting.too_big")]


@pytest.mark.parametrize(
    ("problem", "generations"),
    [
        (on_one_sheet(1219.2, 1016, rectangle(304.8, 203.2, 20)), 1),
        (on_one_sheet(1250, 630, circle(300, 8), gap=10, margin=10), 1),
        (on_one_sheet(30, 15 * ROOT3, polygon(3, 10 / ROOT3, 15)), 1),
        (on_one_sheet(100, 100, rectangle(130, 5)), 1),
        (on_one_sheet(19.4, 19.4, polygon(6, 10)), 1),
        (on_one_sheet(5, 5, rectangle(3, 2, 4), rectangle(1, 1)), 20),
        (on_one_sheet(1200, 1000, rectangle(300, 220, 17)), 20),
        (on_one_sheet(1000, 1000, circle(296, 10)), 40),
        (on_one_sheet(2710, 2710, rectangle(1000, 1000, 5)), 40),
        (on_one_sheet(1200, 1200, circle(600, 4), circle(248, 1, "pail")), 10),
    ],
    ids=[
        "inches",
        "gap and margin",
        "interlocked triangles",
        "only on the diagonal",
        "only at 15 degrees",
        "pinwheel",
        "two blocks",
        "ten circles not in rows",
        "five squares with one tilted",
        "a pail between drums",
    ],
)
def test_tight_fits_are_found(problem, generations):
    assert nested(problem, generations).unplaced == []


def test_a_rectangle_cut_into_pieces_is_put_together_again():
    sizes = (18, 15, 14, 10, 9, 8, 7, 4, 1)
    plan = nested(problem_of(*(rectangle(side, side) for side in sizes), width=32), 60)
    assert plan.sheets[0].length == 33
    assert plan.metrics["waste"] == plan.bound == 0


@pytest.mark.parametrize("fixed", ["length", "width"])
def test_a_strip_of_drums_is_staggered_whichever_side_is_fixed(fixed):
    [sheet] = nested(problem_of(circle(100, 20), **{fixed: 450})).sheets
    free = sheet.width if fixed == "length" else sheet.length
    assert getattr(sheet, fixed) == 450
    assert free == pytest.approx(100 + 4 * 50 * ROOT3)


def test_neat_rows_outlast_the_annealing():
    problem = problem_of(circle(2, 6), width=4)
    assert nested(problem, 4).sheets == nested(problem, 1).sheets


def test_a_large_part_gives_way_to_smaller_ones_that_cover_more():
    parts = circle(1000), circle(500, 2, "keg"), circle(499, 2, "cask"), circle(200, 1, "pail")
    plan = nested(on_one_sheet(1000, 1000, *parts), 10)
    assert [left.name for left in plan.unplaced] == ["drum"]


def test_equal_squares_make_the_squarest_full_rectangle():
    [sheet] = nested(problem_of(rectangle(10, 10, 12))).sheets
    assert (sheet.length, sheet.width) == (40, 30)


def test_the_search_ends_at_its_bound():
    seen = []
    plan = nested(
        problem_of(circle(600, 9), length=1200, width=1200), 10_000, on_progress=seen.append
    )
    assert (plan.metrics["sheets"], plan.bound_on, plan.bound) == (3, "sheets", 3)
    assert len(seen) == 1


def test_annealing_saves_a_sheet_that_boxes_cannot():
    problem = example_problem("hexagons-50") | {"sheet": {"length": 200, "width": 200}}
    assert nested(problem, 1).metrics["sheets"] == 3
    assert nested(problem, 30).metrics["sheets"] == 2


def test_hexagons_improve_live_and_repeat_with_the_seed():
    problem, seen = example_problem("hexagons-50"), []
    plan = nested(problem, 8, seed=3, on_progress=seen.append)
    assert plan.metrics["waste"] < 0.13 < seen[0].best / 100
    assert seen[-1].best == pytest.approx(100 * plan.metrics["waste"])
    assert all(not solvers.verify(problem, step.layout()) for step in seen if step.layout)
    assert nested(problem, 8, seed=3) == plan


@pytest.mark.parametrize("sheet", [{}, {"width": 1500}])
def test_thousands_of_parts_are_nested_as_tiles(sheet):
    parts = [polygon(6, 10 + size / 5, 29) for size in range(100)]
    plan = nested(problem_of(*parts, gap=0.1, **sheet), 12)
    assert plan.metrics["placed"] == 2900
    assert plan.metrics["waste"] < 0.18


@pytest.mark.parametrize("method", ["auto", "sieve"])
def test_no_parts_and_no_time_still_give_a_plan(method):
    assert nested(problem_of(circle(5, 0)), method=method).sheets == []
    for stop in (solvers.Stop(seconds=0), solvers.Stop(when=lambda: True)):
        assert solvers.solve(example_problem("hexagons-50"), method, stop).metrics["placed"] == 50


def random_problem(seed):
    rng = random.Random(seed)
    unit = rng.choice([0.01, 1, 25.4])

    def size():
        return unit * rng.choice([rng.randint(1, 12), rng.uniform(0.3, 12)])

    shapes = (
        lambda: {"diameter": size()},
        lambda: {"length": size(), "width": size()},
        lambda: {"sides": rng.choice([3, 4, 5, 6, 8, 40]), "radius": size() / 2},
    )
    parts = [
        {"name": f"p{i}", "quantity": rng.choice([1, 2, 9]), **rng.choice(shapes)()}
        for i in range(rng.randint(1, 4))
    ]
    sides = {side: unit * rng.choice([6, 12, 50]) for side in ("length", "width")}
    return problem_of(
        *parts,
        **{side: size for side, size in sides.items() if rng.random() < 0.65},
        gap=rng.choice([0, unit / 2]),
        margin=rng.choice([0, unit]),
        max_sheets=rng.choice([None, 2]),
    )


@pytest.mark.parametrize("seed", range(25))
def test_any_problem_gets_a_valid_plan_within_its_bound(seed):
    problem = random_problem(seed)
    shaken = nested(problem, 1, "sieve", options={"population": 2, "steps": 500})
    for plan in (nested(problem, 2), shaken):
        assert solvers.verify(problem, plan.model_dump()) == []
        figure = plan.metrics[plan.bound_on]
        assert figure <= plan.bound if plan.bound_on == "fill" else figure >= plan.bound


def test_a_jammed_sheet_is_begun_afresh_rather_than_leave_one_part_for_a_second():
    # With this seed the first sheet jams with one drum left over.
    plan = solvers.solve(example_problem("drum-load"), stop=Stop(generations=40), seed=5)
    assert len(plan.sheets) == 1
