"""The published methods for pallets and trucks on their own cases, and the verifier's speed."""

import random
import time
from statistics import fmean

import numpy as np

import solvers
from benchmarks.harness import Bench, Json
from solvers.search import Search
from solvers.trucks.layers.sharing import excesses, share
from webplanner.examples import example_problem


def bench_boundary_ga(bench: Bench) -> None:
    for setting, options in (("defaults", {}), ("steadiness 0", {"steadiness": 0})):
        run = bench.measure(example_problem("cartons-50"), "boundary-ga", None, 1000, options)
        boxes = run.plan["pallets"][0]["boxes"]
        top = [box["stability"] for box in boxes if box["layer"] == boxes[-1]["layer"]]
        scores = ", ".join(f"{run.metrics[term]:.2f}" for term in ("v1", "v2", "v3", "v4"))
        bench.row(
            "cartons-50",
            f"boundary-ga, 1000 × 1000, {setting}",
            f"{run.metrics['pallets']} pallet in {run.seconds:.1f} s; top layer least v "
            f"{min(top):.2f}, mean {fmean(top):.2f}; V1 to V4 {scores}",
        )


def bench_layers(bench: Bench) -> None:
    for name in ("plant-279", "plant-300"):
        for setting, options in (("the chain once", {"solve_again": False}), ("60 s", {})):
            run = bench.measure(example_problem(name), "layers", 60, options=options)
            layers = "{layers_before_merging} layers, {layers_after_merging} after merging"
            figure = f"{run.metrics['pallets']} pallets; {layers.format(**run.metrics)}"
            bench.row(name, f"layers, {setting}", f"{figure}; {run.seconds:.1f} s")


def bench_truck_layers(bench: Bench) -> None:
    run = bench.measure(example_problem("plant-day-b"), "layers", 120)
    figure = "{trucks} trucks, {unplaced} boxes left; α {alpha:.2f}, β {beta:.4f} m³"
    bench.row("plant-day-b", "layers, 120 s", figure.format(**run.metrics))


def bench_sharing(bench: Bench) -> None:
    boxes = example_problem("plant-day")["boxes"]
    quantities = np.array([box["quantity"] for box in boxes])
    volumes = np.array([box["length"] * box["width"] * box["height"] for box in boxes], float)
    search = Search(solvers.Stop(seconds=5), bench.seed)
    alpha, beta = excesses(share(quantities, volumes, 14, search), volumes)
    figure = f"α {alpha:.2f}, β {beta:.4f} m³ in {search.elapsed:.2f} s"
    bench.row("plant-day among 14 trucks", "step 1, 5 s", figure)


def bench_verifier(bench: Bench) -> None:
    for pallets in (200, 2000):
        given, placed = _pallets_that_all_differ(pallets, random.Random(bench.seed))
        problem, plan = solvers.parse_problem(given), solvers.parse_plan(placed, "pallets")
        started = time.monotonic()
        if faults := solvers.verify(problem, plan):
            raise solvers.InvalidPlanError(faults)
        solvers.kind_named("pallets").measure(problem, plan)
        case = f"{plan.metrics['placed']:,} boxes on {pallets:,} different pallets"
        bench.row(case, "verify and measure", f"{time.monotonic() - started:.2f} s")


def _pallets_that_all_differ(count: int, rng: random.Random) -> tuple[Json, Json]:
    """Each box a little off the one below, so that no shortcut for full support applies."""
    size = {"dx": 220, "dy": 180, "dz": 200}

    def load() -> list[Json]:
        return [
            {"sku": "A", "x": 240 * i + rng.uniform(0, 20), "y": 200 * j, "z": 200 * k, **size}
            for k, i, j in np.ndindex(5, 5, 4)
        ]

    box = {"sku": "A", "length": 220, "width": 180, "height": 200, "quantity": 100 * count}
    problem = {"kind": "pallets", "pallet": {"length": 1200, "width": 800}, "boxes": [box]}
    return problem, {"pallets": [{"boxes": load()} for _ in range(count)]}
