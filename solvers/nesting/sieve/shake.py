"""Rigid parts in a sieve that moves along a Lissajous path, with walls that close in on them.

Everything is in the sieve's own frame, where its motion is felt as a turning gravity. The unit of
time is one step.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.nesting.sieve.contact import Contact, part_contact, wall_contact
from solvers.nesting.soft.heap import ANGLE, ONE, OTHER, Heap, X, Y, extent, face, has_drifted, link
from solvers.search.jit import bare_kernel, inline_kernel

DRAG = 0.004
"""The share of its speed that a part loses to the sieve's floor in a step."""
FADE = 0.15
"""The last share of the steps, over which the shaking dies away."""


class Path(NamedTuple):
    """x = a·sin(ω1·t + α), y = b·cos(ω2·t + β)."""

    a: float
    b: float
    omega1: float
    omega2: float
    alpha: float
    beta: float


class Bodies(NamedTuple):
    """What a heap lacks to be a mechanical system."""

    inertia: np.ndarray
    """By part: its mass twice, then its moment of inertia."""
    speed: np.ndarray
    force: np.ndarray
    walls: np.ndarray
    """By axis, the low one and the high one."""
    stiffness: float
    """2πE / (1 + ν): the force for each unit of overlap area."""
    pace: float
    """The closing speed at which a contact pushes twice as hard."""


@bare_kernel
def shake(heap: Heap, bodies: Bodies, path: Path, first: int, last: int, steps: int) -> None:
    """Take steps `first` to `last` of `steps`, by semi-implicit Euler."""
    pose, speed, force, inertia = heap.pose, bodies.speed, bodies.force, bodies.inertia
    for step in range(first, last):
        strength = min(1.0, (steps - step) / (FADE * steps))
        pull_x = strength * path.a * path.omega1**2 * math.sin(path.omega1 * step + path.alpha)
        pull_y = strength * path.b * path.omega2**2 * math.cos(path.omega2 * step + path.beta)
        for part in range(len(pose)):
            force[part, X], force[part, Y] = inertia[part, X] * pull_x, inertia[part, Y] * pull_y
            force[part, ANGLE] = 0.0
        _push_off_walls(heap, bodies)
        _push_apart(heap, bodies)
        drifted = False
        for part in range(len(pose)):
            for k in range(3):
                speed[part, k] = (1.0 - DRAG) * speed[part, k] + force[part, k] / inertia[part, k]
                pose[part, k] += speed[part, k]
            face(heap, part)
            drifted |= has_drifted(heap, part)
        if drifted:
            link(heap)
        for axis in range(2):
            if heap.free[axis]:
                low, high = extent(heap, axis)
                bodies.walls[axis, 0] = max(bodies.walls[axis, 0], low)
                bodies.walls[axis, 1] = min(bodies.walls[axis, 1], high)


@bare_kernel
def _push_off_walls(heap: Heap, bodies: Bodies) -> None:
    for part in range(len(heap.pose)):
        for wall in range(4):
            axis, way = wall // 2, 2.0 * (wall % 2) - 1.0
            distance = way * (bodies.walls[axis, wall % 2] - heap.pose[part, axis])
            if distance < heap.outer[part]:
                nx, ny = (way, 0.0) if axis == X else (0.0, way)
                contact = wall_contact(heap, part, nx, ny, distance)
                closing = _speed_along(bodies.speed, part, contact, 0.0, 0.0)
                push = _push(bodies.stiffness, contact.area, closing / bodies.pace)
                _apply(bodies.force, part, contact, 0.0, 0.0, -push)


@bare_kernel
def _push_apart(heap: Heap, bodies: Bodies) -> None:
    pose, outer, speed = heap.pose, heap.outer, bodies.speed
    for pair in range(heap.tally[0].pairs):
        a, b = heap.pairs[pair, ONE], heap.pairs[pair, OTHER]
        dx, dy = pose[b, X] - pose[a, X], pose[b, Y] - pose[a, Y]
        if dx * dx + dy * dy < (outer[a] + outer[b]) ** 2:
            contact = part_contact(heap, a, b, dx, dy)
            closing = _speed_along(speed, a, contact, 0.0, 0.0)
            closing -= _speed_along(speed, b, contact, dx, dy)
            push = _push(bodies.stiffness, contact.area, closing / bodies.pace)
            _apply(bodies.force, a, contact, 0.0, 0.0, -push)
            _apply(bodies.force, b, contact, dx, dy, push)


@inline_kernel
def _push(stiffness: float, area: float, closing: float) -> float:
    """A contact pushes harder as it closes than as it opens, so that bouncing dies away."""
    return stiffness * area * (1.0 + max(-1.0, min(1.0, closing)))


@inline_kernel
def _speed_along(speed: np.ndarray, part: int, contact: Contact, x: float, y: float) -> float:
    """Of the contact's point on a part that is centred at (x, y), along the normal."""
    arm = (contact.x - x) * contact.normal_y - (contact.y - y) * contact.normal_x
    sliding = speed[part, X] * contact.normal_x + speed[part, Y] * contact.normal_y
    return sliding + speed[part, ANGLE] * arm


@inline_kernel
def _apply(force: np.ndarray, part: int, contact: Contact, x: float, y: float, push: float) -> None:
    force[part, X] += push * contact.normal_x
    force[part, Y] += push * contact.normal_y
    force[part, ANGLE] += push * (
        (contact.x - x) * contact.normal_y - (contact.y - y) * contact.normal_x
    )
