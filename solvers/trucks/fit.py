"""The pallet and boxes of a `trucks` problem, cut down to what one truck can take."""

import math
from typing import NamedTuple

from solvers.containers.limits import FIT_SLACK, axle_limits, payload_of
from solvers.pallets.fit import (
    allowed_orientations,
    height_limit,
    lies_centred,
    weight_limit,
    why_unfit,
)
from solvers.pallets.model import Pallet, PalletsProblem
from solvers.stacking.model import Box, UnplacedBoxes
from solvers.trucks.model import Truck, TrucksProblem


class Fitted(NamedTuple):
    pallets: PalletsProblem
    """Any load that solves it goes into an empty truck."""
    unplaced: list[UnplacedBoxes]
    """The boxes that can never go."""
    notes: list[str]
    """Each limit that was lowered, as a sentence for the user."""


def fit_to_truck(problem: TrucksProblem) -> Fitted:
    pallet, truck = problem.pallet, problem.truck
    along, across = _room_around(pallet, truck)
    heaviest = max(0.0, _heaviest_pallet(pallet, truck) - pallet.tare)
    limits = {
        "max_load_height": min(height_limit(pallet), truck.level_height - pallet.deck_height),
        "max_weight": pallet.max_weight if weight_limit(pallet) <= heaviest else heaviest,
        "overhang_length": max(0.0, min(pallet.overhang_length, (along - pallet.length) / 2)),
        "overhang_width": max(0.0, min(pallet.overhang_width, (across - pallet.width) / 2)),
    }
    lowered = pallet.model_copy(update=limits)
    boxes, unplaced = [], []
    for box in (box for box in problem.boxes if box.quantity):
        short_enough = _short_enough(box, lowered, problem, along)
        if short_enough:
            boxes.append(short_enough)
        else:
            reason = _obstacle(box, lowered, problem)
            unplaced.append(UnplacedBoxes(sku=box.sku, quantity=box.quantity, reason=reason))
    fitted = PalletsProblem.model_construct(boxes=boxes, rules=problem.rules, pallet=lowered)
    return Fitted(fitted, unplaced, _notes(pallet, lowered, truck))


def _room_around(pallet: Pallet, truck: Truck) -> tuple[float, float]:
    """The truck's sides along the pallet's length and width, turned to allow the most overhang."""
    length = pallet.length + 2 * pallet.overhang_length
    width = pallet.width + 2 * pallet.overhang_width

    def merit(room: tuple[float, float]) -> tuple[bool, float, float]:
        fits = max(pallet.length - room[0], pallet.width - room[1]) <= FIT_SLACK
        return fits, min(length, room[0]) * min(width, room[1]), room[0]

    return max((truck.length, truck.width), (truck.width, truck.length), key=merit)


def _heaviest_pallet(pallet: Pallet, truck: Truck) -> float:
    """With its centre where the axles share it best."""
    front_limit, rear_limit = axle_limits(truck)
    if truck.axles is None or min(front_limit, rear_limit) == math.inf:
        return payload_of(truck)
    front, rear = (axle.position for axle in truck.axles)
    toward_rear = 1.0 if rear_limit == math.inf else rear_limit / (front_limit + rear_limit or 1)
    half = min(pallet.length, pallet.width) / 2
    centre = min(max(front + toward_rear * (rear - front), half), truck.length - half)
    on_rear = (centre - front) / (rear - front)
    shares = (front_limit, 1 - on_rear), (rear_limit, on_rear)
    return min(payload_of(truck), *(limit / share for limit, share in shares if share > 0))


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


def _obstacle(box: Box, lowered: Pallet, problem: TrucksProblem) -> str:
    pallet, truck = problem.pallet, problem.truck
    if reason := why_unfit(box, pallet, problem.rules):
        return reason
    if (box.weight or 0) > weight_limit(lowered):
        weight = (box.weight or 0) + pallet.tare
        weighs = f"With its pallet it weighs {weight:,g} kg"
        if weight > (truck.max_weight or math.inf):
            return f"{weighs}, over the payload of {truck.max_weight:,g} kg"
        return f"{weighs}, which overloads an axle wherever it stands"
    lowest = min(dz for _, _, dz in allowed_orientations(box, pallet, problem.rules))
    if lowest > height_limit(lowered):
        return (
            f"On its pallet it is taller than the {truck.level_height:,g} mm of the truck's level"
        )
    floor = f"{truck.length:,g} × {truck.width:,g} mm"
    return f"On its pallet it is too large for the truck's floor of {floor}"


def _notes(pallet: Pallet, lowered: Pallet, truck: Truck) -> list[str]:
    notes = []
    if (
        pallet.max_load_height is not None
        and height_limit(lowered) < pallet.max_load_height - FIT_SLACK
    ):
        where = "the truck is" if truck.levels == 1 else "each level of the truck is"
        notes.append(
            f"Loads are at most {lowered.max_load_height:,g} mm high, not "
            f"{pallet.max_load_height:,g} mm, since {where} {truck.level_height:,g} mm high "
            f"and the deck takes {pallet.deck_height:,g} mm."
        )
    if (lowered.overhang_length, lowered.overhang_width) != (
        pallet.overhang_length,
        pallet.overhang_width,
    ):
        notes.append("Boxes overhang less than the pallet allows, so that it fits the truck.")
    return notes
