"""Checks a plan of trucks against every rule: each pallet, then its place in its truck."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.model import EPS, Fault
from solvers.pallets.model import Pallet
from solvers.pallets.verify import analyse_pallets, outlines, pallet_findings
from solvers.stacking.analysis import Analysis, remembered
from solvers.stacking.cargo import Cargo
from solvers.stacking.carriage import blocking_pairs, fleet_faults, weight_faults
from solvers.stacking.columns import Solids, X, Y, Z, pairs_in_line
from solvers.stacking.verify import FARTHEST, count_faults, located, once_each, senseless_boxes
from solvers.trucks.model import Truck, TrucksPlan, TrucksProblem


class Stowage(NamedTuple):
    """One entry for each pallet of the plan, in its truck's coordinates."""

    room: Solids
    """The rectangle that it takes up, one unit high at its level, grouped by truck."""
    height: np.ndarray
    """Deck included."""
    stop: np.ndarray
    weight: np.ndarray
    """Tare included."""
    moment: np.ndarray
    """About the front wall."""


def verify(problem: TrucksProblem, plan: TrucksPlan) -> list[Fault]:
    analysis = analyse_trucks(problem, plan)
    cargo = analysis.cargo
    names = [
        f"Truck {truck}, pallet {pallet}"
        for truck, load in enumerate(plan.trucks, 1)
        for pallet, _ in enumerate(load.pallets, 1)
    ]
    faults = [
        *count_faults(cargo, plan.unplaced),
        *fleet_faults(len(plan.trucks), problem.max_trucks, "trucks"),
        *_uneven_spread(problem, plan),
    ]
    senseless = located(senseless_boxes(cargo), cargo, names)
    senseless += _senseless_places(problem.truck, plan, names)
    if senseless:
        return faults + senseless
    stowage = stowage_of(plan, cargo, problem.pallet)
    return [
        *faults,
        *located(pallet_findings(analysis, problem.pallet), cargo, names),
        *_outside(stowage, problem.truck, names),
        *_in_each_others_way(stowage, names),
        *_overweight(stowage, problem.truck),
    ]


def analyse_trucks(problem: TrucksProblem, plan: TrucksPlan) -> Analysis:
    loads = (pallet.boxes for truck in plan.trucks for pallet in truck.pallets)
    return remembered(analyse_pallets(loads, problem.boxes, problem.pallet, problem.rules))


def stowage_of(plan: TrucksPlan, cargo: Cargo, pallet: Pallet) -> Stowage:
    places = [
        (loaded.x, loaded.y, loaded.level, loaded.turned, number)
        for number, truck in enumerate(plan.trucks)
        for loaded in truck.pallets
    ]
    x, y, level, turned, truck = np.array(places, float).reshape(-1, 5).T
    stack = np.array(cargo.copy_of, np.int64)
    u0, v0, u1, v1 = outlines(cargo, pallet)[stack].T
    x0, y0, x1, y1 = np.where(
        turned, (pallet.width - v1, u0, pallet.width - v0, u1), (u0, v0, u1, v1)
    )
    room = Solids(
        np.column_stack((x + x0, y + y0, level)),
        np.column_stack((x + x1, y + y1, level + 1)),
        truck.astype(np.int64),
    )
    weight = cargo.total(cargo.weight)[stack] + pallet.tare
    along = cargo.total(cargo.weight * cargo.centre[:, X])[stack] + pallet.tare * pallet.length / 2
    across = cargo.total(cargo.weight * cargo.centre[:, Y])[stack] + pallet.tare * pallet.width / 2
    return Stowage(
        room,
        height=pallet.deck_height + cargo.most(cargo.high[:, Z])[stack],
        stop=cargo.most(cargo.stop).astype(np.int64)[stack],
        weight=weight,
        moment=weight * x + np.where(turned, weight * pallet.width - across, along),
    )


def _senseless_places(truck: Truck, plan: TrucksPlan, names: list[str]) -> Iterator[Fault]:
    pallets = (pallet for load in plan.trucks for pallet in load.pallets)
    for name, pallet in zip(names, pallets, strict=True):
        if not 0 <= pallet.level < truck.levels:
            levels = ", ".join(map(str, range(truck.levels)))
            yield Fault("level", f'{name}: "level" is {pallet.level}, and the truck has {levels}')
        if max(abs(pallet.x), abs(pallet.y)) > FARTHEST:
            yield Fault("outside", f"{name}: it lies far outside the truck")


def _outside(stowage: Stowage, truck: Truck, names: list[str]) -> Iterator[Fault]:
    low, high, _ = stowage.room
    out = np.maximum(-low[:, :Z], high[:, :Z] - (truck.length, truck.width))
    for pallet, axis in np.argwhere(out > EPS):
        side = "length" if axis == X else "width"
        text = f"it is {out[pallet, axis]:g} mm outside the truck's {side}"
        yield Fault("outside", f"{names[pallet]}: {text}")
    headroom = truck.level_height
    for pallet in np.flatnonzero(stowage.height > headroom + EPS):
        text = f"it is {stowage.height[pallet]:g} mm tall, and its level has {headroom:g} mm"
        yield Fault("headroom", f"{names[pallet]}: {text}")


def _in_each_others_way(stowage: Stowage, names: list[str]) -> Iterator[Fault]:
    room, stop = stowage.room, stowage.stop
    number = np.arange(len(names)) - np.searchsorted(room.group, room.group) + 1
    overlapped: dict[int, int] = {}
    for lower, upper in pairs_in_line(room, Z, within=0):
        level = room.low[lower, Z] == room.low[upper, Z]
        overlapped |= once_each((lower[level], upper[level]))
    for pallet, other in sorted(overlapped.items()):
        yield Fault("overlap", f"{names[pallet]}: it overlaps pallet {number[other]}")
    for pallet, other in once_each(blocking_pairs(room, stop)):
        text = f"it is for stop {stop[pallet]}, and blocks pallet {number[other]}"
        yield Fault("stops", f"{names[pallet]}: {text} for stop {stop[other]}")


def _overweight(stowage: Stowage, truck: Truck) -> Iterator[Fault]:
    weights = np.bincount(stowage.room.group, stowage.weight)
    moments = np.bincount(stowage.room.group, stowage.moment)
    for number, (weight, moment) in enumerate(zip(weights, moments, strict=True), 1):
        for fault in weight_faults(truck, weight, moment):
            yield Fault(fault.rule, f"Truck {number}: {fault.message}")


def _uneven_spread(problem: TrucksProblem, plan: TrucksPlan) -> Iterator[Fault]:
    if not (problem.rules.even_spread and plan.trucks):
        return
    loads = [Counter(box.sku for p in truck.pallets for box in p.boxes) for truck in plan.trucks]
    for box in problem.boxes:
        counts = [load[box.sku] for load in loads]
        most, fewest = max(counts), min(counts)
        if most - fewest > 1:
            text = (
                f"{box.sku} is not spread evenly: truck {counts.index(most) + 1} has {most}, "
                f"and truck {counts.index(fewest) + 1} has {fewest}"
            )
            yield Fault("even_spread", text)
