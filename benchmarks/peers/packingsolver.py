"""PackingSolver, through packingsolver3d. It has no seed, and takes whole mm.

Its `box` solver has no support rule. Its `boxstacks` solver builds only columns of equal
footprints, which always stand.
"""

from packingsolver3d import (
    BinType,
    Instance,
    ItemType,
    Objective,
    OptimizationMode,
    Rotation,
    box,
    boxstacks,
)

from benchmarks.harness import Json
from benchmarks.peers.boxes import Packing, may_lie

SETTINGS = ("box", "boxstacks", "boxstacks, one pass")


def solve(problem: Json, seconds: float, seed: int, setting: str) -> Json:
    packing, stacks = Packing.of(problem), setting.startswith("boxstacks")
    # `boxstacks` stacks boxes by their footprint as given, so there they stay upright.
    turns = [Rotation.XYZ, Rotation.YXZ] if stacks else list(Rotation)
    footprints = sorted({(each.length, each.width) for each in packing.boxes})
    items = [
        ItemType(
            *map(round, (each.length, each.width, each.height)),
            weight=each.weight or 0,
            copies=each.quantity,
            rotations=[turn for turn in turns if may_lie(each, [*map("XYZ".index, turn.value)])],
            stackability_id=footprints.index((each.length, each.width)) if stacks else None,
        )
        for each in packing.boxes
    ]
    space = BinType(
        *map(round, packing.size),
        copies=packing.max_bins or packing.count,
        maximum_weight=packing.max_weight,
    )
    objective = Objective.KNAPSACK if packing.max_bins else Objective.BIN_PACKING
    solver = boxstacks if stacks else box
    mode = OptimizationMode.NOT_ANYTIME if "one pass" in setting else OptimizationMode.ANYTIME
    result = solver.solve(Instance([space], items, objective), seconds, optimization_mode=mode)
    return packing.plan(
        [
            (packing.boxes[p.item_type_id].sku, p.x, p.y, p.z, p.lx, p.ly, p.lz)
            for p in load.placements
        ]
        for load in result.bins
        for _ in range(load.copies)
    )
