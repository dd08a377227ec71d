"""Cuts a loading order into stretches that one sentence and one drawing can describe."""

from collections.abc import Container, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from solvers.model import EPS
from solvers.stacking.model import PlacedBox

TOWARD_THE_DOOR, UPWARD = 0, 2
"""The axis on which a load grows, and from whose end it is drawn."""
TOUCHING = 25
"""In mm: a gap that a person would not leave on purpose."""
NEAR = 60
"""In mm: less than a hand's breadth, which is as close as a forklift sets things down."""

Corner = tuple[float, float, float]
Extent = tuple[Corner, Corner]
"""A box's lowest and highest corners."""


class Stretch(NamedTuple):
    """Boxes of one SKU: a solid block, or a pattern that is laid once or several times."""

    start: int
    end: int
    repeats: int
    """How many like layers or walls it has."""
    block: tuple[int, int, int] | None
    """For a block: its boxes along x, y and z."""


def stretches(
    boxes: Sequence[PlacedBox], axis: int, large: Container[str] = ()
) -> Iterator[Stretch]:
    """They follow each other without a gap. Each is the longest that can begin where it does.

    The SKUs in `large` come only in blocks, which words alone can place.
    """
    extents = [((b.x, b.y, b.z), (b.x + b.dx, b.y + b.dy, b.z + b.dz)) for b in boxes]
    start = 0
    for sku, run in groupby(boxes, key=lambda box: box.sku):
        end = start + sum(1 for _ in run)
        while start < end:
            found = _longest_block(boxes, start, end, axis, NEAR if sku in large else TOUCHING)
            if found.end < end and sku not in large:
                pattern = _longest_pattern(extents, start, end, axis)
                found = pattern if pattern.end > found.end else found
            yield found
            start = found.end


def _longest_block(
    boxes: Sequence[PlacedBox], start: int, end: int, axis: int, gap: float
) -> Stretch:
    first, found = boxes[start], Stretch(start, start + 1, 1, (1, 1, 1))
    size = first.dx, first.dy, first.dz
    xs, ys, zs = places = set[float](), set[float](), set[float]()
    for index in range(start, end):
        box, count = boxes[index], index - start + 1
        for known, place in zip(places, (box.x, box.y, box.z), strict=True):
            known.add(round(place, 2))
        cells = len(xs) * len(ys) * len(zs)
        # Row by row or column by column, a block is never less than half full as it grows.
        if (box.dx, box.dy, box.dz) != size or cells > 4 * count:
            break
        if cells == count and all(map(_side_by_side, places, size, [gap] * 3)):
            found = Stretch(start, index + 1, len(places[axis]), (len(xs), len(ys), len(zs)))
    return found


def _side_by_side(places: set[float], size: float, gap: float) -> bool:
    return all(-0.1 < b - a - size <= gap for a, b in pairwise(sorted(places)))


def _longest_pattern(extents: Sequence[Extent], start: int, end: int, axis: int) -> Stretch:
    """Boxes of which none hides another in a drawing, and the copies of them that follow."""
    stop, nearest_end = start + 1, extents[start][1][axis]
    while stop < end:
        new = extents[stop]
        may_hide = new[0][axis] >= nearest_end - EPS
        if may_hide and any(_hides(new, old, axis) for old in extents[start:stop]):
            break
        stop, nearest_end = stop + 1, min(nearest_end, new[1][axis])
    pattern, count, repeats = extents[start:stop], stop - start, 1
    shape, depth = _shape(pattern, axis), _far(pattern, axis) - _near(pattern, axis)
    while stop + count <= end and _shape(copy := extents[stop : stop + count], axis) == shape:
        if not 0 < _near(copy, axis) - _near(pattern, axis) <= depth + TOUCHING:
            break
        pattern, stop, repeats = copy, stop + count, repeats + 1
    return Stretch(start, stop, repeats, None)


def _hides(new: Extent, old: Extent, axis: int) -> bool:
    return new[0][axis] >= old[1][axis] - EPS and all(
        new[0][other] < old[1][other] - EPS and old[0][other] < new[1][other] - EPS
        for other in range(3)
        if other != axis
    )


def _shape(extents: Sequence[Extent], axis: int) -> set[tuple[float, ...]]:
    """The same wherever on the axis the boxes lie."""
    origin = [_near(extents, axis) * (each == axis) for each in range(3)] * 2
    return {
        tuple(round(value - zero, 1) for value, zero in zip((*low, *high), origin, strict=True))
        for low, high in extents
    }


def _near(extents: Sequence[Extent], axis: int) -> float:
    return min(low[axis] for low, _ in extents)


def _far(extents: Sequence[Extent], axis: int) -> float:
    return max(high[axis] for _, high in extents)
