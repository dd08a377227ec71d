"""How long each download of a large plan takes, and how large it is."""

import io
import time

from pypdf import PdfReader

import solvers
from benchmarks.harness import Bench, Json
from webplanner.examples import example_problem
from webplanner.exports import export, formats_for
from webplanner.kinds import Result

SEARCH_SECONDS = 10
LINK = "https://plans.example/s/0123456789abcdefghijklmnopqrstuv/"


def bench_plant_day(bench: Bench) -> None:
    _time_downloads(bench, "plant-day", example_problem("plant-day"))


def bench_largest_day(bench: Bench) -> None:
    """The distributor's day with the most boxes."""
    if days := bench.problems("distributor/day-*.json"):
        name = max(days, key=lambda day: sum(box["quantity"] for box in days[day]["boxes"]))
        _time_downloads(bench, name, days[name])


def bench_loose_boxes(bench: Bench) -> None:
    """20,000 boxes of ten sizes, loose in 40 ft containers."""
    boxes = [
        {"sku": f"箱 {n}", "length": 250 + 20 * n, "width": 200, "height": 150, "quantity": 2000}
        for n in range(10)
    ]
    container = {"length": 12032, "width": 2350, "height": 2392}
    _time_downloads(bench, "loose", {"kind": "containers", "container": container, "boxes": boxes})


def _time_downloads(bench: Bench, name: str, problem: Json) -> None:
    plan = solvers.parse_plan(bench.measure(problem, seconds=SEARCH_SECONDS).plan)
    result = Result(solvers.parse_problem(problem), plan, name, link=LINK)
    for suffix in (format.suffix for format in formats_for(plan.kind) if not format.minor):
        started = time.perf_counter()
        content = export(result, suffix)
        figure = f"{time.perf_counter() - started:.1f} s, {len(content) / 1e6:.1f} MB"
        if suffix == "pdf":
            figure += f", {len(PdfReader(io.BytesIO(content)).pages)} pages"
        bench.row(f"{name} ({plan.metrics['placed']:,} boxes)", f"`.{suffix}`", figure)
