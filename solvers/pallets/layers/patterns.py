"""Generates layer patterns: the most valuable piles that fit on the deck, for given prices.

Each try puts grids of piles into the first corner of the free rectangles, choosing by noisy
value per area. That makes rows, turned rows and pinwheels alike.
"""

import numpy as np

from solvers.pallets.layers.records import Deck
from solvers.pallets.span import EPS
from solvers.search.chance import Chance, below, uniform
from solvers.search.jit import kernel

MOST_BLOCKS = 40
MOST_SPACES = 256
FAR = 1e9
NOISE = 0.6


@kernel
def best_pattern(
    chance: Chance,
    piles: np.ndarray,
    candidates: np.ndarray,
    prices: np.ndarray,
    stock: np.ndarray,
    deck: Deck,
    tries: int,
    best: np.ndarray,
) -> int:
    """Put the best of that many patterns into `best`; return its number of blocks."""
    trial, left = np.empty_like(best), np.empty_like(stock)
    spaces, appeal = np.empty((MOST_SPACES, 4)), np.empty(len(candidates))
    best_value, best_count = 0.0, 0
    for _ in range(tries):
        noise, liking_for_large = NOISE * uniform(chance), uniform(chance) < 0.3
        for index in range(len(candidates)):
            pile = piles[candidates[index]]
            size = np.sqrt(pile.dx * pile.dy) if liking_for_large else pile.dx * pile.dy
            appeal[index] = _price(pile, prices) / size * (1 + noise * uniform(chance))
        for sku in range(len(stock)):
            left[sku] = stock[sku]
        count = _fill(chance, piles, candidates, appeal, left, deck, spaces, trial)
        value = -deck.cost_per_mm * centre(trial[:count], piles, deck)
        for block in trial[:count]:
            value += block.nx * block.ny * _price(piles[block.pile], prices)
        if value > best_value:
            best_value, best_count = value, count
            for index in range(count):
                best[index] = trial[index]
    return best_count


@kernel
def _price(pile: np.record, prices: np.ndarray) -> float:
    lower = pile["lower_count"] * prices[pile["lower_sku"]]
    return lower + pile["upper_count"] * prices[pile["upper_sku"]]


@kernel
def _fill(
    chance: Chance,
    piles: np.ndarray,
    candidates: np.ndarray,
    appeal: np.ndarray,
    left: np.ndarray,
    deck: Deck,
    spaces: np.ndarray,
    blocks: np.ndarray,
) -> int:
    boldness = min(1.0, max(0.0, 2.5 * uniform(chance) - 0.6))
    lead, whole_grids = below(chance, 2), uniform(chance)
    spaces[0, 0], spaces[0, 1], spaces[0, 2], spaces[0, 3] = -FAR, -FAR, FAR, FAR
    free, count, weight_left = 1, 0, deck.weight
    while free and count < len(blocks):
        first = _first_space(spaces, free, lead)
        block, chosen, most_appealing = blocks[count], 0, 0.0
        for index in range(len(candidates)):
            if appeal[index] <= most_appealing:
                continue
            pile = piles[candidates[index]]
            reach_x = max(boldness * pile.overhang_x, (pile.dx - deck.length) / 2)
            reach_y = max(boldness * pile.overhang_y, (pile.dy - deck.width) / 2)
            x, y = max(spaces[first, 0], -reach_x), max(spaces[first, 1], -reach_y)
            along = min(spaces[first, 2], deck.length + reach_x) - x + EPS
            across = min(spaces[first, 3], deck.width + reach_y) - y + EPS
            if along >= pile.dx and across >= pile.dy and _in_stock(pile, left, weight_left):
                chosen, most_appealing = index, appeal[index]
                block.pile, block.x, block.y = candidates[index], x, y
                block.nx, block.ny = int(along / pile.dx), int(across / pile.dy)
        if most_appealing == 0:
            free = _drop_space(spaces, free, first)
            continue
        pile = piles[block.pile]
        _shape_grid(chance, block, _in_stock(pile, left, weight_left), whole_grids)
        left[pile.lower_sku] -= block.nx * block.ny * pile.lower_count
        left[pile.upper_sku] -= block.nx * block.ny * pile.upper_count
        weight_left -= block.nx * block.ny * pile.weight
        taken = block.x, block.y, block.x + block.nx * pile.dx, block.y + block.ny * pile.dy
        free = _take_out(spaces, free, taken)
        count += 1
        appeal[chosen] *= 0.75 + 0.5 * uniform(chance)  # So that turns can alternate.
    return count


