"""Judges one vehicle whose decks are laid out: how far it is from legal, and how good it is."""

import numpy as np

from solvers.search.jit import bare_kernel
from solvers.stacking.balance import LIMIT, PER_KG, PER_MOMENT
from solvers.stacking.floor.records import FREE, VOID, Costs, Floor

ROUNDING = 1e-7
"""In kg. It is far below `FIT_SLACK`, because a gram is a long way for a light load's balance."""
MARGIN = 0.01
"""How far inside its limits the centre of gravity should lie, as a share of the length."""
UNNOTICED_LIST = 5e5, 0.01
"""A moment about the centre line is no flaw up to so many kg·mm, plus the weight times this share
of the width."""
REACH_WEIGHT, WALL_WEIGHT = 0.7, 0.15
"""The floor that a load takes is mostly its length. Its length along each wall squares its end."""
HALF_LOPSIDED = 0.3
"""A `skew` of this share of the length costs half of `Costs.lopsided`."""
VISIT_WEIGHT, SPAN_WEIGHT = 0.6, 0.4
"""Of the number of a vehicle's stops, and of how far apart they are on the tour."""
WEIGHT, MOMENT, FREE_WEIGHT = 0, 1, 2
"""The columns of `Floor.by_stop`."""


@bare_kernel
def judge(floor: Floor, costs: Costs, vehicle: int) -> None:
    """Write the verdict into the vehicle's body, all in mm of floor.

    `excess` is 0 for a legal load; a weight counts for the same share of the floor as it is of the
    load. `floor` is what the load takes, with its visits and moves, and `flaws` the other `Costs`.
    `set_back` is how far its free units must stand back, since as they are the axles refuse them.
    """
    body = floor.bodies[vehicle]
    excess = reach = free_reach = taken = flaws = volume = weight = side_moment = 0.0
    first_stop, last_stop, count, at_home, fixed, pinned = 1 << 30, 0, 0, 0, 0, False
    for number in range(body.first_deck, body.first_deck + body.levels):
        deck = floor.decks[number]
        if deck.count:
            excess += deck.misfit
            reach, free_reach = max(reach, deck.reach), max(free_reach, deck.free_reach)
            taken += WALL_WEIGHT * (deck.left + deck.right) / body.levels
            taken += costs.visit * VISIT_WEIGHT * deck.visits
            flaws += costs.loose * deck.loose + costs.ragged * deck.ragged
            flaws += costs.lopsided * deck.skew / (deck.skew + HALF_LOPSIDED * body.length)
            first_stop, last_stop = min(first_stop, deck.first_stop), max(last_stop, deck.last_stop)
            volume, weight = volume + deck.volume, weight + deck.weight
            side_moment += deck.side_moment
            count, at_home, fixed = count + deck.count, at_home + deck.at_home, fixed + deck.fixed
            pinned |= deck.pinned != 0 or (deck.fixed > 0 and body.levels > 1)
    body.excess = body.floor = body.flaws = body.set_back = 0.0
    if not count:
        return
    whole_floor = body.length * body.levels
    excess += whole_floor * max(0.0, volume / body.room - 1)
    if len(floor.party_sizes) > 1:
        excess += _against_groups(floor, body)
    if body.all_rows:
        play = 0.0 if pinned else max(0.0, body.length - free_reach)
        overload, axle_flaws = _weigh(floor, costs, vehicle, first_stop, last_stop, play)
        excess += whole_floor * overload / max(weight, 1.0)
        flaws += axle_flaws
    if weight > 0:
        allowed = body.side_share * body.width * (weight + body.tare)
        excess += max(0.0, (abs(side_moment) - allowed) / weight - ROUNDING)
        unnoticed = UNNOTICED_LIST[0] + UNNOTICED_LIST[1] * body.width * weight
        flaws += costs.list_ * max(0.0, abs(side_moment) - unnoticed)
    taken += REACH_WEIGHT * reach + costs.visit * SPAN_WEIGHT * (last_stop - first_stop)
    body.floor = taken - costs.move * (fixed if body.set_back else at_home)
    body.excess, body.flaws = excess, flaws


