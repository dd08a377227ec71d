"""What the driver takes off at each stop."""

from tests.support.box_results import EUR, loose_result, mixed_result, placed
from webplanner.kinds.boxes.dock_tables import drop_table

CUBE = {"length": 100, "width": 100, "height": 100, "weight": 3}


def test_each_stop_has_its_pallets_boxes_and_weight_with_the_decks():
    assert drop_table(mixed_result(), 1).rows == [
        ("Oslo", "1.4", 1, 8, 80 + EUR["tare"]),
        ("Bergen", "1.1–1.3", 1, 7, 2000 + 440 + 40 + EUR["tare"]),
    ]


def test_loose_boxes_are_counted_by_stop_and_one_stop_needs_no_list():
    load = [placed("B", 0, 0, 0, 100, 100, 100), placed("A", 100, 0, 0, 100, 100, 100)]
    two = loose_result([CUBE | {"sku": "A"}, CUBE | {"sku": "B", "stop": 2}], load)
    assert drop_table(two, 1).rows == [("Stop 1", None, None, 1, 3), ("Stop 2", None, None, 1, 3)]
    one = loose_result([CUBE | {"sku": "A"}, CUBE | {"sku": "B"}], load)
    assert drop_table(one, 1).rows == []
