"""Cuts a stack into tiers that can each be drawn from above with no box hidden."""

from collections.abc import Iterable, Sequence
from itertools import groupby

import numpy as np

from solvers.model import EPS
from solvers.stacking.model import PlacedBox

Numbered = tuple[int, PlacedBox]
"""A box, with its place in the loading order."""


def tiers(boxes: Sequence[PlacedBox]) -> list[list[Numbered]]:
    """Bottom up. Layers share a tier while none covers another, as mixed heights make very many."""
    found: list[list[Numbered]] = []
    by_level = sorted(enumerate(boxes, start=1), key=_level)
    for _, group in groupby(by_level, key=_level):
        level = list(group)
        if found and not _covers(level, found[-1]):
            found[-1] += level
        else:
            found.append(level)
    return [sorted(tier, key=lambda numbered: numbered[0]) for tier in found]


def number_ranges(numbers: Iterable[int]) -> str:
    """Such as "1–4, 7"."""
    ranges = []
    for _, run in groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0]):
        first, *later = (number for _, number in run)
        ranges.append(f"{first}–{later[-1]}" if later else str(first))
    return ", ".join(ranges)


def _level(numbered: Numbered) -> float:
    return round(numbered[1].z, 3)


def _covers(upper: Sequence[Numbered], lower: Sequence[Numbered]) -> bool:
    low = np.array([(box.x, box.y) for _, box in lower])
    high = low + [(box.dx, box.dy) for _, box in lower]
    return any(
        ((low < (box.x + box.dx - EPS, box.y + box.dy - EPS)) & (high > (box.x + EPS, box.y + EPS)))
        .all(axis=1)
        .any()
        for _, box in upper
    )
