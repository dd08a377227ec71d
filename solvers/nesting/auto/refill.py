"""The search for the fewest fixed sheets.

The parts that stay behind, or else those of the emptiest sheet, form a pool. Each attempt tries to
make one sheet hold more, by taking parts from the pool and giving smaller ones back. A sheet is
saved each time that the pool runs dry.
"""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from solvers.nesting.auto.aligning import maybe_aligned
from solvers.nesting.auto.anneal import anneal, new_patch
from solvers.nesting.auto.boxing import Recipe
from solvers.nesting.auto.climb import climb
from solvers.nesting.auto.lane import PIECE_WORK, Lane
from solvers.nesting.auto.starts import starts
from solvers.nesting.layout import Layout, Nest
from solvers.nesting.soft.build import layout_of, new_heap
from solvers.nesting.soft.heap import Heap
from solvers.nesting.soft.separate import STALLED, Task, is_clear, settle, work_done

LIKELY_FILL = 0.8
"""What a first attempt aims for."""
EFFORT_WORK = 150_000
"""Of an attempt of effort 1, for each part."""
MOST_EFFORT = 400.0
SQUEEZES = 0.0, 0.04, 0.08
"""By what share an attempt first shrinks the sheet, since a softer heap rearranges more easily."""
SQUEEZED_SHARE = 0.75
PATIENCE = 2
"""Failures in a row, for each distinct sheet, before another sheet becomes the pool."""
TRADES = 0.3
PLAIN_ADDITIONS = 0.25
"""The share of the other attempts that take nothing off the sheet."""
TEMPERATURE = 0.7
MOST_PARTS = 3000
"""On a sheet that is annealed."""


@dataclass(frozen=True)
class Prospect:
    """What to try next on a sheet: how much more to ask of it, and how hard."""

    gain: float
    effort: float = 1.0


