"""The `auto` method: pallets built for the trucks that will carry them.

The pallet search pays for the truck floor that each load's outline takes, not for the count of
pallets. The floor planner then books trucks and stands the pallets in them, and lighter ones are
built where weight is the limit. Last, the pallets are made lower and steadier where they stand.
"""

from collections.abc import Iterator
from functools import partial
from statistics import fmean

from solvers.errors import InputError
from solvers.messages import Message
from solvers.pallets import auto as pallets_auto
from solvers.pallets.options import AutoOptions
from solvers.search import Search, Stop
from solvers.stacking.floor import planner as floor_planner
from solvers.stacking.floor.loading import Loading
from solvers.stacking.model import UnplacedBoxes
from solvers.stacking.outcome import is_a_plan
from solvers.trucks import phrases
from solvers.trucks.auto.contest import Contest
from solvers.trucks.auto.polish import POLISH_FROM, polished
from solvers.trucks.model import TrucksPlan, TrucksProblem
from solvers.trucks.shipment import Shipment


def run(problem: TrucksProblem, search: Search, options: AutoOptions) -> TrucksPlan:
    shipment = Shipment(problem, search, compact=options.lean == "compact")
    if not (shipment.fits and (shipment.demand or shipment.start)):
        _report(shipment, nothing := shipment.fleet.loading(()), [], [])
        _check_closed_aboard(shipment, nothing)
        return shipment.plan(nothing)
    try:
        return _search(shipment, options)
    except InputError as refusal:
        # A legal start is a plan too, if one that leaves the new boxes behind.
        if not (isinstance(start := search.start, TrucksPlan) and is_a_plan(problem, start)):
            raise
        why = refusal.errors[0].message
        left = [
            UnplacedBoxes(sku=e.sku, quantity=e.quantity, reason=shipment.reasons.get(e.sku, why))
            for e in start.unplaced
        ]
        return start.model_copy(update={"unplaced": left})


def _search(shipment: Shipment, options: AutoOptions) -> TrucksPlan:
    contest, search = Contest(shipment, options), shipment.search
    shown, latest = contest.leader.best, [contest.leader.best]
    _report(shipment, shown, latest, contest.notes())
    generations = _generations(contest)
    while not (search.finished() or shipment.interrupted()):
        if (generation := next(generations, None)) is None:
            break
        best, tries = generation
        latest = tries or latest
        _report(shipment, best, latest, None if best is shown else contest.notes())
        shown = best
    _check_closed_aboard(shipment, shown)
    return shipment.plan(shown, contest.notes())


def _check_closed_aboard(shipment: Shipment, loading: Loading) -> None:
    if -loading.rank.closed < sum(unit.closed for load in shipment.start for unit in load.units):
        raise InputError.at("start", message=phrases.NO_PLACE_FOR_CLOSED())


def warm_up() -> None:
    pallets_auto.warm_up()
    problem = {
        "boxes": [{"sku": "carton", "length": 400, "width": 400, "height": 400, "quantity": 30}],
        "pallet": {"length": 1200, "width": 800},
        "truck": {"length": 2400, "width": 1600, "height": 1000},
    }
    run(TrucksProblem.model_validate(problem), Search(Stop(generations=1)), AutoOptions())
    floor_planner.warm_up()


def _generations(contest: Contest) -> Iterator[tuple[Loading, list[Loading]]]:
    """The best loading after each generation, and the loadings that it tried, if any."""
    for tries in contest.generations():
        yield contest.leader.best, tries
        if contest.shipment.search.spent >= POLISH_FROM:
            break
    leader = contest.leader
    for loading in polished(leader.supply, leader.best, leader.unpolished()):
        yield loading, [loading]


def _report(
    shipment: Shipment, best: Loading, latest: list[Loading], notes: list[Message] | None
) -> None:
    """With `notes`, the plan is new. A try that left boxes counts as if it had taken them all."""
    trucks = len(best.loads)
    scores = [max(trucks, len(t.loads) * best.boxes / t.boxes) for t in latest if t.boxes]
    series = {"Loading metres": best.loading_metres}
    if len(shipment.problem.carriers) > 1:
        series["Cost"] = best.rank.price[0]
    shipment.search.report(
        trucks,
        fmean([*scores, trucks]),
        max([*scores, trucks]),
        layout=None if notes is None else partial(shipment.plan, best, notes),
        series=series,
    )
