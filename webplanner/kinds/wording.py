"""Phrases that several kinds share."""

import re
from collections.abc import Iterable
from itertools import groupby

from webplanner.kinds import Result, counted

WARNINGS_SHOWN = 50

_FIELD_NAME = re.compile(r" \(max_[a-z_]+\)")


def fewest(count: int, bound: float | None, noun: str) -> str:
    """How `count` stands against the proven bound."""
    if not bound:
        return ""
    if count <= bound:
        return f"No plan can use fewer {noun}s."
    if bound == 1:
        return f"A single {noun} is not ruled out."
    return f"No plan can use fewer than {counted(bound, noun)}."


def left_behind(result: Result, noun: str = "box", plural: str = "boxes") -> str:
    """What a headline must add, so that it never hides a part load."""
    count = sum(entry.quantity for entry in result.plan.unplaced)
    return f", {counted(count, noun, plural)} left behind" if count else ""


def reworded(result: Result, reason: str) -> str:
    """A solver's reason in the reader's units. Only the command line keeps its field names."""
    return result.units.reword(_FIELD_NAME.sub("", reason) if result.link else reason)


def number_ranges(numbers: Iterable[int]) -> str:
    """Such as "1–4, 7"."""
    ranges = []
    for _, run in groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0]):
        first, *later = (number for _, number in run)
        ranges.append(f"{first}–{later[-1]}" if later else str(first))
    return ", ".join(ranges)
