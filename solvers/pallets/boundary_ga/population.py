"""The population: its founding, and the step from one generation to the next."""

import numpy as np

from solvers.pallets.boundary_ga.breed import breed
from solvers.pallets.boundary_ga.decode import fitness
from solvers.pallets.boundary_ga.founders import random_genome, tidy_genome
from solvers.pallets.boundary_ga.records import Individuals, Job, Mating, new_workspace
from solvers.pallets.options import BoundaryGaOptions
from solvers.search import LANES, Search
from solvers.search.chance import new_chance

MOST_GENES = 1_000_000
"""Boxes times individuals; a long list of boxes gets a smaller population."""
GENES_AT_ONCE = 25_000
"""The work between two looks at the clock."""
TIDY_SHARE = 0.5
TIDY_NOISE = 0.5
SELECTION_POWER = 8.0
PATIENCE = 40
"""Generations without a gain of NOTABLE_GAIN, after which a population has stalled."""
NOTABLE_GAIN = 1e-3


class Population:
    def __init__(self, job: Job, options: BoundaryGaOptions, search: Search) -> None:
        """Found it; with fewer individuals, but at least one, if the search is interrupted."""
        self._job, self._search = job, search
        self._rates = float(options.crossover), float(options.mutation)
        boxes = len(job.sku)
        self._workspaces = [new_workspace(job) for _ in range(LANES)]
        size = min(options.population, max(4, MOST_GENES // boxes))
        genomes: list[np.ndarray] = []
        scores = []
        while len(genomes) < size and not (genomes and search.interrupted()):
            if len(genomes) < TIDY_SHARE * size:
                genomes.append(tidy_genome(job, search.rng, TIDY_NOISE if genomes else 0.0))
            else:
                genomes.append(random_genome(job, search.rng))
            scores.append(fitness(genomes[-1], job, self._workspaces[0]))
        self.genomes, self.fitness = np.array(genomes), np.array(scores)
        self._best_scores = [self.fitness.max()]

    @property
    def stalled(self) -> bool:
        history = self._best_scores
        return len(history) > PATIENCE and history[-1] < history[-1 - PATIENCE] + NOTABLE_GAIN

    @property
    def best(self) -> np.ndarray:
        return self.genomes[self.fitness.argmax()]

    def advance(self) -> None:
        """Replace all but the best by children. An interrupted generation changes nothing."""
        size, _, boxes = self.genomes.shape
        couples = size // 2
        children = np.empty((2 * couples + 1, 3, boxes), np.int32)
        scores = np.empty(len(children))
        children[0], scores[0] = self.best, self.fitness.max()
        wheel = np.cumsum(scaled(self.fitness))
        mating = Mating(Individuals(self.genomes, self.fitness), wheel, *self._rates)
        bounds = np.linspace(0, couples, LANES + 1).astype(int) * 2 + 1
        chances = [new_chance(self._search.next_seed()) for _ in range(LANES)]
        step = 2 * max(1, GENES_AT_ONCE // (2 * boxes))

        def breed_share(thread: int) -> bool:
            for start in range(bounds[thread], bounds[thread + 1], step):
                if self._search.interrupted():
                    return False
                rows = slice(start, min(start + step, bounds[thread + 1]))
                brood = Individuals(children[rows], scores[rows])
                breed(chances[thread], mating, brood, self._job, self._workspaces[thread])
            return True

        if all(self._search.side_by_side(breed_share, range(LANES))):
            self.genomes, self.fitness = children[:size], scores[:size]
            self._best_scores.append(self.fitness.max())


def scaled(scores: np.ndarray) -> np.ndarray:
    """Each individual's slice of the roulette wheel, by a power of its rank.

    Raw scores differ by a few percent, or by whole pallets: too little or too much to select on.
    Individuals of equal score share one slice, so that copies do not crowd out the rest.
    """
    _, rank, equals = np.unique(scores.round(9), return_inverse=True, return_counts=True)
    return ((rank + 1) / len(equals)) ** SELECTION_POWER / equals[rank]
