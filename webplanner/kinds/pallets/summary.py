from solvers.pallets.model import PalletsPlan, PalletsProblem
from webplanner.kinds import Result, Summary, counted
from webplanner.kinds.boxes import summary as boxes
from webplanner.kinds.wording import fewest, left_behind


def summary(result: Result[PalletsProblem, PalletsPlan]) -> Summary:
    plan = result.plan
    tallest = plan.metrics.get("max_height")
    return Summary(
        headline=counted(len(plan.pallets), "pallet") + left_behind(result),
        bound=fewest(len(plan.pallets), plan.bound, "pallet"),
        figures=(
            *boxes.cargo_figures(result),
            *([("Tallest load", result.units.length.text(tallest))] if tallest else []),
            *boxes.pallet_figures(result),
        ),
        warnings=boxes.warnings(result),
    )
