"""The sideways acceleration at which a loose stack first falls, exactly.

For each of the four directions, a linear program finds the largest acceleration at which forces
within the friction cones of the contact points still balance every box. Its dual solution is the
way the stack falls: a virtual motion of each box, which is zero for those that stay.

Parts of a stack that share no contact fall apart from each other, so each is solved alone, and
equal parts once. Columns, and other riders (`riders.py`), are worked out directly.
"""

import math
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from solvers.stacking.cargo import Cargo
from solvers.stacking.columns import X, Y, Z
from solvers.stacking.contacts import FLOOR, Contacts
from solvers.stacking.riders import Bodies, with_riders

if TYPE_CHECKING:
    from ortools.linear_solver.linear_solver_pb2 import MPModelRequest

FRICTION = 0.5
"""Of board on board and on wood. No stack withstands more g than this: it slides."""
TIPPING_SLACK = 1e-3
"""How many g a pallet may fall short of `min_tipping`."""
WRAP_BELOW = 0.2
"""In g: a tilt of 11°. We advise wrapping a pallet that withstands less before it is moved."""
SAME_G = 1e-9
MOVING = 1e-6
"""The share of the fastest box's virtual motion above which a box counts as falling."""

Direction = Literal["+x", "-x", "+y", "-y"]
DIRECTIONS: dict[Direction, tuple[int, int]] = {
    "+y": (Y, 1),
    "-y": (Y, -1),
    "+x": (X, 1),
    "-x": (X, -1),
}


class Tipping(NamedTuple):
    g: float
    toward: Direction
    """Where the boxes fall, in the pallet's coordinates."""
    boxes: tuple[int, ...]
    """Those that go first, by their index in the stack. None do in a stack that only slides."""

    @property
    def angle(self) -> float:
        """The tilt at which it falls, in degrees."""
        return math.degrees(math.atan(self.g))


STEADY = Tipping(FRICTION, "+y", ())


def tipping_of(cargo: Cargo, contacts: Contacts, stack: int) -> Tipping:
    """Of one distinct stack of `cargo`."""
    first, bodies = int(cargo.starts[stack]), with_riders(cargo, contacts, stack)
    low, size = (column[first:][: len(bodies.mass)] for column in (cargo.low, cargo.size))
    own = np.flatnonzero((cargo.stack[contacts.upper] == stack)[contacts.patch])
    upper, lower = contacts.upper[contacts.patch[own]] - first, contacts.lower[contacts.patch[own]]
    lower, at = np.where(lower == FLOOR, FLOOR, lower - first), contacts.points[own]
    above_base, seats = bodies.centre[:, Z] - low[:, Z], bodies.rides[upper]

    least = _of_riders(bodies, above_base, upper[seats], at[seats])
    upper, lower, at = upper[~seats], lower[~seats], at[~seats]
    on_box = lower != FLOOR
    part = _parts(len(low), upper[on_box], lower[on_box])
    for label in np.unique(part[~bodies.rides]):
        boxes, mine = np.flatnonzero(part == label), part[upper] == label
        origin = low[boxes[0]]
        rows = np.column_stack(
            (
                bodies.centre[boxes] - origin,
                size[boxes, :Z],
                2 * above_base[boxes],  # The height of a plain box with this centre.
                bodies.mass[boxes] / bodies.mass[boxes].mean(),
            )
        )
        points = np.column_stack(
            (
                at[mine] - origin[:Z],
                np.searchsorted(boxes, upper[mine]),
                np.where(on_box[mine], np.searchsorted(boxes, lower[mine]), FLOOR),
            )
        )
        found = _of_part(rows.round(7).tobytes(), points.round(7).tobytes())
        if found.g < least.g - SAME_G:
            falling = [box for body in boxes[list(found.boxes)] for box in bodies.boxes[body]]
            least = found._replace(boxes=tuple(sorted(falling)))
    return least


def _of_riders(
    bodies: Bodies, above_base: np.ndarray, upper: np.ndarray, corners: np.ndarray
) -> Tipping:
    """A rider falls once its weight points past the rectangle under it, given by four corners."""
    least, riders = STEADY, upper[::4]
    reach = (corners - bodies.centre[upper, :Z]) / above_base[upper, None]
    for toward, (axis, way) in DIRECTIONS.items():
        held = np.maximum(0.0, (way * reach[:, axis]).reshape(-1, 4).max(axis=1))
        if held.min(initial=np.inf) < least.g - SAME_G:
            falling = bodies.boxes[riders[held.argmin()]]
            least = Tipping(float(held.min()), toward, tuple(sorted(falling)))
    return least


def _parts(count: int, upper: np.ndarray, lower: np.ndarray) -> np.ndarray:
    """A label for each box, equal where boxes are joined by contacts."""
    label = np.arange(count)
    while (label[upper] != label[lower]).any():
        least = np.minimum(label[upper], label[lower])
        np.minimum.at(label, upper, least)
        np.minimum.at(label, lower, least)
        label = label[label]
    return label


