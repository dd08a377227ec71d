"""What is to be loaded, and a set of loaded vehicles with its rank."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from solvers.messages import Message
from solvers.stacking import phrases
from solvers.stacking.floor.units import Unit, VehicleLoad, floor_taken, total_counts

NOTICEABLE = 20.0
"""A gain in untidiness, in mm of floor."""
SCATTERED = 1.2
"""A loading is scattered with more than so many times the visits of stops taken in turn."""


@dataclass(frozen=True)
class Freight:
    units: Sequence[Unit] = ()
    """Finished pallets, and whatever the starting plan has standing."""
    bare: Mapping[str, int] = field(default_factory=dict)
    """By SKU, the boxes that ride as they are and may be piled."""


class Rank(NamedTuple):
    """Lower is better."""

    closed: int
    """Negated: the closed pallets aboard."""
    carried: tuple[float, ...]
    """Negated, and priority by priority."""
    price: tuple[float, int, float]
    """Cost, count and size of the vehicles."""
    unmoved: int
    """Negated: the boxes that stand where the starting plan had them."""
    piled: int
    """Bare boxes that are off the floor."""
    untidiness: float
    """The loading metres, visits and flaws, in mm of floor."""

    @property
    def aims(self) -> tuple[int, tuple[float, ...], tuple[float, int, float]]:
        """What no tidiness may be bought with."""
        return self.closed, self.carried, self.price


@dataclass(frozen=True, eq=False)
class Loading:
    """Make one with `FleetPlanner.loading`, which ranks it."""

    loads: tuple[VehicleLoad, ...]
    rank: Rank

    @cached_property
    def units(self) -> list[Unit]:
        return [unit for load in self.loads for unit in load.units]

    @cached_property
    def counts(self) -> Counter[str]:
        return total_counts(self.units)

    @property
    def boxes(self) -> int:
        return self.counts.total()

    @cached_property
    def loading_metres(self) -> float:
        return round(math.fsum(floor_taken(load.spots) for load in self.loads) / 1000, 6)

    @cached_property
    def is_scattered(self) -> bool:
        """Whether its vehicles make many more visits than if they took the stops in turn."""
        in_turn = len({unit.stop for unit in self.units}) + len(self.loads) - 1
        return sum(len(load.stops) for load in self.loads) > SCATTERED * in_turn > 0

    def is_well_ahead_of(self, other: "Loading") -> bool:
        """Whether it is better by enough to be worth searching on for more."""
        return (*self.rank[:-1], self.rank.untidiness + NOTICEABLE) < other.rank

    def in_order(self) -> list[VehicleLoad]:
        """Those of the starting plan as it had them, the fixed first; then by stop and length."""

        def turn(load: VehicleLoad) -> tuple[bool, float, list[int], float]:
            origin = math.inf if load.origin is None else load.origin
            return not load.is_held, origin, load.stops, -floor_taken(load.spots)

        return sorted(self.loads, key=turn)

    def notes(self) -> list[Message]:
        """How far each load stands from the front wall, where it does."""
        return [
            phrases.STANDS_BACK(number=number, gap=round(load.set_back))
            for number, load in enumerate(self.in_order(), 1)
            if load.set_back and not load.is_held
        ]


def best_of(loadings: Sequence[Loading]) -> Loading:
    """The first of equals."""
    return min(loadings, key=lambda loading: loading.rank)
