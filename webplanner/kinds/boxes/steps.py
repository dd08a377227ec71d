"""Instructions for hands. A step is what a person does in one go.

The PDF, the replay and the phone view all show these steps, which keep the plan's listed order.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.messages import Message, Phrase
from solvers.model import EPS
from solvers.stacking.model import PlacedBox, Stack
from solvers.stacking.vehicle import Vehicle
from solvers.trucks.model import LoadedPallet, TruckLoad
from webplanner.kinds import Result
from webplanner.kinds.boxes import handling
from webplanner.kinds.boxes.floor import Footprint, goes_by_forklift, pallet_footprint
from webplanner.kinds.boxes.nouns import pallet_number
from webplanner.kinds.boxes.skus import skus_of
from webplanner.kinds.boxes.stretches import (
    NEAR,
    TOUCHING,
    TOWARD_THE_DOOR,
    UPWARD,
    Stretch,
    stretches,
)
from webplanner.kinds.boxes.voids import WIDEST_GAP, Floor

AS_DRAWN = Phrase("step.as_drawn", "{count:count} × {sku}, as drawn")
STACKED = Phrase("step.stacked", "{count:count} × {sku}, one on another, as drawn")
LAYERS = Phrase("step.layers", "{count:count} × {sku}, {repeats} layers of {each}, as drawn")
PATTERN = Phrase("step.pattern", "{count:count} × {sku} as drawn, {place}")
WALLS = Phrase("step.walls", "{count:count} × {sku}, {repeats} rows of {each} as drawn, {place}")
BLOCKS = {  # by whether there are several across, high and deep
    (0, 0, 0): Phrase("step.one", "{count:count} × {sku}, {place}"),
    (1, 0, 0): Phrase("step.across", "{count:count} × {sku}, {across} across, {place}"),
    (0, 1, 0): Phrase("step.high", "{count:count} × {sku}, {high} high, {place}"),
    (0, 0, 1): Phrase("step.deep", "{count:count} × {sku}, {deep} deep, {place}"),
    (1, 1, 0): Phrase(
        "step.across_high", "{count:count} × {sku}, {across} across and {high} high, {place}"
    ),
    (1, 0, 1): Phrase(
        "step.across_deep", "{count:count} × {sku}, {across} across and {deep} deep, {place}"
    ),
    (0, 1, 1): Phrase(
        "step.high_deep", "{count:count} × {sku}, {high} high and {deep} deep, {place}"
    ),
    (1, 1, 1): Phrase(
        "step.across_high_deep",
        "{count:count} × {sku}, {across} across, {high} high and {deep} deep, {place}",
    ),
}
PALLET_ROW = Phrase(
    "step.pallet_row", "Pallet {first}, {place}", "Pallets {first}–{last}, {count} across, {place}"
)
BARE_STACK = Phrase("step.bare_stack", "Stack {number} ({contents:list}), {place}")

WALL_TO_WALL = Phrase("place.wall_to_wall", "from wall to wall")
LEFT_WALL = Phrase("place.left_wall", "against the left wall")
RIGHT_WALL = Phrase("place.right_wall", "against the right wall")
MIDDLE = Phrase("place.middle", "in the middle")
RIGHT_OF = Phrase("place.right_of", "to the right of {neighbour}")
LEFT_OF = Phrase("place.left_of", "to the left of {neighbour}")
FROM_LEFT = Phrase("place.from_left", "{gap:length} from the left wall")
ON_TOP = Phrase("place.on_top", "on top of {under}, {place}")

LONG_SIDE_ACROSS = Phrase("note.long_side_across", "Long side across")
LONG_SIDE_ALONG = Phrase("note.long_side_along", "Long side lengthwise")
LONG_SIDE_BOTH_WAYS = Phrase(
    "note.long_side_both_ways", "Long side: {along:count} lengthwise, {across:count} across"
)
STANDS_BACK = Phrase("note.stands_back", "Leave a gap ahead: start {x:length} from the front wall")
LEFT_TO_RIGHT = Phrase("note.left_to_right", "From left to right: {numbers:list}")
ON_LEVEL = Phrase("note.on_level", "On level {level}")
FOR_STOP = Phrase("note.for_stop", "For {stop}")


class Step(NamedTuple):
    start: int
    end: int
    """With `start`, a slice of the load's boxes, or of a truck's pallets."""
    text: Message
    notes: tuple[str, ...] = ()
    repeats: int = 1
    """How many like layers or walls it has."""


class Instructor:
    """Makes the steps of one plan's loads."""

    def __init__(self, result: Result) -> None:
        self.result, self.skus = result, skus_of(result)
        self.boxes = {name: sku.box for name, sku in self.skus.items()}
        self.has_stops = len({box.stop for box in self.boxes.values()}) > 1
        ready_made = result.labels.get("ready_pallets")
        self.large = {  # Drums nest in staggered rows, which only a drawing shows.
            name
            for name, box in self.boxes.items()
            if (ready_made or goes_by_forklift(box)) and not box.diameter
        }

    def of_load(self, number: int, load: Stack | TruckLoad) -> list[Step]:
        carrier = self.result.problem.carrier_of(load)
        if isinstance(load, TruckLoad):
            return self.truck_floor(number, load, carrier)
        if isinstance(carrier, Vehicle) and carrier.body != "carton":
            return self.loose(load, carrier)
        return self.stack(load)

    def stack(self, stack: Stack) -> list[Step]:
        """For a pallet or a carton, which is filled from above."""
        steps = []
        for start, end, repeats, _ in stretches(stack.boxes, UPWARD):
            placed, each = stack.boxes[start:end], (end - start) // repeats
            sku = self.skus[placed[0].sku]
            phrase = AS_DRAWN if repeats == 1 else STACKED if each == 1 else LAYERS
            text = phrase(count=end - start, sku=sku.name, repeats=repeats, each=each)
            steps.append(Step(start, end, text, tuple(handling.marks(sku.box, placed)), repeats))
        return steps

    def loose(self, load: Stack, vehicle: Vehicle) -> list[Step]:
        """For a vehicle that is loaded through its door. Left and right are as seen from there."""
        low = np.array([(box.x, box.y, box.z) for box in load.boxes])
        high = low + [(box.dx, box.dy, box.dz) for box in load.boxes] if load.boxes else low
        names = [self.skus[box.sku].name for box in load.boxes]
        steps = []
        for stretch in stretches(load.boxes, TOWARD_THE_DOOR, self.large):
            start, end = stretch.start, stretch.end
            placed, box = load.boxes[start:end], self.boxes[load.boxes[start].sku]
            around = _Surroundings(low, high, names, start, end)
            notes = [*_lie(placed)]
            notes += handling.marks(box, placed)
            if around.stands_back():
                notes.append(STANDS_BACK(x=around.near[0]))
            text = _loose_text(stretch, names[start], around, vehicle.width)
            steps.append(Step(start, end, text, (*notes, *self._for(box.stop)), stretch.repeats))
        return steps

    def truck_floor(self, truck: int, load: TruckLoad, vehicle: Vehicle) -> list[Step]:
        """A step is a row of pallets for one stop, or one stack that rides as it is."""
        pallet, spots = self.result.problem.pallet, load.pallets
        prints = [pallet_footprint(spot, pallet, self.boxes) for spot in spots]
        numbers = [pallet_number((truck, order)) for order in range(1, len(spots) + 1)]
        gaps = _gaps_ahead(prints, vehicle)
        steps = []
        for start, end in self._rows(spots, prints):
            spot, row = spots[start], prints[start:end]
            place = _across(min(p.y for p in row), max(p.y + p.dy for p in row), vehicle.width)
            if spot.bare:
                contents = handling.contents(spot, self.skus)
                text = BARE_STACK(number=numbers[start], contents=contents, place=place)
            else:
                first, last = numbers[start], numbers[end - 1]
                text = PALLET_ROW(count=end - start, first=first, last=last, place=place)
            notes: list[str] = [*_lie(row[:1])]
            if (order := sorted(range(start, end), key=lambda n: prints[n].y)) != sorted(order):
                notes.append(LEFT_TO_RIGHT(numbers=[numbers[n] for n in order]))
            if spot.level:
                notes.append(ON_LEVEL(level=spot.level + 1))
            if min(gaps[start:end]) > WIDEST_GAP:
                notes.append(STANDS_BACK(x=min(p.x for p in row)))
            steps.append(Step(start, end, text, (*notes, *self._for(self._stop_of(spot)))))
        return steps

    def _rows(
        self, spots: Sequence[LoadedPallet], prints: Sequence[Footprint]
    ) -> Iterator[tuple[int, int]]:
        start = 0
        for end in range(1, len(spots) + 1):
            joins = (
                end < len(spots)
                and not (spots[start].bare or spots[end].bare)
                and self._likeness(spots[start]) == self._likeness(spots[end])
                and abs(prints[end].x - prints[start].x) <= NEAR
                and any(_apart(prints[end], other) <= WIDEST_GAP for other in prints[start:end])
            )
            if not joins:
                yield start, end
                start = end

    def _likeness(self, spot: LoadedPallet) -> tuple[int, bool, int | None]:
        return spot.level, spot.turned, self._stop_of(spot)

    def _stop_of(self, spot: LoadedPallet) -> int | None:
        return self.boxes[spot.boxes[0].sku].stop if spot.boxes else None

    def _for(self, stop: int | None) -> list[Message]:
        return [FOR_STOP(stop=self.result.stop_name(stop))] if self.has_stops and stop else []


