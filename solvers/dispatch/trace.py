"""Each loaded box, with the rack cell that it came from and the store that it goes to."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from solvers.dispatch.model import DispatchPlan, Line, UnplacedLine
from solvers.retrieval.model import RetrievalPlan
from solvers.trucks.model import TrucksPlan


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


def travelling_whole(plan: DispatchPlan) -> dict[int, tuple[int, int]]:
    """By pick: the truck and the pallet, both from 0, that is still that rack pallet."""
    picks = plan.retrieval.picks
    return {
        origins[0]: (truck, place)
        for truck, (load, of_truck) in enumerate(
            zip(plan.loading.trucks, plan.origins, strict=False)
        )
        for place, (pallet, origins) in enumerate(zip(load.pallets, of_truck, strict=False))
        if pallet.closed and len({*origins}) == 1 and len(origins) == picks[origins[0]].taken
    }


def reopened(before: DispatchPlan, lines: list[Line]) -> TrucksPlan:
    """Its loading, where a rack pallet is no longer closed if its store now gets too little.

    The search closed those itself, so they must not stand in the way as a user's locks do.
    """
    loading = before.loading.model_copy(deep=True)
    left = Counter({line.name: line.quantity for line in lines})
    whole = {id(loading.trucks[t].pallets[p]) for t, p in travelling_whole(before).values()}
    free = []
    for load in loading.trucks:
        for pallet in load.pallets:
            if id(pallet) in whole and not (load.closed or pallet.fixed):
                free.append(pallet)
            elif load.closed or pallet.fixed or pallet.closed:
                left.subtract(box.sku for box in pallet.boxes)
    for pallet in free:
        name, count = pallet.boxes[0].sku, len(pallet.boxes)
        pallet.closed = count <= left[name]
        left[name] -= count * pallet.closed
    return loading


def joined(
    retrieval: RetrievalPlan,
    lines: list[Line],
    loading: TrucksPlan,
    before: DispatchPlan | None = None,
    whole: Iterable[int] = (),
) -> DispatchPlan:
    """Give each line's boxes, in loading order, the items of its picks in turn.

    A box that `before` has, by its serial, keeps its rack cell if that is still picked. Each pick
    of `whole` goes to a closed pallet that holds just its items.
    """
    named = {line.name: line for line in lines}
    items = defaultdict[tuple[str, str], Counter[int]](Counter)
    for index, pick in enumerate(retrieval.picks):
        for share in pick.stores:
            items[share.store, pick.sku][index] += share.quantity
    left = {line.name: items[line.store, line.sku] for line in lines}
    known = _picks_by_serial(before, retrieval) if before else {}
    kept = {}
    for box in (box for pallet in loading.stacks for box in pallet.boxes):
        if left[box.sku][index := known.get((box.sku, box.serial), -1)] > 0:
            left[box.sku][index] -= 1
            kept[id(box)] = index
    closed = defaultdict(list)
    for pallet in loading.stacks:
        if pallet.closed:
            closed[pallet.boxes[0].sku, len(pallet.boxes)].append(pallet)
    name_of = {(line.store, line.sku): line.name for line in lines}
    for index in whole:
        pick = retrieval.picks[index]
        if alike := closed[name := name_of[pick.stores[0].store, pick.sku], pick.taken]:
            kept |= dict.fromkeys(map(id, alike.pop().boxes), index)
            del left[name][index]
    supply = {name: picks.elements() for name, picks in left.items()}
    return DispatchPlan(
        retrieval=retrieval,
        lines=lines,
        loading=loading,
        notes=loading.notes,
        origins=[
            [
                [kept[id(b)] if id(b) in kept else next(supply[b.sku]) for b in pallet.boxes]
                for pallet in truck.pallets
            ]
            for truck in loading.trucks
        ],
        unplaced=[
            UnplacedLine(
                sku=named[entry.sku].sku,
                store=named[entry.sku].store,
                quantity=entry.quantity,
                reason=entry.why,
            )
            for entry in loading.unplaced
        ],
    )


def _picks_by_serial(plan: DispatchPlan, now: RetrievalPlan) -> dict[tuple[str, int | None], int]:
    """For each box of `plan`, the pick of `now` at the cell that it came from."""
    at_cell = {pick.cell: index for index, pick in enumerate(now.picks)}
    same = {old: at_cell.get(pick.cell, -1) for old, pick in enumerate(plan.retrieval.picks)}
    of_pallets = (picks for of_truck in plan.origins for picks in of_truck)
    return {
        (box.sku, box.serial): same.get(pick, -1)
        for pallet, picks in zip(plan.loading.stacks, of_pallets, strict=False)
        for box, pick in zip(pallet.boxes, picks, strict=False)
        if box.serial is not None
    }
