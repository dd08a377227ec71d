"""What stands on a floor, where it stands, and a vehicle with its load."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from solvers.stacking.effort import REACH
from solvers.stacking.floor.records import FREE, LOADED, SLACK, VOID
from solvers.stacking.model import Box, PlacedBox
from solvers.stacking.vehicle import Vehicle

Build = tuple[tuple[str, ...], bytes]


class Home(NamedTuple):
    """A unit's place in the starting plan."""

    origin: int
    """The index of its vehicle there."""
    level: int
    turned: bool
    x: float
    y: float
    hold: int = FREE


class Deck(NamedTuple):
    """The pallet under a unit."""

    length: float
    width: float
    height: float
    tare: float


@dataclass(frozen=True, eq=False)
class Unit:
    """Boxes of one stop that are moved as one: a finished pallet, or a bare pile."""

    skus: Sequence[str]
    table: np.ndarray
    """Each box's x, y, z, dx, dy and dz, in loading order."""
    corner: tuple[float, float]
    """The lowest corner of the rectangle around its deck and load."""
    length: float
    width: float
    weight: float
    """With the tare."""
    cog: tuple[float, float]
    """From `corner`."""
    stop: int
    height: float = 0.0
    """With the deck."""
    volume: float = 0.0
    """Of its boxes."""
    bare: bool = False
    may_turn: bool = True
    groups: frozenset[str] = frozenset()
    priority: int = 0
    """The highest of its boxes."""
    home: Home | None = None
    closed: bool = False
    """In the starting plan. It may move, but must not stay behind."""

    @classmethod
    def around(
        cls, skus: Sequence[str], table: np.ndarray, boxes: Mapping[str, Box], deck: Deck | None
    ) -> Self:
        """The unit that those boxes make, on a deck at (0, 0) or bare."""
        low, high = table[:, :2].min(axis=0), (table[:, :2] + table[:, 3:5]).max(axis=0)
        counts = Counter(skus)
        by_sku = {sku: boxes[sku] for sku in counts}
        weights = np.array([by_sku[sku].weight or 0.0 for sku in skus])
        weight, moment = float(weights.sum()), weights @ (table[:, :2] + table[:, 3:5] / 2)
        if deck:
            sides = np.array([deck.length, deck.width])
            low, high = np.minimum(0, low), np.maximum(sides, high)
            weight, moment = weight + deck.tare, moment + deck.tare * sides / 2
        u, v = ((moment / weight if weight else (low + high) / 2) - low).tolist()
        length, width = (high - low).tolist()
        return cls(
            skus,
            table,
            (float(low[0]), float(low[1])),
            length,
            width,
            weight,
            (u, v),
            boxes[skus[0]].stop,
            height=float((table[:, 2] + table[:, 5]).max()) + (deck.height if deck else 0),
            volume=sum(by_sku[sku].volume * count for sku, count in counts.items()),
            bare=deck is None,
            may_turn=deck is not None or all(box.turn for box in by_sku.values()),
            groups=frozenset(box.group for box in by_sku.values() if box.group),
            priority=max(box.priority for box in by_sku.values()),
        )

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(self.skus)

    @cached_property
    def build(self) -> Build:
        """Equal for units that have the same boxes in the same places."""
        return tuple(self.skus), self.table.astype(float).tobytes()

    @cached_property
    def tallest(self) -> float:
        """The height that must pass the door: a bare pile goes in piece by piece."""
        return float(self.table[:, 5].max()) if self.bare else self.height

    @property
    def is_fixed(self) -> bool:
        return self.home is not None and self.home.hold != FREE

    @property
    def urgency(self) -> float:
        return math.inf if self.closed else self.priority

    def moved_in(self, vehicle: Vehicle, home: Home) -> Self:
        """With that home, unless it is free to move and the place is not within the walls."""
        across = self.length if home.turned else self.width
        is_inside = min(home.x, home.y, vehicle.width - home.y - across) >= -SLACK
        is_place = is_inside and 0 <= home.level < levels_of(vehicle)
        return replace(self, home=home) if is_place or home.hold != FREE else self

    def fits(self, vehicle: Vehicle) -> bool:
        """By its sizes alone."""
        door_width, door_height = vehicle.opening
        ways = [(self.length, self.width), (self.width, self.length)][: 1 + self.may_turn]
        return max(self.height - headroom_of(vehicle), self.tallest - door_height) <= SLACK and any(
            max(dx - vehicle.length, dy - door_width) <= SLACK for dx, dy in ways
        )

    def boxes(self) -> list[PlacedBox]:
        return _placed(self.skus, self.table)


