"""The figures of a plan of pallets, and of each pallet."""

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import fmean

import numpy as np

from solvers.pallets.bounds import least_cost, least_pallets
from solvers.pallets.model import PalletsPlan, PalletsProblem
from solvers.pallets.verify import analyse, outlines
from solvers.stacking.analysis import Analysis
from solvers.stacking.columns import Z
from solvers.stacking.measure import (
    Metrics,
    centres_of_gravity,
    label_boxes,
    layer_numbers,
    picking_columns,
    plan_metrics,
    rows_of,
    share,
    totals,
)
from solvers.stacking.model import Fall, Stack
from solvers.stacking.verify import placed_counts

SCORE_TERMS = ("v1", "v2", "v3", "v4")
TIPPING_WORK = 8000
"""For how many boxes of different pallets the tipping figure is worked out: about 3 s."""
TIPPING_DOUBLES_AT = 100
"""On a pallet of this many boxes, each is twice the work."""
TIPPING_THREADS = 3
"""Enough that some pallet is being solved while another's programs are written."""


def measure(problem: PalletsProblem, plan: PalletsPlan) -> None:
    analysis, types = analyse(problem, plan), [problem.carrier_of(load) for load in plan.pallets]
    measure_pallets(plan.pallets, analysis, [pallet.max_load_height for pallet in types])
    for stack, pallet in zip(plan.pallets, types, strict=True):
        stack.metrics["cost"] = pallet.cost

    heights = np.array([stack.metrics["height"] for stack in plan.pallets])
    areas, tallest = np.array([p.length * p.width for p in types]), float(heights.max(initial=0))
    room = float(areas @ [pallet.max_load_height or tallest for pallet in types])
    outline = outlines(analysis)[list(analysis.cargo.copy_of)]
    plan.metrics |= plan_metrics(problem, plan, analysis, room) | pallet_totals(plan.pallets)
    plan.metrics |= {
        "max_height": tallest,
        "line_length": float((outline[:, 2] - outline[:, 0]).sum()),
        "solid_share": share(plan.metrics["volume"], float(areas @ heights)),
    }
    counts = placed_counts(analysis.cargo)
    placed = [box.model_copy(update={"quantity": counts[box.sku]}) for box in problem.boxes]
    pallets, rules = problem.carriers, problem.rules
    if not problem.names_its_types:
        plan.bound, plan.bound_on = least_pallets(placed, pallets[0], rules), "pallets"
    elif not plan.unplaced:
        plan.bound, plan.bound_on = least_cost(placed, pallets, rules), "cost"
    else:
        counted = [pallet.model_copy(update={"cost": 1.0}) for pallet in pallets]
        fewest = least_cost(placed, counted, rules) or 0
        plan.bound, plan.bound_on = math.ceil(fewest - 1e-6), "pallets"


def measure_pallets(
    stacks: Sequence[Stack], analysis: Analysis, limits: Sequence[float | None]
) -> None:
    """Fill in the figures of each pallet and box; `limits` are the load heights allowed."""
    cargo, layer = analysis.cargo, layer_numbers(analysis.cargo)
    label_boxes(stacks, analysis, layer)
    has_deck = np.isfinite(analysis.floors[:, 0])
    x0, y0, x1, y1 = np.where(has_deck[:, None], analysis.floors, outlines(analysis)).T
    deck_area = (x1 - x0) * (y1 - y0)
    height, volume = cargo.most(cargo.high[:, Z]), cargo.total(cargo.volume)
    figures = rows_of(
        picking_columns(cargo)
        | {
            "height": height,
            "weight": cargo.total(cargo.weight),
            "volume": volume,
            "solid_share": np.minimum(1.0, volume / (deck_area * height)),
            **dict(zip(("cog_x", "cog_y", "cog_z"), centres_of_gravity(cargo).T, strict=True)),
            "layers": cargo.most(layer).astype(int),
            **dict(zip(SCORE_TERMS, _score_terms(analysis, layer, deck_area), strict=True)),
            "stop": cargo.most(cargo.stop).astype(int),
        }
    )
    for stack, n, limit in zip(stacks, cargo.copy_of, limits, strict=True):
        fill = share(float(volume[n]), float(deck_area[n] * (limit or height[n])))
        stack.metrics = stack.metrics | figures[n] | {"fill": fill}
    _measure_tipping(stacks, analysis, has_deck)


def _measure_tipping(stacks: Sequence[Stack], analysis: Analysis, has_deck: np.ndarray) -> None:
    """The tallest pallets come first, in case the work runs out. The rule is always checked."""
    cargo = analysis.cargo
    order = np.argsort(-cargo.most(cargo.high[:, Z]), kind="stable")
    work = cargo.counts * (1 + cargo.counts / TIPPING_DOUBLES_AT)
    budget, measured = np.inf if analysis.rules.min_tipping else TIPPING_WORK, []
    for distinct in order.tolist():
        if has_deck[distinct] and work[distinct] <= budget:
            budget -= work[distinct]
            measured.append(distinct)
    with ThreadPoolExecutor(TIPPING_THREADS) as threads:
        tippings = dict(zip(measured, threads.map(analysis.tipping_of, measured), strict=True))
    for stack, distinct in zip(stacks, cargo.copy_of, strict=True):
        stack.falls = None
        if found := tippings.get(distinct):
            stack.metrics |= {"tipping": found.g, "tipping_angle": found.angle}
            stack.falls = (
                Fall(toward=found.toward, boxes=list(found.boxes)) if found.boxes else None
            )


def pallet_totals(stacks: Sequence[Stack]) -> Metrics:
    """What a plan says of its measured pallets."""
    figures = totals(stacks, "runs") | {
        "pallets": len(stacks),
        "mixed": sum(stack.metrics["skus"] > 1 for stack in stacks),
    }
    for term in SCORE_TERMS:
        figures[term] = fmean(stack.metrics[term] for stack in stacks) if stacks else 0.0
    on_decks = [
        stack.metrics.get("tipping") for stack in stacks if not getattr(stack, "bare", False)
    ]
    if on_decks and len(known := [g for g in on_decks if g is not None]) == len(on_decks):
        figures |= {"least_tipping": min(known), "mean_tipping": fmean(known)}
    return figures


def _score_terms(analysis: Analysis, layer: np.ndarray, deck_area: np.ndarray) -> list[np.ndarray]:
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
