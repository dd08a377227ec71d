import pytest

import solvers
from solvers.kinds import Method
from solvers.pallets.model import PalletsPlan

BOX = {"sku": "A", "length": 400, "width": 300, "height": 200}
PROBLEM = {"kind": "pallets", "pallet": {"length": 1200, "width": 800}, "boxes": [BOX]}


def errors_of(problem):
    with pytest.raises(solvers.InputError) as raised:
        solvers.parse_problem(problem)
    return {error.path: error.message for error in raised.value.errors}


def test_every_bad_field_is_named_at_once():
    boxes = [BOX | {"width": 0}, BOX | {"sku": "B", "height": "tall", "wieght": None}]
    errors = errors_of(PROBLEM | {"boxes": boxes, "pallet": {"length": True}})
    assert set(errors) == {
        "boxes[0].width",
        "boxes[1].height",
        "boxes[1].wieght",
        "pallet.length",
        "pallet.width",
    }
    assert "Unknown field" in errors["boxes[1].wieght"]


@pytest.mark.parametrize("size", [float("nan"), float("inf"), -1, None, [1]])
def test_a_size_must_be_a_positive_number(size):
    assert set(errors_of(PROBLEM | {"boxes": [BOX | {"length": size}]})) == {"boxes[0].length"}


def test_a_repeated_sku_is_named_where_it_repeats():
    assert "listed twice" in errors_of(PROBLEM | {"boxes": [BOX, BOX]})["boxes[1].sku"]


def test_null_means_the_default():
    problem = solvers.parse_problem(PROBLEM | {"rules": None, "boxes": [BOX | {"stop": None}]})
    assert (problem.rules.min_support, problem.boxes[0].stop) == (0.7, 1)


@pytest.mark.parametrize("problem", [[], {"kind": "barges"}, {"kind": ["pallets"]}, {}])
def test_what_is_not_a_problem_is_refused(problem):
    assert "pallets" in next(iter(errors_of(problem).values()))


def test_an_unknown_method_or_option_is_named():
    with pytest.raises(solvers.InputError, match="method: Choose one of auto, boundary-ga, layers"):
        solvers.solve(PROBLEM, "magic")
    with pytest.raises(solvers.InputError, match=r"options\.leen: Unknown field"):
        solvers.solve(PROBLEM, options={"leen": "stable"})


def test_a_plan_of_another_kind_is_refused():
    with pytest.raises(solvers.InputError, match="about pallets"):
        solvers.verify(PROBLEM, {"kind": "trucks", "trucks": []})


def test_a_plan_that_breaks_a_rule_never_leaves_solve(monkeypatch):
    floating = {"sku": "A", "x": 0, "y": 0, "z": 50, "dx": 400, "dy": 300, "dz": 200}
    monkeypatch.setattr(Method, "warm_up", lambda _: None)
    monkeypatch.setattr(Method, "run", lambda *_: PalletsPlan(pallets=[{"boxes": [floating]}]))
    with pytest.raises(solvers.InvalidPlanError):
        solvers.solve(PROBLEM)
