"""Prepares one container's search: its blocks, and the tables that find and score them."""

import math

import numpy as np

from solvers.containers.auto.blocks import join_blocks, make_grids
from solvers.containers.auto.records import BLOCK, MAX_SKUS_IN_BLOCK, SLACK, Hold, Stock, Tactic
from solvers.search.jit import kernel

THINNINGS = (1.0, 1.15, 1.3, 1.6, 2.0, 3.0, 6.0, math.inf)
SIZE_STEPS = 96
GAP_STEPS = 2048
MASKED_SKUS = 512
"""Blocks of further SKUs are found to be used up only when they are looked at."""


def make_stock(
    hold: Hold, tactic: Tactic, poses: np.ndarray, counts: np.ndarray
) -> tuple[Stock, np.ndarray]:
    """The stock, and its blocks in the order made, which `origin`, `first` and `second` index."""
    made, needs = _make_blocks(hold, tactic, poses, counts)
    usable = np.stack([_usable(hold, tactic, poses, counts, axis) for axis in range(3)])
    _rate(made, hold, tactic, usable)
    order = np.argsort(-made["merit"], kind="stable")
    blocks, needs = made.take(order), needs[order]
    words = (len(blocks) + 63) // 64
    within = np.zeros((3, SIZE_STEPS + 1, words), np.uint64)
    needing = np.zeros((min(len(counts), MASKED_SKUS), words), np.uint64)
    of_stop = np.zeros((poses["stop"].max() + 1, words), np.uint64)
    _mark(hold, blocks, needs, within, needing, of_stop)
    weight = np.zeros(len(counts))
    weight[poses["sku"]] = poses["weight"]
    stock = Stock(
        blocks,
        needs,
        within=np.bitwise_or.accumulate(within, axis=1),
        without=~needing,
        of_stop=of_stop,
        usable=usable,
        counts=counts,
        least_side=float(min(poses["dx"].min(), poses["dy"].min())),
        least_height=float(poses["dz"].min()),
        pace=tactic.pace if weight @ counts > hold.payload else 0.0,
    )
    return stock, made


def _make_blocks(
    hold: Hold, tactic: Tactic, poses: np.ndarray, counts: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    grids = np.zeros(tactic.grids + 8 * len(poses), BLOCK)
    trials = (make_grids(hold, poses, counts, thinning, grids) for thinning in THINNINGS)
    count = next(count for count in trials if count >= 0)
    blocks = np.zeros(count + (tactic.joined_blocks if hold.bridging else 0), BLOCK)
    blocks[:count] = grids.take(np.argsort(grids["boxes"][:count], kind="stable"))
    needs = np.zeros((len(blocks), MAX_SKUS_IN_BLOCK, 2), np.int32)
    needs[:count, 0, 0] = poses["sku"][blocks["pose"][:count]]
    needs[:count, 0, 1] = blocks["boxes"][:count]
    if count < len(blocks):
        count = join_blocks(hold, counts, tactic.min_block_fill, blocks, needs, count)
    blocks["origin"] = np.arange(len(blocks))
    return blocks[:count], needs[:count]


def _rate(blocks: np.ndarray, hold: Hold, tactic: Tactic, usable: np.ndarray) -> None:
    """Fill in the parts of each block's score that do not depend on where it goes."""
    blocks["log_density"] = np.log(np.maximum(blocks["weight"] / blocks["volume"], 1e-9))
    blocks["merit"] = (
        np.log(blocks["value"])
        - tactic.few_boxes * np.log(blocks["boxes"])
        + tactic.heavy_first * blocks["log_density"]
    )
    top = np.ones(len(blocks))
    for axis, side in enumerate(("dx", "dy")):
        flat = blocks[f"top_{side}"]
        top *= usable[axis, (flat / hold[axis] * GAP_STEPS).astype(int)] * flat / blocks[side]
    blocks["top_waste"] = np.where(blocks["bearing"] < 0, 1.0, 1.0 - top)


def _usable(
    hold: Hold, tactic: Tactic, poses: np.ndarray, counts: np.ndarray, axis: int
) -> np.ndarray:
    """For each gap, the share that a row of boxes can span, less where few boxes are that small."""
    step = hold[axis] / GAP_STEPS
    sizes = poses[("dx", "dy", "dz")[axis]]
    spanned = np.zeros(GAP_STEPS + 1)
    _span_gaps(np.unique(np.maximum(sizes, step))[:256], step, spanned)
    gaps = np.arange(1, GAP_STEPS + 2) * step
    smallest = np.full(len(counts), np.inf)
    np.minimum.at(smallest, poses["sku"], sizes)
    order = np.argsort(smallest, kind="stable")
    small_enough = np.append(0, np.cumsum(counts[order]))[np.searchsorted(smallest[order], gaps)]
    return np.maximum.accumulate(spanned) / gaps * (small_enough / counts.sum()) ** tactic.scarcity


@kernel
def _span_gaps(sizes: np.ndarray, step: float, spanned: np.ndarray) -> None:
    """Set each step to the shortest row of boxes that ends within it, if any does."""
    for start in range(len(spanned)):
        if start == 0 or spanned[start] > 0:
            for size in sizes:
                row = spanned[start] + size
                end = int(row / step)
                if end < len(spanned) and (spanned[end] == 0 or row < spanned[end]):
                    spanned[end] = row


@kernel
def _mark(
    hold: Hold,
    blocks: np.ndarray,
    needs: np.ndarray,
    within: np.ndarray,
    needing: np.ndarray,
    of_stop: np.ndarray,
) -> None:
    for index in range(len(blocks)):
        block, word, bit = blocks[index], index // 64, np.uint64(1) << np.uint64(index % 64)
        within[0, int((block.dx - 2 * SLACK) / hold.length * SIZE_STEPS), word] |= bit
        within[1, int((block.dy - 2 * SLACK) / hold.width * SIZE_STEPS), word] |= bit
        within[2, int((block.dz - 2 * SLACK) / hold.height * SIZE_STEPS), word] |= bit
        of_stop[block.stop, word] |= bit
        for i in range(block.skus):
            if needs[index, i, 0] < len(needing):
                needing[needs[index, i, 0], word] |= bit
