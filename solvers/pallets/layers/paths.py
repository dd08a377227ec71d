"""Generates pallet patterns: valuable paths of layers in which each can stand on the one before."""

import numpy as np

from solvers.pallets.layers.arcs import NO_ARC, best_flip
from solvers.pallets.layers.records import Deck, Rack
from solvers.pallets.span import EPS
from solvers.search.jit import kernel

UNKNOWN = -2
NODES_PER_BASE = 150

STEP = np.dtype(
    [("layer", "i8"), *((name, "f8") for name in ("height", "bears", "extra_length", "value"))]
)
"""The state of a pallet once that layer is on it; `bears` is the weight that may still be added."""


@kernel
def best_path(
    rack: Rack,
    base: int,
    values: np.ndarray,
    uses: np.ndarray,
    left: np.ndarray,
    deck: Deck,
    arcs: np.ndarray,
    span: np.ndarray,
    steps: np.ndarray,
    best: np.ndarray,
) -> tuple[int, float]:
    """Branch and bound upward from `base`, over layers sorted by falling value per height.

    Puts the best path into `best`, and returns its length and its value. `arcs` remembers flips.
    """
    steps[0].height, steps[0].bears, steps[0].extra_length, steps[0].value = 0, deck.weight, 0, 0
    depth, layer, nodes = 0, base, 0
    best_length, best_value = 0, -np.inf
    while nodes < NODES_PER_BASE + 2 * best_length:
        if layer < len(values):
            _stack_up(steps[depth], steps[depth + 1], rack.layers[layer], layer, values[layer])
            _take(left, uses[layer], 1)
            depth, nodes = depth + 1, nodes + 1
            value = steps[depth].value - deck.cost_per_mm * steps[depth].extra_length
            if value > best_value:
                best_length, best_value = depth, value
                for index in range(depth):
                    best[index] = steps[index + 1].layer
            first = 0 if depth + 1 < len(steps) else len(values)
        elif depth > 1:
            _take(left, uses[steps[depth].layer], -1)
            depth, first = depth - 1, steps[depth].layer + 1
        else:
            break
        layer = _next_layer(
            rack, steps[depth], first, best_value, values, uses, left, deck, arcs, span
        )
    for step in steps[1 : depth + 1]:
        _take(left, uses[step.layer], -1)
    return best_length, best_value


@kernel
def _next_layer(
    rack: Rack,
    top: np.record,
    first: int,
    to_beat: float,
    values: np.ndarray,
    uses: np.ndarray,
    left: np.ndarray,
    deck: Deck,
    arcs: np.ndarray,
    span: np.ndarray,
) -> int:
    """The first layer from `first` on that can go on top, or the number of layers."""
    layers, headroom = rack.layers, deck.height - top["height"] + EPS
    if top["value"] + headroom * values[0] / layers[0].height <= to_beat:
        return len(values)
    for index in range(first, len(values)):
        if layers[index].height > headroom or layers[index].weight > top["bears"] + EPS:
            continue
        short = False
        for resource in range(len(left)):
            short |= uses[index, resource] > left[resource]
        if short:
            continue
        if arcs[top["layer"], index] == UNKNOWN:
            arcs[top["layer"], index] = best_flip(rack, top["layer"], index, deck, span)[0]
        if arcs[top["layer"], index] != NO_ARC:
            return index
    return len(values)


@kernel
def _stack_up(
    before: np.record, after: np.record, layer: np.record, index: int, value: float
) -> None:
    after["layer"] = index
    after["height"] = before["height"] + layer["height"]
    after["bears"] = min(before["bears"] - layer["weight"], layer["bears"])
    after["extra_length"] = max(before["extra_length"], layer["extra_length"])
    after["value"] = before["value"] + value


@kernel
def _take(left: np.ndarray, uses: np.ndarray, times: int) -> None:
    for resource in range(len(left)):
        left[resource] -= times * uses[resource]
