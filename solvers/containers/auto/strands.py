"""The two strands of the search, which share their best fleet between generations.

With one vehicle, both load it afresh with ever wider beams, and the second varies the tactic where
beams are quick. With several, the second reloads the emptiest together with a few others, in a
cheaper mix of types if there is one. With many, both also generate columns.
"""

import math
from collections.abc import Iterator

import numpy as np

from solvers.containers.auto.columns import Columns
from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.in_turn import Attempt, fill_up, largest_first
from solvers.containers.auto.one_vehicle import Effort
from solvers.containers.loading import Tactic, jitter, vary
from solvers.search import Search

GENERATION_WORK = 14_000_000
TRIAL_WIDTH = 2
DEEP = 150
"""With more grids than this in a vehicle, even a beam of two is too slow for trials."""
MAX_WIDTH = 256
VARIED_WIDTH, VARIED_WORK = 24, 16_000_000
"""If the last beam within this width took less work than that, the second strand gains more from
many other tactics than from a few wider beams."""
HAND_WIDTH = 12
"""Several vehicles of many boxes gain more from further mixes and prices than from wider beams."""
MAX_RELOADED = 3
"""How many vehicles are reloaded along with the emptiest."""
MAX_SIZE_BONUS = 0.06
"""Prices grow with size to at most this power, so that small boxes are saved for the gaps."""
BULK_POWERS = 0.4, 1.0
"""Prices grow with the room that is lost above a box, to a power between these."""
NEAR_MISS, NEAR_MISS_WIDTHS = 0.2, (3, 9)
"""A dearer fleet is reloaded too, if it is dearer only by a vehicle filled less than this."""
MANY_VEHICLES, MANY_BY_HAND = 3, 5
MOST_PRICED_SKUS = 300
"""Columns are generated for at least so many vehicles, and at most so many SKUs. Loads of many
boxes are slow to make, so it takes more of them to be worth it."""
MOST_PRICING_SHARES = 4
"""The more vehicles, the more of the work goes to columns: up to so many shares against one."""
SHALLOW, PRICING_WIDTH = 25, 4
"""With fewer grids in a vehicle, a beam this wide costs less than making its blocks."""
PRIORITY_BONUS = 4.0
"""A box is worth this many of its size in the next lower priority."""
MOST_PRIORITY_BONUS = 1e4
MIXES_TRIED = 4
"""Of the mixes that would beat the best, one of so many roomiest is tried."""
ROOMIEST_MIX = 0.6
"""The chance that it is the roomiest, and likewise for each of the next."""
SAFE_WIDTH = 0.92
"""The share taken of the widest beam that would just fit the time left."""
GROUP_NOISE, FOR_GROUPS = 0.3, (0.75, 1.05)
"""How much a group's worth is shaken, and the range of a vehicle's share offered to whole ones."""
URGENT_ALONE = 0.6
"""While boxes stay behind, the chance that an attempt loads the higher priorities alone first."""


def worth_aboard(fleet: Fleet, size_bonus: float = 0.0) -> np.ndarray:
    """Each box's volume and priority if some must stay, else the room that it saves."""
    cargo = fleet.cargo
    if fleet.left.any():
        steps = int(cargo.tiers.max(initial=0))
        bonus = min(PRIORITY_BONUS, MOST_PRIORITY_BONUS ** (1 / max(steps, 1)))
        return cargo.volumes / cargo.largest.room * bonus ** (steps - cargo.tiers)
    return cargo.share(cargo.volumes, cargo.weights) ** (1 + size_bonus)