class _Surroundings:
    """What is already aboard around the boxes from `start` to `end`."""

    def __init__(
        self, low: np.ndarray, high: np.ndarray, names: Sequence[str], start: int, end: int
    ) -> None:
        self.all_low, self.all_high = low, high
        self.low, self.high, self.names = low[:start], high[:start], names
        self.near, self.far = low[start:end].min(axis=0), high[start:end].max(axis=0)

    def place(self, width: float) -> Message:
        place = _across(self.near[1], self.far[1], width)
        if place.phrase in (FROM_LEFT, MIDDLE):
            if name := self._touching(1, self.near[1] - self.high[:, 1], NEAR):
                place = RIGHT_OF(neighbour=name)
            elif name := self._touching(1, self.low[:, 1] - self.far[1], NEAR):
                place = LEFT_OF(neighbour=name)
        under = self._touching(2, self.near[2] - self.high[:, 2], TOUCHING)
        return ON_TOP(under=under, place=place) if under else place

    def stands_back(self) -> bool:
        """Whether they stand on the floor with nothing close ahead, now or later."""
        if self.near[2] > EPS or self.near[0] <= WIDEST_GAP:
            return False
        low, high = self.all_low, self.all_high
        ahead = (low[:, 0] < self.near[0] - EPS) & (high[:, 0] >= self.near[0] - WIDEST_GAP)
        return not (ahead & (low[:, 1] < self.far[1]) & (high[:, 1] > self.near[1])).any()

    def _touching(self, axis: int, gaps: np.ndarray, widest: float) -> str | None:
        """The SKU that shares the most of one face."""
        close = np.flatnonzero((gaps > -EPS) & (gaps <= widest))
        shared = np.minimum(self.high[close], self.far) - np.maximum(self.low[close], self.near)
        areas = np.delete(shared, axis, axis=1).clip(min=0).prod(axis=1)
        return self.names[close[areas.argmax()]] if areas.max(initial=0) > 1 else None


