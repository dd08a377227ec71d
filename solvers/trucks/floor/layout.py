"""Turns the order in which pallets are driven in into their places, and judges a truck.

Each pallet keeps to the left wall, to the right wall, or to wherever it gets furthest, and goes
forward until it meets another. Later stops go in first, so none ever blocks an earlier one.
"""

from typing import NamedTuple

import numpy as np

from solvers.search.jit import bare_kernel

SLACK = 1e-5
LEFT, RIGHT, FURTHEST = 0, 1, 2

FOOTPRINT = np.dtype(
    [(name, "f8") for name in ("length", "width", "weight", "cog_u", "cog_v")] + [("stop", "i8")]
)
"""A pallet's outline, with its centre of gravity measured from the outline's corner. Stops are
numbered from 1 without gaps."""

SLOT = np.dtype([("pallet", "i4"), ("turned", "i2"), ("side", "i2")])
PLACE = np.dtype([(name, "f8") for name in ("x0", "x1", "y0", "y1")])

DECK = np.dtype(
    [(name, "f8") for name in ("reach", "left", "right", "overflow", "weight", "moment", "visits")]
    + [(name, "i8") for name in ("count", "run", "first_stop", "last_stop")]
)
"""One level of one truck. Its load ends at `reach`, and along the walls at `left` and `right`.
`overflow` is the floor area past the door, over the truck's width. A stop's k-th pallet adds 1 / k
to `visits`, so that each step toward gathering a stop in one truck is a gain."""


class Body(NamedTuple):
    """The truck. An absent limit is infinite."""

    length: float
    width: float
    levels: int
    levels_tied: bool
    """Whether there are several stops: a later one may not lie above an earlier one."""
    visit_cost: float
    """In mm of floor, for each stop that a truck must visit or drive past."""
    payload: float
    front_position: float
    front_limit: float
    rear_position: float
    rear_limit: float


class Yard(NamedTuple):
    """Pallets and the trucks that they are in. Deck number d is in truck d // levels."""

    pallets: np.ndarray
    slots: np.ndarray
    """[deck, i]: the i-th pallet driven in."""
    decks: np.ndarray
    places: np.ndarray
    """[level, i], of the decks laid out last."""
    exposed: np.ndarray
    """Room for the places that can be seen from the door."""
    spare_slots: np.ndarray
    spare_decks: np.ndarray
    """Room for two trucks as they were before a move."""


@bare_kernel
def lay_out(body: Body, yard: Yard, changed: int) -> None:
    """Find the places of a deck's pallets, and sum the deck up.

    Where stops tie the levels together, all those of its truck are laid out, from the top down.
    """
    pallets, slots, decks, places, exposed, _, _ = yard
    lowest = changed - changed % body.levels if body.levels_tied else changed
    highest = lowest + body.levels - 1 if body.levels_tied else changed
    for number in range(highest, lowest - 1, -1):
        deck, seen, level = decks[number], 0, number % body.levels
        for index in range(1, deck.count):
            for earlier in range(index, 0, -1):
                a, b = slots[number, earlier], slots[number, earlier - 1]
                if pallets[a.pallet].stop <= pallets[b.pallet].stop:
                    break
                a.pallet, b.pallet = b.pallet, a.pallet
        deck.reach = deck.left = deck.right = deck.overflow = deck.weight = deck.moment = 0.0
        deck.visits = 0.0
        deck.run = deck.first_stop = deck.last_stop = 0
        for index in range(deck.count):
            slot, place = slots[number, index], places[level, index]
            pallet = pallets[slot.pallet]
            dx, dy = (pallet.width, pallet.length) if slot.turned else (pallet.length, pallet.width)
            if dy > body.width + SLACK or dx > body.length + SLACK:
                slot.turned, dx, dy = 1 - slot.turned, dy, dx
            seen = _drive_in(body.width, exposed, seen, slot.side, dy, place)
            for above in range(number + 1, highest + 1):
                for other in range(decks[above].count):
                    over = places[above - lowest, other]
                    if pallets[slots[above, other].pallet].stop <= pallet.stop:
                        break
                    if over.y0 < place.y1 - SLACK and over.y1 > place.y0 + SLACK:
                        place.x0 = max(place.x0, over.x1)
            place.x1 = place.x0 + dx
            exposed[seen] = place
            seen += 1
            _count_in(body, deck, pallet, place, slot.turned)


