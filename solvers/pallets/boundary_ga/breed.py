"""Makes and judges the children of one generation."""

import numpy as np

from solvers.pallets.boundary_ga.decode import fitness
from solvers.pallets.boundary_ga.records import TURNS, Job, Workspace
from solvers.search.chance import Chance, below, uniform
from solvers.search.genetic import cross_at_one_point, roulette
from solvers.search.jit import kernel


@kernel
def breed(
    chance: Chance,
    parents: np.ndarray,
    parent_fitness: np.ndarray,
    wheel: np.ndarray,
    rates: tuple[float, float],
    children: np.ndarray,
    child_fitness: np.ndarray,
    job: Job,
    work: Workspace,
) -> None:
    """Fill `children`, of which there is an even number; `rates` is (crossover, mutation)."""
    for first in range(0, len(children), 2):
        couple = roulette(chance, wheel), roulette(chance, wheel)
        for side in range(2):
            _copy(parents[couple[side]], children[first + side])
        if uniform(chance) < rates[0]:
            part = below(chance, 3)
            one, other = children[first, part], children[first + 1, part]
            if part == TURNS:
                cross_at_one_point(chance, one, other)
            else:
                cut, second_cut = below(chance, len(one)), below(chance, len(one))
                start, end = min(cut, second_cut), max(cut, second_cut) + 1
                cross_by_pmx(one, other, start, end, work.queue, work.beneath)
        for side in range(2):
            child = children[first + side]
            if uniform(chance) < rates[1]:
                mutate(chance, child)
            if _same(child, parents[couple[side]]):
                child_fitness[first + side] = parent_fitness[couple[side]]
            elif _same(child, parents[couple[1 - side]]):
                child_fitness[first + side] = parent_fitness[couple[1 - side]]
            else:
                child_fitness[first + side] = fitness(child, job, work)


@kernel
def cross_by_pmx(
    one: np.ndarray, other: np.ndarray, start: int, end: int, scratch: np.ndarray, more: np.ndarray
) -> None:
    """Partially mapped crossover, in place: the permutations trade the genes from start to end."""
    for index in range(start, end):
        scratch[index] = one[index]
    _take_segment(one, other, start, end, more)
    _take_segment(other, scratch, start, end, more)


@kernel
def _take_segment(
    genes: np.ndarray, donor: np.ndarray, start: int, end: int, position: np.ndarray
) -> None:
    for index in range(len(genes)):
        position[genes[index]] = index
    for index in range(start, end):
        wanted, displaced = donor[index], genes[index]
        source = position[wanted]
        genes[index], genes[source] = wanted, displaced
        position[wanted], position[displaced] = index, source


@kernel
def mutate(chance: Chance, genome: np.ndarray) -> None:
    """Swap two genes of a permutation, or flip one turn."""
    part, gene = below(chance, 3), below(chance, genome.shape[1])
    if part == TURNS:
        genome[part, gene] ^= 1
    else:
        other = below(chance, genome.shape[1])
        genome[part, gene], genome[part, other] = genome[part, other], genome[part, gene]


@kernel
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    for part in range(3):
        for gene in range(source.shape[1]):
            target[part, gene] = source[part, gene]


@kernel
def _same(one: np.ndarray, other: np.ndarray) -> bool:
    differences = 0
    for part in range(3):
        for gene in range(one.shape[1]):
            differences |= one[part, gene] ^ other[part, gene]
    return differences == 0
