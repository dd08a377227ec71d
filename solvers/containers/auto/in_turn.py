"""Fills one vehicle after another: those of the start, then a mix of types, then as needed."""

from collections.abc import Callable, Generator, Iterator
from typing import NamedTuple

import numpy as np

from solvers.containers.auto.cargo import Booking, Cargo
from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.one_vehicle import Effort, LoadTask, load_one
from solvers.stacking.mixes import Mix

OFFERED_SKUS = 150
OFFERED_LOADS = 2.5
"""One vehicle chooses among that many SKUs, or among boxes for that many loads if it is more."""
SAFE_RESERVE = 1.15
"""With no mix given, the cheapest is booked that offers this many times the estimated need."""
CHOOSY_BONUS = 3.0
"""A box that none of the vehicles to come can take is worth this many others."""
ATTEMPT_WORK = 100_000
"""What an attempt costs even if no vehicle can be booked, in the loader's units of work."""
MOST_TOP_UPS = 4
"""Lower priorities are added in this many passes at most."""


class Attempt(NamedTuple):
    effort: Effort
    vehicles: tuple[int, ...] = ()
    """The types to fill first, in this order."""
    in_order: bool = False
    """Whether a stop waits until all the boxes of later stops are aboard."""
    first_tiers: int | None = None
    """How many of the highest priorities are loaded before any other box is."""


FleetTask = Generator[int, None, tuple[Fleet, bool]]
"""It returns the fleet, and whether a wider beam would have found the same."""


def fill_up(
    start: Fleet, attempt: Attempt, listener: Callable[[Fleet], None] | None = None
) -> FleetTask:
    """Load what `start` left. `listener` hears of each better load of the last vehicle allowed."""
    yield ATTEMPT_WORK
    tiers = start.cargo.tiers
    if attempt.first_tiers is None:
        return (yield from _further_vehicles(start, attempt, tiers >= 0, listener))
    fleet, _ = yield from _further_vehicles(
        start, attempt, _up_to(start.cargo, attempt.first_tiers), None
    )
    later = range(attempt.first_tiers + 1, int(tiers.max()) + 1)
    for count in (*later[: MOST_TOP_UPS - 1], len(tiers)):
        wanted = _up_to(start.cargo, count)
        fleet = yield from top_up(fleet, attempt.effort, wanted)
        fleet, _ = yield from _further_vehicles(fleet, attempt._replace(vehicles=()), wanted, None)
    return fleet, False


def top_up(fleet: Fleet, effort: Effort, wanted: np.ndarray) -> Generator[int, None, Fleet]:
    """Add boxes of the `wanted` SKUs to each vehicle, moving nothing that is in it."""
    bookings, left = list(fleet.bookings), fleet.left * wanted
    for index, booking in enumerate(bookings):
        if left.any():
            loaded = yield from load_one(fleet.cargo, booking.slot, left, effort, booking)
            if (
                loaded.booking.stowage.counts.any()
                and loaded.booking.stowage.legal >= booking.stowage.legal
            ):
                bookings[index] = loaded.booking
                left = left - loaded.booking.stowage.counts
    return Fleet(fleet.cargo, tuple(bookings))


def largest_first(cargo: Cargo, mix: Mix) -> tuple[int, ...]:
    types = sorted(range(len(mix)), key=lambda index: -cargo.slots[index].loader.room)
    return tuple(index for index in types for _ in range(mix[index]))


def _up_to(cargo: Cargo, tiers: int) -> np.ndarray:
    """The SKUs of so many highest priorities, with the rest of their whole groups."""
    return cargo.groups.with_the_rest(cargo.tiers < tiers)


