"""The whole search for a `pallets` problem, in steps that its caller drives.

palletizer = Palletizer(problem, search)        # a valid plan at once
while not (palletizer.done or search.finished()):
    palletizer.step(search.spent)
    search.report(palletizer.cost)
plan = palletizer.layout()()
"""

import math
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from solvers.pallets.admission import admit
from solvers.pallets.auto.builder import MILLISECOND
from solvers.pallets.auto.built import BuiltPallet
from solvers.pallets.auto.consignment import MOST_BASES, Consignment
from solvers.pallets.auto.given import GivenPallet
from solvers.pallets.auto.job import Job
from solvers.pallets.auto.leans import LEANS
from solvers.pallets.auto.left_behind import left_behind
from solvers.pallets.auto.outline_costs import OutlineCost
from solvers.pallets.model import PalletsPlan, PalletsProblem
from solvers.search import LANES, Search
from solvers.stacking.model import Box, Stack, UnplacedBoxes

STEP_WORK = 60 * MILLISECOND
"""Of each thread."""
STOPS_PER_STEP = 12
HURRY_FROM = 5
"""With so many jobs or more, each has too little of the time to begin with long searches."""
BOXES_PER_BASE = 200
"""So many boxes pay for the patterns of one more base, which keeps the first plan near-linear."""


class Scores(NamedTuple):
    """Of the plans tried lately, as measured by the earliest stage that any stop is in."""

    stage: str
    best: float
    mean: float
    worst: float


