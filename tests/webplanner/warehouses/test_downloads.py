from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import openpyxl
import pytest
import trimesh
from pypdf import PdfReader

from tests.support.khronos import gltf_complaints
from tests.support.racks import rack_problem, solved, warehouse
from webplanner.exports import export, formats_for
from webplanner.kinds import summarise
from webplanner.kinds.retrieval.papers import pick_lists
from webplanner.kinds.retrieval.tables import stores
from webplanner.languages import speaking
from webplanner.lib.units import IMPERIAL


@pytest.fixture(scope="module")
def result():
    stock = [("W1", 1, 1, "007", 5), ("W1", 2, 1, "007", 9), ("W2", 6, 4, "007", 9)]
    orders = [("東京", "007", 7), ("=../S", "007", 3), ("東京", "B", 4)]
    return solved(rack_problem([*stock, ("W2", 3, 1, "B", 2)], orders))


def lines(content):
    return content.decode("utf-8-sig").splitlines()


def test_the_summary_gives_the_time_the_proof_and_what_is_short(result):
    summary = summarise(result)
    assert summary.headline == "3 pallets fetched and picked in 1 min 11 s, 2 items short"
    assert summary.bound.startswith(
        "Warehouse W1 finishes last: travel 6 s, forks 40 s, picking 25"
    )
    assert summary.warnings == ("The stock of B is 2 short: 東京 2.",)
    live = replace(result, plan=result.plan.model_copy(update={"metrics": {}}))
    assert summarise(live).headline == summary.headline


def test_the_figures_are_a_planners_and_no_scores_of_the_search(result):
    assert [label for label, _ in summarise(result).figures] == [
        *("Items", "Whole pallets", "Part-used pallets", "Travel", "Forks", "Picking"),
        *("Work in all", "Busiest crane’s travel", "Surplus"),
    ]


@pytest.mark.parametrize(
    "suffix", ["csv", "allocation.csv", "short.csv", "pick-lists.zip", "allocations.zip"]
)
def test_descriptions_follow_the_columns_that_a_list_always_has(result, suffix):
    def rows(result):
        content = export(result, suffix)
        if suffix.endswith(".zip"):
            content = (archive := ZipFile(BytesIO(content))).read(archive.namelist()[0])
        return lines(content)

    header, *plain = rows(result)
    names = {"007": "Green tea", "B": "=Beans"}
    assert rows(replace(result, labels={"descriptions": names})) == [
        f"{header},Description",
        *(f"{row},Green tea" if "007" in row else f"{row},'=Beans" for row in plain),
    ]


def test_each_warehouse_has_a_pick_list_and_each_store_an_allocation(result):
    picks = ZipFile(BytesIO(export(result, "pick-lists.zip")))
    assert lines(picks.read("02-W2.csv")) == [
        "Trip,Column,Level,SKU,Store,Quantity,Whole pallet,Goes back",
        "1,3,1,B,東京,2,yes,",
    ]
    allocations = ZipFile(BytesIO(export(result, "allocations.zip")))
    assert allocations.namelist() == ["01-東京.csv", "02--S.csv"]
    assert lines(allocations.read("02--S.csv"))[1:] == ["007,3,no,W1,2,2,1"]


def test_the_workbook_has_numbers_that_add_up_and_text_that_stays_text(result):
    book = openpyxl.load_workbook(BytesIO(export(result, "xlsx")))
    assert {"Pick list", "Allocation", "Cranes", "Stores", "Short"} <= set(book.sheetnames)
    rows = list(book["Pick list"].iter_rows(min_row=2, values_only=True))
    assert (sum(row[6] for row in rows), sum(row[8] or 0 for row in rows)) == (12, 4)
    assert (book["Stores"]["A3"].value, book["Stores"]["A3"].data_type) == ("=../S", "s")


def test_the_papers_give_each_warehouse_a_page_in_the_readers_units(result):
    pdf = export(replace(result, units=IMPERIAL), "pdf")
    pages = [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]
    assert "2 pallets, 1 min 11 s of work" in pages[1]
    assert "39.37 × 39.37 in" in pages[2]


def test_the_model_is_valid_and_as_large_as_the_racks(result):
    glb = export(result, "glb")
    assert gltf_complaints(glb) == []
    length, height, _ = trimesh.load(BytesIO(glb), "glb").extents
    assert (length, height) == pytest.approx((6.06, 4))


@pytest.mark.parametrize("suffix", [offer.suffix for offer in formats_for("retrieval")])
def test_a_plan_with_no_picks_comes_in_every_format(suffix):
    assert export(solved(rack_problem([], [("S", "A", 1)])), suffix)


def test_a_store_that_lacks_anything_is_never_full_on_paper():
    result = solved(rack_problem([("W1", 1, 1, "A", 999)], [("North", "A", 1000)]), generations=1)
    assert "99%" in PdfReader(BytesIO(export(result, "pdf"))).pages[0].extract_text()


def test_the_pickers_paper_names_the_goods_and_the_stores_and_each_cell_once():
    stock = [("W1", 1, 1, "007", 5), ("W1", 2, 3, "008", 9)]
    orders = [("Leeds", "007", 5), ("Leeds", "008", 2), ("York", "008", 3)]
    problem = rack_problem(stock, orders, [warehouse(faces=2)])
    problem["stock"][0] |= {"location": "A-L-01-1"}
    problem["stock"][1] |= {"location": "A-R-02-3", "face": 2}
    result = replace(solved(problem), labels={"descriptions": {"007": "Green tea"}})
    [sheet] = pick_lists(result)
    drawings, listing = sheet.blocks
    assert [
        (drawing.caption, drawing.marks[-1].label, drawing.marks[-1].detail)
        for drawing in drawings.drawings
    ] == [("Face 1", "1", "Leeds"), ("Face 2", "2", "Split")]
    assert sorted(row[:6] for row in listing.table.rows) == [
        [1, "A-L-01-1", "007", "Green tea", "Leeds", 5],
        [2, "A-R-02-3", "008", None, "Leeds", 2],
        [2, "A-R-02-3", "008", None, "York", 3],
    ]

    del problem["stock"][1]["location"]
    [sheet] = pick_lists(solved(problem))
    assert sheet.blocks[1].table.rows[-1][:6] == [2, None, 2, 2, 3, "008"]


def test_an_orders_fill_is_not_worded_as_a_vehicles(result):
    assert stores(result).headers(result.units)[-1] == "Fill"
    with speaking("de"):
        assert stores(result).headers(result.units)[-1] == "Lieferquote"
