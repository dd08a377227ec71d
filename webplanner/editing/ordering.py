"""Keeps a load's listed order one in which it can be loaded, changing it as little as it can.

The editor lists what it moves last. Here each such unit is brought forward to just before the
first one that would bury it, wall it in, or put it out of the loader's reach.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solvers.kinds import kind_named
from solvers.model import EPS
from solvers.stacking.columns import Pairs, Solids, X, Z, join_pairs, pairs_in_line
from solvers.stacking.effort import REACH
from solvers.stacking.model import BoxProblem, PlacedBox


def put_in_order(problem: BoxProblem, load: Any) -> None:
    """Reorder a load's boxes, or a truck's pallets and the boxes of each."""
    if problem.kind != "trucks":
        from_above = problem.kind == "pallets" or problem.carrier_of(load).body == "carton"
        _reorder(load.boxes, _solids_of(load.boxes), None if from_above else REACH)
        return
    for pallet in load.pallets:
        _reorder(pallet.boxes, _solids_of(pallet.boxes), None)
    trucks = kind_named("trucks")
    alone = trucks.plan.model_construct(kind="trucks", trucks=[load])
    _reorder(load.pallets, trucks.part("verify").solids(problem, alone), reach=0)


def loading_order(solids: Solids, reach: float | None, aboard: np.ndarray) -> np.ndarray:
    """The indices in their new order. With a `reach`, the load goes in through a rear door."""
    order = np.arange(len(aboard))
    if reach is not None:
        ends = solids.high[:, X]
        first_beyond = np.searchsorted(np.maximum.accumulate(ends), ends + reach + EPS, "right")
        order = np.lexsort((ends, np.minimum(order, first_beyond), ~aboard))
    axes, place = (Z,) if reach is None else (X, Z), np.argsort(order)
    late, early = join_pairs([_listed_late(solids, axis, order) for axis in axes])
    for stretch in _stretches(place[early], place[late]):
        units = order[stretch]
        part = Solids(solids.low[units], solids.high[units], solids.group[units])
        order[stretch] = units[_mended(part, axes)]
    return order


def _stretches(firsts: np.ndarray, lasts: np.ndarray) -> list[slice]:
    """These ranges of the order, joined where they overlap. Nothing outside them need move."""
    if not len(firsts):
        return []
    by_first = np.argsort(firsts)
    firsts, reached = firsts[by_first], np.maximum.accumulate(lasts[by_first])
    apart = firsts[1:] > reached[:-1]
    return [*map(slice, firsts[np.r_[True, apart]], reached[np.r_[apart, True]] + 1)]


def _mended(solids: Solids, axes: Sequence[int]) -> np.ndarray:
    pairs = {axis: _in_line(solids, axis) for axis in axes}
    order = _brought_forward(np.arange(len(solids.low)), join_pairs([*pairs.values()]))
    # Walls and stacks can contradict each other. Stacks alone cannot, and have the last word.
    return _brought_forward(order, pairs[Z])


def _reorder(units: list[Any], solids: Solids, reach: float | None) -> None:
    if len(units) > 1:
        aboard = np.array([unit.loaded for unit in units])
        units[:] = [units[index] for index in loading_order(solids, reach, aboard)]


def _solids_of(boxes: Sequence[PlacedBox]) -> Solids:
    table = np.array([(b.x, b.y, b.z, b.dx, b.dy, b.dz) for b in boxes]).reshape(-1, 6)
    return Solids(table[:, :3], table[:, :3] + table[:, 3:], np.zeros(len(table), np.int64))


def _in_line(solids: Solids, axis: int) -> Pairs:
    return _clear_pairs(solids, axis, within=np.inf)


def _listed_late(solids: Solids, axis: int, order: np.ndarray) -> Pairs:
    place = np.argsort(order)
    near, far = _clear_pairs(solids, axis, rank=place)
    late = place[near] > place[far]
    return near[late], far[late]


def _clear_pairs(solids: Solids, axis: int, **wanted: Any) -> Pairs:
    """(near, far), one behind the other along the axis, that do not overlap."""
    found = []
    for near, far in pairs_in_line(solids, axis, **wanted):
        clear = solids.high[near, axis] <= solids.low[far, axis] + EPS
        found.append((near[clear], far[clear]))
    return join_pairs(found)


def _brought_forward(order: np.ndarray, pairs: Pairs) -> np.ndarray:
    """A depth-first topological sort: each unit comes after the firsts of its pairs."""
    place, (first, second) = np.argsort(order), pairs
    by_second = np.lexsort((place[first], second))
    firsts = first[by_second].tolist()
    starts = np.searchsorted(second[by_second], np.arange(len(order) + 1)).tolist()
    listed, seen = [], set()
    path = [(-1, iter(order.tolist()))]
    while path:
        unit, needs = path[-1]
        for needed in needs:
            if needed not in seen:
                seen.add(needed)
                path.append((needed, iter(firsts[starts[needed] : starts[needed + 1]])))
                break
        else:
            path.pop()
            listed.append(unit)
    return np.array(listed[:-1])