@kernel
def _in_stock(pile: np.record, left: np.ndarray, weight_left: float) -> int:
    count = left[pile["lower_sku"]] // pile["lower_count"]
    if pile["upper_count"]:
        count = min(count, left[pile["upper_sku"]] // pile["upper_count"])
    if count * pile["weight"] > weight_left + EPS:
        count = int((weight_left + EPS) / pile["weight"])
    return count


@kernel
def _shape_grid(chance: Chance, block: np.record, in_stock: int, whole_grids: float) -> None:
    """Cut the largest grid that fits down to the stock, and at times further."""
    nx, ny = block["nx"], block["ny"]
    if uniform(chance) > whole_grids:
        nx = 1 + below(chance, nx)
    if uniform(chance) > whole_grids:
        ny = 1 + below(chance, ny)
    if uniform(chance) < 0.5:
        nx = min(nx, in_stock)
        ny = min(ny, in_stock // nx)
    else:
        ny = min(ny, in_stock)
        nx = min(nx, in_stock // ny)
    block["nx"], block["ny"] = nx, ny


@kernel
def _first_space(spaces: np.ndarray, free: int, lead: int) -> int:
    first = 0
    for index in range(1, free):
        ahead = spaces[first, lead] - spaces[index, lead]
        if ahead > 0 or (ahead == 0 and spaces[index, 1 - lead] < spaces[first, 1 - lead]):
            first = index
    return first


@kernel
def _drop_space(spaces: np.ndarray, free: int, index: int) -> int:
    for side in range(4):
        spaces[index, side] = spaces[free - 1, side]
    return free - 1


@kernel
def _take_out(spaces: np.ndarray, free: int, taken: tuple[float, float, float, float]) -> int:
    """Replace each free rectangle that meets `taken` by what is left on its four sides."""
    for index in range(free - 1, -1, -1):
        along = min(spaces[index, 2], taken[2]) - max(spaces[index, 0], taken[0])
        across = min(spaces[index, 3], taken[3]) - max(spaces[index, 1], taken[1])
        if min(along, across) <= 2 * EPS:
            continue
        for side in range(4):
            if free == len(spaces):
                break
            for other in range(4):
                spaces[free, other] = spaces[index, other]
            spaces[free, side] = taken[(side + 2) % 4]
            if min(spaces[free, 2] - spaces[free, 0], spaces[free, 3] - spaces[free, 1]) > EPS:
                free += not _within_another(spaces, free, index)
        free = _drop_space(spaces, free, index)
    return free


@kernel
def _within_another(spaces: np.ndarray, new: int, parent: int) -> bool:
    for index in range(new):
        starts_before = spaces[index, 0] <= spaces[new, 0] and spaces[index, 1] <= spaces[new, 1]
        ends_after = spaces[index, 2] >= spaces[new, 2] and spaces[index, 3] >= spaces[new, 3]
        if starts_before and ends_after and index != parent:
            return True
    return False


@kernel
def centre(blocks: np.ndarray, piles: np.ndarray, deck: Deck) -> float:
    """Move a layer as near to the middle as overhang allows; return how far it passes the ends."""
    x0 = y0 = east = north = FAR
    x1 = y1 = west = south = -FAR
    for block in blocks:
        pile = piles[block.pile]
        end_x, end_y = block.x + block.nx * pile.dx, block.y + block.ny * pile.dy
        x0, y0, x1, y1 = min(x0, block.x), min(y0, block.y), max(x1, end_x), max(y1, end_y)
        west = max(west, -pile.overhang_x - block.x)
        south = max(south, -pile.overhang_y - block.y)
        east = min(east, deck.length + pile.overhang_x - end_x)
        north = min(north, deck.width + pile.overhang_y - end_y)
    shift_x = min(max((deck.length - x0 - x1) / 2, west), east)
    shift_y = min(max((deck.width - y0 - y1) / 2, south), north)
    for block in blocks:
        block.x += shift_x
        block.y += shift_y
    return max(0.0, -x0 - shift_x) + max(0.0, x1 + shift_x - deck.length)
