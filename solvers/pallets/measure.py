"""The figures of a valid plan of pallets, and of each pallet."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np

from solvers.pallets.bounds import least_pallets
from solvers.pallets.model import PalletsPlan, PalletsProblem
from solvers.pallets.verify import analyse_pallets, outlines
from solvers.stacking.analysis import Analysis, remembered
from solvers.stacking.columns import Z
from solvers.stacking.measure import (
    Metrics,
    centres_of_gravity,
    label_boxes,
    layer_numbers,
    plan_metrics,
    share,
)
from solvers.stacking.model import Stack
from solvers.stacking.verify import placed_counts

SCORE_TERMS = ("v1", "v2", "v3", "v4")


def measure(problem: PalletsProblem, plan: PalletsPlan) -> None:
    pallet = problem.pallet
    loads = (stack.boxes for stack in plan.pallets)
    analysis = remembered(analyse_pallets(loads, problem.boxes, pallet, problem.rules))
    measure_pallets(plan.pallets, analysis, pallet.max_load_height)

    heights = [stack.metrics["height"] for stack in plan.pallets]
    deck_area, tallest = pallet.length * pallet.width, max(heights, default=0.0)
    room = deck_area * (pallet.max_load_height or tallest) * len(heights)
    outline = outlines(analysis.cargo, pallet)[list(analysis.cargo.copy_of)]
    plan.metrics |= plan_metrics(plan, analysis, room) | mean_scores(plan.pallets)
    plan.metrics |= {
        "pallets": len(plan.pallets),
        "max_height": tallest,
        "line_length": float((outline[:, 2] - outline[:, 0]).sum()),
        "solid_share": share(plan.metrics["volume"], deck_area * sum(heights)),
    }
    counts = placed_counts(analysis.cargo)
    placed = [box.model_copy(update={"quantity": counts[box.sku]}) for box in problem.boxes]
    plan.bound, plan.bound_on = least_pallets(placed, pallet, problem.rules), "pallets"


def measure_pallets(stacks: Sequence[Stack], analysis: Analysis, limit: float | None) -> None:
    """Fill in the figures of each pallet and box; `limit` is the load height allowed."""
    cargo, deck_area = analysis.cargo, analysis.floor[0] * analysis.floor[1]
    layer = layer_numbers(cargo)
    label_boxes(stacks, analysis, layer)
    height, volume = cargo.most(cargo.high[:, Z]), cargo.total(cargo.volume)
    columns = {
        "boxes": cargo.counts,
        "height": height,
        "weight": cargo.total(cargo.weight),
        "volume": volume,
        "fill": np.minimum(1.0, volume / (deck_area * (limit or height))),
        "solid_share": np.minimum(1.0, volume / (deck_area * height)),
        **dict(zip(("cog_x", "cog_y", "cog_z"), centres_of_gravity(cargo).T, strict=True)),
        "layers": cargo.most(layer).astype(int),
        **dict(zip(SCORE_TERMS, _score_terms(analysis, layer, deck_area), strict=True)),
        "stop": cargo.most(cargo.stop).astype(int),
    }
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    figures = [dict(zip(columns, row, strict=True)) for row in rows]
    for stack, distinct in zip(stacks, cargo.copy_of, strict=True):
        stack.metrics = stack.metrics | figures[distinct]


def mean_scores(stacks: Sequence[Stack]) -> Metrics:
    """V1 to V4, averaged over measured pallets."""
    return {
        term: fmean(stack.metrics[term] for stack in stacks) if stacks else 0.0
        for term in SCORE_TERMS
    }


def _score_terms(analysis: Analysis, layer: np.ndarray, deck_area: float) -> list[np.ndarray]:
    """Stability, flatness, deck use and interlock of each distinct stack."""
    cargo = analysis.cargo
    layers = cargo.most(layer)
    layer_id = cargo.starts[cargo.stack] + layer - 1
    lowest, tallest = np.full(len(layer), np.inf), np.zeros(len(layer))
    np.minimum.at(lowest, layer_id, cargo.size[:, Z])
    np.maximum.at(tallest, layer_id, cargo.size[:, Z])
    flatness_per_box = lowest[layer_id] / tallest[layer_id] / np.bincount(layer_id)[layer_id]
    return [
        cargo.total(analysis.stability) / cargo.counts,
        cargo.total(flatness_per_box) / layers,
        cargo.total(cargo.size[:, :Z].prod(axis=1)) / deck_area / layers,
        cargo.total(analysis.boxes_under >= 2) / cargo.counts,
    ]
