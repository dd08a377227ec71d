"""Ranks the blocks for a space, after Araya's VCS: value, contact, and the room that is lost."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solvers.containers.auto.balance import moment_of, slide_range
from solvers.containers.auto.records import (
    PRESSURE_SLACK,
    SLACK,
    Hold,
    Load,
    Shortlist,
    Stock,
    Tactic,
)
from solvers.containers.auto.spaces import flips
from solvers.search.jit import bare_kernel

FAR = 1e9


@bare_kernel
def rank_blocks(
    hold: Hold, tactic: Tactic, stock: Stock, load: Load, index: int, best: Shortlist, most: int
) -> int:
    """Put up to `most` blocks that fit space `index` on the shortlist, and count them."""
    blocks, within, usable, live = stock.blocks, stock.within, stock.usable, load.live
    tally, space = load.tally[0], load.spaces[index]
    dx, dy, dz = space.x1 - space.x0, space.y1 - space.y0, space.ceiling - space.z
    near, reach_x, reach_y = -1, dx, dy
    if tactic.overhang and hold.min_support < 1 and space.z > 0:
        near = _gather(hold, tactic, space, load.placed, tally, best.neighbours)
        reach_x, reach_y = _reach(best.neighbours, near, dx, dy, dz, hold.min_support)
    steps, gap_steps = within.shape[1] - 1, usable.shape[1] - 1
    step_x, step_y = int(reach_x / hold.length * steps), int(reach_y / hold.width * steps)
    step_z = int(dz / hold.height * steps)
    per_x, per_y, per_z = gap_steps / hold.length, gap_steps / hold.width, gap_steps / hold.height
    spare = hold.payload - tally.weight + SLACK
    log_allowance = 0.0
    if stock.pace > 0:
        room = hold.length * hold.width * hold.height - tally.volume
        log_allowance = np.log(max(spare, SLACK) / max(room, SLACK))
    found, to_beat, bonus = 0, -np.inf, tactic.contact + tactic.flush / 2
    tally.work += 20 + len(live) // 8
    for word in range(len(live)):
        bits = live[word] & within[0, step_x, word] & within[1, step_y, word]
        bits &= within[2, step_z, word] & stock.of_stop[tally.stop, word]
        while bits:
            bit: np.uint64 = trailing_zeros(bits)  # type: ignore[call-arg]
            bits &= bits - np.uint64(1)
            number = word * 64 + np.int64(bit)
            block = blocks[number]
            if block.merit + bonus <= to_beat:
                return found
            tally.work += 1
            if block.dx > reach_x + SLACK or block.dy > reach_y + SLACK or block.dz > dz + SLACK:
                continue
            if block.weight > spare or block.pressure > space.bearing + PRESSURE_SLACK:
                continue
            gap_x, gap_y, gap_z = dx - block.dx, dy - block.dy, dz - block.dz
            score = block.merit - stock.pace * max(0.0, block.log_density - log_allowance)
            if min(gap_x, gap_y) < -SLACK:
                held = max(0.0, 1 + min(0.0, gap_x) / block.least_dx)
                held *= 1 + min(0.0, gap_y) / block.least_dy
                if held < hold.min_support:
                    continue
                score -= tactic.overhang_cost * (
                    1 - min(1.0, dx / block.dx) * min(1.0, dy / block.dy)
                )
            gap_x, gap_y, gap_z = max(0.0, gap_x), max(0.0, gap_y), max(0.0, gap_z)
            lost_x = gap_x * (1 - usable[0, int(gap_x * per_x)])
            lost_y = gap_y * (1 - usable[1, int(gap_y * per_y)])
            lost_z = gap_z * (1 - usable[2, int(gap_z * per_z)])
            score -= tactic.side_loss * (lost_x / dx + lost_y / dy) + tactic.head_loss * lost_z / dz
            score -= tactic.own_loss * (lost_x / block.dx + lost_y / block.dy)
            score -= tactic.top_loss * block.top_waste * gap_z / dz
            if score + bonus <= to_beat or (space.tote_dx > 0 and not _sits_on_rims(block, space)):
                continue
            missing = False
            for i in range(block.skus):
                missing |= stock.needs[number, i, 1] > load.left[stock.needs[number, i, 0]]
            if missing:
                live[word] ^= np.uint64(1) << bit
                continue
            if near < 0:
                near = _gather(hold, tactic, space, load.placed, tally, best.neighbours)
            tally.work += 1 + near // 4
            score += _snugness(tactic, block, gap_z, best.neighbours, near)
            if score > to_beat and _balances(hold, tactic, tally, space, block):
                found = _insert(best.blocks, best.scores, min(found, most - 1), number, score)
                if found == most:
                    to_beat = best.scores[most - 1]
    return found


@bare_kernel
def _balances(
    hold: Hold, tactic: Tactic, tally: np.record, space: np.record, block: np.record
) -> bool:
    """Whether the load with this block can still be slid to where the axles carry it."""
    if min(hold.front_limit, hold.rear_limit) == np.inf:
        return True
    flipped = flips(hold, tactic, space)[0]
    x0 = space.x1 - block.dx if flipped else space.x0
    weight, moment = tally.weight + block.weight, tally.moment + moment_of(block, x0, flipped)
    front, back = min(tally.front, x0), max(tally.back, x0 + block.dx)
    least, most = slide_range(hold, weight, moment, front, back)
    return least <= most


@bare_kernel
def _insert(blocks: np.ndarray, scores: np.ndarray, count: int, block: int, score: float) -> int:
    slot = count
    while slot > 0 and scores[slot - 1] < score:
        blocks[slot], scores[slot] = blocks[slot - 1], scores[slot - 1]
        slot -= 1
    blocks[slot], scores[slot] = block, score
    return count + 1


@bare_kernel
def _sits_on_rims(block: np.record, space: np.record) -> bool:
    """Whether each of the block's lowest boxes covers whole totes, and so lies on their rims."""
    along, across = np.rint(block.base_dx / space.tote_dx), np.rint(block.base_dy / space.tote_dy)
    misfit = abs(block.base_dx - along * space.tote_dx) + abs(
        block.base_dy - across * space.tote_dy
    )
    return min(along, across) > 0 and misfit < 1e-9


