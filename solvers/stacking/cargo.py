"""The stacks of a plan as flat arrays, with identical stacks held once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat
from operator import attrgetter, itemgetter
from typing import Any

import numpy as np

from solvers.stacking.columns import Solids, Z
from solvers.stacking.faults import BOX
from solvers.stacking.model import CIRCLE_IN_SQUARE, Box, PlacedBox
from solvers.stacking.polygons import BEARING_SHARE

Row = tuple[str, float, float, float, float, float, float, int | None]
_ROW = attrgetter("sku", "x", "y", "z", "dx", "dy", "dz", "layer")
_SKU, _GEOMETRY, _LAYER = itemgetter(0), itemgetter(slice(1, 7)), itemgetter(7)


def table_of(boxes: Iterable[PlacedBox]) -> np.ndarray:
    """A row (x, y, z, dx, dy, dz) for each box."""
    return np.array([(b.x, b.y, b.z, b.dx, b.dy, b.dz) for b in boxes]).reshape(-1, 6)


@dataclass(frozen=True)
class Cargo:
    """Arrays have one entry for each box of each distinct stack. Equal plans give equal cargo."""

    box_types: tuple[Box, ...]
    stacks: tuple[tuple[Row, ...], ...]
    """The distinct ones."""
    copy_of: tuple[int, ...]
    """For each stack of the plan, which distinct stack it is."""
    carriers: tuple[int, ...]
    """For each distinct stack, the type of deck or floor that it stands on."""

    @classmethod
    def of(
        cls,
        loads: Iterable[Sequence[PlacedBox]],
        box_types: Sequence[Box],
        carriers: Iterable[int] | None = None,
    ) -> "Cargo":
        seen: dict[tuple[int, tuple[Row, ...]], int] = {}
        copy_of = tuple(
            seen.setdefault((carrier, tuple(map(_ROW, load))), len(seen))
            for load, carrier in zip(
                loads, repeat(0) if carriers is None else carriers, strict=False
            )
        )
        stacks, on = tuple(rows for _, rows in seen), tuple(carrier for carrier, _ in seen)
        return cls(tuple(box_types), stacks, copy_of, on)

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
    def box_type(self) -> np.ndarray:
        """An index into `box_types`, or -1 for an unknown SKU."""
        index = {box.sku: number for number, box in enumerate(self.box_types)}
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
        return self.size.prod(axis=1) * np.where(self.is_round, CIRCLE_IN_SQUARE, 1.0)

    @cached_property
    def is_round(self) -> np.ndarray:
        return self.each(lambda box: box.diameter is not None, bool)

    @cached_property
    def base_area(self) -> np.ndarray:
        """What bears."""
        return self.size[:, :Z].prod(axis=1) * np.where(self.is_round, BEARING_SHARE, 1.0)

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
        return np.array([value(box) for box in self.box_types], dtype)[self.box_type]

    def per_stack(self, by_carrier: Sequence[Any]) -> np.ndarray:
        """A property of the carrier, for every distinct stack."""
        return np.array(by_carrier, float)[list(self.carriers)]

    def total(self, values: np.ndarray) -> np.ndarray:
        """The sum over each distinct stack."""
        return np.bincount(self.stack, values, len(self.stacks))

    def most(self, values: np.ndarray, at_least: float = 0.0) -> np.ndarray:
        """The maximum over each distinct stack."""
        found = np.full(len(self.stacks), at_least, float)
        np.maximum.at(found, self.stack, values)
        return found

    def within_stack(self, box: int) -> int:
        return int(box - self.starts[self.stack[box]])

    def name(self, box: int) -> str:
        """The box as messages name it, counting from 1 within its stack."""
        return BOX(number=self.within_stack(box) + 1, sku=self.skus[box])
