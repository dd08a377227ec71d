"""Our `auto` beside other solvers: the same problems, time, cores and verifier."""

import math
from dataclasses import replace
from functools import cache
from pathlib import Path
from statistics import median

from benchmarks.harness import Bench, Json
from benchmarks.peers.contest import OURS, contenders
from benchmarks.peers.plot import Point, plot
from benchmarks.peers.sets import ProblemSet, problem_sets
from benchmarks.peers.tournament import Showing, Tournament

CURVE_SECONDS = (1, 2, 5)
"""A curve also has its set's own time."""
PLOT = Path(__file__).resolve().parents[2] / "docs" / "img" / "quality-against-time.png"

_tournament = cache(Tournament)


def bench_quality(bench: Bench) -> None:
    for problems in problem_sets(bench):
        case = f"{problems.title}: {len(problems.problems)} × {problems.seconds:g} s"
        showings = _showings(bench, problems, problems)
        for name, showing in showings.items():
            bench.row(case, f"{name} ({showing.setting})", _quality(problems, showing))
        ours = showings.pop(OURS)
        better = [n for n, peer in showings.items() if peer.all_valid and peer.figure < ours.figure]
        bench.row(case, "valid and better than ours", ", ".join(better) or "none")


def bench_curves(bench: Bench) -> None:
    panels = {}
    for problems in _one_of_each_kind(bench):
        first = problems.sample(1)
        curves: dict[str, list[Point]] = {each.name: [] for each in contenders(problems.kind)}
        for seconds in sorted({*CURVE_SECONDS, problems.seconds}):
            for name, shown in _showings(bench, problems, replace(first, seconds=seconds)).items():
                if shown.figure < math.inf:
                    curves[name].append(Point(seconds, shown.figure, shown.all_valid))
        panels[next(iter(first.problems)), problems.figure] = curves
    plot(panels, PLOT)
    bench.row("Quality against time", "all", f"drawn in docs/img/{PLOT.name}")


def bench_scale(bench: Bench) -> None:
    for problems in _one_of_each_kind(bench):
        first = problems.sample(1)
        usual, larger = (_showings(bench, problems, each) for each in (first, first.tenfold()))
        for name in usual:
            figures = f"{problems.figure}: {_costs(usual[name])} → {_costs(larger[name])}"
            bench.row(f"{problems.title}, × 1 → × 10", name, figures)


def bench_first_plan(bench: Bench) -> None:
    for problems in _one_of_each_kind(bench):
        first = problems.sample(1)
        both = first.problems | first.tenfold().problems
        usual, larger = (_first_plan_seconds(bench, problem) for problem in both.values())
        figure = f"{1000 * usual:.0f} ms → {1000 * larger:.0f} ms: {larger / usual:.1f} times"
        bench.row(f"{problems.title}, × 1 → × 10", "first valid plan", figure)


def _first_plan_seconds(bench: Bench, problem: Json) -> float:
    """With no time to search, a method still makes its first plan; this includes checking it."""
    benches = (replace(bench, seed=seed) for seed in bench.seeds)
    return median(each.measure(problem, seconds=0).seconds for each in benches)


def _one_of_each_kind(bench: Bench) -> list[ProblemSet]:
    firsts: dict[str, ProblemSet] = {}
    for problems in problem_sets(bench):
        firsts.setdefault(problems.kind, problems)
    return list(firsts.values())


def _showings(bench: Bench, tuned_on: ProblemSet, problems: ProblemSet) -> dict[str, Showing]:
    tournament = _tournament(bench)
    return {
        each.name: tournament.show(each, tournament.best_setting(each, tuned_on), problems)
        for each in contenders(problems.kind)
    }


def _quality(problems: ProblemSet, showing: Showing) -> str:
    figures = [
        f"{problems.figure}: {_number(showing.figure)}",
        f"valid: {showing.median(lambda played: played.valid):g} of {len(problems.problems)}",
    ]
    if problems.has_boxes:
        figures.append(f"density: {showing.median(lambda played: played.density):.1%}")
        figures.append(f"unsupported: {showing.median(lambda played: played.unsupported):.1%}")
    return "; ".join(figures)


def _costs(showing: Showing) -> str:
    """Of a showing on one problem."""
    if not (entries := [entry for played in showing.rounds for entry in played.given]):
        return "no plan"
    seconds, memory = median(e.seconds for e in entries), median(e.peak_mb for e in entries)
    verdict = "" if showing.all_valid else ", invalid"
    return f"{_number(showing.figure)}{verdict} ({seconds:.1f} s, {memory:.0f} MB)"


def _number(figure: float) -> str:
    if figure == math.inf:
        return "incomplete"
    return f"{figure:,.0f}" if figure >= 1000 else f"{round(figure, 2):g}"
