"""From a genome to stacked pallets, and from those to its fitness."""

import numpy as np

from solvers.pallets.boundary_ga.records import ORDER, Job, Workspace
from solvers.pallets.boundary_ga.settle import NO_ROOM, STAYS, settle
from solvers.pallets.boundary_ga.staircase import lay_out
from solvers.pallets.span import EPS
from solvers.search.jit import kernel

TAKEN = -1
STEADY = 0.95
"""A box with less stability than this counts as shaky."""
RULE_PENALTY = 0.5
"""What a genome loses when each of its boxes breaks a rule once, at grade 1."""


@kernel
def fitness(genome: np.ndarray, job: Job, work: Workspace) -> float:
    """V, less the penalties for spare pallets, broken rules and shaky boxes."""
    broken = decode(genome, job, work)
    rules, placed = job.rules[0], work.placed
    v1, v2, v3, v4 = score_terms(placed, job.shapes, rules.length * rules.width)
    score = rules.c1 * v1 + rules.c2 * v2 + rules.c3 * v3 + rules.c4 * v4
    return (
        score
        - _spare_pallets(placed, rules.least_pallets)
        - RULE_PENALTY * broken / len(placed)
        - rules.steadiness * _shakiness(placed)
    )


@kernel
def decode(genome: np.ndarray, job: Job, work: Workspace) -> float:
    """Fill `work.placed` with a valid plan; return the summed grades of the rules broken.

    A box that would break a rule where it settles is lifted off again, to wait for a later layer.
    """
    placed, contacts, queue, steps, spots, beneath, span = work
    shapes, sku, rules = job.shapes, job.sku, job.rules[0]
    _queue_by_stop(genome, job, queue, beneath)
    broken, count, pallet = 0.0, 0, 0
    for end in job.stop_starts[1:]:
        while count < end:
            first, layer, weight, alone = count, 1, 0.0, False
            while count < end:
                waiting = queue[count : count + 1 if alone else end]
                deck = (rules.length, rules.width)
                in_layer = lay_out(genome, waiting, sku, shapes, deck, steps, spots)
                before = count
                for index in range(in_layer):
                    spot = spots[index]
                    if weight + shapes[spot.shape].weight > rules.weight + EPS and count > first:
                        continue
                    load = placed[first : count + 1]
                    grade = settle(load, spot, shapes, rules, contacts, beneath, span)
                    if grade == STAYS or alone:
                        placed[count].pallet, placed[count].layer = pallet, layer
                        weight += shapes[spot.shape].weight
                        waiting[spot.slot] = TAKEN
                        count += 1
                    elif grade != NO_ROOM:
                        broken += grade
                if count > before:
                    _close_ranks(waiting, spots[in_layer - 1].slot)
                    layer += 1
                    if alone:
                        break
                elif count > first:
                    break
                else:  # The whole layer overhangs too far, but one box in the middle always fits.
                    alone = True
            pallet += 1
    return broken


@kernel
def _queue_by_stop(genome: np.ndarray, job: Job, queue: np.ndarray, tails: np.ndarray) -> None:
    for stop in range(len(job.stop_starts) - 1):
        tails[stop] = job.stop_starts[stop]
    for box in genome[ORDER]:
        queue[tails[job.stop[box]]] = box
        tails[job.stop[box]] += 1


@kernel
def _close_ranks(waiting: np.ndarray, last_slot: int) -> None:
    """Move the boxes that still wait to the back, in their order."""
    free = last_slot
    for slot in range(last_slot, -1, -1):
        if waiting[slot] != TAKEN:
            waiting[free] = waiting[slot]
            free -= 1


@kernel
def score_terms(
    placed: np.ndarray, shapes: np.ndarray, deck_area: float
) -> tuple[float, float, float, float]:
    """V1 to V4, over all the boxes and layers."""
    stability = flatness = covered = interlocked = layers = 0.0
    lowest, tallest = np.inf, 0.0
    for index in range(len(placed)):
        box, following = placed[index], placed[min(index + 1, len(placed) - 1)]
        shape = shapes[box.shape]
        stability += box.stability
        interlocked += box.boxes_under >= 2
        covered += shape.dx * shape.dy
        lowest, tallest = min(lowest, shape.dz), max(tallest, shape.dz)
        moves_on = following.layer != box.layer or following.pallet != box.pallet
        if moves_on or index == len(placed) - 1:
            flatness += lowest / tallest
            layers += 1
            lowest, tallest = np.inf, 0.0
    boxes = len(placed)
    return stability / boxes, flatness / layers, covered / deck_area / layers, interlocked / boxes


@kernel
def _spare_pallets(placed: np.ndarray, least: int) -> float:
    """Pallets beyond the bound, plus a fraction that falls as the last one empties."""
    last = placed[len(placed) - 1].pallet
    if last < least:
        return 0.0
    on_last = 1
    while on_last < len(placed) and placed[len(placed) - 1 - on_last].pallet == last:
        on_last += 1
    return last + 1 - least + on_last / (on_last + len(placed) / (last + 1))


@kernel
def _shakiness(placed: np.ndarray) -> float:
    """How far stability falls short of STEADY: half for the worst box, half for the mean."""
    worst = total = 0.0
    for box in placed:
        short = max(0.0, STEADY - box.stability)
        worst, total = max(worst, short), total + short
    return (worst + total / len(placed)) / 2
