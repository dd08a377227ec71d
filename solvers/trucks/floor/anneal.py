"""Simulated annealing over which pallet goes where, in a fixed number of trucks.

Trucks may be overloaded at a cost until all are within their limits; from then on they stay so,
and only the floor that they take falls.
"""

import numpy as np

from solvers.search.chance import Chance, below, uniform
from solvers.search.jit import bare_kernel
from solvers.trucks.floor.layout import FURTHEST, Body, Yard, judge, lay_out

FLOOR_WEIGHT = 0.08
"""What a millimetre of floor taken costs, where a millimetre of excess costs 1."""
OVERLOAD_COST = 20.0
"""For each truck over a limit, however slightly."""


@bare_kernel
def anneal(body: Body, yard: Yard, chance: Chance, moves: int, heat: float) -> int:
    """Try that many moves at one temperature; return how many trucks are then over a limit."""
    slots, decks, levels = yard.slots, yard.decks, body.levels
    overloaded = 0
    for truck in range(len(decks) // levels):
        overloaded += judge(body, decks, truck)[0] > 0
    spare, saved = yard.spare_slots, yard.spare_decks
    for _ in range(moves):
        one = other = below(chance, len(decks))
        if overloaded and judge(body, decks, one // levels)[0] == 0:
            one = other = below(chance, len(decks))
        if decks[one].count == 0:
            continue
        distance = uniform(chance)
        if distance < 0.25:
            other = below(chance, len(decks))
        elif distance < 0.5:  # neighbours share stops
            other = (one + below(chance, 4 * levels + 1) - 2 * levels) % len(decks)
        changed = 1 + (one != other)
        cost, faults = _cost(body, decks, one // levels, other // levels)
        for copy in range(changed):
            deck = other if copy else one
            for level in range(levels):
                saved[copy, level] = decks[deck - deck % levels + level]
            for index in range(decks[deck].count):
                spare[copy, index] = slots[deck, index]
        if not _move(slots[one], decks[one], slots[other], decks[other], chance):
            continue
        for copy in range(changed):
            lay_out(body, yard, other if copy else one)
        new_cost, new_faults = _cost(body, decks, one // levels, other // levels)
        if (overloaded or not new_faults) and new_cost <= cost - heat * np.log(1 - uniform(chance)):
            overloaded += new_faults - faults
            continue
        for copy in range(changed):
            deck = other if copy else one
            for level in range(levels):
                decks[deck - deck % levels + level] = saved[copy, level]
            for index in range(decks[deck].count):
                slots[deck, index] = spare[copy, index]
    return overloaded


@bare_kernel
def _cost(body: Body, decks: np.ndarray, one: int, other: int) -> tuple[float, int]:
    """Of two trucks, which may be the same; and how many of them are over a limit."""
    cost, faults = 0.0, 0
    for index in range(1 + (one != other)):
        excess, floor, _ = judge(body, decks, other if index else one)
        cost += excess + FLOOR_WEIGHT * floor + OVERLOAD_COST * (excess > 0)
        faults += excess > 0
    return cost, faults


@bare_kernel
def _move(
    slots: np.ndarray, deck: np.record, others: np.ndarray, other_deck: np.record, chance: Chance
) -> bool:
    """Make a random change to a deck, or between two; False if there was none to make."""
    index, kind = below(chance, deck.count), uniform(chance)
    slot = slots[index]
    if kind < 0.45:
        if other_deck.count == 0:
            return False
        partner = others[below(chance, other_deck.count)]
        slot.pallet, partner.pallet = partner.pallet, slot.pallet
        if kind < 0.1:
            slot.turned = 1 - slot.turned
    elif kind < 0.8:
        if other_deck.count == len(others):
            return False
        pallet, turned, side = slot.pallet, slot.turned, slot.side
        deck.count -= 1
        for later in range(index, deck.count):
            slots[later] = slots[later + 1]
        index = below(chance, other_deck.count + 1)
        for later in range(other_deck.count, index, -1):
            others[later] = others[later - 1]
        other_deck.count += 1
        slot = others[index]
        slot.pallet, slot.turned, slot.side = pallet, turned, side
        if kind < 0.7:
            slot.turned, slot.side = below(chance, 2), below(chance, 3)
    elif kind < 0.88:
        slot.turned, slot.side = below(chance, 2), below(chance, 3)
    elif kind < 0.96:  # a row is worth turning only as a whole
        turned = 1 - slot.turned
        for later in range(index, min(deck.count, index + 2 + below(chance, 5))):
            slots[later].turned = turned
            if kind < 0.92:
                slots[later].side = FURTHEST
    else:
        for later in range(index, deck.count):
            if slots[later].side != FURTHEST:
                slots[later].side = 1 - slots[later].side
    return True
