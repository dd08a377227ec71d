"""Our `auto` beside other solvers: the same problems, time, cores and verifier."""

import math
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from statistics import median

from benchmarks.harness import Bench, Json
from benchmarks.peers.contest import Contender, Entry, contenders, enter
from benchmarks.peers.plot import Point, plot
from benchmarks.peers.sets import ProblemSet, placed_boxes, problem_sets, times_ten

SEEDS = 3
CURVE_SECONDS = (1, 2, 4)
PLOT = Path(__file__).resolve().parents[2] / "docs" / "img" / "quality-against-time.png"


@dataclass(frozen=True)
class Round:
    """One contender's plans for a whole set, with one seed."""

    problems: ProblemSet
    entries: list[Entry | None]

    @property
    def figure(self) -> float:
        pairs = zip(self.problems.problems, self.entries, strict=True)
        total = sum(self.problems.score(p, entry) if entry else math.inf for p, entry in pairs)
        return total / len(self.entries) if self.problems.mean else total

    @property
    def valid(self) -> int:
        return sum(entry.valid for entry in self.entries if entry)

    @property
    def unsupported(self) -> float:
        given = [entry for entry in self.entries if entry]
        boxes = sum(len(placed_boxes(entry)) for entry in given)
        return sum(entry.unsupported for entry in given) / max(1, boxes)


def bench_quality(bench: Bench) -> None:
    """Medians over the seeds. A contender that takes no seed runs once."""
    for index, problems in enumerate(problem_sets(bench)):
        for contender in contenders(problems.kind):
            setting, first = _best_setting(bench, index, contender)
            seeds = range(bench.seed + 1, bench.seed + (SEEDS if contender.seeded else 1))
            rounds = [first, *(_play(bench, problems, contender, setting, s) for s in seeds)]
            figures = [
                f"{problems.figure}: {_number(median(each.figure for each in rounds))}",
                f"valid: {median(each.valid for each in rounds):g} of {len(problems.problems)}",
            ]
            if problems.kind in ("pallets", "containers"):
                figures.append(f"unsupported: {median(each.unsupported for each in rounds):.1%}")
            case = f"{problems.title}, {problems.seconds:g} s each"
            bench.row(case, f"{contender.name} ({setting})", "; ".join(figures))


def bench_curves(bench: Bench) -> None:
    panels = {}
    for index, problems in _one_of_each_kind(bench):
        curves: dict[str, list[Point]] = {}
        for contender in contenders(problems.kind):
            setting, _ = _best_setting(bench, index, contender)
            rounds = [
                _play(bench, replace(problems, seconds=seconds), contender, setting, bench.seed)
                for seconds in CURVE_SECONDS
            ]
            curves[contender.name] = [
                (each.problems.seconds, each.figure, bool(each.valid))
                for each in rounds
                if each.figure < math.inf
            ]
        panels[f"{problems.title}: the first problem", problems.figure] = curves
    PLOT.parent.mkdir(exist_ok=True)
    plot(panels, PLOT)
    bench.row("Quality against time", "all", f"drawn in docs/img/{PLOT.name}")


def bench_scale(bench: Bench) -> None:
    for index, usual in _one_of_each_kind(bench):
        larger = replace(usual, problems=[times_ten(usual.problems[0])])
        for contender in contenders(usual.kind):
            setting, _ = _best_setting(bench, index, contender)
            rounds = (
                _play(bench, each, contender, setting, bench.seed) for each in (usual, larger)
            )
            figures = " → ".join(map(_cost_of, rounds))
            bench.row(f"{usual.title}, × 1 → × 10", contender.name, f"{usual.figure}: {figures}")


def bench_first_plan(bench: Bench) -> None:
    for _, problems in _one_of_each_kind(bench):
        problem = problems.problems[0]
        usual, larger = (_first_plan_seconds(bench, each) for each in (problem, times_ten(problem)))
        figure = f"{1000 * usual:.0f} ms → {1000 * larger:.0f} ms: {larger / usual:.1f} times"
        bench.row(f"{problems.title}, × 1 → × 10", "first valid plan", figure)


def _first_plan_seconds(bench: Bench, problem: Json) -> float:
    """With no time to search, a method still makes its first plan; this includes checking it."""
    return median(bench.measure(problem, seconds=0).seconds for _ in range(SEEDS))


def _one_of_each_kind(bench: Bench) -> list[tuple[int, ProblemSet]]:
    """Each kind's first set, by its index, cut down to its first problem."""
    firsts: dict[str, tuple[int, ProblemSet]] = {}
    for index, problems in enumerate(problem_sets(bench)):
        firsts.setdefault(problems.kind, (index, replace(problems, problems=problems.problems[:1])))
    return list(firsts.values())


@cache
def _best_setting(bench: Bench, index: int, contender: Contender) -> tuple[str, Round]:
    """By the first seed: the best figure, and among equals the most valid plans."""
    problems = problem_sets(bench)[index]
    rounds = {s: _play(bench, problems, contender, s, bench.seed) for s in contender.settings}
    return min(rounds.items(), key=lambda pair: (pair[1].figure, -pair[1].valid))


def _play(
    bench: Bench, problems: ProblemSet, contender: Contender, setting: str, seed: int
) -> Round:
    return Round(
        problems,
        [enter(bench, contender, setting, p, problems.seconds, seed) for p in problems.problems],
    )


def _cost_of(played: Round) -> str:
    if (entry := played.entries[0]) is None:
        return "no plan"
    verdict = "" if entry.valid else ", invalid"
    return f"{_number(played.figure)}{verdict} ({entry.seconds:.1f} s, {entry.peak_mb:.0f} MB)"


def _number(figure: float) -> str:
    if figure == math.inf:
        return "incomplete"
    return f"{figure:,.0f}" if figure >= 1000 else f"{round(figure, 1):g}"
