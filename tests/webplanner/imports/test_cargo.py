"""What a line is, and how it may be handled."""

import pytest

from solvers.stacking.model import Box
from tests.support.spreadsheets import refusal_of, rows_of
from tests.support.tables import typed
from webplanner.imports import TableError, read_rows
from webplanner.imports.box_columns import BOX_COLUMNS
from webplanner.imports.pages import downloads
from webplanner.imports.pages.grid import Grid
from webplanner.imports.rows.stops import number_stops
from webplanner.imports.tables import BOXES, CATALOG, ORDERS, PARTS
from webplanner.lib.units import METRIC

BOX = {"sku": "A", "length": 600, "width": 400, "height": 300, "weight": 10, "quantity": 2}
DRUM = {"sku": "D", "diameter": 580, "height": 880, "quantity": 1, "packing": "drum"}


def box_with(header, cell):
    return rows_of(f"sku;l;w;h;kg;qty;{header}\nA;600;400;300;10;2;{cell}")[0]


def from_grid(**cells):
    row = {key: str(value) for key, value in BOX.items()} | cells
    return Grid.posted(BOXES, typed(BOXES, [row])).entries(BOXES)[0].values


def test_every_field_of_a_box_has_a_column_of_its_type():
    assert BOX_COLUMNS.keys() == Box.model_fields.keys()
    types = {key: BOX_COLUMNS[key].type for key in ("diameter", "max_top_load", "turn", "group")}
    assert [*types.values()] == ["length", "weight", "yes_no", "text"]
    assert (BOX_COLUMNS["stop"].least, BOX_COLUMNS["stop"].most) == (1, 10_000)


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Packing", "Euro pallet", {"packing": "pallet", "palletize": False}),
        ("Verpackung", "Holzkiste", {"packing": "crate", "palletize": False}),
        ("包装", "纸箱", {"packing": "carton"}),
        ("Package type", "case", {"packing": "carton"}),
        ("Packing;Palletize", "crate;yes", {"packing": "crate", "palletize": True}),
        ("Packing", "bag", {}),
        ("Type", "Kettle", {}),
        ("Max stack", "3", {"max_top_load": 20}),
        ("Stackable", "3", {"max_top_load": 20}),
        ("Stackable", "1", {}),
        ("Stapelfaktor", "1", {"max_top_load": 0}),
        ("Max top load", "4 high", {"max_top_load": 30}),
        ("Remarks", "Fragile, stack 2 high", {"fragile": True, "max_top_load": 10}),
        ("Remarks", "not fragile, do not stack", {"max_top_load": 0}),
        ("Remarks", "2 x blue", {}),
        ("Fragile", "FRAGILE", {"fragile": True}),
        ("Rotation allowed;Floor only", "no;yes", {"turn": False, "floor_only": True}),
        ("Priority;Group", "high;Food", {"priority": 1, "group": "Food"}),
        ("Priority", "A", {}),
        ("Diameter", "65", {}),
    ],
)
def test_columns(header, cell, expected):
    assert box_with(header, cell) == BOX | expected


@pytest.mark.parametrize(
    "text",
    [
        "sku;l;w;h;packing\nD;580;580;880;Steel drum",
        "sku;diameter;h;packing\nD;580;880;Fass",
        "sku;l;w;h;packing\nD;580;580;880;Plastic pail",
        "sku;l;w;h;packing\nD;580;580;880;Blecheimer",
        "sku;size (cm);packing\nD;Ø58 x 88;drum",
        "sku;l;w;h;diameter;packing\nD;580;580;880;580;drum",
    ],
)
def test_a_drum_is_round(text):
    assert rows_of(text) == [DRUM]
    assert Box(**DRUM).diameter == 580


def test_the_grid_turns_a_count_into_a_top_load_and_names_what_it_lacks():
    assert from_grid(max_top_load="3 high")["max_top_load"] == 20
    for cells, key in [
        ({"max_top_load": "3 high", "weight": ""}, "max_top_load"),
        ({"packing": "heap"}, "packing"),
        ({"diameter": "500"}, "diameter"),
        ({"diameter": "500", "length": "", "width": "", "vertical": "no"}, "vertical"),
    ]:
        with pytest.raises(TableError) as refused:
            from_grid(**cells)
        assert [mistake.key for mistake in refused.value.mistakes] == [key]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_cargo_survives_a_download(suffix):
    ready = BOX | {"packing": "pallet", "palletize": False}
    rows = [DRUM, ready, BOX | {"sku": "B", "packing": "crate", "palletize": True}]
    grid = Grid.of(BOXES, rows, METRIC)
    assert [row[grid.keys.index("palletize")] for row in grid.rows] == ["", "", "yes"]
    assert rows_of(downloads.grid_file(BOXES, grid, suffix)) == rows


def test_one_sku_in_two_groups_stays_two_lines():
    rows = rows_of("sku;l;w;h;group\nA;600;400;300;PO 1\nA;600;400;300;PO 2\nA;600;400;300;po 1")
    boxes, _ = number_stops(rows)
    assert [(box["sku"], box["quantity"]) for box in boxes] == [("A (PO 1)", 2), ("A (PO 2)", 1)]


def test_a_description_never_refuses_a_file():
    text = f"sku;description;l;w;h\nA;{'x' * 600};600;400;300\nA;Tea;600;400;300"
    (box,) = rows_of(text)
    assert (len(box["description"]), box["quantity"]) == (500, 2)


def test_a_store_is_one_store_in_any_case():
    assert rows_of("store;sku;qty\nLyon;A;1\nLYON;A;2", ORDERS) == [
        {"store": "Lyon", "sku": "A", "quantity": 3}
    ]


def test_a_part_with_a_grain_does_not_turn():
    assert rows_of("name;l;w;grain\nDoor;700;400;yes", PARTS)[0]["turn"] is False
    assert "Enter yes or no" in str(refusal_of("sku;l;w;h;open top\nA;600;400;300;ajar"))


def test_the_catalog_keeps_as_long_a_description_as_a_box_list():
    text = f"sku,description,length,width,height\nA,{'x' * 500},400,300,200".encode()
    assert len(read_rows(CATALOG, text)[0]["description"]) == 500
