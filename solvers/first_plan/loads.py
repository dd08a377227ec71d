"""A list of boxes as pallets, containers or trucks of one type."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from solvers.first_plan.rows import Room, Unit, cover, on_floors
from solvers.first_plan.stowing import room_in, stowed
from solvers.first_plan.towers import Builder, Tower
from solvers.pallets.fit import fitting_orientations, height_limit, weight_limit
from solvers.pallets.model import Pallet
from solvers.stacking.admission import poses_inside
from solvers.stacking.model import FIT_SLACK, Box, PlacedBox, Rules, Stack
from solvers.stacking.vehicle import Vehicle
from solvers.trucks.model import LoadedPallet, Truck, TruckLoad, contradictions

OPEN_HEIGHT = 1800
"""How many mm high a pallet with no limit of its own is built."""


def pallet_loads(boxes: Sequence[Box], pallet: Pallet, rules: Rules) -> Iterator[Stack]:
    for towers in _towers_by_pallet(boxes, pallet, rules):
        yield Stack(boxes=_boxes_of(towers))


def container_loads(boxes: Sequence[Box], vehicle: Vehicle, rules: Rules) -> Iterator[Stack]:
    builder = Builder(room_in(vehicle, rules), vehicle.height, rules)
    towers = builder.towers(boxes, lambda box: poses_inside(box, vehicle))
    for spots in stowed(towers, vehicle, rules):
        yield Stack(boxes=[box for unit, x, y, _ in spots for box in unit.thing.placed(x, y)])


def truck_loads(
    boxes: Sequence[Box], truck: Truck, rules: Rules, pallet: Pallet
) -> Iterator[TruckLoad]:
    units = [
        *_pallets_for([box for box in boxes if box.palletize], truck, rules, pallet),
        *_bare_stacks([box for box in boxes if not box.palletize], truck, rules),
    ]
    for spots in stowed(units, truck, rules):
        yield TruckLoad(
            pallets=[
                u.thing.model_copy(update={"x": x + u.thing.x, "y": y + u.thing.y, "level": level})
                for u, x, y, level in spots
            ]
        )


TowerSpots = list[tuple[Unit[Tower], float, float]]
"""The towers on one pallet, each with its corner."""


def _towers_by_pallet(
    boxes: Sequence[Box], pallet: Pallet, rules: Rules, volume: float = math.inf
) -> Iterator[TowerSpots]:
    room = Room(pallet.length, pallet.width, weight_limit(pallet), volume)
    builder = Builder(room, pallet.max_load_height or OPEN_HEIGHT, rules)
    kept_apart = {group for pair in rules.apart_on_pallets for group in pair}
    lots = defaultdict(list)
    for box in boxes:
        lots[box.stop, box.group if box.group in kept_apart else None].append(box)
    for lot in lots.values():
        towers = builder.towers(lot, lambda box: fitting_orientations(box, pallet, rules))
        for rows in on_floors(towers, room):
            x, spots = (pallet.length - sum(row.depth for row in rows)) / 2, []
            for row in rows:
                edge = (pallet.width - row.width) / 2
                spots += [(u, x + (row.depth - u.dx) / 2, edge + y) for u, y, _ in row.spots]
                x += row.depth
            yield spots


def _boxes_of(towers: TowerSpots) -> list[PlacedBox]:
    """From the deck up, as a picker builds it."""
    boxes = (box for unit, x, y in towers for box in unit.thing.placed(x, y))
    return sorted(boxes, key=lambda box: box.z)


def _pallets_for(
    boxes: Sequence[Box], truck: Truck, rules: Rules, pallet: Pallet
) -> Iterator[Unit[LoadedPallet]]:
    room, (door_width, door_height) = room_in(truck, rules), truck.opening
    if any(contradictions(pallet, truck)) or room.weight <= pallet.tare:
        return
    headroom = min(door_height, truck.level_height) - pallet.deck_height
    lowered = pallet.model_copy(
        update={
            "max_load_height": min(height_limit(pallet), headroom),
            "max_weight": min(weight_limit(pallet), room.weight - pallet.tare),
        }
    )
    for towers in _towers_by_pallet(boxes, lowered, rules, room.volume):
        yield _pallet_as_unit(towers, pallet, room, door_width)


def _pallet_as_unit(
    towers: TowerSpots, pallet: Pallet, room: Room, door_width: float
) -> Unit[LoadedPallet]:
    """Its rectangle takes in any overhang, and the pallet's own x and y count from its corner."""
    past_ends = max(0.0, *(-x for _, x, _ in towers))
    past_sides = max(0.0, *(-y for _, _, y in towers))
    length, width = pallet.length + 2 * past_ends, pallet.width + 2 * past_sides
    ways = {False: (length, width), True: (width, length)}
    turned = max(
        ways, key=lambda way: (ways[way][1] <= door_width + FIT_SLACK) * cover(room, *ways[way])
    )
    masses = [(u.weight, past_ends + x + u.dx / 2, past_sides + y + u.dy / 2) for u, x, y in towers]
    masses.append((pallet.tare, length / 2, width / 2))
    weight = sum(mass[0] for mass in masses)
    along, across = (sum(m[0] * m[axis] for m in masses) / (weight or 1) for axis in (1, 2))
    x, y = (past_sides, past_ends) if turned else (past_ends, past_sides)
    return Unit(
        LoadedPallet(boxes=_boxes_of(towers), x=x, y=y, turned=turned),
        *ways[turned],
        weight,
        volume=sum(unit.volume for unit, _, _ in towers),
        stop=towers[0][0].stop,
        centre=(width - across, along) if turned else (along, across),
    )


def _bare_stacks(boxes: Sequence[Box], truck: Truck, rules: Rules) -> Iterator[Unit[LoadedPallet]]:
    height = truck.level_height
    towers = Builder(room_in(truck, rules), height, rules).towers(
        boxes, lambda box: [pose for pose in poses_inside(box, truck) if pose[2] <= height]
    )
    for unit in towers:
        stack = LoadedPallet(boxes=list(unit.thing.placed(0, 0)), x=0, y=0, bare=True)
        yield Unit(stack, unit.dx, unit.dy, unit.weight, unit.volume, unit.stop)
