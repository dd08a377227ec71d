"""Turns the order in which units are driven in into their places.

Each unit keeps to its side and goes forward until it meets another, so the load stands against the
front wall with no gap. Later stops go in first, so none ever blocks an earlier one. A load is
spread by its choice of sides and turns: units in the middle make single rows.
"""

import numpy as np

from solvers.search.jit import bare_kernel
from solvers.stacking.floor.records import (
    CENTRE,
    FREE,
    FURTHEST,
    LOADED,
    RIGHT,
    SLACK,
    VOID,
    Floor,
)

FIRM_CONTACT = 0.25
"""A unit is loose unless this share of its width leans on what stands ahead."""


@bare_kernel
def lay_out(floor: Floor, changed: int) -> None:
    """Find the places of a deck's units, and sum the deck up.

    Where the levels are tied, all those of its vehicle are laid out, from the top down.
    """
    body = floor.bodies[floor.decks[changed].vehicle]
    lowest = body.first_deck if floor.levels_tied else changed
    highest = lowest + body.levels - 1 if floor.levels_tied else changed
    for number in range(highest, lowest - 1, -1):
        _lay_out_deck(floor, body, number, highest)


@bare_kernel
def _lay_out_deck(floor: Floor, body: np.record, number: int, highest: int) -> None:
    units, slots, exposed, deck = (
        floor.units,
        floor.slots[number],
        floor.exposed,
        floor.decks[number],
    )
    _sort_by_stop(units, slots, deck.count)
    deck.reach = deck.free_reach = deck.left = deck.right = deck.misfit = deck.visits = 0.0
    deck.volume = deck.weight = deck.free_weight = deck.moment = deck.side_moment = deck.skew = 0.0
    deck.first_stop = deck.last_stop = deck.loose = deck.ragged = 0
    deck.at_home = deck.fixed = deck.pinned = 0
    seen = run = 0
    for index in range(deck.count):
        slot = slots[index]
        unit = units[slot.unit]
        homing = unit.home_deck == number and (slot.stays != 0 or unit.hold != FREE)
        dx, dy = _turn(body, unit, slot, homing)
        if homing:
            slot.y0 = unit.home_y
            slot.x0 = max(unit.home_x, _first_free(slots, exposed, seen, slot.y0, dy))
        else:
            _drive_in(body.width, slots, exposed, seen, slot, dy)
        slot.y1 = slot.y0 + dy
        if number < highest:
            _clear_levels_above(floor, number, highest, slot, dx, homing)
        if unit.hold != FREE:
            _hold_in_place(floor, deck, slots, seen, slot)
        slot.x1 = slot.x0 + dx
        seen = _expose(deck, slots, exposed, seen, index)
        run = run + 1 if unit.stop == deck.first_stop else 1
        deck.visits += 1 / run
        if run == 1:  # What stands so far will travel on alone.
            deck.skew += max(0.0, abs(deck.left - deck.right) - max(dx, dy))
        _count_in(body, deck, unit, slot)
        if unit.home_deck == number and slot.turned == unit.home_turned:
            deck.at_home += max(abs(slot.x0 - unit.home_x), abs(slot.y0 - unit.home_y)) <= SLACK


@bare_kernel
def _sort_by_stop(units: np.ndarray, slots: np.ndarray, count: int) -> None:
    """Last stop first. The slots keep their sides and turns, and so the floor keeps its pattern."""
    for index in range(1, count):
        for earlier in range(index, 0, -1):
            a, b = slots[earlier], slots[earlier - 1]
            if units[a.unit].stop <= units[b.unit].stop:
                break
            a.unit, b.unit, a.stays, b.stays = b.unit, a.unit, b.stays, a.stays


@bare_kernel
def _turn(body: np.record, unit: np.record, slot: np.record, homing: bool) -> tuple[float, float]:
    """Its extents along and across: as the slot asks, unless only the other way is possible."""
    if homing:
        slot.turned = unit.home_turned
    elif not unit.may_turn:
        slot.turned = 0
    dx, dy = (unit.width, unit.length) if slot.turned else (unit.length, unit.width)
    if unit.may_turn and not homing and (dy > body.door_width + SLACK or dx > body.length + SLACK):
        slot.turned, dx, dy = 1 - slot.turned, dy, dx
    return dx, dy


@bare_kernel
def _first_free(slots: np.ndarray, exposed: np.ndarray, seen: int, y: float, dy: float) -> float:
    """How far forward a unit gets along that line."""
    x = 0.0
    for index in range(seen):
        other = slots[exposed[index]]
        if other.y0 < y + dy - SLACK and other.y1 > y + SLACK:
            x = max(x, other.x1)
    return x


