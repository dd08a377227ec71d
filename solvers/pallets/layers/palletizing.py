"""Takes a list of boxes through the chain, lot by lot, and then solves parts of it again."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby

import numpy as np

from solvers.pallets.bounds import least_pallets
from solvers.pallets.layers.chain import Chain
from solvers.pallets.layers.cutting import Effort
from solvers.pallets.layers.grids import grid_towers
from solvers.pallets.layers.lot import Lot
from solvers.pallets.layers.programs import Interrupted
from solvers.pallets.layers.room import Room
from solvers.pallets.layers.tower import Tower
from solvers.search import Search
from solvers.stacking.model import Box

LOT_ORIENTATIONS = 140
"""The most ways to lie, over all its SKUs, that a lot may have."""
FIRST_PASS = Effort(first_rounds=30, later_rounds=2, exact_work=0.1)
AGAIN = Effort(first_rounds=40, later_rounds=6, exact_work=0)
FEW_PALLETS = (2, 9)
WHOLE_LOT_EVERY = 25
STEP_BY_STEP_SHARE = 0.1
PATIENCE_PER_PALLET = 12


class Palletizing:
    """`towers` is always a valid plan for `boxes`, all of which fit the room."""

    def __init__(self, boxes: Sequence[Box], room: Room, search: Search) -> None:
        self._room, self._search = room, search
        self._boxes = {box.sku: box for box in boxes}
        self._lots = list(_lots(boxes, room))
        self.towers = [tower for box in boxes for tower in grid_towers(box, room)]
        self.rounds = 0
        """Since the first pass."""
        self._rounds_in_vain = 0
        self._bound = least_pallets(boxes, room.pallet, room.rules)

    @property
    def in_first_pass(self) -> bool:
        return bool(self._lots)

    @property
    def settled(self) -> bool:
        """Whether solving again can save nothing, or has long saved nothing."""
        stalled = self._rounds_in_vain >= PATIENCE_PER_PALLET * len(self.towers)
        return not self.in_first_pass and (stalled or self.cost <= self._bound)

    @property
    def cost(self) -> float:
        return self._rank(self.towers)[0]

    def advance(self) -> bool:
        """Take the next lot through the chain, or some pallets again; True if the plan changed."""
        if self.in_first_pass:
            skus = self._lots.pop()
            chosen = [index for index, tower in enumerate(self.towers) if tower.skus[0] in skus]
            return self._replace(chosen, FIRST_PASS, step_by_step=True)
        rng, before = self._search.rng, self.cost
        few = int(rng.integers(*FEW_PALLETS, endpoint=True))
        chosen = self._choose(few if self.rounds % WHOLE_LOT_EVERY else len(self.towers))
        step_by_step = self.rounds > 0 and rng.random() < STEP_BY_STEP_SHARE
        changed = self._replace(chosen, AGAIN, step_by_step)
        self.rounds += 1
        self._rounds_in_vain = 0 if self.cost < before else self._rounds_in_vain + 1
        return changed

    def _choose(self, count: int) -> list[int]:
        """Up to that many pallets of one stop, the emptier ones more likely, that make one lot."""
        volumes = np.array([tower.volume for tower in self.towers])
        order = np.argsort(volumes**2 * self._search.rng.exponential(size=len(volumes))).tolist()
        chosen: list[int] = []
        skus: set[str] = set()
        for index in order:
            tower = self.towers[index]
            if tower.stop != self.towers[order[0]].stop:
                continue
            skus.update(tower.counts)
            ways = sum(len(self._boxes[sku].orientations) for sku in skus)
            if len(chosen) == count or (chosen and ways > LOT_ORIENTATIONS):
                break
            chosen.append(index)
        return chosen

    def _replace(self, chosen: list[int], effort: Effort, step_by_step: bool) -> bool:
        old = [self.towers[index] for index in chosen]
        counts = Counter[str]()
        for tower in old:
            counts.update(tower.counts)
        boxes = [self._boxes[sku].model_copy(update={"quantity": n}) for sku, n in counts.items()]
        chain = Chain(Lot(boxes, self._room, self._search.next_seed()), self._search, effort)
        with suppress(Interrupted):
            new = chain.step_by_step() if step_by_step else chain.priced_together()
            if self._rank(new) < self._rank(old):
                gone = set(chosen)
                self.towers = [t for index, t in enumerate(self.towers) if index not in gone] + new
                return True
        return False

    def _rank(self, towers: Sequence[Tower]) -> tuple[float, float]:
        """Of two plans that cost the same, the less even one is nearer to saving a pallet."""
        cost = sum(tower.cost(self._room.deck) * times for tower, times in Counter(towers).items())
        return round(cost, 6), -sum(tower.volume**2 for tower in towers)


def _lots(boxes: Sequence[Box], room: Room) -> Iterator[set[str]]:
    """The SKUs of one stop, cut by height where there are too many."""
    ordered = sorted(boxes, key=lambda box: (box.stop, room.orientations(box)[0][2]))
    for _, of_stop in groupby(ordered, key=lambda box: box.stop):
        lot: set[str] = set()
        ways = 0
        for box in of_stop:
            if ways + len(box.orientations) > LOT_ORIENTATIONS:
                yield lot
                lot, ways = set(), 0
            lot.add(box.sku)
            ways += len(box.orientations)
        yield lot
