import pytest

from solvers import parse_problem
from tests.support.racks import rack_problem
from webplanner.warehouses.examples import site_from


@pytest.fixture
def depot(team):
    """Its best plan empties W1 column 1 for North, and takes 3 of 9 from column 2 for South."""
    stock = [("W1", 1, 1, "A", 5), ("W1", 2, 1, "A", 9), ("W2", 6, 4, "A", 9), ("W2", 1, 1, "B", 2)]
    orders = [("North", "A", 5), ("South", "A", 3)]
    return site_from(team, "Depot", parse_problem(rack_problem(stock, orders)))
