"""The way in: a problem's boxes and one type of vehicle, ready to be loaded many times."""

import operator
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Literal

import numpy as np

from solvers.containers import phrases
from solvers.containers.loading import crew
from solvers.containers.loading.balance import vehicle_limits
from solvers.containers.loading.beam import Beam
from solvers.containers.loading.filling import Filling
from solvers.containers.loading.finishing import Budget, Outlines, shortest
from solvers.containers.loading.fixed import Fixed
from solvers.containers.loading.listing import listing
from solvers.containers.loading.records import Tactic
from solvers.containers.loading.stowage import Stowage, solids_of
from solvers.containers.loading.tactics import QUICK, SHORTENING, WALLS, tactics_for
from solvers.containers.loading.units import Units
from solvers.messages import Message
from solvers.stacking.admission import obstacle, usable_volume
from solvers.stacking.balance import centre_window
from solvers.stacking.columns import Solids, X, Z
from solvers.stacking.effort import LARGEST_VOID, REACH, unbraced
from solvers.stacking.model import BoxProblem, PlacedBox
from solvers.stacking.phrases import STANDS_BACK
from solvers.stacking.vehicle import Vehicle

Lean = Literal["balanced", "compact", "tidy"]
"""What a finished load is to be above all: low and well braced, short, or quick to load."""


def never() -> bool:
    return False


def _runs(skus: np.ndarray) -> int:
    return int(np.count_nonzero(np.diff(skus, prepend=-1)))


