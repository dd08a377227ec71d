import pytest

from solvers import InputError, parse_problem, solve
from solvers.retrieval.grouping import fair_shares
from solvers.retrieval.model import Warehouse
from solvers.retrieval.travel import round_trip
from tests.support.racks import STACKER, STRAIGHT, rack_problem, warehouse

STOCK = [("W1", 1, 1, "A", 5), ("W1", 2, 1, "A", 4)]
ORDERS = [("S", "A", 6)]


@pytest.mark.parametrize(
    ("crane", "column", "level", "seconds"),
    [
        (STRAIGHT, 3, 5, 10),  # a 3-4-5 triangle, there and back
        ({"travel": "straight", "speed_x": 2, "speed_y": 9}, 3, 5, 5),
        ({"speed_x": 2, "speed_y": 0.5}, 10, 2, 10),  # 5 s along, 2 s up
        ({"speed_x": 2, "speed_y": 0.5}, 10, 5, 16),  # 5 s along, 8 s up
        (STACKER, 30, 1, 32),  # 30/3 + 3/0.5
        (STACKER, 8, 1, 16),  # never at full speed: 2·sqrt(8/0.5)
        (STACKER, 18, 1, 24),  # at full speed for an instant
        (STACKER, 2, 11, 24),  # 10/1 + 1/0.5 upward
    ],
)
def test_round_trips_match_values_worked_out_by_hand(crane, column, level, seconds):
    rack = Warehouse(**warehouse(columns=30, levels=20, crane=crane))
    assert round_trip(rack, column, level) == pytest.approx(seconds)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        (
            rack_problem([*STOCK, ("W1", 2, 1, "B", 1)], ORDERS),
            "stock[2]: W1 column 2, level 1 already holds stock[1]",
        ),
        (rack_problem([("W1", 7, 1, "A", 1)], ORDERS), "stock[0].column: W1 has no column 7"),
        (rack_problem([("W1", 1, 5, "A", 1)], ORDERS), "stock[0].level: W1 has no level 5"),
        (
            rack_problem([("W9", 1, 1, "A", 1)], ORDERS, [warehouse()]),
            "stock[0].warehouse: No warehouse is called W9. Use one of W1",
        ),
        (rack_problem([], [], [warehouse(), warehouse()]), "warehouses[1].name: Two warehouses"),
        (
            rack_problem([], [], [warehouse(crane={"speed_x": 1})]),
            "crane.speed_y: Give the lifting",
        ),
        (rack_problem(STOCK, ORDERS, weights={"travle": 1}), "weights.travle: Unknown field"),
        (
            rack_problem(STOCK, ORDERS, [warehouse(min_empty_cells=24)]),
            "min_empty_cells: W1 must keep 24 cells empty, but these orders can leave at most 23",
        ),
        (rack_problem([], [], [warehouse(min_empty_cells=25)]), "at most 24 of its 24"),
    ],
)
def test_bad_input_names_the_place_and_the_cause(problem, message):
    with pytest.raises(InputError) as refusal:
        parse_problem(problem)
    assert message in str(refusal.value)


@pytest.mark.parametrize("method", ["auto", "ga"])
def test_minimums_that_can_only_be_met_singly_are_refused_together(method):
    racks = [warehouse(name, min_empty_cells=24) for name in ("W1", "W2")]
    problem = rack_problem([("W1", 1, 1, "A", 5), ("W2", 1, 1, "A", 5)], ORDERS, racks)
    with pytest.raises(InputError, match="No plan can meet the empty-cell minimums of W1, W2"):
        solve(problem, method)


def test_a_term_left_out_of_the_weights_counts_for_nothing():
    assert parse_problem(rack_problem(STOCK, ORDERS)).weights.picking == 1
    assert parse_problem(rack_problem(STOCK, ORDERS, weights={"surplus": 2})).weights.picking == 0


def test_a_shortage_is_shared_in_proportion():
    assert fair_shares({"S": 60, "T": 30, "U": 10}, 50) == {"S": 30, "T": 15, "U": 5}
    assert fair_shares({"S": 5, "T": 3, "U": 2}, 7) == {"S": 4, "T": 2, "U": 1}
    assert fair_shares({"S": 5}, 0) == {"S": 0}
