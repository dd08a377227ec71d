"""Planning when any pallet may go in any truck.

The pallet search lowers the floor that all the pallets take. Every so often they are stowed anew:
in a cheaper mix of trucks if that could work, else in the same, for fewer loading metres.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from solvers.pallets.auto import Palletizer
from solvers.pallets.fit import height_limit
from solvers.stacking.balance import most_weight
from solvers.stacking.floor.estimates import FLOOR, mixes_for, shares
from solvers.stacking.floor.fleet import MAX_MOVES, MOVES_PER_UNIT, FleetPlanner
from solvers.stacking.floor.loading import Freight, Loading, best_of
from solvers.stacking.floor.units import Unit, VehicleLoad, levels_of, total_counts
from solvers.stacking.mixes import ROUNDING
from solvers.trucks.auto.other_types import OtherTypes
from solvers.trucks.auto.rebuilding import LAST_REBUILD, Rebuilding
from solvers.trucks.auto.supply import PalletSupply
from solvers.trucks.auto.top_up import top_up

MOVES_PER_STEP = 25_000
"""The pallet search takes one step for so many moves of stowing."""
PATIENCE = 5
"""Fruitless rounds after the pallet search has ended."""
MOST_EFFORT = 4
CHOOSE_FROM = 0.15
"""The share of the budget after which a fleet that is too small is given only some of the boxes."""
HOPE = 1.04
"""How much more volume than the best loading's is then tried for."""
LEAST_GROWTH = 1.02
"""A choice of boxes is made anew only for this much more volume."""
LIKELY_GAIN = 8
"""The pallet search seldom saves more than one pallet in so many."""


