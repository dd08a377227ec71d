"""Checks a plan of pallets against every rule."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solvers.model import EPS, Fault
from solvers.pallets.fit import height_limit, lies_centred, weight_limit
from solvers.pallets.model import Pallet, PalletsPlan, PalletsProblem
from solvers.stacking.analysis import Analysis, remembered
from solvers.stacking.cargo import Cargo
from solvers.stacking.columns import X, Y, Z
from solvers.stacking.model import Box, PlacedBox, Rules
from solvers.stacking.verify import (
    Finding,
    at_box,
    count_faults,
    located,
    senseless_boxes,
    stack_findings,
)

CENTRING_SLACK = 1.0
"""How many mm an oversize box may lie off the middle."""

Loads = Iterable[Sequence[PlacedBox]]


def verify(problem: PalletsProblem, plan: PalletsPlan) -> list[Fault]:
    loads = (stack.boxes for stack in plan.pallets)
    analysis = remembered(analyse_pallets(loads, problem.boxes, problem.pallet, problem.rules))
    cargo = analysis.cargo
    findings = list(senseless_boxes(cargo)) or pallet_findings(analysis, problem.pallet)
    names = [f"Pallet {number}" for number, _ in enumerate(plan.pallets, 1)]
    return [*count_faults(cargo, plan.unplaced), *located(findings, cargo, names)]


def valid_loads(loads: Loads, boxes: Sequence[Box], pallet: Pallet, rules: Rules) -> list[bool]:
    """Whether each load would pass as a pallet. Many at once cost little more than one."""
    analysis = analyse_pallets(loads, boxes, pallet, rules)
    broken = {stack for stack, _ in pallet_findings(analysis, pallet)}
    return [analysis.meetings.complete and stack not in broken for stack in analysis.cargo.copy_of]


def analyse_pallets(loads: Loads, boxes: Sequence[Box], pallet: Pallet, rules: Rules) -> Analysis:
    centred = frozenset(box.sku for box in boxes if lies_centred(box, pallet, rules))
    return Analysis(Cargo.of(loads, boxes), (pallet.length, pallet.width), rules, centred)


def pallet_findings(analysis: Analysis, pallet: Pallet) -> Iterator[Finding]:
    yield from _past_the_edges(analysis, pallet)
    yield from _past_the_limits(analysis.cargo, pallet)
    yield from stack_findings(analysis)


def outlines(cargo: Cargo, pallet: Pallet) -> np.ndarray:
    """The rectangle (x0, y0, x1, y1) around each distinct stack's deck and load."""
    lows = [-cargo.most(-cargo.low[:, axis]) for axis in (X, Y)]
    highs = [
        cargo.most(cargo.high[:, X], pallet.length),
        cargo.most(cargo.high[:, Y], pallet.width),
    ]
    return np.column_stack(lows + highs)


def _past_the_edges(analysis: Analysis, pallet: Pallet) -> Iterator[Finding]:
    cargo, share = analysis.cargo, analysis.rules.overhang_share
    out = np.maximum(-cargo.low[:, :Z], cargo.high[:, :Z] - analysis.floor)
    out[analysis.centred, X] = 0
    allowed = np.broadcast_to((pallet.overhang_length, pallet.overhang_width), out.shape)
    if share is not None:
        allowed = np.minimum(allowed, share * cargo.size[:, :Z])
    for box, axis in np.argwhere(out > allowed + EPS):
        text = (
            f"sticks out {out[box, axis]:g} mm along the {'length' if axis == X else 'width'}, "
            f"where it may overhang {allowed[box, axis]:g} mm"
        )
        yield at_box(cargo, box, "overhang", text)
    off_centre = abs(cargo.centre[:, X] - pallet.length / 2)
    for box in np.flatnonzero(analysis.centred & (off_centre > CENTRING_SLACK)).tolist():
        yield at_box(cargo, box, "centring", f"is oversize, and {off_centre[box]:g} mm off centre")


def _past_the_limits(cargo: Cargo, pallet: Pallet) -> Iterator[Finding]:
    for box in np.flatnonzero(cargo.low[:, Z] < -EPS).tolist():
        yield at_box(cargo, box, "outside", "reaches below the deck")
    top, highest = cargo.high[:, Z], height_limit(pallet)
    for box in np.flatnonzero(top > highest + EPS).tolist():
        text = f"reaches {top[box]:g} mm, over the load height of {highest:g} mm"
        yield at_box(cargo, box, "height", text)
    weight, heaviest = cargo.total(cargo.weight), weight_limit(pallet)
    for stack in np.flatnonzero(weight > heaviest + EPS):
        text = f"the load weighs {weight[stack]:g} kg, over the limit of {heaviest:g} kg"
        yield int(stack), Fault("weight", text)
    first_stop, last_stop = -cargo.most(-cargo.stop, -np.inf), cargo.most(cargo.stop)
    for stack in np.flatnonzero(first_stop < last_stop):
        text = f"it mixes boxes for stops {first_stop[stack]:g} and {last_stop[stack]:g}"
        yield int(stack), Fault("stops", text)
