"""The figures of a valid plan of containers, and of each container."""

from solvers.containers import bounds
from solvers.containers.model import ContainersPlan, ContainersProblem
from solvers.containers.verify import analyse_containers
from solvers.stacking.columns import X
from solvers.stacking.measure import (
    centres_of_gravity,
    inside_volume,
    label_boxes,
    layer_numbers,
    plan_metrics,
    vehicle_metrics,
)


def measure(problem: ContainersProblem, plan: ContainersPlan) -> None:
    analysis = analyse_containers(problem, plan)
    cargo = analysis.cargo
    label_boxes(plan.containers, analysis, layer_numbers(cargo))
    weight, volume = cargo.total(cargo.weight).tolist(), cargo.total(cargo.volume).tolist()
    moment = cargo.total(cargo.weight * cargo.centre[:, X]).tolist()
    length = cargo.most(cargo.high[:, X]) + cargo.most(-cargo.low[:, X], -float("inf"))
    centre = centres_of_gravity(cargo)
    for container, n in zip(plan.containers, cargo.copy_of, strict=True):
        container.metrics = {
            **container.metrics,
            **vehicle_metrics(problem.container, weight[n], moment[n], volume[n]),
            "boxes": len(container.boxes),
            "loading_metres": float(length[n]) / 1000,
            "cog_x": float(centre[n, X]),
        }
    room = inside_volume(problem.container) * len(plan.containers)
    plan.metrics |= plan_metrics(plan, analysis, room) | {"containers": len(plan.containers)}
    bounds.set_bound(problem, plan)
