"""Loose loading: Bischoff and Ratcliff's classes with full support, and very many boxes."""

import numpy as np

from benchmarks.br import br_problem
from benchmarks.harness import Bench
from benchmarks.suites.fleets import many_boxes

SECONDS = 10
PROBLEMS_A_CLASS = 10


def bench_br1_7(bench: Bench) -> None:
    _mean_fill(bench, range(1, 8))


def bench_br8_15(bench: Bench) -> None:
    _mean_fill(bench, range(8, 16))


def bench_many_boxes(bench: Bench) -> None:
    container = {"length": 12032, "width": 2350, "height": 2697, "max_weight": 26512}
    problem = {"kind": "containers", "container": container, "boxes": many_boxes()}
    run = bench.measure(problem, seconds=SECONDS)
    figure = (
        f"{run.metrics['containers']} containers (bound {run.plan['bound']}), first plan in "
        f"{run.first_plan_seconds:.2f} s, {run.peak_mb:.0f} MB"
    )
    bench.row("20,000 boxes of 40 SKUs", f"`auto`, {SECONDS} s", figure)


def _mean_fill(bench: Bench, classes: range) -> None:
    fills = np.array(
        [
            [
                bench.measure(br_problem(class_number, number), seconds=SECONDS).metrics["fill"]
                for number in range(1, PROBLEMS_A_CLASS + 1)
            ]
            for class_number in classes
        ]
    )
    bench.row(
        f"BR{classes[0]} to BR{classes[-1]}, full support, {fills.size} problems",
        f"`auto`, {SECONDS} s",
        f"mean fill {fills.mean():.2%} ({fills.min():.1%} to {fills.max():.1%}); "
        f"{fills[:, :3].mean():.2%} on the first three of each class",
    )
