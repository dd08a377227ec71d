"""The operators of `ga` and `ep`. A changed genome's cost is set to NaN, to be scored again."""

import numpy as np

from solvers.search.chance import Chance, below, gaussian, uniform
from solvers.search.genetic import cross_at_one_point, roulette
from solvers.search.jit import bare_kernel

LEAST_SPREAD = 1.5
"""The deviation of the number of flips for the best parent in `ep`."""
EXTRA_SPREAD = 3.0
"""What is added to that for the worst parent."""


@bare_kernel
def spin_wheel(chance: Chance, costs: np.ndarray, wheel: np.ndarray, parents: np.ndarray) -> None:
    """Choose parents by roulette on how far each lies below the worst. The first is the best."""
    best, worst = 0, costs[0]
    for member in range(len(costs)):
        worst = max(worst, costs[member])
        if costs[member] < costs[best]:
            best = member
    total = 0.0
    for member in range(len(costs)):
        total += worst - costs[member]
        wheel[member] = total
    parents[0] = best
    for child in range(1, len(parents)):
        parents[child] = roulette(chance, wheel)


@bare_kernel
def cross_and_mutate(
    chance: Chance, genomes: np.ndarray, costs: np.ndarray, crossover: float, mutation: float
) -> None:
    """Change all genomes but the first, which is the elite."""
    for child in range(1, len(costs) - 1, 2):
        if uniform(chance) < crossover:
            cross_at_one_point(chance, genomes[child], genomes[child + 1])
            costs[child] = costs[child + 1] = np.nan
    for child in range(1, len(costs)):
        if uniform(chance) < mutation:
            genomes[child, below(chance, genomes.shape[1])] ^= True
            costs[child] = np.nan


@bare_kernel
def flip_bits(chance: Chance, genomes: np.ndarray, distance: np.ndarray) -> None:
    """Flip a Gaussian number of bits; `distance` runs from 0 for the best to 1 for the worst."""
    for child in range(len(distance)):
        spread = LEAST_SPREAD + EXTRA_SPREAD * distance[child]
        for _ in range(1 + int(abs(gaussian(chance)) * spread)):
            genomes[child, below(chance, genomes.shape[1])] ^= True
