"""The figures that every plan of boxes has, whatever carries them."""

from collections.abc import Sequence

import numpy as np

from solvers.model import EPS
from solvers.stacking.analysis import Analysis
from solvers.stacking.cargo import Cargo
from solvers.stacking.carriage import axle_loads
from solvers.stacking.columns import Z
from solvers.stacking.model import BoxPlan, Stack
from solvers.stacking.vehicle import Vehicle

Metrics = dict[str, float | int]
LABELS = frozenset(("layer", "support", "stability", "top_load"))


def layer_numbers(cargo: Cargo) -> np.ndarray:
    """From 1: the method's own layers in a stack that has them, else the levels of the bases."""
    stated = cargo.stated_layer
    has_own = cargo.total(stated < 1) == 0
    level = np.where(has_own[cargo.stack], stated, cargo.low[:, Z])
    order = np.lexsort((level, cargo.stack))
    rises = np.cumsum(np.diff(level[order], prepend=0) > EPS)
    layer = np.empty(len(order), np.int64)
    layer[order] = 1 + rises - rises[cargo.starts[cargo.stack]]
    return layer


def label_boxes(stacks: Sequence[Stack], analysis: Analysis, layer: np.ndarray) -> None:
    """Fill in each box's layer, support, stability and top load."""
    cargo = analysis.cargo
    figures = (analysis.support, analysis.stability, analysis.top_load)
    layers = layer.tolist()
    support, stability, top_load = (figure.round(6).tolist() for figure in figures)
    for stack, distinct in zip(stacks, cargo.copy_of, strict=True):
        for index, box in enumerate(stack.boxes, int(cargo.starts[distinct])):
            fields = vars(box)  # Pydantic's setter would take most of the time of measuring.
            fields["layer"], fields["support"] = layers[index], support[index]
            fields["stability"], fields["top_load"] = stability[index], top_load[index]
            box.model_fields_set.update(LABELS)


def centres_of_gravity(cargo: Cargo) -> np.ndarray:
    """(x, y, z) for each distinct stack."""
    moments = [cargo.total(cargo.mass * cargo.centre[:, axis]) for axis in range(3)]
    return np.column_stack(moments) / cargo.total(cargo.mass)[:, None]


def plan_metrics(plan: BoxPlan, analysis: Analysis, room: float) -> Metrics:
    """`room` is the volume that the plan's pallets or vehicles could hold."""
    cargo = analysis.cargo
    copies = cargo.copies
    placed, volume = int(copies.sum()), float((copies * cargo.volume).sum())
    return {
        "placed": placed,
        "unplaced": sum(entry.quantity for entry in plan.unplaced),
        "weight": float((copies * cargo.weight).sum()),
        "volume": volume,
        "fill": share(volume, room),
        "min_support": float(analysis.support.min(initial=1.0)),
        "mean_support": float((copies * analysis.support).sum()) / placed if placed else 1.0,
    }


def vehicle_metrics(vehicle: Vehicle, weight: float, moment: float, volume: float) -> Metrics:
    """`moment` is about the front wall, in kg·mm."""
    metrics = {"weight": weight, "volume": volume, "fill": share(volume, inside_volume(vehicle))}
    if vehicle.axles:
        metrics["front_axle"], metrics["rear_axle"] = axle_loads(vehicle.axles, weight, moment)
    return metrics


def inside_volume(vehicle: Vehicle) -> float:
    return vehicle.length * vehicle.width * vehicle.height


def share(part: float, whole: float) -> float:
    """From 0 to 1: overhang can put more on a pallet than stands over its deck."""
    return min(1.0, part / whole) if whole else 0.0
