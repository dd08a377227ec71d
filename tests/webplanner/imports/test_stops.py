"""Stops by number, by name, and by both."""

import pytest

from webplanner.imports import read, read_rows
from webplanner.imports.rows.stops import number_stops
from webplanner.imports.tables import BOXES


def tour(*stops, header="Stop;Customer", skus="ABCDEF"):
    lines = (f"{sku};400;300;200;1;{stop}" for sku, stop in zip(skus, stops, strict=False))
    return "\n".join([f"sku;l;w;h;qty;{header}", *lines])


def rows_of(text):
    return read(BOXES, text.encode()).rows(with_labels=True)


def numbered(text, listed=()):
    boxes, names = number_stops(rows_of(text), listed)
    return [box["stop"] for box in boxes], names


def test_stops_are_numbered_by_first_appearance_around_the_given_numbers():
    stops = {"A": "Lyon", "B": "1", "C": "Nice", "D": "LYON"}
    lines = [f"{sku},400,300,200,{stop}" for sku, stop in [*stops.items(), ("A", "Nice")]]
    boxes, names = number_stops(rows_of("\n".join(["sku,l,w,h,stop", *lines])))
    assert names == [None, "Lyon", "Nice"]
    assert [(box["sku"], box["stop"]) for box in boxes] == [
        ("A (Lyon)", 2),
        ("B", 1),
        ("C", 3),
        ("D", 2),
        ("A (Nice)", 3),
    ]


@pytest.mark.parametrize(
    "header",
    ["Stop;Customer", "Drop no;Ship to", "Stop no;Stop", "Stopp;Empfänger", "配送順;納品先"],
)
def test_a_column_beside_numbered_stops_names_them(header):
    text = tour("2;Fulda", "1;Kassel", "2;FULDA", header=header)
    assert numbered(text) == ([2, 1, 2], ["Kassel", "Fulda"])


@pytest.mark.parametrize(
    ("stops", "numbers", "names"),
    [
        (["1;Kassel", "1;", ";Kassel", "3;Fulda"], [1, 1, 1, 3], ["Kassel", None, "Fulda"]),
        (["2;Fulda", ";Fulda", ";Ulm"], [2, 2, 3], [None, "Fulda", "Ulm"]),
        (["1;Kassel", "2;Fulda", "3;Kassel"], [1, 2, 3], ["Kassel", "Fulda", "Kassel (3)"]),
        (["1;V", "1;W", "1;X", "1;Y"], [1, 1, 1, 1], ["V, W, X, …"]),
        (["2.0;Fulda", "1.0;Kassel"], [2, 1], ["Kassel", "Fulda"]),
        (["1;1042", "2;0007"], [1, 2], ["#1042", "#0007"]),
        (["1;Stop 1", "2;Stopp 2", "3;Ulm"], [1, 2, 3], [None, None, "Ulm"]),
    ],
)
def test_each_number_gets_one_name_of_its_own(stops, numbers, names):
    assert numbered(tour(*stops)) == (numbers, names)


def test_lines_that_add_up_keep_both_customers():
    [box], names = number_stops(rows_of(tour("1;Baker", "1;Grocer", skus="AA")))
    assert (box["quantity"], "stop_name" in box, names) == (2, False, ["Baker, Grocer"])


def test_a_files_order_overrules_the_one_that_was_listed():
    listed = ["Fulda", "Ulm", "Bonn"]
    assert numbered(tour("2;Fulda", "1;Kassel"), listed) == ([2, 1], ["Kassel", "Fulda", "Bonn"])


def test_a_script_gets_rows_that_a_problem_takes():
    [row] = read_rows(BOXES, tour("2;Fulda").encode())
    assert row == {"sku": "A", "length": 400, "width": 300, "height": 200, "quantity": 1, "stop": 2}


def test_a_customers_name_comes_before_its_number():
    text = tour("1;7001;Baker", header="Stop;Customer no;Customer name")
    assert numbered(text) == ([1], ["Baker"])


def test_named_stops_keep_their_names_and_the_other_column_is_noted():
    text = tour("Kassel;Baker", "Fulda;Grocer")
    assert numbered(text) == ([1, 2], ["Kassel", "Fulda"])
    assert read(BOXES, text.encode()).notes == ['Columns not used: "Customer".']


@pytest.mark.parametrize("cells", ["Kassel;", ";Kassel"])
def test_either_column_of_our_template_may_be_left_empty(cells):
    text = tour(cells, header="Stop;Stop name")
    assert (numbered(text), read(BOXES, text.encode()).notes) == (([1], ["Kassel"]), [])
