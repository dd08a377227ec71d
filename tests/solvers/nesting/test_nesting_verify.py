import math
import random
from itertools import combinations

import pytest

import solvers
from tests.support.nests import circle, plan_of, polygon, problem_of, rectangle

SQUARE, DISC = rectangle(10, 10, name="square"), circle(10, name="disc")


def broken(problem, plan):
    return [fault.rule for fault in solvers.verify(problem, plan)]


@pytest.mark.parametrize(
    ("other", "way", "touching", "angle"),
    [
        (rectangle(10, 4, name="other"), 0, 10, 0),
        (rectangle(10, 4, name="other"), 0, 7, 90),
        (rectangle(10, 10, name="other"), 45, 10 * math.sqrt(2), 0),
        (polygon(3, 6, name="other"), 0, 8, 0),
        (polygon(3, 6, name="other"), 0, 11, 180),
        (circle(10, name="other"), 0, 10, 0),
        (circle(10, name="other"), 45, 5 * math.sqrt(2) + 5, 0),
    ],
)
@pytest.mark.parametrize("gap", [0, 3])
def test_parts_may_just_keep_the_gap_and_no_less(other, way, touching, angle, gap):
    def at(distance):
        x, y = distance * math.cos(math.radians(way)), distance * math.sin(math.radians(way))
        return plan_of(100, 100, ("square", 50, 50), ("other", 50 + x, 50 + y, angle))

    problem = problem_of(SQUARE, other, gap=gap)
    assert broken(problem, at(touching + gap)) == []
    assert broken(problem, at(touching + gap - 0.001)) == ["gap" if gap else "overlap"]


def test_crossed_strips_and_a_swallowed_part_overlap():
    problem = problem_of(rectangle(40, 2, 2, "strip"))
    assert broken(problem, plan_of(50, 50, ("strip", 25, 25), ("strip", 25, 25, 90))) == ["overlap"]
    problem = problem_of(SQUARE, circle(1))
    assert broken(problem, plan_of(50, 50, ("square", 25, 25), ("drum", 26, 25))) == ["overlap"]


def test_a_turned_corner_must_keep_the_margin():
    problem, reach = problem_of(SQUARE, margin=2), 5 * math.sqrt(2)
    assert broken(problem, plan_of(50, 50, ("square", 25, 48 - reach, 45))) == []
    [fault] = solvers.verify(problem, plan_of(50, 50, ("square", 25, 48.5 - reach, 45)))
    assert fault.message == "Sheet 1: part 1 (square) passes the margin by 0.5 mm"


def test_counts_sheet_sizes_and_the_sheet_limit_are_checked():
    problem = problem_of(DISC, length=20, width=20, max_sheets=1)
    plan = plan_of(20, 20, ("disc", 5, 5))
    assert broken(problem, plan) == []
    assert broken(problem, plan_of(20, 20)) == ["count"]
    assert broken(problem, plan_of(20, 20, ("disc", 5, 5), ("ghost", 15, 5))) == ["count"]
    assert broken(problem, plan_of(21, 20, ("disc", 5, 5))) == ["sheet"]
    twice = plan | {"sheets": plan["sheets"] * 2, "unplaced": [{"name": "disc", "quantity": -1}]}
    assert broken(problem, twice) == ["count", "max_sheets"]


@pytest.mark.parametrize("seed", range(5))
def test_the_sweep_finds_the_same_overlaps_as_trying_every_pair(seed):
    rng = random.Random(seed)
    parts = [circle(rng.uniform(1, 25), name=f"c{i}") for i in range(60)]
    spots = [(part["name"], rng.uniform(20, 180), rng.uniform(20, 180)) for part in parts]
    overlaps = sum(
        math.dist(p[1:], q[1:]) < (a["diameter"] + b["diameter"]) / 2
        for (a, p), (b, q) in combinations(zip(parts, spots, strict=True), 2)
    )
    assert overlaps > 0
    assert broken(problem_of(*parts), plan_of(200, 200, *spots)) == ["overlap"] * overlaps
