"""A problem as arrays for the search: its boxes, and the vehicles that they may go into."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from solvers.containers.auto.groups import Groups
from solvers.containers.loading import Loader, Stowage
from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.stacking.bounds import share_table
from solvers.stacking.locks import holds_something_fixed
from solvers.stacking.mixes import Offer, reach_of
from solvers.stacking.model import PlacedBox, Stack

USUAL_FILL = 0.9
"""For guessing whether volume or weight will run out first."""
SCARCITY_POWER, MOST_BY_WEIGHT = 6, 0.9
"""In `share`, whichever runs out first counts for far more, and weight for at most that much."""

Amount = TypeVar("Amount", float, np.ndarray)


class Slot(NamedTuple):
    """A type of vehicle, or one vehicle of the start that holds fixed boxes."""

    loader: Loader
    cost: float
    available: float
    fixed: tuple[PlacedBox, ...] = ()


@dataclass(frozen=True, eq=False)
class Booking:
    """One loaded vehicle."""

    slot: int
    stowage: Stowage
    counts: np.ndarray
    """The boxes of each SKU that it takes, besides its slot's fixed ones."""
    unmoved: int = 0
    """How many of those are where the start had them."""


class Cargo:
    """Arrays have an entry for each of the problem's boxes. Slots begin with the types."""

    def __init__(self, problem: ContainersProblem, start: ContainersPlan | None = None) -> None:
        self.problem, boxes = problem, problem.boxes
        self.volumes = np.array([box.volume for box in boxes])
        self.weights = np.array([box.weight or 0.0 for box in boxes])
        self.stops = np.array([box.stop for box in boxes], np.int64)
        self.tiers = np.unique([-box.priority for box in boxes], return_inverse=True)[1]
        """0 for the highest priority, 1 for the next, and so on."""
        self.groups = Groups(problem)
        self.started: list[Stack] = start.containers if start else []
        self.held = [load for load in self.started if holds_something_fixed(load)]
        """The loads that come first in the plan."""
        self.types = len(problem.carriers)
        self.slots = self._slots()
        self.most_bookings = (problem.max_containers or math.inf) - sum(
            load.closed for load in self.held
        )
        self.fixed_counts = self.counts_of(
            box for load in self.held for box in load.boxes if load.closed or box.fixed
        )
        self.wanted = np.array([box.quantity for box in boxes], np.int64) - self.fixed_counts
        self.fits = np.array([(s.loader.counts > 0) & (s.available > 0) for s in self.slots]).T
        """[SKU, slot]"""
        self.counts = self.wanted * self.groups.whole(self.fits.any(axis=1) | (self.wanted == 0))
        """The boxes that the search is to place."""
        self.largest = max(
            self.slots, key=lambda slot: (slot.available > 0, slot.loader.room)
        ).loader
        scattered = np.random.default_rng(0).permutation(len(boxes))
        self.loading_order = np.lexsort((scattered, -self.stops))
        """The SKUs, last stop first, and within a stop so that any run of them is a fair sample."""
        by_volume = self.volumes @ self.counts / (USUAL_FILL * self.largest.room)
        by_weight = self.weights @ self.counts / max(self.largest.payload, 1e-9)
        by_weight, by_volume = by_weight**SCARCITY_POWER, by_volume**SCARCITY_POWER
        self._weight_matters = min(MOST_BY_WEIGHT, by_weight / max(by_weight + by_volume, 1e-300))

    def _slots(self) -> list[Slot]:
        problem = self.problem
        used = Counter(map(self.type_of, self.held))
        types = [
            Slot(
                Loader(problem, v),
                v.cost,
                (math.inf if v.available is None else v.available) - used[n],
            )
            for n, v in enumerate(problem.carriers)
        ]
        return types + [
            Slot(types[self.type_of(load)].loader, 0.0, 1, tuple(b for b in load.boxes if b.fixed))
            for load in self.held
            if not load.closed
        ]

    def type_of(self, load: Stack) -> int:
        return self.problem.carriers.index(self.problem.carrier_of(load))

    @cached_property
    def _sku_numbers(self) -> dict[str, int]:
        return {box.sku: number for number, box in enumerate(self.problem.boxes)}

    @cached_property
    def bulk_ratios(self) -> np.ndarray:
        """How many times its own volume each box takes up."""
        return self.largest.bulk / self.largest.volumes

    def counts_of(self, boxes: Iterable[PlacedBox]) -> np.ndarray:
        numbers = np.array([self._sku_numbers[box.sku] for box in boxes], np.int64)
        return np.bincount(numbers, minlength=len(self.volumes))

    def adopt(self, slot: int, boxes: Sequence[PlacedBox], unmoved: bool = False) -> Booking:
        """A load that was placed elsewhere. It must include its slot's fixed boxes."""
        stowage = self.slots[slot].loader.fill(np.zeros_like(self.counts), fixed=boxes)
        counts = self.counts_of(boxes) - self.counts_of(self.slots[slot].fixed)
        return Booking(slot, stowage, counts, int(counts.sum()) * unmoved)

    def share(self, volume: Amount, weight: Amount, loader: Loader | None = None) -> Amount:
        """How much of a vehicle that is, by volume and by weight as far as each is scarce."""
        loader = loader or self.largest
        by_volume, by_weight = volume / loader.room, weight / max(loader.payload, 1e-9)
        return by_volume + self._weight_matters * (by_weight - by_volume)

    def might_fit(self, counts: np.ndarray, slot: int) -> bool:
        loader = self.slots[slot].loader
        return bool(
            self.volumes @ counts <= loader.room
            and self.weights @ counts <= loader.payload
            and self.fits[counts > 0, slot].all()
        )

    @cached_property
    def share_tables(self) -> list[np.ndarray]:
        """For each type, the rows of `bounds.py`."""
        problem = self.problem
        return [share_table(problem.boxes, vehicle, problem.rules) for vehicle in problem.carriers]

    def reach(self, counts: np.ndarray) -> np.ndarray:
        """What `mixes.py` needs to know of these boxes."""
        skus = np.flatnonzero(counts * self.fits[:, : self.types].any(axis=1))
        fits, volumes = self.fits[skus, : self.types], (self.volumes * counts)[skus]

        def need(taken: np.ndarray, index: int) -> float:
            return float((self.share_tables[index][:, skus[taken]] @ counts[skus[taken]]).max())

        return reach_of(fits, need, volumes) if len(skus) else np.zeros((1, self.types))

    def offer(self, bookings: Sequence[Booking]) -> Offer:
        """The vehicles that may be booked besides these, and besides those of the start."""
        used = Counter(booking.slot for booking in bookings if booking.slot < self.types)
        available = tuple(self.slots[n].available - used[n] for n in range(self.types))
        most = self.most_bookings - used.total() - (len(self.slots) - self.types)
        return Offer(self.problem.carriers, (0,) * self.types, available, most)
