"""Stock lists as warehouse systems export them: location codes, and dates."""

from datetime import date, timedelta

import pytest

from webplanner.imports import Choices, TableError, read, read_rows
from webplanner.imports.tables import STOCK
from webplanner.imports.values.dates import readings_of


def listing(codes, dates=None):
    cells = zip(codes, dates or [""] * len(codes), strict=True)
    return "\n".join(
        ["Bin;Item no;Qty;BBD", *(f"{code};P1;5;{day}" for code, day in cells)]
    ).encode()


def cells(codes, **choices):
    rows = read_rows(STOCK, listing(codes), Choices(**choices))
    assert [row["location"] for row in rows] == codes
    return [(r.get("warehouse"), r.get("face"), r["column"], r["level"]) for r in rows]


def days(written, memory=None, **choices):
    codes = [f"A-{number}-1" for number in range(1, len(written) + 1)]
    reading = read(STOCK, listing(codes, written), Choices(**choices), memory=memory)
    return [row.get("best_before") for row in reading.rows()]


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        (["A-01-3", "B-12-1"], [("A", None, 1, 3), ("B", None, 12, 1)]),
        (["A-L-01-3", "A-R-01-3"], [("A", 1, 1, 3), ("A", 2, 1, 3)]),
        (["01L-07-2", "02R-09-4"], [("01", 1, 7, 2), ("02", 2, 9, 4)]),
        (["A-01-3-R", "A-02-1-L"], [("A", 2, 1, 3), ("A", 1, 2, 1)]),
        (["03.2.014.05", "04.1.002.01"], [("03", 2, 14, 5), ("04", 1, 2, 1)]),
        (["A01-B02-L3", "A02-B11-L1"], [("A-01", None, 2, 3), ("A-02", None, 11, 1)]),
        (["AA-04-C", "AB-10-A"], [("AA", None, 4, 3), ("AB", None, 10, 1)]),
        (["A-01-0", "A-02-4"], [("A", None, 1, 1), ("A", None, 2, 5)]),
        (["A-2-31", "A-4-07"], [("A", None, 31, 2), ("A", None, 7, 4)]),
        (["010203", "021501"], [("01", None, 2, 3), ("02", None, 15, 1)]),
        (["A0103", "B1201"], [("A", None, 1, 3), ("B", None, 12, 1)]),
        (["7-2", "11-1"], [(None, None, 7, 2), (None, None, 11, 1)]),
        (["Ａ－０１－３", "b 2/1"], [("A", None, 1, 3), ("B", None, 2, 1)]),
        (["1列3連2段", "2列10連1段"], [("1", None, 3, 2), ("2", None, 10, 1)]),
    ],
)
def test_the_parts_of_a_code_are_worked_out(codes, expected):
    assert cells(codes) == expected


@pytest.mark.parametrize(
    ("scheme", "codes", "expected"),
    [
        ("aisle,level,column", ["A-01-3"], [("A", None, 3, 1)]),
        ("aisle,odd_even,level", ["A-03-1", "A-04-1"], [("A", 1, 2, 1), ("A", 2, 2, 1)]),
        ("aisle,column,level,slot", ["A-2-1-1", "A-2-1-3"], [("A", None, 4, 1), ("A", None, 6, 1)]),
        (
            "aisle:1,side:1,column:3,level:1",
            ["7N0142", "7S0031"],
            [("7", 1, 14, 2), ("7", 2, 3, 1)],
        ),
    ],
)
def test_the_reading_can_be_corrected(scheme, codes, expected):
    assert cells(codes, location_parts=scheme) == expected


@pytest.mark.parametrize(
    ("codes", "scheme", "words"),
    [
        (["A-01-3", "A-02-1", "DOCK"], None, r'line 4, column A \(Bin\): "DOCK" does not have'),
        (["A-01-3", "A-1-03"], None, "line 3: Line 2 has the same"),
        (["DOCK", "YARD"], None, "need one part for the column"),
        (["--"], None, "need one part for the column"),
        (["A-01-3"], "aisle,column,column", "need one part for the column"),
        (["A-01-3"], "aisle,bay", "is no reading of location codes"),
        (["A-01-0"], "aisle,column,level", "gives no level from 1"),
        (["N-1-1", "S-1-1", "W-1-1"], "side,column,level", "line 4.* a third side"),
        (["A-01-3", ""], None, "line 3.*The column is missing"),
    ],
)
def test_a_code_that_names_no_cell_is_refused(codes, scheme, words):
    with pytest.raises(TableError, match=words):
        cells(codes, location_parts=scheme)


