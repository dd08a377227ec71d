"""Packvium, told the problem's least support and the sides that may point up."""

from packvium import Container, Dimensions, Item, Packer, PackingConfig, Rotation

from benchmarks.harness import Json
from benchmarks.peers.boxes import Packing, may_lie
from solvers.search import LANES

SETTINGS = ("fast", "balanced", "quality", "quality on both cores")
TICKS_A_MM = 16_000


def solve(problem: Json, seconds: float, seed: int, setting: str) -> Json:
    packing = Packing.of(problem)
    items = [
        Item.create(
            box.sku,
            _size(box.length, box.width, box.height),
            f"{box.weight or 0} kg",
            quantity=box.quantity,
            allowed_rotations=tuple(
                turn for turn in Rotation if may_lie(box, [*map("LWH".index, turn.value)])
            ),
        )
        for box in packing.boxes
    ]
    container = Container.create(
        "bin",
        _size(*packing.size),
        max_payload=packing.max_weight and f"{packing.max_weight} kg",
        quantity=packing.max_bins,
    )
    config = getattr(PackingConfig, setting.split()[0])(
        time_limit_ms=round(1000 * seconds),
        seed=seed,
        minimum_support_ratio=packing.min_support,
        parallel_starts=LANES if "both" in setting else 1,
    )
    return packing.plan(
        [
            (
                placed.instance.item.id,
                *(getattr(placed.position, axis) / TICKS_A_MM for axis in "xyz"),
                *(
                    getattr(placed.dimensions, side).ticks / TICKS_A_MM
                    for side in ("length", "width", "height")
                ),
            )
            for placed in load.placements
        ]
        for load in Packer(config).pack(items, [container]).containers
    )


def _size(length: float, width: float, height: float) -> Dimensions:
    return Dimensions.mm(str(length), str(width), str(height))
