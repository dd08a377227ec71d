"""Units that ride bare, singly or in piles: each wholly on the one below, and all of one stop."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.stacking.admission import poses_inside
from solvers.stacking.floor.records import SLACK
from solvers.stacking.floor.units import Unit, headroom_of
from solvers.stacking.model import Box, Extents, Rules
from solvers.stacking.vehicle import Vehicle

TIERS = (2, 3, 4, 6, 10, 1000)
"""Piles are first kept to two units, and grow only if that saves too little floor."""


class Piece(NamedTuple):
    """One bare box in the pose in which it rides."""

    sku: str
    dx: float
    dy: float
    dz: float
    weight: float
    top_load: float
    is_heavy: bool
    headroom: float

    @property
    def area(self) -> float:
        return self.dx * self.dy


Pile = tuple[Piece, ...]
"""From the floor up."""


class Piler:
    """Each box is posed and piled for the first of `vehicles` that takes it.

    A box stands the way up that it was given if it can. With `dense`, it lies however it takes
    least floor.
    """

    def __init__(
        self, boxes: Mapping[str, Box], rules: Rules, vehicles: Sequence[Vehicle], dense: bool
    ) -> None:
        self._boxes, self._rules, self._vehicles, self._dense = boxes, rules, vehicles, dense
        self._ruled = rules.groups_ruled_in_vehicles.union(*rules.apart_on_pallets)

    def units(self, counts: Mapping[str, int], saving: float = 0.0) -> list[Unit]:
        """Piled no more than it takes to save that share of the floor of all standing singly."""
        pieces = {self._piece(self._boxes[sku]): count for sku, count in counts.items() if count}
        wanted = saving * sum(piece.area * count for piece, count in pieces.items())
        best, most_saved = Counter[Pile]({(piece,): count for piece, count in pieces.items()}), 0.0
        for tiers in TIERS:
            if most_saved >= wanted:
                break
            piles, saved = self._pile_up(pieces, tiers, wanted)
            if saved > most_saved:
                best, most_saved = piles, saved
            if max(map(len, piles)) < tiers:
                break
        units = {pile: self._unit(pile) for pile in best}
        return [replace(units[pile]) for pile in best.elements()]

    def _pile_up(
        self, pieces: Mapping[Piece, int], tiers: int, wanted: float
    ) -> tuple[Counter[Pile], float]:
        """The firmest units take the weakest on top. Also returns the floor that is saved."""
        lots = defaultdict[tuple[object, ...], Counter[Piece]](Counter)
        for piece in sorted(pieces, key=self._firmness, reverse=True):
            box = self._boxes[piece.sku]
            group = box.group if box.group in self._ruled else None
            lots[box.stop, box.priority, group][piece] = pieces[piece]
        piles, saved = Counter[Pile](), 0.0
        for left in lots.values():
            for base in left:
                while left[base]:
                    left[base] -= 1
                    pile = self._grown((base,), left, tiers, wanted - saved)
                    saved += sum(piece.area for piece in pile[1:])
                    piles[pile] += 1
        return piles, saved

    def _grown(self, pile: Pile, left: Counter[Piece], tiers: int, wanted: float) -> Pile:
        if wanted <= 0 or pile[0].top_load <= 0:
            return pile
        for piece in sorted(+left, key=lambda piece: (-piece.area, piece.top_load, piece.weight)):
            while left[piece] and len(pile) < tiers and wanted > 0:
                taller = tuple(sorted((*pile, piece), key=self._firmness, reverse=True))
                if not self._stands(taller):
                    break
                pile, wanted = taller, wanted - piece.area
                left[piece] -= 1
        return pile

    def _firmness(self, piece: Piece) -> tuple[bool, float, bool, float, float]:
        floor_only = self._boxes[piece.sku].floor_only
        return floor_only, piece.area, piece.is_heavy, piece.top_load, piece.weight

    def _stands(self, pile: Pile) -> bool:
        if sum(piece.dz for piece in pile) > min(piece.headroom for piece in pile) + SLACK:
            return False
        above = 0.0
        for upper, lower in pairwise(reversed(pile)):
            above += upper.weight
            if above > lower.top_load + SLACK or not self._holds(lower, upper):
                return False
        return True

    def _holds(self, lower: Piece, upper: Piece) -> bool:
        below, above = self._boxes[lower.sku], self._boxes[upper.sku]
        spare = lower.dx - upper.dx, lower.dy - upper.dy
        return (
            min(spare) >= -SLACK
            and not above.floor_only
            and (lower.is_heavy or not upper.is_heavy)
            and (below.diameter is None or above.diameter is not None)
            and (not below.open_top or (max(spare) <= SLACK and above.diameter is None))
        )

    def _piece(self, box: Box) -> Piece:
        vehicle, poses = next((v, poses) for v in self._vehicles if (poses := poses_on(box, v)))
        headroom, top_load = headroom_of(vehicle), self._rules.top_load_of(box)
        top_load = math.inf if top_load is None else top_load

        def drawback(pose: Extents) -> tuple[float, bool, float, float]:
            dx, dy, dz = pose
            tiers = min(
                (headroom + SLACK) // dz, 1 + min(top_load / (box.weight or 1e-9), 1e9) // 1
            )
            tiers = 1 if box.floor_only or not top_load else min(tiers, box.quantity)
            return dx * dy / tiers if self._dense else 0, dz != box.height, dz, -dx

        is_heavy = self._rules.too_heavy_to_lift(box)
        pose = min(poses, key=drawback)
        return Piece(box.sku, *pose, box.weight or 0.0, top_load, is_heavy, headroom)

    def _unit(self, pile: Pile) -> Unit:
        base, rows, z = pile[0], [], 0.0
        for piece in pile:
            rows.append(((base.dx - piece.dx) / 2, (base.dy - piece.dy) / 2, z, *piece[1:4]))
            z += piece.dz
        return Unit.around([piece.sku for piece in pile], np.array(rows, float), self._boxes, None)


def poses_on(box: Box, vehicle: Vehicle) -> list[Extents]:
    """Those in which it passes the door and stands on one level."""
    return [pose for pose in poses_inside(box, vehicle) if pose[2] <= headroom_of(vehicle) + SLACK]
