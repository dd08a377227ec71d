"""Proven bounds on the number of containers, or on their fill.

Each bound gives every box a share of a container, such that no load's shares add up to more than
one: by weight, by volume, or by volume after rounding sizes with dual feasible functions.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from solvers.containers.limits import obstacle, payload_of, poses_inside
from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.model import EPS
from solvers.stacking.model import Box

ROUNDING = 1e-9
MAX_SUMS = 2000
MANY_POSES = 5000
"""Beyond this many, fewer roundings are tried."""


def set_bound(problem: ContainersProblem, plan: ContainersPlan) -> None:
    loadable = {box.sku for box in _loadable(problem)}
    if plan.containers and any(entry.sku in loadable for entry in plan.unplaced):
        container, count = problem.container, len(plan.containers)
        room = count * container.length * container.width * container.height
        plan.bound, plan.bound_on = min(1.0, most_volume(problem, count) / room), "fill"
    else:
        plan.bound, plan.bound_on = least_containers(problem), "containers"


def least_containers(problem: ContainersProblem) -> int:
    """For all the boxes that can be loaded at all."""
    boxes = _loadable(problem)
    if not boxes:
        return 0
    counts = np.array([box.quantity for box in boxes])
    needed = max(_containers_for(shares, counts) for shares in _shares(problem, boxes))
    return max(1, needed)


def most_volume(problem: ContainersProblem, containers: int) -> float:
    boxes = _loadable(problem)
    counts = np.array([box.quantity for box in boxes])
    volumes = np.array([box.volume for box in boxes])
    return min(_knapsack(volumes, shares, counts, containers) for shares in _shares(problem, boxes))


def _containers_for(shares: np.ndarray, counts: np.ndarray) -> int:
    by_count = math.ceil(counts.sum() / _most_boxes(shares)) if shares.min() > 0 else 0
    return max(by_count, math.ceil(shares @ counts - ROUNDING))


def _most_boxes(shares: np.ndarray) -> int:
    return max(1, int(1 / shares.min() + ROUNDING))


def _knapsack(volumes: np.ndarray, shares: np.ndarray, counts: np.ndarray, room: int) -> float:
    """The most volume whose shares add up to `room`, if boxes could be cut."""
    order = np.argsort(shares / volumes)
    used = np.append(0, np.cumsum((shares * counts)[order]))
    most = float(np.interp(room, used, np.append(0, np.cumsum((volumes * counts)[order]))))
    return min(most, room * _most_boxes(shares) * volumes.max()) if shares.min() > 0 else most


def _loadable(problem: ContainersProblem) -> list[Box]:
    return [box for box in problem.boxes if box.quantity and not obstacle(box, problem.container)]


def _shares(problem: ContainersProblem, boxes: Sequence[Box]) -> Iterator[np.ndarray]:
    container = problem.container
    yield np.array([box.weight or 0 for box in boxes]) / (payload_of(container) + 2 * EPS)
    poses = [poses_inside(box, container) for box in boxes]
    starts = np.cumsum([0, *map(len, poses[:-1])])
    sizes = np.array([pose for of_box in poses for pose in of_box])
    sides = container.length, container.width, container.height
    for x, y, z in product(*(roundings(sizes[:, axis], side) for axis, side in enumerate(sides))):
        yield np.minimum.reduceat(x * y * z, starts)


def roundings(sizes: np.ndarray, side: float) -> list[np.ndarray]:
    """Shares of `side` for the sizes, such that those of any row along it add up to one at most."""
    found = [sizes / longest_row(sizes, side)]
    in_a_row, often = np.unique((side + EPS) // sizes, return_counts=True)
    commonest = in_a_row[np.argsort(-often, kind="stable")[:3]]
    for k in {1, 2, *commonest} - {0} if len(sizes) < MANY_POSES else {1}:
        # Fekete and Schepers: a size over j / (k + 1) of the side counts as j / k.
        found.append(np.maximum(0, np.ceil((k + 1) * (sizes - EPS) / (side + EPS)) - 1) / k)
    return found


def longest_row(sizes: np.ndarray, side: float) -> float:
    """The longest sum of the sizes that fits in `side`; `side` if there are too many to list."""
    distinct, sums = np.unique(sizes), np.zeros(1)
    for size in distinct:
        if len(sums) * side / size > 50 * MAX_SUMS or len(sums) > MAX_SUMS:
            return side
        sums = np.add.outer(sums, size * np.arange((side + EPS) // size + 1)).ravel()
        sums = np.unique(sums[sums <= side + EPS])
    return float(sums[-1])
