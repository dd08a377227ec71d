"""Proven bounds on the number of trucks."""

import math

from solvers.trucks.model import TrucksPlan, TrucksProblem


def set_bound(problem: TrucksProblem, plan: TrucksPlan) -> None:
    truck = problem.truck
    boxes = (box for load in plan.trucks for pallet in load.pallets for box in pallet.boxes)
    volume = sum(box.dx * box.dy * box.dz for box in boxes)
    room = truck.length * truck.width * truck.height
    plan.bound, plan.bound_on = math.ceil(volume / room - 1e-6), "trucks"
