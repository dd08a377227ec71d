"""py3dbp: one greedy pass, with no clock, no seed and no support rule."""

from py3dbp import Bin, Item, Packer

from benchmarks.harness import Json
from benchmarks.peers.boxes import Packing
from solvers.stacking.model import Box

SETTINGS = ("largest first", "smallest first")


class Carton(Item):
    """py3dbp would tip any box, so each of its six rotations is mapped to an allowed one."""

    def __init__(self, box: Box) -> None:
        super().__init__(box.sku, box.length, box.width, box.height, box.weight or 0)
        self.orientations = box.orientations

    def get_dimension(self) -> list[float]:
        return list(self.orientations[self.rotation_type % len(self.orientations)])


def solve(problem: Json, seconds: float, seed: int, setting: str) -> Json:
    packing, packer = Packing.of(problem), Packer()
    for box in packing.boxes:
        for _ in range(box.quantity):
            packer.add_item(Carton(box))
    for number in range(packing.max_bins or packing.count):
        packer.add_bin(Bin(number, *packing.size, packing.max_weight or 1e9))
    packer.pack(bigger_first=setting == "largest first", distribute_items=True)
    return packing.plan(
        [(item.name, *item.position, *item.get_dimension()) for item in each.items]
        for each in packer.bins
    )
