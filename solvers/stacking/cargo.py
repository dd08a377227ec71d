"""The stacks of a plan as flat arrays, with identical stacks held once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from operator import attrgetter, itemgetter

import numpy as np

from solvers.stacking.columns import Solids
from solvers.stacking.model import Box, PlacedBox

Row = tuple[str, float, float, float, float, float, float, int | None]
_ROW = attrgetter("sku", "x", "y", "z", "dx", "dy", "dz", "layer")
_SKU, _GEOMETRY, _LAYER = itemgetter(0), itemgetter(slice(1, 7)), itemgetter(7)


@dataclass(frozen=True)
class Cargo:
    """Arrays have one entry for each box of each distinct stack. Equal plans give equal cargo."""

    kinds: tuple[Box, ...]
    stacks: tuple[tuple[Row, ...], ...]
    """The distinct ones."""
    copy_of: tuple[int, ...]
    """For each stack of the plan, which distinct stack it is."""

    @classmethod
    def of(cls, loads: Iterable[Sequence[PlacedBox]], kinds: Sequence[Box]) -> "Cargo":
        seen: dict[tuple[Row, ...], int] = {}
        copy_of = tuple(seen.setdefault(tuple(map(_ROW, load)), len(seen)) for load in loads)
        return cls(tuple(kinds), tuple(seen), copy_of)

    @cached_property
    def skus(self) -> list[str]:
        return list(map(_SKU, chain.from_iterable(self.stacks)))

    @cached_property
    def stated_layer(self) -> np.ndarray:
        """0 where the plan gives none."""
        layers = map(_LAYER, chain.from_iterable(self.stacks))
        return np.array([layer or 0 for layer in layers], float)

    @cached_property
    def copies(self) -> np.ndarray:
        """How often the plan has each box's stack."""
        return np.bincount(np.array(self.copy_of, int), minlength=len(self.stacks))[self.stack]

    @cached_property
    def counts(self) -> np.ndarray:
        """Boxes in each distinct stack."""
        return np.array([len(stack) for stack in self.stacks], np.int64)

    @cached_property
    def starts(self) -> np.ndarray:
        return np.cumsum(self.counts) - self.counts

    @cached_property
    def stack(self) -> np.ndarray:
        return np.repeat(np.arange(len(self.stacks)), self.counts)

    @cached_property
    def kind(self) -> np.ndarray:
        """An index into `kinds`, or -1 for an unknown SKU."""
        index = {box.sku: number for number, box in enumerate(self.kinds)}
        return np.array([index.get(sku, -1) for sku in self.skus], np.int64)

    @cached_property
    def _geometry(self) -> np.ndarray:
        numbers = chain.from_iterable(map(_GEOMETRY, chain.from_iterable(self.stacks)))
        return np.fromiter(numbers, float).reshape(-1, 6)

    @cached_property
    def low(self) -> np.ndarray:
        return self._geometry[:, :3].copy()

    @cached_property
    def size(self) -> np.ndarray:
        return self._geometry[:, 3:].copy()

    @cached_property
    def high(self) -> np.ndarray:
        return self.low + self.size

    @cached_property
    def centre(self) -> np.ndarray:
        return self.low + self.size / 2

    @cached_property
    def volume(self) -> np.ndarray:
        return self.size.prod(axis=1)

    @cached_property
    def weight(self) -> np.ndarray:
        return self.each(lambda box: box.weight or 0.0)

    @cached_property
    def mass(self) -> np.ndarray:
        """Weight in a stack whose boxes all have one, else volume."""
        by_volume = self.total(self.weight == 0) > 0
        return np.where(by_volume[self.stack], self.volume, self.weight)

    @cached_property
    def stop(self) -> np.ndarray:
        return self.each(lambda box: box.stop, int)

    @property
    def solids(self) -> Solids:
        return Solids(self.low, self.high, self.stack)

    def each(self, value: Callable[[Box], float], dtype: type = float) -> np.ndarray:
        """A property of the SKU, for every box."""
        return np.array([value(box) for box in self.kinds], dtype)[self.kind]

    def total(self, values: np.ndarray) -> np.ndarray:
        """The sum over each distinct stack."""
        return np.bincount(self.stack, values, len(self.stacks))

    def most(self, values: np.ndarray, at_least: float = 0.0) -> np.ndarray:
        """The maximum over each distinct stack."""
        found = np.full(len(self.stacks), at_least, float)
        np.maximum.at(found, self.stack, values)
        return found

    def name(self, box: int) -> str:
        """The box as messages name it, counting from 1 within its stack."""
        return f"box {box - self.starts[self.stack[box]] + 1} ({self.skus[box]})"
