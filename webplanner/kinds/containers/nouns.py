"""Ready-made pallets are planned as boxes in containers, but must not be called that."""

from typing import NamedTuple

from solvers.stacking.model import Stack
from webplanner.kinds import Result


class Nouns(NamedTuple):
    carrier: str
    piece: str
    pieces: str

    def metrics(self, stack: Stack) -> dict[str, float]:
        """A load's own, with its count under the name of its pieces."""
        return {self.pieces if key == "boxes" else key: n for key, n in stack.metrics.items()}


LOOSE = Nouns("container", "box", "boxes")
READY_MADE = Nouns("vehicle", "pallet", "pallets")


def nouns_of(result: Result) -> Nouns:
    return READY_MADE if result.labels.get("ready_pallets") else LOOSE
