from solvers.pallets.model import PalletsPlan, PalletsProblem
from webplanner.exports.paper import Listing, Section
from webplanner.kinds import Result
from webplanner.kinds.boxes.pallet_papers import pallet_sections
from webplanner.kinds.boxes.tables import left_behind, pallet_table
from webplanner.kinds.pallets.tables import PLACES, numbered_pallets


def papers(result: Result[PalletsProblem, PalletsPlan]) -> list[Section]:
    stacks = numbered_pallets(result.plan)
    lists = [
        Listing(left_behind(result)),
        Listing(pallet_table(result, PLACES, stacks), ticks=True),
    ]
    return [Section("", lists), *pallet_sections(result, stacks)]
