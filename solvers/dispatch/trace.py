"""Each loaded box, with the rack cell that it came from and the store that it goes to."""

from collections.abc import Iterator
from typing import NamedTuple

from solvers.dispatch.model import DispatchPlan, Line


class Traced(NamedTuple):
    truck: int
    pallet: int
    box: int
    """All three count from 1, each within the one before."""
    line: Line
    pick: int
    """An index into `retrieval.picks`."""


def trace(plan: DispatchPlan) -> Iterator[Traced]:
    """In loading order. Raises ValueError if `origins` does not give one pick for each box."""
    lines = {line.name: line for line in plan.lines}
    for t, (truck, of_truck) in enumerate(zip(plan.loading.trucks, plan.origins, strict=True), 1):
        for p, (pallet, picks) in enumerate(zip(truck.pallets, of_truck, strict=True), 1):
            for b, (box, pick) in enumerate(zip(pallet.boxes, picks, strict=True), 1):
                yield Traced(t, p, b, lines[box.sku], pick)
