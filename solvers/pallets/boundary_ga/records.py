"""The arrays that the kernels of `boundary-ga` work on."""

from typing import NamedTuple

import numpy as np

from solvers.pallets.span import CORNER

SHAPE = np.dtype(
    [
        *((name, "f8") for name in ("dx", "dy", "dz", "overhang_x", "overhang_y")),
        *((name, "f8") for name in ("judged_area", "weight", "max_top_load")),
        ("open_top", "?"),
    ],
    align=True,
)
"""One SKU in one turn. Its support is a share of `judged_area`."""

PLACED = np.dtype(
    [
        *((name, "f8") for name in ("x0", "y0", "x1", "y1", "z", "top", "highest_so_far")),
        *((f"core_{name}", "f8") for name in ("x0", "y0", "x1", "y1")),
        *((name, "f8") for name in ("stability", "top_load", "passing")),
        *((name, "i4") for name in ("shape", "pallet", "layer", "first_contact", "end_contact")),
        ("boxes_under", "i4"),
    ],
    align=True,
)
"""A box on a pallet. Any downward force within its core can be passed down to the deck."""

STEP = np.dtype([("code", "i8"), ("x", "f8"), ("y", "f8")])
"""An outer corner of a layer's staircase."""

SPOT = np.dtype([("shape", "i8"), ("slot", "i8"), ("x", "f8"), ("y", "f8")])
"""A box in the layer being made; `slot` is its place in the queue."""

CONTACT = np.dtype([("below", "i8"), ("share", "f8")])
CONTACTS_PER_BOX = 8


class Limits(NamedTuple):
    """Of one pallet's load."""

    length: float
    width: float
    height: float
    weight: float
    min_support: float
    tolerance: float
    has_top_loads: bool


class Scoring(NamedTuple):
    weights: tuple[float, ...]
    """c1 to c4."""
    steadiness: float
    least_pallets: int


class Job(NamedTuple):
    shapes: np.ndarray
    """Two for each SKU: as it comes, then turned."""
    sku: np.ndarray
    """For each box. The boxes of one stop are numbered together."""
    stop: np.ndarray
    """For each box, from 0."""
    stop_starts: np.ndarray
    """The first box of each stop, and last the number of boxes."""
    limits: Limits
    scoring: Scoring


ORDER, CODES, TURNS = range(3)
"""The rows of a genome."""


class Individuals(NamedTuple):
    genomes: np.ndarray
    fitness: np.ndarray


class Mating(NamedTuple):
    parents: Individuals
    wheel: np.ndarray
    """The running sum of their slices."""
    crossover: float
    mutation: float


class Workspace(NamedTuple):
    """Scratch arrays, one set for each thread. After decoding, `placed` holds the plan."""

    placed: np.ndarray
    contacts: np.ndarray
    queue: np.ndarray
    """The boxes by stop, in the genome's order. Those that still wait are at the back."""
    steps: np.ndarray
    spots: np.ndarray
    beneath: np.ndarray
    """The boxes in line with the one that is settling."""
    span: np.ndarray
    spare: np.ndarray
    """Two rows of a number for each box, which mean nothing between calls."""


def new_workspace(boxes: int) -> Workspace:
    return Workspace(
        placed=np.zeros(boxes, PLACED),
        contacts=np.zeros(CONTACTS_PER_BOX * boxes + 1, CONTACT),
        queue=np.zeros(boxes, np.int32),
        steps=np.zeros(boxes + 2, STEP),
        spots=np.zeros(boxes, SPOT),
        beneath=np.zeros(boxes + 1, np.int32),
        span=np.zeros(4, CORNER),
        spare=np.zeros((2, boxes), np.int32),
    )