class Pooled:
    """Loads `demand`, and the `kept` units of a starting plan as they are."""

    def __init__(
        self,
        supply: PalletSupply,
        fleet: FleetPlanner,
        demand: Counter[str],
        kept: Sequence[Unit] = (),
    ) -> None:
        self.supply, self._fleet, self._search = supply, fleet, supply.shipment.search
        self._boxes, self._demand = fleet.boxes, demand + total_counts(kept)
        self._wanted = self._own = supply.demand & demand
        """What the pallet search is working on, of all that it may."""
        whole_search = supply.palletizer if self._own == supply.demand else None
        self._rebuilding = Rebuilding(supply, self._own, whole_search)
        self._others = OtherTypes(supply, fleet, demand)
        self._bare = {sku: n for sku, n in demand.items() if not self._boxes[sku].palletize}
        self._kept = [*kept, *self._others.pallets_for(demand - self._own)]
        self._order = supply.in_order(self._own)
        self.best = self._first(self._rebuilding.pallets())
        self._unpolished = self._rebuilding.adopted()

    def unpolished(self) -> list[Palletizer]:
        """The pallet search as it was when it built the best loading's pallets."""
        return self._unpolished

    def generations(self) -> Iterator[list[Loading]]:
        """Yields the loadings that each generation made, if any."""
        yield from self._rebuild_and_stow()
        fruitless = 0
        while fruitless < PATIENCE and self.best.loads:
            before, tries = self.best, self._fleet.shorten(self.best)
            self.best = best_of([self.best, *tries])
            yield tries
            fruitless = 0 if self.best.is_well_ahead_of(before) else fruitless + 1

    def _rebuild_and_stow(self) -> Iterator[list[Loading]]:
        search, fruitless, changed, might_save = self._search, 0, True, False
        while fruitless < PATIENCE * len(self._fleet.types[:2]):
            if not changed and search.spent >= LAST_REBUILD:
                return
            before = self.best
            if not (might_save and self._is_too_soon_to_stow()):
                if changed or self._rebuilding.done:
                    yield self._stow(min(1 + fruitless, MOST_EFFORT))
                changed = self._rebuilding.keep_within(self.best)
            changed |= search.spent < LAST_REBUILD and self._choose_boxes()
            moves, might_save = MOVES_PER_UNIT * len(self.best.units), self._might_save()
            for _ in range(2 + min(MAX_MOVES, moves) // MOVES_PER_STEP):
                if not self._rebuilding.done and search.spent < LAST_REBUILD:
                    changed |= self._rebuilding.step(might_save)
                    yield []
            gained = changed or self.best.is_well_ahead_of(before)
            fruitless = fruitless + 1 if self._rebuilding.done and not gained else 0

    def _stow(self, effort: int) -> list[Loading]:
        freight = Freight([*self._kept, *self._rebuilding.to_stow()], self._bare)
        tries = self._fleet.attempt(freight, self.best, effort, self._topped_up)
        self.best = self._others.improved(self.best)
        found = self._others.improved(best_of(tries))
        if self._rebuilding.supersedes(found, self.best):
            self.best, self._unpolished = found, self._rebuilding.adopted()
        return tries

    def _might_save(self) -> bool:
        """Whether somewhat fewer pallets would carry more, or need a cheaper mix of trucks."""
        if self._lacks_room(self.best):
            return True
        return self._might_cost_less([u for n, u in enumerate(self.best.units) if n % LIKELY_GAIN])

    def _is_too_soon_to_stow(self) -> bool:
        """Whether the time is better spent on the pallets, which are still too many to gain by."""
        if not self._rebuilding.is_stuck or self._lacks_room(self.best) or self._bare:
            return False
        return not self._might_cost_less([*self._kept, *self._rebuilding.pallets()])

    def _might_cost_less(self, units: list[Unit]) -> bool:
        offer = self._fleet.offer
        mixes = mixes_for(units, offer, self._fleet.rules) if units else []
        return bool(mixes) and offer.price(mixes[0]) < self.best.rank.price

    def _first(self, pallets: list[Unit]) -> Loading:
        """A pallet that no truck takes even alone is halved. A single box stays behind."""
        fleet, together = self._fleet, set(self._fleet.rules.together)
        best = fleet.first(Freight([*self._kept, *pallets], self._bare))
        while (offer := fleet.offer.without(fleet.mix_of(best.loads))).most > 0:
            aboard = set(best.units)
            left = [p for p in pallets if p not in aboard and not p.groups & together]
            refused = [p for p in left if len(p.skus) > 1 and not fleet.alone([p], fleet.offer)]
            halves = (h for p in refused for h in (p.skus[::2], p.skus[1::2]))
            pallets = [part for half in halves for part in self.supply.palletize(Counter(half))]
            if not pallets or not any(offer.available):
                break
            best = fleet.first(Freight(pallets), best.loads)
        return self._others.improved(best) if self._lacks_room(best) else best

    def _lacks_room(self, loading: Loading) -> bool:
        """Whether boxes stay behind, other than groups that no further truck would take whole."""
        offer = self._fleet.offer.without(self._fleet.mix_of(loading.loads))
        is_spent = not (offer.most and all(offer.available))
        together, left = self._fleet.rules.together, self._demand - loading.counts
        return any(is_spent or self._boxes[sku].group not in together for sku in left)

    def _topped_up(self, tries: list[Loading]) -> list[Loading]:
        """The tries, the best of them with what it left put aboard as far as possible."""
        found = best_of(tries)
        missing, together = (self._demand - found.counts) & self._own, self._fleet.rules.together
        left = Counter({s: n for s, n in missing.items() if self._boxes[s].group not in together})
        loads = sorted(found.loads, key=lambda load: load.weight)
        order = [sku for sku in self._order if sku in left]
        if not self._lacks_room(self.best):
            # Only placing every box is of use, and only weight or volume can be mended.
            tare = self.supply.shipment.problem.pallet.tare
            spare = sum(max(0.0, most_weight(load.vehicle) - load.weight - tare) for load in loads)
            weight = sum((self._boxes[sku].weight or 0) * count for sku, count in left.items())
            is_mendable = 0 < weight <= spare < math.inf or self._fleet.rules.max_fill
            if not is_mendable or self._floor_left(loads) < self._floor_of(left):
                return tries
            order.reverse()
        if not order:
            return tries
        fuller = self._fleet.loading([top_up(self.supply, load, left, order) for load in loads])
        return [fuller if other is found else other for other in tries]

    def _floor_left(self, loads: Sequence[VehicleLoad]) -> float:
        """In mm², at the very best."""
        return sum(
            (1 - shares(load.units, load.vehicle, self._fleet.rules)[:, FLOOR].sum())
            * (load.vehicle.length * load.vehicle.width * levels_of(load.vehicle))
            for load in loads
        )

    def _floor_of(self, counts: Counter[str]) -> float:
        """In mm², at the very least."""
        (pallet,) = self.supply.fitted.pallets.carriers
        return max(pallet.length * pallet.width, self._volume(counts) / height_limit(pallet)) * (
            1 - ROUNDING
        )

    def _choose_boxes(self) -> bool:
        """With too few trucks, palletize only the most wanted boxes, a few more than are aboard.

        Groups that stay together are all kept in the choice. Returns whether it changed.
        """
        together, boxes = self._fleet.rules.together, self._boxes
        whole = Counter({s: n for s, n in self._own.items() if boxes[s].group in together})
        aboard = ((self.best.counts - total_counts(self._kept)) & self._own) - whole
        if aboard + whole == self._own:
            return False
        if not (self._rebuilding.done or self._search.spent > CHOOSE_FROM):
            return False
        volume = HOPE * self._volume(aboard)
        if self._wanted != self._own and volume < LEAST_GROWTH * self._volume(self._wanted - whole):
            return False
        weight = sum(most_weight(load.vehicle) - load.weight for load in self.best.loads)
        weight += sum((boxes[sku].weight or 0) * count for sku, count in aboard.items())
        wanted = Counter[str]()
        for sku in (sku for sku in self._order if sku not in whole):
            box = boxes[sku]
            by_weight = weight / box.weight if box.weight else math.inf
            wanted[sku] = count = int(max(0, min(self._own[sku], volume / box.volume, by_weight)))
            volume, weight = volume - count * box.volume, weight - count * (box.weight or 0)
        is_better = self._fleet.carried(wanted) < self._fleet.carried(aboard)
        if not is_better or wanted + whole == self._wanted:
            return False
        self._wanted, self._rebuilding = wanted + whole, Rebuilding(self.supply, wanted + whole)
        return True

    def _volume(self, counts: Counter[str]) -> float:
        return sum(self._boxes[sku].volume * count for sku, count in counts.items())
