"""Chooses the vehicles for some freight, and stands it in them."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from solvers.errors import InputError
from solvers.search import LANES, Search
from solvers.stacking import phrases
from solvers.stacking.floor.dealing import at_home, dealt
from solvers.stacking.floor.estimates import FLOOR, mixes_for, most_wanted, need, shares
from solvers.stacking.floor.loading import Freight, Loading, Rank, best_of
from solvers.stacking.floor.parties import bundles
from solvers.stacking.floor.piles import Piler
from solvers.stacking.floor.planner import COMPACT, SPREAD, FloorPlanner
from solvers.stacking.floor.units import Unit, VehicleLoad, floor_taken, headroom_of, total_counts
from solvers.stacking.mixes import ROUNDING, Mix, Offer
from solvers.stacking.model import BoxProblem
from solvers.stacking.vehicle import Vehicle

MOVES_PER_UNIT = 400
MAX_MOVES = 1_200_000
"""Of one try."""
QUICK_MOVES = 60_000
"""Of a try that no interruption may cut short."""
GATHERING_MOVES = 120_000
"""Of such a try at giving each vehicle fewer stops."""
NEAR_MISS, NEAR_MISS_EFFORT = 2, 8
"""A try at a cheaper mix that left no more than so many units behind gets a longer one."""
SHORTENING_HEATS = 0.004, 0.03
"""Of the coolest and the hottest thread, when loads are annealed again as they stand."""
START_TRIES = 8
"""At making a starting plan's vehicles legal."""
CHEAPEST_MIXES = 12
"""Only so many of the mixes that are cheaper than the best are tried."""

Mend = Callable[[list[Loading]], list[Loading]]


