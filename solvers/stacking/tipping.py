"""The sideways acceleration at which a loose stack first falls, exactly.

For each of the four directions, a linear program finds the largest acceleration at which forces
within the friction cones of the contact points still balance every box. Its dual solution is the
way the stack falls: a virtual motion of each box, which is zero for those that stay.

Parts of a stack that share no contact fall apart from each other, so each is solved alone, and
equal parts once.
"""

import math
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from solvers.stacking.cargo import Cargo
from solvers.stacking.columns import X, Y, Z
from solvers.stacking.contacts import FLOOR, Contacts

if TYPE_CHECKING:
    from ortools.linear_solver.linear_solver_pb2 import MPModelRequest

FRICTION = 0.5
"""Of board on board and on wood. No stack withstands more g than this: it slides."""
TIPPING_SLACK = 1e-3
"""How many g a pallet may fall short of `min_tipping`."""
WRAP_BELOW = 0.2
"""In g: a tilt of 11°. We advise wrapping a pallet that withstands less before it is moved."""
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

_Answer = tuple[float, tuple[int, ...] | None]
"""The g and the boxes that go first, or None if the part does not even stand."""


def tipping_of(cargo: Cargo, contacts: Contacts, stack: int) -> Tipping:
    """Of one distinct stack of `cargo`."""
    first, count = int(cargo.starts[stack]), int(cargo.counts[stack])
    own = np.flatnonzero(cargo.stack[contacts.upper[contacts.patch]] == stack)
    upper, lower = contacts.upper[contacts.patch[own]], contacts.lower[contacts.patch[own]]
    on_box = lower != FLOOR
    part = _parts(count, upper[on_box] - first, lower[on_box] - first)
    least = STEADY
    for label in np.unique(part):
        boxes = first + np.flatnonzero(part == label)
        mine = part[upper - first] == label
        origin = cargo.low[boxes[0]]
        bodies = np.column_stack(
            (
                cargo.centre[boxes] - origin,
                cargo.size[boxes],
                cargo.mass[boxes] / cargo.mass[boxes].mean(),
            )
        )
        points = np.column_stack(
            (
                contacts.points[own[mine]] - origin[:Z],
                np.searchsorted(boxes, upper[mine]),
                np.where(on_box[mine], np.searchsorted(boxes, lower[mine]), FLOOR),
            )
        )
        found = _of_part(bodies.round(7).tobytes(), points.round(7).tobytes())
        if found.g < least.g:
            least = found._replace(boxes=tuple((boxes[list(found.boxes)] - first).tolist()))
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
    with ThreadPoolExecutor(1) as thread:
        along_x = thread.submit(_both_ways, bodies, points, X)
        answers = {Y: _both_ways(bodies, points, Y), X: along_x.result()}
    least = STEADY
    for toward, (axis, way) in DIRECTIONS.items():
        g, moving = answers[axis][way]
        if g < least.g - 1e-9:
            least = Tipping(g, toward, tuple(range(len(bodies))) if moving is None else moving)
    return least


def _both_ways(bodies: np.ndarray, points: np.ndarray, axis: int) -> dict[int, _Answer]:
    """Only the lesser counts, so the way back is tried no further than the way ahead held."""
    request = _program(bodies, points, axis)
    ahead = _withstood(request)
    for row in request.model.constraint[1::4]:
        row.coefficient[-1] *= -1
    request.model.variable[-1].upper_bound = max(0.0, ahead[0])
    return {1: ahead, -1: _withstood(request)}


def _program(bodies: np.ndarray, points: np.ndarray, axis: int) -> "MPModelRequest":
    """For the way ahead. Its last variable is the acceleration."""
    # Imported here because the pages that read this module's constants need no solver.
    from ortools.linear_solver import linear_solver_pb2

    centre, size, mass = bodies[:, :3], bodies[:, 3:6], bodies[:, 6]
    at = np.tile(points, (2, 1))
    drag = np.repeat((FRICTION, -FRICTION), len(points))
    upper, lower = at[:, 2].astype(int), at[:, 3].astype(int)
    level = centre[upper, Z] - size[upper, Z] / 2

    def effects(box: np.ndarray) -> np.ndarray:
        """Of a unit force on the box: upward, along the axis, and about both level axes."""
        scale = size[box].max(axis=1)
        ahead, aside = ((at[:, a] - centre[box, a]) / scale for a in (axis, 1 - axis))
        above = (level - centre[box, Z]) / scale
        return np.column_stack((np.ones(len(box)), drag, ahead - above * drag, aside))

    on_upper, on_lower = effects(upper), -effects(lower)
    request = linear_solver_pb2.MPModelRequest()
    request.solver_type = request.GLOP_LINEAR_PROGRAMMING
    request.solver_specific_parameters = "use_preprocessing: false use_dual_simplex: true"
    model = request.model
    model.maximize = True
    model.variable.extend([linear_solver_pb2.MPVariableProto(lower_bound=0)] * len(at))
    model.variable.add(lower_bound=0, upper_bound=FRICTION, objective_coefficient=1)
    for box in range(len(bodies)):
        below, above = np.flatnonzero(upper == box), np.flatnonzero(lower == box)
        forces = [*below.tolist(), *above.tolist()]
        terms = np.vstack((on_upper[below], on_lower[above]))
        terms[abs(terms) < 1e-9] = 0
        for balance in range(4):
            wanted = mass[box] if balance == 0 else 0.0
            row = model.constraint.add(lower_bound=wanted, upper_bound=wanted)
            row.var_index.extend(forces)
            row.coefficient.extend(terms[:, balance].tolist())
            if balance == 1:
                row.var_index.append(len(at))
                row.coefficient.append(mass[box])
    return request


def _withstood(request: "MPModelRequest") -> _Answer:
    from ortools.linear_solver import linear_solver_pb2
    from ortools.linear_solver.python.model_builder_helper import ModelSolverHelper

    # Unlike `pywraplp`, this lets other threads run.
    answer = ModelSolverHelper("glop").solve_serialized_request(request.SerializeToString())
    response = linear_solver_pb2.MPSolutionResponse.FromString(answer)
    if not response.variable_value:
        return 0.0, None
    motion = abs(np.array(response.dual_value)).reshape(-1, 4).max(axis=1)
    return response.variable_value[-1], tuple(
        np.flatnonzero(motion > MOVING * motion.max()).tolist()
    )
