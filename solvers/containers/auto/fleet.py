"""A set of loaded vehicles, and how good it is."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.containers.auto.cargo import Booking, Cargo

MANY_BOXES = 200
"""In one vehicle. So many are loaded by hand, and small enough to pack densely in any manner."""


class Rank(NamedTuple):
    """Lower is better."""

    illegal: int
    """Vehicles whose fixed boxes break a rule that the rest of their load has not mended."""
    behind: tuple[float, ...]
    """The volume left behind, priority by priority."""
    cost: float
    loads: int
    moved: int
    size: float
    visits: int
    emptiest: float
    """The emptier the emptiest vehicle, the nearer it is to being saved."""

    @property
    def aims(self) -> tuple[object, ...]:
        """What a user is promised."""
        return self[:4]

    @property
    def wider_aims(self) -> tuple[object, ...]:
        """The aims, with the boxes moved and the size of the vehicles."""
        return self[:6]


@dataclass(frozen=True, eq=False)
class Fleet:
    cargo: Cargo
    bookings: tuple[Booking, ...] = ()

    @cached_property
    def left(self) -> np.ndarray:
        """How many boxes of each SKU stay behind."""
        return self.cargo.counts - sum(booking.counts for booking in self.bookings)

    def plus(self, booking: Booking, copies: int = 1) -> "Fleet":
        more = Fleet(self.cargo, self.bookings + (booking,) * copies)
        vars(more)["left"] = self.left - copies * booking.counts
        return more

    @cached_property
    def shares(self) -> list[float]:
        """How full each vehicle is, by volume and by weight as far as each is scarce."""
        cargo = self.cargo
        return [
            cargo.share(b.stowage.volume, b.stowage.weight, cargo.slots[b.slot].loader)
            for b in self.bookings
        ]

    @cached_property
    def cost(self) -> float:
        """Of the vehicles that the start does not hold already."""
        return float(f"{math.fsum(self.cargo.slots[b.slot].cost for b in self.bookings):.12g}")

    @cached_property
    def room(self) -> float:
        return math.fsum(self.cargo.slots[b.slot].loader.vehicle.volume for b in self.bookings)

    @cached_property
    def rank(self) -> Rank:
        cargo = self.cargo
        behind = np.bincount(cargo.tiers, self.left * cargo.volumes) / cargo.largest.room
        parted = cargo.groups.split(cargo.fixed_counts, cargo.fixed_counts + self.left)
        free = (s for s, b in zip(self.shares, self.bookings, strict=True) if b.slot < cargo.types)
        return Rank(
            sum(not booking.stowage.legal for booking in self.bookings) + len(parted),
            tuple(behind.round(13).tolist()),
            self.cost,
            len(self.bookings),
            -sum(booking.unmoved for booking in self.bookings),
            self.room,
            self.visits,
            round(min(free, default=0), 12),
        )

    @property
    def is_loaded_by_hand(self) -> bool:
        """Whether all is aboard, and is real goods in many boxes. A bare puzzle has no weights."""
        most = max((booking.counts.sum() for booking in self.bookings), default=0)
        return bool(most >= MANY_BOXES and self.cargo.weights.any() and not self.left.any())

    @property
    def visits(self) -> int:
        return sum(len(booking.stowage.stops) for booking in self.bookings)

    @property
    def fill(self) -> float:
        """In per cent. With all boxes aboard several vehicles, the emptiest does not count."""
        count = len(self.bookings)
        if count > 1 and not self.left.any():
            return 100 * (sum(self.shares) - min(self.shares)) / (count - 1)
        return 100 * sum(booking.stowage.volume for booking in self.bookings) / (self.room or 1)
