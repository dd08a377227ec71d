"""Each program of the `layers` chain against brute force."""

import random
from functools import cache
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest

from solvers.pallets.layers.chain import Chain
from solvers.pallets.layers.cutting import Effort, Pattern, cutting_stock
from solvers.pallets.layers.lot import Lot
from solvers.pallets.layers.merging import Piece, merge_sparse, pack_in_levels
from solvers.pallets.layers.ordering import hamiltonian_path, ordered_tower
from solvers.pallets.layers.room import Room
from solvers.pallets.model import Pallet
from solvers.search import Search, Stop
from solvers.stacking.model import Box, Rules

THOROUGH = Effort(first_rounds=50, later_rounds=10, exact_work=1)


def search():
    return Search(Stop())


def lot_of(*sizes, traits=None, tolerance=0):
    boxes = [
        Box(sku=str(n), length=dx, width=dy, height=dz, quantity=count, **(traits or {}).get(n, {}))
        for n, (dx, dy, dz, count) in enumerate(sizes)
    ]
    pallet = Pallet(length=1200, width=800, max_load_height=1000)
    return Lot(boxes, Room(pallet, Rules(height_tolerance=tolerance)), seed=1)


def fewest_groups(items, fits):
    """The least number of groups, each passing `fits`, by trying every partition."""

    @cache
    def least(left):
        if not left:
            return 0
        groups = ((left[0], *c) for size in range(len(left)) for c in combinations(left[1:], size))
        return min(
            1 + least(tuple(i for i in left if i not in group))
            for group in groups
            if fits([items[i] for i in group])
        )

    return least(tuple(range(len(items))))


@pytest.mark.parametrize("seed", range(8))
def test_cutting_stock_finds_the_cheapest_exact_cover(seed):
    rng = random.Random(seed)
    sizes, demand = rng.sample(range(2, 8), 3), np.array([rng.randint(1, 4) for _ in range(3)])
    cuts = [cut for cut in product(range(5), repeat=3) if 0 < np.dot(cut, sizes) <= 10]
    forbidden = rng.choice([cut for cut in cuts if sum(cut) > 1])
    patterns = [Pattern(cut, np.array(cut), 1) for cut in cuts]
    singles = [p for p in patterns if sum(p.thing) == 1][::-1]

    def generate(_, left):
        return [p for p in patterns if (p.uses <= left).all()]

    chosen = cutting_stock(demand, singles, generate, search(), THOROUGH, forbidden.__ne__)
    items = [kind for kind, count in enumerate(demand) for _ in range(count)]
    best = fewest_groups(items, lambda g: forbidden != tuple(map(g.count, range(3))) in cuts)
    assert np.sum(chosen, axis=0).tolist() == demand.tolist()
    assert forbidden not in chosen
    assert len(chosen) == best


@pytest.mark.parametrize("seed", range(6))
def test_step_2_finds_the_least_total_height(seed):
    """Boxes too long to turn lie side by side, so a layer is any set that fits the width."""
    rng = random.Random(seed)
    sizes = [(1200, rng.choice([200, 300, 500]), rng.choice([170, 230]), 2) for _ in range(4)]
    lot = lot_of(*sizes)
    layers = Chain(lot, search(), THOROUGH).choose_layers()
    best = sum(
        height * fewest_groups([s[1] for s in sizes * 2 if s[2] == height], lambda g: sum(g) <= 800)
        for height in (170, 230)
    )
    assert sum(layer.uses for layer in layers).tolist() == [2] * 4
    assert sum(layer.height for layer in layers) == best


def test_a_pattern_holds_stacks_that_add_up_to_its_height():
    lot = lot_of((600, 800, 300, 1), (600, 800, 200, 1), (600, 800, 100, 1))
    assert [layer.height for layer in Chain(lot, search(), THOROUGH).choose_layers()] == [300]


def test_a_pattern_may_be_a_pinwheel():
    pallet = Pallet(length=500, width=500)
    lot = Lot([Box(sku="A", length=300, width=200, height=9, quantity=4)], Room(pallet, Rules()), 1)
    assert len(Chain(lot, search(), THOROUGH).choose_layers()) == 1


def fit_in_levels(pieces):
    for turns in product((0, 1), repeat=len(pieces)):
        ways = [
            piece[1::-1] if turn else piece[:2] for piece, turn in zip(pieces, turns, strict=True)
        ]
        for level_of in product(range(len(ways)), repeat=len(ways)):
            levels = [
                [w for w, n in zip(ways, level_of, strict=True) if n == k] for k in set(level_of)
            ]
            lengths = [sum(way[0] for way in level) for level in levels]
            if max(lengths) <= 12 and sum(max(way[1] for way in level) for level in levels) <= 8:
                return True
    return False


