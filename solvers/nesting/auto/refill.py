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
from solvers.nesting.auto.starts import starts
from solvers.nesting.auto.thread import PIECE_WORK, SearchThread
from solvers.nesting.layout import Layout, Nest
from solvers.nesting.soft.build import layout_of, new_heap
from solvers.nesting.soft.heap import Heap
from solvers.nesting.soft.separate import STALLED, Task, is_clear, settle, work_done

LIKELY_FILL = 0.8
"""What a first attempt aims for."""
EFFORT_WORK = 150_000
"""Of an attempt of effort 1, for each part."""
MOST_EFFORT = 400.0
EFFORT_GROWTH, GAIN_AFTER_FAILURE, GAIN_AFTER_SUCCESS = 1.6, 0.7, 0.9
"""Factors from one attempt on a sheet to the next."""
SQUEEZES = 0.0, 0.04, 0.08
"""By what share an attempt first shrinks the sheet, since a softer heap rearranges more easily."""
SQUEEZED_SHARE = 0.75
PATIENCE = 2
"""Failures in a row, for each distinct sheet, before another sheet becomes the pool."""
JAMMED_AFTER = 4
"""Failures in a row on a lone sheet, before the second thread starts afresh."""
TRADES = 0.3
PLAIN_ADDITIONS = 0.25
"""The share of the other attempts that take nothing off the sheet."""
TEMPERATURE = 0.7
MOST_PARTS = 3000
"""On a sheet that is annealed."""


@dataclass(frozen=True)
class NextAttempt:
    """What to try next on a sheet: how much more to ask of it, and how hard."""

    gain: float
    effort: float = 1.0