def _further_vehicles(
    fleet: Fleet, attempt: Attempt, wanted: np.ndarray, listener: Callable[[Fleet], None] | None
) -> FleetTask:
    cargo, exhausted, useless = fleet.cargo, True, set[int]()
    booked = {booking.slot for booking in fleet.bookings}
    queue = [slot for slot in range(cargo.types, len(cargo.slots)) if slot not in booked]
    queue += attempt.vehicles
    while queue or (queue := _next_vehicles(fleet, fleet.left * wanted, useless)):
        slot, left = queue.pop(0), fleet.left * wanted
        room = cargo.offer(fleet.bookings)
        if slot < cargo.types and not (left.any() and min(room.available[slot], room.most) > 0):
            continue
        is_last = slot < cargo.types and min(sum(room.available), room.most) == 1
        hear = _hearing(fleet, listener) if is_last else None
        loaded = yield from _next_load(
            cargo, slot, left, _favouring(attempt, cargo, queue), is_last, hear
        )
        booking, exhausted = loaded.booking, exhausted and loaded.exhausted
        if slot >= cargo.types:
            fleet = fleet.plus(booking)
        elif not booking.counts.any():
            useless.add(slot)
        else:
            used = booking.counts > 0
            again = queue.count(slot) + 1 if cargo.types > 1 else room.available[slot]
            copies = int(min((left[used] // booking.counts[used]).min(), again, room.most))
            fleet = fleet.plus(booking, copies)
            for _ in range(min(copies - 1, queue.count(slot))):
                queue.remove(slot)
    return fleet, exhausted


def _hearing(
    fleet: Fleet, listener: Callable[[Fleet], None] | None
) -> Callable[[Booking], None] | None:
    return listener and (lambda booking: listener(fleet.plus(booking)))


def _next_vehicles(fleet: Fleet, left: np.ndarray, useless: set[int]) -> list[int]:
    cargo, offer = fleet.cargo, fleet.cargo.offer(fleet.bookings)
    usable = [
        index
        for index in range(cargo.types)
        if index not in useless and offer.available[index] > 0 and cargo.fits[left > 0, index].any()
    ]
    if offer.most < 1 or len(usable) < 2:
        return usable if offer.most >= 1 else []
    available = tuple(count if n in usable else 0 for n, count in enumerate(offer.available))
    reach = cargo.reach(left)
    mixes = offer._replace(available=available).mixes(reach, int(left.sum()), [SAFE_RESERVE])
    best = max(mixes, key=lambda mix: min(1.0, float((reach @ mix).min())), default=None)
    return list(largest_first(cargo, best)) if best else usable[:1]


def _favouring(attempt: Attempt, cargo: Cargo, queue: list[int]) -> Attempt:
    if cargo.types == 1 or not queue:
        return attempt
    choosy = ~cargo.fits[:, sorted(set(queue))].any(axis=1)
    prices = attempt.effort.prices * np.where(choosy, CHOOSY_BONUS, 1.0)
    return attempt._replace(effort=attempt.effort._replace(prices=prices))


def _next_load(
    cargo: Cargo,
    slot: int,
    left: np.ndarray,
    attempt: Attempt,
    is_last: bool,
    listener: Callable[[Booking], None] | None,
) -> LoadTask:
    for counts in _offers(cargo, slot, left, attempt.effort.tactic.mix_stops or is_last):
        loaded = yield from load_one(cargo, slot, counts, attempt.effort, listener=listener)
        if loaded.booking.counts.any():
            break
    unfinished = int(cargo.stops[left > loaded.booking.counts].max(initial=0))
    stops = loaded.booking.stowage.stops
    if attempt.in_order and stops and stops[0] < unfinished:  # Some stops jumped the queue.
        waiting = counts * cargo.groups.whole((cargo.stops >= unfinished) | (left == 0))
        loaded = yield from load_one(cargo, slot, waiting, attempt.effort)
    return loaded


def _offers(cargo: Cargo, slot: int, left: np.ndarray, mix_stops: bool) -> Iterator[np.ndarray]:
    """The next boxes in the order of loading; and all of them, should none of those go in."""
    left = left * cargo.groups.whole(cargo.fits[:, slot] | (left == 0))
    waiting = cargo.loading_order[left[cargo.loading_order] > 0]
    if len(waiting) and not cargo.slots[slot].fixed:
        room, volume = (
            cargo.slots[slot].loader.room,
            np.cumsum(left[waiting] * cargo.volumes[waiting]),
        )
        enough = max(OFFERED_SKUS, int(np.searchsorted(volume, OFFERED_LOADS * room)) + 1)
        if not mix_stops:
            needed = waiting[min(len(waiting) - 1, int(np.searchsorted(volume, room)))]
            enough = min(enough, int((cargo.stops[waiting] >= cargo.stops[needed]).sum()))
        if enough < len(waiting):
            offered = np.zeros(len(left), bool)
            offered[waiting[:enough]] = True
            yield left * cargo.groups.with_the_rest(offered)
    yield left
