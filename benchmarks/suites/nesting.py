"""Waste of nests of regular polygons, against the published figure and the sparrow solver."""

from collections.abc import Sequence
from itertools import cycle

from benchmarks.harness import Bench, Json, Measurement
from benchmarks.peers import sparrow
from webplanner.examples import example_problem

MIXED = range(3, 9)
PEER_SECONDS = 30
TRIAL_SECONDS = 4
"""For each of the peer's settings, to find its best."""


def polygons(sides: Sequence[int] = (6,), copies: int = 1) -> Json:
    """The sizes of `hexagons-50`, taking the given numbers of sides in turn."""
    problem = example_problem("hexagons-50")
    for part, count in zip(problem["parts"], cycle(sides)):
        part.update(sides=count, quantity=part["quantity"] * copies)
    return problem


def figure(measured: Measurement) -> str:
    return f"{measured.metrics['waste']:.1%} waste in {measured.seconds:.0f} s"


def bench_sieve(bench: Bench) -> None:
    measured = bench.measure(polygons(), "sieve", seconds=120)
    bench.row("`hexagons-50`", "`sieve`, published parameters", figure(measured))


def bench_hexagons(bench: Bench) -> None:
    bench.row("`hexagons-50`", "`auto`, 10 s", figure(bench.measure(polygons(), seconds=10)))


def bench_pentagons(bench: Bench) -> None:
    beside_the_peer(bench, "50 pentagons", polygons([5]))


def bench_mix(bench: Bench) -> None:
    beside_the_peer(bench, "50 polygons of 3 to 8 sides", polygons(MIXED))


def bench_500_parts(bench: Bench) -> None:
    for case, sides in (("500 hexagons", [6]), ("500 polygons of 3 to 8 sides", MIXED)):
        measured = bench.measure(polygons(sides, copies=10), seconds=60)
        bench.row(case, "`auto`, 60 s", f"{figure(measured)}, {measured.peak_mb:.0f} MB")


def beside_the_peer(bench: Bench, case: str, problem: Json) -> None:
    measured = bench.measure(problem, seconds=PEER_SECONDS)
    bench.row(case, f"`auto`, {PEER_SECONDS} s", figure(measured))

    def waste(setting: str, seconds: float) -> float:
        plan = sparrow.solve(problem, seconds, bench.seed, setting)
        bench.judge(problem, plan)
        return sparrow.waste_of(problem, plan)

    best = min(sparrow.SETTINGS, key=lambda setting: waste(setting, TRIAL_SECONDS))
    bench.row(case, f"spyrrow ({best}), {PEER_SECONDS} s", f"{waste(best, PEER_SECONDS):.1%} waste")
