"""Many weighed cartons, packed too tightly to be repacked wall by wall."""

import numpy as np
import pytest

import solvers
from solvers import Stop
from solvers.containers.auto.cargo import Cargo
from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.in_turn import Attempt, fill_up
from solvers.containers.auto.one_vehicle import Effort, outcome
from solvers.containers.auto.reloading import reloaded
from solvers.containers.auto.strands import Strand
from solvers.containers.loading import QUICK, Tactic
from solvers.search import Search
from tests.solvers.containers.loads import loader_for
from tests.support.cargo import box
from webplanner.examples import example_problem


def cargo_of(*boxes, **vehicles):
    return Cargo(solvers.parse_problem({"kind": "containers", "boxes": list(boxes)} | vehicles))


def filled(cargo, tactic=QUICK, width=1, vehicles=()):
    effort = Effort(tactic, width, cargo.volumes / cargo.largest.room)
    return outcome(fill_up(Fleet(cargo), Attempt(effort, vehicles)))[0]


def runs_of(fleet):
    return sum(fleet.cargo.largest.runs(booking.stowage) for booking in fleet.bookings)


@pytest.fixture(scope="module")
def cartons():
    """The export order's cartons, to 85% of two 20 ft containers."""
    order = example_problem("export-order")
    boxes = [each for each in order["boxes"] if each["weight"] < 50]
    sizes = (each["length"] * each["width"] * each["height"] * each["quantity"] for each in boxes)
    scale = 0.85 * 2 * 33.15e9 / sum(sizes)
    boxes = (each | {"quantity": int(scale * each["quantity"])} for each in boxes)
    return cargo_of(*boxes, container=order["fleet"][0], rules=order["rules"])


def test_building_upright_takes_fewer_runs_and_no_more_vehicles(cartons):
    anyhow = filled(cartons, Tactic(), 3)
    upright = filled(cartons, cartons.largest.tactics(cartons.counts, by_hand=True)[0], 3)
    assert anyhow.is_loaded_by_hand
    assert len(upright.bookings) == len(anyhow.bookings) == 2
    assert runs_of(upright) < 0.8 * runs_of(anyhow)


def test_reloading_keeps_the_vehicles_and_the_boxes_and_saves_runs(cartons):
    dense = filled(cartons, Tactic(), 3)
    easier = reloaded(dense, Search(Stop(generations=1)), "balanced")
    assert easier.rank.aims == dense.rank.aims
    assert runs_of(easier) < 0.6 * runs_of(dense)


@pytest.mark.parametrize(
    ("count", "weight", "expected"), [(200, 1, True), (199, 1, False), (200, None, False)]
)
def test_only_many_boxes_with_weights_are_loaded_by_hand(count, weight, expected):
    container = {"length": 1000, "width": 1000, "height": 1000}
    cargo = cargo_of(box("a", 100, 100, 100, count, weight=weight), container=container)
    assert filled(cargo).is_loaded_by_hand == expected


@pytest.mark.parametrize(("overflow", "expected"), [(10, True), (500, False)])
def test_a_cheaper_mix_that_overflows_by_little_is_kept_to_be_reloaded(overflow, expected):
    small = {"name": "Small", "length": 1000, "width": 1000, "height": 1000, "cost": 10}
    types = [small, small | {"name": "Large", "length": 2000, "cost": 15}]
    cargo = cargo_of(box("a", 100, 100, 100, 1000 + overflow, weight=1), fleet=types)
    large, two_small = filled(cargo, vehicles=(1,)), filled(cargo, vehicles=(0, 0))
    strand = Strand(Search(Stop(generations=1)), 1, large, 0.0)
    strand._propose(two_small)
    assert (strand.best, strand._near_miss is two_small) == (large, expected)


def test_what_needs_a_floor_and_carries_nothing_takes_the_room_up_to_the_roof():
    pallet = box("pallet", 1000, 1000, 500, weight=300, max_top_load=0)
    lid = box("lid", 1000, 1000, 500, weight=5, max_top_load=0)
    loader = loader_for({"length": 3000, "width": 1000, "height": 2000}, pallet, lid, max_lift=50)
    assert np.array_equal(loader.bulk, [2e9, 0.5e9])


def test_an_interrupted_task_has_no_outcome():
    def task():
        yield 1
        return "done"

    assert (outcome(task()), outcome(task(), lambda: True)) == ("done", None)
