"""Advice on securing a vehicle's load: its voids, and top-over straps for what nothing blocks.

Straps follow EN 12195-1's rule against sliding, n ≥ (c − μ)·m·g·f / (2·μ·sin α·STF).
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from solvers.messages import Message, Phrase
from solvers.stacking.effort import LARGEST_VOID
from solvers.stacking.vehicle import Securing, Vehicle
from webplanner.kinds import Result
from webplanner.kinds.boxes.floor import Footprint, loose_footprints, pallet_footprint
from webplanner.kinds.boxes.voids import WIDEST_GAP, Floor, Void

GRAVITY = 9.81
NEWTONS_PER_DAN = 10


class Pull(NamedTuple):
    acceleration: float
    """c, in g."""
    safety: float
    """f."""


FORWARD, OTHERWISE = Pull(0.8, 1.25), Pull(0.5, 1.1)

VOID_ALONG = Phrase("securing.void_along", "{size:length} lengthwise, {x:distance} from the front")
VOID_ACROSS = Phrase("securing.void_across", "{size:length} across, {x:distance} from the front")
STRAPS = Phrase(
    "securing.straps",
    "{count:count} strap over the row {x:distance} from the front",
    "{count:count} straps over the row {x:distance} from the front",
)
STRAPS_OVER_EACH = Phrase(
    "securing.straps_over_each",
    "{count:count} strap over each of {rows:count} rows, {spans:list} from the front",
    "{count:count} straps over each of {rows:count} rows, {spans:list} from the front",
)
SPAN = Phrase("securing.span", "{front:distance} to {rear:distance}")
ON_LEVEL = Phrase("securing.on_level", "Level {level}: {straps}")
ALL_BLOCKED = Phrase("securing.all_blocked", "The floor has no void over {gap:length}.")
FILL_VOIDS = Phrase(
    "securing.fill_voids",
    "Fill or brace the void over {gap:length} that is marked.",
    "Fill or brace the {count:count} voids over {gap:length} that are marked.",
)
STRAPS_IN_ALL = Phrase(
    "securing.straps_in_all",
    "As it stands, with no void filled, the load needs {count:count} top-over strap by "
    "EN 12195-1, at a friction of {friction:g} and an STF of {tension:count} daN.",
    "As it stands, with no void filled, the load needs {count:count} top-over straps by "
    "EN 12195-1, at a friction of {friction:g} and an STF of {tension:count} daN.",
)
NO_WEIGHTS = Phrase(
    "securing.no_weights", "Straps could not be worked out for units that have no weight."
)
AFTER_EACH_STOP = Phrase("securing.after_each_stop", "Secure the load again after each stop.")
ONLY_ADVICE = Phrase(
    "securing.only_advice",
    "This is advice against sliding on the floor, not against tilting. The driver must confirm it.",
)


class Lashing(NamedTuple):
    """The straps over one row of units, from one side of the vehicle to the other."""

    level: int
    row: int
    """Its place among all the rows of its level, from the front."""
    x: float
    y: float
    dx: float
    dy: float
    straps: int
    weight: float
    """Of the units in the row that call for them."""
    angle: float
    """In degrees from the floor, on the flatter side."""
    forward: bool
    """Whether braking calls for them, rather than a bend or pulling away."""


class Advice(NamedTuple):
    units: Sequence[Footprint]
    voids: list[Void]
    lashings: list[Lashing]
    sentences: list[Message]


def straps_needed(weight: float, pull: Pull, angle: float, gear: Securing) -> int:
    """For `weight` kg under straps at `angle` degrees from the floor."""
    sliding = (pull.acceleration - gear.friction) * weight * GRAVITY * pull.safety
    tension = gear.strap_tension * NEWTONS_PER_DAN
    held_by_one = 2 * gear.friction * math.sin(math.radians(angle)) * tension
    return max(0, math.ceil(sliding / held_by_one - 1e-9))


def void_text(void: Void) -> Message:
    return (VOID_ALONG if void.way == "along" else VOID_ACROSS)(size=void.size, x=void.x)


def strap_lines(lashings: Sequence[Lashing]) -> Iterator[Message]:
    """One line for all the rows of a level that take as many straps."""
    alike = defaultdict(list)
    for lashing in lashings:
        alike[lashing.level, lashing.straps].append(lashing)
    has_levels = any(level for level, _ in alike)
    for (level, count), rows in alike.items():
        line = STRAPS(count=count, x=rows[0].x)
        if rows[1:]:
            line = STRAPS_OVER_EACH(count=count, rows=len(rows), spans=[*_spans(rows)])
        yield ON_LEVEL(level=level + 1, straps=line) if has_levels else line


def _spans(lashings: Sequence[Lashing]) -> Iterator[Message]:
    """The stretches of floor that rows cover with no other row between them."""
    for _, run in groupby(enumerate(lashings), lambda entry: entry[1].row - entry[0]):
        rows = [lashing for _, lashing in run]
        yield SPAN(front=rows[0].x, rear=rows[-1].x + rows[-1].dx)


def securing_advice(result: Result) -> list[Advice | None]:
    """For each load. None for a pallet, a carton or an empty vehicle."""
    problem, kind = result.problem, result.plan.kind
    boxes = {box.sku: box for box in problem.boxes}
    found: list[Advice | None] = []
    for load in result.plan.loads:
        vehicle = problem.carrier_of(load)
        if kind == "pallets" or vehicle.body == "carton":
            units, stacks = [], []
        elif kind == "trucks":
            stacks = load.pallets
            units = [pallet_footprint(spot, problem.pallet, boxes) for spot in stacks]
        else:
            stacks = [load]
            units = loose_footprints(load, boxes, bool(result.labels.get("ready_pallets")))
        stops = {boxes[box.sku].stop for stack in stacks for box in stack.boxes}
        found.append(advise(vehicle, units, len(stops)) if units else None)
    return found


def advise(vehicle: Vehicle, units: Sequence[Footprint], stops: int = 1) -> Advice:
    floors = [
        Floor([unit for unit in units if unit.level == level], vehicle.length, vehicle.width)
        for level in sorted({unit.level for unit in units})
    ]
    voids = [void for floor in floors for void in floor.voids()]
    lashings = [lashing for floor in floors for lashing in _lashings(floor, vehicle.securing)]
    gap, gear = LARGEST_VOID, vehicle.securing
    sentences = [FILL_VOIDS(count=len(voids), gap=gap) if voids else ALL_BLOCKED(gap=gap)]
    if straps := sum(lashing.straps for lashing in lashings):
        sentences.append(
            STRAPS_IN_ALL(count=straps, friction=gear.friction, tension=gear.strap_tension)
        )
    if voids and any(unit.takes_straps and not unit.weight for unit in units):
        sentences.append(NO_WEIGHTS())
    if stops > 1:
        sentences.append(AFTER_EACH_STOP())
    return Advice(units, voids, lashings, [*sentences, ONLY_ADVICE()])


def _lashings(floor: Floor, gear: Securing) -> Iterator[Lashing]:
    free = {
        FORWARD: floor.forward.slide > WIDEST_GAP,
        OTHERWISE: (floor.backward.slide > WIDEST_GAP)
        | (floor.left.slide > WIDEST_GAP)
        | (floor.right.slide > WIDEST_GAP),
    }
    for place, row in enumerate(_rows(floor.units)):
        x, y = floor.low[row].min(axis=0).tolist()
        rear, right = floor.high[row].max(axis=0).tolist()
        # A strap runs from the floor's edge to the top of the outermost unit on that side.
        leftmost = floor.units[row[floor.low[row, 1].argmin()]]
        rightmost = floor.units[row[floor.high[row, 1].argmax()]]
        slopes = math.atan2(leftmost.height, y), math.atan2(rightmost.height, floor.width - right)
        angle, level = math.degrees(min(slopes)), leftmost.level
        needs = []
        for pull, is_free in free.items():
            if weight := sum(floor.units[index].weight for index in row if is_free[index]):
                needs.append((straps_needed(weight, pull, angle, gear), weight, pull is FORWARD))
        straps, weight, forward = max(needs, default=(0, 0, False))
        if straps:
            yield Lashing(level, place, x, y, rear - x, right - y, straps, weight, angle, forward)


def _rows(units: Sequence[Footprint]) -> Iterator[list[int]]:
    """Units that one strap can cross: all reach well past the front of the row's rearmost."""
    row: list[int] = []
    middle = math.inf
    for index in sorted(range(len(units)), key=lambda index: units[index].x):
        unit = units[index]
        if not unit.takes_straps:
            continue
        if unit.x >= middle:
            yield row
            row, middle = [], math.inf
        row.append(index)
        middle = min(middle, unit.x + unit.dx / 2)
    if row:
        yield row
