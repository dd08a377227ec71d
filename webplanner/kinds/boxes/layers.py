"""Cuts a stack into parts that can each be drawn with no box hidden, and names their boxes."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from solvers.model import EPS
from solvers.stacking.model import PlacedBox
from webplanner.kinds.wording import number_ranges

Numbered = tuple[int, PlacedBox]
"""A box, with its place in the loading order."""

MOST_WALLS = 60
"""Of one container. Past that, a picture shows more than one."""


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


def walls(boxes: Sequence[PlacedBox]) -> list[list[Numbered]]:
    """Stretches of the loading order in which no box stands between another and the door."""
    low = np.array([(box.y, box.z) for box in boxes])
    high = np.array([(box.y + box.dy, box.z + box.dz) for box in boxes])
    middle = (low + high) / 2
    found: list[list[Numbered]] = []
    for index, box in enumerate(boxes):
        earlier = middle[index - len(found[-1]) : index] if found else middle[:0]
        hides_one = ((earlier > low[index]) & (earlier < high[index])).all(axis=1).any()
        if not found or (hides_one and len(earlier) >= len(boxes) / MOST_WALLS):
            found.append([])
        found[-1].append((index + 1, box))
    return found


def by_sku(boxes: Sequence[Numbered]) -> dict[str, list[Numbered]]:
    groups = defaultdict(list)
    for number, box in boxes:
        groups[box.sku].append((number, box))
    return groups


def sku_legend(boxes: Sequence[Numbered]) -> str:
    """Such as "1–4: TEA · 5: RICE"."""
    return " · ".join(
        f"{number_ranges(number for number, _ in own)}: {sku}" for sku, own in by_sku(boxes).items()
    )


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
