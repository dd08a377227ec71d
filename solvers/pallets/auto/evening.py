"""Which pallets of a plan to even out, and a quick way to fill up a nearly empty one."""

from collections.abc import Iterable

import numpy as np

from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.consignment import Consignment
from solvers.pallets.auto.leans import STEADY
from solvers.pallets.auto.load import Load, total_counts, without

MOST_PALLETS = 10
"""In a longer plan, only a nearly empty pallet is evened out, with `PARTNERS` mixed ones."""
PARTNERS = 2
NEARLY_EMPTY = 0.5
"""As a share of the size of the fullest pallet that it is evened out with."""
CEILINGS = (0.25, 0.55, 0.85)
"""The quick way tries these in turn, as shares of the way from the mean height to the greatest."""
WORK_PER_BOX, MOST_WORK = MILLISECOND // 10, 3 * MILLISECOND
HEAT = 0.1
"""In mean box values."""
HEAVY_LOW = 0.3
"""The charge, in pallets, for a centre of gravity at the ceiling. Once loads are pressed tight,
polishing can seldom turn a top-heavy one over."""
VALUE = 4.0
"""Of a full pallet's boxes, so that no charge makes it worth leaving one off."""


def to_even_out(loads: list[Load]) -> list[Load]:
    """Never at the price of whole, repeated pallets of one class."""
    if len(loads) < 2 or any(load.given or not load.type.outlines.flat for load in loads):
        return []
    is_short = len(loads) <= MOST_PALLETS and len({load.type for load in loads}) == 1
    if is_short and all(_is_mixed(load) for load in loads if loads.count(load) > 1):
        return loads
    return _around_the_emptiest(loads)


def filled_up(consignment: Consignment, loads: list[Load]) -> list[Load]:
    """The plan with the tops of a few tall loads moved onto its nearly empty one, if it has one.

    It takes a few milliseconds, and the same loads always give the same result.
    """
    if not (to_even_out(loads) and (part := _around_the_emptiest(loads))):
        return loads
    builder, (emptiest, *partners) = Builder(consignment, 0), part
    steady = min(STEADY, least_tipping_of(builder, part))
    mean = sum(load.height for load in part) / len(part)
    for share in CEILINGS:
        ceiling = mean + share * (tallest(part) - mean)
        cut = cut_down(builder, partners, ceiling)
        stock = total_counts(consignment, part) - total_counts(consignment, cut)
        built = built_under(builder, emptiest, stock, ceiling, MOST_WORK)
        new = [built, *cut]
        if len(built) == stock.sum() and all(new) and least_tipping_of(builder, new) >= steady:
            return without(loads, part) + new
    return loads


def built_under(
    builder: Builder, start: Load, stock: np.ndarray, ceiling: float, most_work: int
) -> Load:
    """As much of the stock as a short search gets under the ceiling, with the heavy boxes low."""
    values, boxes = VALUE * builder.consignment.sizes, max(1, stock.sum())
    heat = HEAT * (stock @ values) / boxes
    aim = builder.aim(ceiling=ceiling, heat=heat, cooled=heat / 10, heavy_low=HEAVY_LOW / ceiling)
    outcome = builder.search(start, stock, values, aim, min(most_work, boxes * WORK_PER_BOX))
    return outcome.best or outcome.last


def cut_down(builder: Builder, loads: Iterable[Load], height: float) -> list[Load]:
    """Each without its boxes that reach above that height."""
    return [builder.appraise(load.with_only(load.far_edges("z") <= height)).last for load in loads]


def least_tipping_of(builder: Builder, loads: list[Load]) -> float:
    """The g that all of them are sure to withstand."""
    figures = []
    for load in loads:
        builder.appraise(load, builder.aim(min_tipping=0.0, per_shortfall=0.0))
        figures.append(builder.tipping_of_last(load.type))
    return min(figures)


def tallest(loads: list[Load]) -> float:
    return max((load.height for load in loads), default=1.0)


def _around_the_emptiest(loads: list[Load]) -> list[Load]:
    """A nearly empty load, then the tallest mixed ones on its type of pallet; or nothing."""
    emptiest = min(loads, key=lambda load: (load.size, load.checksum))
    mixed = [x for x in without(loads, [emptiest]) if x.type is emptiest.type and _is_mixed(x)]
    partners = sorted(mixed, key=lambda load: (-load.height, load.checksum))[:PARTNERS]
    is_uneven = any(emptiest.size < NEARLY_EMPTY * load.size for load in partners)
    return [emptiest, *partners] if is_uneven else []


def _is_mixed(load: Load) -> bool:
    return bool(load.classes.min() < load.classes.max())
