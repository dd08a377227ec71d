"""Headers, numbers and units as people write them, and the questions that they can raise."""

import pytest

from tests.support.spreadsheets import refusal_of, rows_of
from webplanner.imports.tables import CATALOG, ORDERS, PARTS, STOCK
from webplanner.lib.units import IMPERIAL

BOX = {"sku": "A", "length": 400, "width": 300, "height": 200, "weight": 5, "quantity": 7}
ANY_SIDE = ["length", "width", "height"]


def box_with(header, cell, **choices):
    return rows_of(f"sku;l;w;h;{header}\nA;400;300;200;{cell}", **choices)[0]


def length_of(cell, **options):
    return rows_of(f"sku\tlength\tw\th\nA\t{cell}\t100\t100", **options)[0]["length"]


@pytest.mark.parametrize(
    "header",
    [
        "SKU;LENGTH;WIDTH;HEIGHT;WEIGHT;QUANTITY",
        "Item No.;Len;Wid;Hgt;Wt;Qty",
        "Part #;Case Length [mm];Case Width [mm];Case Height [mm];Gross weight per carton;Ctns",
        "item_code;length_mm;width_mm;height_mm;weight_kg;order_qty",
        "ProductCode;LengthMM;WidthMM;HeightMM;UnitWeight;Pcs",
        "Art.-Nr.;Länge in mm;Breite in mm;Höhe in mm;Gewicht/Stück;Anzahl",
        "Artikelnummer;Laenge;Breite;Hoehe;kg/Stk;Stk.",
        "Artikel;T (mm);B (mm);H (mm);Gew.;Menge",
        "Réf.;L;l;H;Poids unitaire (kg);Qté",
        "Référence;Long.;Larg.;Haut.;Poids brut;Quantité",
        "Código;Largo;Ancho;Alto;Peso;Cant.",
        "商品コード;奥行（ｍｍ）;幅（ｍｍ）;高さ（ｍｍ）;重さ;個数",
        "品番;縦;横;高;単重kg;数",
        "Artikel / Item;Länge / Length;Breite / Width;Höhe / Height;Gewicht / Weight;Menge / Qty",
        "Item;Length;Width;Depth;Weight (each);Units",
    ],
)
def test_headers(header):
    assert rows_of(f"{header}\nA;400;300;200;5;7") == [BOX]


def test_the_most_telling_header_wins():
    header = "Name;Size;SKU;Net weight;Gross weight;L;W;H;Unit;Qty;Total"
    assert rows_of(f"{header}\nTea;XL;A;4;5;400;300;200;pcs;7;99") == [BOX | {"description": "Tea"}]


@pytest.mark.parametrize("header", ["Total", "Total (EUR)", "Weight per pallet", "Volume (m3)"])
def test_other_figures_are_not_taken_for_a_weight(header):
    assert "weight" not in box_with(header, "99")


def test_two_columns_of_one_name_are_asked_about():
    text = "sku;l;w;Height;Height;kg;qty\nA;400;300;1800;200;5;7"
    assert [question.key for question in refusal_of(text).questions] == ["height"]
    assert rows_of(text, columns={"height": "#5"}) == [BOX]


def test_unknown_or_absent_headers_are_mapped_by_hand():
    text = "sku;l;w;Korkeus;kg;qty\nA;400;300;200;5;7"
    assert [mistake.flag for mistake in refusal_of(text).mistakes] == ["--column height=HEADER"]
    assert rows_of(text, columns={"height": "korkeus"}) == [BOX]
    by_position = {key: f"#{number}" for number, key in enumerate(BOX, 1)}
    assert rows_of("A;400;300;200;5;7", columns=by_position) == [BOX]


@pytest.mark.parametrize(
    ("cell", "mm"),
    [
        ("1200,5", 1200.5),
        ("1.200,5", 1200.5),
        ("1,200.5", 1200.5),
        ("1 200", 1200),
        ("1\u202f200,5", 1200.5),
        ("1'200.5", 1200.5),
        ("１２００．５", 1200.5),
        ("1.2E+03", 1200),
        ("40cm", 400),
        ("40 ㎝", 400),
        ("0,125 m", 125),
        (".5 m", 500),
        ("12 in.", 304.8),
        ("12”", 304.8),
        ('7 1/2"', 190.5),
        ("7-1/2 inches", 190.5),
        ("7½ in", 190.5),
        ("4 ft", 1219.2),
        ("5' 6\"", 1676.4),
        ("5 FT 6 1/2 IN", 1689.1),
    ],
)
def test_lengths(cell, mm):
    assert length_of(cell) == mm


