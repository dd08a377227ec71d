"""Where boxes meet: overlaps, the order of loading, and the contacts that hold each box."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.model import EPS
from solvers.stacking.cargo import Cargo
from solvers.stacking.columns import Pairs, Z, join_pairs, pairs_in_line

FLOOR = -1
MOST_CLASHES = 100_000
"""A heap of boxes in one spot has too many pairs to list, so the search gives up here."""

Point = tuple[float, float]


class Meetings(NamedTuple):
    """Pairs of boxes, as (lower, upper)."""

    overlapping: Pairs
    out_of_order: Pairs
    resting: Pairs
    complete: bool


class Contacts(NamedTuple):
    """One entry for each contact patch, sorted by the upper box from the floor up."""

    upper: np.ndarray
    lower: np.ndarray
    """A box, or FLOOR."""
    area: np.ndarray
    touching: np.ndarray
    """False for a contact across a gap within the height tolerance."""
    corners: np.ndarray
    """Four points each."""
    bearing: np.ndarray
    """Which corners can take a force: on an open top, only those on its rim."""


def find_meetings(cargo: Cargo, tolerance: float) -> Meetings:
    overlapping: list[Pairs] = []
    out_of_order: list[Pairs] = []
    resting: list[Pairs] = []
    bottom, top = cargo.low[:, Z], cargo.high[:, Z]
    clashes = 0
    listed = np.arange(len(bottom))
    for lower, upper in pairs_in_line(cargo.solids, Z, within=tolerance, rank=listed):
        gap = bottom[upper] - top[lower]
        overlaps = np.minimum(top[lower], top[upper]) - bottom[upper] > EPS
        early = (gap > -EPS) & (upper < lower)
        rests = (gap > -EPS) & (gap <= tolerance + EPS)
        for found, chosen in ((overlapping, overlaps), (out_of_order, early), (resting, rests)):
            found.append((lower[chosen], upper[chosen]))
        clashes += int(overlaps.sum() + early.sum())
        if clashes > MOST_CLASHES:
            break
    return Meetings(
        join_pairs(overlapping),
        join_pairs(out_of_order),
        join_pairs(resting),
        complete=clashes <= MOST_CLASHES,
    )


def find_contacts(cargo: Cargo, resting: Pairs, floor: Point, tolerance: float) -> Contacts:
    near_floor = np.flatnonzero(cargo.low[:, Z] <= tolerance + EPS)
    lower, upper = join_pairs([resting, (np.full(len(near_floor), FLOOR), near_floor)])
    order = np.lexsort((upper, cargo.low[upper, Z]))
    lower, upper = lower[order], upper[order]

    # The floor goes last, where the index FLOOR finds it.
    under_low = np.vstack((cargo.low, (0, 0, 0)))[lower]
    under_high = np.vstack((cargo.high, (*floor, 0)))[lower]
    is_open = np.append(cargo.each(lambda box: box.open_top, bool), False)[lower]

    start = np.maximum(cargo.low[upper, :Z], under_low[:, :Z])
    end = np.minimum(cargo.high[upper, :Z], under_high[:, :Z])
    takes_end = np.array([(False, False), (True, False), (True, True), (False, True)])
    corners = np.where(takes_end, end[:, None], start[:, None])
    bearing = np.ones((len(upper), 4), bool)
    to_wall = np.minimum(
        abs(corners[is_open] - under_low[is_open, None, :Z]),
        abs(corners[is_open] - under_high[is_open, None, :Z]),
    )
    bearing[is_open] = (to_wall <= EPS).any(axis=2)

    real = (end - start > EPS).all(axis=1) & bearing.any(axis=1)
    touching = cargo.low[upper, Z] - under_high[:, Z] <= EPS
    columns = (upper, lower, (end - start).prod(axis=1), touching, corners, bearing)
    return Contacts(*(column[real] for column in columns))


def held_areas(cargo: Cargo, contacts: Contacts, tolerance: float) -> np.ndarray:
    """Each box's contact area, capped by the convex hull of its contact points."""
    held = np.bincount(contacts.upper, contacts.area, len(cargo.skus)).astype(float)
    # The hull is the smaller only where a patch lacks a corner, or where patches cover each other,
    # which takes a supporting box no thicker than the tolerance.
    thin = (contacts.lower != FLOOR) & (cargo.size[contacts.lower, Z] <= tolerance + 2 * EPS)
    doubtful = np.isin(contacts.upper, contacts.upper[thin | ~contacts.bearing.all(axis=1)])
    patch, corner = np.nonzero(contacts.bearing & doubtful[:, None])
    points: dict[int, list[Point]] = {}
    for box, (x, y) in zip(
        contacts.upper[patch].tolist(), contacts.corners[patch, corner].tolist(), strict=True
    ):
        points.setdefault(box, []).append((x, y))
    for box, spanned in points.items():
        held[box] = min(held[box], hull_area(spanned))
    return held


def hull_area(points: list[Point]) -> float:
    """The area of the convex hull, by Andrew's monotone chain."""
    ordered = sorted(set(points))
    ring = _left_turns(ordered)[:-1] + _left_turns(ordered[::-1])[:-1]
    return sum(_cross(ring[0], a, b) for a, b in pairwise(ring[1:])) / 2


def _left_turns(points: list[Point]) -> list[Point]:
    chain: list[Point] = []
    for point in points:
        while len(chain) > 1 and _cross(chain[-2], chain[-1], point) <= 0:
            chain.pop()
        chain.append(point)
    return chain


def _cross(origin: Point, a: Point, b: Point) -> float:
    return (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0])
