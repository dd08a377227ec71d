from solvers.trucks.model import TrucksPlan, TrucksProblem
from webplanner.kinds import Result, Summary, counted
from webplanner.kinds.boxes import summary as boxes
from webplanner.kinds.wording import fewest, left_behind


def summary(result: Result[TrucksProblem, TrucksPlan]) -> Summary:
    plan, units, metrics = result.plan, result.units, result.plan.metrics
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
        headline=fleet_in_words(plan) + left_behind(result),
        bound=fewest(len(plan.trucks), plan.bound, "truck"),
        figures=tuple(figures),
        warnings=boxes.warnings(result),
    )


def fleet_in_words(plan: TrucksPlan) -> str:
    pallets = sum(len(truck.pallets) for truck in plan.trucks)
    return f"{counted(len(plan.trucks), 'truck')} with {counted(pallets, 'pallet')}"
