"""Tipping's short cut for boxes that rest on one other, by hand and beside the whole program."""

import random

import numpy as np
import pytest

import solvers
from solvers.pallets.verify import tippings, valid_loads
from solvers.stacking import tipping
from solvers.stacking.model import PlacedBox
from solvers.stacking.riders import Bodies
from tests.support.pallet_problems import box, problem_of

SIZES = {"slab": (600, 400, 100), "cube": (200, 200, 200), "post": (100, 100, 400)}
PROBLEM = solvers.parse_problem(
    problem_of(*(box(sku, *size, 20) for sku, size in SIZES.items()), rules={"min_support": 0.5})
)
GIVEN = PROBLEM.boxes, PROBLEM.pallet, PROBLEM.rules


def at(sku, x, y, z):
    dx, dy, dz = SIZES[sku]
    return PlacedBox(sku=sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz)


def each_alone(cargo, contacts, stack):
    count = len(cargo.mass)
    return Bodies(np.zeros(count, bool), cargo.mass, cargo.centre, [[n] for n in range(count)])


def test_a_box_that_juts_out_falls_with_what_it_carries():
    """The cube's 8 litres and the post's 4 have their centre 200 mm up, 40 mm inside the edge."""
    load = [at("slab", 0, 0, 0), at("cube", 460, 100, 100), at("post", 510, 150, 300)]
    [found] = tippings([load], *GIVEN)
    assert (found.g, found.toward, found.boxes) == (pytest.approx(40 / 200), "+x", (1, 2))


def test_riders_change_no_figure(monkeypatch):
    rng, figures = random.Random(0), set()
    for _ in range(15):
        load = [at("cube", x, y, 0) for x in (0, 400) for y in (0, 200)] + [at("slab", 0, 0, 200)]
        for x in (0, 330):
            spot = x + rng.randint(0, 50), rng.randint(0, 200)
            load.append(at("cube", *spot, 300))
            load.append(at("cube", *(side + rng.randint(0, 45) for side in spot), 500))
        assert all(valid_loads([load], *GIVEN))
        [quick] = tippings([load], *GIVEN)
        with monkeypatch.context() as patch:
            patch.setattr(tipping, "with_riders", each_alone)
            [whole] = tippings([load], *GIVEN)
        assert quick.g == pytest.approx(whole.g, abs=1e-7)
        figures.add((quick.toward, 4 in quick.boxes))
    assert len(figures) > 1
