import pytest

import solvers
from solvers import further
from solvers.dispatch.trace import travelling_whole
from solvers.further import is_better, search_further
from tests.support.dispatches import SMALL

BOXES = [
    {"sku": "A", "length": 400, "width": 300, "height": 250, "weight": 9, "quantity": 14},
    {"sku": "B", "length": 350, "width": 250, "height": 200, "weight": 3, "quantity": 11},
]
PALLET = {"length": 1200, "width": 800, "max_load_height": 450}
ROOM = {"length": 2400, "width": 900, "height": 700}
PROBLEMS = {
    "pallets": {"kind": "pallets", "boxes": BOXES, "pallet": PALLET},
    "containers": {"kind": "containers", "boxes": BOXES, "container": ROOM},
    "trucks": {"kind": "trucks", "boxes": BOXES, "pallet": PALLET, "truck": ROOM},
}
STOP = solvers.Stop(generations=2)


@pytest.mark.parametrize(
    ("pallets", "figures", "expected"),
    [
        (2, {"runs": 10, "least_tipping": 0.2}, False),
        (2, {"runs": 9, "least_tipping": 0.2}, True),
        (2, {"runs": 10, "least_tipping": 0.25}, True),
        (2, {"runs": 10, "least_tipping": 0.2001}, False),
        (2, {"runs": 5, "least_tipping": 0.19}, False),
        (1, {"runs": 20, "least_tipping": 0.1}, True),
        (3, {"runs": 5, "least_tipping": 0.5}, False),
    ],
)
def test_what_is_better_than_two_pallets_with_ten_runs_that_tip_at_a_fifth(
    pallets, figures, expected
):
    def plan(count, metrics):
        return solvers.parse_plan(
            {"pallets": [{"boxes": []}] * count, "metrics": metrics}, "pallets"
        )

    problem = solvers.parse_problem(PROBLEMS["pallets"])
    old = plan(2, {"runs": 10, "least_tipping": 0.2})
    assert is_better(problem, plan(pallets, figures), old) == expected


@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_plan_found_afresh_keeps_locks_and_serials(kind, monkeypatch):
    monkeypatch.setattr(further, "is_better", lambda *_: True)
    problem, seen = solvers.parse_problem(PROBLEMS[kind]), []
    start = solvers.solve(problem, stop=STOP)
    last = start.loads[-1]
    (last.pallets if kind == "trucks" else last.boxes)[0].locked = True
    plan = search_further(problem, start, STOP, 1, seen.append)
    assert solvers.verify(problem, plan, start) == []
    assert plan.model_dump_json().count('"locked":true') == 1
    serials = [{(b.serial, b.sku) for s in p.stacks for b in s.boxes} for p in (start, plan)]
    assert serials[0] == serials[1]
    assert [progress.generation for progress in seen] == list(range(1, len(seen) + 1))
    assert seen[-1].layout is None


def test_a_dispatch_loaded_afresh_keeps_its_picks_and_its_whole_pallet(monkeypatch):
    monkeypatch.setattr(further, "is_better", lambda *_: True)
    problem = solvers.parse_problem(SMALL | {"truck": SMALL["truck"] | {"length": 6000}})
    start = solvers.solve(problem, stop=STOP)
    plan = search_further(problem, start, STOP, 1)
    assert plan.retrieval.picks == start.retrieval.picks
    assert travelling_whole(plan).keys() == travelling_whole(start).keys() != set()
    assert plan.metrics["travel_whole"] == 1
