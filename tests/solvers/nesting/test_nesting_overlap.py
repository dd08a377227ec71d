import math

import numpy as np
import pytest

from solvers.nesting.layout import Layout
from solvers.nesting.model import Part
from solvers.nesting.soft.build import new_heap
from solvers.nesting.soft.heap import wake_all
from solvers.nesting.soft.overlap import overlap
from tests.support.nests import circle, polygon, rectangle


def energy(heap):
    wake_all(heap)
    return overlap(heap)


def test_flush_squares_pay_for_both_sunken_corners():
    layout = Layout(np.array([0, 0]), np.array([[20.0, 20, 0], [29, 22, 0]]), 50, 50)
    assert energy(new_heap([Part(**rectangle(10, 10))], layout, gap=0.5)) == 2 * 1.5**2


@pytest.mark.parametrize(
    ("parts", "aligned"),
    [
        ([circle(9), rectangle(12, 4), polygon(3, 6), polygon(7, 5)], False),
        ([polygon(6, 6), polygon(6, 4)], True),
    ],
)
def test_the_slope_is_that_of_the_energy(parts, aligned):
    rng, step = np.random.default_rng(1), 1e-6
    poses = rng.random((16, 3)) * [30, 30, 0 if aligned else math.tau]
    layout = Layout(np.arange(16) % len(parts), poses, 30, 30)
    heap = new_heap([Part(**part) for part in parts], layout, gap=0.3, aligned=aligned)
    level, slope = energy(heap), heap.slope.copy()
    assert level > 0
    for place in np.ndindex(16, 2 if aligned else 3):
        heap.pose[place] += step
        assert (energy(heap) - level) / step == pytest.approx(slope[place], abs=0.01)
        heap.pose[place] -= step
