"""A knapsack whose work does not grow with the sizes, for pallets of thousands of items.

The greedy choice sets a rate for room. Changing an item's fate then has a *loss* against that rate,
and only changes whose losses sum to less than the gap to the linear bound can pay. They are dealt,
least loss first, to two lists of undominated combinations, and the best pair of entries is taken.
"""

from typing import NamedTuple

import numpy as np

from solvers.search.jit import bare_kernel

BREADTH = 2048
"""The search ends, unproven, when both lists are this long."""
MOST_CHANGES = 62
"""A combination's changes are the bits of one integer."""
SPARE = 2
"""The row into which either of the two lists is merged."""
WORK_PER_ENTRY, WORK_PER_ITEM = 8, 150
"""In table cells that take as long."""


class Core(NamedTuple):
    order: np.ndarray
    """The items by `key`."""
    key: np.ndarray
    size: np.ndarray
    """By list and entry, as are the next two. Along a list sizes rise and costs fall."""
    cost: np.ndarray
    changes: np.ndarray
    length: np.ndarray


class Change(NamedTuple):
    size: int
    cost: float
    bits: int


def new_core(items: int) -> Core:
    lists = (SPARE + 1, 2 * BREADTH)
    return Core(
        np.zeros(items, np.int64),
        np.zeros(items),
        np.zeros(lists, np.int64),
        np.zeros(lists),
        np.zeros(lists, np.int64),
        np.zeros(SPARE, np.int64),
    )


@bare_kernel
def solve_core(
    core: Core, size: np.ndarray, cost: np.ndarray, chosen: np.ndarray, capacity: int, cover: bool
) -> tuple[float, int]:
    """Mark the cheapest items found that fit `capacity`, or with `cover`, that reach it.

    Returns a lower bound, which is their cost unless the search was cut short, and the work done.
    """
    sign = -1 if cover else 1  # to cover is to fit negative sizes into a negative capacity
    room, rate = _choose_greedily(core, size, cost, chosen, capacity, sign)
    work = WORK_PER_ITEM * len(size)
    if room < 0:
        return np.inf, work
    greedy_cost, most_room = 0.0, room
    for item in range(len(size)):
        greedy_cost += cost[item] * chosen[item]
        most_room += size[item] * (chosen[item] != cover)
        fits = cover or size[item] <= capacity
        core.key[item] = abs(cost[item] + rate * sign * size[item]) if fits else np.inf
    _sort(core.order, core.key, len(size))
    for side in range(SPARE):
        core.length[side] = 1
        core.size[side, 0], core.cost[side, 0], core.changes[side, 0] = 0, 0.0, 0
    best, gap = Change(0, 0.0, 0), rate * room
    for turn in range(len(size)):
        item, side = core.order[turn], int(core.length[1] < core.length[0])
        if core.key[item] >= gap or turn == MOST_CHANGES or core.length[side] > BREADTH:
            gap = min(gap, core.key[item])
            break
        way = -1 if chosen[item] else 1
        change = Change(way * sign * size[item], way * cost[item], 1 << turn)
        _merge(core, side, change, rate, gap, most_room)
        best = _best_pair(core, room, best)
        gap = best.cost + rate * room
        work += WORK_PER_ENTRY * (2 * core.length[side] + core.length[1 - side])
    for turn in range(min(len(size), MOST_CHANGES)):
        chosen[core.order[turn]] ^= (best.bits >> turn) & 1 == 1
    return greedy_cost - rate * room + gap, work


@bare_kernel
def _choose_greedily(
    core: Core, size: np.ndarray, cost: np.ndarray, chosen: np.ndarray, capacity: int, sign: int
) -> tuple[int, float]:
    """Take what pays, then make room as cheaply as can be. Returns the room and its last price."""
    room, rate = sign * capacity, 0.0
    for item in range(len(size)):
        chosen[item] = cost[item] < 0 and (sign < 0 or size[item] <= capacity)
        room -= sign * size[item] * chosen[item]
        makes_room = chosen[item] == (sign > 0)
        core.key[item] = abs(cost[item]) / size[item] if makes_room else np.inf
    _sort(core.order, core.key, len(size))
    for item in core.order[: len(size)]:
        if room >= 0 or core.key[item] == np.inf:
            break
        chosen[item] = not chosen[item]
        room, rate = room + size[item], core.key[item]
    return room, rate


@bare_kernel
def _merge(core: Core, side: int, change: Change, rate: float, gap: float, most_room: int) -> None:
    """Add a changed copy of each entry to a list, and keep the entries that can still pay."""
    sizes, costs, changes = core.size[side], core.cost[side], core.changes[side]
    length, plain, changed, kept, least = core.length[side], 0, 0, 0, np.inf
    for _ in range(2 * length):
        if changed == length or (plain < length and sizes[plain] <= sizes[changed] + change.size):
            size, cost, bits = sizes[plain], costs[plain], changes[plain]
            plain += 1
        else:
            size, cost = sizes[changed] + change.size, costs[changed] + change.cost
            bits = changes[changed] | change.bits
            changed += 1
        if cost < least and cost + rate * size < gap and size <= most_room:
            if kept and core.size[SPARE, kept - 1] == size:
                kept -= 1
            core.size[SPARE, kept], core.cost[SPARE, kept] = size, cost
            core.changes[SPARE, kept] = bits
            kept, least = kept + 1, cost
    for entry in range(kept):
        sizes[entry], costs[entry] = core.size[SPARE, entry], core.cost[SPARE, entry]
        changes[entry] = core.changes[SPARE, entry]
    core.length[side] = kept


@bare_kernel
def _best_pair(core: Core, room: int, best: Change) -> Change:
    two = core.length[1] - 1
    for one in range(core.length[0]):
        while two >= 0 and core.size[0, one] + core.size[1, two] > room:
            two -= 1
        if two < 0:
            break
        cost = core.cost[0, one] + core.cost[1, two]
        if cost < best.cost:
            size = core.size[0, one] + core.size[1, two]
            best = Change(size, cost, core.changes[0, one] | core.changes[1, two])
    return best


@bare_kernel
def _sort(order: np.ndarray, key: np.ndarray, count: int) -> None:
    """Shell's sort, since numba's own allocates."""
    for item in range(count):
        order[item] = item
    stride = count
    while stride > 1:
        stride = stride // 3 + 1 if stride > 5 else 1
        for end in range(stride, count):
            item, place = order[end], end
            while place >= stride and key[order[place - stride]] > key[item]:
                order[place] = order[place - stride]
                place -= stride
            order[place] = item
