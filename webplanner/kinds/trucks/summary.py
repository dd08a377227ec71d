from solvers.trucks.model import TrucksPlan, TrucksProblem
from webplanner.kinds import Result, Summary, counted
from webplanner.kinds.boxes import summary as boxes


def summary(result: Result[TrucksProblem, TrucksPlan]) -> Summary:
    plan, units, metrics = result.plan, result.units, result.plan.metrics
    pallets = counted(sum(len(truck.pallets) for truck in plan.trucks), "pallet")
    figures = list(boxes.cargo_figures(result))
    if metres := metrics.get("loading_metres"):
        figures.append(("Loading length", units.distance.text(1000 * metres)))
    figures += boxes.pallet_figures(result)
    if "alpha" in metrics:
        figures += [
            ("Boxes over the mean (α)", f"{metrics['alpha']:.2f}"),
            ("Volume over the mean (β)", f"{metrics['beta']:.3f} m³"),
        ]
    return Summary(
        headline=f"{counted(len(plan.trucks), 'truck')} with {pallets}{boxes.left_behind(result)}",
        bound=boxes.fewest(len(plan.trucks), plan.bound, "trucks"),
        figures=tuple(figures),
        warnings=boxes.warnings(result),
    )
