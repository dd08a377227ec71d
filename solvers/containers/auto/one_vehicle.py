"""Loads one vehicle under the rules that span vehicles: groups, and what a start has fixed.

Like every long task of a thread, these are generators that yield the work done as they go.
"""

from collections.abc import Callable, Generator
from typing import NamedTuple, TypeVar, overload

import numpy as np

from solvers.containers.auto.cargo import Booking, Cargo
from solvers.containers.auto.groups import FREE
from solvers.containers.loading import QUICK, Tactic

WHOLE_GROUP_BONUS = 4.0
"""A box of a group that must stay whole is worth this many others, so that it gets in first."""
FURTHER_GROUPS = 3
"""How often one more whole group is tried in a vehicle that took all those offered."""


class Effort(NamedTuple):
    """The settings of one try at loading."""

    tactic: Tactic
    width: int
    prices: np.ndarray
    """What each box is worth aboard."""
    whole_groups: float = 0.85
    """The share of a vehicle that is offered to whole groups at first."""


class Loaded(NamedTuple):
    booking: Booking
    exhausted: bool
    """Whether a wider beam would have found the same."""


LoadTask = Generator[int, None, Loaded]
Listener = Callable[[Booking], None]
Outcome = TypeVar("Outcome")


@overload
def outcome(task: Generator[int, None, Outcome]) -> Outcome: ...
@overload
def outcome(
    task: Generator[int, None, Outcome], interrupted: Callable[[], bool]
) -> Outcome | None: ...
def outcome(
    task: Generator[int, None, Outcome], interrupted: Callable[[], bool] = bool
) -> Outcome | None:
    """Run a task to its end. None if it is interrupted first."""
    while not interrupted():
        try:
            next(task)
        except StopIteration as end:
            return end.value
    return None


def load_one(
    cargo: Cargo,
    slot: int,
    counts: np.ndarray,
    effort: Effort,
    around: Booking | None = None,
    listener: Listener | None = None,
) -> LoadTask:
    """The best load found from `counts`, which may be empty.

    Whole groups must be offered whole. With `around`, that load stays and is added to. `listener`
    hears of each better load on the way.
    """
    groups = cargo.groups
    if not groups:
        return (yield from _search(cargo, slot, counts, effort, around, listener))
    aboard = cargo.counts_of(cargo.slots[slot].fixed) + (around.counts if around else 0)
    elsewhere = groups.split(cargo.fixed_counts, cargo.fixed_counts + counts) - groups.among(aboard)
    counts = counts * groups.whole((cargo.fits[:, slot] | (counts == 0)) & ~groups.mask(elsewhere))
    ruled, loader = groups.of_sku != FREE, cargo.slots[slot].loader

    def by_group(values: np.ndarray) -> np.ndarray:
        return np.bincount(groups.of_sku[ruled], (values * counts)[ruled], len(groups.names))

    sizes = np.maximum(
        by_group(cargo.volumes) / loader.room, by_group(cargo.weights) / loader.payload
    )
    order = [g for g in np.argsort(-by_group(effort.prices), kind="stable").tolist() if sizes[g]]
    order = [group for group in order if sizes[group] <= 1 + 1e-9 or not groups.stays_whole[group]]
    bonus = np.where(groups.stays_whole[groups.of_sku], WHOLE_GROUP_BONUS, 1.0)
    bonus[groups.mask(groups.among(aboard)) & (bonus > 1)] *= WHOLE_GROUP_BONUS
    weighted = effort._replace(prices=effort.prices * bonus)

    def with_groups(chosen: set[int]) -> LoadTask:
        offered = counts * (groups.mask(chosen) | ~ruled)
        return (yield from _search(cargo, slot, offered, weighted, around))

    present = groups.among(aboard)
    while True:
        chosen = groups.company(present, order, sizes, effort.whole_groups)
        loaded = yield from with_groups(chosen)
        split = groups.split(loaded.booking.counts + aboard, counts + aboard)
        if not split or not (chosen := {g for g in chosen - present if groups.stays_whole[g]}):
            break
        last = max((split - present) or chosen, key=order.index)
        order = [
            g
            for g in order
            if g != last and (len(chosen) == 1 or g in chosen or not groups.stays_whole[g])
        ]
    for _ in range(FURTHER_GROUPS):
        taken = groups.among(loaded.booking.counts + aboard)
        free = 1 - sum(sizes[group] for group in taken if groups.stays_whole[group])
        fitting = [
            g for g in order if groups.stays_whole[g] and g not in taken and sizes[g] <= free + 1e-9
        ]
        if not (fitting := [g for g in fitting if not groups.clash(taken | {g})]):
            break
        order.remove(fitting[0])
        more = yield from with_groups(taken | {fitting[0]})
        whole = not groups.split(more.booking.counts + aboard, counts + aboard)
        if whole and weighted.prices @ (more.booking.counts - loaded.booking.counts) > 0:
            loaded = more
    return loaded._replace(exhausted=False)


def _search(
    cargo: Cargo,
    slot: int,
    counts: np.ndarray,
    effort: Effort,
    around: Booking | None,
    listener: Listener | None = None,
) -> LoadTask:
    loader = cargo.slots[slot].loader
    fixed = loader.boxes(around.stowage) if around else cargo.slots[slot].fixed

    def booking() -> Booking:
        stowage = beam.best()
        if around is None:
            return Booking(slot, stowage, stowage.counts)
        return Booking(slot, stowage, around.counts + stowage.counts, around.unmoved)

    if effort.tactic != QUICK and cargo.might_fit(counts, slot):
        # A part load is tidier from the front.
        beam = loader.beam(counts, effort.prices, QUICK, fixed)
        yield from beam.search(1)
        if beam.took_all:
            return Loaded(booking(), True)
    beam, value = loader.beam(counts, effort.prices, effort.tactic, fixed), 0.0
    for work in beam.search(effort.width):
        if listener and beam.value > value:
            value = beam.value
            listener(booking())
        yield work
    return Loaded(booking(), beam.exhausted)
