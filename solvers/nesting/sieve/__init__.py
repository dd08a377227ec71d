"""Nesting by shaking (Arai, Kakazu and Minagawa).

Parts are shaken in a sieve whose walls close in on them. A genetic algorithm tunes the path of the
shaking, written as 36 bits. For fixed sheets, the parts are shaken as one strip, which is then cut.
"""

from functools import partial

import numpy as np

from solvers.nesting.job import Job
from solvers.nesting.model import NestingPlan, NestingProblem, Part
from solvers.nesting.options import SieveOptions
from solvers.nesting.sieve.replay import replay
from solvers.nesting.sieve.trial import GENE_BITS, Sieve, Trial
from solvers.search import Search, Stop
from solvers.search.chance import Chance, below, new_chance, uniform
from solvers.search.genetic import cross_at_one_point, roulette

GENOME_BITS = 6 * GENE_BITS


def run(problem: NestingProblem, search: Search, options: SieveOptions) -> NestingPlan:
    job = Job(problem)
    if not job.parts:
        return job.plan([])
    sieve, chance = Sieve(job, search.rng, options.steps), new_chance(search.next_seed())
    genomes = search.rng.integers(2, size=(options.population, GENOME_BITS))
    best = Trial(sieve.start)
    wastes: dict[bytes, float] = {}  # The start is fixed, so a genome always shakes alike.
    while not search.finished():
        fresh = {g.tobytes(): sieve.path_of(g) for g in genomes if g.tobytes() not in wastes}
        trials = search.side_by_side(
            lambda path: sieve.trial(path, search.interrupted), fresh.values()
        )
        done = {genome: trial for genome, trial in zip(fresh, trials, strict=True) if trial}
        wastes |= {genome: _waste(job, trial) for genome, trial in done.items()}
        before, best = best, min([best, *done.values()], key=partial(_rank, job))
        scores = np.array([wastes[g.tobytes()] for g in genomes if g.tobytes() in wastes])
        if len(scores):
            changed = best is not before or search.generation == 0
            layout = partial(job.plan, job.cut(best.strip)) if changed else None
            search.report(scores.min(), scores.mean(), scores.max(), layout=layout)
        if len(scores) == len(genomes):
            genomes = breed(genomes, 1 - scores / 100, chance, options)
    return _plan(job, best)


def warm_up() -> None:
    problem = NestingProblem(parts=[Part(name="bin", sides=5, radius=1, quantity=2)])
    options = SieveOptions(population=2, crossover=1, steps=100)
    run(problem, Search(Stop(generations=1)), options)


def breed(
    genomes: np.ndarray, fitness: np.ndarray, chance: Chance, options: SieveOptions
) -> np.ndarray:
    """The next generation: parents are drawn in proportion to their squared fitness."""
    wheel = np.cumsum(fitness**2)
    children = genomes[[roulette(chance, wheel) for _ in genomes]]
    for first in range(0, len(children) - 1, 2):
        if uniform(chance) < options.crossover:
            cross_at_one_point(chance, children[first], children[first + 1])
    for child in children:
        if uniform(chance) < options.mutation:
            child[below(chance, GENOME_BITS)] ^= 1
    return children


def _waste(job: Job, trial: Trial) -> float:
    """In percent, of the rectangle that the walls enclose."""
    margins = 2 * job.problem.margin
    return 100 * (1 - job.area / ((trial.strip.across + margins) * (trial.strip.along + margins)))


def _rank(job: Job, trial: Trial) -> tuple[float, ...]:
    return *job.rank(job.cut(trial.strip))[:2], _waste(job, trial)


def _plan(job: Job, best: Trial) -> NestingPlan:
    plan = job.plan(job.cut(best.strip))
    if best.path:
        plan.details["shaking"] = best.path._asdict()
    if frames := replay(job, best):
        plan.details["replay"] = frames
    return plan
