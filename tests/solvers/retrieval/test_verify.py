import pytest

from solvers import parse_plan, parse_problem, verify
from solvers.retrieval.measure import figures_of
from tests.support.racks import rack_problem, warehouse

PROBLEM = rack_problem(
    [("W1", 3, 1, "A", 5), ("W2", 1, 1, "A", 4), ("W2", 2, 1, "A", 9)],
    [("S", "A", 4), ("T", "A", 2), ("S", "A", 2), ("T", "B", 1)],
    [warehouse("W1", min_empty_cells=24), warehouse("W2")],
    weights={"travel": 1, "picking": 2, "pallets": 3, "surplus": 4, "balance": 5, "makespan": 6},
)
NO_B = {"store": "T", "sku": "B", "quantity": 1}


def pick(name, column, sku="A", **stores):
    shares = [{"store": store, "quantity": quantity} for store, quantity in stores.items()]
    return {"warehouse": name, "column": column, "level": 1, "sku": sku, "stores": shares}


GOOD = [pick("W1", 3, S=5), pick("W2", 1, S=1, T=2)]


def test_the_six_terms_match_values_worked_out_by_hand():
    plan = parse_plan({"picks": GOOD, "short": [NO_B]}, "retrieval")
    assert verify(PROBLEM, plan) == []
    terms = {"travel": 8, "picking": 19, "pallets": 2, "surplus": 1, "balance": 4, "makespan": 6}
    assert figures_of(parse_problem(PROBLEM), plan).items() >= (terms | {"cost": 112}).items()


@pytest.mark.parametrize(
    ("picks", "short", "rule"),
    [
        ([GOOD[0], pick("W2", 1, S=1), pick("W2", 1, T=2)], [], "picked twice"),
        ([GOOD[0], pick("W2", 4, S=1, T=2)], [], "stock"),
        ([pick("W1", 3, S=5), pick("W9", 1, S=1, T=2)], [], "stock"),
        ([*GOOD, pick("W2", 2)], [], "share"),
        ([*GOOD, pick("W2", 2, S=1, T=-1)], [], "share"),
        ([GOOD[0], pick("W2", 1, S=2, T=2)], [], "order"),
        ([GOOD[0], pick("W2", 1, S=1, T=2, U=1)], [], "order"),
        ([pick("W1", 3, S=6), pick("W2", 1, T=2)], [], "stock"),
        ([GOOD[0], pick("W2", 1, S=1)], [{"store": "T", "sku": "A", "quantity": 2}], "short"),
        ([pick("W2", 2, S=6, T=2)], [], "empty cells"),
    ],
)
def test_each_broken_rule_is_found(picks, short, rule):
    assert rule in {
        fault.rule for fault in verify(PROBLEM, {"picks": picks, "short": [NO_B, *short]})
    }
