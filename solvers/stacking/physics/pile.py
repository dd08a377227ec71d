"""Lowering one box onto a pile, under every rule of a stack but tipping."""

import numpy as np

from solvers.search.jit import bare_kernel, fused_kernel
from solvers.stacking.physics.contact import in_line, measure_contact
from solvers.stacking.physics.footing import (
    add_contact,
    hull_area,
    start_hull,
    take_footing,
    take_plain_footing,
)
from solvers.stacking.physics.records import FIT, FLOOR, TOUCH, Pile, Record, plain_bool, plain_int
from solvers.stacking.physics.top_load import bear, reweigh

BALANCE_MARGIN = 0.02
"""How far inside its footing a box's centre must be, as a share of its shorter side."""

STAYS, NO_ROOM, BREAKS_A_RULE = range(3)


@bare_kernel
def drop(pile: Pile, shape_index: int, x: float, y: float, highest: float) -> bool:
    """Lower a box at (x, y), and keep it if it lands no higher than `highest` and breaks no rule.

    The caller keeps (x, y) within the shape's range.
    """
    return settle(pile, shape_index, x, y, highest, pile.tally.boxes) == STAYS


@fused_kernel
def settle(pile: Pile, shape_index: int, x: float, y: float, highest: float, among: int) -> int:
    """As `drop`, with the outcome by name. A box that breaks a rule is left just past the end.

    The caller knows that only the first `among` boxes can be in line with it.
    """
    shape, tally = pile.shapes[shape_index], pile.tally
    if pile.stock[shape.box_class] <= 0 or tally.boxes + 1 >= len(pile.boxes):
        return NO_ROOM
    if tally.weight + shape.weight > pile.deck.max_weight + FIT:
        return NO_ROOM
    highest = min(highest + TOUCH, tally.ceiling - shape.dz + FIT)
    box = pile.boxes[tally.boxes]
    met = _lower(pile, shape_index, x, y, highest, among)
    if box.z > highest or box.first_contact + met >= len(pile.contacts):
        return NO_ROOM
    allowed = _find_contacts(pile, box, met) and not (shape.floor_only and box.z > 0)
    if not (_is_supported(pile, box) and allowed and _is_balanced(pile, box)):
        return BREAKS_A_RULE
    if pile.deck.weighs_tops and shape.weight > 0 and not bear(pile, shape.weight):
        return BREAKS_A_RULE
    enter(pile)
    return STAYS


@bare_kernel
def force(pile: Pile, shape_index: int, x: float, y: float) -> None:
    """Lower a box that is known to be valid there, though these stricter tests may refuse it."""
    box = pile.boxes[pile.tally.boxes]
    met = _lower(pile, shape_index, x, y, np.inf, pile.tally.boxes)
    _find_contacts(pile, box, min(met, len(pile.contacts) - 1 - box.first_contact))
    _is_supported(pile, box)
    _is_balanced(pile, box)
    enter(pile)
    reweigh(pile)


@fused_kernel
def enter(pile: Pile) -> None:
    """Count the box just past the end of the stack as part of it."""
    tally = pile.tally
    box = pile.boxes[tally.boxes]
    shape = pile.shapes[box.shape]
    box.peak = max(box.top, pile.boxes[tally.boxes - 1].peak) if tally.boxes else box.top
    pile.stock[shape.box_class] -= 1
    tally.weight += shape.weight
    tally.boxes += 1


@bare_kernel
def take_back(pile: Pile, keep: int) -> None:
    """Return all but the first `keep` boxes to the stock. Top loads then need `reweigh`."""
    tally = pile.tally
    for i in range(keep, tally.boxes):
        shape = pile.shapes[pile.boxes[i].shape]
        pile.stock[shape.box_class] += 1
        tally.weight -= shape.weight
    tally.boxes = keep
    if keep == 0:
        tally.weight = 0.0


@bare_kernel
def lift_off(pile: Pile) -> None:
    """Return the boxes marked as `lifted` to the stock. No other box may rest on one of them."""
    count = pile.tally.boxes
    take_back(pile, plain_int(0))
    for i in range(count):
        if not pile.boxes[i].lifted:
            pile.met[i] = pile.tally.boxes
            box = pile.boxes[i]
            for n in range(box.first_contact, box.end_contact):
                below = pile.contacts[n].below
                pile.contacts[n].below = FLOOR if below == FLOOR else pile.met[below]
            pile.boxes[pile.tally.boxes] = box
            enter(pile)
    pile.tally.work += 25 * count
    reweigh(pile)


