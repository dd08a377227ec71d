import math

import numpy as np
import pytest

from solvers.nesting.layout import Layout
from solvers.nesting.model import Part
from solvers.nesting.options import SieveOptions
from solvers.nesting.sieve import GENOME_BITS, breed
from solvers.nesting.sieve.contact import part_contact, wall_contact
from solvers.nesting.sieve.shake import Bodies, Path, shake
from solvers.nesting.soft.build import new_heap
from solvers.search.chance import new_chance
from tests.support.nests import nested, rectangle
from webplanner.examples import example_problem

STILL = Path(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


def squares(*poses, free=(False, False)):
    """Of side 10, centred in a sieve of 100."""
    layout = Layout(np.zeros(len(poses), int), np.add(poses, [50.0, 50, 0]), 100, 100)
    return new_heap([Part(**rectangle(10, 10))], layout, 0, free=free)


def bodies_of(heap):
    inertia = np.tile([100, 100, 100 * 200 / 12], (len(heap.pose), 1))
    speed, force = np.zeros((2, *heap.pose.shape))
    return Bodies(inertia, speed, force, np.array([[-50.0, 50], [-50, 50]]), 2.0, 1.0)


def test_a_contact_has_the_area_and_centroid_of_the_overlap():
    heap = squares([0, 0, 0], [8, 6, 0])
    contact = part_contact(heap, 0, 1, 8.0, 6.0)
    assert contact == pytest.approx((8, 4, 3, 4 / math.sqrt(20), 2 / math.sqrt(20)))


def test_a_corner_in_a_wall_is_a_triangle():
    heap, reach = squares([0, 0, math.pi / 4]), 5 * math.sqrt(2)
    contact = wall_contact(heap, 0, 1.0, 0.0, reach - 3)
    assert contact == pytest.approx((9, reach - 2, 0, 1, 0))


def test_an_overlap_pushes_in_proportion_to_its_area_and_turns_the_parts():
    heap = squares([0, 0, 0], [8, 6, 0])
    bodies = bodies_of(heap)
    shake(heap, bodies, STILL, 0, 1, 100)
    assert np.hypot(*bodies.speed[1, :2]) == pytest.approx(2.0 * 8 / 100)
    assert bodies.speed[0, :2] == pytest.approx(-bodies.speed[1, :2])
    assert bodies.speed[0, 2] == pytest.approx(16 * (3 * 4 - 4 * 2) / math.sqrt(20) / (20000 / 12))


def test_free_walls_close_in_on_the_parts():
    heap = squares([0, 0, 0], [20, 0, 0], free=(True, False))
    bodies = bodies_of(heap)
    shake(heap, bodies, STILL, 0, 1, 100)
    assert bodies.walls.tolist() == [[-5, 25], [-50, 50]]


def test_parents_are_drawn_by_squared_fitness():
    genomes = np.repeat(np.arange(2000) % 2, GENOME_BITS).reshape(-1, GENOME_BITS)
    options = SieveOptions(crossover=0, mutation=0)
    children = breed(genomes, 1.0 + genomes[:, 0], new_chance(1), options)
    assert children.mean() == pytest.approx(4 / 5, abs=0.03)


@pytest.mark.parametrize("sheet", [{}, {"width": 280}])
def test_shaking_tightens_the_hexagons_and_the_replay_ends_at_the_plan(sheet):
    problem, seen = example_problem("hexagons-50") | {"sheet": sheet}, []
    plan = nested(problem, 2, "sieve", options={"population": 4}, on_progress=seen.append)
    assert plan.metrics["waste"] < 0.22
    assert min(step.best for step in seen) == pytest.approx(100 * plan.metrics["waste"])
    assert seen[0].best < seen[0].mean < seen[0].worst

    replay = plan.details["replay"]
    walls = np.array([frame["walls"] for frame in replay["frames"]])
    areas = np.prod(walls[:, 2:] - walls[:, :2], axis=1)
    assert areas[-1] < 0.7 * areas[0]
    last = np.reshape(replay["frames"][-1]["poses"], (-1, 3))
    for name, (x, y, _) in zip(replay["names"], last, strict=True):
        twins = [part for part in plan.sheets[0].parts if part.name == name]
        assert min(math.dist((x, y), (twin.x, twin.y)) for twin in twins) < 25
