"""Our own nesting search.

It starts from the best of some nests that are built at once. Two threads then improve on it: by
annealing soft parts under pressure, or, for rectangles, by repacking them on a skyline.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import count

from solvers.model import Options
from solvers.nesting.auto.boxing import Recipe, narrowest
from solvers.nesting.auto.climb import climb
from solvers.nesting.auto.refill import Refiller
from solvers.nesting.auto.squeeze import MOST_PARTS, Squeezer
from solvers.nesting.auto.starts import starts
from solvers.nesting.auto.thread import SearchThread
from solvers.nesting.bounds import least_area, least_sheets, most_area_per_sheet
from solvers.nesting.job import Job, Rank
from solvers.nesting.layout import Nest
from solvers.nesting.model import NestingPlan, NestingProblem, Part
from solvers.nesting.soft.separate import Task
from solvers.search import LANES, Search, Stop

CLIMB_PARTS = 60_000
"""Parts packed in one climb, before it starts afresh."""
ATTEMPTS_BETWEEN_REPACKS = 20
MOST_SLANTED = 30
"""Beyond this many, rectangles gain nothing by lying at a slant."""


def run(problem: NestingProblem, search: Search, options: Options) -> NestingPlan:
    job = Job(problem)
    if not job.parts:
        return job.plan([])
    best = _best_start(job, search)
    _report(job, search, best, [best], partial(_plan, job, best))
    unbeatable = _unbeatable_rank(job)
    threads = [
        SearchThread(job, search, best, partial(_strategy, number)) for number in range(LANES)
    ]
    while not search.finished() and threads[0].rank[: len(unbeatable)] > unbeatable:
        search.side_by_side(SearchThread.advance, threads)
        leader = min(threads, key=lambda thread: thread.rank)
        layout = None if leader.best is best else partial(_plan, job, leader.best)
        best = leader.best
        for thread in threads:
            thread.best, thread.rank = best, leader.rank
        _report(job, search, best, [thread.latest for thread in threads], layout)
    return _plan(job, best)


def warm_up() -> None:
    parts = [Part(name="bin", sides=5, radius=1, quantity=2), Part(name="drum", diameter=1)]
    run(NestingProblem(parts=parts), Search(Stop(generations=2)), Options())


def _best_start(job: Job, search: Search) -> Nest:
    tried = []
    for nest in starts(job, job.quantities):
        tried.append(nest)
        if search.interrupted():
            break
    return min(tried, key=job.rank)


def _report(
    job: Job,
    search: Search,
    best: Nest,
    latest: list[Nest],
    layout: Callable[[], NestingPlan] | None,
) -> None:
    """On fixed sheets the waste falls only when one is saved, so the last one is charted too."""
    least = job.waste(best)
    wastes = [max(least, job.waste(nest)) for nest in latest]
    series = {}
    if job.goal == "sheets":
        series["Last sheet: Covered (%)"] = 100 - job.waste(best[-1:])
    search.report(least, sum(wastes) / len(wastes), max(wastes), layout=layout, series=series)


def _plan(job: Job, nest: Nest) -> NestingPlan:
    if job.goal == "rectangle" and nest[0].along > nest[0].across and not job.has_grain.any():
        nest = [nest[0].turned()]
    return job.plan(nest)


def _unbeatable_rank(job: Job) -> Rank:
    """The first figures of a rank at which the search may end."""
    lots = [(part, part.quantity) for part in job.parts]
    if job.goal != "sheets":
        alone = job.count == 1 and job.goal == "rectangle"
        return (math.inf if alone else math.log(least_area(job.problem, lots)) + 2e-7,)
    sheets, most = least_sheets(job.problem, lots), job.problem.max_sheets
    if most is None or sheets <= most:
        return 0.0, sheets
    return (1 - most * most_area_per_sheet(job.problem, lots) / job.area + 1e-9,)


def _strategy(number: int, thread: SearchThread) -> Task[None]:
    """Rectangles are packed as boxes. The second thread also tries a few of them at a slant."""
    job = thread.job
    boxy = all(part.length or (part.sides == 4 and part.turn) for part in job.parts)
    soft = not boxy or (number > 0 and len(thread.best[0].classes) <= MOST_SLANTED)
    if job.goal == "sheets":
        refiller = Refiller(thread, restarts=number > 0)
        for turn in count():
            if boxy and number > 0 and turn % ATTEMPTS_BETWEEN_REPACKS == 0:
                yield from _repack_all(thread)
            yield from refiller.attempt(as_boxes=boxy and not (soft and turn % 2))
    squeezer = Squeezer(thread) if soft else None
    if squeezer and len(squeezer.classes) > MOST_PARTS:
        squeezer = None
    while True:
        if boxy or not squeezer:
            yield from _repack_all(thread)
        if squeezer:
            yield from squeezer.round()


def _repack_all(thread: SearchThread) -> Task[None]:
    job = thread.job
    across = max(thread.best[0].across, narrowest(job)) if job.goal == "rectangle" else job.across

    def offered_rank(nest: Nest) -> Rank:
        thread.offer(job.fullest(nest))
        return job.rank(thread.latest)

    tries = min(100 * job.count, max(2000, CLIMB_PARTS // job.count))
    yield from climb(thread, Recipe.plain(job, job.quantities, across), tries, offered_rank)