@fused_kernel
def _lower(pile: Pile, shape_index: int, x: float, y: float, highest: float, among: int) -> int:
    """Set the next box down; list in `met` those that may hold it, and return how many."""
    shape, tally, boxes = pile.shapes[shape_index], pile.tally, pile.boxes
    box = boxes[tally.boxes]
    box.shape, box.x0, box.y0, box.x1, box.y1 = shape_index, x, y, x + shape.dx, y + shape.dy
    box.round, box.open_top, box.heavy = shape.round, shape.open_top, shape.heavy
    box.bearing, box.carried, box.held, box.pin = shape.bearing, 0.0, 0.0, 0
    box.first_contact = boxes[tally.boxes - 1].end_contact if tally.boxes else 0
    z, met, work, gap = 0.0, 0, 25, pile.deck.tolerance + TOUCH
    for i in range(among - 1, -1, -1):
        under = boxes[i]
        if under.peak < z - gap or z > highest:
            break
        # Without a branch, since no processor can guess which boxes are in line.
        is_below = in_line(box, under)
        pile.met[met] = i
        met += is_below & (under.top >= z - gap)
        z = max(z, under.top * is_below)
        work += 3
    if z <= gap and in_line(box, boxes[FLOOR]):
        pile.met[met] = FLOOR
        met += 1
    box.z, box.top = z, z + shape.dz
    tally.work += work
    return met


@fused_kernel
def _find_contacts(pile: Pile, box: Record, met: int) -> bool:
    """List the box's contacts; return whether it touches one, and may rest on them all."""
    box.end_contact, box.rests_on, box.contact = box.first_contact, 0, 0.0
    touches, allowed = False, True
    for n in range(met):
        under, contact = pile.boxes[pile.met[n]], pile.contacts[box.end_contact]
        if under.top < box.z - pile.deck.tolerance - TOUCH:
            continue
        area = measure_contact(pile.points, box, under, contact)
        if (box.round or under.round) and not contact.disc:
            pile.tally.work += 1500
        # Not even a weightless box may go on one that bears nothing.
        allowed &= under.bearing > 0 and (under.heavy or not box.heavy)
        allowed &= not (box.round and under.open_top)
        if area > 0:
            contact.below, contact.share = pile.met[n], area
            touches |= under.top >= box.z - TOUCH
            box.contact += area
            box.end_contact += 1
            box.rests_on += contact.below != FLOOR
    for n in range(box.first_contact, box.end_contact):
        pile.contacts[n].share /= box.contact
    return touches and allowed


@fused_kernel
def _is_supported(pile: Pile, box: Record) -> bool:
    """Set the share of its base that is held, and judge it."""
    shape, deck = pile.shapes[box.shape], pile.deck
    base = shape.base
    if shape.centred:
        base = measure_contact(pile.points, box, pile.boxes[FLOOR], pile.contacts[-1])
    least = deck.min_support - 1e-8
    box.held = min(1.0, box.contact / base)
    if box.held < least:
        return False
    # The hull is the smaller only over a rim, or where a thin box lets two contacts overlap.
    for n in range(box.first_contact, box.end_contact):
        under = pile.boxes[pile.contacts[n].below]
        if under.open_top or under.top - under.z <= deck.tolerance + TOUCH:
            _span_contacts(pile, box, plain_bool(False))
            box.held = min(box.held, hull_area(pile.points) / base)
            break
    return box.held >= least


@fused_kernel
def _is_balanced(pile: Pile, box: Record) -> bool:
    pile.tally.work += 60 + 50 * box.rests_on + 1500 * box.round
    side = min(box.x1 - box.x0, box.y1 - box.y0, pile.deck.length, pile.deck.width)
    margin = BALANCE_MARGIN * side
    if box.end_contact == box.first_contact + 1:
        under = pile.boxes[pile.contacts[box.first_contact].below]
        if take_plain_footing(box, under, margin):
            return True
    _span_contacts(pile, box, plain_bool(True))
    return take_footing(pile.points, box, margin)


@fused_kernel
def _span_contacts(pile: Pile, box: Record, footed: bool) -> None:
    start_hull(pile.points)
    for n in range(box.first_contact, box.end_contact):
        add_contact(pile.points, box, pile.boxes[pile.contacts[n].below], footed)
