"""What a site's files call its goods reaches the pick list, and never the problem."""

import pytest

from solvers import parse_problem
from tests.support.finished import finished_run
from tests.support.racks import solved
from tests.support.tables import posted
from webplanner.catalog.models import CatalogBox
from webplanner.imports import read, read_rows
from webplanner.imports.tables import ORDERS, STOCK
from webplanner.warehouses import confirming, inventory, undoing


@pytest.mark.parametrize(
    ("table", "text", "description"),
    [
        (STOCK, "Bin;Item No.;Description;Qty\nA-1-1;007;Tea;5", "Tea"),
        (STOCK, "Lagerplatz;Bezeichnung;Artikel;Menge\nA-1-1;Tee;007;5", "Tee"),
        (STOCK, "Bin;Description;Qty\nA-1-1;007;5", None),
        (STOCK, "ロケ;品名;数量\nA-1-1;007;5", None),
        (ORDERS, "Store;SKU;Description;Qty\nLyon;007;;2\nLyon;007;Tea;3", "Tea"),
        (ORDERS, "Store;Name;SKU;Qty\n12;Lyon;007;5", None),
        (ORDERS, "SKU;Description;Lyon;Nice;Metz\n007;Tea;5;;", "Tea"),
        (ORDERS, "Store;Description;007;008;009\nLyon;Old town;5;;", None),
    ],
)
def test_a_description_is_read_beside_the_sku_and_never_in_its_place(table, text, description):
    [row] = read(table, text.encode()).rows(with_labels=True)
    assert (row["sku"], row["quantity"], row.get("description")) == ("007", 5, description)
    assert "description" not in read_rows(table, text.encode())[0]


def described(rows, **descriptions):
    return [
        row | {"description": descriptions[row["sku"]]} if row["sku"] in descriptions else row
        for row in rows
    ]


def test_the_stocks_words_come_first_then_the_orders_then_the_catalogs(signed_in, depot):
    for sku in "ABC":
        sizes = {"length": 1, "width": 1, "height": 1}
        CatalogBox.objects.create(team=depot.team, sku=sku, description="Listed", **sizes)
    orders = [{"store": "North", "sku": sku, "quantity": 1} for sku in "ABC"]
    inventory.replace_orders(depot, described(orders, A="Ordered", B="Ordered"))
    stock = described(depot.stock_rows(), A="Stocked")
    page = {"rows": posted(STOCK, stock), "revision": depot.stock_revision}
    signed_in.post(f"/warehouses/{depot.id}/stock/", page)
    assert depot.stock_rows() == stock
    assert depot.labels() == {"descriptions": {"A": "Stocked", "B": "Ordered", "C": "Listed"}}
    assert "description" not in parse_problem(depot.problem()).model_dump_json()


def test_confirming_and_undoing_lose_no_description(depot, owner):
    inventory.replace_stock(depot, stock := described(depot.stock_rows(), A="Tea", B="Rice"))
    inventory.replace_orders(depot, orders := described(depot.order_rows(), A="Green tea"))
    result = solved(depot.problem())
    run = finished_run(depot.team, result, source=depot.id)
    undoing.undo(confirming.confirm(depot, run, result.problem, result.plan, owner), owner)
    assert (depot.stock_rows(), depot.order_rows()) == (stock, orders)
