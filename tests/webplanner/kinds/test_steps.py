"""The steps that a person follows, and the labels that name the boxes."""

import random
from itertools import permutations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.stacking.model import PlacedBox
from tests.support.box_results import EUR, loose_result, mixed_result, placed, result_of
from webplanner.kinds import guide
from webplanner.kinds.boxes.skus import LONGEST_LABEL, short_labels
from webplanner.kinds.boxes.step_drawings import panels
from webplanner.kinds.boxes.steps import Instructor
from webplanner.kinds.boxes.stretches import TOWARD_THE_DOOR, UPWARD, stretches


def box(sku, length, width, height, quantity, **more):
    return {"sku": sku, "length": length, "width": width, "height": height} | {
        "quantity": quantity,
        **more,
    }


def grid(sku, corner, size, counts):
    cells = product(*map(range, counts))
    places = ([at + n * side for at, n, side in zip(corner, c, size, strict=True)] for c in cells)
    return [placed(sku, *place, *size) for place in places]


def lines(steps):
    return [(step["text"], *step["notes"]) for step in steps]


def pallet_of(boxes, load):
    problem = {"kind": "pallets", "pallet": EUR, "boxes": boxes}
    return result_of(problem, {"pallets": [{"boxes": load}]})


def test_a_loose_load_is_told_block_by_block():
    boxes = [
        box("BL-310", 400, 300, 300, 14),
        box("Fan", 400, 400, 500, 4),
        box("Vase", 400, 200, 300, 1, fragile=True, vertical=["height", "width"]),
        box("Oven", 600, 400, 500, 6),
        box("Safe", 500, 500, 500, 1),
    ]
    load = [
        *grid("BL-310", (0, 0, 0), (400, 300, 300), (1, 2, 7)),
        *grid("Fan", (0, 600, 0), (400, 400, 500), (1, 1, 4)),
        placed("Vase", 0, 0, 2100, 400, 300, 200),
        *grid("Oven", (0, 1800, 0), (400, 600, 500), (3, 1, 2)),
        placed("Safe", 2000, 950, 0, 500, 500, 500),
    ]
    assert lines(guide(loose_result(boxes, load))["loads"][0]["steps"]) == [
        ("14 × BL-310, 2 across and 7 high, against the left wall", "Long side lengthwise"),
        ("4 × Fan, 4 high, to the right of BL-310",),
        (
            "1 × Vase, on top of BL-310, against the left wall",
            *("Long side lengthwise", "Fragile", "Nothing on top", "On its side"),
        ),
        ("6 × Oven, 2 high and 3 deep, against the right wall", "Long side across"),
        ("1 × Safe, in the middle", "Leave a gap ahead: start 2,000 mm from the front wall"),
    ]


def test_staggered_drums_are_rows_of_one_pattern():
    places = [(1040 * n + x, y) for n in range(3) for x, y in ((0, 0), (0, 600), (520, 300))]
    load = [placed("Oil", x, y, 0, 600, 600, 900) for x, y in places]
    result = loose_result([{"sku": "Oil", "diameter": 600, "height": 900, "quantity": 9}], load)
    assert lines(guide(result)["loads"][0]["steps"]) == [
        ("9 × Oil, 3 rows of 3 as drawn, against the left wall",)
    ]


@pytest.mark.parametrize("heavy", [{"packing": "pallet"}, {"weight": 400}])
def test_what_goes_by_forklift_is_placed_in_words_alone(heavy):
    spots = [
        (0, 770, 1200, 800),
        (0, 1600, 1200, 800),
        (1200, 0, 800, 1200),
        (1200, 1240, 1200, 800),
    ]
    load = [placed("P", x, y, 0, dx, dy, 1500) for x, y, dx, dy in spots]
    result = loose_result([box("P", 1200, 800, 1500, 4, **heavy)], load)
    assert [step[:2] for step in lines(guide(result)["loads"][0]["steps"])] == [
        ("2 × P, 2 across, against the right wall", "Long side lengthwise"),
        ("1 × P, against the left wall", "Long side across"),
        ("1 × P, to the right of P", "Long side lengthwise"),
    ]


def test_a_pattern_of_cartons_says_where_it_goes_and_how_they_lie():
    load = [
        *grid("A", (0, 0, 0), (400, 300, 300), (1, 2, 2)),
        placed("A", 0, 600, 0, 300, 400, 300),
    ]
    assert lines(guide(loose_result([box("A", 400, 300, 300, 5)], load))["loads"][0]["steps"]) == [
        ("5 × A as drawn, against the left wall", "Long side: 4 lengthwise, 1 across")
    ]


