"""Between the problem and its plan on one side, and the kernels' arrays on the other."""

import math

import numpy as np

from solvers.pallets.boundary_ga.decode import decode
from solvers.pallets.boundary_ga.records import SHAPE, Job, Limits, Scoring, new_workspace
from solvers.pallets.bounds import least_pallets
from solvers.pallets.fit import (
    fitting_orientations,
    height_limit,
    lies_centred,
    overhang,
    weight_limit,
)
from solvers.pallets.model import PalletsProblem
from solvers.pallets.options import BoundaryGaOptions
from solvers.stacking.model import Box, Extents, PlacedBox, Stack


def make_job(boxes: list[Box], problem: PalletsProblem, options: BoundaryGaOptions) -> Job:
    """`boxes` all fit the pallet, and are sorted by stop."""
    pallet, rules = problem.pallet, problem.rules
    sku = np.repeat(np.arange(len(boxes), dtype=np.int32), [box.quantity for box in boxes])
    _, starts, stop = np.unique(
        np.array([box.stop for box in boxes])[sku], return_index=True, return_inverse=True
    )
    # Floats throughout, or a whole number would compile every kernel anew.
    limits = Limits(
        length=float(pallet.length),
        width=float(pallet.width),
        height=float(height_limit(pallet)),
        weight=float(weight_limit(pallet)),
        min_support=float(rules.min_support),
        tolerance=float(rules.height_tolerance),
        has_top_loads=any(box.max_top_load is not None for box in boxes),
    )
    scoring = Scoring(
        weights=tuple(map(float, options.weights)),
        steadiness=float(options.steadiness),
        least_pallets=int(least_pallets(boxes, pallet, rules)),
    )
    shapes = [_shape(box, size, problem) for box in boxes for size in _turns(box, problem)]
    return Job(np.array(shapes, SHAPE), sku, stop, np.append(starts, len(sku)), limits, scoring)


def stacks_of(genome: np.ndarray, job: Job, boxes: list[Box]) -> list[Stack]:
    work = new_workspace(len(job.sku))
    decode(genome, job, work)
    sizes = job.shapes[["dx", "dy", "dz"]].tolist()
    loads: dict[int, list[PlacedBox]] = {}
    columns = work.placed[["pallet", "layer", "shape", "x0", "y0", "z"]]
    for pallet, layer, shape, x, y, z in columns.tolist():
        dx, dy, dz = sizes[shape]
        box = PlacedBox(sku=boxes[shape // 2].sku, x=x, y=y, z=z, dx=dx, dy=dy, dz=dz, layer=layer)
        loads.setdefault(pallet, []).append(box)
    return [Stack(boxes=load) for load in loads.values()]


def _turns(box: Box, problem: PalletsProblem) -> tuple[Extents, Extents]:
    """The genome only turns a box on the spot, so it stands the way that fills a pallet best."""
    pallet = problem.pallet
    fitting = fitting_orientations(box, pallet, problem.rules)

    def merit(size: Extents) -> tuple[float, float]:
        room = (pallet.length, pallet.width, pallet.max_load_height or 100 * box.volume ** (1 / 3))
        in_a_grid = math.prod(max(1, side // dx) for side, dx in zip(room, size, strict=True))
        return min(in_a_grid, box.quantity), -size[2]

    height = max(fitting, key=merit)[2]
    turns = [size for size in fitting if size[2] == height]
    return turns[0], turns[-1]


def _shape(box: Box, size: Extents, problem: PalletsProblem) -> tuple[float, ...]:
    pallet, rules = problem.pallet, problem.rules
    dx, dy, dz = size
    along, judged_area = overhang(pallet, rules, "length", dx), dx * dy
    if lies_centred(box, pallet, rules):
        along, judged_area = 0.0, pallet.length * min(dy, pallet.width)
    # Never less than the box itself needs: that also keeps an oversize one centred.
    along = max(along, (dx - pallet.length) / 2)
    across = max(overhang(pallet, rules, "width", dy), (dy - pallet.width) / 2)
    limit = math.inf if box.max_top_load is None else box.max_top_load
    return dx, dy, dz, along, across, judged_area, box.weight or 0.0, limit, box.open_top
