"""The tactics worth trying on a cargo, and ways to vary them."""

from typing import TypeVar

import numpy as np

from solvers.containers.loading.records import Hold, Limits, Tactic
from solvers.containers.loading.units import Offer
from solvers.containers.loading.zones import are_lids
from solvers.stacking.balance import centre_window

Choice = TypeVar("Choice")

JITTER = 0.05
JITTERED = (
    "climb",
    "contact",
    "flush",
    "side_loss",
    "head_loss",
    "top_loss",
    "few_boxes",
    "scarcity",
    "pace",
    "lid_room",
)

QUICK = Tactic(from_front=True, grids=2000, joined_blocks=0)
SHORTENING = Tactic(from_front=True, overhang=True, joined_blocks=1000, lid_room=0.0)
_WALLS = Tactic(
    walls=True,
    lid_room=0.0,
    from_front=True,
    joined_blocks=0,
    contact=4.0,
    flush=0.3,
    side_loss=3.5,
    head_loss=1.5,
    top_loss=6.0,
    few_boxes=0.1,
    tall=0.8,
    wide=1.0,
)
WALLS = {
    "balanced": _WALLS,
    "compact": _WALLS._replace(compact=True),
    "tidy": _WALLS._replace(run_cost=4.0, least_section=0.3),
}
"""For each lean, how a load is built for a crew."""

SHORT_STOPS = Tactic(
    flush=0.3,
    side_loss=4.5,
    head_loss=3.5,
    top_loss=12.0,
    joined_cost=0.45,
    few_boxes=0.25,
    tall=0.6,
    wide=0.25,
    scarcity=0.8,
)
"""Where stops share a container, each does best as a wall: tall, wide and of plain grids."""
UPRIGHT = SHORT_STOPS._replace(from_front=True, tall=1.0, wide=0.6)
"""For many small boxes. They pack as densely in walls as in long layers, which a crew could only
lay a metre at a time, turning from SKU to SKU."""
DENSE_WALLS = _WALLS._replace(switch=0.3, least_section=0.0, bare_last=0.0, lid_room=2.0)
"""Between the two: built for a crew, but with every gap filled."""


def tactics_for(
    hold: Hold, limits: Limits, offer: Offer, thread: int, by_hand: bool
) -> list[Tactic]:
    poses = offer.each
    volume, weight = poses["volume"] @ offer.counts, poses["weight"] @ offer.counts
    stops = len(np.unique(poses["stop"]))
    is_shared = stops > max(1, volume / hold.room)
    usual = UPRIGHT if by_hand else SHORT_STOPS if is_shared else Tactic()
    usual = usual._replace(overhang=hold.min_support < 1)
    tactics = [usual]
    if usual.overhang and thread:
        tactics.append(usual._replace(overhang=False))
    if stops > 1:
        tactics.append(usual._replace(mix_stops=True))
    nearest, furthest = centre_window(limits.departure, min(weight, hold.payload))
    if nearest > 0 or furthest < hold.length:
        tactics += [usual._replace(from_front=True, heavy_first=bias) for bias in (0.0, 1.0, -1.0)]
    if weight > hold.payload:
        tactics += [usual._replace(pace=pace) for pace in (0.0, 6.0)]
    if np.isfinite(poses["max_top_load"]).any():
        tactics += [usual._replace(heavy_first=0.5, top_loss=2 * usual.top_loss)]
    if are_lids(hold, poses).any():
        tactics.append(usual._replace(lid_room=0.0))
    return tactics


def jitter(tactic: Tactic, rng: np.random.Generator, strength: float = 1.0) -> Tactic:
    """The tactic with its weights shaken, so that no two attempts are the same."""
    factors = np.exp(rng.normal(0, JITTER * strength, len(JITTERED))).tolist()
    shaken = {name: getattr(tactic, name) * f for name, f in zip(JITTERED, factors, strict=True)}
    return tactic._replace(**shaken)


def vary(tactic: Tactic, rng: np.random.Generator) -> Tactic:
    """A tactic that also makes other blocks, and takes the spaces in another order."""

    def either(usual: Choice, other: Choice, chance: float = 0.5) -> Choice:
        return other if rng.random() < chance else usual

    varied = tactic._replace(
        from_front=either(False, True),
        climb=either(tactic.climb, 1.0, chance=0.3),
        joined_per_sku=either(tactic.joined_per_sku, 1000),
        min_block_fill=either(tactic.min_block_fill, 0.95),
        void_loss=either(tactic.void_loss, 0.0),
        tall=rng.normal(tactic.tall, 0.25),
        joined_cost=rng.normal(tactic.joined_cost, 0.15),
    )
    return jitter(varied, rng, 6)