def test_like_layers_are_one_step_and_a_turned_layer_another():
    def layer(z):
        return [
            *grid("Cola", (0, 0, z), (400, 200, 100), (2, 4, 1)),
            *grid("Cola", (800, 0, z), (200, 400, 100), (2, 2, 1)),
        ]

    load = [*layer(0), *layer(100), *grid("Cola", (0, 0, 200), (200, 400, 100), (6, 2, 1))]
    assert lines(guide(pallet_of([box("Cola", 400, 200, 100, 36)], load))["loads"][0]["steps"]) == [
        ("24 × Cola, 2 layers of 12, as drawn",),
        ("12 × Cola, as drawn",),
    ]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_a_block_is_one_step_in_whichever_order_it_is_listed(order):
    boxes = [PlacedBox(**each) for each in grid("A", (0, 0, 0), (304.8, 200, 100), (4, 3, 5))]
    boxes.sort(key=lambda box: [(box.x, box.y, box.z)[axis] for axis in order])
    assert list(stretches(boxes, TOWARD_THE_DOOR)) == [(0, 60, 4, (4, 3, 5))]


@pytest.mark.parametrize("axis", [TOWARD_THE_DOOR, UPWARD])
@pytest.mark.parametrize("seed", range(20))
def test_steps_cover_any_order_once_and_say_only_what_is_so(seed, axis):
    chance = random.Random(seed)
    cells = [cell for cell in product(range(4), repeat=3) if chance.random() < 0.9]
    cells.sort(key=lambda cell: (cell[axis], *cell))
    boxes = [
        PlacedBox(**placed("AB"[chance.random() < 0.05], *(100 * n for n in cell), 100, 100, 100))
        for cell in cells
    ]
    found = list(stretches(boxes, axis))
    assert [s.start for s in found] == [0, *(s.end for s in found[:-1])]
    assert found[-1].end == len(boxes)
    for start, end, repeats, block in found:
        own = cells[start:end]
        assert len({box.sku for box in boxes[start:end]}) == 1
        assert len({cell[:axis] + cell[axis + 1 :] for cell in own}) * repeats == len(own)
        if block:
            spans = (range(first, first + n) for first, n in zip(min(own), block, strict=True))
            assert set(own) == set(product(*spans))


def test_a_trucks_floor_is_told_row_by_row():
    load = [placed("A", 0, 0, 0, 600, 400, 300)]
    places = [
        (0, 1600, False),
        (0, 0, False),
        (0, 800, False),
        (1200, 0, True),
        (2500, 1600, False),
    ]
    pallets = [{"x": x, "y": y, "turned": turned, "boxes": load} for x, y, turned in places]
    pallets[:3] = pallets[2], pallets[1], pallets[0]
    truck = {"length": 6000, "width": 2440, "height": 2400}
    problem = {"kind": "trucks", "pallet": EUR, "truck": truck}
    boxes = {"boxes": [box("A", 600, 400, 300, 5)]}
    result = result_of(problem | boxes, {"trucks": [{"pallets": pallets}]})
    assert lines(guide(result)["loads"][0]["steps"]) == [
        (
            "Pallets 1.1–1.3, 3 across, from wall to wall",
            *("Long side lengthwise", "From left to right: 1.2, 1.1, 1.3"),
        ),
        ("Pallet 1.4, against the left wall", "Long side across"),
        (
            "Pallet 1.5, against the right wall",
            *("Long side lengthwise", "Leave a gap ahead: start 2,500 mm from the front wall"),
        ),
    ]


def test_a_sku_has_one_name_and_colour_at_every_stop():
    found = guide(mixed_result())
    cola = {"name": "Cola", "label": "Cola", "colour": 0}
    assert found["skus"]["Cola (Oslo)"] == found["skus"]["Cola (Bergen)"] == cola
    assert found["skus"]["Wine glasses, tall"]["colour"] == 1
    trailer = found["loads"][0]
    assert lines(trailer["steps"])[1] == (
        "Stack 1.2 (2 × Descaler), 1,000 mm from the left wall",
        "For Bergen",
    )
    assert lines(trailer["pallets"][3]) == [("8 × Cola, 2 layers of 4, as drawn",)]


def test_steps_share_a_drawing_until_one_covers_another():
    boxes = [box(sku, 400, 400, 100, 1) for sku in "ABC"]
    spots = (("A", 0, 0), ("B", 400, 0), ("C", 200, 100))
    result = pallet_of(boxes, [placed(sku, x, 0, z, 400, 400, 100) for sku, x, z in spots])
    [stack] = result.plan.pallets
    found = panels(stack.boxes, Instructor(result).stack(stack), UPWARD)
    assert [[number for number, _ in panel.numbered] for panel in found] == [[1, 2], [3]]


def test_labels_keep_what_tells_skus_apart():
    labels = {
        "BL-310": "BL-310",
        "Spares on a pallet": "Spares",
        "Refrigerators": "Refriger…",
        "Butterkekse 24x200 g": "Butterke…",
        "H-Milch 12x1 l": "H-Milch",
        "Shampoo 250 ml": "Sham 250",
        "Shampoo 400 ml": "Sham 400",
        "4006381333931": "…33931",
        "4006381333948": "…33948",
        "緑茶ペットボトル": "緑茶ペッ…",
    }
    assert short_labels(list(labels)) == labels


@settings(max_examples=100, derandomize=True)
@given(st.lists(st.text("ab #1-緑", min_size=1, max_size=16), unique=True, max_size=30))
def test_labels_are_short_and_never_shared(names):
    labels = list(short_labels(names).values())
    assert len(set(labels)) == len(names)
    assert all(0 < len(label) <= LONGEST_LABEL for label in labels)
