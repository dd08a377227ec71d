"""What the front door makes of a starting plan, whatever the method."""

import pytest

import solvers
from solvers.api import parse_start
from solvers.stacking.identity import units_moved
from solvers.stacking.outcome import settled
from solvers.stacking.phrases import STANDS_BACK
from tests.support.stacks import DECK, at, boxes_of, on_pallets

CUBE = (400, 400, 400)
VAN = {"length": 2400, "width": 800, "height": 1200}


def cube(sku, column, tier=0, **flags):
    return at(sku, 400 * column, 0, 400 * tier, CUBE) | flags


def in_a_van(*boxes):
    problem = {"kind": "containers", "container": VAN, "boxes": boxes_of([list(boxes)])}
    return problem, {"containers": [{"boxes": list(boxes)}]}


def in_a_truck(*pallets):
    boxes = boxes_of([pallet["boxes"] for pallet in pallets])
    problem = {"kind": "trucks", "pallet": DECK, "truck": VAN | {"length": 4800}, "boxes": boxes}
    return problem, {"trucks": [{"pallets": list(pallets)}]}


def pallet(sku, place, **flags):
    return {"x": 1200 * place, "y": 0, "boxes": [cube(sku, 0)]} | flags


def started(problem, start):
    return parse_start(solvers.parse_problem(problem), start)


def refusal(problem, start):
    with pytest.raises(solvers.InputError) as raised:
        started(problem, start)
    return [(error.path, error.message) for error in raised.value.errors]


def left(plan):
    return {entry.sku: entry.quantity for entry in plan.unplaced}


def test_what_lies_under_a_locked_box_is_locked_and_its_load_comes_first():
    start = started(
        *on_pallets([cube("C", 0)], [cube("A", 0), cube("A", 1), cube("B", 0, 1, locked=True)])
    )
    assert [(box.sku, box.locked) for box in start.pallets[0].boxes] == [
        ("A", True),
        ("A", False),
        ("B", True),
    ]


def test_boxes_no_longer_shipped_go_with_what_stands_on_them_and_new_ones_wait():
    problem, start = on_pallets([cube("A", 0), cube("B", 1), cube("B", 0, 1)])
    problem["boxes"] = [problem["boxes"][1] | {"quantity": 3}]
    start = started(problem, start)
    assert [(box.sku, box.x) for box in start.pallets[0].boxes] == [("B", 400)]
    assert left(start) == {"B": 2}


def test_a_box_that_has_changed_its_size_is_planned_anew():
    problem, start = on_pallets([cube("A", 0), cube("B", 1)])
    problem["boxes"][0]["height"] = 300
    assert left(started(problem, start)) == {"A": 1}


def test_a_locked_box_that_is_no_longer_shipped_is_named():
    problem, start = on_pallets([cube("A", 0, locked=True), cube("B", 1)])
    del problem["boxes"][0]
    [(path, message)] = refusal(problem, start)
    assert (path, message.values) == ("start", {"sku": "A", "count": 1, "shipped": 0})


def test_locked_boxes_that_overlap_are_named_but_free_ones_are_taken_out():
    problem, start = on_pallets([cube("A", 0, locked=True), cube("B", 0.5, locked=True)])
    assert "Pallet 1: box 2 (B) overlaps box 1 (A)" in refusal(problem, start)[0][1]
    start["pallets"][0]["boxes"][1]["locked"] = False
    assert left(started(problem, start)) == {"B": 1}


def test_a_locked_pallet_must_stand_right_but_a_closed_one_may_still_move():
    problem, start = in_a_truck(pallet("A", 0, locked=True), pallet("B", 0.5, closed=True))
    assert len(started(problem, start).stacks) == 2
    start["trucks"][0]["pallets"][1]["locked"] = True
    assert "Truck 1, pallet 2: it overlaps pallet 1" in refusal(problem, start)[0][1]


