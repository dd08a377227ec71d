"""What a load's flaws weigh, by `lean`. Every figure here was tuned on the benchmarks."""

from typing import NamedTuple

from solvers.pallets.auto.kernels.merit import DOUBLING_SHORTFALL
from solvers.pallets.auto.load import Load

STEADY = 0.22
"""While boxes are shared among pallets, a load that withstands fewer g than this is charged."""
TOWER = 0.1
"""A load with more shortfall than this is a tower. It tips at about 0.17 g or less."""
TOWER_FLOOR = (0.13, 0.2)
"""The range of the g that some searches demand outright while a plan has a tower. A charge alone
gives way as loose boxes gain value."""
ALLOWED_COST = 0.3
"""What a pallet counts for beside the charges, while the plan keeps within its allowance."""
FULL_CHARGES_UP_TO = 40
"""Pallets."""


class Charges(NamedTuple):
    """In pallets. They steer which loads are built, but never outrank the count of pallets."""

    per_run: float
    per_shortfall: float
    per_top_heavy: float = 0.8

    def for_plan_of(self, pallets: int) -> "Charges":
        """A long plan gets less of them, or together they would outweigh several pallets."""
        share = min(1.0, FULL_CHARGES_UP_TO / max(1, pallets))
        return Charges(*(share * charge for charge in self))

    def of(self, load: Load) -> float:
        short = load.shortfall * (1 + load.shortfall / DOUBLING_SHORTFALL)
        return (
            self.per_run * load.runs
            + self.per_shortfall * short
            + self.per_top_heavy * load.top_heavy
        )


USUAL_CHARGES = Charges(per_run=0.005, per_shortfall=0.1, per_top_heavy=0.2)
"""While the search looks for the fewest pallets."""
TIGHT_CHARGES = Charges(per_run=0.001, per_shortfall=0.0, per_top_heavy=0.0)
"""Instead, where only squeezing can save a pallet: it needs all its freedom and its speed."""


class PolishWeights(NamedTuple):
    """The weights of a load's qualities, where its height, as a share of the tallest, weighs 1."""

    heavy_low: float
    support: float
    interlock: float
    run: float
    tipping: float
    """For each g that the load lacks of `steady`."""
    steady: float
    steadying: float
    """While it lacks any, the least share of the tries that aim at nothing else."""


class Lean(NamedTuple):
    charges: Charges
    """Once the pallets are fewest."""
    polish: PolishWeights
    extra_cost: float = 0.0
    """The share by which the cost may rise for the sake of the charges."""
    exact_tipping: bool = False
    """Whether polished loads are ranked by the exact tipping program, not the estimate."""
    uneven_weight: float = 0.15
    """While a few loads are evened out, the charge in pallets for one of twice the mean weight."""


LEANS = {
    "compact": Lean(
        USUAL_CHARGES, PolishWeights(0.02, 0.01, 0.002, 0.002, 0.2, 0.15, 0.1), uneven_weight=0
    ),
    "balanced": Lean(Charges(0.012, 0.25), PolishWeights(0.15, 0.08, 0.025, 0.015, 0.6, 0.21, 0.4)),
    "stable": Lean(
        Charges(0.004, 0.5), PolishWeights(0.2, 0.2, 0.05, 0.005, 5.0, 0.5, 0.9), exact_tipping=True
    ),
    "tidy": Lean(
        Charges(0.08, 0.9, 2.0),
        PolishWeights(0.15, 0.08, 0.025, 0.05, 0.6, 0.21, 0.4),
        extra_cost=0.15,
    ),
}
