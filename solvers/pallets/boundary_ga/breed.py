"""Makes and judges the children of one generation."""

import numpy as np

from solvers.pallets.boundary_ga.decode import fitness
from solvers.pallets.boundary_ga.records import TURNS, Individuals, Job, Mating, Workspace
from solvers.search.chance import Chance, below, uniform
from solvers.search.genetic import cross_at_one_point, roulette
from solvers.search.jit import bare_kernel


@bare_kernel
def breed(chance: Chance, mating: Mating, children: Individuals, job: Job, work: Workspace) -> None:
    """Fill `children`, of which there is an even number."""
    parents = mating.parents
    for first in range(0, len(children.genomes), 2):
        couple = roulette(chance, mating.wheel), roulette(chance, mating.wheel)
        for side in range(2):
            _copy(parents.genomes[couple[side]], children.genomes[first + side])
        if uniform(chance) < mating.crossover:
            _cross(chance, children.genomes[first], children.genomes[first + 1], work.spare)
        for side in range(2):
            child, own, other = children.genomes[first + side], couple[side], couple[1 - side]
            if uniform(chance) < mating.mutation:
                mutate(chance, child)
            if _same(child, parents.genomes[own]):
                children.fitness[first + side] = parents.fitness[own]
            elif _same(child, parents.genomes[other]):
                children.fitness[first + side] = parents.fitness[other]
            else:
                children.fitness[first + side] = fitness(child, job, work)


@bare_kernel
def _cross(chance: Chance, one: np.ndarray, other: np.ndarray, spare: np.ndarray) -> None:
    """On one of the genomes' three parts."""
    part, genes = below(chance, 3), one.shape[1]
    if part == TURNS:
        cross_at_one_point(chance, one[part], other[part])
    else:
        cuts = below(chance, genes), below(chance, genes)
        cross_by_pmx(one[part], other[part], min(cuts), max(cuts) + 1, spare)


@bare_kernel
def cross_by_pmx(
    one: np.ndarray, other: np.ndarray, start: int, end: int, spare: np.ndarray
) -> None:
    """Partially mapped crossover, in place: the permutations trade the genes from start to end."""
    saved, position = spare[0], spare[1]
    for index in range(start, end):
        saved[index] = one[index]
    _take_segment(one, other, start, end, position)
    _take_segment(other, saved, start, end, position)


@bare_kernel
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


@bare_kernel
def mutate(chance: Chance, genome: np.ndarray) -> None:
    """Swap two genes of a permutation, or flip one turn."""
    part, gene = below(chance, 3), below(chance, genome.shape[1])
    if part == TURNS:
        genome[part, gene] ^= 1
    else:
        other = below(chance, genome.shape[1])
        genome[part, gene], genome[part, other] = genome[part, other], genome[part, gene]


@bare_kernel
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    for part in range(3):
        for gene in range(source.shape[1]):
            target[part, gene] = source[part, gene]


@bare_kernel
def _same(one: np.ndarray, other: np.ndarray) -> bool:
    differences = 0
    for part in range(3):
        for gene in range(one.shape[1]):
            differences |= one[part, gene] ^ other[part, gene]
    return differences == 0
