"""Store orders with a row for each SKU and a column for each store, or the reverse."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.spreadsheets import refusal_of, rows_of, xlsx
from webplanner.imports import limits, read
from webplanner.imports.tables import ORDERS

ORDERED = {("Lyon", "007"): 5, ("Metz", "007"): 2, ("Nice", "Tea"): 1200, ("Metz", "Tea"): 4}
BY_SKU = "SKU;Lyon;Nice;Metz\n007;5;;2\nTea;0;1200;4\n"


def orders_of(content, **choices):
    rows = rows_of(content, ORDERS, **choices)
    return {(row["store"], row["sku"]): row["quantity"] for row in rows}


@pytest.mark.parametrize(
    "text",
    [
        BY_SKU,
        "Store;007;Tea;Rice\nLyon;5;-;\nNice;;1.200;\nMetz;2;4;0",
        "Week 12;;;Printed on Monday\n\n" + BY_SKU.replace("Metz", "Metz;Brest") + "\nA remark",
        "Artikel;Bezeichnung;EAN;VPE;Preis (€);Lyon;Nice;Metz;Summe;Wer\n"
        "007;Gin;401;6;4,99;5;;2;7;Jo\nTea;Tee;402;12;1,50;;1200;4;1204;\n"
        "Summe;;;;;5;1200;6;1211",
        "Sum of Qty;Store\nSKU;Lyon;Nice;Metz;Grand Total\n007;5;;2;7\nTea;;1200;4;1204\n"
        "Grand Total;5;1200;6;1211",
        "SKU;Lyon;Nice;South total;Metz;North total\n007;5;;5;2;2\nTea;;1200;1200;4;4",
        "SKU;Total ordered;Lyon;Nice;Metz\n007;7;5;;2\nTea;1204;;1200;4\n;1211;5;1200;6",
        "Store;Name;007;Tea;Rice;Total qty\nLyon;A;5;;;5\nNice;B;;1200;;1200\nMetz;C;2;4;;6",
        "Metz;Nice;Lyon;SKU\n2;;5;007\n4;1200;;Tea",
        "SKU;Lyon;Nice;Metz;All stores\n007;5;;2;7\nTea;;1200;4;1204\nAll;5;1200;6;1211",
        ";South;South;North\n" + BY_SKU,
    ],
)
def test_a_matrix_gives_the_orders_of_a_list(text):
    assert orders_of(text) == ORDERED


def test_a_workbooks_store_numbers_are_names():
    data = xlsx({"Week": [["Item", 101, 102], [417, 3, None], ["Total Care", None, 4]]})
    assert orders_of(data) == {("101", "417"): 3, ("102", "Total Care"): 4}


def test_a_list_is_preferred_to_its_pivot_table():
    pivot = [["SKU", "S1", "S2"], ["A", 1, 2]]
    data = xlsx({"Pivot": pivot, "List": [["store", "sku", "qty"], ["S9", "A", 9]]})
    assert orders_of(data) == {("S9", "A"): 9}
    assert orders_of(xlsx({"Cover": [["Week 12"]], "Pivot": pivot})) == {
        ("S1", "A"): 1,
        ("S2", "A"): 2,
    }


@pytest.mark.parametrize("corner", ["", "Name", "SKU / Store", "Tuote"])
def test_a_corner_that_does_not_tell_what_the_rows_are_is_asked_about(corner):
    text = BY_SKU.replace("SKU", corner)
    assert [question.choice for question in refusal_of(text, ORDERS).questions] == ["matrix"]
    assert orders_of(text, matrix="sku-rows") == ORDERED
    assert orders_of(text, matrix="store-rows") == {key[::-1]: n for key, n in ORDERED.items()}


@pytest.mark.parametrize(
    "text",
    ["SKU;Myymälä;Määrä\nA;101;5\nB;102;7", "SKU;Myymälä;Määrä;Rivi\nA;101;5;1\nA;102;7;2"],
)
def test_a_list_with_unknown_headers_is_not_taken_for_a_matrix(text):
    assert [question.choice for question in refusal_of(text, ORDERS).questions] == ["matrix"]
    assert 'No column was found for "Store"' in str(refusal_of(text, ORDERS, matrix="no"))
    assert orders_of(text, columns={"store": "#2", "quantity": "#3"})["101", "A"] == 5


def test_days_beside_a_store_and_a_sku_are_no_stores():
    refusal = refusal_of("Store;SKU;Mon;Tue;Wed\nS1;A;1;2;3", ORDERS)
    assert [mistake.flag for mistake in refusal.mistakes] == ["--column quantity=HEADER"]


def test_each_bad_cell_is_named_once():
    text = "SKU;S1;S2;S3\nA;1;lots;2,5\n;1;;2\nB;1;;3"
    places = [str(mistake).split(":")[0] for mistake in refusal_of(text, ORDERS).mistakes]
    assert places == ["line 2, column C (S2)", "line 2, column D (S3)", "line 3, column A (SKU)"]


def test_columns_can_be_taken_in_and_left_out():
    text = "SKU;1;2;Shelf;Tour\nA;1;2;3;4"
    chosen = {"#2": False, "shelf": False, "Tour": True}
    assert orders_of(text, matrix_columns=chosen) == {("2", "A"): 2, ("Tour", "A"): 4}
    assert orders_of("SKU;S1;S2;Total\nA;1;2;9", matrix_columns={"Total": True})["Total", "A"] == 9
    unnamed = "SKU;S1;;S2;S3\nA;1;2;3;4"
    assert "Column C has no store in its header" in str(refusal_of(unnamed, ORDERS))
    assert sum(orders_of(unnamed, matrix_columns={"#3": False}).values()) == 8


def test_what_was_made_of_a_matrix_is_noted():
    assert read(ORDERS, b"SKU;Price;S1;S2;Total\nA;9;1;2;3\nTotal;;1;2;3").notes == [
        "Read with a row for each SKU, and a column for each store.",
        'Columns not used: "Price".',
        "Line 3 is a total, and is left out.",
        "Column E is a total, and is left out.",
    ]


def test_the_limit_on_rows_counts_quantities(monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINES", 5)
    assert len(orders_of("SKU;S1;S2;S3\n" + "".join(f"A{n};0;0;1\n" for n in range(4)))) == 4
    full = "SKU;S1;S2;S3\n" + "".join(f"A{n};1;1;1\n" for n in range(4))
    assert "Split it" in str(refusal_of(full, ORDERS))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.dictionaries(
        st.tuples(st.sampled_from(["S1", "S2", "S3"]), st.sampled_from(["P1", "P2", "P3"])),
        st.integers(1, 999),
        min_size=1,
    )
)
def test_any_orders_survive_either_way_round_with_totals(ordered):
    stores, skus = ["S1", "S2", "S3"], ["P1", "P2", "P3"]
    rows = [[ordered.get((store, sku), 0) for store in stores] for sku in skus]
    rows = [[*row, sum(row)] for row in [*rows, [*map(sum, zip(*rows, strict=True))]]]
    body = [[sku, *row] for sku, row in zip([*skus, "Total"], rows, strict=True)]
    by_sku = [["SKU", *stores, "Total"], *body]
    by_store = zip(*[["Store", *stores, "Total"], *body], strict=True)
    for cells in (by_sku, by_store):
        text = "\n".join(",".join(str(cell or "") for cell in row) for row in cells)
        assert orders_of(text) == ordered


def test_the_answers_about_a_matrix_are_remembered(signed_in):
    def preview():
        file = SimpleUploadedFile("week.csv", b"Week 12\n;Shelf;Lyon;Nice\nTea;9;1;2")
        return signed_in.post("/imports/orders/preview/", {"file": file}).json()

    choices = json.dumps({"matrix": "sku-rows", "matrix_columns": {"#2": False}})
    first = preview()
    assert (first["rows"], first["questions"][0]["choice"]) == (None, "matrix")
    signed_in.post(
        "/imports/orders/remember/", {"signature": first["signature"], "choices": choices}
    )
    assert preview()["rows"] == [["Lyon", "Tea", "1", ""], ["Nice", "Tea", "2", ""]]


@pytest.mark.parametrize(
    "text", [BY_SKU, "Store;007;Tea;Rice\nLyon;;5;\nNice;;1;\nMetz;2;4;1"], ids=["across", "down"]
)
def test_stores_keep_the_files_order_whichever_cells_are_empty(text):
    stores = dict.fromkeys(row["store"] for row in rows_of(text, ORDERS))
    assert list(stores) == ["Lyon", "Nice", "Metz"]
