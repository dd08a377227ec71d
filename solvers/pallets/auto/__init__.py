"""The `auto` method: the fewest pallets, then few picks, then low and steady loads.

One compiled search builds a single load from boxes that each have a value. Column generation and
squeezing set those values so that the loads add up to few pallets; polishing then reuses the same
search on each load. `Palletizer` runs all of it in steps, for this method and for trucks.
"""

from solvers.pallets.auto.palletizer import Palletizer
from solvers.pallets.auto.replan import Replanner
from solvers.pallets.model import Pallet, PalletsPlan, PalletsProblem
from solvers.pallets.options import AutoOptions
from solvers.search import Search, Stop
from solvers.stacking.model import Box


def run(problem: PalletsProblem, search: Search, options: AutoOptions) -> PalletsPlan:
    palletizer = (
        Replanner(problem, search.start, search, options)
        if isinstance(search.start, PalletsPlan)
        else Palletizer(problem, search, lean=options.lean, whole_pallets=options.whole_pallets)
    )
    changed = True
    while True:
        stage, best, mean, worst = palletizer.scores()
        search.report(
            best, mean, worst, stage=stage, layout=palletizer.layout() if changed else None
        )
        if palletizer.done or search.finished():
            return palletizer.layout()()
        changed = palletizer.step(search.spent)


def warm_up() -> None:
    box = Box(sku="carton", length=400, width=300, height=200, quantity=9)
    problem = PalletsProblem(boxes=[box], pallet=Pallet(length=1200, width=800))
    Palletizer(problem, Search(Stop())).step(1.0, work=1)
