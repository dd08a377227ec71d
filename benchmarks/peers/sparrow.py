"""The sparrow strip packer, through spyrrow, on a free rectangle of polygons."""

import math

import solvers
from benchmarks.harness import Json
from solvers.nesting.model import NestingProblem, Part
from solvers.search import LANES

SEPARATION = 0.002
"""It works in single precision, so without this its parts may overlap by more than is allowed."""
LIKELY_FILL = 0.86
_SETTINGS = {
    "free turning, square": (True, 1.0),
    "stepped angles, square": (False, 1.0),
    "free turning, oblong": (True, 0.8),
    "stepped angles, oblong": (False, 0.8),
}
"""Whether parts turn freely, and the width of the strip that it needs, as a share of a square's."""
SETTINGS = tuple(_SETTINGS)


def solve(problem: Json, seconds: float, seed: int, setting: str) -> Json:
    """With as many threads as our own search has."""
    parts = NestingProblem.model_validate(problem).parts
    free, narrowing = _SETTINGS[setting]
    side = math.sqrt(sum(part.area * part.quantity for part in parts) / LIKELY_FILL)
    return _nest(parts, narrowing * side, free, math.ceil(seconds), seed)


def waste_of(problem: Json, plan: Json) -> float:
    """By our own measure, once our verifier has passed the plan."""
    parsed, nested = solvers.parse_problem(problem), solvers.parse_plan(plan)
    if faults := solvers.verify(parsed, nested):
        raise solvers.InvalidPlanError(faults)
    solvers.kind_named("nesting").measure(parsed, nested)
    return nested.metrics["waste"]


def _nest(parts: list[Part], width: float, free: bool, seconds: int, seed: int) -> Json:
    import spyrrow

    alike = len({part.sides for part in parts}) == 1
    items = [
        spyrrow.Item(part.name, part.corners, part.quantity, None if free else _angles(part, alike))
        for part in parts
    ]
    config = spyrrow.StripPackingConfig(
        early_termination=False,
        min_items_separation=SEPARATION,
        total_computation_time=seconds,
        num_workers=LANES,
        seed=seed,
    )
    solution = spyrrow.StripPackingInstance("nest", width, items).solve(config)
    placed = [
        {"name": item.id, "x": x, "y": y, "angle": item.rotation}
        for item in solution.placed_items
        for x, y in [item.translation]
    ]
    sheet = {"length": solution.width, "width": width, "parts": placed}
    return {"kind": "nesting", "sheets": [sheet]}


def _angles(part: Part, alike: bool) -> list[float]:
    """Like polygons nest best with parallel edges; a mix needs every wall to lie against."""
    if not alike:
        return [15.0 * step for step in range(24)]
    return [90.0, 270.0] if (part.sides or 0) % 2 else [0.0]
