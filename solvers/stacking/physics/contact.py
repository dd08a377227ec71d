"""Where one unit rests on another: rectangles, cylinders, and the rims of open tops.

The arguments are records with `x0`, `y0`, `x1` and `y1`, and with `round` or `open_top` where a
function tells those apart.
"""

import numpy as np

from solvers.search.jit import bare_kernel, fused_kernel
from solvers.stacking.physics.polygons import (
    FIRST,
    ROUND_SHARE,
    SAME,
    THIRD,
    inscribe_rectangle,
    intersect,
    polygon_area,
    write_outline,
)
from solvers.stacking.physics.records import TOUCH, Record


@fused_kernel
def shared_area(a: Record, b: Record) -> float:
    """Of two rectangles; 0 for a sliver, which the rules do not count."""
    wide, deep = min(a.x1, b.x1) - max(a.x0, b.x0), min(a.y1, b.y1) - max(a.y0, b.y0)
    return wide * deep if min(wide, deep) > TOUCH else 0.0


@fused_kernel
def in_line(a: Record, b: Record) -> bool:
    """Whether two units overlap, seen from above. A cylinder counts as its circle."""
    overlap = min(min(a.x1, b.x1) - max(a.x0, b.x0), min(a.y1, b.y1) - max(a.y0, b.y0)) > TOUCH
    if not (a.round | b.round) or not overlap:
        return overlap
    radius_a, radius_b = a.round * (a.x1 - a.x0) / 2, b.round * (b.x1 - b.x0) / 2
    gap_x = max(a.x0 + radius_a, b.x0 + radius_b) - min(a.x1 - radius_a, b.x1 - radius_b)
    gap_y = max(a.y0 + radius_a, b.y0 + radius_b) - min(a.y1 - radius_a, b.y1 - radius_b)
    return max(0.0, gap_x) ** 2 + max(0.0, gap_y) ** 2 < (radius_a + radius_b - TOUCH) ** 2


@bare_kernel
def rims_reached(box: Record, tote: Record) -> tuple[bool, bool, bool, bool]:
    """Whether a box reaches the tote's left, right, front and back walls."""
    return (
        box.x0 <= tote.x0 + TOUCH,
        box.x1 >= tote.x1 - TOUCH,
        box.y0 <= tote.y0 + TOUCH,
        box.y1 >= tote.y1 - TOUCH,
    )


@bare_kernel
def write_round_patch(points: np.ndarray, box: Record, under: Record) -> int:
    """Make the FIRST polygon the part of a base that bears on a top; return its corners."""
    count = write_outline(points, FIRST, box)
    if _is_on_its_like(box, under):
        return count
    return intersect(points, count, write_outline(points, THIRD, under))


@bare_kernel
def _is_on_its_like(box: Record, under: Record) -> bool:
    off = abs(box.x0 - under.x0) + abs(box.y0 - under.y0) + abs(box.x1 - under.x1)
    return box.round and under.round and off < SAME


@bare_kernel
def measure_contact(points: np.ndarray, box: Record, under: Record, contact: Record) -> float:
    """Return the area on which a box rests on a top in line with it, and fill in the `contact`.

    A cylinder on an open top has none, which is stricter than the rule.
    """
    contact.x0, contact.y0 = max(box.x0, under.x0), max(box.y0, under.y0)
    contact.x1, contact.y1 = min(box.x1, under.x1), min(box.y1, under.y1)
    contact.disc = False
    area = shared_area(box, under)
    if under.open_top:
        left, right, front, back = rims_reached(box, under)
        if box.round or not (left or right or front or back):
            return 0.0
        if (left and right) or (front and back):
            return area
        if left or right:
            contact.x0 = contact.x1 = contact.x0 if left else contact.x1
        else:
            contact.y0 = contact.y1 = contact.y0 if front else contact.y1
    elif box.round or under.round:
        inner = box if box.round else under
        whole = area >= (inner.x1 - inner.x0) ** 2 - TOUCH
        contact.disc = whole and (box.round != under.round or _is_on_its_like(box, under))
        if contact.disc:
            return ROUND_SHARE * area
        count = write_round_patch(points, box, under)
        area = polygon_area(points, FIRST, count)
        if area <= TOUCH:
            return 0.0
        inscribe_rectangle(points, count, contact)
    return area
