"""The pallets of one stop are alike in height, weight and steadiness."""

from solvers import parse_problem
from solvers.pallets.auto import Palletizer
from solvers.pallets.auto.builder import MILLISECOND, Builder
from solvers.pallets.auto.evening import least_tipping_of
from solvers.pallets.auto.leans import LEANS
from solvers.search import Search, Stop
from tests.support.pallet_problems import box, problem_of
from webplanner.examples import example_problem


def first_heights(problem, **options):
    palletizer = Palletizer(parse_problem(problem), Search(Stop()), **options)
    return sorted(pallet.height for pallet in palletizer.pallets())


def test_even_the_first_plan_shares_out_a_nearly_empty_pallet():
    """Nine layers, of which a pallet holds eight."""
    problem = problem_of(box("A", 600, 400, 200, 20), box("B", 400, 400, 200, 24))
    assert first_heights(problem) == [800, 1000]
    assert first_heights(problem, lean="tidy") == [200, 1600]


def test_whole_pallets_of_one_sku_give_nothing_to_a_nearly_empty_one():
    assert first_heights(problem_of(box("A", 600, 400, 200, 2 * 32 + 4))) == [200, 1600, 1600]


def test_beside_whole_pallets_the_mixed_ones_are_still_evened_out():
    bulk = box("bulk", 300, 200, 200, 11 * 128)
    problem = problem_of(bulk, box("A", 600, 400, 200, 20), box("B", 400, 400, 200, 24))
    assert first_heights(problem) == [800, 1000] + [1600] * 11


def test_heavy_goods_are_shared_among_the_pallets():
    """Each SKU is three layers: 240 kg of tins or jars, or 24 kg of crisps or rolls."""
    weights = {"tins": 20, "jars": 20, "crisps": 2, "rolls": 2}
    boxes = [
        box(sku, 600 - n, 400, 260, 12, weight=weight)
        for n, (sku, weight) in enumerate(weights.items())
    ]
    palletizer = Palletizer(parse_problem(problem_of(*boxes)), Search(Stop()))
    for spent in (0.6, *[0.7] * 8):
        palletizer.step(spent, work=20 * MILLISECOND)
    assert [(p.weight, len(p.counts)) for p in palletizer.pallets()] == [(264, 2)] * 2


def test_polishing_makes_none_of_several_pallets_tippy_to_lower_it():
    stores = example_problem("grocery-stores")
    boxes = [b | {"quantity": b["quantity"] // 4} for b in stores["boxes"] if b["stop"] == 1]
    problem = {"kind": "pallets", "boxes": boxes, "pallet": stores["pallet"]}
    palletizer = Palletizer(parse_problem(problem), Search(Stop()))
    job, steady, figures = palletizer.jobs[1], LEANS["balanced"].polish.steady, []
    builder = Builder(job.consignment, 0)
    for _ in range(12):
        palletizer.step(1.0, work=25 * MILLISECOND)
        figures.append([min(steady, least_tipping_of(builder, [x])) for x in job.incumbent.loads])
    assert len(figures[0]) > 1
    assert all(list(history) == sorted(history) for history in zip(*figures, strict=True))
