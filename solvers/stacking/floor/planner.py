"""Arranges given units in given vehicles."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Self

import numpy as np

from solvers.search.chance import new_chance
from solvers.stacking.floor.anneal import anneal, excess_without, insert, refresh
from solvers.stacking.floor.arrays import floor_of
from solvers.stacking.floor.parties import bundles
from solvers.stacking.floor.records import HOME, Costs
from solvers.stacking.floor.units import Spot, Unit, VehicleLoad
from solvers.stacking.model import Rules
from solvers.stacking.vehicle import Vehicle

SPREAD = Costs(
    visit=1500.0,
    set_back=6.0,
    unbraced=3000.0,
    loose=600.0,
    ragged=110.0,
    margin=3.0,
    list_=2e-4,
    lopsided=2900.0,
    move=5000.0,
)
"""Against the front wall, even if the load must then be longer."""
COMPACT = SPREAD._replace(
    set_back=0.01, unbraced=10.0, loose=5.0, ragged=1.0, margin=0.02, list_=1e-6, lopsided=10.0
)
"""The shortest load, even if it must then stand back."""
SCATTERED_VISITS = 0.02
"""The share of its cost that a visit keeps when fitting comes before gathering the stops."""
WHILE_ILLEGAL = 0.04
"""The share of their cost that moves and ragged units keep while a vehicle is over a limit."""
HOMES_FIRST = 0.125
"""The share of the cooling for which moves keep their whole cost all the same."""

HOT, WARM, COLD = 0.04, 0.018, 0.0005
"""Temperatures, in mean unit lengths. Above `WARM`, the stops scatter among the vehicles."""
COOLING_STEPS = 24
MOVES_AT_A_TIME = 100_000
VEHICLES_TRIED = 6
"""A unit that is added looks for a place in so many of the emptiest vehicles."""


class FloorPlanner:
    """One arrangement of units in vehicles, which may be over their limits until `unload`.

    Args:
        loads: The vehicles, with their units in the order of driving in. Places are found anew.
        waiting: Further units, for `force_in` and `unload` to add.
        by_stop: Whether to give each vehicle a few consecutive stops. Without it, tight loads fit
            more often.
    """

    def __init__(
        self,
        loads: Sequence[VehicleLoad],
        seed: int,
        rules: Rules,
        costs: Costs = SPREAD,
        waiting: Sequence[Unit] = (),
        by_stop: bool = True,
    ) -> None:
        self._loads, self._rules, self._chance = loads, rules, new_chance(seed)
        self._units = [*(unit for load in loads for unit in load.units), *waiting]
        self._waiting = list(range(len(self._units) - len(waiting), len(self._units)))
        self._floor = floor_of(loads, self._units, rules)
        several_stops = bool(self._floor.units["stop"].max(initial=0) > 1)
        self._gathers_stops = several_stops and by_stop and len(loads) > 1
        visit = costs.visit * several_stops * (1.0 if by_stop else SCATTERED_VISITS)
        self._costs = costs._replace(visit=visit)
        for deck in range(len(self._floor.decks)):
            refresh(self._floor, self._costs, deck)

    @property
    def fits(self) -> bool:
        """Whether every vehicle is legal with what is in it."""
        return not self._floor.bodies["excess"].any()

    @property
    def overloaded(self) -> list[int]:
        """The indices of the vehicles that are not."""
        return np.flatnonzero(self._floor.bodies["excess"]).tolist()

    def force_in(self) -> Self:
        """Add the waiting units, last stop first, each where it does the least harm."""
        waiting = sorted(self._waiting, key=lambda unit: -self._units[unit].stop)
        self._waiting = [unit for unit in waiting if not self._insert(unit, force=True)]
        return self

    def improve(
        self, moves: int, interrupted: Callable[[], bool] = bool, heat: float = HOT
    ) -> Self:
        """Anneal for about that many moves, starting at that heat."""
        if not self._units:
            return self
        heat = min(heat, WARM) if self._gathers_stops else heat
        scale = self._floor.units["length"].mean()
        steps = max(COOLING_STEPS, moves // MOVES_AT_A_TIME)
        for step, temperature in enumerate(np.geomspace(heat * scale, COLD * scale, steps)):
            if interrupted():
                break
            costs = self._costs
            if not self.fits:
                move = costs.move * (WHILE_ILLEGAL if step > steps * HOMES_FIRST else 1.0)
                costs = costs._replace(move=move, ragged=WHILE_ILLEGAL * costs.ragged)
            anneal(self._floor, costs, self._chance, moves // steps, temperature)
        anneal(self._floor, self._costs, self._chance, 0, 0.0)
        return self

    def unload(self) -> tuple[list[VehicleLoad], list[Unit]]:
        """Take units off until each vehicle is legal, and add those for which there is room.

        Returns the loads that are not empty, and the other units. Only a vehicle that is left
        with nothing but fixed units can still be over a limit, and then `fits` is false.
        """
        while any(map(self._take_one_off, self.overloaded)):
            pass
        self._add_what_fits()
        loads = [self._load(vehicle) for vehicle in range(len(self._loads))]
        kept = [load for load in loads if load.spots]
        return kept, [self._units[unit] for unit in self._waiting]

    def _take_one_off(self, vehicle: int) -> bool:
        """Of the least urgent units whose going helps, the one that leaves the least excess."""
        floor, trials = self._floor, []
        now = floor.bodies["excess"][vehicle]
        for deck in self._decks_of(vehicle) if now else ():
            for index, number in enumerate(self._on(deck).tolist()):
                if not (unit := self._units[number]).is_fixed:
                    excess = excess_without(floor, self._costs, deck, index)
                    whole = floor.party_sizes[floor.units["party"][number]]
                    helps = excess < now or whole > 0
                    trials.append((not helps, unit.urgency, excess, unit.volume, number))
        if trials:
            self._take_off(self._bundle_of(min(trials)[-1]))
        return bool(trials)

    def _bundle_of(self, unit: int) -> list[int]:
        parties = self._floor.units["party"]
        if not self._floor.party_sizes[parties[unit]]:
            return [unit]
        members = np.flatnonzero(parties == parties[unit]).tolist()
        return [member for member in members if not self._units[member].is_fixed]

    def _take_off(self, units: list[int]) -> None:
        floor = self._floor
        for deck in np.flatnonzero(np.isin(floor.slots["unit"], units).any(axis=1)).tolist():
            aboard = self._on(deck)
            leaving = np.isin(aboard, units)
            self._waiting += aboard[leaving].tolist()
            staying = floor.slots[deck, : len(aboard)][~leaving]
            floor.slots[deck, : len(staying)], floor.decks["count"][deck] = staying, len(staying)
            refresh(floor, self._costs, deck)

    def _add_what_fits(self) -> None:
        """The most urgent and then the largest first. A unit like one that failed is not tried."""
        numbers = {self._units[number]: number for number in self._waiting}
        ordered = sorted(numbers, key=lambda unit: (-unit.urgency, -unit.volume))
        failed = set()
        for bundle in bundles(ordered, self._rules):
            unit, number = bundle[0], numbers[bundle[0]]
            likeness = unit.length, unit.width, unit.height, unit.weight, unit.stop, unit.groups
            if len(bundle) == 1 and likeness not in failed:
                if self._insert(number, force=False):
                    self._waiting.remove(number)
                else:
                    failed.add(likeness)

    def _insert(self, unit: int, force: bool) -> bool:
        bodies, decks = self._floor.bodies, self._floor.decks
        taken = np.bincount(decks["vehicle"], decks["reach"]) - bodies["length"] * bodies["levels"]
        emptiest = np.argsort(np.where(bodies["closed"], np.inf, taken), kind="stable")
        return insert(self._floor, self._costs, unit, emptiest[:VEHICLES_TRIED].copy(), force)

    def _load(self, vehicle: int) -> VehicleLoad:
        floor, load, body = self._floor, self._loads[vehicle], self._floor.bodies[vehicle]
        decks = list(self._decks_of(vehicle))
        if load.origin is None:
            decks = [deck for deck in decks if floor.decks["count"][deck]]
        if not floor.levels_tied:  # the heaviest level goes lowest
            decks.sort(key=lambda deck: floor.decks[["weight", "count"]][deck].item(), reverse=True)
        spots = []
        for level, deck in enumerate(decks):
            slots = floor.slots[deck, : floor.decks["count"][deck]]
            for number, turned, side, stays, x, y in slots[_SPOT_FIELDS].tolist():
                unit = self._units[number]
                homing = unit.is_fixed or (stays and floor.units["home_deck"][number] == deck)
                x += 0.0 if unit.is_fixed else float(body["set_back"])
                spots.append(Spot(unit, level, bool(turned), HOME if homing else side, x, y))
        return replace(load, spots=tuple(spots), flaws=float(body["flaws"]))

    def _on(self, deck: int) -> np.ndarray:
        return self._floor.slots["unit"][deck, : self._floor.decks["count"][deck]].copy()

    def _decks_of(self, vehicle: int) -> range:
        first, levels = self._floor.bodies[["first_deck", "levels"]][vehicle].item()
        return range(first, first + levels)


def warm_up() -> None:
    """Compile every kernel, by asking one unit too many into a vehicle."""
    unit = Unit(["crate"], np.ones((1, 6)), (0.0, 0.0), 1.0, 1.0, 1.0, (0.5, 0.5), 1)
    load = VehicleLoad(Vehicle(length=1, width=1, height=1))
    FloorPlanner([load], 0, Rules(), waiting=[unit, replace(unit)]).force_in().improve(0).unload()


_SPOT_FIELDS = ["unit", "turned", "side", "stays", "x0", "y0"]
