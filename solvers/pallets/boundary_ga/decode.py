"""From a genome to stacked pallets, and from those to its fitness."""

import numpy as np

from solvers.pallets.boundary_ga.records import ORDER, Job, Workspace
from solvers.pallets.boundary_ga.staircase import lay_out
from solvers.search.jit import bare_kernel, fused_kernel
from solvers.stacking.physics.pile import BREAKS_A_RULE, STAYS, force, settle, take_back
from solvers.stacking.physics.records import FLOOR, Pile, plain_int

TAKEN = -1
STEADY = 0.95
"""A box with less stability than this counts as shaky."""
BROKEN_RULE = 0.3
"""The grade of any broken rule; missing support adds its shortfall."""
RULE_PENALTY = 0.5
"""What a genome loses when each of its boxes breaks a rule once, at grade 1."""


@bare_kernel
def fitness(genome: np.ndarray, job: Job, work: Workspace) -> float:
    """V, less the penalties for spare pallets, broken rules and shaky boxes."""
    broken = decode(genome, job, work)
    scoring, placed = job.scoring, work.placed
    v1, v2, v3, v4 = score_terms(placed, job.shapes, job.deck.length * job.deck.width)
    c1, c2, c3, c4 = scoring.weights
    score = c1 * v1 + c2 * v2 + c3 * v3 + c4 * v4
    return (
        score
        - _spare_pallets(placed, scoring.least_pallets)
        - RULE_PENALTY * broken / len(placed)
        - scoring.steadiness * _shakiness(placed)
    )


@bare_kernel
def decode(genome: np.ndarray, job: Job, work: Workspace) -> float:
    """Fill `work.placed` with a valid plan; return the summed grades of the rules broken."""
    _queue_by_stop(genome, job, work.queue, work.spare[0])
    broken, first, pallet = 0.0, 0, 0
    for end in job.stop_starts[1:]:
        while first < end:
            queue, placed = work.queue[first:end], work.placed[first:end]
            count, grades = _fill_pallet(genome, queue, placed, job, work)
            if not count:  # The whole layer overhangs too far, but one box in the middle fits.
                _place_alone(job.sku[queue[0]], placed, work.pile)
                count = 1
            for box in placed[:count]:
                box.pallet = pallet
            broken, first, pallet = broken + grades, first + count, pallet + 1
    return broken


@bare_kernel
def _fill_pallet(
    genome: np.ndarray, queue: np.ndarray, placed: np.ndarray, job: Job, work: Workspace
) -> tuple[int, float]:
    """Add layers until one can place nothing; return the boxes placed, and the summed grades.

    A box that would break a rule where it settles is lifted off again, to wait for a later layer.
    """
    pile, layer, broken = work.pile, 1, 0.0
    tally = pile.tally
    take_back(pile, plain_int(0))
    while tally.boxes < len(queue):
        waiting, before = queue[tally.boxes :], tally.boxes
        spots = work.spots[: lay_out(genome, waiting, job, work)]
        for spot in spots:
            outcome = settle(pile, spot.shape, spot.x, spot.y, np.inf, before)
            if outcome == STAYS:
                _note_last(pile, placed, layer)
                waiting[spot.slot] = TAKEN
            elif outcome == BREAKS_A_RULE:
                held = pile.boxes[tally.boxes].held
                broken += BROKEN_RULE + max(0.0, pile.deck.min_support - held)
        if tally.boxes == before:
            break
        _close_ranks(waiting, spots[len(spots) - 1].slot)
        layer += 1
    return tally.boxes, broken


@bare_kernel
def _place_alone(sku: int, placed: np.ndarray, pile: Pile) -> None:
    shape = pile.shapes[2 * sku]
    force(pile, 2 * sku, (shape.x_min + shape.x_max) / 2, (shape.y_min + shape.y_max) / 2)
    _note_last(pile, placed, plain_int(1))


@fused_kernel
def _note_last(pile: Pile, placed: np.ndarray, layer: int) -> None:
    """Copy the pile's newest box to the plan. Its stability inherits that of what holds it."""
    box, entry = pile.boxes[pile.tally.boxes - 1], placed[pile.tally.boxes - 1]
    entry.x, entry.y, entry.z, entry.shape = box.x0, box.y0, box.z, box.shape
    entry.layer, entry.rests_on, entry.stability = layer, box.rests_on, 0.0
    for n in range(box.first_contact, box.end_contact):
        contact = pile.contacts[n]
        beneath = 1.0 if contact.below == FLOOR else placed[contact.below].stability
        entry.stability += box.held * contact.share * beneath


@bare_kernel
def _queue_by_stop(genome: np.ndarray, job: Job, queue: np.ndarray, tails: np.ndarray) -> None:
    for stop in range(len(job.stop_starts) - 1):
        tails[stop] = job.stop_starts[stop]
    for box in genome[ORDER]:
        queue[tails[job.stop[box]]] = box
        tails[job.stop[box]] += 1


@bare_kernel
def _close_ranks(waiting: np.ndarray, last_slot: int) -> None:
    """Move the boxes that still wait to the back, in their order."""
    free = last_slot
    for slot in range(last_slot, -1, -1):
        if waiting[slot] != TAKEN:
            waiting[free] = waiting[slot]
            free -= 1


@bare_kernel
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
        interlocked += box.rests_on >= 2
        covered += shape.dx * shape.dy
        lowest, tallest = min(lowest, shape.dz), max(tallest, shape.dz)
        moves_on = following.layer != box.layer or following.pallet != box.pallet
        if moves_on or index == len(placed) - 1:
            flatness += lowest / tallest
            layers += 1
            lowest, tallest = np.inf, 0.0
    boxes = len(placed)
    return stability / boxes, flatness / layers, covered / deck_area / layers, interlocked / boxes


@bare_kernel
def _spare_pallets(placed: np.ndarray, least: int) -> float:
    """Pallets beyond the bound, plus a fraction that falls as the last one empties."""
    last = placed[len(placed) - 1].pallet
    if last < least:
        return 0.0
    on_last = 1
    while on_last < len(placed) and placed[len(placed) - 1 - on_last].pallet == last:
        on_last += 1
    return last + 1 - least + on_last / (on_last + len(placed) / (last + 1))


@bare_kernel
def _shakiness(placed: np.ndarray) -> float:
    """How far stability falls short of STEADY: half for the worst box, half for the mean."""
    worst = total = 0.0
    for box in placed:
        short = max(0.0, STEADY - box.stability)
        worst, total = max(worst, short), total + short
    return (worst + total / len(placed)) / 2