@pytest.mark.parametrize("seed", range(8))
def test_step_3_packs_levels_into_the_fewest_layers(seed):
    rng = random.Random(seed)
    pieces = [Piece(rng.randint(3, 9), rng.randint(3, 7)) for _ in range(4)]
    layers = pack_in_levels(pieces, 12, 8, np.inf, search())
    assert len(layers) == fewest_groups(pieces, fit_in_levels)
    assert sorted(spot.piece for spots in layers for spot in spots) == [0, 1, 2, 3]
    for spots in layers:
        covered = np.zeros((20, 20), int)
        for piece, turned, x, y in spots:
            dx, dy = pieces[piece][1::-1] if turned else pieces[piece][:2]
            covered[int(x) : int(x + dx), int(y) : int(y + dy)] += 1
        assert covered.max() == 1
        assert covered.sum() == covered[:12, :8].sum()


def test_sparse_layers_of_different_heights_become_one():
    lot = lot_of((500, 700, 110, 1), (700, 500, 130, 1), (1200, 800, 170, 1))
    merged = merge_sparse(lot.lone_boxes(), lot, search())
    assert sorted((layer.height, layer.merged_from) for layer in merged) == [(130, 2), (170, 1)]


@pytest.mark.parametrize("seed", range(8))
def test_step_4_finds_the_fewest_pallets(seed):
    rng = random.Random(seed)
    heights = rng.sample(range(150, 800, 10), 7)
    lot = lot_of(*((1200, 800, height, 1) for height in heights))
    towers = Chain(lot, search(), THOROUGH).choose_pallets(lot.lone_boxes())
    assert len(towers) == fewest_groups(heights, lambda group: sum(group) <= 1000)


@pytest.mark.parametrize("seed", range(12))
def test_step_5_finds_the_best_path_whenever_there_is_one(seed):
    rng = random.Random(seed)
    arcs = {pair: rng.randint(1, 9) for pair in permutations(range(5), 2) if rng.random() < 0.35}

    def weight(path):
        return sum(arcs.get(pair, -np.inf) for pair in pairwise(path))

    path = hamiltonian_path(5, arcs, search())
    assert (weight(path) if path else -np.inf) == max(map(weight, permutations(range(5))))


def test_a_small_box_cannot_stand_in_an_open_tote_so_the_lid_goes_between():
    sizes = (300, 300, 100, 1), (1200, 800, 110, 1), (1200, 800, 130, 1)
    lot = lot_of(*sizes, traits={1: {"open_top": True}})
    small, tote, closed = lot.lone_boxes()
    assert ordered_tower([small, closed, tote], lot, search()).skus == ["1", "2", "0"]
    assert len(Chain(lot, search(), THOROUGH).choose_pallets([small, tote])) == 2


@pytest.mark.parametrize(
    ("tolerance", "upper_length", "pallets"), [(5, 1200, 1), (4, 1200, 2), (5, 200, 2)]
)
def test_a_lower_top_holds_within_the_tolerance_if_another_touches(
    tolerance, upper_length, pallets
):
    """The upper box lies across a high and a low top, or else over the low one alone."""
    sizes = (400, 800, 205, 1), (800, 800, 200, 1), (upper_length, 800, 100, 1)
    lot = lot_of(*sizes, traits={2: {"max_top_load": 0}}, tolerance=tolerance)
    high, low, upper = lot.lone_boxes()
    side_by_side = np.concatenate([high.blocks, low.blocks])
    side_by_side["x"], side_by_side["y"] = (0, 400), 0
    layers = [lot.layer(side_by_side), upper]
    assert len(Chain(lot, search(), THOROUGH).choose_pallets(layers)) == pallets


@pytest.mark.parametrize(("tolerance", "heights"), [(5, [205]), (4, [200, 205])])
def test_heights_within_the_tolerance_share_a_layer(tolerance, heights):
    lot = lot_of((600, 800, 205, 1), (600, 800, 200, 1), tolerance=tolerance)
    layers = Chain(lot, search(), THOROUGH).choose_layers()
    assert sorted(layer.height for layer in layers) == heights
    assert all(layer.merged_from == 1 for layer in layers)
