"""Planning under `even_spread`, where a number of trucks fixes what each of them carries.

Each distinct share gets a pallet search of its own, forked from that for all the boxes. When
all of them fit their trucks, the search starts over with a truck less.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.errors import InputError
from solvers.pallets.auto import Palletizer
from solvers.stacking.floor.estimates import need
from solvers.stacking.floor.loading import Freight, Loading, best_of
from solvers.stacking.floor.piles import poses_on
from solvers.stacking.floor.units import VehicleLoad
from solvers.stacking.mixes import ROUNDING
from solvers.trucks import phrases
from solvers.trucks.auto.pooled import PATIENCE, Pooled
from solvers.trucks.auto.rebuilding import Rebuilding
from solvers.trucks.auto.supply import PalletSupply
from solvers.trucks.auto.top_up import top_up
from solvers.trucks.bounds import least_trucks

PARENT_STEPS = 40
PARENT_SHARE = 0.12
"""The most steps, and share of the budget, that all the boxes get before each try."""
STEPS_PER_TRY = 3
EFFORT = 2
SHORTEN_FROM = 0.75
"""The share of the budget after which the number of trucks is left as it is."""
CONCEDE_FROM = 0.6
"""The share of the budget after which it is taken that the fleet cannot carry everything."""


class Share:
    """The boxes of one or more trucks, and the best way found to load them.

    `begun` is the truck, with whatever a starting plan fixes in it; `quantities` come on top.
    """

    def __init__(
        self, supply: PalletSupply, begun: VehicleLoad, quantities: Counter[str], copies: int
    ) -> None:
        self._begun, self._quantities, self.copies = begun, quantities, copies
        self._fleet = supply.shipment.limited_to(begun)
        self._rebuilding = Rebuilding(supply, quantities)
        self.best: Loading | None = None
        self.unpolished: list[Palletizer] = []
        """The pallet search as it was when it built the truck's pallets."""
        self._fruitless = 0
        if freight := self._freight():
            self._keep([self._fleet.first(freight)])

    @property
    def done(self) -> bool:
        return self._fruitless >= PATIENCE

    def improve(self, might_save: bool = True) -> Iterator[list[Loading]]:
        before, rebuilding = self.best, self._rebuilding
        changed = bool(before and rebuilding.keep_within(before))
        for _ in range(STEPS_PER_TRY):
            if not rebuilding.done:
                changed |= rebuilding.step(might_save)
                yield []
        if (changed or rebuilding.done) and (freight := self._freight()):
            self._keep(self._fleet.attempt(freight, self.best or self._fleet.loading(()), EFFORT))
        gained = self.best and (not before or self.best.is_well_ahead_of(before))
        self._fruitless = 0 if gained or not rebuilding.done else self._fruitless + 1

    def _freight(self) -> Freight | None:
        """None if it plainly needs more than its truck, or another type."""
        fleet, truck = self._fleet, self._begun.vehicle
        bare = {sku: n for sku, n in self._quantities.items() if not fleet.boxes[sku].palletize}
        if not all(poses_on(fleet.boxes[sku], truck) for sku in bare):
            return None
        freight = Freight([*self._begun.units, *self._rebuilding.pallets()], bare)
        densest = fleet.units_of(freight, [truck], 1.0)
        return freight if need(densest, truck, fleet.rules) <= 1 + ROUNDING else None

    def _keep(self, tries: list[Loading]) -> None:
        found = best_of(tries)
        is_whole = found.counts == self._quantities + self._begun.counts
        if is_whole and (not self.best or self._rebuilding.supersedes(found, self.best)):
            self.best, self.unpolished = found, self._rebuilding.adopted()


