"""Packs many vehicles as one problem, by column generation.

The linear program of `covering.py` prices the SKUs, and the loader finds loads that are worth more
than they cost at those prices. A dive then fixes the loads that the program uses most, and prices
what is left, until one vehicle after another can take the rest.
"""

from collections.abc import Callable, Generator, Iterable, Iterator

import numpy as np

from solvers.containers.auto.cargo import Booking, Cargo
from solvers.containers.auto.fleet import Fleet
from solvers.containers.auto.in_turn import Attempt, fill_up
from solvers.containers.auto.one_vehicle import Effort, load_one
from solvers.containers.loading import Tactic, jitter, vary
from solvers.stacking.covering import Master, Pool, Relaxation

SEARCHES = 3
"""Searches for new loads between two solves of the program."""
FIRST_ROUNDS = 12
"""Of pricing before the first dive. Each later dive is preceded by half as many."""
DIVE_ROUNDS = 2
"""Of pricing after each step of a dive."""
SMOOTHING = 0.3
"""The share of the old prices kept in each round; raw prices swing wildly."""
NOISE = 0.06
"""Each search sees the prices shaken by about this share, so that it finds other loads."""
FOR_GROUPS = (0.7, 1)
"""The range of the share of a vehicle that a search offers to whole groups."""
FLOOR = 0.02
"""A box that the program does not want is still worth this share of its size."""
SOLVE_WORK = 400_000
"""What solving the program costs, in the loader's units of work."""
FREE_VEHICLE = 0.01
"""Every vehicle costs this much besides its price, so that fewer win a tie."""


class Columns:
    """One thread's loads and prices."""

    def __init__(self, cargo: Cargo, tactic: Tactic, width: int, rng: np.random.Generator) -> None:
        self._cargo, self._tactic, self._width, self._rng = cargo, tactic, width, rng
        self._sizes = cargo.share(cargo.volumes, cargo.weights)
        self._prices = self._sizes
        self._pool = Pool[Booking](len(cargo.counts))
        dearest = max(slot.cost for slot in cargo.slots if slot.available > 0) or 1.0
        self._costs = [slot.cost / dearest + FREE_VEHICLE for slot in cargo.slots]
        self._available = np.array(
            [min(slot.available, cargo.most_bookings) for slot in cargo.slots], float
        )

    def run(self, best: Callable[[], Fleet], propose: Callable[[Fleet], None]) -> Iterator[int]:
        """Price and dive, over and over."""
        rounds = FIRST_ROUNDS
        while True:
            self._learn(best().bookings)
            self._pool = self._pool.within(self._cargo.counts, self._prices)
            master = Master(self._pool, self._cargo.counts, self._prices, self._available)
            _, self._prices = yield from self._generate(
                master, self._prices, self._available, rounds
            )
            yield from self._dive(best, propose)
            rounds = FIRST_ROUNDS // 2

    def _dive(self, best: Callable[[], Fleet], propose: Callable[[Fleet], None]) -> Iterator[int]:
        cargo, pool, prices = self._cargo, self._pool, self._prices
        fleet, available = Fleet(cargo), self._available.copy()
        while fleet.left.any():
            left = fleet.left.copy()
            pool = pool.within(left, prices)
            master = Master(pool, left, prices, available)
            rounds = DIVE_ROUNDS if fleet.bookings else 0
            relaxation, prices = yield from self._generate(master, prices, available, rounds)
            fixed = relaxation.fix(left, self._rng, available)
            for booking in fixed:
                fleet = fleet.plus(booking)
            if not fixed or cargo.offer(fleet.bookings).most < 0:
                return
            effort = Effort(jitter(self._tactic, self._rng), self._width, self._values(prices))
            finished, _ = yield from fill_up(fleet, Attempt(effort))
            self._learn(finished.bookings[len(fleet.bookings) :], pool)
            propose(finished)

    def _generate(
        self, master: Master[Booking], prices: np.ndarray, available: np.ndarray, rounds: int
    ) -> Generator[int, None, tuple[Relaxation[Booking], np.ndarray]]:
        cargo, rng = self._cargo, self._rng
        slots = np.flatnonzero((available > 0) & cargo.fits[master.demand > 0].any(axis=0))
        relaxation = master.solve()
        for _ in range(rounds if len(slots) else 0):
            prices = SMOOTHING * prices + (1 - SMOOTHING) * relaxation.prices
            for slot in rng.choice(slots, SEARCHES + min(len(slots), SEARCHES) - 1).tolist():
                values = self._values(prices) * np.exp(rng.normal(0, NOISE, len(prices)))
                effort = Effort(
                    vary(self._tactic, rng), self._width, values, rng.uniform(*FOR_GROUPS)
                )
                loaded = yield from load_one(cargo, slot, master.demand, effort)
                self._learn([loaded.booking], master.pool)
            relaxation = master.solve()
            yield SOLVE_WORK
        yield SOLVE_WORK
        return relaxation, prices

    def _learn(self, bookings: Iterable[Booking], also: Pool[Booking] | None = None) -> None:
        for booking in dict.fromkeys(bookings):
            if booking.stowage.legal:
                for pool in {id(pool): pool for pool in (self._pool, also or self._pool)}.values():
                    pool.add(booking, self._costs[booking.slot], booking.slot)

    def _values(self, prices: np.ndarray) -> np.ndarray:
        return prices + FLOOR * self._sizes
