"""Planning under `even_spread`, where a number of trucks fixes what each of them carries.

Each distinct share gets a pallet search of its own, forked from that for all the boxes. When
all of them fit their trucks, the search starts over with a truck less.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from solvers.pallets.auto import Palletizer
from solvers.trucks.auto.depot import Depot
from solvers.trucks.auto.fleet import Fleet
from solvers.trucks.auto.pooled import PATIENCE, Pooled
from solvers.trucks.auto.top_up import top_up
from solvers.trucks.bounds import least_trucks
from solvers.trucks.floor import Stowed, floor_taken

PARENT_STEPS = 40
PARENT_SHARE = 0.12
"""The most steps, and share of the budget, that all the boxes get before each try."""
STEPS_PER_TRY = 3
SHORTEN_FROM = 0.75
"""The share of the budget after which the number of trucks is left as it is."""
CONCEDE_FROM = 0.6
"""The share of the budget after which it is taken that `max_trucks` cannot carry everything."""


class Share:
    """The boxes of one or more trucks, and the best way found to load them."""

    def __init__(self, depot: Depot, quantities: Counter[str], copies: int) -> None:
        self._depot, self.copies, self._quantities = depot, copies, quantities
        self._palletizer = depot.palletizer.fork(quantities)
        self.truck: Stowed | None = None
        self.unpolished: list[Palletizer] = []
        """The pallet search as it was when it built the truck's pallets."""
        self._fruitless = 0
        pallets = depot.pallets_of(self._palletizer)
        if depot.trucks_for(pallets) == 1:
            self._keep([Fleet(tuple(depot.stow_quickly(pallets, 1)[0]))])

    @property
    def done(self) -> bool:
        return self._fruitless >= PATIENCE

    def improve(self) -> Iterator[list[Fleet]]:
        depot, before, changed = self._depot, self.truck, False
        for _ in range(STEPS_PER_TRY):
            if not self._palletizer.done:
                changed |= self._palletizer.step()
                yield []
        pallets = depot.pallets_of(self._palletizer)
        if (changed or self._palletizer.done) and depot.trucks_for(pallets) == 1:
            self._keep(depot.stow(pallets, 1, effort=2))
        gained = self.truck and (not before or floor_taken(self.truck) < floor_taken(before) - 1e-6)
        self._fruitless = 0 if gained or not self._palletizer.done else self._fruitless + 1

    def _keep(self, fleets: list[Fleet]) -> None:
        whole = [fleet.trucks[0] for fleet in fleets if fleet.boxes == self._quantities.total()]
        shortest = min(whole, key=floor_taken, default=None)
        if shortest and (not self.truck or floor_taken(shortest) <= floor_taken(self.truck)):
            self.truck = shortest
            self.unpolished = self._depot.snapshot(self._palletizer, self._quantities)


