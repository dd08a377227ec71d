"""The rules on groups, as they bear on what one vehicle is offered."""

from collections import defaultdict

import numpy as np

from solvers.stacking.model import BoxProblem

FREE = -1
"""The group of a SKU that no rule names."""


class Groups:
    def __init__(self, problem: BoxProblem) -> None:
        rules = problem.rules
        self.names = sorted(rules.groups_ruled_in_vehicles & {box.group for box in problem.boxes})
        numbers = {name: number for number, name in enumerate(self.names)}
        self.of_sku = np.array([numbers.get(box.group or "", FREE) for box in problem.boxes], int)
        together = set(rules.together)
        self.stays_whole = np.array([name in together for name in self.names] + [False])
        """For each group; the last entry is for `FREE`."""
        self.foes = defaultdict[int, set[int]](set)
        for first, second in rules.apart_in_vehicles:
            if first in numbers and second in numbers:
                self.foes[numbers[first]].add(numbers[second])
                self.foes[numbers[second]].add(numbers[first])

    def __bool__(self) -> bool:
        return bool(self.names)

    def among(self, counts: np.ndarray) -> set[int]:
        """The groups that have any of these boxes."""
        return set(self.of_sku[counts > 0].tolist()) - {FREE}

    def mask(self, groups: set[int]) -> np.ndarray:
        """Which SKUs are of these groups."""
        return np.isin(self.of_sku, list(groups))

    def whole(self, allowed: np.ndarray) -> np.ndarray:
        """`allowed`, less each group that must stay whole and is not allowed in full."""
        return allowed & ~self.mask({g for g in self.among(~allowed) if self.stays_whole[g]})

    def with_the_rest(self, chosen: np.ndarray) -> np.ndarray:
        """`chosen`, and the other SKUs of their groups where those must stay whole."""
        return chosen | self.mask({g for g in self.among(chosen) if self.stays_whole[g]})

    def split(self, taken: np.ndarray, wanted: np.ndarray) -> set[int]:
        """The groups that must stay whole, and of which `taken` has some but not all."""
        return {g for g in self.among(taken) & self.among(wanted - taken) if self.stays_whole[g]}

    def clash(self, groups: set[int]) -> bool:
        return any(self.foes.get(group, set()) & groups for group in groups)

    def company(
        self, aboard: set[int], order: list[int], sizes: np.ndarray, room: float
    ) -> set[int]:
        """Groups that may join those aboard, taken in `order`; whole ones only as far as `room`.

        `sizes` has each group's share of the vehicle. The first whole group is taken at any size.
        """
        chosen, used = set(aboard), 0.0
        for group in order:
            too_large = self.stays_whole[group] and used and used + sizes[group] > room
            if not (too_large or group in chosen or self.foes.get(group, set()) & chosen):
                chosen.add(group)
                used += sizes[group] * self.stays_whole[group]
        return chosen
