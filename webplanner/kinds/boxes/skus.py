"""How each SKU is named, labelled and coloured, the same on the page and in every download."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple
from unicodedata import east_asian_width

from solvers.stacking.model import Box
from webplanner.kinds import Result
from webplanner.lib import palette

LONGEST_LABEL = 9
"""In Latin letters: about what can be read on a carton in a drawing of a whole pallet."""


class Sku(NamedTuple):
    box: Box
    name: str
    """Without the stop that a problem adds to tell one SKU's deliveries apart."""
    label: str
    """Short, and different for each name."""
    hue: int
    """Its place in the palette."""

    @property
    def colour(self) -> str:
        return palette.colour(self.hue)


def skus_of(result: Result) -> dict[str, Sku]:
    """By the `sku` that the plan's boxes carry."""
    bases = result.labels.get("skus", {})
    names = {box.sku: bases.get(box.sku, box.sku) for box in result.problem.boxes}
    labels = short_labels(list(dict.fromkeys(names.values())))
    hues = {name: index for index, name in enumerate(labels)}
    return {
        box.sku: Sku(box, name, labels[name], hues[name])
        for box in result.problem.boxes
        for name in [names[box.sku]]
    }


def descriptions_of(result: Result) -> dict[str, str]:
    """By SKU, with its stop or without. A box's own description goes before its stock's."""
    bases, known = result.labels.get("skus", {}), dict(result.labels.get("descriptions", {}))
    for box in getattr(result.problem, "boxes", ()):
        if box.description:
            known |= dict.fromkeys([box.sku, bases.get(box.sku, box.sku)], box.description)
    return known


def short_labels(names: Sequence[str]) -> dict[str, str]:
    """For each name, the first way of shortening it that no other name could be mistaken for."""
    labels = {name: name for name in names if _head(name) == name}
    taken = {label.casefold() for label in labels}
    for shorten in _SHORTENINGS:
        tried = {name: shorten(_WORD.findall(name) or [name]) for name in names}
        uses = Counter(label.casefold() for label in tried.values())
        for name, label in tried.items():
            if name not in labels and uses[label.casefold()] == 1 and label.casefold() not in taken:
                labels[name] = label
                taken.add(label.casefold())
    number = 0
    for name in names:
        while name not in labels:
            number += 1
            if (label := f"{_head(name, 2)}#{number}").casefold() not in taken:
                labels[name] = label
    return {name: labels[name] for name in names}


def _head(text: str, room: int = LONGEST_LABEL) -> str:
    for index, character in enumerate(text):
        room -= 2 if east_asian_width(character) in "WF" else 1
        if room < 0:
            return text[:index]
    return text


def _tail(text: str, room: int) -> str:
    return _head(text[::-1], room)[::-1]


def _first_word(words: Sequence[str]) -> str:
    word = words[0]
    return word if _head(word) == word else f"{_head(word, LONGEST_LABEL - 1)}…"


def _first_and(other: int) -> Callable[[Sequence[str]], str]:
    def shorten(words: Sequence[str]) -> str:
        if len(words) == 1:
            return f"…{_tail(words[0], 5)}"
        return f"{_head(words[0], 4)} {_head(words[other], 4)}"

    return shorten


_WORD = re.compile(r"(?:[^\W\d_]-(?=[^\W\d_]))?[^\s,;:_/()\-]+")
"""A hyphen parts words, but not in "T-shirt" or "H-Milch", whose first letter says nothing."""
_SHORTENINGS: tuple[Callable[[Sequence[str]], str], ...] = (
    _first_word,
    _first_and(1),
    _first_and(-1),
    lambda words: _tail(words[-1], 6),
)
