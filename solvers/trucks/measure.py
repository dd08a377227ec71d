"""The figures of a valid plan of trucks, of each truck and of each pallet."""

import numpy as np

from solvers.pallets.fit import height_limit
from solvers.pallets.measure import mean_scores, measure_pallets
from solvers.stacking.columns import X
from solvers.stacking.measure import inside_volume, plan_metrics, vehicle_metrics
from solvers.trucks import bounds
from solvers.trucks.model import LoadedPallet, TrucksPlan, TrucksProblem
from solvers.trucks.verify import analyse_trucks, stowage_of


def measure(problem: TrucksProblem, plan: TrucksPlan) -> None:
    truck, pallet = problem.truck, problem.pallet
    analysis = analyse_trucks(problem, plan)
    pallets = [loaded for load in plan.trucks for loaded in load.pallets]
    headroom = truck.level_height - pallet.deck_height
    measure_pallets(pallets, analysis, min(height_limit(pallet), headroom))

    stowage = stowage_of(plan, analysis.cargo, pallet)
    unweighed = analysis.cargo.total(analysis.cargo.weight == 0)[list(analysis.cargo.copy_of)]
    first = 0
    for load in plan.trucks:
        own = slice(first, first := first + len(load.pallets))
        weight, moment = float(stowage.weight[own].sum()), float(stowage.moment[own].sum())
        volume = sum(loaded.metrics["volume"] for loaded in load.pallets)
        by_weight = weight > 0 and not unweighed[own].all()
        load.metrics = {
            **load.metrics,
            **vehicle_metrics(truck, weight, moment, volume),
            "pallets": len(load.pallets),
            "boxes": sum(len(loaded.boxes) for loaded in load.pallets),
            "loading_metres": _metres(stowage.room.low[own, X], stowage.room.high[own, X]),
            "cog_x": moment / weight
            if by_weight
            else _centre_by_volume(load.pallets, pallet.width),
        }
    room = inside_volume(truck) * len(plan.trucks)
    plan.metrics |= plan_metrics(plan, analysis, room) | mean_scores(pallets)
    plan.metrics |= {
        "trucks": len(plan.trucks),
        "pallets": len(pallets),
        "weight": float(stowage.weight.sum()),
        "loading_metres": sum(load.metrics["loading_metres"] for load in plan.trucks),
    }
    bounds.set_bound(problem, plan)


def _metres(fronts: np.ndarray, rears: np.ndarray) -> float:
    return float(rears.max() - fronts.min()) / 1000 if len(fronts) else 0.0


def _centre_by_volume(pallets: list[LoadedPallet], deck_width: float) -> float:
    centres = [
        p.x + (deck_width - p.metrics["cog_y"] if p.turned else p.metrics["cog_x"]) for p in pallets
    ]
    volumes = [p.metrics["volume"] for p in pallets]
    return float(np.average(centres, weights=volumes)) if pallets else 0.0
