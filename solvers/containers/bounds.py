"""Proven bounds on the number of containers, or on their fill."""

import math

from solvers.containers.model import ContainersPlan, ContainersProblem


def set_bound(problem: ContainersProblem, plan: ContainersPlan) -> None:
    container = problem.container
    room = container.length * container.width * container.height
    volume = sum(box.dx * box.dy * box.dz for load in plan.containers for box in load.boxes)
    plan.bound, plan.bound_on = math.ceil(volume / room - 1e-6), "containers"
