"""The figures of a valid nesting plan, and its bound."""

from collections import Counter

from solvers.nesting.bounds import least_area, least_sheets, most_area_per_sheet
from solvers.nesting.model import NestingPlan, NestingProblem
from solvers.nesting.stance import stance_within


def measure(problem: NestingProblem, plan: NestingPlan) -> None:
    areas = {part.name: part.area for part in problem.parts}
    for sheet in plan.sheets:
        covered = sum(areas[part.name] for part in sheet.parts)
        sheet.metrics = {"parts": len(sheet.parts), **_cover(covered, sheet.length * sheet.width)}
    plan.metrics |= {
        "sheets": len(plan.sheets),
        "placed": sum(len(sheet.parts) for sheet in plan.sheets),
        "unplaced": sum(entry.quantity for entry in plan.unplaced),
        **_cover(
            sum(sheet.metrics["part_area"] for sheet in plan.sheets),
            sum(sheet.metrics["area"] for sheet in plan.sheets),
        ),
    }
    plan.bound_on, plan.bound = _bound(problem, plan)


def _cover(part_area: float, area: float) -> dict[str, float]:
    fill = min(1.0, part_area / area) if area else 0.0
    return {"part_area": part_area, "area": area, "fill": fill, "waste": 1 - fill if area else 0.0}


def _bound(problem: NestingProblem, plan: NestingPlan) -> tuple[str, float]:
    placed = Counter(part.name for sheet in plan.sheets for part in sheet.parts)
    lots = [(part, placed[part.name]) for part in problem.parts if placed[part.name]]
    if not lots:
        return "sheets", 0
    if problem.goal != "sheets":
        waste = 1 - plan.metrics["part_area"] / least_area(problem, lots)
        return "waste", min(max(0.0, waste), plan.metrics["waste"])
    fitting = [
        (part, part.quantity)
        for part in problem.parts
        if part.quantity and stance_within(part, *problem.room)
    ]
    if sum(quantity for _, quantity in fitting) <= placed.total():
        return "sheets", least_sheets(problem, lots)
    most = most_area_per_sheet(problem, fitting) / plan.sheets[0].metrics["area"]
    return "fill", min(1.0, max(most, plan.metrics["fill"]))
