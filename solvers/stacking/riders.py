"""Boxes whose forces follow from their weights alone, so that tipping needs no program for them.

A rider rests on one rectangle, and carries only riders. That contact takes all their weight, so
they act on what lies below as part of it.
"""

from typing import NamedTuple

import numpy as np

from solvers.stacking.cargo import Cargo
from solvers.stacking.contacts import FLOOR, Contacts


class Bodies(NamedTuple):
    """An entry for each box of one stack, taken together with the riders that it carries."""

    rides: np.ndarray
    mass: np.ndarray
    centre: np.ndarray
    boxes: list[list[int]]
    """Its own index in the stack, and those of its riders."""


def with_riders(cargo: Cargo, contacts: Contacts, stack: int) -> Bodies:
    first, count = int(cargo.starts[stack]), int(cargo.counts[stack])
    own, span = cargo.stack[contacts.upper] == stack, slice(first, first + count)
    upper, lower = contacts.upper[own], contacts.lower[own]
    on_box = lower != FLOOR
    curved = cargo.is_round[upper] | (on_box & cargo.is_round[lower])
    upper, lower = upper - first, np.where(on_box, lower - first, FLOOR)
    may_ride = np.bincount(upper, minlength=count) == 1
    may_ride[upper[curved | contacts.on_rim[own]]] = False

    rides, boxes = may_ride.tolist(), [[box] for box in range(count)]
    totals = cargo.mass[span, None] * np.column_stack((np.ones(count), cargo.centre[span]))
    for above, below in zip(upper[::-1].tolist(), lower[::-1].tolist(), strict=True):
        if below == FLOOR:
            continue
        if rides[above]:
            totals[below] += totals[above]
            boxes[below] += boxes[above]
        else:
            rides[below] = False
    return Bodies(np.array(rides, bool), totals[:, 0], totals[:, 1:] / totals[:, :1], boxes)