@pytest.mark.parametrize(
    "cell",
    ["0", "-3", "abc", "1.2.3", "12 34", "1/0", "40-50", "5 kg", "1e999", "inf", "2024-02-01"],
)
def test_bad_lengths_name_their_cell(cell):
    text = f"sku\tlength\tw\th\nA\t{cell}\t100\t100"
    assert [(m.line, m.position) for m in refusal_of(text).mistakes] == [(2, 1)]


@pytest.mark.parametrize(
    ("header", "cell", "kg"),
    [
        ("weight (g)", "4500", 4.5),
        ("Weight in lbs", "10", 4.5359237),
        ("weight (lb)", "500 g", 0.5),
        ("weight;weight unit", "4500;G", 4.5),
        ("Gesamtgewicht;Menge", "54;12", 4.5),
        ("Weight (total);qty", "54;12", 4.5),
        ("Total kg;qty", "54;12", 4.5),
        ("Weight (kg/row);qty", "54;12", 4.5),
        ("total weight;weight;qty", "60;4,5;12", 4.5),
    ],
)
def test_weights(header, cell, kg):
    assert box_with(header, cell)["weight"] == kg


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Dimensions", "400 x 300 x 200"),
        ("LxWxH", "400X300X200mm"),
        ("Maße (cm)", "40×30×20"),
        ("L x B x H in cm", "40*30*20"),
        ("Size", "0,4 m x 30 cm x 200 mm"),
        ("H x W x D (cm)", "20 x 30 x 40"),
        ("サイズ(幅×奥行×高さ)", "３００×４００×２００"),
        ("Size;Unit", "40 x 30 x 20;CM"),
    ],
)
def test_sizes_in_one_cell(header, cell):
    assert rows_of(f"sku;kg;qty;{header}\nA;5;7;{cell}") == [BOX]


def test_bare_numbers_are_in_the_users_units():
    box = rows_of("sku,l,w,h,weight\nA,48,12,7 1/2,10", units=IMPERIAL)[0]
    assert (box["length"], box["width"], box["height"]) == (1219.2, 304.8, 190.5)
    assert box["weight"] == 4.5359237


@pytest.mark.parametrize(
    "text",
    ["sku;l;w;h\nA;1,200;800;600", 'sku,l,w,h\nA,"1,200",800,600', "sku,l,w,h\nA,1.200,800,600"],
)
def test_an_ambiguous_number_is_asked_about(text):
    refusal = refusal_of(text)
    assert not refusal.mistakes
    assert "line 2, column B" in refusal.questions[0].text
    lengths = {rows_of(text, decimal=mark)[0]["length"] for mark in ("point", "comma")}
    assert lengths == {1200, 1.2}


def test_other_numbers_settle_the_decimal_mark():
    assert rows_of("sku;l;w;h;kg\nA;1.200;800;600;4,5")[0]["length"] == 1200
    assert rows_of("sku;l;w;h;kg\nA;1,200;800;600;4.5")[0]["length"] == 1200
    assert rows_of("sku,l,w,h,kg\nA,400,300,200,4.125")[0]["weight"] == 4.125


def test_quantities():
    assert [box_with("qty", cell)["quantity"] for cell in ("1,200", "12.0", "12 Stk", "0", "")] == [
        1200,
        12,
        12,
        0,
        1,
    ]
    assert refusal_of("sku;l;w;h;qty\nA;400;300;200;12,000").questions[0].choice == "decimal"


def test_an_empty_quantity_among_filled_ones_is_asked_about():
    text = "sku,l,w,h,qty\nA,400,300,200,5\nB,400,300,200,"
    assert "empty on line 3" in str(refusal_of(text))
    assert [box["quantity"] for box in rows_of(text, empty_quantity="one")] == [5, 1]
    assert [box["quantity"] for box in rows_of(text, empty_quantity="none")] == [5]


@pytest.mark.parametrize(
    ("text", "choice", "answer", "key", "value"),
    [
        ("sku,l,w,h\nA,40,30,20\nB,60,40,20", "length_unit", "cm", "length", 400),
        ("sku,l,w,h\nA,40,30,20", "length_unit", "mm", "length", 40),
        ("sku,l,w,h,kg\nA,120,80,100,300", "length_unit", "cm", "length", 1200),
        ("Sizes in cm\nsku,l,w,h\nA,140,80,70", "length_unit", "cm", "length", 1400),
        ("sku,l (palms),w,h\nA,400,300,200", "length_unit", "mm", "length", 400),
        ("sku,l (cm),w,h\nA,120,80,70", "length_unit", "cm", "width", 800),
        ("sku,l,w,h,weight\nA,400,300,200,4500", "weight_unit", "g", "weight", 4.5),
    ],
)
def test_implausible_units_are_asked_about(text, choice, answer, key, value):
    assert [question.choice for question in refusal_of(text).questions] == [choice]
    assert rows_of(text, **{choice: answer})[0][key] == value


