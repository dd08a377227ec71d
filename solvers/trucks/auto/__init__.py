"""The `auto` method: pallets built for the trucks that will carry them.

The pallet search pays for the truck floor that each load's outline takes, not for the count of
pallets. Annealing then stows the pallets, and lighter ones are built where weight is the limit.
Last, the pallets are made lower and steadier where they stand.
"""

import math
from collections.abc import Iterator
from functools import partial
from statistics import fmean

from solvers.pallets import auto as pallets_auto
from solvers.pallets.options import AutoOptions
from solvers.search import Search, Stop
from solvers.trucks.auto.depot import Depot
from solvers.trucks.auto.fleet import Fleet
from solvers.trucks.auto.polish import POLISH_FROM, polished
from solvers.trucks.auto.pooled import Pooled
from solvers.trucks.auto.spread import Spread
from solvers.trucks.model import TrucksPlan, TrucksProblem


def run(problem: TrucksProblem, search: Search, options: AutoOptions) -> TrucksPlan:
    depot = Depot(problem, search, options)
    if not depot.demand:
        _report(depot, Fleet(()), [], is_new=True)
        return Fleet(()).plan(problem, depot.fitted)
    planner = _planner(depot)
    shown, latest = planner.best, [planner.best]
    _report(depot, shown, latest, is_new=True)
    generations = _generations(depot, planner)
    while not (search.finished() or depot.interrupted()):
        if (generation := next(generations, None)) is None:
            break
        best, tries = generation
        latest = tries or latest
        _report(depot, best, latest, is_new=best is not shown)
        shown = best
    return shown.plan(problem, depot.fitted)


def warm_up() -> None:
    pallets_auto.warm_up()
    problem = {
        "boxes": [{"sku": "carton", "length": 400, "width": 400, "height": 400, "quantity": 30}],
        "pallet": {"length": 1200, "width": 800},
        "truck": {"length": 2400, "width": 1600, "height": 1000},
    }
    run(TrucksProblem.model_validate(problem), Search(Stop(generations=1)), AutoOptions())


def _planner(depot: Depot) -> Pooled | Spread:
    problem = depot.problem
    if problem.rules.even_spread and problem.max_trucks != 1 and max(depot.demand.values()) > 1:
        return Spread(depot)
    return Pooled(depot, depot.palletizer, depot.demand, problem.max_trucks or math.inf)


def _generations(depot: Depot, planner: Pooled | Spread) -> Iterator[tuple[Fleet, list[Fleet]]]:
    """The best fleet after each generation, and the fleets that it tried, if any."""
    for tries in planner.generations():
        yield planner.best, tries
        if depot.search.spent >= POLISH_FROM:
            break
    for fleet in polished(depot, planner.best, planner.unpolished()):
        yield fleet, [fleet]


def _report(depot: Depot, best: Fleet, latest: list[Fleet], is_new: bool) -> None:
    """A try that left boxes behind counts for the trucks that they would need at its own rate."""
    scores = [
        max(len(best.trucks), len(f.trucks) * best.boxes / f.boxes) for f in latest if f.boxes
    ]
    scores.append(len(best.trucks))
    depot.search.report(
        len(best.trucks),
        fmean(scores),
        max(scores),
        layout=partial(best.plan, depot.problem, depot.fitted) if is_new else None,
        series={"Loading metres": best.loading_metres},
    )