@bare_kernel
def _weigh(
    floor: Floor, costs: Costs, vehicle: int, first_stop: int, last_stop: int, play: float
) -> tuple[float, float]:
    """Set the body's `set_back`, up to `play`; return the kg over its limits, and its flaws."""
    body, rows, legs = floor.bodies[vehicle], floor.rows[vehicle], floor.by_stop
    last_leg = last_stop if body.all_rows > body.departure_rows else first_stop
    _sum_legs(floor, body, first_stop, last_leg)
    least, most = -np.inf, np.inf
    for leg in range(first_stop, last_leg + 1):
        first, last = _rows_of(body, leg == first_stop)
        for row in range(first, last):
            lever = rows[row, PER_MOMENT] * legs[leg, FREE_WEIGHT]
            if lever < 0:
                least = max(least, (ROUNDING - _over(rows, row, legs, leg)) / lever)
            elif lever > 0:
                most = min(most, (ROUNDING - _over(rows, row, legs, leg)) / lever)
    margin, flaws = MARGIN * body.length, 0.0
    if least > 0:
        wanted = min(least + margin, (least + most) / 2, VOID if least <= VOID else np.inf)
        body.set_back = max(0.0, min(wanted, play))
        flaws = costs.set_back * min(least, body.length) + costs.unbraced * (least > VOID)
    flaws += costs.margin * min(margin, max(0.0, margin + max(least, -most)))
    overload = 0.0
    for leg in range(first_stop, last_leg + 1):
        first, last = _rows_of(body, leg == first_stop)
        for row in range(first, last):
            eased = rows[row, PER_MOMENT] * legs[leg, FREE_WEIGHT] * body.set_back
            overload = max(overload, _over(rows, row, legs, leg) + eased - 2 * ROUNDING)
    return overload, flaws


@bare_kernel
def _rows_of(body: np.record, departing: bool) -> tuple[int, int]:
    if departing:
        return 0, int(body.departure_rows)
    return int(body.departure_rows), int(body.all_rows)


@bare_kernel
def _over(rows: np.ndarray, row: int, legs: np.ndarray, leg: int) -> float:
    load = rows[row, PER_KG] * legs[leg, WEIGHT] + rows[row, PER_MOMENT] * legs[leg, MOMENT]
    return load - rows[row, LIMIT]


@bare_kernel
def _sum_legs(floor: Floor, body: np.record, first: int, last: int) -> None:
    """Fill `by_stop` with what is aboard on the way to each stop from `first` to `last`."""
    legs = floor.by_stop
    for leg in range(first, last + 1):
        legs[leg, WEIGHT] = legs[leg, MOMENT] = legs[leg, FREE_WEIGHT] = 0.0
    for number in range(body.first_deck, body.first_deck + body.levels):
        deck = floor.decks[number]
        if first == last:
            legs[first, WEIGHT] += deck.weight
            legs[first, MOMENT] += deck.moment
            legs[first, FREE_WEIGHT] += deck.free_weight
            continue
        for index in range(deck.count):
            slot = floor.slots[number, index]
            unit = floor.units[slot.unit]
            legs[unit.stop, WEIGHT] += unit.weight
            legs[unit.stop, MOMENT] += slot.moment
            legs[unit.stop, FREE_WEIGHT] += unit.weight * (unit.hold == FREE)
    for leg in range(last - 1, first - 1, -1):
        for column in range(3):
            legs[leg, column] += legs[leg + 1, column]


@bare_kernel
def _against_groups(floor: Floor, body: np.record) -> float:
    """The floor of the units that would have to leave or come for the rules on groups to hold."""
    counts, present, parties = floor.by_party[0], floor.by_party[1], 0
    for number in range(body.first_deck, body.first_deck + body.levels):
        for index in range(floor.decks[number].count):
            party = floor.units[floor.slots[number, index].unit].party
            if counts[party] == 0:
                present[parties] = party
                parties += 1
            counts[party] += 1
    strays = 0
    for index in range(parties):
        party = present[index]
        strays += max(0, min(counts[party], floor.party_sizes[party] - counts[party]))
        for other in range(index, parties):
            if floor.clashes[party, present[other]]:
                strays += min(counts[party], counts[present[other]])
        counts[party] = 0
    return strays * body.width / 2
