import math

from webplanner.kinds import Figures, Summary, counted
from webplanner.kinds.nesting.sheets import Nested, parts_by_name, sheet_noun, why_left
from webplanner.kinds.wording import WARNINGS_SHOWN, fewest, left_behind


def summary(result: Nested) -> Summary:
    return Summary(
        headline=_answer(result) + left_behind(result, "part", "parts"),
        bound=_bound(result),
        figures=_figures(result),
        warnings=_warnings(result),
    )


def _answer(result: Nested) -> str:
    sheets, problem, parts = result.plan.sheets, result.problem, parts_by_name(result)
    if not sheets:
        return "Nothing placed"
    spots = [spot for sheet in sheets for spot in sheet.parts]
    if problem.goal == "sheets":
        noun = sheet_noun(result)
        on = "in" if noun == "vehicle" else "on"
        return f"{counted(len(spots), 'part')} {on} {counted(len(sheets), noun)}"
    [sheet], areas = sheets, {name: part.area for name, part in parts.items()}
    waste = max(0, 1 - sum(areas[spot.name] for spot in spots) / (sheet.length * sheet.width))
    size = result.units.size(sheet.length, sheet.width)
    if problem.goal == "strip":
        free = sheet.length if problem.sheet.width else sheet.width
        size = f"{result.units.length.text(free)} of strip"
    return f"{size}, {waste:.1%} waste"


def _bound(result: Nested) -> str:
    """Shares are rounded toward what is proven."""
    plan, noun = result.plan, sheet_noun(result)
    if plan.bound is None:
        return ""
    if plan.bound_on == "sheets":
        return fewest(len(plan.sheets), plan.bound, noun)
    reached = math.isclose(plan.bound, plan.metrics[plan.bound_on], abs_tol=1e-6)
    if plan.bound_on == "fill":
        most = math.ceil(1000 * plan.bound) / 1000
        if reached:
            return "No plan can place more."
        return f"No plan can cover more than {most:.1%} of a {noun}." if most < 1 else ""
    least = math.floor(1000 * plan.bound) / 1000
    if reached:
        return "No plan can waste less."
    return f"No plan can waste less than {least:.1%}." if least else ""


def _figures(result: Nested) -> Figures:
    metrics, units = result.plan.metrics, result.units
    if not metrics.get("placed"):
        return ()
    sheet, noun = result.plan.sheets[0], sheet_noun(result)
    return (
        ("Parts", f"{metrics['placed']:,}"),
        ("Waste", f"{metrics['waste']:.1%}"),
        (f"{noun.title()} length", units.length.text(sheet.length)),
        (f"{noun.title()} width", units.length.text(sheet.width)),
        ("Area", units.area.text(metrics["area"])),
        ("Covered", units.area.text(metrics["part_area"])),
    )


def _warnings(result: Nested) -> tuple[str, ...]:
    headroom, length = result.labels.get("headroom"), result.units.length
    noun = sheet_noun(result)
    lines = [
        f"Left behind: {entry.quantity:,} × {entry.name}. {why_left(result, entry)}."
        for entry in result.plan.unplaced
    ]
    lines += [
        f"{part.name} is {length.text(part.height)} high, but the {noun} "
        f"allows {length.text(headroom)}. Only the floor is planned."
        for part in result.problem.parts
        if headroom and part.quantity and part.height and part.height > headroom
    ]
    if more := len(lines[WARNINGS_SHOWN:]):
        lines[WARNINGS_SHOWN:] = [f"And {more:,} more. The workbook lists all that is left behind."]
    return tuple(lines)
