"""Checks a plan of loose-loaded containers against every rule."""

from collections.abc import Iterator

import numpy as np

from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.model import EPS, Fault
from solvers.stacking.analysis import Analysis, remembered
from solvers.stacking.cargo import Cargo
from solvers.stacking.carriage import blocking_pairs, fleet_faults, weight_faults
from solvers.stacking.columns import X
from solvers.stacking.model import SIDES
from solvers.stacking.vehicle import Vehicle
from solvers.stacking.verify import (
    Finding,
    at_box,
    count_faults,
    located,
    once_each,
    senseless_boxes,
    stack_findings,
)


def verify(problem: ContainersProblem, plan: ContainersPlan) -> list[Fault]:
    analysis = analyse_containers(problem, plan)
    cargo = analysis.cargo
    findings = list(senseless_boxes(cargo)) or _findings(analysis, problem.container)
    names = [f"Container {number}" for number, _ in enumerate(plan.containers, 1)]
    return [
        *count_faults(cargo, plan.unplaced),
        *fleet_faults(len(plan.containers), problem.max_containers, "containers"),
        *located(findings, cargo, names),
    ]


def analyse_containers(problem: ContainersProblem, plan: ContainersPlan) -> Analysis:
    cargo = Cargo.of((stack.boxes for stack in plan.containers), problem.boxes)
    floor = problem.container.length, problem.container.width
    return remembered(Analysis(cargo, floor, problem.rules))


def _findings(analysis: Analysis, container: Vehicle) -> Iterator[Finding]:
    cargo = analysis.cargo
    out = np.maximum(-cargo.low, cargo.high - [getattr(container, side) for side in SIDES])
    for box, axis in np.argwhere(out > EPS):
        text = f"is {out[box, axis]:g} mm outside the container's {SIDES[axis]}"
        yield at_box(cargo, box, "outside", text)
    yield from stack_findings(analysis)
    weights, moments = cargo.total(cargo.weight), cargo.total(cargo.weight * cargo.centre[:, X])
    for stack, (weight, moment) in enumerate(zip(weights, moments, strict=True)):
        yield from ((stack, fault) for fault in weight_faults(container, weight, moment))
    for box, other in once_each(blocking_pairs(cargo.solids, cargo.stop)):
        text = f"for stop {cargo.stop[box]} blocks {cargo.name(other)} for stop {cargo.stop[other]}"
        yield at_box(cargo, box, "stops", text)
