"""What containers and trucks are both judged on: payload, axle loads and the order of stops."""

from collections.abc import Iterator

import numpy as np

from solvers.model import EPS, Fault
from solvers.stacking.columns import Pairs, Solids, X, Z, join_pairs, pairs_in_line
from solvers.stacking.contacts import MOST_CLASHES
from solvers.stacking.vehicle import Axle, Vehicle


def axle_loads(axles: tuple[Axle, Axle], weight: float, moment: float) -> tuple[float, float]:
    """Front and rear, by the lever rule; `moment` is about the front wall, in kg·mm."""
    front, rear = axles
    on_rear = (moment - weight * front.position) / (rear.position - front.position)
    return weight - on_rear, on_rear


def weight_faults(vehicle: Vehicle, weight: float, moment: float) -> Iterator[Fault]:
    if vehicle.max_weight is not None and weight > vehicle.max_weight + EPS:
        text = f"the load weighs {weight:g} kg, over the payload of {vehicle.max_weight:g} kg"
        yield Fault("payload", text)
    if vehicle.axles:
        loads = axle_loads(vehicle.axles, weight, moment)
        for name, axle, load in zip(("front", "rear"), vehicle.axles, loads, strict=True):
            if axle.max_load is not None and load > axle.max_load + EPS:
                text = f"the {name} axle carries {load:g} kg, over its {axle.max_load:g} kg"
                yield Fault("axle", text)


def blocking_pairs(solids: Solids, stop: np.ndarray) -> Pairs:
    """(blocked, blocking): one of a later stop lies above, or toward the door from, the other."""
    if len(np.unique(stop)) < 2:
        return join_pairs([])
    found: list[Pairs] = []
    for axis in (Z, X):
        for near, far in pairs_in_line(solids, axis, rank=-stop):
            blocks = (stop[far] > stop[near]) & (solids.low[far, axis] > solids.low[near, axis])
            found.append((near[blocks], far[blocks]))
            if sum(len(batch[0]) for batch in found) > MOST_CLASHES:
                break
    return join_pairs(found)


def fleet_faults(used: int, most: int | None, vehicles: str) -> Iterator[Fault]:
    if most is not None and used > most:
        yield Fault("fleet", f"The plan uses {used} {vehicles}, and max_{vehicles} is {most}")
