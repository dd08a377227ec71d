"""What the floor's kernels work on. Lengths are mm and weights kg."""

from typing import NamedTuple

import numpy as np

from solvers.stacking.effort import LARGEST_VOID
from solvers.stacking.model import FIT_SLACK

SLACK = FIT_SLACK
VOID = float(LARGEST_VOID)
"""A longer gap ahead of a unit must be braced."""

LEFT, RIGHT, FURTHEST, CENTRE = 0, 1, 2, 3
"""The line that a unit keeps to as it is driven in: a wall, wherever it gets furthest, or the
middle, which makes a single row."""
SIDES = 4
HOME = 4
"""Instead of a side: it takes the place that it had in the starting plan."""

FREE, LOCKED, LOADED = 0, 1, 2
"""How firmly a unit holds its place in the starting plan."""


def _record(floats: str, integers: str) -> np.dtype:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i4") for name in integers.split()]
    return np.dtype(fields, align=True)


UNIT = _record(
    "length width height tallest volume weight cog_u cog_v home_x home_y",
    "stop may_turn party hold home_deck home_turned",
)
"""Its centre of gravity is measured from its outline's corner. `tallest` is the piece that must
pass the door. Stops count from 1 without gaps. Units of one `party` have the same rules on groups;
party 0 has none. `home_deck` is -1 for a unit with no place to keep."""

SLOT = _record("x0 x1 y0 y1 moment", "unit turned side stays")
"""One turn at driving in, and the place that results. `stays` asks for the unit's home."""

DECK = _record(
    "reach free_reach left right skew misfit volume weight free_weight moment side_moment visits",
    "vehicle count first_stop last_stop loose ragged at_home fixed pinned",
)
"""One level of one vehicle. Its load ends at `reach`, and along the walls at `left` and `right`.
`skew` sums, over the stops, by how much more than a unit one wall's row then outruns the other's.
`misfit` is the floor, in mm, of whatever cannot stand as it does. A stop's k-th unit adds 1 / k to
`visits`, so that each step toward gathering a stop is a gain. `loose` units lean on little or
nothing, and `ragged` ones line up with no neighbour. `free_` figures leave the fixed units out, and
the others cannot stand further back if the deck is `pinned`."""

BODY = _record(
    "length width headroom door_width door_height room side_share tare excess floor flaws set_back",
    "first_deck levels closed departure_rows all_rows",
)
"""One vehicle, and from `excess` on the verdict on its load: see `judge`. `room` is the volume
that boxes may take."""


class Costs(NamedTuple):
    """What each flaw of a legal load is worth, in mm of floor."""

    visit: float
    """For each stop that a vehicle must visit or drive past."""
    set_back: float
    """For each mm that the load must stand back from the front wall."""
    unbraced: float
    """Once that is more than `VOID`."""
    loose: float
    """For each unit that leans on little or nothing."""
    ragged: float
    """For each unit that lines up with no neighbour."""
    margin: float
    """For each mm that the centre of gravity lacks of its margin."""
    list_: float
    """For each kg·mm by which the load is noticeably heavier on one side."""
    lopsided: float
    """At most, for a load that stands along one wall once a stop is unloaded."""
    move: float
    """For each unit that leaves its place in the starting plan."""


class Floor(NamedTuple):
    """Units and the vehicles that they are in."""

    units: np.ndarray
    bodies: np.ndarray
    rows: np.ndarray
    """[vehicle, row]: its limits from `balance.py`, those at departure and then the later legs'."""
    decks: np.ndarray
    slots: np.ndarray
    """[deck, i]: the i-th unit driven in."""
    party_sizes: np.ndarray
    """How many units must share a vehicle; 0 for a party that may be split."""
    clashes: np.ndarray
    """[party, party]: whether they may not share a vehicle."""
    levels_tied: bool
    """Whether a unit's place depends on the levels above it."""
    exposed: np.ndarray
    """This and the rest are working room."""
    by_stop: np.ndarray
    by_party: np.ndarray
    saved_slots: np.ndarray
    saved_decks: np.ndarray
    saved_bodies: np.ndarray