class Strand:
    def __init__(self, search: Search, thread: int, first: Fleet, reserve: float) -> None:
        self.best = self.latest = first
        self._near_miss: Fleet | None = None
        self.exhausted = False
        """Whether it has tried every load that it can make."""
        self._search, self._thread, self._reserve = search, thread, reserve
        self._cargo, self._pruned_nothing, self._work_done = first.cargo, False, 0
        self._depth = max((len(booking.stowage.grids) for booking in first.bookings), default=1)
        self._least_width = 1 if self._depth > DEEP else TRIAL_WIDTH
        self._rng = np.random.default_rng(search.next_seed())
        self._steps = self._tasks()

    @property
    def seconds_left(self) -> float:
        return self._search.seconds_left - self._reserve

    def step(self) -> None:
        """Do one generation's work."""
        end = self._work_done + GENERATION_WORK
        while self._work_done < end and self.seconds_left > 0 and not self._search.interrupted():
            before = self.best.rank.aims
            self._work_done += next(self._steps, GENERATION_WORK)
            if not self.best.left.any() and self.best.rank.aims != before:
                return  # This may be the bound.

    def _propose(self, fleet: Fleet) -> None:
        self.latest = fleet
        if fleet.rank <= self.best.rank:
            self.best = fleet
        near = filter(self._is_near_miss, filter(None, (fleet, self._near_miss)))
        self._near_miss = min(near, key=lambda one: one.rank.emptiest, default=None)

    def _is_near_miss(self, fleet: Fleet) -> bool:
        """Whether it is dearer than the best only for a vehicle that it hardly needs."""
        if not fleet.is_loaded_by_hand or not 0 < fleet.rank.emptiest < NEAR_MISS:
            return False
        emptiest = fleet.bookings[int(np.argmin(fleet.shares))]
        return fleet.cost - self._cargo.slots[emptiest.slot].cost < self.best.cost < fleet.cost

    def _tasks(self) -> Iterator[int]:
        cargo, ranks = self._cargo, []
        tactics = cargo.largest.tactics(cargo.counts, self._thread, self.best.is_loaded_by_hand)
        for tactic in tactics:
            yield from self._afresh(tactic, self._least_width)
            ranks.append(self.latest.rank)
        tactic, vehicles = tactics[ranks.index(min(ranks))], len(self.best.bookings)
        if self._thread and vehicles > 1 + (not self.best.left.any() and cargo.types == 1):
            task = self._reload_some(tactic)
        else:
            task = self._widen(tactic, tactics)
        if (
            vehicles < (MANY_BY_HAND if self.best.is_loaded_by_hand else MANY_VEHICLES)
            or self._depth > DEEP
            or np.count_nonzero(cargo.counts) > MOST_PRICED_SKUS
        ):
            yield from task
        width = PRICING_WIDTH if self._depth < SHALLOW else self._least_width
        columns = Columns(cargo, tactic, width, self._rng).run(lambda: self.best, self._propose)
        yield from _taking_turns(task, *[columns] * min(vehicles - 2, MOST_PRICING_SHARES))

    def _afresh(self, tactic: Tactic, width: int) -> Iterator[int]:
        empty = Fleet(self._cargo)
        attempt = self._attempt(empty, tactic, width)
        fleet, self._pruned_nothing = yield from fill_up(empty, attempt, self._propose)
        self._propose(fleet)

    def _widen(self, tactic: Tactic, others: list[Tactic]) -> Iterator[int]:
        width, untried = self._least_width**2, list(others)
        varying, work = False, 0
        while True:
            varying |= bool(self._thread) and width > VARIED_WIDTH and work < VARIED_WORK
            started, work_before = self._search.elapsed, self._work_done
            if varying and width > VARIED_WIDTH:
                width = VARIED_WIDTH
                yield from self._afresh(vary(tactic, self._rng), width)
            else:
                yield from self._afresh(jitter(tactic, self._rng), width)
            work = self._work_done - work_before
            if self._pruned_nothing and len(self.latest.bookings) == 1:
                self.exhausted = not untried and self._cargo.types == 1
                tactic = untried.pop() if untried else tactic
            else:
                width = self._next_width(width, self._search.elapsed - started)
            if self.best.is_loaded_by_hand and len(self.best.bookings) > 1:
                width = min(width, HAND_WIDTH)

    def _next_width(self, width: int, seconds: float) -> int:
        """Twice the width, or what just fits the time left: a beam cut short finds little."""
        if self._search.stop.generations is None:
            if width == 1:  # A beam makes a greedy finish at every depth, not just one.
                seconds *= self._depth / 2
            fitting = (
                SAFE_WIDTH * width * math.sqrt(max(0.0, self.seconds_left) / max(seconds, 1e-3))
            )
            if fitting < 4 * width:
                return min(MAX_WIDTH, max(1, int(fitting)))
        return min(MAX_WIDTH, 2 * width)

    def _reload_some(self, tactic: Tactic) -> Iterator[int]:
        attempts = 0
        while True:
            attempts += 1
            fleet = self._near_miss if self._near_miss and attempts % 3 else self.best
            count = len(fleet.bookings)
            chosen = {
                int(np.argmin(fleet.shares)),
                *self._rng.integers(count, size=self._rng.integers(1, MAX_RELOADED + 1)),
            }
            kept = Fleet(
                self._cargo, tuple(b for n, b in enumerate(fleet.bookings) if n not in chosen)
            )
            growth = 3 * math.sqrt(attempts / count) * min(1, (DEEP / 3 / self._depth) ** 2)
            width = min(MAX_WIDTH, self._least_width + int(growth))
            if fleet is self._near_miss:
                width = int(self._rng.integers(*NEAR_MISS_WIDTHS))
            attempt = self._attempt(kept, jitter(tactic, self._rng, 3), width)
            self._propose((yield from fill_up(kept, attempt, self._propose))[0])

    def _attempt(self, kept: Fleet, tactic: Tactic, width: int) -> Attempt:
        cargo, rng, short = self._cargo, self._rng, self.best.left.any()
        prices = worth_aboard(self.best, 0 if short else rng.uniform(0, MAX_SIZE_BONUS))
        if not short and cargo.weights.any() and (cargo.bulk_ratios > 1).any():
            # Left for last, pallets and drums would need a floor that is no longer there.
            prices = prices * cargo.bulk_ratios ** rng.uniform(*BULK_POWERS)
        effort = Effort(tactic, width, prices)
        if cargo.groups:  # Groups are taken by their worth, so shaking it changes their order.
            shaken = np.exp(rng.normal(0, GROUP_NOISE, len(cargo.groups.names) + 1))
            prices = prices * shaken[cargo.groups.of_sku]
            effort = Effort(tactic, width, prices, rng.uniform(*FOR_GROUPS))
        first_tiers = None
        if short and cargo.tiers.any() and rng.random() < URGENT_ALONE:
            lacking = int(cargo.tiers[self.best.left > 0].min())
            first_tiers = max(1, lacking + int(rng.integers(2)))
        return Attempt(effort, self._vehicles_for(kept), first_tiers=first_tiers)

    def _vehicles_for(self, kept: Fleet) -> tuple[int, ...]:
        """A mix for what `kept` leaves that would beat the best fleet, and has a fair chance."""
        cargo, rng = self._cargo, self._rng
        if cargo.types == 1:
            return ()
        offer, reach = cargo.offer(kept.bookings), cargo.reach(kept.left)
        mixes = offer.mixes(reach, int(kept.left.sum()))
        if not self.best.left.any():
            booked = (
                sum(b.slot == n for b in self.best.bookings)
                - sum(b.slot == n for b in kept.bookings)
                for n in range(cargo.types)
            )
            price = offer.price(now := tuple(booked))
            mixes = [mix for mix in mixes if offer.price(mix) < price] or [now]
        if not mixes:
            return ()
        mixes.sort(key=lambda mix: -float((reach @ mix).min()))
        chosen = min(rng.geometric(ROOMIEST_MIX), MIXES_TRIED, len(mixes)) - 1
        vehicles = largest_first(cargo, mixes[chosen])
        return vehicles if rng.random() < 0.5 else vehicles[::-1]


def _taking_turns(*tasks: Iterator[int]) -> Iterator[int]:
    """Endless tasks, each with an equal share of the work."""
    done = [0] * len(tasks)
    while True:
        turn = done.index(min(done))
        work = next(tasks[turn])
        done[turn] += work
        yield work