@lru_cache(maxsize=2048)
def _of_part(body_bytes: bytes, point_bytes: bytes) -> Tipping:
    """Bodies are rows (centre, size, mass), and points rows (x, y, upper, lower)."""
    bodies, points = (
        np.frombuffer(body_bytes).reshape(-1, 7),
        np.frombuffer(point_bytes).reshape(-1, 4),
    )
    least = STEADY
    for toward, (axis, way) in DIRECTIONS.items():
        # Only the least counts, so each way is tried no further than those before it held.
        request = _program(bodies, points, axis, way, max(0.0, least.g))
        g, moving = _withstood(request, len(bodies))
        if g < least.g - SAME_G:
            least = Tipping(g, toward, tuple(range(len(bodies))) if moving is None else moving)
    return least


def _program(
    bodies: np.ndarray, points: np.ndarray, axis: int, way: int, most_g: float
) -> "MPModelRequest":
    """Each box has four rows of balance, and each contact then a row for its friction.

    Each point presses with all the friction that it can hold back with, and each contact may
    release up to twice that. This solves sooner than with both edges of each point's cone.
    The variables are the points' forces, the contacts' releases, and last the acceleration.
    """
    # Imported here because the pages that read this module's constants need no solver.
    from ortools.linear_solver import linear_solver_pb2

    rows, columns, values = _terms(bodies, points, axis, way)
    request = linear_solver_pb2.MPModelRequest()
    request.solver_type = request.GLOP_LINEAR_PROGRAMMING
    request.solver_specific_parameters = "use_preprocessing: false use_dual_simplex: true"
    model = request.model
    model.maximize = True
    model.variable.extend([linear_solver_pb2.MPVariableProto(lower_bound=0)] * columns.max())
    model.variable.add(lower_bound=0, upper_bound=most_g, objective_coefficient=1)
    most = np.zeros(rows.max() + 1)
    most[: 4 * len(bodies) : 4] = bodies[:, 6]
    least = np.where(np.arange(len(most)) < 4 * len(bodies), most, -np.inf)
    order = np.argsort(rows, kind="stable")
    spans = pairwise(np.searchsorted(rows[order], np.arange(len(most) + 1)).tolist())
    variables, factors = columns[order].tolist(), values[order].tolist()
    for low, high, (start, end) in zip(least.tolist(), most.tolist(), spans, strict=True):
        model.constraint.add(
            lower_bound=low,
            upper_bound=high,
            var_index=variables[start:end],
            coefficient=factors[start:end],
        )
    return request


def _terms(
    bodies: np.ndarray, points: np.ndarray, axis: int, way: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, the column and the value of each term of the program."""
    centre, size, mass = bodies[:, :3], bodies[:, 3:6], bodies[:, 6]
    pair = points[:, 2] * (len(bodies) + 1) + points[:, 3]
    _, firsts, contact = np.unique(pair, return_index=True, return_inverse=True)
    at = np.vstack((points, points[firsts]))
    forces = np.arange(len(at))
    presses = forces < len(points)
    drag = np.where(presses, -FRICTION, 1.0)
    upper, lower = at[:, 2].astype(int), at[:, 3].astype(int)
    level = centre[upper, Z] - size[upper, Z] / 2

    def effects(box: np.ndarray, sign: np.ndarray | int) -> tuple[np.ndarray, ...]:
        """Of each force on the box: upward, along the axis, and about both level axes."""
        scale = size[box].max(axis=1)
        ahead, aside = (presses * (at[:, a] - centre[box, a]) / scale for a in (axis, 1 - axis))
        above = (level - centre[box, Z]) / scale
        effect = sign * np.stack((presses, drag, way * ahead - above * drag, aside))
        balance, force = np.nonzero(abs(effect) >= 1e-9)
        return 4 * box[force] + balance, force, effect[balance, force]

    limit = 4 * len(bodies) + np.concatenate((contact, np.arange(len(firsts))))
    friction = limit, forces, np.where(presses, -2 * FRICTION, 1.0)
    inertia = 4 * np.arange(len(bodies)) + 1, np.full(len(bodies), len(at)), mass
    groups = effects(upper, 1), effects(lower, np.where(lower == FLOOR, 0, -1)), friction, inertia
    rows, columns, values = map(np.concatenate, zip(*groups, strict=True))
    return rows, columns, values


def _withstood(request: "MPModelRequest", boxes: int) -> tuple[float, tuple[int, ...] | None]:
    """The g and the boxes that go first, or None if the part does not even stand."""
    from ortools.linear_solver import linear_solver_pb2
    from ortools.linear_solver.python.model_builder_helper import ModelSolverHelper

    # Unlike `pywraplp`, this lets other threads run.
    answer = ModelSolverHelper("glop").solve_serialized_request(request.SerializeToString())
    response = linear_solver_pb2.MPSolutionResponse.FromString(answer)
    if not response.variable_value:
        return 0.0, None
    motion = abs(np.array(response.dual_value[: 4 * boxes])).reshape(-1, 4).max(axis=1)
    return response.variable_value[-1], tuple(
        np.flatnonzero(motion > MOVING * motion.max()).tolist()
    )
