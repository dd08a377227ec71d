"""Makes the chosen fleet good for its crew, with no more vehicles and no box left out."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.in_turn import Attempt, fill_up
from solvers.containers.auto.one_vehicle import Effort, outcome
from solvers.containers.auto.reloading import reloaded
from solvers.containers.loading import Lean, finish_all
from solvers.search import Search

WIDTHS = (1, 2, 4)
"""Of the beams that repack each load, for as long as time allows."""
GRACE_SECONDS = 0.5
"""The first repacking may run so long past the time limit, since it matters most."""


def for_the_crew(fleet: Fleet, search: Search, lean: Lean) -> Fleet:
    fleet = _with_stops_gathered(fleet, search)
    ends = search.elapsed + GRACE_SECONDS
    first, *wider = WIDTHS if search.stop.seconds else WIDTHS[:2]
    fleet = _repacked(fleet, lean, first, lambda: search.interrupted() and search.elapsed > ends)
    if fleet.is_loaded_by_hand and lean != "compact":
        fleet = reloaded(fleet, search, lean)
    for width in wider:
        fleet = _repacked(fleet, lean, width, search.interrupted)
    return fleet


def _with_stops_gathered(fleet: Fleet, search: Search) -> Fleet:
    """Load the stops strictly in turn, if that takes no more vehicles and fewer visits."""
    cargo = fleet.cargo
    in_turn = len(np.unique(cargo.stops[cargo.counts > 0])) + len(fleet.bookings) - 1
    if fleet.left.any() or fleet.visits <= in_turn:
        return fleet
    effort = Effort(
        cargo.largest.tactics(cargo.counts)[0], 1, cargo.share(cargo.volumes, cargo.weights)
    )
    vehicles = tuple(booking.slot for booking in fleet.bookings if booking.slot < cargo.types)
    task = fill_up(Fleet(cargo), Attempt(effort, vehicles, in_order=True))
    filled = outcome(task, search.interrupted)
    return min(fleet, filled[0], key=lambda one: one.rank) if filled else fleet


def _repacked(fleet: Fleet, lean: Lean, width: int, interrupted: Callable[[], bool]) -> Fleet:
    loaders = [fleet.cargo.slots[booking.slot].loader for booking in fleet.bookings]
    loads = [booking.stowage for booking in fleet.bookings]
    finished = finish_all(loaders, loads, lean, width=width, interrupted=interrupted)
    bookings = (
        replace(old, stowage=new, counts=old.counts - old.stowage.counts + new.counts)
        for old, new in zip(fleet.bookings, finished, strict=True)
    )
    return Fleet(fleet.cargo, tuple(bookings))