class Refiller:
    def __init__(self, lane: Lane) -> None:
        self.lane, self.job = lane, lane.job
        self.prospects: dict[Layout, Prospect] = {}
        self.successors: dict[Layout, Layout] = {}
        self.kept, self.pool = self._split(lane.best)
        self._followed = lane.best
        self._failures = 0

    def attempt(self, as_boxes: bool) -> Task[None]:
        self._follow_the_best()
        yield 3000 * len(self.kept) + 50 * len(self.pool)
        if not self.kept:
            return
        sheet = min(dict.fromkeys(self.kept), key=lambda sheet: self._prospect(sheet).effort)
        prospect = self._prospect(sheet)
        if self._copies_possible(sheet, known := self.successors.get(sheet, sheet)):
            fuller: Layout | None = known
        elif as_boxes or len(sheet.kinds) > MOST_PARTS:
            fuller = yield from self._repack(sheet, prospect)
        else:
            fuller = yield from self._press_in(sheet, prospect)
        if fuller is None:
            effort = prospect.effort * 1.6 if prospect.effort < MOST_EFFORT else prospect.effort + 1
            self.prospects[sheet] = Prospect(prospect.gain * 0.7, effort)
            self._failures += 1
            if self._failures > PATIENCE * len(set(self.kept)) + len(sheet.kinds):
                self._empty_another_sheet()
            return
        self._failures = 0
        self.prospects.setdefault(fuller, Prospect(prospect.gain * 0.9, prospect.effort))
        yield from self._replace(sheet, fuller)

    def _split(self, nest: Nest) -> tuple[Nest, np.ndarray]:
        kept = nest if self.job.left_over(nest).any() else nest[:-1]
        return kept, self.job.left_over(kept)

    def _follow_the_best(self) -> None:
        if self.lane.best is not self._followed:
            self._followed, areas = self.lane.best, self.job.areas
            kept, pool = self._split(self.lane.best)
            if (len(kept), pool @ areas) < (len(self.kept), self.pool @ areas):
                self.kept, self.pool = kept, pool

    def _empty_another_sheet(self) -> None:
        """The pool may hold only parts that go nowhere else, so let another sheet's have a turn."""
        lane, self._failures = self.lane, 0
        nest = list(lane.latest if lane.job.rank(lane.latest)[:2] == lane.rank[:2] else lane.best)
        if len(nest) > 2 and not self.job.left_over(nest).any():
            self.prospects.pop(nest[-1], None)
            nest.append(nest.pop(lane.rng.integers(len(nest) - 1)))
            self.kept, self.pool = self._split(nest)

    def _prospect(self, sheet: Layout) -> Prospect:
        if sheet not in self.prospects:
            job = self.job
            fill = job.covered(sheet) / (job.across * job.along)
            self.prospects[sheet] = Prospect(max(0.02, (LIKELY_FILL - fill) / 2))
        return self.prospects[sheet]

    def _change(self, sheet: Layout, fuller: Layout) -> np.ndarray:
        """What the pool gives up, by kind."""
        before, after = (np.bincount(s.kinds, minlength=len(self.pool)) for s in (sheet, fuller))
        return after - before

    def _copies_possible(self, sheet: Layout, fuller: Layout) -> int:
        change = self._change(sheet, fuller)
        taken = change > 0
        return int((self.pool[taken] // change[taken]).min()) if taken.any() else 0

    def _replace(self, sheet: Layout, fuller: Layout) -> Task[None]:
        """Wherever the pool can supply it."""
        job, kept = self.job, Counter(self.kept)
        copies = min(kept[sheet], self._copies_possible(sheet, fuller))
        self.successors[sheet] = fuller
        kept.update({sheet: -copies, fuller: copies})
        self.kept = list(kept.elements())
        self.pool = job.left_over(self.kept)
        if not self.pool.any() or len(self.kept) == job.problem.max_sheets:
            self.lane.offer(job.fullest(self.kept))
        else:
            rest = min(starts(job, self.pool), key=len)
            self.lane.offer(job.fullest(self.kept + rest))
        if not self.pool.any():
            self.kept, self.pool = self._split(job.fullest(self.kept))
        yield 2_000_000 + 20 * job.count + 10_000 * len(self.kept)

    def _drawn_from_pool(self, count: int) -> np.ndarray:
        parts = np.repeat(np.arange(len(self.pool)), np.minimum(self.pool, count))
        return self.lane.rng.permutation(parts)[:count]

    def _repack(self, sheet: Layout, prospect: Prospect) -> Task[Layout | None]:
        job = self.job
        offered = np.concatenate([sheet.kinds, self._drawn_from_pool(len(sheet.kinds) + 20)])
        recipe = Recipe.plain(job, np.bincount(offered, minlength=len(job.parts)), job.across)
        tries = int(30 * min(prospect.effort, 60, len(sheet.kinds) ** 2 / 20 + 1))
        nest = yield from climb(self.lane, recipe, tries, lambda nest: (-job.covered(nest[0]),))
        return nest[0] if job.covered(nest[0]) > job.covered(sheet) * (1 + 1e-9) else None

    def _overfilled(self, sheet: Layout, gain: float) -> Layout:
        """With parts of the pool thrown on, and others taken off while that leaves a gain."""
        job, rng = self.job, self.lane.rng
        wanted = gain * job.across * job.along * rng.uniform(0.5, 1.5)
        leaving = rng.permutation(len(sheet.kinds))
        # To trade one part for several smaller ones, draw enough to make up for it.
        traded = job.areas[sheet.kinds[leaving[0]]] if rng.random() < TRADES else 0.0
        added = self._drawn_from_pool(len(sheet.kinds) + 20)
        added = added[: np.searchsorted(np.cumsum(job.areas[added]), wanted + traded) + 1]
        spots = rng.random((len(added), 3)) * np.array([job.across, job.along, math.tau])
        gained, stays = float(job.areas[added].sum()), np.ones(len(sheet.kinds), dtype=bool)
        for row in leaving if traded or rng.random() > PLAIN_ADDITIONS else ():
            area = job.areas[sheet.kinds[row]]
            if gained - area > wanted / 2 and (traded or sheet.kinds[row] not in added):
                gained, stays[row], spots[-1] = gained - area, False, sheet.poses[row]
        kinds, poses = np.append(sheet.kinds[stays], added), np.vstack([sheet.poses[stays], spots])
        return Layout(kinds, poses, job.across, job.along).only(np.argsort(kinds, kind="stable"))

    def _press_in(self, sheet: Layout, prospect: Prospect) -> Task[Layout | None]:
        job, rng = self.job, self.lane.rng
        layout, aligned = maybe_aligned(job, self._overfilled(sheet, prospect.gain), rng)
        count = len(layout.kinds)
        heap = new_heap(job.parts, layout, job.gap, aligned=aligned)
        yield 300_000
        if not (yield from settle(heap, 0.0, STALLED)):
            work = int(EFFORT_WORK * count * min(prospect.effort, MOST_EFFORT, count**2 / 10))
            yield from self._anneal(heap, work, SQUEEZES[rng.integers(len(SQUEEZES))])
        return layout_of(heap, layout.kinds) if is_clear(heap) else None

    def _anneal(self, heap: Heap, work: int, squeeze: float) -> Task[None]:
        """Open the walls by steps to the sheet's size, and go on there until clear."""
        patch, half, pieces = new_patch(heap), heap.half.copy(), max(4, work // PIECE_WORK)
        for piece in range(pieces):
            shrunk = half * (1 - squeeze * max(0.0, 1 - piece / (SQUEEZED_SHARE * pieces)))
            heap.pose[:, :2] *= shrunk / heap.half
            heap.half[:] = shrunk
            anneal(heap, patch, self.lane.chance, 0.0, TEMPERATURE, work // pieces)
            yield work_done(heap)
            if is_clear(heap):
                break
        heap.half[:] = half
        yield from settle(heap, 0.0, STALLED)
