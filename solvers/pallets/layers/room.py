"""The space that a load may take, and how each box may lie in it."""

import math
from dataclasses import dataclass
from functools import cached_property

from solvers.pallets.fit import (
    fitting_orientations,
    height_limit,
    lies_centred,
    overhang,
    weight_limit,
)
from solvers.pallets.layers.records import Deck
from solvers.pallets.model import Pallet
from solvers.stacking.model import Box, Extents, Rules

LEAST_SUPPORT = 0.55
"""With over half of its base held, a box's centre is over its contacts, whatever the rules ask."""
MOST_OVERHANG = 0.4
"""As a share of the box's extent."""


@dataclass(frozen=True)
class Room:
    """A pallet and its rules, with whatever a truck adds to them."""

    pallet: Pallet
    rules: Rules
    line_width: float = math.inf
    """Only a box that is wider by itself may make the outline wider than this."""
    cost_per_mm: float = 0.0
    """Of overhang along the length, in pallets."""

    @cached_property
    def deck(self) -> Deck:
        return Deck(
            length=float(self.pallet.length),
            width=float(self.pallet.width),
            height=float(height_limit(self.pallet)),
            weight=float(weight_limit(self.pallet)),
            min_support=float(max(self.rules.min_support, LEAST_SUPPORT)),
            tolerance=float(self.rules.height_tolerance),
            cost_per_mm=self.cost_per_mm,
        )

    def orientations(self, box: Box) -> list[Extents]:
        return fitting_orientations(box, self.pallet, self.rules)

    def judged_area(self, box: Box, dx: float, dy: float) -> float:
        """The most of its base on which its support can be judged."""
        if lies_centred(box, self.pallet, self.rules):
            return self.pallet.length * min(dy, self.pallet.width)
        return dx * dy

    def overhangs(self, box: Box, dx: float, dy: float) -> tuple[float, float]:
        """How far it may pass each edge, along and across, and still stand well on the deck."""
        pallet, rules = self.pallet, self.rules
        along = overhang(pallet, rules, "length", dx)
        across = min(overhang(pallet, rules, "width", dy), (self.line_width - pallet.width) / 2)
        if lies_centred(box, pallet, rules):
            along = across = 0.0
        held_x, held_y = min(dx, pallet.length), min(dy, pallet.width)
        to_keep = min(1.0, self.deck.min_support * dx * dy / (held_x * held_y))
        to_keep = math.sqrt(to_keep) if along and across else to_keep
        along = min(along, dx - to_keep * held_x, MOST_OVERHANG * dx)
        across = min(across, dy - to_keep * held_y, MOST_OVERHANG * dy)
        return max(along, (dx - pallet.length) / 2, 0), max(across, (dy - pallet.width) / 2, 0)
