"""Plays contenders on whole sets, with their best settings and several seeds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean, median

from benchmarks.harness import Bench
from benchmarks.peers.contest import Contender, Entry, enter
from benchmarks.peers.sets import ProblemSet, density, placed_boxes

SAMPLE = 3
"""On how many of a set's problems a peer tries each of its settings."""


@dataclass(frozen=True)
class Round:
    """One contender's plans for a whole set, with one seed. None stands for no plan in time."""

    problems: ProblemSet
    entries: list[Entry | None]

    @property
    def scores(self) -> list[float]:
        pairs = zip(self.problems.problems.values(), self.entries, strict=True)
        return [self.problems.score(p, entry) if entry else math.inf for p, entry in pairs]

    @property
    def figure(self) -> float:
        return fmean(self.scores) if self.problems.mean else sum(self.scores)

    @property
    def given(self) -> list[Entry]:
        return [entry for entry in self.entries if entry]

    @property
    def valid(self) -> int:
        return sum(entry.valid for entry in self.given)

    @property
    def density(self) -> float:
        pairs = zip(self.problems.problems.values(), self.entries, strict=True)
        return fmean([density(problem, entry) for problem, entry in pairs if entry] or [0])

    @property
    def unsupported(self) -> float:
        boxes = sum(len(placed_boxes(entry)) for entry in self.given)
        return sum(entry.unsupported for entry in self.given) / max(1, boxes)


@dataclass(frozen=True)
class Showing:
    """One contender's rounds, a seed each. A contender that takes no seed has one."""

    setting: str
    rounds: list[Round]

    def median(self, of: Callable[[Round], float]) -> float:
        return median(map(of, self.rounds))

    @property
    def figure(self) -> float:
        return self.median(lambda played: played.figure)

    @property
    def all_valid(self) -> bool:
        return self.median(lambda played: played.valid) == len(self.rounds[0].entries)


class Tournament:
    """Remembers every plan, so that the tables and the plot share the runs that they both need."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._entries: dict[tuple[Contender, str, str, float, int], Entry | None] = {}

    def best_setting(self, contender: Contender, problems: ProblemSet) -> str:
        """By the first seed: the best figure, then the most valid plans, then the densest."""

        def rank(setting: str) -> tuple[float, ...]:
            played = self._play(contender, setting, problems.sample(SAMPLE), self._bench.seed)
            return played.figure, -played.valid, -played.density if problems.has_boxes else 0

        return min(contender.settings, key=rank)

    def show(self, contender: Contender, setting: str, problems: ProblemSet) -> Showing:
        seeds = self._bench.seeds if contender.seeded else [self._bench.seed]
        return Showing(setting, [self._play(contender, setting, problems, seed) for seed in seeds])

    def _play(self, contender: Contender, setting: str, problems: ProblemSet, seed: int) -> Round:
        entries = []
        for name, problem in problems.problems.items():
            key = contender, setting, name, problems.seconds, seed
            if key not in self._entries:
                self._entries[key] = enter(
                    self._bench, contender, setting, problem, problems.seconds, seed
                )
            entries.append(self._entries[key])
        return Round(problems, entries)
