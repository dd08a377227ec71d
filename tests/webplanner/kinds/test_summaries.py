"""A plan's answer in words."""

import json
from dataclasses import replace

import pytest

import solvers
from solvers.messages import Phrase
from solvers.model import Explained, Fault
from solvers.stacking.model import UnplacedBoxes
from tests.support.box_results import (
    cartons_result,
    containers_result,
    mixed_result,
    pallets_result,
    placed,
    result_of,
)
from tests.support.manual import PROBLEMS
from webplanner.exports.report import report
from webplanner.kinds import Result, guide, headline_in, summarise
from webplanner.kinds.boxes.saving import saved, saving_of
from webplanner.kinds.prices import plan_without_prices, problem_without_prices
from webplanner.lib.units import IMPERIAL

TOO_TALL = Phrase("test.summary_too_tall", "Taller than {limit:length}")


def cubes(*counts, weight=1, **container):
    """Containers that hold ten cubes each, loaded with this many."""
    box = {"sku": "A", "length": 100, "width": 100, "height": 100, "weight": weight}
    loads = [[placed("A", 100 * n, 0, 0, 100, 100, 100) for n in range(count)] for count in counts]
    problem = {
        "kind": "containers",
        "container": {"length": 1000, "width": 100, "height": 100} | container,
        "boxes": [box | {"quantity": sum(counts)}],
    }
    return result_of(problem, {"containers": [{"boxes": load} for load in loads]})


def bound_of(result, bound, on):
    result.plan.bound, result.plan.bound_on = bound, on
    return summarise(result).bound


@pytest.mark.parametrize("kind", solvers.KIND_NAMES)
def test_every_live_layout_can_be_put_in_words(kind):
    problem, seen = solvers.parse_problem(PROBLEMS[kind]), []
    plan = solvers.solve(problem, stop=solvers.Stop(generations=3), on_progress=seen.append)
    layouts = [progress.layout() for progress in seen if progress.layout]
    headlines = [summarise(Result(problem, layout)).headline for layout in layouts]
    assert headlines[-1] == summarise(Result(problem, plan)).headline
    assert bool(json.loads(json.dumps(guide(Result(problem, plan))))) == (
        kind not in ("retrieval", "nesting")
    )


def test_a_fleet_is_named_with_its_cost():
    summary = summarise(mixed_result())
    assert summary.headline == (
        "1 × Trailer and 1 × Van with 3 pallets and 3 units as they are, cost 1,150.50"
    )


def test_a_plan_without_its_prices_is_whole_and_names_none():
    result = mixed_result()
    result.plan.bound, result.plan.bound_on = 900, "cost"
    stored = result.problem.model_dump(mode="json"), result.plan.model_dump(mode="json")
    problem, plan = problem_without_prices(stored[0]), plan_without_prices(stored[1])
    assert "cost" not in json.dumps([problem, plan])
    assert (stored[0]["fleet"][0]["cost"], stored[1]["bound"], plan["bound"]) == (900, 900, None)
    assert solvers.verify(problem, plan) == []
    lines = report(Result(solvers.parse_problem(problem), solvers.parse_plan(plan)))
    assert lines[0].endswith("3 units as they are. All checks passed.")
    assert "To save it, leave" in lines[-1]


def test_a_packing_bench_reads_of_cartons_and_items():
    result = cartons_result()
    assert summarise(result).headline == "1 × Large and 1 × Small, cost 1.05, 1 item not packed"
    assert bound_of(result, 2, "containers") == "No plan can use fewer cartons."
    assert guide(result)["loads"][1]["title"] == "Carton 2"
    assert saving_of(result) is None


@pytest.mark.parametrize(
    ("counts", "headline"),
    [
        ((9,), "1 container, 90% full"),
        ((10, 1), "2 containers, 100% and 10% full"),
        ((10, 9, 9, 8, 3), "5 containers, 30% to 100% full"),
    ],
)
def test_each_container_has_its_own_fill_and_no_mean(counts, headline):
    assert summarise(cubes(*counts)).headline == headline


