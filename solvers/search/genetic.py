"""The selection and crossover operators that the genetic methods share."""

import numpy as np

from solvers.search.chance import Chance, below, uniform
from solvers.search.jit import kernel


@kernel
def roulette(chance: Chance, wheel: np.ndarray) -> int:
    """Pick an index in proportion to its fitness; `wheel` is the running sum of the fitnesses."""
    if wheel[-1] <= 0.0:
        return below(chance, len(wheel))
    return min(int(np.searchsorted(wheel, uniform(chance) * wheel[-1], "right")), len(wheel) - 1)


@kernel
def cross_at_one_point(chance: Chance, first: np.ndarray, second: np.ndarray) -> None:
    """Swap the tails of two genomes, in place."""
    if len(first) > 1:
        for i in range(1 + below(chance, len(first) - 1), len(first)):
            first[i], second[i] = second[i], first[i]
