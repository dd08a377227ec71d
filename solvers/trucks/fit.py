"""The pallet and boxes of a `trucks` problem, cut down to what one type of truck can take."""

import math
from typing import NamedTuple

from solvers.messages import Message
from solvers.pallets.fit import (
    allowed_orientations,
    height_limit,
    lies_centred,
    weight_limit,
    why_unfit,
)
from solvers.pallets.model import Pallet, PalletsProblem
from solvers.stacking import phrases as stacking_phrases
from solvers.stacking.admission import obstacle, usable_volume
from solvers.stacking.balance import LIMIT, centre_window, most_weight, weight_limits
from solvers.stacking.floor.piles import poses_on
from solvers.stacking.model import FIT_SLACK, Box
from solvers.trucks import phrases
from solvers.trucks.model import Truck, TrucksProblem, contradictions

HALVINGS = 40
"""Of the search for the heaviest pallet that the axles allow."""


class Fitted(NamedTuple):
    truck: Truck
    pallets: PalletsProblem
    """Of the boxes that are to be palletized and can be. Its rules are those of one pallet."""
    reasons: dict[str, str]
    """By SKU, why a box can never go in this type."""
    notes: list[Message]
    """Each limit of the pallet that was lowered."""


def fit_to_truck(problem: TrucksProblem, truck: Truck) -> Fitted:
    pallet, rules = problem.pallet, problem.rules
    along, across = _room_around(pallet, truck)
    heaviest = max(0.0, _heaviest_pallet(pallet, truck) - pallet.tare)
    limits = {
        "max_load_height": min(height_limit(pallet), load_height_in(truck, pallet)),
        "max_weight": pallet.max_weight if weight_limit(pallet) <= heaviest else heaviest,
        "overhang_length": max(0.0, min(pallet.overhang_length, (along - pallet.length) / 2)),
        "overhang_width": max(0.0, min(pallet.overhang_width, (across - pallet.width) / 2)),
    }
    lowered = pallet.model_copy(update=limits | {"cost": 1.0, "available": None})
    refusal = next((error.message for error in contradictions(pallet, truck)), None)
    if not refusal and max(pallet.length - along, pallet.width - across) > FIT_SLACK:
        # Turned one way it passes the door, and only the other way does it fit the floor.
        refusal = phrases.PALLET_LARGER_THAN_FLOOR(floor=(truck.length, truck.opening[0]))
    boxes: list[Box] = []
    reasons: dict[str, str] = {}
    for box in (box for box in problem.boxes if box.quantity):
        if reason := refusal if box.palletize else _bare_obstacle(box, truck, problem):
            reasons[box.sku] = reason
        elif rules.max_fill and box.volume > usable_volume(truck, rules):
            reasons[box.sku] = stacking_phrases.ONE_OVER_FILL(share=rules.max_fill)
        elif box.palletize and (short_enough := _short_enough(box, lowered, problem, along)):
            boxes.append(short_enough.model_copy(update={"priority": 0}))
        elif box.palletize:
            reasons[box.sku] = _obstacle(box, lowered, truck, problem)
    # Groups that may not share a vehicle may not share a pallet either.
    apart = (*rules.apart_on_pallets, *rules.apart_in_vehicles)
    own = {"apart_on_pallets": apart, "apart_in_vehicles": (), "together": (), "max_fill": None}
    fitted = PalletsProblem.model_construct(
        boxes=boxes, rules=rules.model_copy(update=own), pallet=lowered
    )
    return Fitted(truck, fitted, reasons, _notes(pallet, lowered, truck) if boxes else [])


def load_height_in(truck: Truck, pallet: Pallet) -> float:
    """The most that the level and the door leave above the deck."""
    return min(truck.level_height, truck.opening[1]) - pallet.deck_height