@pytest.mark.parametrize(
    ("make", "bound", "on", "words"),
    [
        (mixed_result, 900.9, "cost", "No plan can cost less than 900."),
        (mixed_result, 1150.5, "cost", "No plan can cost less."),
        (cartons_result, 0.659, "cost", "No plan can cost less than 0.65."),
        (pallets_result, 2, "pallets", "No plan can use fewer than 2 pallets."),
        (pallets_result, 1, "pallets", ""),
        (containers_result, 2, "cost", "No plan can use fewer containers."),
        (containers_result, 0.9512, "fill", "No plan can fill more than 95.2% of them in all."),
        (containers_result, 1, "fill", ""),
    ],
)
def test_a_bound_is_rounded_toward_what_is_proven_and_said_only_if_it_helps(make, bound, on, words):
    assert bound_of(make(), bound, on) == words


def test_reasons_and_notes_follow_the_readers_units_and_stored_text_stays():
    result = containers_result(units=IMPERIAL)
    result.plan.unplaced = [
        UnplacedBoxes(sku="A", quantity=2, reason=TOO_TALL(limit=254)),
        UnplacedBoxes(sku="B 5 kg", quantity=1, reason="Heavier than 1.250 kg (max_weight)"),
    ]
    result.plan.notes = [Explained(reason=TOO_TALL(limit=508))]
    result.plan.details = {"notes": ["It stands 300 mm back."]}
    stored = solvers.parse_plan(json.loads(result.plan.model_dump_json()))
    assert summarise(replace(result, plan=stored)).warnings == (
        "Left behind: 2 × A. Taller than 10 in.",
        "Left behind: 1 × B 5 kg. Heavier than 1.250 kg (max_weight).",
        "Taller than 20 in.",
        "It stands 300 mm back.",
    )


def test_a_stored_headline_is_worded_again_in_other_units():
    problem = {"kind": "nesting", "parts": [{"name": "A", "length": 254, "width": 127}]}
    sheet = {"length": 508, "width": 127, "parts": [{"name": "A", "x": 127, "y": 63.5, "angle": 0}]}
    summary = summarise(result_of(problem, {"sheets": [sheet]}))
    data = json.loads(json.dumps(summary.message.as_data()))
    assert headline_in(IMPERIAL, data, summary.headline) == "20 × 5 in, 50.0% waste"
    assert headline_in(IMPERIAL, None, summary.headline) == "508 × 127 mm, 50.0% waste"


def test_a_plan_with_faults_never_says_that_its_checks_passed():
    sound = pallets_result()
    assert report(sound)[0].endswith("All checks passed.")
    broken = replace(sound, faults=[Fault("height", TOO_TALL(limit=254))], units=IMPERIAL)
    assert report(broken)[:2] == [
        "3 pallets. This plan breaks its rules: it has 1 fault.",
        "Fault: Taller than 10 in",
    ]


def test_the_report_says_what_was_not_checked_and_what_could_be_saved():
    lines = report(mixed_result())
    assert "Axle loads not checked: no axles are given for Van." in lines
    assert lines[-1].startswith("Truck 2 is only 0.1% full.")


def test_a_nearly_empty_vehicle_can_be_saved_by_leaving_its_load():
    result = mixed_result()
    assert guide(result)["saving"] == {
        "load": 1,
        "stays": [{"sku": "Wine glasses, tall", "quantity": 1}],
        "cost": 250.5,
        "text": "Truck 2 is only 0.1% full. "
        "To save it and 250.50, leave 1 × Wine glasses, tall behind.",
    }
    problem, plan = saved(result)
    assert solvers.verify(problem, plan) == []
    assert (problem.max_trucks, plan.metrics["cost"], plan.metrics["unplaced"]) == (1, 900, 1)
    assert len(result.plan.trucks) == 2


def test_no_saving_is_offered_of_the_only_vehicle_a_heavy_one_or_one_that_is_loaded():
    assert saving_of(cubes(2, 10)).load == 0
    aboard = cubes(10, 2)
    aboard.plan.containers[1].boxes[0].loaded = True
    for result in (cubes(1), cubes(10, 3), cubes(2, 2, weight=100, max_weight=200), aboard):
        with pytest.raises(LookupError):
            saved(result)
