import json

import solvers
from tests.support.runs import queued_run
from tests.support.stand_in import PROBLEM, plan_for
from webplanner.workers.recorder import FULL_HISTORY, Batch, Recorder


def drained(team, *noted):
    recorder, batch = Recorder(queued_run(team), solvers.parse_problem(PROBLEM)), Batch()
    for generation, fields in noted:
        recorder.note(solvers.Progress(generation, 1.0, float("nan"), 3.0, 0.1, **fields))
    recorder.drain(batch)
    return [json.loads(row.text) for row in batch.rows]


def test_a_very_long_search_keeps_the_newest_generation_of_each_stage(team):
    stages = enumerate("aaaabb", FULL_HISTORY - 1)
    kept = drained(team, *[(generation, {"stage": stage}) for generation, stage in stages])
    assert [event["generation"] - FULL_HISTORY for event in kept] == [-1, 0, 2, 4]
    assert kept[0]["mean"] is None


def test_only_the_newest_layout_is_built(team):
    newest = {"layout": lambda: plan_for(solvers.parse_problem(PROBLEM))}
    kept = drained(team, (1, {"layout": lambda: 1 / 0}), (2, newest), (3, {}))
    assert [event["headline"] for event in kept if event["type"] == "layout"] == ["2 pallets"]


def test_a_layout_that_fails_loses_no_generation(team):
    assert [event["type"] for event in drained(team, (1, {"layout": lambda: 1 / 0}))] == [
        "generation"
    ]