def test_millimetres_read_as_inches_are_asked_about():
    assert refusal_of("sku,l,w,h\nA,400,300,200", units=IMPERIAL).questions


def test_small_boxes_with_a_stated_unit_are_taken_as_they_are():
    assert rows_of("sku,l (mm),w (mm),h (mm)\nA,40,30,20")[0]["length"] == 40
    assert rows_of("sku,size\nA,40 x 30 x 20 mm")[0]["length"] == 40


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("This side up", "Y", {"vertical": ["height"]}),
        ("天地無用", "×", {"vertical": ANY_SIDE}),
        ("vertical", "Height, width", {"vertical": ["width", "height"]}),
        ("Kippbar", "ja", {"vertical": ANY_SIDE}),
        ("Stackable (Y/N)", "no", {"max_top_load": 0}),
        ("Gerbable ?", "OUI", {}),
        ("Do not stack", "x", {"max_top_load": 0}),
        ("Apilable;Carga máxima", "sí;60", {"max_top_load": 60}),
        ("Open top", "TRUE", {"open_top": True}),
        ("oben offen", "0", {"open_top": False}),
    ],
)
def test_handling(header, cell, expected):
    assert box_with(f"kg;qty;{header}", f"5;7;{cell}") == BOX | expected


def test_an_unclear_yes_is_refused():
    assert "Enter yes or no" in str(refusal_of("sku;l;w;h;stackable\nA;400;300;200;maybe"))


def test_in_a_column_of_ticks_an_empty_cell_is_a_no():
    boxes = rows_of("sku;l;w;h;stackable\nA;400;300;200;x\nB;400;300;200;")
    assert [box.get("max_top_load") for box in boxes] == [None, 0]


def test_sizes_come_from_the_catalog():
    listed = {"A": BOX | {"description": "Tea", "open_top": True, "quantity": 1}}
    assert rows_of("SKU,Qty\nA,3\nA,4", catalog=lambda _: listed) == [
        BOX | {"open_top": True, "description": "Tea"}
    ]
    (mistake,) = refusal_of("SKU,Qty\nA,3\nB,4", catalog=lambda _: listed).mistakes
    assert (mistake.line, mistake.flag) == (3, "--catalog FILE")


def test_one_sku_with_two_sizes_names_both_lines():
    refusal = refusal_of("sku,l,w,h\nA,400,300,200\nA,400,300,250")
    assert 'line 3, column D (h): "A" is on line 2 with another height' in str(refusal)


def test_a_code_that_a_spreadsheet_rounded_is_refused():
    assert "rounded" in str(refusal_of("sku;l;w;h\n4,01235E+12;400;300;200"))


def test_catalog():
    (box,) = rows_of("Artikel;Bezeichnung;LxBxH (cm)\n007;Tee;40x30x20", CATALOG)
    assert box == {"sku": "007", "description": "Tee", "length": 400, "width": 300, "height": 200}


def test_stock_takes_one_pallet_a_cell():
    text = "倉庫,列,段,品番,数量\nW1,4,2,P01,17\n"
    assert rows_of(text, STOCK) == [
        {"warehouse": "W1", "column": 4, "level": 2, "sku": "P01", "quantity": 17}
    ]
    assert "Line 2 has the same warehouse, face, column and level" in str(
        refusal_of(text + "W1,4,2,B,1", STOCK)
    )


def test_orders_add_up():
    text = "Magasin;Article;Qté\nS1;P1;5\nS1;P1;7\nTotal;;12"
    assert rows_of(text, ORDERS) == [{"store": "S1", "sku": "P1", "quantity": 12}]


def test_parts_have_one_shape():
    header = "name,qty,sides,radius,diameter,length,width,height\n"
    assert rows_of(header + "Hex,2,6,8,,,,3\nDisc,1,,,15,,,", PARTS) == [
        {"name": "Hex", "quantity": 2, "sides": 6, "radius": 8, "height": 3},
        {"name": "Disc", "quantity": 1, "diameter": 15},
    ]
    mistakes = refusal_of(header + "A,1,6,,,,,\nB,1,,,15,10,10,\nC,1,,,,,,", PARTS).mistakes
    assert [(m.line, m.key) for m in mistakes] == [(2, "radius"), (3, "diameter"), (4, "name")]


def test_braces_in_a_header_or_a_cell_stay_text_in_a_mistake():
    refusal = refusal_of("sku;l;w;{0} {x\nA;400;300;{1}", columns={"height": "#4"})
    assert str(refusal).startswith('line 2, column D ({0} {x): "{1}" is not a number')
