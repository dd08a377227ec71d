"""The physics of a plan's stacks, worked out once for both verifying and measuring."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from solvers.model import EPS
from solvers.stacking.cargo import Cargo
from solvers.stacking.columns import Z
from solvers.stacking.contacts import (
    FLOOR,
    Contacts,
    Meetings,
    Point,
    find_contacts,
    find_meetings,
    held_areas,
)
from solvers.stacking.equilibrium import tipping_boxes
from solvers.stacking.model import Rules


@dataclass(frozen=True)
class Analysis:
    """Arrays have one entry for each box of `cargo`, and are computed on first use."""

    cargo: Cargo
    floor: Point
    """The length and width of the deck or floor."""
    rules: Rules
    centred_skus: frozenset[str] = frozenset()
    """Oversize boxes, whose support is judged on the part of the base that is over the deck."""

    @cached_property
    def centred(self) -> np.ndarray:
        return self.cargo.each(lambda box: box.sku in self.centred_skus, bool)

    @cached_property
    def meetings(self) -> Meetings:
        return find_meetings(self.cargo, self.rules.height_tolerance)

    @cached_property
    def contacts(self) -> Contacts:
        resting = self.meetings.resting
        return find_contacts(self.cargo, resting, self.floor, self.rules.height_tolerance)

    @cached_property
    def held_area(self) -> np.ndarray:
        return held_areas(self.cargo, self.contacts, self.rules.height_tolerance)

    @cached_property
    def touches(self) -> np.ndarray:
        return self._per_box(self.contacts.touching) > 0

    @cached_property
    def boxes_under(self) -> np.ndarray:
        """How many boxes each one rests on."""
        return self._per_box(self.contacts.lower != FLOOR)

    @cached_property
    def support(self) -> np.ndarray:
        cargo = self.cargo
        over_deck = np.minimum(cargo.high[:, :Z], self.floor) - np.maximum(cargo.low[:, :Z], 0)
        base = np.where(self.centred[:, None], over_deck, cargo.size[:, :Z])
        area = np.where((base > EPS).all(axis=1), base.prod(axis=1), 1.0)
        return np.minimum(1.0, self.held_area / area)

    @cached_property
    def top_load(self) -> np.ndarray:
        weight = self.cargo.weight.tolist()
        carried = [0.0] * (len(weight) + 1)
        for upper, lower, share in reversed(self._shares):
            carried[lower] += (carried[upper] + weight[upper]) * share
        return np.array(carried[:FLOOR])

    @cached_property
    def stability(self) -> np.ndarray:
        """Taniguchi and Kamei's v: support, weighted by the stability of what gives it."""
        support = self.support.tolist()
        stability = [0.0] * len(support) + [1.0]
        for upper, lower, share in self._shares:
            stability[upper] += support[upper] * share * stability[lower]
        return np.minimum(1.0, stability[:FLOOR])

    @cached_property
    def tipping(self) -> list[int]:
        return tipping_boxes(self.cargo, self.contacts, self.held_area)

    @cached_property
    def _shares(self) -> list[tuple[int, int, float]]:
        """Each contact's share of its upper box's contact area, from the floor up."""
        upper, lower, area = self.contacts.upper, self.contacts.lower, self.contacts.area
        share = area / self._per_box(area)[upper]
        return list(zip(upper.tolist(), lower.tolist(), share.tolist(), strict=True))

    def _per_box(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.contacts.upper, values, len(self.cargo.skus))


@lru_cache(maxsize=1)
def remembered(analysis: Analysis) -> Analysis:
    """The previous analysis if it is of the same stacks, so that its work is not done again."""
    return analysis
