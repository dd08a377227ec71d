"""The container problems BR1 to BR15, drawn again as their authors drew them.

Bischoff and Ratcliff, Omega 23(4), 1995, for BR1 to BR7; Davies and Bischoff, EJOR 114(3), 1999,
for the rest. The first three of each class were compared with the published files, and are equal.
Their centimetres become millimetres, and the rule of full support is ours.
"""

import math
from collections.abc import Iterator
from itertools import islice

from benchmarks.harness import Json

BOX_TYPES = (3, 5, 8, 10, 12, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100)
"""In each class, from BR1 on."""
CONTAINER_CM = {"length": 587, "width": 233, "height": 220}
SIDE_RANGES_CM = ((30, 120), (25, 100), (20, 80))
MOST_SLENDERNESS = 2
"""A side may stand upright if it is less than this many times the shortest."""
FIRST_SEED, SEED_STEP, DISCARDED_DRAWS = 2_502_505, 100, 10


def br_problem(class_number: int, number: int) -> Json:
    """One of the 100 problems of a class. Both count from 1."""
    draws = islice(_lehmer(FIRST_SEED + SEED_STEP * (number - 1)), DISCARDED_DRAWS, None)
    sizes = [_size(draws) for _ in range(BOX_TYPES[class_number - 1])]
    volumes, quantities = [math.prod(size.values()) for size in sizes], [1] * len(sizes)
    room = math.prod(CONTAINER_CM.values()) - sum(volumes)
    while volumes[chosen := int(next(draws) * len(sizes))] < room:
        quantities[chosen] += 1
        room -= volumes[chosen]
    boxes = [
        {"sku": f"B{n}", **_in_mm(size), "quantity": quantity, "vertical": _upright_sides(size)}
        for n, (size, quantity) in enumerate(zip(sizes, quantities, strict=True), 1)
    ]
    return {
        "kind": "containers",
        "container": _in_mm(CONTAINER_CM),
        "max_containers": 1,
        "rules": {"min_support": 1.0, "height_tolerance": 0},
        "boxes": boxes,
    }


def _lehmer(state: int) -> Iterator[float]:
    """Park and Miller's minimal standard generator."""
    modulus = 2**31 - 1
    while True:
        state = state * 16807 % modulus
        yield state / modulus


def _size(draws: Iterator[float]) -> dict[str, int]:
    sides = [least + int(next(draws) * (most - least + 1)) for least, most in SIDE_RANGES_CM]
    return dict(zip(CONTAINER_CM, sorted(sides, reverse=True), strict=True))


def _upright_sides(size: dict[str, int]) -> list[str]:
    return [side for side, cm in size.items() if cm < MOST_SLENDERNESS * min(size.values())]


def _in_mm(size: dict[str, int]) -> dict[str, int]:
    return {side: 10 * cm for side, cm in size.items()}