@bare_kernel
def _snugness(
    tactic: Tactic, block: np.record, headroom: float, neighbours: np.ndarray, count: int
) -> float:
    """Scores how much of its surface touches, and how much of its top's edge meets a level top."""
    dx, dy, dz = block.dx, block.dy, block.dz
    touching = dx * dy * (2 if headroom <= tactic.nearness * dz else 1)
    flush = 0.0
    for index in range(count):
        other = neighbours[index]
        along = min(dx, other.x1) - max(0.0, other.x0)
        across = min(dy, other.y1) - max(0.0, other.y0)
        edge, gap, extent = (across, -along, dx) if across > along else (along, -across, dy)
        if edge > 0 and gap <= tactic.nearness * extent:
            touching += edge * max(0.0, min(dz, other.z1) - max(0.0, other.z0))
            if gap < SLACK and abs(other.z1 - dz) < SLACK:
                flush += edge
    contact = min(1.0, touching / (2 * (dx * dy + dy * dz + dz * dx)))
    return tactic.contact * contact + tactic.flush * min(0.5, flush / (2 * (dx + dy)))


@bare_kernel
def _gather(
    hold: Hold,
    tactic: Tactic,
    space: np.record,
    placed: np.ndarray,
    tally: np.record,
    out: np.ndarray,
) -> int:
    """List the walls and the blocks that rise beside a space, as seen from its corner."""
    flip_x, flip_y = flips(hold, tactic, space)
    margin = 1 / hold.min_support - 1 if tactic.overhang else 0.0
    margin_x = (space.x1 - space.x0) * (tactic.nearness + margin) + SLACK
    margin_y = (space.y1 - space.y0) * (tactic.nearness + margin) + SLACK
    count = 0
    tally.work += tally.placed // 8
    for index in range(-4, tally.placed):
        x0, x1, y0, y1, z0, z1 = -FAR, FAR, -FAR, FAR, 0.0, FAR
        if index >= 0:
            other = placed[index]
            x0, x1, y0, y1, z0, z1 = other.x0, other.x1, other.y0, other.y1, other.z0, other.z1
            if other.stop < tally.stop:  # nothing may go in front of or under a later stop
                x0 = z0 = 0.0
        elif index == -4:
            x1 = 0.0
        elif index == -3:
            x0 = hold.length
        elif index == -2:
            y1 = 0.0
        else:
            y0 = hold.width
        if z1 < space.z + SLACK or x0 > space.x1 + margin_x or x1 < space.x0 - margin_x:
            continue
        if y0 > space.y1 + margin_y or y1 < space.y0 - margin_y:
            continue
        seen = out[count]
        seen.x0, seen.x1 = (
            (space.x1 - x1, space.x1 - x0) if flip_x else (x0 - space.x0, x1 - space.x0)
        )
        seen.y0, seen.y1 = (
            (space.y1 - y1, space.y1 - y0) if flip_y else (y0 - space.y0, y1 - space.y0)
        )
        seen.z0, seen.z1 = z0 - space.z, z1 - space.z
        count += 1
    return count


@bare_kernel
def _reach(
    neighbours: np.ndarray, count: int, dx: float, dy: float, dz: float, min_support: float
) -> tuple[float, float]:
    """How far from its corner a block may extend, overhanging, before it hits something."""
    reach_x, reach_y = dx / min_support, dy / min_support
    for index in range(count):
        other = neighbours[index]
        if other.z0 < dz - SLACK and min(other.x1, other.y1) > SLACK and other.y0 < dy - SLACK:
            reach_x = min(reach_x, max(dx, other.x0))
    for index in range(count):
        other = neighbours[index]
        if other.z0 < dz - SLACK and min(other.x1, other.y1) > SLACK and other.x0 < reach_x - SLACK:
            reach_y = min(reach_y, max(dy, other.y0))
    return reach_x, reach_y
