"""Dispatch in two stages, each by its own kind's `auto`.

Every store gets exactly its order whichever rack pallets are fetched, so the stages are solved one
after the other. Fetching counts a pallet that cannot travel whole as picked by hand. Loading first
finds the trucks that it takes to restack all but the full ones. It then keeps as many more whole as
those trucks have room for, the fullest first: a pallet of three cartons is not worth a truck. With
the lean "compact", not even a full one is.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any, cast

from solvers.dispatch.model import DispatchPlan, DispatchProblem
from solvers.dispatch.pacing import Pace, WhileGaining, WhileSavingATruck
from solvers.dispatch.stages import lines_of, loading_problem, retrieval_problem
from solvers.dispatch.trace import joined, reopened
from solvers.dispatch.whole import RackLoads, WholePallet
from solvers.errors import InputError
from solvers.kinds import Method, kind_named
from solvers.model import Plan
from solvers.pallets.options import AutoOptions
from solvers.retrieval.auto import best_plan
from solvers.retrieval.grouping import group_by_product
from solvers.retrieval.model import RetrievalPlan, RetrievalProblem
from solvers.search import Progress, Search
from solvers.stacking.outcome import aims, settled
from solvers.stacking.patterns import layer_pattern
from solvers.stacking.start import reconciled
from solvers.trucks.model import TrucksPlan, TrucksProblem

FETCHING_SHARE = 0.3
"""Of the time, at most. What fetching leaves unused goes to loading."""
TRIAL_SHARES = (0.4, 0.5, 1.0)
"""Of the time that is left, for each trial of a number of whole pallets."""


def warm_up() -> None:
    for kind in ("retrieval", "trucks"):
        _auto(kind).warm_up()


def run(problem: DispatchProblem, search: Search, options: AutoOptions) -> DispatchPlan:
    """With a start, its picks stay for as long as they suit the stock and the orders."""
    before = search.start if isinstance(search.start, DispatchPlan) else None
    fetching, racks = retrieval_problem(problem), RackLoads(problem)
    if before and not kind_named("retrieval").verify(fetching, before.retrieval):
        retrieval = before.retrieval
    else:
        retrieval = _fetch(fetching, racks, search)
    loader = _Loader(problem, retrieval, search, options)
    if before:
        start = reconciled(loader.problem, reopened(before, loader.lines))
        plan = settled(loader.problem, loader.load(1.0, start), start)
        return joined(retrieval, loader.lines, cast(TrucksPlan, plan), before)
    candidates = racks.whole_pallets(retrieval, loader.lines)
    loading, whole = _keep_whole(loader, racks, candidates)
    return loader.joined(cast(TrucksPlan, settled(loader.problem, loading, None)), whole)


def _fetch(problem: RetrievalProblem, racks: RackLoads, search: Search) -> RetrievalPlan:
    grouped = group_by_product(problem, racks.is_restacked)

    def as_dispatch(plan: RetrievalPlan) -> DispatchPlan:
        return DispatchPlan(retrieval=plan)

    stage = _stage(search, "Fetching", FETCHING_SHARE, as_dispatch, pace=WhileGaining())
    plan = best_plan(grouped, stage)
    if any(map(racks.is_restacked, grouped.pallets)):
        plan.bound = None  # It holds for the dearer handling, and not for the stated cost.
    plan.method, plan.seed = "auto", search.seed
    return plan


class _Loader:
    """Loads what one retrieval plan fetched."""

    def __init__(
        self, problem: DispatchProblem, fetched: RetrievalPlan, search: Search, options: AutoOptions
    ) -> None:
        self._fetched, self.search, self._options = fetched, search, options
        self.is_compact = options.lean == "compact"
        self.lines = lines_of(problem, fetched)
        self.problem = loading_problem(problem, self.lines)

    def load(self, share: float, start: Plan | None = None, is_shown: bool = True) -> TrucksPlan:
        stage = _stage(self.search, "Loading", share, self.joined if is_shown else None, start)
        return self._run(stage)

    def load_first(self, start: Plan | None) -> TrucksPlan:
        """With a share of the time, or with up to all of it where that may save a truck."""
        pace = WhileSavingATruck(self.problem, dogged=self.is_compact)
        return self._run(_stage(self.search, "Loading", 1.0, self.joined, start, pace))

    def _run(self, stage: Search) -> TrucksPlan:
        plan = cast(TrucksPlan, _auto("trucks").run(self.problem, stage, self._options))
        plan.method, plan.seed = "auto", self.search.seed
        return plan

    def joined(self, loading: TrucksPlan, whole: Sequence[WholePallet] = ()) -> DispatchPlan:
        return joined(self._fetched, self.lines, loading, whole=[pallet.pick for pallet in whole])


def _keep_whole(
    loader: _Loader, racks: RackLoads, candidates: list[WholePallet]
) -> tuple[TrucksPlan, list[WholePallet]]:
    """The loading with the most whole pallets that is as good as the first, and those pallets."""
    problem, too_many = loader.problem, len(candidates) + 1
    # Where trucks may run out, even a full pallet must not displace other goods untried.
    is_limited = problem.max_trucks or any(t.available is not None for t in problem.carriers)
    kept = 0 if is_limited or loader.is_compact else sum(pallet.is_full for pallet in candidates)
    try:
        start = racks.start_with(problem, candidates[:kept]) if kept else None
        best = loader.load_first(start) if candidates[kept:] else loader.load(1.0, start)
    except InputError:  # They break a rule of the trucks, such as an axle's limit.
        return loader.load(1.0), []
    for share in TRIAL_SHARES:
        count = kept + max(1, _room_for(problem, best, candidates[kept:]))
        if too_many <= len(candidates):
            count = min(count, (kept + too_many) // 2)
        if not kept < count <= len(candidates) or loader.search.interrupted():
            break
        try:
            trial = loader.load(share, racks.start_with(problem, candidates[:count]), False)
        except InputError:  # The trucks on offer have no place for them all.
            trial = None
        if trial and aims(problem, trial) <= aims(problem, best):
            best, kept = trial, count
        else:
            too_many = count
    return best, candidates[:kept]


def _room_for(problem: TrucksProblem, plan: TrucksPlan, pallets: list[WholePallet]) -> int:
    """About how many more the free places take. Each saves part of a built pallet."""
    deck, volume_of = problem.pallet, {box.sku: box.volume for box in problem.boxes}
    free = -len(plan.stacks)
    for truck in map(problem.carrier_of, plan.trucks):
        floor = layer_pattern(truck.length, truck.width, deck.length, deck.width)
        free += truck.levels * len(floor)
    built = [sum(volume_of[b.sku] for b in each.boxes) for each in plan.stacks if not each.closed]
    usual = sum(built) / len(built) if built else 0.0
    taken = accumulate(1 - pallet.volume / max(usual, pallet.volume) for pallet in pallets)
    return bisect_right(list(taken), free)


def _auto(kind: str) -> Method:
    return kind_named(kind).method_named("auto")


def _stage(
    search: Search,
    title: str,
    share: float,
    as_dispatch: Callable[[Any], DispatchPlan] | None,
    start: Plan | None = None,
    pace: Pace | None = None,
) -> Search:
    """A search with a share of the time that is left. A limit on generations holds for each.

    Without `as_dispatch` it is a trial, which may come to nothing and so is not reported.
    A `pace` may end it sooner.
    """
    most = None if search.stop.seconds is None else share * search.seconds_left

    def relay(progress: Progress) -> None:
        if pace and most:
            stage.stop = replace(stage.stop, seconds=pace(progress, most))
        if as_dispatch:
            own = progress.layout
            layout = None if own is None else lambda: as_dispatch(own())
            search.report(progress.best, progress.mean, progress.worst, layout=layout, stage=title)

    stage = Search(replace(search.stop, seconds=most), search.seed, relay, start)
    return stage