class FleetPlanner:
    """It draws seeds and threads from `search`, but never reports.

    Args:
        problem: Gives the boxes, the rules and the vehicles on offer.
        interrupted: Ends a try early.
        compact: Whether the shortest loads count for more than standing against the front wall.
        start: The starting plan's vehicles, whose units have a `home`.
        by_volume: Whether to carry the most volume, or else the most boxes.
    """

    def __init__(
        self,
        problem: BoxProblem,
        search: Search,
        interrupted: Callable[[], bool],
        compact: bool = False,
        start: Sequence[VehicleLoad] = (),
        by_volume: bool = True,
    ) -> None:
        self.rules, self._search, self.interrupted = problem.rules, search, interrupted
        self.boxes = {box.sku: box for box in problem.boxes}
        self.costs, self._by_volume = COMPACT if compact else SPREAD, by_volume
        self._priorities = sorted({box.priority for box in problem.boxes}, reverse=True)
        self.start = sorted(start, key=lambda load: (not load.is_held, -load.volume))
        self.types: Sequence[Vehicle] = problem.carriers
        available = tuple(math.inf if t.available is None else t.available for t in self.types)
        held = self.mix_of(load for load in start if load.is_held)
        self.offer = Offer(self.types, held, available, problem.most_loads or math.inf)
        self._tries = Counter[Mix]()
        self._stands_alone: dict[object, bool] = {}

    def mix_of(self, loads: Iterable[VehicleLoad]) -> Mix:
        counts = Counter(load.vehicle for load in loads)
        return tuple(counts[vehicle] for vehicle in self.types)

    def worth(self, sku: str) -> float:
        return self.boxes[sku].volume if self._by_volume else 1.0

    def carried(self, counts: Mapping[str, int]) -> tuple[float, ...]:
        """As in `Rank`."""
        sums: dict[int, list[float]] = {priority: [] for priority in self._priorities}
        for sku, count in counts.items():
            sums[self.boxes[sku].priority].append(count * self.worth(sku))
        return tuple(-float(f"{math.fsum(parts):.12g}") for parts in sums.values())

    def loading(self, loads: Iterable[VehicleLoad]) -> Loading:
        loads = tuple(load for load in loads if load.spots)
        units = [unit for load in loads for unit in load.units]
        unmoved = (s.pallet for load in loads for s in load.spots if load.is_home(s))
        untidiness = (
            floor_taken(load.spots) + self.costs.visit * len(load.stops) + load.flaws
            for load in loads
        )
        rank = Rank(
            -sum(unit.closed for unit in units),
            self.carried(total_counts(units)),
            self.offer.price(self.mix_of(loads)),
            -sum(len(unit.skus) for unit in unmoved),
            sum(int((unit.table[:, 2] > 0).sum()) for unit in units if unit.bare),
            round(math.fsum(untidiness), 3),
        )
        return Loading(loads, rank)

    def planner(self, loads: Sequence[VehicleLoad], waiting: Sequence[Unit] = ()) -> FloorPlanner:
        """For loads as they stand."""
        return FloorPlanner(loads, self._search.next_seed(), self.rules, self.costs, waiting)

    def first(self, freight: Freight, beside: Sequence[VehicleLoad] = ()) -> Loading:
        """A quick loading, which no interruption cuts short, with `beside` left as they are."""
        flat = self.units_of(freight, self.types, 0.0)
        options = [flat]
        if freight.bare and len(piled := self.units_of(freight, self.types, 1.0)) < len(flat):
            options.append(piled)
        found = best_of([self.loading(self._load_in_turn(units, beside)) for units in options])
        return self._dealt_again(found) if found.is_scattered and not beside else found

    def attempt(
        self, freight: Freight, best: Loading, effort: int, mend: Mend = list
    ) -> list[Loading]:
        """Tries at a better mix than the best's and, unless one carries as much, at the same mix.

        `mend` may improve each batch of tries, such as by adding what they left behind.
        """
        densest = self._viable(self.units_of(freight, self.types, 1.0))
        if not densest:
            return [best]
        same, tries = self.mix_of(best.loads), []
        carries_all = best.rank.carried <= self.carried(total_counts(densest))
        if mix := self._next_mix(densest, same, carries_all):
            units = self._piled_for(freight, mix, None)
            tries = mend(self.stow(units, mix, effort))
            if 0 < len(units) - max(len(loading.units) for loading in tries) <= NEAR_MISS:
                tries += mend(self.stow(units, mix, NEAR_MISS_EFFORT))
            if best_of(tries).rank.aims < best.rank.aims:
                return self._with_winner_gathered(tries, best)
        if any(same):
            units = self._piled_for(freight, same, best if carries_all else None)
            tries += mend(self.stow(units, same, effort))
        return self._with_winner_gathered(tries, best) if tries else [best]

    def stow(self, units: Sequence[Unit], mix: Mix, effort: int) -> list[Loading]:
        """Each thread's try, without the units that did not go in."""
        loads = self.empty(mix, self.start)
        units = most_wanted(units, loads, self.rules, self.worth)
        moves = min(MAX_MOVES, effort * MOVES_PER_UNIT * len(units))

        def try_from(start: tuple[int, bool]) -> Loading:
            planner = self._begin(loads, units, *start).improve(moves, self.interrupted)
            if self.interrupted() and not planner.fits:
                return self.loading(())
            stood, _ = planner.unload()
            return self.loading(stood if planner.fits else ())

        starts = [(self._search.next_seed(), thread == 0) for thread in range(LANES)]
        return self._search.side_by_side(try_from, starts)

    def stow_quickly(self, units: Sequence[Unit], loads: Sequence[VehicleLoad]) -> FloorPlanner:
        """In empty vehicles, by a short try that no interruption cuts short."""
        planner = self._begin(loads, units, self._search.next_seed(), True)
        return planner.improve(min(QUICK_MOVES, MOVES_PER_UNIT * len(units)))

    def shorten(self, loading: Loading, effort: int = 4) -> list[Loading]:
        """Each thread's try at less floor and fewer flaws, with units moving among the vehicles."""
        moves = min(MAX_MOVES // 3, effort * MOVES_PER_UNIT * len(loading.units))

        def try_from(start: tuple[FloorPlanner, float]) -> Loading:
            planner, heat = start
            if not planner.fits:
                return loading
            return self.loading(planner.improve(moves, self.interrupted, heat).unload()[0])

        heats = np.geomspace(*SHORTENING_HEATS, LANES).tolist()
        return self._search.side_by_side(
            try_from, [(self.planner(loading.loads), h) for h in heats]
        )

    def units_of(self, freight: Freight, vehicles: Sequence[Vehicle], saving: float) -> list[Unit]:
        """With the bare boxes piled for those vehicles, to save that share of their floor."""
        if not freight.bare:
            return list(freight.units)
        usable = [t for t, count in zip(self.types, self.offer.available, strict=True) if count]
        order = [*sorted(vehicles, key=lambda v: (v not in usable, -v.volume)), *self.types]
        piler = Piler(self.boxes, self.rules, order, dense=saving >= 1)
        return [*freight.units, *piler.units(freight.bare, saving)]

    def empty(self, mix: Mix, start: Sequence[VehicleLoad]) -> list[VehicleLoad]:
        """The vehicles of a mix; as far as they go, they are those of `start`."""
        loads = []
        for vehicle, count in zip(self.types, mix, strict=True):
            known = [replace(load, spots=()) for load in start if load.vehicle == vehicle]
            loads += [*known, *[VehicleLoad(vehicle)] * count][:count]
        return loads

    def _dealt_again(self, loading: Loading) -> Loading:
        """Stop by stop among all its vehicles, since the last took what each other one left."""
        vehicles = self.empty(self.mix_of(loading.loads), self.start)
        planner = self.stow_quickly(loading.units, vehicles)
        again = [self.loading(planner.unload()[0])] if planner.fits else []
        return self._gathered(best_of([loading, *again]))

    def _with_winner_gathered(self, tries: list[Loading], best: Loading) -> list[Loading]:
        """A try that ignored the stops may win by fitting, with no time left to sort them."""
        found = best_of(tries)
        if found.rank.aims > best.rank.aims:
            return tries
        return [self._gathered(each) if each is found else each for each in tries]

    def _gathered(self, loading: Loading) -> Loading:
        """With fewer stops to a vehicle, if it has many, by a try that nothing cuts short."""
        if not (loading.is_scattered and (planner := self.planner(loading.loads)).fits):
            return loading
        moves = min(GATHERING_MOVES, MOVES_PER_UNIT * 2 * len(loading.units))
        return best_of([loading, self.loading(planner.improve(moves).unload()[0])])

    def _begin(
        self, loads: Sequence[VehicleLoad], units: Sequence[Unit], seed: int, by_stop: bool
    ) -> FloorPlanner:
        seated, waiting = at_home(loads, units)
        if units and len(waiting) == len(units):
            seated, waiting = dealt(loads, units, self.rules, by_stop), []
        return FloorPlanner(seated, seed, self.rules, self.costs, waiting, by_stop).force_in()

    def _load_in_turn(self, units: list[Unit], beside: Sequence[VehicleLoad]) -> list[VehicleLoad]:
        """The starting plan's vehicles, then the cheapest mix for what is left, again and again."""
        units, loads = self._viable(units), list(beside)
        if not beside and any(unit.home for load in self.start for unit in load.units):
            loads = self._load_the_start(units)
        aboard = {unit for load in loads for unit in load.units}
        while units := [unit for unit in units if unit not in aboard]:
            offer = self.offer.without(self.mix_of(loads))
            if not (mixes := mixes_for(units, offer, self.rules)):
                break
            vehicles = self.empty(mixes[0], ())
            stood, _ = self.stow_quickly(
                most_wanted(units, vehicles, self.rules, self.worth), vehicles
            ).unload()
            if not stood:
                bundle = bundles(units, self.rules)[0]
                stood = self.alone(bundle, offer)
                aboard.update(bundle)
            aboard.update(unit for load in stood for unit in load.units)
            loads += stood
        return loads

    def _load_the_start(self, units: list[Unit]) -> list[VehicleLoad]:
        """As many of its vehicles as are still on offer: as they stand, or else rearranged."""
        kept: list[VehicleLoad] = []
        for load in self.start:
            rest = self.offer.without(self.mix_of([*kept, load]))
            if load.is_held or min(rest.most, *rest.available) >= 0:
                kept.append(load)
        if not (vehicles := self.empty(self.mix_of(kept), kept)):
            return []
        planner, found = self.planner(*at_home(vehicles, units)), []
        for tries in range(START_TRIES):
            stood, left = planner.unload()
            if planner.fits:
                found.append(self.loading(stood))
            if found and (tries or not left):
                return list(best_of(found).loads)
            overloaded = planner.overloaded
            planner = self.stow_quickly(
                most_wanted(units, vehicles, self.rules, self.worth), vehicles
            )
        number = 1 + (vehicles[overloaded[0]].origin or 0)
        raise InputError.at("start", message=phrases.FIXED_UNITS_OVERLOAD(number=number))

    def downsized(self, loading: Loading) -> Loading:
        """With each load moved whole into a cheaper or smaller vehicle, where one takes it."""
        loads = sorted(loading.loads, key=lambda load: load.volume)
        for index, load in enumerate(loads if len(self.types) > 1 else ()):
            if not (load.is_held or self.interrupted()):
                rest = self.offer.without(self.mix_of(loads))
                free = zip(self.types, rest.available, strict=True)
                better = tuple(n if _price(t) < _price(load.vehicle) else 0 for t, n in free)
                loads[index], *_ = self.alone(load.units, rest._replace(available=better)) or [load]
        return best_of([loading, self.loading(loads)])

    def alone(self, bundle: list[Unit], offer: Offer) -> list[VehicleLoad]:
        """In the cheapest one vehicle that takes them all; no load if there is none."""
        free = [t for t, count in zip(self.types, offer.available, strict=True) if count > 0]
        for vehicle in sorted(free, key=_price):
            fits = all(unit.fits(vehicle) for unit in bundle)
            if fits and need(bundle, vehicle, self.rules) <= 1 + ROUNDING:
                stood, left = self.stow_quickly(bundle, [VehicleLoad(vehicle)]).unload()
                if not left:
                    return stood
        return []

    def _viable(self, units: list[Unit]) -> list[Unit]:
        """Without the units that fit no vehicle on offer, and the groups too large for any."""
        types = [t for t, count in zip(self.types, self.offer.available, strict=True) if count]
        viable = []
        for bundle in bundles(units, self.rules):
            if any(unit.is_fixed for unit in bundle):
                viable += bundle
            elif len(bundle) == 1:
                viable += bundle * any(map(bundle[0].fits, types))
            else:
                key = tuple(unit.build for unit in bundle)
                if key not in self._stands_alone:
                    self._stands_alone[key] = bool(self.alone(bundle, self.offer))
                viable += bundle * self._stands_alone[key]
        return viable

    def _next_mix(self, units: list[Unit], same: Mix, carries_all: bool) -> Mix | None:
        """Of the cheaper mixes, or of all while freight stays behind, one that is least tried."""
        price = self.offer.price(same)
        mixes = [mix for mix in mixes_for(units, self.offer, self.rules) if mix != same]
        if carries_all:
            mixes = [mix for mix in mixes if self.offer.price(mix) < price]
            mixes = list(dict.fromkeys([*mixes[:CHEAPEST_MIXES], *self._one_less(same, mixes)]))
        if not mixes:
            return None
        fewest = min(self._tries[mix] for mix in mixes)
        fresh = [mix for mix in mixes if self._tries[mix] == fewest]
        mix = fresh[len(fresh) // 2 if len(self.types) == 1 else 0]
        self._tries[mix] += 1
        return mix

    def _one_less(self, mix: Mix, covering: list[Mix]) -> list[Mix]:
        """The mix without one of its vehicles, wherever that might still do."""
        smaller = (tuple(n - (t == gone) for t, n in enumerate(mix)) for gone in range(len(mix)))
        return [less for less in smaller if any(np.less_equal(m, less).all() for m in covering)]

    def _piled_for(self, freight: Freight, mix: Mix, to_beat: Loading | None) -> list[Unit]:
        """Piled as little as the mix's floor might allow, or by some random amount more."""
        vehicles = [vehicle for vehicle, count in zip(self.types, mix, strict=True) if count]
        flat = self.units_of(freight, vehicles, 0.0)
        if not freight.bare or (to_beat and not to_beat.rank.piled):
            return self._viable(flat)
        bare = flat[len(freight.units) :]
        offered = sum(  # as a share of the floor that they take unpiled
            count / max(shares(flat, vehicle, self.rules)[:, FLOOR].sum(), ROUNDING)
            for vehicle, count in zip(self.types, mix, strict=True)
        )
        least = max(0.0, (1 - offered - ROUNDING) * _area(flat) / _area(bare))
        draw = float(self._search.rng.random())
        if to_beat:
            most = (_area(flat) - _area(to_beat.units)) / _area(bare)
            saving = least + max(0.0, 1.5 * draw - 0.5) * (most - least)
        else:
            saving = least + max(0.0, 1.5 * draw - 0.25) ** 2
        if self._search.rng.random() < 0.5:
            vehicles = [min(vehicles, key=headroom_of)]
        return self._viable(self.units_of(freight, vehicles, saving))


def _price(vehicle: Vehicle) -> tuple[float, float]:
    return vehicle.cost, vehicle.volume


def _area(units: Sequence[Unit]) -> float:
    return sum(unit.length * unit.width for unit in units)
