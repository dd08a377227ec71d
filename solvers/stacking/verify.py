"""The rules that every plan of boxes obeys: each box accounted for, and every stack sound."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solvers.model import EPS, Fault
from solvers.stacking.analysis import Analysis
from solvers.stacking.cargo import Cargo
from solvers.stacking.columns import Pairs
from solvers.stacking.model import SUPPORT_SLACK, UnplacedBoxes

FARTHEST = 1e12
"""Coordinates beyond this many mm are too coarse to compute with."""
MOST_ORIENTATIONS = 6

Finding = tuple[int, Fault]
"""A fault within a distinct stack, by that stack's index."""


def at_box(cargo: Cargo, box: int, rule: str, text: str) -> Finding:
    return int(cargo.stack[box]), Fault(rule, f"{cargo.name(box)} {text}")


def located(findings: Iterable[Finding], cargo: Cargo, names: Sequence[str]) -> list[Fault]:
    """Each finding once for every copy of its stack, under that copy's name."""
    by_stack = defaultdict(list)
    for stack, fault in findings:
        by_stack[stack].append(fault)
    return [
        Fault(fault.rule, f"{name}: {fault.message}")
        for name, stack in zip(names, cargo.copy_of, strict=True)
        for fault in by_stack.get(stack, ())
    ]


def count_faults(cargo: Cargo, unplaced: Sequence[UnplacedBoxes]) -> Iterator[Fault]:
    ordered = {box.sku: box.quantity for box in cargo.kinds}
    placed, left = placed_counts(cargo), Counter[str]()
    for entry in unplaced:
        left[entry.sku] += entry.quantity
        if entry.sku not in ordered:
            yield Fault("sku", f"{entry.sku} is listed as unplaced, but is not in the problem")
        if not entry.reason:
            yield Fault("reason", f"{entry.sku} is listed as unplaced with no reason")
        if entry.quantity < 0:
            yield Fault("count", f"{entry.sku} is listed as unplaced with a negative quantity")
    for sku, quantity in ordered.items():
        if placed[sku] + left[sku] != quantity:
            found = f"{placed[sku]} placed and {left[sku]} unplaced"
            yield Fault("count", f"{sku}: the problem has {quantity}, but the plan has {found}")


def placed_counts(cargo: Cargo) -> Counter[str]:
    """Of the problem's SKUs."""
    known = cargo.kind >= 0
    counts = np.bincount(cargo.kind[known], cargo.copies[known], len(cargo.kinds))
    return +Counter({box.sku: int(n) for box, n in zip(cargo.kinds, counts, strict=True)})


def senseless_boxes(cargo: Cargo) -> Iterator[Finding]:
    """Boxes that no other rule can be applied to."""
    for box in np.flatnonzero(cargo.kind < 0).tolist():
        yield at_box(cargo, box, "sku", "is not in the problem")
    for box in np.flatnonzero(((cargo.size <= 0) | (cargo.size > FARTHEST)).any(axis=1)).tolist():
        yield _wrong_size(cargo, box)
    for box in np.flatnonzero((abs(cargo.low) > FARTHEST).any(axis=1)).tolist():
        yield at_box(cargo, box, "outside", "lies far outside the load")


def stack_findings(analysis: Analysis) -> Iterator[Finding]:
    cargo, meetings = analysis.cargo, analysis.meetings
    for stack in np.flatnonzero(cargo.counts == 0):
        yield int(stack), Fault("empty", "it holds no boxes")
    yield from _wrong_orientations(cargo)
    for box, other in once_each(meetings.overlapping):
        yield at_box(cargo, box, "overlap", f"overlaps {cargo.name(other)}")
    for box, other in once_each(meetings.out_of_order):
        text = f"is listed before {cargo.name(other)}, which lies under it"
        yield at_box(cargo, box, "order", text)
    if meetings.complete:
        yield from _poorly_held(analysis)
        yield from _overloaded(analysis)
        for box in analysis.tipping:
            yield at_box(cargo, box, "equilibrium", "tips over, so the stack topples")


def once_each(pairs: Pairs) -> Iterator[tuple[int, int]]:
    """Each solid that is second in a pair, with one of its partners."""
    seconds, first_seen = np.unique(pairs[1], return_index=True)
    return zip(seconds.tolist(), pairs[0][first_seen].tolist(), strict=True)


def _wrong_orientations(cargo: Cargo) -> Iterator[Finding]:
    allowed = np.full((MOST_ORIENTATIONS, len(cargo.kinds), 3), np.inf)
    for kind in np.unique(cargo.kind).tolist():
        orientations = cargo.kinds[kind].orientations
        allowed[: len(orientations), kind] = orientations
    wrong = np.arange(len(cargo.kind))
    for sizes in allowed:
        wrong = wrong[(abs(cargo.size[wrong] - sizes[cargo.kind[wrong]]) > EPS).any(axis=1)]
    for box in wrong.tolist():
        yield _wrong_size(cargo, box)


def _wrong_size(cargo: Cargo, box: int) -> Finding:
    size = " × ".join(f"{extent:g}" for extent in cargo.size[box])
    return at_box(cargo, box, "orientation", f"is {size} mm, which is not an allowed orientation")


def _poorly_held(analysis: Analysis) -> Iterator[Finding]:
    needed = analysis.rules.min_support
    for box in np.flatnonzero(~analysis.touches).tolist():
        yield at_box(analysis.cargo, box, "floating", "floats: nothing touches it from below")
    for box in np.flatnonzero(
        analysis.touches & (analysis.support < needed - SUPPORT_SLACK)
    ).tolist():
        text = f"has {100 * analysis.support[box]:.4g}% support, and needs {100 * needed:g}%"
        yield at_box(analysis.cargo, box, "support", text)


def _overloaded(analysis: Analysis) -> Iterator[Finding]:
    cargo = analysis.cargo
    limit = cargo.each(lambda box: math.inf if box.max_top_load is None else box.max_top_load)
    for box in np.flatnonzero(analysis.top_load > limit + EPS).tolist():
        text = f"carries {analysis.top_load[box]:g} kg, over its top load of {limit[box]:g} kg"
        yield at_box(cargo, box, "top_load", text)
