"""Faults call things what the page calls them."""

from dataclasses import replace

import pytest

import solvers
from tests.support.box_results import EUR, placed
from tests.support.finished import finished_run
from webplanner.editing.edited import judged
from webplanner.kinds import Result, summarise

SIZE = {"length": 600, "width": 600, "height": 500}
ROUND = {"diameter": 600, "height": 500}
ROOM = {"length": 4000, "width": 2000, "height": 2000}


def unit(x=0, z=0):
    return placed("A", x, 0, z, 600, 600, 500)


def result(problem, loads, **labels):
    plan = solvers.parse_plan({problem["kind"]: loads}, problem["kind"])
    return judged(Result(solvers.parse_problem(problem), plan, labels=labels))


@pytest.mark.parametrize(
    ("box", "body", "is_ready_made", "told"),
    [
        (SIZE, None, False, "Container 1: box 1 (A) is 100 mm outside the container's length"),
        (SIZE, None, True, "Vehicle 1: pallet 1 (A) is 100 mm outside the load space’s length"),
        (SIZE, "carton", False, "Carton 1: item 1 (A) is"),
        (SIZE | {"packing": "crate"}, None, True, "Vehicle 1: crate 1 (A) is"),
        (ROUND | {"packing": "drum"}, None, False, "Container 1: drum 1 (A) is"),
        (ROUND, None, False, "Container 1: cylinder 1 (A) is"),
    ],
)
def test_a_unit_and_its_carrier(box, body, is_ready_made, told):
    container = ROOM | {"body": body}
    problem = {"kind": "containers", "container": container, "boxes": [{"sku": "A", **box}]}
    found = result(problem, [{"boxes": [unit(3500)]}], ready_pallets=is_ready_made)
    (fault,) = summarise(found).faults
    assert fault.startswith(told)


def test_pallets_and_stacks_are_numbered_with_their_truck(call, team):
    boxes = [{"sku": "A", **SIZE, "quantity": 2}, {"sku": "B", **SIZE, "palletize": False}]
    pallet = {"x": 0, "y": 0, "boxes": [unit()], "locked": True}
    stack = pallet | {"x": 900, "bare": True, "boxes": [unit() | {"sku": "B"}]}
    trucks = [{"pallets": [pallet]}, {"pallets": [pallet, stack]}]
    found = result({"kind": "trucks", "pallet": EUR, "truck": ROOM, "boxes": boxes}, trucks)
    assert summarise(found).faults == ("Stack 2.2: it overlaps pallet 2.1",)

    run = finished_run(team, replace(found, faults=()))
    (verdict,) = call(run, "check", loads=[{"load": trucks[1]}])["loads"]
    assert [fault["text"] for fault in verdict["faults"]] == ["It overlaps pallet %(truck)s.1."]
    (refusal,) = call(run, "rest", 422, plan={"trucks": trucks})["messages"]
    assert "Stack 2.2: it overlaps pallet 2.1." in refusal
