import math

import pytest

import solvers
from solvers.nesting.model import Part
from tests.support.nests import circle, polygon, problem_of, rectangle


@pytest.mark.parametrize(
    ("problem", "path", "words"),
    [
        (problem_of(circle(5), polygon(2, 10)), "parts[1].sides", "at least 3 sides"),
        (problem_of(polygon(1000, 10)), "parts[0].sides", "at most 360"),
        (problem_of(polygon(6, 10, diameter=20)), "parts[0].diameter", "two shapes"),
        (problem_of(circle(5, width=2)), "parts[0].width", "two shapes"),
        (problem_of({"name": "lid", "sides": 6}), "parts[0].radius", "give its radius"),
        (problem_of({"name": "lid", "width": 6}), "parts[0].length", "give its length"),
        (problem_of({"name": "lid"}), "parts[0]", "lid has no shape"),
        (problem_of(circle(5), circle(6)), "parts[1].name", "listed twice"),
        (problem_of(circle(5), width=100, margin=50), "margin", "half the sheet's width"),
        (problem_of(circle(5), length=10, width=90, margin=7), "margin", "sheet's length"),
        (problem_of(circle(5, 150_000), rectangle(1, 1, 150_000)), "parts", "Split the list"),
        (problem_of(circle(5, colour="red")), "parts[0].colour", "Unknown field"),
    ],
)
def test_bad_input_names_its_place_and_remedy(problem, path, words):
    with pytest.raises(solvers.InputError) as refusal:
        solvers.parse_problem(problem)
    [error] = refusal.value.errors
    assert error.path == path
    assert words in error.message


@pytest.mark.parametrize(
    ("part", "area", "perimeter", "inner", "outer"),
    [
        (circle(10), 25 * math.pi, 10 * math.pi, 5, 5),
        (rectangle(8, 6), 48, 28, 3, 5),
        (polygon(6, 2), 6 * math.sqrt(3), 12, math.sqrt(3), 2),
    ],
)
def test_a_part_knows_its_measures(part, area, perimeter, inner, outer):
    part = Part(**part)
    measures = part.area, part.perimeter, part.inner_radius, part.outer_radius
    assert measures == pytest.approx((area, perimeter, inner, outer))