class Loader:
    """Fills vehicles of one type. Threads may share it.

    Every array has an entry for each of the problem's boxes, in their order. Rules that span
    vehicles (groups, priority, how many there are) are for the caller to keep.
    """

    def __init__(self, problem: BoxProblem, vehicle: Vehicle) -> None:
        self.problem, self.vehicle = problem, vehicle
        boxes = problem.boxes
        self.obstacles = [obstacle(box, vehicle, problem.rules) for box in boxes]
        """Why a SKU can never be loaded, or None."""
        admitted = [why is None for why in self.obstacles]
        self.counts = np.array([box.quantity for box in boxes], np.int64) * np.array(admitted, bool)
        self.weights = np.array([box.weight or 0.0 for box in boxes])
        self.stops = np.array([box.stop for box in boxes], np.int64)
        self._units, self._limits = Units(problem, vehicle, admitted), vehicle_limits(vehicle)
        self.volumes, self.hold = self._units.volumes, self._units.hold
        self.room = usable_volume(vehicle, problem.rules)
        self.payload = self.hold.payload
        """The most weight that the payload and the axles together allow."""
        self._is_heavy = np.array([problem.rules.too_heavy_to_lift(box) for box in boxes], bool)
        self._nothing_fixed = self._last_fixed = Fixed(self._units, ())

    @cached_property
    def bulk(self) -> np.ndarray:
        """The room that a box takes, with what is lost above it if it needs a floor of its own."""
        boxes, rules = self.problem.boxes, self.problem.rules
        is_low = self._is_heavy | [box.floor_only for box in boxes]
        is_bare = [rules.top_load_of(box) == 0 or box.diameter is not None for box in boxes]
        column = self.volumes / [box.height for box in boxes] * self.hold.height
        return np.where(is_low & is_bare, column, self.volumes)

    def tactics(self, counts: np.ndarray, thread: int = 0, by_hand: bool = False) -> list[Tactic]:
        """Those worth trying on these boxes, the likeliest first. A second thread gets more.

        With `by_hand`, all of them build upright, from the front wall.
        """
        offer = self._units.offer(counts, self.volumes)
        return tactics_for(self.hold, self._limits, offer, thread, by_hand)

    def beam(
        self,
        counts: np.ndarray,
        values: np.ndarray | None = None,
        tactic: Tactic = QUICK,
        fixed: Sequence[PlacedBox] = (),
    ) -> Filling:
        """The search that `fill` runs, for a caller who wants to run it step by step."""
        beam = self._beam(counts, values, tactic, fixed)
        return Filling(beam, lambda some: self.arrange(some, fixed=fixed, width=1))

    def fill(
        self,
        counts: np.ndarray,
        values: np.ndarray | None = None,
        tactic: Tactic = QUICK,
        fixed: Sequence[PlacedBox] = (),
        *,
        width: int = 1,
        interrupted: Callable[[], bool] = never,
    ) -> Stowage:
        """The load of most value that is found for one vehicle. It may be empty.

        Args:
            counts: How many boxes of each SKU may be added.
            values: What one box is worth, on any scale; its volume by default. A box that is worth
                nothing still fills gaps.
            tactic: `QUICK`, or one of `tactics`.
            fixed: Boxes that stay where they are. They must be a valid stack by themselves.
            width: Of the beam. 1 is a greedy pass; the time grows with its square.
            interrupted: Asked every few milliseconds, once there is a load to return.
        """
        beam = self.beam(counts, values, tactic, fixed)
        for _ in beam.search(width):
            if beam.value and interrupted():
                break
        return beam.best()

    def arrange(
        self,
        counts: np.ndarray,
        lean: Lean = "balanced",
        fixed: Sequence[PlacedBox] = (),
        *,
        width: int = 2,
        interrupted: Callable[[], bool] = never,
    ) -> Stowage:
        """The best load for a crew that is found for these boxes. It may lack some of them."""
        beam = self._beam(counts, None, WALLS[lean], fixed)
        outlines = Outlines(beam, Budget(width, interrupted))
        outlines.search()
        return outlines.best

    def finish(
        self,
        load: Stowage,
        lean: Lean = "balanced",
        *,
        width: int = 2,
        interrupted: Callable[[], bool] = never,
    ) -> Stowage:
        """The same contents, repacked for a crew; `load` itself if nothing better is found."""
        if not load.counts.any() or interrupted():
            return load
        found = [load]
        walls = self.arrange(load.counts, lean, load.fixed, width=width, interrupted=interrupted)
        if walls.legal and (walls.counts == load.counts).all():
            found.append(walls)
        if not load.fixed and (lean == "compact" or len(found) == 1):
            beam = self._beam(load.counts, None, SHORTENING, ())
            so_far = min(found, key=lambda one: one.length)
            found.append(shortest(beam, so_far, Budget(width, interrupted)))
        return min(found, key=lambda one: (not one.legal, *self._rank(one, lean)))

    def runs(self, load: Stowage) -> int:
        """How many stretches of one SKU its loading order has."""
        return _runs(listing(load, self._units.box_class).skus)

    def cost(self, load: Stowage, lean: Lean = "balanced") -> float:
        """What the load costs a crew, counted box by box, in runs of a SKU."""
        skus, _, low, size = listing(load, self._units.box_class)
        if not len(skus):
            return 0.0
        ends, volumes = low[:, X] + size[:, X], self.volumes[skus]
        cost = WALLS[lean].run_cost * _runs(skus)
        cost += crew.OUT_OF_REACH * np.count_nonzero(np.maximum.accumulate(ends) - ends > REACH)
        at_wall = low - (load.gap, 0, 0)
        cost += crew.UNBRACED * unbraced(Solids(at_wall, at_wall + size, np.zeros_like(skus))).sum()
        solids = solids_of(load.grids)
        solids["x0"], solids["x1"] = solids["x0"] - load.gap, solids["x1"] - load.gap
        cost += crew.UNBLOCKED * crew.unblocked_area(self.hold, solids, len(load.fixed))
        cost += crew.LIFTED * np.count_nonzero(self._is_heavy[skus] & (low[:, Z] > 0))
        height = volumes @ (low[:, Z] + size[:, Z] / 2) / volumes.sum()
        return cost + crew.stance_cost(
            self.hold, lean == "compact", load.length, height, load.moves
        )

    def boxes(self, load: Stowage) -> list[PlacedBox]:
        """In loading order. The fixed boxes are among them, as they were given."""
        skus, grids, corners, sizes = listing(load, self._units.box_class)
        boxes, fixed = self.problem.boxes, load.fixed
        rows = zip(skus.tolist(), grids.tolist(), corners.tolist(), sizes.tolist(), strict=True)
        return [
            fixed[grid]
            if grid < len(fixed)
            else PlacedBox(sku=boxes[sku].sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz)
            for sku, grid, (x, y, z), (dx, dy, dz) in rows
        ]

    def notes(self, load: Stowage, number: int) -> list[Message]:
        """What the crew of the load with that number, from 1, should know."""
        return [STANDS_BACK(number=number, gap=round(load.gap))] if load.gap > LARGEST_VOID else []

    def why_left(self, sku: int, loads: Sequence[Stowage]) -> Message:
        """Which limit keeps a box of that SKU out of these loads."""
        if why := self.obstacles[sku]:
            return why
        box, vehicle, rules = self.problem.boxes[sku], self.vehicle, self.problem.rules
        weight = min((load.weight for load in loads), default=0.0) + (box.weight or 0)
        volume = min((load.volume for load in loads), default=0.0) + box.volume
        nearest, furthest = centre_window(self._limits.departure, weight)
        if vehicle.max_weight is not None and weight > vehicle.max_weight:
            return phrases.PAYLOAD_REACHED(payload=vehicle.max_weight)
        if rules.max_fill is not None and volume > self.room:
            return phrases.FILL_REACHED(share=rules.max_fill)
        if not loads or not nearest <= vehicle.length / 2 <= furthest:
            return phrases.AXLES_REACHED()
        if box.floor_only:
            return phrases.NO_FLOOR()
        if rules.too_heavy_to_lift(box):
            return phrases.NO_FLOOR_FOR_HEAVY(limit=rules.max_lift)
        if box.max_top_load is not None:
            return phrases.NO_ROOM_FOR_WEAK(limit=box.max_top_load)
        return phrases.NO_ROOM()

    def _beam(
        self,
        counts: np.ndarray,
        values: np.ndarray | None,
        tactic: Tactic,
        fixed: Sequence[PlacedBox],
    ) -> Beam:
        offer = self._units.offer(counts, self.volumes / self.room if values is None else values)
        return Beam(self.hold, self._limits, tactic, offer, self._aboard(tuple(fixed)))

    def _aboard(self, boxes: tuple[PlacedBox, ...]) -> Fixed:
        """A search asks for the same fixed boxes many times over, so the last are remembered."""
        if not boxes:
            return self._nothing_fixed
        last = self._last_fixed
        if len(last.boxes) != len(boxes) or not all(map(operator.is_, last.boxes, boxes)):
            last = self._last_fixed = Fixed(self._units, boxes)
        return last

    def _rank(self, load: Stowage, lean: Lean) -> tuple[int, float]:
        return round(load.length) if lean == "compact" else 0, self.cost(load, lean)