def _loose_text(stretch: Stretch, sku: str, around: _Surroundings, width: float) -> Message:
    count, repeats = stretch.end - stretch.start, stretch.repeats
    place = around.place(width)
    if not stretch.block:
        phrase = WALLS if repeats > 1 else PATTERN
        return phrase(count=count, sku=sku, repeats=repeats, each=count // repeats, place=place)
    deep, across, high = stretch.block
    phrase = BLOCKS[across > 1, high > 1, deep > 1]
    return phrase(count=count, sku=sku, across=across, high=high, deep=deep, place=place)


def _across(left: float, right: float, width: float) -> Message:
    free_left, free_right = left, width - right
    if min(free_left, free_right) <= NEAR:
        if max(free_left, free_right) <= NEAR:
            return WALL_TO_WALL()
        return LEFT_WALL() if free_left <= free_right else RIGHT_WALL()
    return MIDDLE() if abs(free_left - free_right) <= NEAR else FROM_LEFT(gap=round(left))


def _lie(units: Sequence[PlacedBox | Footprint]) -> Iterator[Message]:
    along = sum(unit.dx > unit.dy + EPS for unit in units)
    across = sum(unit.dy > unit.dx + EPS for unit in units)
    if along and across:
        yield LONG_SIDE_BOTH_WAYS(along=along, across=across)
    elif along or across:
        yield LONG_SIDE_ALONG() if along else LONG_SIDE_ACROSS()


def _apart(one: Footprint, other: Footprint) -> float:
    return max(one.y - other.y - other.dy, other.y - one.y - one.dy)


def _gaps_ahead(prints: Sequence[Footprint], vehicle: Vehicle) -> np.ndarray:
    gaps, levels = np.zeros(len(prints)), np.array([each.level for each in prints])
    for level in set(levels.tolist()):
        own = [each for each in prints if each.level == level]
        gaps[levels == level] = Floor(own, vehicle.length, vehicle.width).forward.gap
    return gaps