class Spread:
    """The trucks are those that a starting plan has begun, then the supply's type, then others."""

    def __init__(self, supply: PalletSupply) -> None:
        self.supply, shipment = supply, supply.shipment
        self._fleet, self._search = shipment.fleet, shipment.search
        taken = (sku for sku in shipment.demand if sku not in supply.fitted.reasons)
        self._demand = Counter({sku: shipment.demand[sku] for sku in taken})
        self._begun = [begun for load in shipment.start if (begun := _fixed_part(load)).spots]
        self._trucks = self._line_up()
        self._most = len(self._trucks)
        self._bound = max(len(self._begun), least_trucks(shipment.problem, self._demand))
        self._shares: list[Share] = []
        """Those of the best loading; none while it leaves boxes behind."""
        self._adopted: list[VehicleLoad] = []
        self._common: Pooled | None = None
        self.best = self._fleet.loading(())
        pallets = supply.pallets_of(supply.palletizer)
        count = max(
            self._bound, int(np.ceil(need(pallets, supply.truck, self._fleet.rules) - ROUNDING))
        )
        count = self._bound if self._begun else count
        while not self._try_quickly(min(count, self._most)) and count < self._most:
            count += 1 if self._begun else 1 + count // 10
        if not self._shares and self._begun:
            raise InputError.at("start", message=phrases.SPREAD_AGAINST_LOCKS())
        if not self._shares and self._most:
            self._copies = sum(load.vehicle == supply.truck for load in self._trucks)
            common = +Counter({sku: n // self._copies for sku, n in self._demand.items()})
            self._common = Pooled(supply, shipment.limited_to(self._trucks[0]), common)
            self.best = self._copies_of(self._common.best)

    def generations(self) -> Iterator[list[Loading]]:
        """Yields the loadings that each generation made, if any."""
        if not self._shares and self._most >= max(1, self._bound):
            yield from self._try_for(self._most, CONCEDE_FROM)
        if not self._shares:
            yield from self._carry_most()
            return
        yield from self._save_trucks()
        while not all(share.done for share in self._shares):
            for share in (share for share in self._shares if not share.done):
                yield from share.improve(might_save=len(self.best.loads) > self._bound)
                yield self._adopt(self._shares)

    def unpolished(self) -> list[Palletizer]:
        """The pallet searches as they were when they built the best loading's pallets."""
        if self._common and not self._shares:
            return self._common.unpolished()
        return [source for share in self._shares for source in share.unpolished]

    def _line_up(self) -> list[VehicleLoad]:
        """Every truck that may be used, in the order in which they are."""
        offer = self._fleet.offer.without(self._fleet.mix_of(self._begun))
        most = int(min(offer.most, self._demand.total() - len(self._begun)))
        free = dict(zip(offer.types, offer.available, strict=True))
        fits = [self.supply.fitted, *self.supply.shipment.fits]
        types = dict.fromkeys(fit.truck for fit in fits if not self._demand.keys() & fit.reasons)
        trucks = [empty for t in types for empty in [VehicleLoad(t)] * int(min(free[t], most))]
        return [*self._begun, *trucks[:most]]

    def _save_trucks(self) -> Iterator[list[Loading]]:
        """A large fleet shrinks by several trucks at a time, and by fewer once that fails."""
        search = self._search
        leap = max(1, (len(self.best.loads) - self._bound) // 6)
        while leap and len(self.best.loads) > self._bound and search.spent < SHORTEN_FROM:
            count = max(self._bound, len(self.best.loads) - leap)
            until = min(SHORTEN_FROM, search.spent + 2 * PARENT_SHARE) if leap > 1 else SHORTEN_FROM
            yield from self._try_for(count, until)
            if len(self.best.loads) > count:
                leap //= 2

    def _try_quickly(self, count: int) -> bool:
        shares = []
        for begun, quantities, copies in self._share_out(count):
            shares.append(Share(self.supply, begun, quantities, copies))
            if shares[-1].best is None:
                return False
        return bool(shares and self._adopt(shares))

    def _try_for(self, count: int, until: float) -> Iterator[list[Loading]]:
        search, parent, shares = self._search, self.supply.palletizer, []
        enough = search.spent + PARENT_SHARE
        for _ in range(PARENT_STEPS):
            if not parent.done and search.spent < enough:
                parent.step()
                yield []
        for begun, quantities, copies in self._share_out(count):
            shares.append(share := Share(self.supply, begun, quantities, copies))
            yield []
            while share.best is None:
                if share.done or search.spent > until:
                    return
                yield from share.improve()
        yield self._adopt(shares) if shares else []

    def _adopt(self, shares: list[Share]) -> list[Loading]:
        loads = [s.best.loads[0] for s in shares if s.best for _ in range(s.copies)]
        if shares is not self._shares or loads != self._adopted:
            found = self._fleet.downsized(self._fleet.loading(loads))
            if shares is self._shares or not self._shares or found.rank.aims <= self.best.rank.aims:
                self._shares, self._adopted = shares, loads
                self.best = found if found.rank.aims <= self.best.rank.aims else self.best
        return [self.best]

    def _carry_most(self) -> Iterator[list[Loading]]:
        if not (self._common and (copied := self._common.best).loads):
            return
        for _ in self._common.generations():
            tries = []
            if self._common.best.rank < copied.rank:
                copied = self._common.best
                tries = [self._copies_of(copied)]
                self.best = best_of([self.best, *tries])
            yield tries

    def _copies_of(self, common: Loading) -> Loading:
        """Give every truck the same load, and then at most one more box of each SKU."""
        left = self._demand - Counter({s: n * self._copies for s, n in common.counts.items()})
        order, loads = self.supply.in_order(left), []
        for _ in range(self._copies):
            extras = Counter(list(+left))
            left.subtract(extras)
            loads.append(top_up(self.supply, (common.loads or self._trucks)[0], extras, order))
            left.update(extras)
        return self._fleet.loading(loads)

    def _share_out(self, count: int) -> list[tuple[VehicleLoad, Counter[str], int]]:
        """Each distinct truck and share, the bulkiest first, and how many there are of it.

        The boxes that do not divide evenly go, bulkiest first, to the trucks with the least so far.
        Nothing is returned if a truck that is begun already has more than its share.
        """
        trucks, boxes, bulk = self._trucks[:count], self._fleet.boxes, self.supply.bulk
        extras: list[list[str]] = [[] for _ in trucks]
        bulks = np.zeros(count)
        common = Counter({sku: total // count for sku, total in self._demand.items()})
        for sku in sorted(self._demand, key=lambda sku: bulk(boxes[sku]), reverse=True):
            claims = [-1 if t.counts[sku] > common[sku] else t.closed for t in self._begun]
            order = np.lexsort((bulks, np.array(claims + [0] * (count - len(claims)))))
            for truck in order[: self._demand[sku] % count]:
                extras[truck].append(sku)
                bulks[truck] += bulk(boxes[sku])
        distinct = Counter((trucks[n], tuple(extras[n])) for n in np.argsort(-bulks, kind="stable"))
        shares = [(truck, common + Counter(skus), n) for (truck, skus), n in distinct.items()]
        if any(truck.counts - share for truck, share, _ in shares):
            return []
        return [(truck, share - truck.counts, copies) for truck, share, copies in shares]


def _fixed_part(load: VehicleLoad) -> VehicleLoad:
    return replace(load, spots=tuple(s for s in load.spots if s.pallet.is_fixed or s.pallet.closed))
