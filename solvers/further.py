"""A further search for a plan that is already made.

A search from a start moves nothing without placing more or costing less, so it ends at once at the
bound, and never tidies. This one gives it half of the budget. The rest goes to a search that keeps
only what is fixed, and whose plan must be plainly better to be taken.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from solvers.api import DEFAULT_METHOD, Json, parse_start, solve
from solvers.dispatch.model import DispatchPlan
from solvers.dispatch.stages import loading_problem
from solvers.dispatch.trace import joined
from solvers.errors import InputError, InvalidPlanError
from solvers.kinds import kind_named
from solvers.model import Plan, Problem
from solvers.search import Progress, Stop
from solvers.stacking.identity import carry_over, number_boxes
from solvers.stacking.locks import holds_something_fixed, units_of
from solvers.stacking.model import BoxPlan, BoxProblem
from solvers.stacking.outcome import aims

QUALITIES = {
    "runs": 1,
    "mixed": 1,
    "max_height": 1,
    "loading_metres": 1,
    "out_of_reach": 1,
    "unbraced": 1,
    "least_tipping": -1,
}
"""The metrics that decide between plans of equal aims. With 1, lower is better."""
NOTICEABLE = 0.01
"""The share by which one of them must improve for a crew to be given another plan."""


def search_further(
    problem: Problem,
    start: Plan | Json,
    stop: Stop,
    seed: int = 0,
    on_progress: Callable[[Progress], None] = lambda progress: None,
    options: Json | None = None,
) -> Plan:
    """As `solve` with a start, by `auto`, for a plan of boxes or a dispatch, whose picks stay."""
    kind = kind_named(problem.kind)
    stop = kind.method_named(DEFAULT_METHOD).complete(stop)
    last = Progress(0, 0, 0, 0, 0)

    def note(progress: Progress) -> None:
        nonlocal last
        on_progress(last := progress)

    def note_afresh(progress: Progress) -> None:
        """Its layouts are not shown, since they may come to nothing."""
        counted = last.generation + progress.generation, last.elapsed + progress.elapsed
        stage = last.stage if isinstance(best, DispatchPlan) else progress.stage
        on_progress(
            replace(progress, generation=counted[0], elapsed=counted[1], stage=stage, layout=None)
        )

    half = stop.generations and max(1, stop.generations // 2)
    first = replace(stop, seconds=stop.seconds and stop.seconds / 2, generations=half)
    best: Any = solve(problem, DEFAULT_METHOD, first, seed, note, options, start)
    if stop.when and stop.when():
        return best
    rest = replace(
        stop,
        seconds=stop.seconds and max(0.0, stop.seconds - last.elapsed),
        generations=stop.generations and max(1, stop.generations - last.generation),
    )

    def afresh(boxes: Any, plan: BoxPlan) -> Any:
        with suppress(InputError):  # What is fixed may need just the load that is around it.
            fixed = _fixed_part(boxes, plan)
            other: Any = solve(boxes, DEFAULT_METHOD, rest, seed, note_afresh, options, fixed)
            if is_better(boxes, other, plan):
                carry_over(plan, other)
                number_boxes(other)
                return other
        return None

    if not isinstance(best, DispatchPlan):
        return afresh(problem, best) or best
    if not (loading := afresh(loading_problem(problem, best.lines), best.loading)):  # type: ignore[arg-type]
        return best
    whole = joined(best.retrieval, best.lines, loading, best)
    if faults := kind.verify(problem, whole):
        raise InvalidPlanError(faults)
    whole.method, whole.seed = best.method, best.seed
    kind.measure(problem, whole)
    return whole


def is_better(problem: BoxProblem, plan: BoxPlan, than: BoxPlan) -> bool:
    """By the aims; or at equal aims, noticeably in one quality and worse in none."""
    if (own := aims(problem, plan)) != (other := aims(problem, than)):
        return own < other
    gains = [
        sign * (old - new) / max(abs(old), abs(new), 1e-9)
        for name, sign in QUALITIES.items()
        if (old := than.metrics.get(name)) is not None
        and (new := plan.metrics.get(name)) is not None
    ]
    return min(gains, default=0) > -1e-9 and max(gains, default=0) >= NOTICEABLE


def _fixed_part(problem: BoxProblem, plan: BoxPlan) -> BoxPlan | None:
    """What is locked, loaded or closed, as a start."""
    part: Any = parse_start(problem, plan)
    for load in part.loads:
        if not load.closed:
            units = units_of(load)
            units[:] = [unit for unit in units if unit.fixed or getattr(unit, "closed", False)]
    part.loads[:] = [load for load in part.loads if holds_something_fixed(load) or units_of(load)]
    return part if part.loads else None