class Spot(NamedTuple):
    """Where a unit's outline lies in its vehicle, and the side that it kept to on the way in."""

    pallet: Unit
    level: int
    turned: bool
    side: int
    x: float
    y: float

    @property
    def rear(self) -> float:
        return self.x + (self.pallet.width if self.turned else self.pallet.length)

    def boxes_at(self, x: float, y: float) -> list[PlacedBox]:
        """The unit's boxes as they stand, with its outline's corner at (x, y)."""
        table = self.pallet.table - (*self.pallet.corner, 0, 0, 0, 0)
        if self.turned:
            table = table[:, [1, 0, 2, 4, 3, 5]]
            table[:, 0] = self.pallet.width - table[:, 0] - table[:, 3]
        table[:, :2] = (table[:, :2] + (x, y)).round(10)
        return _placed(self.pallet.skus, table)


Stowed = tuple[Spot, ...]
"""One vehicle's units, level by level, each level's in the order in which they were driven in."""


@dataclass(frozen=True, eq=False)
class VehicleLoad:
    vehicle: Vehicle
    spots: Stowed = ()
    origin: int | None = None
    """The index of this vehicle in the starting plan."""
    closed: bool = False
    flaws: float = 0.0
    """What a dock would dislike about it, in mm of floor."""

    @property
    def units(self) -> list[Unit]:
        return [spot.pallet for spot in self.spots]

    @property
    def weight(self) -> float:
        return sum(unit.weight for unit in self.units)

    @property
    def volume(self) -> float:
        return sum(unit.volume for unit in self.units)

    @property
    def stops(self) -> list[int]:
        return sorted({unit.stop for unit in self.units})

    @cached_property
    def counts(self) -> Counter[str]:
        return total_counts(self.units)

    @property
    def is_held(self) -> bool:
        """Whether the starting plan fixes anything in it."""
        return self.closed or any(unit.is_fixed for unit in self.units)

    @property
    def set_back(self) -> float:
        """The gap at the front wall, if it must be braced; else 0."""
        gap = min((spot.x for spot in self.spots), default=0.0)
        return gap if gap > VOID else 0.0

    def is_home(self, spot: Spot) -> bool:
        home = spot.pallet.home
        return (
            home is not None
            and (home.origin, home.level, home.turned) == (self.origin, spot.level, spot.turned)
            and max(abs(home.x - spot.x), abs(home.y - spot.y)) <= SLACK
        )


def in_loading_order(spots: Stowed) -> list[Spot]:
    """What is aboard already, then from the front wall to the door.

    The last stop goes first, unless the forklift would then have to drive in past it.
    """

    def turn(spot: Spot) -> tuple[bool, int, float, int, float]:
        is_aboard = spot.pallet.home is not None and spot.pallet.home.hold == LOADED
        return not is_aboard, -spot.pallet.stop, spot.x, spot.level, spot.y

    waiting = sorted(spots, key=turn)
    order = [spot for spot in waiting if not turn(spot)[0]]
    del waiting[: len(order)]
    while waiting:
        level = [(n, spot.rear) for n, spot in enumerate(waiting) if spot.level == waiting[0].level]
        limit = min(rear for _, rear in level) + REACH
        order.append(waiting.pop(next(n for n, rear in level if rear <= limit)))
    return order


def floor_taken(truck: Stowed) -> float:
    """Its loading metres, in mm."""
    return max(spot.rear for spot in truck) - min(spot.x for spot in truck)


def total_counts(units: Sequence[Unit]) -> Counter[str]:
    counts = Counter[str]()
    for unit in units:
        counts.update(unit.counts)
    return counts


def levels_of(vehicle: Vehicle) -> int:
    """Only a truck can have several."""
    return getattr(vehicle, "levels", 1)


def headroom_of(vehicle: Vehicle) -> float:
    return vehicle.height / levels_of(vehicle)


def _placed(skus: Sequence[str], table: np.ndarray) -> list[PlacedBox]:
    return [
        PlacedBox(sku=sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz)
        for sku, (x, y, z, dx, dy, dz) in zip(skus, table.tolist(), strict=True)
    ]
