"""Whole days onto trucks by `auto`: the plant's, and a distributor's with axle limits."""

from benchmarks.harness import Bench, Json
from webplanner.examples import example_problem


def bench_plant_day(bench: Bench) -> None:
    _plan(bench, "`plant-day`", example_problem("plant-day"), 60)


def bench_plant_day_free(bench: Bench) -> None:
    problem = example_problem("plant-day")
    problem = problem | {"rules": problem["rules"] | {"even_spread": False}}
    _plan(bench, "`plant-day` without `even_spread`", problem, 60)


def bench_plant_day_b(bench: Bench) -> None:
    _plan(bench, "`plant-day-b`", example_problem("plant-day-b"), 60)


def bench_distributor(bench: Bench) -> None:
    for name, problem in bench.problems("distributor/day-*.json").items():
        _plan(bench, f"distributor's `{name}`", problem, 30)


def _plan(bench: Bench, case: str, problem: Json, seconds: float) -> None:
    run = bench.measure(problem, seconds=seconds)
    metrics = run.metrics
    figure = (
        f"{metrics['trucks']} trucks (bound {run.plan['bound']}), {metrics['pallets']} pallets, "
        f"{metrics['loading_metres']:.1f} loading metres, {metrics['unplaced']} unplaced, "
        f"first plan in {run.first_plan_seconds:.1f} s, {run.peak_mb:.0f} MB"
    )
    bench.row(case, f"`auto`, {seconds} s", figure)