class Palletizer:
    """It draws seeds and threads from `search` and heeds its interruptions, but never reports.

    Each stop is a job of its own, unless the stops must share a limited number of pallets.

    Args:
        outline_cost: What a pallet costs by the rectangle around its deck and load.
        lean, whole_pallets: As in `AutoOptions`.
        parent: The search that `fork` made this one from.
        start: Pallets to begin from.
    """

    def __init__(
        self,
        problem: PalletsProblem,
        search: Search,
        outline_cost: OutlineCost | None = None,
        lean: str = "balanced",
        parent: "Palletizer | None" = None,
        whole_pallets: bool = False,
        start: Sequence[GivenPallet] = (),
    ) -> None:
        self._problem, self._search = problem, search
        self._outline_cost, self._lean, self._whole_pallets = outline_cost, lean, whole_pallets
        self._box_count = sum(box.quantity for box in problem.boxes)
        self._most_cost: float = parent._most_cost if parent else math.inf
        fitting, self._unfit = admit(problem)
        is_shared = any(pallet.available is not None for pallet in problem.carriers)
        job_of = {box.sku: 0 if is_shared else box.stop for box in fitting}
        boxes, given = defaultdict(list), defaultdict(list)
        for box in fitting:
            boxes[job_of[box.sku]].append(box)
        for pallet in start:
            given[job_of[pallet.boxes[0].sku]].append(pallet)
        self._in_a_hurry = len(boxes) >= HURRY_FROM
        self.jobs: dict[int, Job] = {
            stop: self._job(boxes[stop], parent.jobs[stop] if parent else None, given[stop])
            for stop in sorted(boxes)
        }
        self._waiting = deque(self.jobs.values())

    def _job(self, boxes: list[Box], parent: Job | None, start: list[GivenPallet]) -> Job:
        problem, lean = self._problem, LEANS[self._lean]
        if parent:
            consignment = parent.consignment
        else:
            count = sum(box.quantity for box in boxes)
            bases = math.ceil(MOST_BASES * count / self._box_count + count / BOXES_PER_BASE)
            pallets = [pallet for pallet in problem.carriers if pallet.available != 0]
            consignment = Consignment(boxes, pallets, problem.rules, self._outline_cost, bases)
        return Job(
            boxes,
            consignment,
            self._search,
            lean,
            parent,
            self._whole_pallets,
            start,
            self._in_a_hurry,
        )

    def fork(self, quantities: Mapping[str, int]) -> "Palletizer":
        """A search for some of these boxes, by SKU, that starts from what this one has learnt."""
        boxes = []
        for box in self._problem.boxes:
            quantity = quantities.get(box.sku, 0)
            if not 0 <= quantity <= box.quantity:
                raise ValueError(f"A fork takes 0 to {box.quantity} of {box.sku}, not {quantity}")
            boxes.append(box.model_copy(update={"quantity": quantity}))
        problem = self._problem.model_copy(update={"boxes": boxes})
        return Palletizer(
            problem, self._search, self._outline_cost, self._lean, self, self._whole_pallets
        )

    @property
    def cost(self) -> float:
        """The count of pallets, each weighted by its outline and by the price of its type."""
        return sum(job.whole_cost + job.incumbent.cost for job in self.jobs.values())

    @property
    def least_cost(self) -> float:
        """The lowest `cost` yet. Only the lean `tidy` lets the cost rise above it."""
        return sum(job.whole_cost + job.incumbent.least_cost for job in self.jobs.values())

    def limit_cost(self, most: float) -> bool:
        """Keep `tidy` from raising the cost past this; return whether the plan had to change.

        Over the limit, a job goes back to its cheapest plan, unless it is already being polished.
        """
        before, self._most_cost = self.cost, most
        for job, extra in self._extra_costs().items():
            job.allow(extra)
        return self.cost != before

    def _extra_costs(self) -> dict[Job, int]:
        """The whole pallets that tidiness may cost, shared among the jobs by their own costs."""
        least, extras = self.least_cost, dict.fromkeys(self.jobs.values(), 0)
        spare = min(LEANS[self._lean].extra_cost * least, self._most_cost - least)
        for _ in range(int(max(0, spare) + 1e-6)):
            extras[max(extras, key=lambda job: job.incumbent.least_cost / (extras[job] + 0.5))] += 1
        return extras

    @property
    def is_cheapest(self) -> bool:
        """Whether it is proven that no plan places more, or costs less."""
        return all(job.is_cheapest for job in self.jobs.values())

    @property
    def rank(self) -> tuple[list[float], float, int]:
        """Lower is better: the volume left behind by priority, the cost, the pallets."""
        boxes, left = {box.sku: box for box in self._problem.boxes}, Counter[int]()
        for entry in self.unplaced:
            left[boxes[entry.sku].priority] += round(boxes[entry.sku].volume * entry.quantity)
        priorities = sorted({box.priority for box in boxes.values()}, reverse=True)
        pallets = sum(len(job.whole) + len(job.incumbent.loads) for job in self.jobs.values())
        return [left[priority] for priority in priorities], round(self.cost, 5), pallets

    @property
    def unplaced(self) -> list[UnplacedBoxes]:
        """The boxes that fit no pallet, or that the best plan has no room for, with reasons."""
        return self._unfit + [entry for job in self.jobs.values() for entry in left_behind(job)]

    @property
    def done(self) -> bool:
        """Whether there is plainly nothing left to gain."""
        return not self._waiting

    def scores(self) -> Scores:
        if not self.jobs:
            return Scores("", 0, 0, 0)
        earliest = min(len(job.stages) for job in self.jobs.values()) - 1
        stages = [job.stages[earliest] for job in self.jobs.values()]
        stops = [
            stage.scores()[: None if stage is job.stages[-1] else 1]
            for stage, job in zip(stages, self.jobs.values(), strict=True)
        ]
        whole = sum(job.whole_cost for job in self.jobs.values())
        best, mean, worst = (whole + sum(map(figure, stops)) for figure in (min, fmean, max))
        return Scores(stages[0].title, best, max(best, mean), worst)

    def step(self, spent: float = 0.0, work: int | None = None) -> bool:
        """Work for about a tenth of a second on both threads; return whether the plan changed.

        `spent` is the share of the caller's budget that is gone. Late in it, the search leaves the
        cost as it is, for good, and makes the loads low and steady. So 0 asks for the least cost,
        and 1 for polish. Between them, it keeps SKUs together. A warm-up asks for less `work`.
        """
        jobs: list[Job] = []
        before, extras = self.cost, self._extra_costs()
        pallets = sum(len(job.incumbent.loads) for job in self.jobs.values())
        while self._waiting and len(jobs) < STOPS_PER_STEP:
            job = self._waiting.popleft()
            job.move_on(spent, pallets)
            job.allow(extras[job])
            if not job.done:
                jobs.append(job)
        self._waiting += jobs
        total = sum(job.urgency for job in jobs)
        works = {job: (work or STEP_WORK) * job.urgency // total for job in jobs}

        def run_thread(thread: int) -> None:
            for job, share in works.items():
                job.advance(thread, share, self._search.interrupted)

        self._search.side_by_side(run_thread, range(LANES))
        changes = [job.gather(share) for job, share in works.items()]
        return any(changes) or self.cost != before

    def pallets(self) -> list[BuiltPallet]:
        """The best plan's pallets, by stop."""
        return self.snapshot()()

    def layout(self) -> Callable[[], PalletsPlan]:
        """A function that builds the plan as it stands now, whenever it is called."""
        pallets, unplaced = self.snapshot(), self.unplaced
        return lambda: PalletsPlan(
            pallets=[as_stack(pallet, self._problem) for pallet in pallets()], unplaced=unplaced
        )

    def snapshot(self) -> Callable[[], list[BuiltPallet]]:
        """A function that gives the present `pallets`, whenever it is called."""
        jobs = [(job, job.to_show()) for job in self.jobs.values()]
        return lambda: sorted(
            (pallet for job, loads in jobs for pallet in job.pallets(loads())),
            key=lambda pallet: pallet.stop,
        )


def as_stack(built: BuiltPallet, problem: PalletsProblem) -> Stack:
    return Stack(boxes=built.boxes(), type=problem.type_name(built.pallet))
