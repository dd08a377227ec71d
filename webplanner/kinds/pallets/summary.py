from solvers.pallets.model import PalletsPlan, PalletsProblem
from webplanner.kinds import Result, Summary, counted
from webplanner.kinds.boxes import summary as boxes


def summary(result: Result[PalletsProblem, PalletsPlan]) -> Summary:
    plan = result.plan
    tallest = plan.metrics.get("max_height")
    return Summary(
        headline=counted(len(plan.pallets), "pallet") + boxes.left_behind(result),
        bound=boxes.fewest(len(plan.pallets), plan.bound, "pallets"),
        figures=(
            *boxes.cargo_figures(result),
            *([("Tallest load", result.units.length.text(tallest))] if tallest else []),
            *boxes.pallet_figures(result),
        ),
        warnings=boxes.warnings(result),
    )
