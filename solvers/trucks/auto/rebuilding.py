"""One pallet search as the trucks drive it: when it tidies, how far, and when its pallets count."""

import math
from collections.abc import Mapping

import numpy as np

from solvers.pallets.auto import Palletizer
from solvers.stacking.floor.estimates import FLOOR, shares
from solvers.stacking.floor.loading import Loading
from solvers.stacking.floor.units import Unit
from solvers.trucks.auto.supply import PalletSupply

LAST_REBUILD = 0.92
"""The share of the budget after which the pallets keep their boxes."""
SAVING_UNTIL, TIDYING_FROM = 0.7, 0.55
"""While a truck might be saved, the pallet search only lowers the floor until the first share of
the budget. It is then told that the second share of its own is gone."""
COMPACT_LEEWAY = 50.0
"""The floor, in mm a truck, that later pallets may cost when the shortest loads are asked for."""


class Rebuilding:
    def __init__(
        self,
        supply: PalletSupply,
        quantities: Mapping[str, int],
        palletizer: Palletizer | None = None,
    ) -> None:
        self._supply, self.quantities = supply, quantities
        self._palletizer = palletizer or supply.fork(quantities)
        self.is_new = True
        """Whether the best loading lacks its present pallets."""
        self._misses, self._most_cost, self._stowed_cost = 0, math.inf, math.inf

    @property
    def done(self) -> bool:
        return self._palletizer.done

    @property
    def is_stuck(self) -> bool:
        """Whether it is still to lower the floor, and has not since its pallets were stowed."""
        is_early = self._supply.shipment.search.spent < SAVING_UNTIL
        return is_early and not self.done and self._palletizer.cost >= self._stowed_cost

    def pallets(self) -> list[Unit]:
        return self._supply.pallets_of(self._palletizer)

    def to_stow(self) -> list[Unit]:
        self._stowed_cost = self._palletizer.cost
        return self.pallets()

    def step(self, might_save: bool) -> bool:
        """Return whether the pallets changed. `might_save` is whether fewer could save a truck."""
        spent = self._supply.shipment.search.spent
        if not might_save:
            share = min(1.0, spent / LAST_REBUILD)
        else:
            share = float(np.interp(spent, (SAVING_UNTIL, LAST_REBUILD), (TIDYING_FROM, 1), left=0))
        changed = self._palletizer.step(share)
        self.is_new |= changed
        return changed

    def supersedes(self, found: Loading, best: Loading) -> bool:
        """Later pallets are steadier and easier to pick, so they win unless they cost something."""
        if found is best or not self.is_new or found.rank[:-1] != best.rank[:-1]:
            return found.rank < best.rank
        if found.is_scattered and not best.is_scattered:
            return False
        if self._supply.options.lean == "compact":
            return found.rank.untidiness <= best.rank.untidiness + COMPACT_LEEWAY * len(best.loads)
        return len(found.notes()) <= len(best.notes())

    def adopted(self) -> list[Palletizer]:
        """Note that the best loading has these pallets; return a copy in which to polish them."""
        self.is_new, self._misses = False, 0
        return [] if self.done else [self._supply.fork(self.quantities, self._palletizer)]

    def keep_within(self, best: Loading) -> bool:
        """After a stowing, let `tidy` take only the floor that those trucks have to spare.

        Each second miss takes a pallet off that allowance. Returns whether the pallets changed.
        """
        palletizer, rules = self._palletizer, self._supply.shipment.problem.rules
        if self._supply.options.lean != "tidy" or not best.loads:
            return False
        self._misses += self.is_new
        if self._misses > 1 and palletizer.cost > palletizer.least_cost:
            self._misses, self._most_cost = 0, palletizer.cost - 1
        pallets, most = self.pallets(), self._most_cost
        if pallets and not self.is_new:
            own = sum(shares(pallets, self._supply.truck, rules)[:, FLOOR])
            spare = sum(
                1 - shares(load.units, load.vehicle, rules)[:, FLOOR].sum() for load in best.loads
            )
            most = min(most, palletizer.cost * (1 + max(0.0, spare) / own))
        changed = most < math.inf and palletizer.limit_cost(most)
        self.is_new |= changed
        return changed