@bare_kernel
def _drive_in(
    width: float, exposed: np.ndarray, seen: int, side: int, dy: float, place: np.record
) -> int:
    """Set the place, drop from `exposed` what it hides, and count what is left there."""
    place.x0 = np.inf
    for beside in range(-1, seen if side == FURTHEST else 0):
        y = width - dy if side == RIGHT else 0.0 if beside < 0 else exposed[beside].y1
        x = 0.0
        for other in range(seen):
            if exposed[other].y0 < y + dy - SLACK and exposed[other].y1 > y + SLACK:
                x = max(x, exposed[other].x1)
        if y + dy < width + 2 * SLACK and (x < place.x0 or (x == place.x0 and y < place.y0)):
            place.x0, place.y0 = x, y
    place.y1 = place.y0 + dy
    still_seen = 0
    for other in range(seen):
        if exposed[other].y0 < place.y0 - SLACK or exposed[other].y1 > place.y1 + SLACK:
            exposed[still_seen] = exposed[other]
            still_seen += 1
    return still_seen


@bare_kernel
def _count_in(
    body: Body, deck: np.record, pallet: np.record, place: np.record, turned: int
) -> None:
    deck.reach = max(deck.reach, place.x1)
    if place.y0 < body.width / 4:
        deck.left = max(deck.left, place.x1)
    if place.y1 > body.width * 3 / 4:
        deck.right = max(deck.right, place.x1)
    if place.x1 > body.length + SLACK:
        outside = place.x1 - max(place.x0, body.length)
        deck.overflow += outside * (place.y1 - place.y0) / body.width
    deck.weight += pallet.weight
    arm = pallet.width - pallet.cog_v if turned else pallet.cog_u
    deck.moment += pallet.weight * (place.x0 + arm)
    deck.run = deck.run + 1 if pallet.stop == deck.first_stop else 1
    deck.visits += 1 / deck.run
    deck.first_stop, deck.last_stop = pallet.stop, max(deck.last_stop, pallet.stop)


@bare_kernel
def judge(body: Body, decks: np.ndarray, truck: int) -> tuple[float, float, float]:
    """A truck's excess over its limits, the floor that it takes, and how far to slide its load.

    All are in mm: a weight counts for the same share of the floor as it is of the limit. The load
    slides back from the front wall just as far as the front axle needs.
    """
    excess = reach = untidiness = weight = moment = 0.0
    first_stop, last_stop = 1 << 30, 0
    for level in range(body.levels):
        deck = decks[truck * body.levels + level]
        excess += deck.overflow
        reach = max(reach, deck.reach)
        untidiness += 0.15 * (deck.left + deck.right) / body.levels
        if deck.count and body.levels_tied:
            untidiness += body.visit_cost * 0.6 * deck.visits
            first_stop, last_stop = min(first_stop, deck.first_stop), max(last_stop, deck.last_stop)
        weight, moment = weight + deck.weight, moment + deck.moment
    untidiness += body.visit_cost * 0.4 * max(0, last_stop - first_stop)
    slide, floor = 0.0, body.length * body.levels
    if weight > 0:
        excess += floor * max(0.0, (weight - SLACK) / body.payload - 1)
        wheelbase = body.rear_position - body.front_position
        on_rear = (moment - weight * body.front_position) / wheelbase
        wanted = (weight - on_rear - body.front_limit) * wheelbase / weight
        slide = max(0.0, min(wanted, body.length - reach))
        on_rear += slide * weight / wheelbase
        over = max(weight - on_rear - body.front_limit, on_rear - body.rear_limit)
        excess += floor * max(0.0, over - 3 * SLACK) / weight
    return excess, 0.7 * reach + untidiness, slide
