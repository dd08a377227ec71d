"""Loads tightly packed vehicles again, two at a time, so that a crew has less to do.

A dense load's own boxes seldom go back in as walls. With two loads to choose from, walls can take
the SKUs that suit the cross-section, and then fill a vehicle nearly as well.
"""

from functools import cache, partial
from itertools import count

import numpy as np

from solvers.containers.auto.cargo import Booking
from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.one_vehicle import Effort, load_one, outcome
from solvers.containers.loading import DENSE_WALLS, WALLS, Lean, jitter
from solvers.containers.loading.dealing import NEARLY_EMPTY
from solvers.search import LANES, Search

SPARE_RUNS = 25
"""A load with at most so many more runs than SKUs is easy enough."""
PATIENCE = 12
"""Fruitless rounds before it ends."""
ROUNDS_WITHOUT_A_CLOCK = 3
WALL_WIDTH, DENSE_WIDTHS = 4, (4, 8, 12)
"""Of the beams that build walls, and of those that must get the rest in."""


def reloaded(fleet: Fleet, search: Search, lean: Lean) -> Fleet:
    """The same boxes in the same vehicles, at no more cost to the crew."""
    cargo = fleet.cargo

    @cache
    def toil(booking: Booking) -> float:
        return cargo.slots[booking.slot].loader.cost(booking.stowage, lean)

    @cache
    def is_hard(booking: Booking) -> bool:
        runs = cargo.slots[booking.slot].loader.runs(booking.stowage)
        return runs > SPARE_RUNS + int(np.count_nonzero(booking.counts))

    def rank(one: Fleet) -> tuple[object, float]:
        return one.rank[:-1], sum(map(toil, one.bookings))

    fruitless = 0
    for _ in count() if search.stop.seconds else range(ROUNDS_WITHOUT_A_CLOCK):
        if fruitless == PATIENCE or search.interrupted():
            break
        free = [
            number
            for number, (booking, share) in enumerate(
                zip(fleet.bookings, fleet.shares, strict=True)
            )
            if booking.slot < cargo.types and not booking.unmoved and share > NEARLY_EMPTY
        ]
        hard = [n for n in free if is_hard(fleet.bookings[n])]
        if not hard or len(free) < 2:
            break
        try_from = partial(_with_two_reloaded, fleet, hard, free, lean, search)
        tries = search.side_by_side(try_from, [search.next_seed() for _ in range(LANES)])
        best = min([fleet, *tries], key=rank)
        fleet, fruitless = best, fruitless + 1 if best is fleet else 0
    return fleet


def _with_two_reloaded(
    fleet: Fleet, hard: list[int], free: list[int], lean: Lean, search: Search, seed: int
) -> Fleet:
    """A hard load and another, in either order. `fleet` itself if some box then finds no place."""
    cargo, rng, bookings = fleet.cargo, np.random.default_rng(seed), list(fleet.bookings)
    one = rng.choice(hard)
    first, second = rng.permutation([one, rng.choice([n for n in free if n != one])]).tolist()
    left = bookings[first].counts + bookings[second].counts
    prices = cargo.volumes / cargo.largest.room * cargo.bulk_ratios ** rng.random()
    upright = cargo.largest.tactics(left, by_hand=True)[0], int(rng.choice(DENSE_WIDTHS))
    manners = (WALLS[lean], WALL_WIDTH), (DENSE_WALLS, WALL_WIDTH), upright
    for number, (tactic, width) in ((first, manners[rng.integers(3)]), (second, upright)):
        effort = Effort(jitter(tactic, rng, 3), width, prices)
        task = load_one(cargo, bookings[number].slot, left, effort)
        if not (loaded := outcome(task, search.interrupted)) or not loaded.booking.counts.any():
            return fleet
        bookings[number], left = loaded.booking, left - loaded.booking.counts
    if left.any():
        return fleet
    for number in (first, second):
        old = bookings[number]
        loader = cargo.slots[old.slot].loader
        load = loader.finish(old.stowage, lean, width=1, interrupted=search.interrupted)
        bookings[number] = Booking(old.slot, load, old.counts)
    return Fleet(cargo, tuple(bookings))