class Spread:
    def __init__(self, depot: Depot) -> None:
        self._depot = depot
        self._bound = least_trucks(depot.problem, depot.demand)
        self._most = min(depot.problem.max_trucks or depot.demand.total(), depot.demand.total())
        self._shares: list[Share] = []
        """Those of the best fleet; none while it leaves boxes behind."""
        self._common: Pooled | None = None
        self.best = Fleet(())
        count = max(self._bound, depot.trucks_for(depot.pallets_of(depot.palletizer)))
        while not self._try_quickly(min(count, self._most)) and count < self._most:
            count += 1 + count // 10
        if not self._shares:
            common = Counter({sku: count // self._most for sku, count in depot.demand.items()})
            self._common = Pooled(depot, depot.palletizer.fork(common), +common, 1)
            self.best = self._copies_of(self._common.best)

    def generations(self) -> Iterator[list[Fleet]]:
        """Yields the fleets that each generation made, if any."""
        if not self._shares and self._most >= self._bound:
            yield from self._try_for(self._most, CONCEDE_FROM)
        if not self._shares:
            yield from self._carry_most()
            return
        yield from self._save_trucks()
        while not all(share.done for share in self._shares):
            for share in (share for share in self._shares if not share.done):
                yield from share.improve()
                yield self._adopt(self._shares)

    def unpolished(self) -> list[Palletizer]:
        """The pallet searches as they were when they built the best fleet's pallets."""
        if self._common and not self._shares:
            return self._common.unpolished()
        return [source for share in self._shares for source in share.unpolished]

    def _save_trucks(self) -> Iterator[list[Fleet]]:
        """A large fleet shrinks by several trucks at a time, and by fewer once that fails."""
        search = self._depot.search
        leap = max(1, (len(self.best.trucks) - self._bound) // 6)
        while leap and len(self.best.trucks) > self._bound and search.spent < SHORTEN_FROM:
            count = max(self._bound, len(self.best.trucks) - leap)
            until = min(SHORTEN_FROM, search.spent + 2 * PARENT_SHARE) if leap > 1 else SHORTEN_FROM
            yield from self._try_for(count, until)
            if len(self.best.trucks) > count:
                leap //= 2

    def _try_quickly(self, count: int) -> bool:
        shares = []
        for quantities, copies in share_out(self._depot, count):
            shares.append(Share(self._depot, quantities, copies))
            if shares[-1].truck is None:
                return False
        return bool(self._adopt(shares))

    def _try_for(self, count: int, until: float) -> Iterator[list[Fleet]]:
        depot, parent, shares = self._depot, self._depot.palletizer, []
        enough = depot.search.spent + PARENT_SHARE
        for _ in range(PARENT_STEPS):
            if not parent.done and depot.search.spent < enough:
                parent.step()
                yield []
        for quantities, copies in share_out(depot, count):
            shares.append(share := Share(depot, quantities, copies))
            yield []
            while share.truck is None:
                if share.done or depot.search.spent > until:
                    return
                yield from share.improve()
        yield self._adopt(shares)

    def _adopt(self, shares: list[Share]) -> list[Fleet]:
        self._shares = shares
        trucks = tuple(share.truck for share in shares for _ in range(share.copies) if share.truck)
        if trucks != self.best.trucks:
            self.best = Fleet(trucks)
        return [self.best]

    def _carry_most(self) -> Iterator[list[Fleet]]:
        assert self._common is not None
        copied = self._common.best
        for _ in self._common.generations() if copied.trucks else ():
            fleets = []
            if self._common.best.rank < copied.rank:
                copied = self._common.best
                fleets = [self._copies_of(copied)]
                self.best = min(self.best, fleets[0], key=lambda fleet: fleet.rank)
            yield fleets

    def _copies_of(self, common: Fleet) -> Fleet:
        """Give every truck the same load, and then at most one more box of each SKU."""
        depot, trucks = self._depot, []
        left = depot.demand - Counter({sku: n * self._most for sku, n in common.counts.items()})
        order = sorted(left, key=lambda sku: depot.bulk(depot.boxes[sku]))
        for _ in range(self._most):
            extras = Counter(list(+left))
            left.subtract(extras)
            trucks.append(top_up(depot, common.trucks[0] if common.trucks else (), extras, order))
            left.update(extras)
        return Fleet(tuple(truck for truck in trucks if truck))


def share_out(depot: Depot, trucks: int) -> list[tuple[Counter[str], int]]:
    """Each distinct share and how many trucks get it, the bulkiest first.

    The boxes that do not divide evenly go, bulkiest first, to the trucks with the least so far.
    """
    extras: list[list[str]] = [[] for _ in range(trucks)]
    bulks = np.zeros(trucks)
    for box in sorted(depot.boxes.values(), key=depot.bulk, reverse=True):
        for truck in np.argsort(bulks, kind="stable")[: box.quantity % trucks]:
            extras[truck].append(box.sku)
            bulks[truck] += depot.bulk(box)
    common = Counter({sku: total // trucks for sku, total in depot.demand.items()})
    distinct = Counter(tuple(extras[truck]) for truck in np.argsort(-bulks, kind="stable"))
    return [(common + Counter(skus), copies) for skus, copies in distinct.items()]
