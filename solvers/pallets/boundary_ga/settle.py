"""Lets one box settle on what is under it, and judges whether it may stay there."""

import numpy as np

from solvers.pallets.boundary_ga.records import Job, Workspace
from solvers.pallets.span import (
    EPS,
    Rectangle,
    add_patch,
    area,
    clear,
    common,
    core,
    holds_centre,
    spanned_area,
)
from solvers.search.jit import bare_kernel, inline_kernel

STAYS = 0.0
NO_ROOM = -1.0
BROKEN_RULE = 0.3
"""The grade of any broken rule; missing support adds its shortfall."""


@inline_kernel
def settle(placed: np.ndarray, spot: np.record, job: Job, work: Workspace) -> float:
    """Make the box of `spot` the last of `placed`, which holds one pallet.

    Returns STAYS, NO_ROOM, or how badly it would break a rule.
    """
    box, shape, limits = placed[len(placed) - 1], job.shapes[spot["shape"]], job.limits
    box.shape = spot["shape"]
    box.x0, box.y0 = spot["x"], spot["y"]
    box.x1, box.y1 = box.x0 + shape.dx, box.y0 + shape.dy
    found = _drop(placed, limits.tolerance, work.beneath)
    box.top = box.z + shape.dz
    if box.top > limits.height + EPS:
        return NO_ROOM
    box.highest_so_far, box.first_contact = box.top, 0
    if len(placed) > 1:
        previous = placed[len(placed) - 2]
        box.highest_so_far = max(box.top, previous.highest_so_far)
        box.first_contact = previous.end_contact
    if box.first_contact + found > len(work.contacts):
        return NO_ROOM

    support = _rest(placed, found, job, work)
    if support == 0 or support < limits.min_support - EPS / 10:
        return BROKEN_RULE + limits.min_support - support
    if not holds_centre(_core_of(box), _base_of(box)):
        return BROKEN_RULE
    if limits.has_top_loads and not _pass_weight_down(placed, job.shapes, work.contacts):
        return BROKEN_RULE
    return STAYS


@bare_kernel
def _base_of(box: np.record) -> Rectangle:
    return box["x0"], box["y0"], box["x1"], box["y1"]


@bare_kernel
def _core_of(box: np.record) -> Rectangle:
    return box["core_x0"], box["core_y0"], box["core_x1"], box["core_y1"]


@bare_kernel
def _drop(placed: np.ndarray, tolerance: float, beneath: np.ndarray) -> int:
    """Set the last box's z, and list the boxes under it that may be near enough to hold it."""
    box = placed[len(placed) - 1]
    x0, y0, x1, y1 = _base_of(box)
    z, found = 0.0, 0
    for index in range(len(placed) - 2, -1, -1):
        other = placed[index]
        if other.highest_so_far < z - tolerance - 1e-3:
            break
        along, across = min(x1, other.x1) - max(x0, other.x0), min(y1, other.y1) - max(y0, other.y0)
        in_line = min(along, across) > 10 * EPS
        beneath[found] = index
        found += in_line
        z = max(z, other.top * in_line)
    box.z = z
    return found


@inline_kernel
def _rest(placed: np.ndarray, found: int, job: Job, work: Workspace) -> float:
    """Set the last box's contacts, core and stability; return its support, or a little less.

    With 0 it has no footing, whatever `min_support` is, and those fields are not set.
    """
    shapes, limits = job.shapes, job.limits
    contacts, beneath, span = work.contacts, work.beneath, work.span
    box = placed[len(placed) - 1]
    base, deck = _base_of(box), (0.0, 0.0, limits.length, limits.width)
    held = steady = 0.0
    touches = hull_decides = False
    end = box.first_contact
    clear(span)
    if box.z <= limits.tolerance + EPS and area(common(base, deck)) > 0:
        held = steady = area(common(base, deck))
        add_patch(span, base, common(base, deck), deck, False)
        touches = box.z == 0
    for index in range(found):
        other = placed[beneath[index]]
        if box.z - other.top > limits.tolerance + EPS:
            continue
        below, patch = shapes[other.shape], common(base, _base_of(other))
        if below.max_top_load == 0:
            return 0.0
        hull_decides |= below.open_top or below.dz <= limits.tolerance + 1e-3
        if area(patch) == 0 or (below.open_top and not _reaches_rim(patch, _base_of(other))):
            continue
        if area(common(patch, _core_of(other))) > 0:
            add_patch(span, base, common(patch, _core_of(other)), _base_of(other), below.open_top)
        touches |= box.z - other.top <= EPS
        held += area(patch)
        steady += area(patch) * other.stability
        contacts[end].below, contacts[end].share = beneath[index], area(patch)
        end += 1
    if not touches:
        return 0.0
    for index in range(box.first_contact, end):
        contacts[index].share /= held
    box.end_contact, box.boxes_under, box.top_load = end, end - box.first_contact, 0.0
    box.core_x0, box.core_y0, box.core_x1, box.core_y1 = core(span)
    spanned = min(held, spanned_area(span)) if hull_decides else held
    support = min(1.0, spanned / shapes[box.shape].judged_area)
    box.stability = support * steady / held
    return support


@bare_kernel
def _reaches_rim(patch: Rectangle, top: Rectangle) -> bool:
    return min(patch[0] - top[0], patch[1] - top[1], top[2] - patch[2], top[3] - patch[3]) <= EPS


@bare_kernel
def _pass_weight_down(placed: np.ndarray, shapes: np.ndarray, contacts: np.ndarray) -> bool:
    """Add the last box's weight to the top loads under it, unless one would be too much."""
    last = len(placed) - 1
    placed[last].passing = shapes[placed[last].shape].weight
    index, lowest, bearable = last, last, True
    while index >= lowest:
        box = placed[index]
        if box.passing > 0:
            if index < last and box.top_load + box.passing > shapes[box.shape].max_top_load + EPS:
                bearable = False
            for contact in range(box.first_contact, box.end_contact):
                below = contacts[contact].below
                placed[below].passing += box.passing * contacts[contact].share
                lowest = min(lowest, below)
        index -= 1
    for index in range(lowest, last + 1):
        if bearable and index < last:
            placed[index].top_load += placed[index].passing
        placed[index].passing = 0.0
    return bearable
