"""Random numbers for kernels (SplitMix64).

Numba's own generator belongs to a thread, so results would depend on which thread ran what. Here
the state is a one-element array that belongs to a strand of the search.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.search.jit import kernel

Chance = NDArray[np.uint64]


def new_chance(seed: int) -> Chance:
    return np.array([seed % 2**64], dtype=np.uint64)


@kernel
def uniform(chance: Chance) -> float:
    """From 0 up to, but not including, 1."""
    chance[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = chance[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return ((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) * 2.0**-53


@kernel
def below(chance: Chance, count: int) -> int:
    """One of 0 to count - 1."""
    return int(uniform(chance) * count)


@kernel
def gaussian(chance: Chance) -> float:
    """Mean 0, deviation 1."""
    return np.sqrt(-2.0 * np.log(1.0 - uniform(chance))) * np.cos(2.0 * np.pi * uniform(chance))


@kernel
def shuffle(chance: Chance, values: np.ndarray) -> None:
    for i in range(len(values) - 1, 0, -1):
        j = below(chance, i + 1)
        values[i], values[j] = values[j], values[i]