def _room_around(pallet: Pallet, truck: Truck) -> tuple[float, float]:
    """The room along the pallet's length and width, turned to allow the most overhang."""
    length = pallet.length + 2 * pallet.overhang_length
    width = pallet.width + 2 * pallet.overhang_width

    def merit(room: tuple[float, float]) -> tuple[bool, float, float]:
        fits = max(pallet.length - room[0], pallet.width - room[1]) <= FIT_SLACK
        return fits, min(length, room[0]) * min(width, room[1]), room[0]

    door = truck.opening[0]
    return max((truck.length, door), (door, truck.length), key=merit)


def _heaviest_pallet(pallet: Pallet, truck: Truck) -> float:
    """With its centre where the axles share it best."""
    rows, half = weight_limits(truck).departure, min(pallet.length, pallet.width) / 2
    rows = rows[rows[:, LIMIT] >= 0]  # the others ask for more cargo

    def stands(weight: float) -> bool:
        nearest, furthest = centre_window(rows, weight)
        return max(nearest, half) <= min(furthest, truck.length - half)

    light, heavy = 0.0, most_weight(truck)
    if heavy == math.inf or stands(heavy):
        return heavy
    for _ in range(HALVINGS):
        middle = (light + heavy) / 2
        light, heavy = (middle, heavy) if stands(middle) else (light, middle)
    return light


def _short_enough(box: Box, lowered: Pallet, problem: TrucksProblem, room: float) -> Box | None:
    """The box without the ways up in which it is longer than `room`; None if it cannot go."""
    rules = problem.rules
    centred = lies_centred(box, lowered, rules)
    if why_unfit(box, lowered, rules) or centred != lies_centred(box, problem.pallet, rules):
        return None
    if not centred:
        return box
    ways = allowed_orientations(box, lowered, rules)
    too_long = {dz for dx, _, dz in ways if dx > room + FIT_SLACK}
    vertical = tuple(side for side in box.vertical if getattr(box, side) not in too_long)
    if all(dz in too_long for _, _, dz in ways):
        return None
    return box.model_copy(update={"vertical": vertical})


def _bare_obstacle(box: Box, truck: Truck, problem: TrucksProblem) -> Message | None:
    if reason := obstacle(box, truck, problem.rules):
        return reason
    return None if poses_on(box, truck) else phrases.TALLER_THAN_LEVEL(height=truck.level_height)


def _obstacle(box: Box, lowered: Pallet, truck: Truck, problem: TrucksProblem) -> str:
    pallet = problem.pallet
    if reason := why_unfit(box, pallet, problem.rules):
        return reason
    if (box.weight or 0) > weight_limit(lowered):
        weight = (box.weight or 0) + pallet.tare
        if weight > (truck.max_weight or math.inf):
            return phrases.PALLET_OVER_PAYLOAD(weight=weight, payload=truck.max_weight)
        return phrases.PALLET_OVER_AXLES(weight=weight)
    lowest = min(dz for _, _, dz in allowed_orientations(box, pallet, problem.rules))
    if lowest + pallet.deck_height > truck.level_height:
        return phrases.PALLET_TALLER_THAN_LEVEL(height=truck.level_height)
    if lowest > height_limit(lowered):
        return phrases.PALLET_TALLER_THAN_DOOR(height=truck.opening[1])
    return phrases.PALLET_LARGER_THAN_FLOOR(floor=(truck.length, truck.opening[0]))


def _notes(pallet: Pallet, lowered: Pallet, truck: Truck) -> list[Message]:
    notes = []
    if height_limit(lowered) + FIT_SLACK < height_limit(pallet) < math.inf:
        heights = {"lowered": lowered.max_load_height, "given": pallet.max_load_height}
        heights["deck"] = pallet.deck_height
        if truck.opening[1] < truck.level_height:
            notes.append(phrases.LOWERED_FOR_DOOR(height=truck.opening[1], **heights))
        else:
            level = {"count": truck.levels, "height": truck.level_height}
            notes.append(phrases.LOWERED_FOR_LEVEL(**level, **heights))
    if any(getattr(lowered, side) < getattr(pallet, side) for side in _OVERHANGS):
        notes.append(phrases.LESS_OVERHANG())
    return notes


_OVERHANGS = "overhang_length", "overhang_width"
