"""What a list leaves open is asked about, and what contradicts it is never taken silently."""

import pytest

from tests.support.spreadsheets import refusal_of, rows_of, xlsx
from webplanner.imports import Choices, read
from webplanner.imports.pages.preview import preview
from webplanner.imports.tables import BOXES, PARTS
from webplanner.lib.units import IMPERIAL, METRIC

SIZE = "600x400x300"


def reading_of(text, table=BOXES, **choices):
    return read(table, text.encode() if isinstance(text, str) else text, Choices(**choices))


def answered(question, index):
    key, _, place = question.answers[index][0].partition("=")
    return {"columns": {key: place}}


@pytest.mark.parametrize(
    ("text", "totals"),
    [
        (f"sku;size;Qty;Case qty\nA;{SIZE};480;24", [24, 20]),
        (f"sku;size;Qty;Pcs/ctn\nA;{SIZE};480;24\nB;{SIZE};50;12", [25, 530]),
        (f"sku;size;C/No;Cartons\nA;{SIZE};1-20;25", [25, 20]),
        (f"sku;size;Qty;Lådor;kg/ctn\nA;{SIZE};480;20;9\nB;{SIZE};120;10;8", [600, 30]),
        (f"sku;size;Qty;Qty\nA;{SIZE};3;4", [3, 4]),
    ],
)
def test_two_ways_to_count_are_asked_about(text, totals):
    (question,) = refusal_of(text).questions
    answers = (rows_of(text, **answered(question, index)) for index in range(2))
    assert [sum(box["quantity"] for box in boxes) for boxes in answers] == totals


def test_a_weight_that_may_be_the_lines_is_asked_about():
    text = f"sku;size;qty;weight (kg)\nA;{SIZE};7;310"
    (question,) = refusal_of(text).questions
    assert [text for _, text in question.answers] == [
        "Of one box: 2,170 kg in all",
        "Of the line: 310 kg in all",
    ]
    weights = [rows_of(text, **answered(question, index))[0]["weight"] for index in range(2)]
    assert weights == [310, pytest.approx(310 / 7)]


@pytest.mark.parametrize(
    ("header", "cells", "answer"),
    [
        ("qty;Store", ("1;Lyon", "1;Nice"), "stop=#4"),
        ("qty;Stacking limit", ("1;220", "1;80"), "max_top_load=#4"),
        ("qty;Fragile", ("1;a bit", "1;very"), "fragile=#4"),
        ("qty;Weight of consignment", ("1;5", "1;6"), "weight=#4"),
        ("Kpl", ("5", "6"), "quantity="),
    ],
)
def test_a_page_asks_where_a_script_is_warned(header, cells, answer):
    text = f"sku;size;{header}\nA;{SIZE};{cells[0]}\nB;{SIZE};{cells[1]}"
    reading = reading_of(text)
    (caution,) = reading.cautions
    assert caution.answers[0][0] == answer
    assert [box["quantity"] for box in reading.rows()] == [1, 1]
    assert preview(reading, Choices(), METRIC)["rows"] is None
    assert not any(reading_of(text, **answered(caution, index)).cautions for index in (0, -1))


@pytest.mark.parametrize(
    ("header", "line", "words"),
    [
        ("Qty;Pcs/ctn;Ctns", "480;24;21", 'has 480 under "Qty", but its other cells make 504'),
        ("Ctns;G.W./ctn;Total G.W.", "20;12,5;350", "has 350 under"),
        ("Ctns;CBM", "20;14,4", "make 1.44"),
        ("Ctns", "20\nTotal;;35", "is 35, but the lines make 20"),
    ],
)
def test_a_contradiction_is_told(header, line, words):
    text = f"sku;size (mm);{header}\nA;{SIZE};{line}"
    (caution,) = reading_of(text).cautions
    assert words in caution.text
    accepted = reading_of(text, contradictions="accept")
    assert (accepted.cautions, caution.text in accepted.notes) == ([], True)


def test_freight_with_no_unit_is_no_matchbox():
    assert refusal_of("sku,l,w,h,qty\nA,120,80,100,4").questions[0].choice == "length_unit"
    assert rows_of("sku,l,w,h,qty,kg\nA,120,80,100,4,0.3")[0]["length"] == 120
    assert reading_of("sku,l,w,h,qty\nA,150,90,70,4").cautions[0].choice == "length_unit"


def test_what_was_read_is_stated():
    reading = reading_of(f"sku;size;ctns;kg/ctn\nA;{SIZE};20;12,5\nB;500x400x250;10;8")
    assert reading.summary == "30 cartons, 1.94 m³, 330 kg"
    assert preview(reading, Choices(), IMPERIAL)["summary"] == "30 cartons, 68.5 ft³, 727.5 lb"


def test_hidden_rows_and_a_remark_on_stacking_are_noted():
    def hide(book):
        book.active.row_dimensions[3].hidden = True

    cells = [["sku", "size", "qty"], ["A", SIZE, 1], ["B", SIZE, 2], ["Do not stack"]]
    notes = reading_of(xlsx({"S": cells}, hide)).notes
    assert [(note.code, note.values["line"]) for note in notes] == [
        ("imports.remark_on_stacking", 4),
        ("imports.hidden", 3),
        ("imports.remark", 4),
    ]


@pytest.mark.parametrize("sku", ["茶叶", "大米", "纸箱"])
def test_short_chinese_is_not_taken_for_another_code_page(sku):
    (question,) = refusal_of(f"sku,l,w,h\n{sku},400,300,200".encode("gbk")).questions
    assert ("gb18030", f"GB 18030 (Chinese): {sku}") in question.answers


@pytest.mark.parametrize(
    "text",
    [
        "Material;Label;Length;Width;Thickness;Copies\nOak;Door;700;400;18;3",
        "Part;Material;Width;Height;Thickness;Qty\nDoor;Oak;700;400;18;3",
        "Name;Width x Height;Thickness;Anzahl\nDoor;700 x 400;18;3",
    ],
)
def test_part_lists(text):
    door = {"name": "Door", "length": 700, "width": 400, "height": 18, "quantity": 3}
    assert rows_of(text, PARTS) == [door]


def test_an_order_forms_empty_line_is_not_packed_with_the_one_above():
    text = f"sku;size;cartons;pcs/ctn;kg/ctn\nA;{SIZE};5;12;8\nB;{SIZE};;12;9"
    assert refusal_of(text).questions[0].choice == "empty_quantity"


@pytest.mark.parametrize("header", ["Angle", "Angle boards", "DX (code)"])
def test_a_list_keeps_its_quantities_beside_a_column_that_plans_have_too(header):
    assert rows_of(f"sku;size;qty;{header}\nA;{SIZE};12;yes")[0]["quantity"] == 12