def test_a_code_beside_its_own_column_and_level_is_only_a_name():
    rows = read_rows(STOCK, b"Location,Aisle,Side,Bay,Level,SKU,Qty\nX-9-9,A,right,2,3,P1,5")
    assert [rows[0][key] for key in ("warehouse", "face", "column", "level")] == ["A", 2, 2, 3]


@pytest.mark.parametrize(
    "written",
    [
        *("2057-03-31", "2057/3/31", "20570331", "2057-03-31 00:00:00", "2057-03-31T10:00:00Z"),
        *("31.03.2057", "31.3.57", "31/03/2057", "3/31/2057", "3/31/57 12:00 AM", "31032057"),
        *("31 Mar 2057", "31-MAR-57", "March 31st, 2057", "31. März 2057", "31 de marzo de 2057"),
        *(
            "2057年3月31日",
            "令和39年3月31日",
            "R39.3.31",
            "03/2057",
            "2057-03",
            "Mar 2057",
            57435.0,
        ),
    ],
)
def test_dates_are_read_as_people_write_them(written):
    assert {*readings_of(written).values()} == {date(2057, 3, 31)}


def test_day_and_month_are_asked_about_only_if_the_column_leaves_them_open():
    assert days(["03/04/2057", "13/04/2057", "", "-"]) == ["2057-04-03", "2057-04-13", None, None]
    assert days(["03/04/2057", "04/13/2057"]) == ["2057-03-04", "2057-04-13"]
    assert days(["04/04/2057", "03.04.2057"]) == ["2057-04-04", "2057-04-03"]
    with pytest.raises(TableError, match='Which day is "03/04/2057"') as asked:
        days(["03/04/2057", "05/06/2057"])
    assert asked.value.questions[0].answers[1] == ("mdy", "2057-03-04: the month comes first")
    assert days(["03/04/2057"], date_order="mdy") == ["2057-03-04"]


def test_the_files_own_dates_overrule_the_remembered_order():
    def memory(signatures):
        return dict.fromkeys([*signatures][:1], Choices(date_order="mdy"))

    assert days(["03/04/2057"], memory) == ["2057-03-04"]
    assert days(["03/04/2057", "13/04/2057"], memory)[0] == "2057-04-03"


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (["soon"], r'line 2, column D \(BBD\): "soon" is not a date'),
        (["30.02.2057"], "is not a date"),
        (["13/04/2057", "04/13/2057"], "line 3.*another order"),
    ],
)
def test_a_bad_date_is_refused_at_its_cell(written, words):
    with pytest.raises(TableError, match=words):
        days(written, date_order="dmy")


def test_expired_stock_is_left_out_with_a_note_and_todays_is_kept():
    today = date.today()
    reading = read(STOCK, listing(["A-1-1", "A-2-1"], [today - timedelta(1), today]))
    assert [row["location"] for row in reading.rows()] == ["A-2-1"]
    assert "1 pallet is past its best-before date, and was left out: line 2." in reading.notes


@pytest.mark.parametrize(
    "header", ["Qty on hand", "On-Hand Quantity", "Available Qty", "Lagerbestand", "現在庫数"]
)
def test_a_stock_lists_own_words_for_a_quantity_are_understood(header):
    [row] = read_rows(STOCK, f"Bin;Item no;Reserved;{header}\nA-01-1;P1;2;5".encode())
    assert row["quantity"] == 5


def test_what_stands_on_the_pallet_comes_before_what_is_available():
    [row] = read_rows(STOCK, b"Bin;Item no;Available;Qty on hand\nA-01-1;P1;2;5")
    assert row["quantity"] == 5