@pytest.mark.parametrize(
    ("flags", "after", "rule"),
    [
        ({"locked": True}, [cube("A", 2), cube("B", 3)], "locked"),
        ({"loaded": True}, [cube("B", 0), cube("A", 1)], "loaded"),
        ({"locked": True}, [cube("B", 0), cube("A", 1)], None),
        ({"loaded": True}, [cube("A", 1), cube("B", 1, 1)], None),
    ],
)
def test_a_plan_is_checked_against_its_start(flags, after, rule):
    problem, start = in_a_van(cube("A", 1, **flags), cube("B", 2))
    found = solvers.verify(problem, {"containers": [{"boxes": after}]}, start)
    assert [fault.rule for fault in found] == [rule] * bool(rule)


def test_a_closed_pallet_may_move_but_not_change():
    problem, start = in_a_truck(pallet("A", 0, closed=True), pallet("B", 1))
    assert solvers.verify(problem, in_a_truck(pallet("B", 0), pallet("A", 1))[1], start) == []
    merged = in_a_truck({"x": 0, "y": 0, "boxes": [cube("A", 0), cube("B", 1)]})[1]
    assert [fault.rule for fault in solvers.verify(problem, merged, start)] == ["closed"]


def test_a_start_that_is_as_good_wins_and_a_better_plan_inherits_flags_and_serials():
    problem, start = on_pallets([cube("A", 0, locked=True, serial=7)], [cube("B", 0, serial=3)])
    parsed, start = solvers.parse_problem(problem), started(problem, start)

    def outcome(*loads):
        return settled(parsed, solvers.parse_plan(on_pallets(*loads)[1], "pallets"), start)

    assert units_moved(start, outcome([cube("A", 0)], [cube("B", 2)])) == []
    better = outcome([cube("A", 0), cube("B", 1)])
    assert [(box.serial, box.locked) for box in better.pallets[0].boxes] == [(7, True), (3, False)]
    assert units_moved(start, better) == [(1, 0)]
    with pytest.raises(solvers.InvalidPlanError):
        outcome([cube("A", 1), cube("B", 2)])


def test_a_method_that_cannot_begin_from_a_plan_says_so():
    problem, start = on_pallets([cube("A", 0)])
    with pytest.raises(solvers.InputError) as raised:
        solvers.solve(problem, "layers", start=start)
    assert [(e.path, e.message.code) for e in raised.value.errors] == [("start", "method.no_start")]


def test_a_staggered_drum_is_not_loaded_along_with_a_neighbour_that_only_its_square_is_under():
    problem, start = in_a_van(
        cube("D", 0, loaded=True), cube("D", 0, 1, loaded=True), at("D", 350, 200, 0, CUBE)
    )
    problem["boxes"] = [{"sku": "D", "diameter": 400, "height": 400, "quantity": 3}]
    assert left(started(problem, start)) == {"D": 1}


def test_a_note_on_bracing_follows_its_load_and_old_figures_are_dropped():
    problem, _ = in_a_van(cube("A", 1), cube("B", 2))
    loads = [[cube("Gone", 3)], [cube("A", 1)], [cube("B", 2, locked=True)]]
    notes = [STANDS_BACK(number=n, gap=boxes[0]["x"]) for n, boxes in enumerate(loads, 1)]
    given = {"containers": [{"boxes": boxes, "metrics": {"front_axle": 9}} for boxes in loads]}
    start = started(problem, given | {"notes": [{"reason": note} for note in ["Hello", *notes]]})
    assert [load.boxes[0].sku for load in start.loads] == ["B", "A"]
    moved = [STANDS_BACK(number=2, gap=400), STANDS_BACK(number=1, gap=800)]
    assert [note.reason for note in start.notes] == ["Hello", *moved]
    assert [load.metrics for load in start.loads] == [{}, {}]


@pytest.mark.parametrize(("carried", "closed"), [(in_a_van, True), (on_pallets, False)])
def test_a_loaded_box_empties_no_place_in_a_closed_load_or_on_a_pallet(carried, closed):
    boxes = [cube("A", 0), cube("B", 1, loaded=True)]
    problem, given = carried(*boxes) if carried is in_a_van else carried(boxes)
    given[problem["kind"]][0]["closed"] = closed
    assert [box.sku for box in started(problem, given).loads[0].boxes] == ["A", "B"]
