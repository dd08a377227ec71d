import math

from solvers.containers.model import ContainersPlan, ContainersProblem
from webplanner.kinds import Result, Summary, counted
from webplanner.kinds.boxes import summary as boxes
from webplanner.kinds.containers.nouns import READY_MADE, nouns_of
from webplanner.kinds.wording import fewest, left_behind


def summary(result: Result[ContainersProblem, ContainersPlan]) -> Summary:
    plan, inside = result.plan, result.problem.container
    count = len(plan.containers)
    placed = [box for load in plan.containers for box in load.boxes]
    nouns = nouns_of(result)
    if nouns == READY_MADE:
        headline = f"{counted(count, 'vehicle')} with {counted(len(placed), 'pallet')}"
    else:
        room = max(1, count) * inside.length * inside.width * inside.height
        fill = sum(box.dx * box.dy * box.dz for box in placed) / room
        headline = f"{counted(count, 'container')}, {fill:.1%} full"
    if plan.bound_on == "fill" and plan.bound:
        bound = f"No plan can fill more than {math.ceil(1000 * plan.bound - 1e-6) / 1000:.1%}."
    else:
        bound = fewest(count, plan.bound, nouns.carrier)
    return Summary(
        headline=headline + left_behind(result, nouns.piece, nouns.pieces),
        bound=bound,
        figures=boxes.cargo_figures(result, nouns.pieces.title()),
        warnings=boxes.warnings(result),
    )