class Refiller:
    """With `restarts`, it begins afresh when the one sheet that might hold all is jammed."""

    def __init__(self, thread: SearchThread, restarts: bool = False) -> None:
        self.thread, self.job = thread, thread.job
        self._first, self._jammed_after = thread.best, JAMMED_AFTER if restarts else math.inf
        self.next_attempts: dict[Layout, NextAttempt] = {}
        self.successors: dict[Layout, Layout] = {}
        self.kept, self.pool = self._split(thread.best)
        self._followed = thread.best
        self._failures = 0

    def attempt(self, as_boxes: bool) -> Task[None]:
        self._follow_the_best()
        yield 3000 * len(self.kept) + 50 * len(self.pool)
        if not self.kept:
            return
        sheet = min(dict.fromkeys(self.kept), key=lambda sheet: self._next_attempt(sheet).effort)
        attempt = self._next_attempt(sheet)
        if self._copies_possible(sheet, known := self.successors.get(sheet, sheet)):
            fuller: Layout | None = known
        elif as_boxes or len(sheet.classes) > MOST_PARTS:
            fuller = yield from self._repack(sheet, attempt)
        else:
            fuller = yield from self._press_in(sheet, attempt)
        if fuller is None:
            effort = (
                attempt.effort * EFFORT_GROWTH
                if attempt.effort < MOST_EFFORT
                else attempt.effort + 1
            )
            self.next_attempts[sheet] = NextAttempt(attempt.gain * GAIN_AFTER_FAILURE, effort)
            self._failures += 1
            if self._failures > PATIENCE * len(set(self.kept)) + len(sheet.classes):
                self._empty_another_sheet()
            elif len(self.kept) == 1 and self._failures >= self._jammed_after and not as_boxes:
                self._start_afresh()
            return
        self._failures = 0
        self.next_attempts.setdefault(
            fuller, NextAttempt(attempt.gain * GAIN_AFTER_SUCCESS, attempt.effort)
        )
        yield from self._replace(sheet, fuller)

    def _split(self, nest: Nest) -> tuple[Nest, np.ndarray]:
        kept = nest if self.job.left_over(nest).any() else nest[:-1]
        return kept, self.job.left_over(kept)

    def _follow_the_best(self) -> None:
        if self.thread.best is not self._followed:
            self._followed, areas = self.thread.best, self.job.areas
            kept, pool = self._split(self.thread.best)
            if (len(kept), pool @ areas) < (len(self.kept), self.pool @ areas):
                self.kept, self.pool = kept, pool

    def _start_afresh(self) -> None:
        """Each fresh start is given a little longer."""
        if len(self._first) == 2:
            self.kept, self.pool = self._split(self._first)
            self.next_attempts, self.successors = {}, {}
            self._failures, self._jammed_after = 0, self._jammed_after + 0.5

    def _empty_another_sheet(self) -> None:
        """The pool may hold only parts that go nowhere else, so let another sheet's have a turn."""
        thread, self._failures = self.thread, 0
        nest = list(
            thread.latest if thread.job.rank(thread.latest)[:2] == thread.rank[:2] else thread.best
        )
        if len(nest) > 2 and not self.job.left_over(nest).any():
            self.next_attempts.pop(nest[-1], None)
            nest.append(nest.pop(thread.rng.integers(len(nest) - 1)))
            self.kept, self.pool = self._split(nest)

    def _next_attempt(self, sheet: Layout) -> NextAttempt:
        if sheet not in self.next_attempts:
            job = self.job
            fill = job.covered(sheet) / (job.across * job.along)
            self.next_attempts[sheet] = NextAttempt(max(0.02, (LIKELY_FILL - fill) / 2))
        return self.next_attempts[sheet]

    def _change(self, sheet: Layout, fuller: Layout) -> np.ndarray:
        """What the pool gives up, by class."""
        before, after = (np.bincount(s.classes, minlength=len(self.pool)) for s in (sheet, fuller))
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
            self.thread.offer(job.fullest(self.kept))
        else:
            rest = min(starts(job, self.pool), key=len)
            self.thread.offer(job.fullest(self.kept + rest))
        if not self.pool.any():
            self.kept, self.pool = self._split(job.fullest(self.kept))
        yield 2_000_000 + 20 * job.count + 10_000 * len(self.kept)

    def _drawn_from_pool(self, count: int) -> np.ndarray:
        parts = np.repeat(np.arange(len(self.pool)), np.minimum(self.pool, count))
        return self.thread.rng.permutation(parts)[:count]

    def _repack(self, sheet: Layout, attempt: NextAttempt) -> Task[Layout | None]:
        job = self.job
        offered = np.concatenate([sheet.classes, self._drawn_from_pool(len(sheet.classes) + 20)])
        recipe = Recipe.plain(job, np.bincount(offered, minlength=len(job.parts)), job.across)
        tries = int(30 * min(attempt.effort, 60, len(sheet.classes) ** 2 / 20 + 1))
        nest = yield from climb(self.thread, recipe, tries, lambda nest: (-job.covered(nest[0]),))
        return nest[0] if job.covered(nest[0]) > job.covered(sheet) * (1 + 1e-9) else None

    def _overfilled(self, sheet: Layout, gain: float) -> Layout:
        """With parts of the pool thrown on, and others taken off while that leaves a gain."""
        job, rng = self.job, self.thread.rng
        wanted = gain * job.across * job.along * rng.uniform(0.5, 1.5)
        leaving = rng.permutation(len(sheet.classes))
        # To trade one part for several smaller ones, draw enough to make up for it.
        traded = job.areas[sheet.classes[leaving[0]]] if rng.random() < TRADES else 0.0
        added = self._drawn_from_pool(len(sheet.classes) + 20)
        added = added[: np.searchsorted(np.cumsum(job.areas[added]), wanted + traded) + 1]
        spots = rng.random((len(added), 3)) * np.array([job.across, job.along, math.tau])
        gained, stays = float(job.areas[added].sum()), np.ones(len(sheet.classes), dtype=bool)
        for row in leaving if traded or rng.random() > PLAIN_ADDITIONS else ():
            area = job.areas[sheet.classes[row]]
            if gained - area > wanted / 2 and (traded or sheet.classes[row] not in added):
                gained, stays[row], spots[-1] = gained - area, False, sheet.poses[row]
        classes, poses = (
            np.append(sheet.classes[stays], added),
            np.vstack([sheet.poses[stays], spots]),
        )
        return Layout(classes, poses, job.across, job.along).only(
            np.argsort(classes, kind="stable")
        )

    def _press_in(self, sheet: Layout, attempt: NextAttempt) -> Task[Layout | None]:
        job, rng = self.job, self.thread.rng
        layout, aligned = maybe_aligned(job, self._overfilled(sheet, attempt.gain), rng)
        count = len(layout.classes)
        heap = new_heap(job.parts, layout, job.gap, aligned=aligned)
        yield 300_000
        if not (yield from settle(heap, 0.0, STALLED)):
            work = int(EFFORT_WORK * count * min(attempt.effort, MOST_EFFORT, count**2 / 10))
            yield from self._anneal(heap, work, SQUEEZES[rng.integers(len(SQUEEZES))])
        return layout_of(heap, layout.classes) if is_clear(heap) else None

    def _anneal(self, heap: Heap, work: int, squeeze: float) -> Task[None]:
        """Open the walls by steps to the sheet's size, and go on there until clear."""
        patch, half, pieces = new_patch(heap), heap.half.copy(), max(4, work // PIECE_WORK)
        for piece in range(pieces):
            shrunk = half * (1 - squeeze * max(0.0, 1 - piece / (SQUEEZED_SHARE * pieces)))
            heap.pose[:, :2] *= shrunk / heap.half
            heap.half[:] = shrunk
            anneal(heap, patch, self.thread.chance, 0.0, TEMPERATURE, work // pieces)
            yield work_done(heap)
            if is_clear(heap):
                break
        heap.half[:] = half
        yield from settle(heap, 0.0, STALLED)