@bare_kernel
def _drive_in(
    width: float, slots: np.ndarray, exposed: np.ndarray, seen: int, slot: np.record, dy: float
) -> None:
    slot.y0 = width - dy if slot.side == RIGHT else (width - dy) / 2 if slot.side == CENTRE else 0.0
    slot.x0 = _first_free(slots, exposed, seen, slot.y0, dy)
    for beside in range(seen if slot.side == FURTHEST else 0):
        y = slots[exposed[beside]].y1
        if y + dy < width + 2 * SLACK:
            x = _first_free(slots, exposed, seen, y, dy)
            if x < slot.x0 or (x == slot.x0 and y < slot.y0):
                slot.x0, slot.y0 = x, y


@bare_kernel
def _clear_levels_above(
    floor: Floor, number: int, highest: int, slot: np.record, dx: float, homing: bool
) -> None:
    """Move the slot back from under later stops, and from under what is already aboard."""
    unit, pushed = floor.units[slot.unit], True
    while pushed:
        pushed = False
        for above in range(number + 1, highest + 1):
            for index in range(floor.decks[above].count):
                over = floor.slots[above, index]
                upper = floor.units[over.unit]
                bars = upper.stop > unit.stop or (upper.hold == LOADED and unit.hold != LOADED)
                in_line = over.y0 < slot.y1 - SLACK and over.y1 > slot.y0 + SLACK
                is_ahead = homing and slot.x0 + dx <= over.x0 + SLACK
                if bars and in_line and over.x1 > slot.x0 + SLACK and not is_ahead:
                    slot.x0, pushed = over.x1, homing


@bare_kernel
def _hold_in_place(
    floor: Floor, deck: np.record, slots: np.ndarray, seen: int, slot: np.record
) -> None:
    """Put a fixed unit back in its place, and count what is in its way as a misfit."""
    unit = floor.units[slot.unit]
    if slot.x0 > unit.home_x + 5 * SLACK:
        deck.misfit += slot.x0 - unit.home_x
    slot.x0 = unit.home_x
    deck.fixed += 1
    for index in range(seen):
        other = slots[floor.exposed[index]]
        if other.y0 < slot.y1 - SLACK and other.y1 > slot.y0 + SLACK:
            hold = floor.units[other.unit].hold
            if hold == FREE:
                deck.pinned = 1
                deck.misfit += (other.x1 - other.x0) * (unit.hold == LOADED)


@bare_kernel
def _expose(deck: np.record, slots: np.ndarray, exposed: np.ndarray, seen: int, new: int) -> int:
    """Judge how a slot meets those that can be seen from the door, and list it among them."""
    slot, contact, still_seen, lined_up = slots[new], 0.0, 0, False
    for index in range(seen):
        other = slots[exposed[index]]
        if other.x1 >= slot.x0 - VOID:
            contact += max(0.0, min(other.y1, slot.y1) - max(other.y0, slot.y0))
        lined_up |= other.x0 == slot.x0 and other.x1 == slot.x1
        lined_up |= other.y0 + other.y1 == slot.y0 + slot.y1
        if other.y0 < slot.y0 - SLACK or other.y1 > slot.y1 + SLACK:
            exposed[still_seen] = exposed[index]
            still_seen += 1
    deck.loose += slot.x0 > VOID and contact < FIRM_CONTACT * (slot.y1 - slot.y0)
    deck.ragged += not lined_up
    exposed[still_seen] = new
    return still_seen + 1


@bare_kernel
def _count_in(body: np.record, deck: np.record, unit: np.record, slot: np.record) -> None:
    dx, dy = slot.x1 - slot.x0, slot.y1 - slot.y0
    deck.reach = max(deck.reach, slot.x1)
    if slot.y0 < body.width / 4:
        deck.left = max(deck.left, slot.x1)
    if slot.y1 > body.width * 3 / 4:
        deck.right = max(deck.right, slot.x1)
    if unit.hold == FREE:
        deck.free_reach = max(deck.free_reach, slot.x1)
        deck.free_weight += unit.weight
        if slot.x1 > body.length + SLACK:
            deck.misfit += (slot.x1 - max(slot.x0, body.length)) * dy / body.width
        too_tall = max(unit.height - body.headroom, unit.tallest - body.door_height) > SLACK
        if too_tall or body.closed or dy > body.door_width + 2 * SLACK:
            deck.misfit += 2 * dx
    along, across = (
        (unit.width - unit.cog_v, unit.cog_u) if slot.turned else (unit.cog_u, unit.cog_v)
    )
    slot.moment = unit.weight * (slot.x0 + along)
    deck.volume += unit.volume
    deck.weight += unit.weight
    deck.moment += slot.moment
    deck.side_moment += unit.weight * (slot.y0 + across - body.width / 2)
    deck.first_stop, deck.last_stop = unit.stop, max(deck.last_stop, unit.stop)
